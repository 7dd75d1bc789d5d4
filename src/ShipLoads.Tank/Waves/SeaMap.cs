using MathNet.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals.Waves;

namespace ShipLoads.Tank.Waves;

/// <summary>A part of a measured sea at one wave frequency.</summary>
/// <param name="Line">The spectral line at which it is met.</param>
/// <param name="Omega">rad/s.</param>
/// <param name="Density">Per Hz of wave frequency.</param>
internal sealed record SeaPart(int Line, double Omega, double Variance, double Density);

/// <summary>
/// A measured spectrum taken from the frequency of encounter to that of the waves. Where following seas fold several waves
/// on to one line, the target spectrum shares it out; without a target it all goes to the longest wave.
/// </summary>
internal sealed class SeaMap
{
    // Periods are taken up to this multiple of the peak frequency, since noise above it would shorten them.
    private const double Tail = 3.5;

    // The weight of a wave that is not expected. It takes only the lines that no other wave reaches.
    private const double Unexpected = 1e-6;

    private readonly IrregularSea sea;
    private readonly Encounter probe;
    private readonly WaveSpectrum? target;
    private readonly double step;

    public SeaMap(IrregularSea sea, Encounter probe, WaveSpectrum? target)
    {
        (this.sea, this.probe, this.target, step) = (sea, probe, target, sea.Spectrum.Step);
        (int Line, IReadOnlyList<double> Omegas)[] lines =
        [
            .. Enumerable.Range(0, sea.Spectrum.Density.Length).Where(line => sea.Band.Contains(line * step))
                .Select(line => (line, probe.WaveFrequencies(Math.Tau * line * step))),
        ];
        Parts = lines.All(line => line.Omegas.Count == 1 && probe.Frequency(line.Omegas[0]) > 0)
            ? [.. lines.Select(line => PartOf(line.Line, line.Omegas[0]))]
            : Unfolded();
        AmbiguousLines = lines.Where(line => IsAmbiguous(line.Omegas)).Select(line => line.Line).ToHashSet();
        Variance = sea.Spectrum.Moment(0, sea.Band.From, sea.Band.To);
        Ambiguous = AmbiguousLines.Sum(line => sea.Spectrum.Density[line] * step) > 0.1 * Variance;
        if (Parts.Count < 3 || !(Variance > 0))
        {
            throw new RefusalException($"Channel '{sea.Wave.Name}' holds no waves that could be met at this speed and heading.");
        }

        // Weighting by a high power of the density is steadier than taking the highest line.
        double highest = Parts.Max(part => part.Density);
        double Weighted(SeaPart part) => Math.Pow(part.Density / highest, 7) * part.Variance;
        Peak = Parts.Sum(part => part.Omega * Weighted(part)) / Parts.Sum(Weighted);
    }

    /// <summary>By rising wave frequency.</summary>
    public IReadOnlyList<SeaPart> Parts { get; }

    public double Variance { get; }

    /// <summary>rad/s.</summary>
    public double Peak { get; }

    public double Highest => Math.Min(Tail * Peak, Parts[^1].Omega);

    public bool Ambiguous { get; }

    public IReadOnlySet<int> AmbiguousLines { get; }

    public SeaState Measured =>
        StateOf(4 * Math.Sqrt(Variance), Math.Tau / Peak, Parts.Select(part => (part.Omega, part.Variance)));

    /// <summary>The part of a spectrum that the probe can measure: the hull keeps pace with some following waves.</summary>
    /// <param name="metres">In one unit of the wave channel.</param>
    public SeaState Of(WaveSpectrum wanted, double metres)
    {
        const int Steps = 400;
        double width = Highest / Steps;
        ILookup<bool, (double Omega, double Variance)> met = Enumerable.Range(1, Steps)
            .Select(i => (Omega: i * width, Variance: wanted.Density(i * width) * width))
            .ToLookup(part => Math.Abs(probe.Frequency(part.Omega)) >= Math.Tau * sea.Band.From);
        double squared = Math.Pow(wanted.SignificantHeight, 2) - 16 * met[false].Sum(part => part.Variance);
        return StateOf(Math.Sqrt(Math.Max(0, squared)) / metres, wanted.PeakPeriod, met[true]);
    }

    /// <summary>How much of the target sea a line takes from this wave frequency, relative to others.</summary>
    public double Weight(double omega) => (target?.Density(omega) ?? 0) / Math.Max(Math.Abs(probe.Slope(omega)), 0.01);

    private SeaPart PartOf(int line, double omega) =>
        new(line, omega, sea.Spectrum.Density[line] * step, sea.Spectrum.Density[line] * probe.Slope(omega));

    private bool IsAmbiguous(IReadOnlyList<double> omegas) =>
        omegas.Count > 1 && (target is null || omegas.Max(Weight) < 0.9 * omegas.Sum(Weight));

    /// <summary>
    /// Following seas pile up below the highest frequency at which they can be met, and the spectrum's window smears that pile
    /// on to lines that only very short waves reach. So each line is shared among the waves whose smeared energy lies on it.
    /// </summary>
    private SeaPart[] Unfolded()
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
        double reach = 3 / sea.SegmentSeconds;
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

    private SeaState StateOf(double height, double peakPeriod, IEnumerable<(double Omega, double Variance)> parts)
    {
        (double Omega, double Variance)[] kept = [.. parts.Where(part => part.Omega <= Highest)];
        double Moment(int order) => kept.Sum(part => Math.Pow(part.Omega / Math.Tau, order) * part.Variance);
        return new(height, peakPeriod, Moment(0) / Moment(1), Math.Sqrt(Moment(0) / Moment(2)));
    }
}
