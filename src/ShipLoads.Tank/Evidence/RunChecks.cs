using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Waves;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using Finding = (ShipLoads.Tank.Evidence.Verdict Verdict, string Reason);

namespace ShipLoads.Tank.Evidence;

/// <summary>The tests behind a verdict.</summary>
internal static class RunChecks
{
    // Shares of what is analysed. A few spikes are left out at no cost, but many are a failing sensor; with a tenth missing, an
    // extreme is likely among what is lost.
    private static readonly Limit Spiky = new(0, 0.01);
    private static readonly Limit Missing = new(0, 0.1);

    // Any disagreement is checked. A tenth off is another condition than the one that was planned.
    private static readonly Limit WrongSpeed = new(0, 0.1);

    // Shares of the amplitude. Between two zeros a drift is measured, and counts once it is clear of the noise. Within the waves
    // it is only fitted, and a slow sinkage or seiche passes for some of it.
    private const double MaxZeroDrift = 0.05;
    private const double ZeroNoises = 5;
    private const double MaxFittedDrift = 0.2;
    private const double FitUncertainties = 20;

    public static IEnumerable<Finding> Of(RunPass pass) =>
    [
        .. KindChecks.Of(pass),
        .. Faults(pass),
        .. DeviceChecks.Of(pass.Source),
        .. pass.Source.Run?.State == RunState.Interrupted
            ? [(Verdict.Check, "The run was interrupted.")]
            : Array.Empty<Finding>(),
        .. pass.Refusal is null ? Array.Empty<Finding>()
            : pass.HasProbe || pass.Source.Run?.Conditions.WaveHeight > 0 ? [(Verdict.Repeat, pass.Refusal)]
            : [(Verdict.Check, "No channel measures the wave and its height is not stated, so there are no responses.")],
        .. Units(pass),
        .. Speed(pass),
        .. pass.Regular is { } regular ? WaveChecks.InRegularWaves(regular, pass.Source) : [],
        .. pass.Irregular is { } irregular ? WaveChecks.InIrregularWaves(irregular, pass.Source) : [],
        .. pass.Kind == RunKind.Decay ? DecayChecks.Of(pass.Source) : [],
        .. Drifts(pass),
    ];

    private static IEnumerable<Finding> Faults(RunPass pass)
    {
        // A device's gap is in all its channels, so channels with the same fault share a sentence.
        var found = from channel in pass.Channels
                    from fault in channel.Faults
                    let verdict = Weigh(pass, channel.Sensor, fault, ShareOf(pass, channel.Sensor, fault))
                    group channel.Sensor.Name by (verdict, fault.Description);
        return found.Select(same => (same.Key.verdict, same.Count() == 1
            ? $"Channel '{same.First()}' {same.Key.Description}."
            : $"Each of {Wording.Names([.. same])} {same.Key.Description}."));
    }

    /// <summary>
    /// Of the stretch that is analysed: padding before the waves, or a jolt as the carriage stops, costs no result.
    /// </summary>
    private static double ShareOf(RunPass pass, Sensor sensor, ChannelFault fault)
    {
        Channel channel = pass.Source.Channels.First(one => one.Name == sensor.Name);
        (double first, double end) = (0, channel.Length);
        if ((pass.Regular?.Window ?? pass.Irregular?.Window) is { } window
            && channel is { SampleRate: { } rate, UnevenTimes: null })
        {
            // A response may have been fitted beyond the wave's window.
            Interval own = pass.Regular?.Responses.FirstOrDefault(one => one.Name == sensor.Name)?.Window ?? window;
            first = Math.Max(first, (Math.Min(window.From, own.From) - channel.Start) * rate);
            end = Math.Min(end, (Math.Max(window.To, own.To) - channel.Start) * rate);
        }

        return end <= first ? 1
            : fault.Stretches.Sum(part => Math.Max(0, Math.Min(end, part.First + part.Count) - Math.Max(first, part.First)))
                / (end - first);
    }

    private static Verdict Weigh(RunPass pass, Sensor sensor, ChannelFault fault, double share)
    {
        SensorKind? kind = sensor.Settings?.Kind;
        bool inWaves = pass.Kind is RunKind.Regular or RunKind.Irregular or RunKind.WaveCalibration;
        bool essential = kind switch
        {
            _ when sensor.IsGauge => pass.Kind != RunKind.Decay,
            null => pass.Source.Run is null || pass.Kind == RunKind.Trial,
            SensorKind.WaveProbe => inWaves,
            SensorKind.Response => inWaves || pass.Kind == RunKind.Decay,
            _ => false,
        };
        Verdict verdict = fault.Flag switch
        {
            FaultKind.Spikes when pass.Kind == RunKind.Hammer || kind == SensorKind.Hammer => Verdict.Good,
            FaultKind.Frozen or FaultKind.Dead when kind == SensorKind.Hammer && pass.Kind != RunKind.Hammer => Verdict.Good,
            FaultKind.Frozen or FaultKind.Clipped when sensor.IsSpeed => Verdict.Good,
            FaultKind.Clipped when pass.Kind == RunKind.Hammer => Verdict.Check,
            _ when share == 0 => Verdict.Check,
            FaultKind.Spikes => Spiky.Grade(share),
            FaultKind.Gaps or FaultKind.Frozen => Missing.Grade(share),
            _ => Verdict.Repeat,
        };
        return essential || verdict == Verdict.Good ? verdict : Verdict.Check;
    }

    private static IEnumerable<Finding> Units(RunPass pass) =>
        pass.Channels.Select(channel => channel.Sensor.UnitProblem).OfType<string>().Select(problem => (Verdict.Check, problem));

    /// <summary>The analysis takes the measured speed, but the run would still be filed under the typed one.</summary>
    private static IEnumerable<Finding> Speed(RunPass pass)
    {
        if (pass.Kind is not (RunKind.Regular or RunKind.Irregular or RunKind.Calm or RunKind.Zero)
            || Carriage.Of(pass.Source) is not { } carriage)
        {
            yield break;
        }

        bool zero = pass.Kind == RunKind.Zero;
        double typed = Math.Abs(pass.Source.Run!.Conditions.Speed);
        if (carriage.Disagreement(typed) is { } disagreement)
        {
            yield return zero
                ? (Verdict.Repeat, $"It is filed as a zero run, but the carriage moves. {disagreement}")
                : (WrongSpeed.Grade(Math.Abs(carriage.Speed - typed) / Math.Max(carriage.Speed, typed)), disagreement);
        }

        if (!zero && carriage.Unsteadiness(pass.Source.Window ?? carriage.Steady ?? default) is { } unsteadiness)
        {
            yield return (Verdict.Check, unsteadiness);
        }
    }

    /// <summary>
    /// Of gauges and wave probes: between the zeros before and after, or else across the steady window. A zero after that was
    /// not taken at rest tells nothing.
    /// </summary>
    private static IEnumerable<Finding> Drifts(RunPass pass)
    {
        Sensor[] sensors =
        [
            .. pass.Channels.Select(channel => channel.Sensor)
                .Where(sensor => sensor.IsGauge || sensor.Settings?.Kind == SensorKind.WaveProbe),
        ];
        IReadOnlyList<ZeroDrift> measured = pass.Source is { Campaign: { } setup, Run: { } run } ? ZeroDrift.Of(setup, run) : [];

        // A gauge near an end reads little, so its drift is set against the hull's largest moment.
        Dictionary<string, double> largest = sensors.GroupBy(sensor => sensor.Unit ?? "")
            .ToDictionary(alike => alike.Key, alike => alike.Max(sensor => AmplitudeOf(pass, sensor)));
        foreach (Sensor sensor in sensors)
        {
            double amplitude = largest[sensor.Unit ?? ""];
            if (measured.FirstOrDefault(one => one.Name == sensor.Name) is { Unsettled: false } zero)
            {
                double drift = Math.Abs(zero.Drift);
                if (drift > ZeroNoises * zero.Noise && drift > MaxZeroDrift * amplitude)
                {
                    yield return (
                        Verdict.Check,
                        $"The zero of '{sensor.Name}' moved by {Wording.Amount(drift, sensor.Unit, 2)} over the run.");
                }
            }
            else if (FitOf(pass, sensor) is { } fit)
            {
                double drift = Math.Abs(fit.DriftAt(fit.Window.To) - fit.DriftAt(fit.Window.From));
                if (drift > MaxFittedDrift * amplitude + FitUncertainties * fit.Uncertainty)
                {
                    yield return (
                        Verdict.Check,
                        $"The zero of '{sensor.Name}' drifts by {Wording.Amount(drift, sensor.Unit, 2)} in the steady window.");
                }
            }
        }
    }

    private static HarmonicFit? FitOf(RunPass pass, Sensor sensor) => sensor.Name == pass.Regular?.Wave
        ? pass.Regular.WaveFit
        : pass.Regular?.Responses.FirstOrDefault(response => response.Name == sensor.Name)?.Fit;

    /// <summary>Of the first harmonic, or the significant one; 0 out of waves.</summary>
    private static double AmplitudeOf(RunPass pass, Sensor sensor) =>
        FitOf(pass, sensor)?.Harmonics[0].Magnitude
        ?? (sensor.Name == pass.Irregular?.Wave
            ? pass.Irregular.Sea.SignificantHeight / 2
            : pass.Irregular?.Responses.FirstOrDefault(response => response.Name == sensor.Name)?.SignificantAmplitude ?? 0);
}
