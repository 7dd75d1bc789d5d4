using MathNet.Numerics;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals.Waves;

namespace ShipLoads.Tank.Waves;

/// <summary>
/// A spectrum in which following seas fold several waves on to one line. The target spectrum shares each line out; without a
/// target it all goes to the longest wave.
/// </summary>
internal sealed class FoldedSea(IrregularSea sea, Encounter probe, WaveSpectrum? target)
{
    /// <summary>The weight of a wave that is not expected. It takes only the lines that no other wave reaches.</summary>
    private const double Unexpected = 1e-6;

    /// <summary>Cycles a segment: a Hann window's main lobe and its first side lobe.</summary>
    private const double Lobes = 3;

    private readonly double step = sea.Spectrum.Step;

    /// <summary>
    /// Following seas pile up below the highest frequency at which they can be met, and the spectrum's window smears that pile
    /// on to lines that only very short waves reach. So each line is shared among the waves whose smeared energy lies on it.
    /// </summary>
    public SeaPart[] Unfold()
    {
        double width = Math.PI * step;
        var waves = new List<(double Omega, (int Line, double Weight)[] Lines)>();
        var expected = new double[sea.Spectrum.Density.Length];
        for (double omega = width; Math.Abs(probe.Frequency(omega)) <= Math.Tau * sea.Band.To; omega += width)
        {
            double weight = Expected(omega);
            waves.Add((omega, [.. Smeared(Met(omega)).Select(one => (one.Line, weight * one.Share))]));
            Array.ForEach(waves[^1].Lines, one => expected[one.Line] += one.Weight);
        }

        return
        [
            .. from wave in waves
               where wave.Lines.Length > 0
               let variance = step * wave.Lines.Sum(one => sea.Spectrum.Density[one.Line] * one.Weight / expected[one.Line])
               select new SeaPart((int)Math.Round(Met(wave.Omega) / step), wave.Omega, variance, variance * Math.Tau / width),
        ];

        double Met(double omega) => Math.Abs(probe.Frequency(omega)) / Math.Tau;
    }

    private double Expected(double omega) => Unexpected + (target is not null
        ? target.Density(omega) / target.Density(Math.Tau / target.PeakPeriod)
        : probe.Slope(omega) > 0 ? 1 : 0);

    /// <summary>The lines in which a Hann segment shows a frequency in Hz, and how strongly.</summary>
    private IEnumerable<(int Line, double Share)> Smeared(double frequency)
    {
        double reach = Lobes / sea.SegmentSeconds;
        for (int line = (int)Math.Ceiling((frequency - reach) / step); line * step <= frequency + reach; line++)
        {
            double off = (line * step - frequency) * sea.SegmentSeconds;
            double share = Math.Pow(Trig.Sinc(off) + (Trig.Sinc(off - 1) + Trig.Sinc(off + 1)) / 2, 2);
            if (share > 0 && sea.Band.Contains(line * step))
            {
                yield return (line, share);
            }
        }
    }
}
