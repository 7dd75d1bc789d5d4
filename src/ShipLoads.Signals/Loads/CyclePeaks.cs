using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Loads;

/// <summary>
/// One peak for each half cycle of the wave part to one side of a level, as a distance from that level: the wave part's own, and
/// the total's within the same half cycle. A half cycle that an end or a gap cuts short is left out.
/// </summary>
public sealed record CyclePeaks(IReadOnlyList<double> Wave, IReadOnlyList<double> Total)
{
    /// <param name="deadBand">A half cycle must reach further than this from the level to count.</param>
    [MethodImpl(Kernels.Hot)]
    public static (CyclePeaks Above, CyclePeaks Below) Of(
        ReadOnlySpan<double> wave, ReadOnlySpan<double> total, double level, double deadBand)
    {
        List<double>[] waves = [[], []], totals = [[], []];
        for (int i = 0; i < wave.Length;)
        {
            if (!(Math.Abs(wave[i] - level) > deadBand))
            {
                i++;
                continue;
            }

            int first = i, side = wave[i] > level ? 0 : 1;
            i += side == 0
                ? Kernels.CountWhileWithin(wave[i..], level - deadBand, double.PositiveInfinity)
                : Kernels.CountWhileWithin(wave[i..], double.NegativeInfinity, level + deadBand);
            if (first > 0 && !double.IsNaN(wave[first - 1]) && i < wave.Length && !double.IsNaN(wave[i]))
            {
                waves[side].Add(Peak(wave[first..i], side, level));
                totals[side].Add(Peak(total[first..i], side, level));
            }
        }

        return (new(waves[0], totals[0]), new(waves[1], totals[1]));
    }

    private static double Peak(ReadOnlySpan<double> halfCycle, int side, double level) =>
        side == 0 ? Kernels.Extremes(halfCycle).Max - level : level - Kernels.Extremes(halfCycle).Min;
}
