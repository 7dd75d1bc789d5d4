using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The regular wave of a run: the channel that shows it, its steady part, its own frequency and its height.</summary>
internal sealed class WaveTrain
{
    /// <summary>With more of the window clipped, the crests are a guess.</summary>
    public const double MaxClipped = 0.35;

    // Of encounter against wave frequency. Below it, an error of 1 % in speed moves the wave's period by more than 2 %.
    private const double FlattestSlope = 0.2;

    // Shares of a frequency: within the first two agree, within the second one is the other's encounter frequency at a speed that
    // is roughly known, and beyond the third a wave is not the nominal one.
    private const double Agrees = 0.02;
    private const double Encountered = 0.05;
    private const double Nominal = 0.1;

    // k a. Waves break at 0.44, so only a wrong unit explains this.
    private const double ImpossibleSteepness = 3;

    private const int MaxStandIns = 8;

    private readonly List<string> warnings = [];

    public WaveTrain(Source source, WaveRequest request)
    {
        HasProbe = WaveProbe.IsPresent(source, request);
        Incident = request.Incident
            ?? (!HasProbe && source.Run?.Conditions.WaveHeight is > 0 and double height ? IncidentWave.Stated(height) : null);
        if (HasProbe || Incident is null)
        {
            Probe = WaveProbe.Of(source, request);
            Steady = Search(source, Probe);
            warnings.AddRange(Probe.Reading.Warnings);
        }
        else
        {
            (Probe, Steady) = StandIn(source, request);
        }

        warnings.AddRange(Probe.Warnings);
        if (source.Window is null && Probe is { Carriage: null, Fixed: false } && Steady.FindOtherTrain() is { } other)
        {
            Steady = UnderWay(Steady, other);
        }

        if (Probe.Reading.Has(FaultKind.Clipped))
        {
            Steady = Steady.Refitted(Probe.Reading.Sound) is { Fit.Missing: <= MaxClipped } refitted
                ? refitted
                : throw new RefusalException(
                    $"The wave channel '{Probe.Sensor.Name}' is clipped too much to give the wave's height.");
        }

        Omega = ChooseFrequency(request.WavePeriod ?? source.Run?.Conditions.WavePeriod);
        warnings.AddRange(FindWarnings());
    }

    /// <summary>Without a probe, a response stands in for it to give the window and the frequency.</summary>
    public bool HasProbe { get; }

    public WaveProbe Probe { get; }

    public SteadyWave Steady { get; }

    /// <summary>Set where the height is not the probe's.</summary>
    public IncidentWave? Incident { get; }

    /// <summary>The wave's own frequency, rad/s.</summary>
    public double Omega { get; }

    /// <summary>Hz, as the hull meets it.</summary>
    public double Met => Probe.IsLeftBehind ? Math.Abs(Probe.Hull.Frequency(Omega)) / Math.Tau : Steady.Frequency;

    /// <summary>Of the first harmonic, in the unit of <see cref="Sensor"/>.</summary>
    public double Amplitude => Incident?.Amplitude ?? Steady.Fit.Harmonics[0].Magnitude;

    /// <summary>What the height comes from, with its uncertainty as that of a calibration.</summary>
    public Sensor Sensor => Incident is { } wave
        ? new(HasProbe ? Probe.Sensor.Name : "", "m", null, new(1, 0, "m", wave.Uncertainty, 0))
        : Probe.Sensor;

    /// <summary>rad/m.</summary>
    public double Number => Core.Waves.Number(Omega, Probe.Hull.Depth);

    /// <summary>k a; 0 where the wave is not read as a length.</summary>
    public double Steepness => Number * Amplitude * Sensor.ToSi(Dimension.Length) ?? 0;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>What travels with the hull is searched only where the speed is steady.</summary>
    public static TimeSeries AtSpeed(Source source, TimeSeries series) =>
        source.Window is null ? SteadyStretch.AtSpeed(series, Carriage.Of(source)) : series;

    private static SteadyWave Search(Source source, WaveProbe probe) => SteadyWave.Find(
        probe.Fixed ? probe.Reading.Unbroken : AtSpeed(source, probe.Reading.Unbroken), chosen: source.Window is not null);

    /// <summary>The gauge nearest midship. Where none is declared, the channel that is steady for longest.</summary>
    private static (WaveProbe Probe, SteadyWave Steady) StandIn(Source source, WaveRequest request)
    {
        IEnumerable<Channel> candidates = WaveProbe.ResponsesOf(source, null)
            .OrderBy(channel => source.SettingsOf(channel) is { Response: Response.Vbm, Station: { } station }
                ? Math.Abs(station - 5)
                : double.MaxValue)
            .ThenBy(channel => source.SettingsOf(channel)?.Response is not (Response.Pitch or Response.Heave))
            .Take(MaxStandIns);
        (WaveProbe Probe, SteadyWave Steady)? best = null;
        RefusalException? first = null;
        static double Merit(SteadyWave wave) => wave.Settled ? wave.Fit.Cycles : 0;
        foreach (Channel channel in candidates)
        {
            var probe = WaveProbe.OnHull(source, request, new(source, channel));
            try
            {
                SteadyWave steady = Search(source, probe);
                best = best is null || Merit(steady) > Merit(best.Value.Steady) ? (probe, steady) : best;
                if (probe.Sensor.IsGauge && steady.Settled)
                {
                    return (probe, steady);
                }
            }
            catch (RefusalException refusal)
            {
                first ??= refusal;
            }
        }

        return best ?? throw first ?? new RefusalException($"{source.Name} has no channel that could show the wave.");
    }

    /// <summary>Of two trains in one record, the one met under way, if the speed tells which that is.</summary>
    private SteadyWave UnderWay(SteadyWave found, SteadyWave other)
    {
        bool Follows(SteadyWave towed, SteadyWave atRest) =>
            Math.Abs(Math.Abs(Probe.Hull.Frequency(Math.Tau * atRest.Frequency)) / Math.Tau - towed.Frequency)
                < Encountered * towed.Frequency;
        if (Probe.Hull.Speed != 0 && Follows(found, other) != Follows(other, found))
        {
            return Follows(found, other) ? found : other;
        }

        warnings.Add(
            $"The waves are also met at {Numbers.Show(other.Frequency, 3)} Hz, from {Times.Show(other.Fit.Window)}, as when the "
            + "carriage stands in them. If that is the run, give its speed or its window.");
        return found;
    }

    private IEnumerable<string> FindWarnings() =>
    [
        .. Wording.If(
            Incident is { IsStated: true },
            $"{(HasProbe ? "" : "No channel measures the wave. ")}The wave's height is {Incident?.Basis}."),
        .. Wording.If(
            !Steady.Settled,
            $"The wave is never steady within {100 * SteadyWave.Unsettled} % for 4 cycles; "
            + $"the gains are averages from {Times.Show(Steady.Fit.Window)}."),
        .. Wording.If(
            Steady.ChangesEarlier,
            $"The waves rose and changed before they became steady, from {Times.Show(Steady.Fit.Window)}. "
            + "That window may hold a reflection."),
        .. Wording.If(
            Steepness > ImpossibleSteepness,
            $"A wave {Wording.Amount(2 * Amplitude, Sensor.Unit, 3)} high and {Numbers.Show(Math.Tau / Number, 3)} m long "
            + "cannot be. Check its unit."),
        .. Wording.If(
            Incident is null && Sensor is { Settings: null, IsLength: false },
            $"The wave channel '{Sensor.Name}' reads in {Sensor.Unit}, which is no length: gains are against that channel."),
    ];

    private double ChooseFrequency(double? period)
    {
        double met = Math.Tau * Steady.Frequency;
        double? wanted = period is { } given ? Math.Tau / Require.Positive(given, "The wave period") : null;
        if (wanted is { } nominal && Math.Abs(Probe.Own.Slope(nominal)) < FlattestSlope
            && Math.Abs(Probe.Own.Frequency(nominal) / met - 1) < Agrees)
        {
            warnings.Add(
                "At this speed and heading the encounter frequency hardly depends on the wave's period, "
                + $"so the nominal {Numbers.Show(Math.Tau / nominal)} s is taken as it is.");
            return nominal;
        }

        IReadOnlyList<double> candidates = Probe.Own.WaveFrequencies(met);
        if (candidates.Count == 0)
        {
            throw new RefusalException(
                $"No wave is met at {Numbers.Show(Steady.Frequency)} Hz at this speed and heading. Check both.");
        }

        double chosen = candidates.MinBy(candidate => Math.Abs(candidate - (wanted ?? 0)));
        if (candidates.Count > 1
            && (wanted is null || candidates.Count(candidate => Math.Abs(candidate / wanted.Value - 1) < Nominal) != 1))
        {
            warnings.Add(
                "In these following seas, waves of "
                + $"{string.Join(", ", candidates.Select(candidate => Numbers.Show(Math.Tau / candidate)))} s are all "
                + $"met at {Numbers.Show(Steady.Frequency)} Hz. That of {Numbers.Show(Math.Tau / chosen)} s is assumed; "
                + "the wave's nominal period would choose.");
        }

        if (Math.Abs(chosen / wanted - 1 ?? 0) > Nominal)
        {
            warnings.Add(
                $"The waves met have a period of {Numbers.Show(Math.Tau / chosen)} s, not the nominal "
                + $"{Numbers.Show(period!.Value)} s. Check the {(Probe.Carriage is null ? "speed and the " : "")}heading.");
        }

        return chosen;
    }
}
