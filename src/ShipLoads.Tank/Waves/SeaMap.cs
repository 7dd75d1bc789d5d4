using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A part of a measured sea at one wave frequency.</summary>
/// <param name="Line">The spectral line at which it is met.</param>
/// <param name="Omega">rad/s.</param>
/// <param name="Density">Per Hz of wave frequency.</param>
internal sealed record SeaPart(int Line, double Omega, double Variance, double Density);

/// <summary>
/// A sea against the frequency of its waves: a measured spectrum taken there from that of encounter, or a stated one.
/// </summary>
internal sealed class SeaMap
{
    /// <summary>
    /// Periods are taken up to this multiple of the last peak's frequency, since noise above would shorten them.
    /// </summary>
    private const double Tail = 3.5;

    /// <summary>But they rest on at least this share of the variance, as where a wind sea rides on a swell's flank.</summary>
    private const double MinKept = 0.98;

    /// <summary>Of the variance: with more on lines that fit several wavelengths, the periods cannot be trusted.</summary>
    private const double MuchAmbiguous = 0.1;

    /// <summary>A line is not ambiguous if the target gives one wave this share of it.</summary>
    private const double ClearShare = 0.9;

    /// <summary>Where the hull moves with the wave groups the slope is 0, and a line's weight must stay finite.</summary>
    private const double MinSlope = 0.01;

    /// <summary>Of a stated spectrum, up to <see cref="StatedTail"/> times its peak frequency.</summary>
    private const int Steps = 400;

    private const double StatedTail = 8;

    private readonly Encounter probe;
    private readonly WaveSpectrum? target;

    public SeaMap(Sensor sensor, IrregularSea sea, Encounter probe, WaveSpectrum? target)
    {
        Sensor = sensor;
        Sea = sea;
        this.probe = probe;
        this.target = target;
        double step = sea.Spectrum.Step;
        double[] density = sea.Spectrum.Density;
        (int Line, IReadOnlyList<double> Omegas)[] lines =
        [
            .. Enumerable.Range(0, density.Length).Where(line => sea.Band.Contains(line * step))
                .Select(line => (line, probe.WaveFrequencies(Math.Tau * line * step))),
        ];
        Folded = !lines.All(line => line.Omegas.Count == 1 && probe.Frequency(line.Omegas[0]) > 0);
        Parts = Folded
            ? new FoldedSea(sea, probe, target).Unfold()
            : [.. lines.Select(one => new SeaPart(
                one.Line, one.Omegas[0], density[one.Line] * step, density[one.Line] * probe.Slope(one.Omegas[0])))];
        AmbiguousLines = lines.Where(line => IsAmbiguous(line.Omegas)).Select(line => line.Line).ToHashSet();
        double variance = sea.Variance.Within;
        Ambiguous = AmbiguousLines.Sum(line => density[line] * step) > MuchAmbiguous * variance;
        if (Parts.Count < 3 || !(variance > 0))
        {
            throw new RefusalException($"Channel '{sea.Wave.Name}' holds no waves that could be met at this speed and heading.");
        }

        // Peaks in a folded spectrum are the folds', not the sea's.
        SeaPart[][] systems = Folded || sea.Systems.Count == 1
            ? [[.. Parts]]
            : [.. sea.Systems.Select(band => Parts.Where(part => band.Contains(part.Line * step)).ToArray())
                .Where(parts => parts.Length > 0)];
        double left = MinKept * Parts.Sum(part => part.Variance);
        double maxKept = Folded ? 0 : Parts.First(part => (left -= part.Variance) <= 0).Omega;
        Highest = Math.Min(Math.Max(Tail * PeakOf(systems[^1]), maxKept), Parts[^1].Omega);
        Peaks = [.. systems.Select(parts => StateOf(parts.Sum(part => part.Variance), PeakOf(parts), parts))];
        Measured = StateOf(variance, PeakOf(systems.MaxBy(parts => parts.Max(part => part.Density))!), Parts);
        Lowest = sea.Band.From;
    }

    private SeaMap(WaveSpectrum stated, Encounter hull)
    {
        Sensor = new("", "m", null, null);
        probe = hull;
        target = stated;
        double peak = Math.Tau / stated.PeakPeriod;
        Parts = Sampled(stated, StatedTail * peak);
        Highest = Tail * peak;
        Measured = StateOf(Math.Pow(stated.SignificantHeight / 4, 2), peak, Parts);
        Peaks = [Measured];
        Lowest = 0.2 / stated.PeakPeriod;
    }

    /// <summary>The probe, in whose unit the sea is; a nameless one in metres for a stated sea.</summary>
    public Sensor Sensor { get; }

    /// <summary>Null for a stated sea.</summary>
    public IrregularSea? Sea { get; }

    /// <summary>By rising wave frequency.</summary>
    public IReadOnlyList<SeaPart> Parts { get; }

    public SeaState Measured { get; }

    /// <summary>Each peak as a sea of its own, the longest first.</summary>
    public IReadOnlyList<SeaState> Peaks { get; }

    /// <summary>Hz: below this the probe meets no waves.</summary>
    public double Lowest { get; }

    /// <summary>rad/s: the periods are taken up to here.</summary>
    public double Highest { get; }

    /// <summary>Following seas bring several waves to one line.</summary>
    public bool Folded { get; }

    public bool Ambiguous { get; }

    public IReadOnlySet<int> AmbiguousLines { get; } = new HashSet<int>();

    /// <param name="sea">Of the pass's lead channel.</param>
    public static SeaMap Of(SeaPass pass, IrregularSea sea) => pass.Probe is { } probe
        ? new(pass.Lead.Sensor, sea, probe, pass.Nominal?.ToSpectrum())
        : pass.Calibration is { Lead: var lead } calibration
            ? Of(calibration, IrregularSea.OfThinned(lead.Series!, lead.ThinnedAway))
        : new(pass.Nominal!.ToSpectrum(), pass.Hull);

    /// <summary>The part of a spectrum that the probe can measure: the hull keeps pace with some following waves.</summary>
    /// <param name="metres">In one unit of the wave channel.</param>
    public SeaState StateOf(WaveSpectrum wanted, double metres)
    {
        ILookup<bool, SeaPart> met =
            Sampled(wanted, Highest).ToLookup(part => Math.Abs(probe.Frequency(part.Omega)) >= Math.Tau * Lowest);
        double variance = Math.Pow(wanted.SignificantHeight / 4, 2) - met[false].Sum(part => part.Variance);
        return StateOf(Math.Max(0, variance) / (metres * metres), Math.Tau / wanted.PeakPeriod, met[true]);
    }

    /// <summary>How much of the target sea a line takes from this wave frequency, relative to others.</summary>
    public double Weight(double omega) => (target?.Density(omega) ?? 0) / Math.Max(Math.Abs(probe.Slope(omega)), MinSlope);

    private static SeaPart[] Sampled(WaveSpectrum spectrum, double highest) =>
    [
        .. Enumerable.Range(1, Steps).Select(i => i * highest / Steps).Select(omega =>
            new SeaPart(0, omega, spectrum.Density(omega) * highest / Steps, Math.Tau * spectrum.Density(omega))),
    ];

    /// <summary>rad/s. Weighting by the eighth power of the density is steadier than taking the highest line.</summary>
    private static double PeakOf(SeaPart[] parts)
    {
        double highest = parts.Max(part => part.Density);
        double Weighted(SeaPart part) => Math.Pow(part.Density / highest, 7) * part.Variance;
        return parts.Sum(part => part.Omega * Weighted(part)) / parts.Sum(Weighted);
    }

    private bool IsAmbiguous(IReadOnlyList<double> omegas) =>
        omegas.Count > 1 && (target is null || omegas.Max(Weight) < ClearShare * omegas.Sum(Weight));

    private SeaState StateOf(double variance, double peak, IEnumerable<SeaPart> parts)
    {
        SeaPart[] kept = [.. parts.Where(part => part.Omega <= Highest)];
        double Moment(int order) => kept.Sum(part => Math.Pow(part.Omega / Math.Tau, order) * part.Variance);
        return new(4 * Math.Sqrt(variance), Math.Tau / peak, Moment(0) / Moment(1), Math.Sqrt(Moment(0) / Moment(2)));
    }
}
