using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Quality;

/// <summary>
/// A spike leaves the line through its neighbours and returns at once. A slam rings on, so its neighbours are rough too.
/// </summary>
internal static class Spikes
{
    // Samples. A wider pulse has a shape, and is taken for a signal.
    private const int Widest = 3;

    // Samples on each side that show how rough the channel is there.
    private const int Neighbours = 12;

    // A spike's least height. Noise never reaches seven deviations, nor rounding so many quanta; and under a quarter of the
    // swing it would change no result.
    private const double Deviations = 7;
    private const double Quanta = 4.5;
    private const double SwingShare = 0.25;

    // A channel whose swing is under this many times its roughness holds only noise.
    private const double NoiseSwing = 4;

    // Three quarters of a normal variable's sizes lie within this many deviations.
    private const double UpperQuartile = 1.15;

    // A spike bends the line at each foot by half its height; a sampled crest by under this share.
    private const double Corner = 0.25;

    // A spike stands this many times above the roughness beside it. A slam's ringing comes nearer.
    private const double Isolation = 6;

    // The roughness beside it is this quantile, so that one other spike there does not count.
    private const double TypicalShare = 0.7;

    // Shares of its height. A filter rings on both sides by more than the first; the next sample may be lifted by the second, and
    // by this many times the roughness, as when a converter's multiplexer settles.
    private const double FilterRinging = 1.0 / 300;
    private const double Shoulder = 0.04;
    private const double ShoulderRoughness = 4;

    public static List<(int First, int Count)> Find(double[] values, Survey survey)
    {
        if (survey.Hold == 1)
        {
            return Search(values, survey.Swing);
        }

        int[] updates = [.. Enumerable.Range(0, values.Length).Where(i => i == 0 || values[i] != values[i - 1]), values.Length];
        return
        [
            .. Search([.. updates.SkipLast(1).Select(i => values[i])], survey.Swing)
                .Select(spike => (First: updates[spike.First], Count: updates[spike.First + spike.Count] - updates[spike.First]))
                .Where(spike => spike.Count <= Widest * survey.Hold),
        ];
    }

    private static List<(int First, int Count)> Search(double[] values, double swing)
    {
        var spikes = new List<(int First, int Count)>();
        if (values.Length < 2 * Neighbours)
        {
            return spikes;
        }

        (double usual, double quantum) = Texture(values);
        double least = Math.Max(Math.Max(Deviations * usual, Quanta * quantum), SwingShare * swing);

        // Where the channel is otherwise only noise, a pulse of several samples is a blow, which is what it is there to measure.
        int widest = swing > NoiseSwing * Math.Max(usual, quantum) ? Widest : 1;
        for (int i = NextLeap(values, 1, least / 2); i < values.Length - 1; i = NextLeap(values, i + 1, least / 2))
        {
            for (int width = 1; width <= widest && i + width < values.Length; width++)
            {
                if (IsSpike(values, i, width, least))
                {
                    spikes.Add((i, width));
                    i += width;
                    break;
                }
            }
        }

        return spikes;
    }

    /// <summary>The first sample from here on that is further than this from the one before; else the length.</summary>
    [MethodImpl(Kernels.Hot)]
    private static int NextLeap(double[] values, int from, double size)
    {
        int i = from;
        while (i + Vector<double>.Count <= values.Length
            && !Vector.GreaterThanAny(Vector.Abs(new Vector<double>(values, i) - new Vector<double>(values, i - 1)), new(size)))
        {
            i += Vector<double>.Count;
        }

        while (i < values.Length && !(Math.Abs(values[i] - values[i - 1]) > size))
        {
            i++;
        }

        return i;
    }

    /// <summary>The standard deviation of the roughness, robustly, and the smallest step between samples.</summary>
    private static (double Usual, double Quantum) Texture(double[] values)
    {
        double[] steps = Survey.WithoutGaps(
            Survey.Probe(values.Length - 2, i => Math.Abs(values[i + 1] - values[i]) is > 0 and var step ? step : double.NaN));
        double[] roughness = Survey.Probe(values.Length - 2, i => Roughness(values, i + 1));
        double usual = Survey.QuantileOfUnsorted(roughness, 0.75) / UpperQuartile;
        return (usual, steps.Length > 2 * Neighbours ? Kernels.Extremes(steps).Min : 0);
    }

    private static bool IsSpike(double[] values, int first, int width, double least)
    {
        (double before, double after) = (values[first - 1], values[first + width]);
        double Height(int i) => values[i] - before - (after - before) * (i - first + 1) / (width + 1);
        (double entry, double exit) = (Height(first), Height(first + width - 1));
        double height = Math.Min(Math.Abs(entry), Math.Abs(exit));
        if (!(height > least) || Math.Abs(after - before) > height)
        {
            return false;
        }

        // The narrow crest of a coarsely sampled wave has no corners at its foot.
        if ((first > 1 && Roughness(values, first - 1) < Corner * height)
            || (first + width < values.Length - 1 && Roughness(values, first + width) < Corner * height))
        {
            return false;
        }

        double[] earlier = Side(values, first - 2, -1);
        double[] later = Side(values, first + width + 1, 1);
        double typical = Math.Max(Typical(earlier), Typical(later));

        // A real pulse has passed through a filter, so it lifts the samples beside it, or rings before it arrives.
        double[] longBefore = Side(values, first - 4 * Neighbours, -1);
        double floor = least / Deviations;
        double ringing = Math.Max(Isolation * Math.Max(Typical(longBefore), floor), FilterRinging * height);
        if (longBefore.Length > 0 && Math.Min(Typical(earlier), Typical(later)) > ringing)
        {
            return false;
        }

        double shoulder = Math.Max(earlier.FirstOrDefault(), later.FirstOrDefault());
        return height > Isolation * typical
            && shoulder < Math.Min(height / Isolation, ShoulderRoughness * Math.Max(typical, floor) + Shoulder * height)
            && (width == 1 || (earlier.Length > 0 && later.Length > 0));

        static double Typical(double[] side) => side.Length == 0 ? 0 : Survey.Quantile(Survey.Sorted(side), TypicalShare);
    }

    private static double[] Side(double[] values, int from, int direction) =>
    [
        .. Enumerable.Range(0, Neighbours)
            .Select(step => from + direction * step)
            .Where(i => i >= 1 && i < values.Length - 1)
            .Select(i => Roughness(values, i))
            .Where(double.IsFinite),
    ];

    private static double Roughness(double[] values, int i) => Math.Abs(values[i] - (values[i - 1] + values[i + 1]) / 2);
}
