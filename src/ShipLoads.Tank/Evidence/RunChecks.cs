using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Signals.Waves;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;
using Finding = (ShipLoads.Tank.Evidence.Verdict Verdict, string Reason);

namespace ShipLoads.Tank.Evidence;

/// <summary>The tests behind a verdict. Each limit is a pair: past the first, check; past the second, repeat.</summary>
internal static class RunChecks
{
    public static IEnumerable<Finding> Of(RunPass pass) =>
    [
        .. Faults(pass),
        .. DeviceChecks.Of(pass.Source),
        .. pass.Source.Run?.State == RunState.Interrupted
            ? [(Verdict.Check, "The run was interrupted.")]
            : Array.Empty<Finding>(),
        .. pass.Refusal is null ? Array.Empty<Finding>()
            : pass.HasProbe ? [(Verdict.Repeat, pass.Refusal)]
            : [(Verdict.Check, "No channel measures the wave, so there are no responses.")],
        .. pass.Regular is { } regular ? InRegularWaves(regular, pass.Source.Run!.Conditions) : [],
        .. pass.Irregular is { } irregular ? InIrregularWaves(irregular) : [],
        .. ZeroDrift(pass),
    ];

    private static Verdict Grade(double value, double check, double repeat) =>
        value > repeat ? Verdict.Repeat : value > check ? Verdict.Check : Verdict.Good;

    private static IEnumerable<Finding> Faults(RunPass pass)
    {
        // A device's gap is in all its channels, so channels with the same fault share a sentence.
        var found = from channel in pass.Channels
                    from fault in channel.Faults
                    let verdict = Weigh(pass, channel.Sensor, fault, (double)fault.Samples / Math.Max(1, channel.Length))
                    group channel.Sensor.Name by (verdict, fault.Description);
        return found.Select(same => (same.Key.verdict, same.Count() == 1
            ? $"Channel '{same.First()}' {same.Key.Description}."
            : $"Each of {(same.Count() > 4 ? $"{same.Count()} channels" : string.Join(", ", same.Select(name => $"'{name}'")))} "
                + $"{same.Key.Description}."));
    }

    private static Verdict Weigh(RunPass pass, Sensor sensor, ChannelFault fault, double share)
    {
        SensorKind? kind = sensor.Settings?.Kind;
        bool inWaves = pass.Kind is RunKind.Regular or RunKind.Irregular;
        bool essential = kind switch
        {
            null => pass.Source.Run is null || pass.Kind == RunKind.Trial,
            SensorKind.Gauge => pass.Kind != RunKind.Decay,
            SensorKind.WaveProbe => inWaves,
            SensorKind.Response => inWaves || pass.Kind == RunKind.Decay,
            _ => false,
        };
        Verdict verdict = fault.Flag switch
        {
            FaultKind.Spikes when pass.Kind == RunKind.Hammer || kind == SensorKind.Hammer => Verdict.Good,
            FaultKind.Frozen or FaultKind.Dead when kind == SensorKind.Hammer && pass.Kind != RunKind.Hammer => Verdict.Good,
            FaultKind.Clipped when pass.Kind == RunKind.Hammer => Verdict.Check,
            FaultKind.Spikes => Grade(share, 0, 0.01),
            FaultKind.Gaps or FaultKind.Frozen => Grade(share, 0, 0.1),
            _ => Verdict.Repeat,
        };
        return essential || verdict == Verdict.Good ? verdict : Verdict.Check;
    }

    private static IEnumerable<Finding> InRegularWaves(RegularWaves run, RunConditions wanted)
    {
        yield return (
            Grade(-Math.Round(run.Cycles), -10, -4), $"Only {Numbers.Show(run.Cycles, 2)} steady encounters; 10 are wanted.");
        yield return (run.Settled ? Verdict.Good : Verdict.Check, "The wave never became steady.");
        yield return OffTarget(
            "wave height", 2 * run.WaveAmplitude * run.WaveSensor.ToSi(Dimension.Length), wanted.WaveHeight, "m", 0.05, 0.25);
        yield return OffTarget("wave period", 1 / run.WaveFrequency, wanted.WavePeriod, "s", 0.02, 0.1);
        foreach (RegularResponse response in run.Responses.Where(response => Responds(response.Sensor, run.Hull.Heading)))
        {
            if (response.Gain < 3 * response.GainUncertainty)
            {
                yield return Dead(response.Sensor, run.Hull.Heading);
            }
            else if (!response.Settled && (response.Gain is not null || !response.Faulty))
            {
                yield return (Verdict.Check, response.Warnings[^1]);
            }
        }

        foreach (Finding finding
            in Pairs(run.Hull.Heading, run.Responses.Select(one => (one.Sensor, one.Phasor, one.GainUncertainty ?? 0))))
        {
            yield return finding;
        }
    }

    private static IEnumerable<Finding> InIrregularWaves(IrregularWaves run)
    {
        yield return (Grade(-run.Encounters, -100, -20), $"Only {Math.Round(run.Encounters)} encounters; 100 are wanted.");

        // A short record of the right sea is off by chance; more so where following seas pile up within one line.
        double chance = (run.Ambiguous ? 4 : 2) * run.SignificantHeightUncertainty / run.Sea.SignificantHeight;
        yield return OffTarget(
            "Hm0", run.Sea.SignificantHeight, run.Target?.SignificantHeight, run.WaveUnit, 0.05 + chance, 0.25 + chance);
        if (!run.Ambiguous)
        {
            yield return OffTarget(
                "mean period", run.Sea.MeanPeriod, run.Target?.MeanPeriod, "s", 0.05 + chance / 2, 0.2 + chance / 2);
        }

        IEnumerable<Finding> dead = run.Responses
            .Where(response => Responds(response.Sensor, run.Hull.Heading) && !run.Ambiguous && response.Transfer.Count > 0)
            .Where(response => response.Transfer.Average(line => line.Coherence) < 0.25)
            .Select(response => Dead(response.Sensor, run.Hull.Heading));
        foreach (Finding finding
            in dead.Concat(
                Pairs(run.Hull.Heading, run.Responses.Select(one => (one.Sensor, (Complex)(one.Std ?? double.NaN), 0.0)))))
        {
            yield return finding;
        }
    }

    /// <summary>Whether waves from this heading must move it.</summary>
    private static bool Responds(Sensor sensor, double heading) =>
        sensor.Settings?.Response is { } response
        && !(GaugedSection.IsSymmetric(heading) && ModelTheory.IsLateral(response))
        && !(IsAbeam(heading) && response is (Response.Surge or Response.Pitch or Response.Yaw or Response.AccelerationX));

    private static bool IsAbeam(double heading) => Math.Abs(double.CosPi(heading / 180)) < 0.1;

    /// <summary>Long beam seas hardly bend the hull, so a quiet gauge proves less there.</summary>
    private static Finding Dead(Sensor sensor, double heading) => (
        sensor.IsGauge && !IsAbeam(heading) ? Verdict.Repeat : Verdict.Check,
        $"Channel '{sensor.Name}' does not follow the waves: it may be dead.");

    private static Finding OffTarget(string what, double? measured, double? target, string? unit, double check, double repeat) =>
        measured is { } value && target is > 0 and double wanted
            ? (Grade(Math.Abs(value / wanted - 1), check, repeat),
                $"The {what} is {Wording.Amount(value, unit, 3)}, {Wording.Percent(Math.Abs(value / wanted - 1))} off the "
                + $"target of {Wording.Amount(wanted, unit, 3)}.")
            : (Verdict.Good, "");

    /// <summary>In head and following seas, the gauges of one station read the same moment.</summary>
    private static IEnumerable<Finding> Pairs(
        double heading, IEnumerable<(Sensor Sensor, Complex Value, double Uncertainty)> readings) =>
        from reading in readings
        let toSi = reading.Sensor.ToSi(Dimension.Moment)
        where GaugedSection.IsSymmetric(heading) && reading.Sensor is { IsGauge: true, Settings.X: not null } && toSi is not null
        group (
            reading.Sensor.Name,
            Value: reading.Value * toSi.Value,
            Uncertainty: reading.Uncertainty * toSi.Value) by reading.Sensor.Settings!.X into station
        from other in station.Skip(1)
        let first = station.First()
        let size = Math.Max(first.Value.Magnitude, other.Value.Magnitude)
        let apart = (first.Value - other.Value).Magnitude / size
        let chance = 3 * double.Hypot(first.Uncertainty, other.Uncertainty) / size
        select (
            Grade(apart - chance, 0.05, 0.25),
            $"Gauges '{first.Name}' and '{other.Name}' should agree, but differ by {Wording.Percent(apart)}.");

    /// <summary>Of gauges and wave probes: between the zeros before and after, or else across the steady window.</summary>
    private static IEnumerable<Finding> ZeroDrift(RunPass pass)
    {
        Sensor[] sensors =
        [
            .. pass.Channels.Select(channel => channel.Sensor)
                .Where(sensor => sensor.IsGauge || sensor.Settings?.Kind == SensorKind.WaveProbe),
        ];
        foreach (Sensor sensor in sensors)
        {
            // A gauge near an end reads little, so its drift is set against the hull's largest moment.
            double amplitude = sensors.Where(other => other.Unit == sensor.Unit).Max(other => AmplitudeOf(pass, other));
            if (pass.Source.Run is { ZeroBefore: { } first, ZeroAfter: { } last }
                && (first.Of(sensor.Name), last.Of(sensor.Name)) is ({ } before, { } after))
            {
                double factor = Math.Abs(sensor.Calibration?.Factor ?? 1);
                double drift = factor * Math.Abs(after.Mean - before.Mean);
                if (drift > 5 * factor * before.Std && drift > 0.05 * amplitude)
                {
                    yield return (
                        Verdict.Check,
                        $"The zero of '{sensor.Name}' moved by {Wording.Amount(drift, sensor.Unit, 2)} over the run.");
                }
            }
            else if (FitOf(pass, sensor) is { } fit)
            {
                double drift = Math.Abs(fit.DriftAt(fit.Window.To) - fit.DriftAt(fit.Window.From));
                if (drift > 0.2 * amplitude + 20 * fit.Uncertainty)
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
