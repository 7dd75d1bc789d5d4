using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;
using Finding = (ShipLoads.Tank.Evidence.Verdict Verdict, string Reason);

namespace ShipLoads.Tank.Evidence;

/// <summary>The tests of a run's waves, and of how its channels follow them.</summary>
internal static class WaveChecks
{
    // Ten cycles are what tanks usually analyse, and four are the fewest that show whether they are steady.
    private static readonly Limit Cycles = new(10, 4);

    // Shares of the target. A wave maker holds the first of each pair; beyond the second it is another wave.
    private static readonly Limit Height = new(0.05, 0.25);
    private static readonly Limit Period = new(0.02, 0.1);
    private static readonly Limit MeanPeriod = new(0.05, 0.2);

    // Two gauges' calibrations explain the first difference; only a fault explains the second.
    private static readonly Limit Pair = new(0.05, 0.25);
    private const double ByChance = 3;

    // Noise alone reaches about this over the few averages of a tank run.
    private const double MinCoherence = 0.25;

    // A spectrum's peak over its floor. Noise alone seldom passes the second.
    private static readonly Limit Prominent = new(SeaLead.MinPeakOverFloor, 4);

    // The cosine of a heading within six degrees of the beam.
    private const double Abeam = 0.1;

    public static IEnumerable<Finding> InRegularWaves(RegularWaves run, Source source)
    {
        RunConditions wanted = source.Run!.Conditions;
        yield return (
            Cycles.Grade(Math.Round(run.Cycles)),
            $"Only {Numbers.Show(run.Cycles, 2)} steady encounters; {Cycles.Check} are wanted.");
        yield return (
            run.StatedWave ? Verdict.Check : Verdict.Good, "No channel measures the wave, so its height is taken as stated.");
        yield return (run.Settled ? Verdict.Good : Verdict.Check, "The wave never became steady.");
        yield return OffTarget(
            "wave height", 2 * run.WaveAmplitude * run.WaveSensor.ToSi(Dimension.Length), wanted.WaveHeight, "m", Height);
        yield return OffTarget("wave period", 1 / run.WaveFrequency, wanted.WavePeriod, "s", Period);
        foreach (RegularResponse response in run.Responses.Where(response => Responds(response.Sensor, run.Hull.Heading, source)))
        {
            if (response.IsLostInNoise)
            {
                yield return Dead(response.Sensor, run.Hull.Heading);
            }
            else if (response.Shortcoming is { } shortcoming && (response.Gain is not null || !response.Faulty))
            {
                yield return (Verdict.Check, shortcoming);
            }
        }

        var readings = run.Responses.Select(one => (one.Sensor, one.Phasor, one.GainFitUncertainty ?? 0));
        foreach (Finding finding in Pairs(run.Hull.Heading, readings).Concat(Antiphase.In(run).Select(Reversed)))
        {
            yield return finding;
        }
    }

    public static IEnumerable<Finding> InIrregularWaves(IrregularWaves run, Source source)
    {
        // A short record of the right sea is off by chance; more so where following seas pile up within one line.
        double chance = (run.Ambiguous ? 4 : 2) * run.SignificantHeightUncertainty / run.Sea.SignificantHeight;
        yield return OffTarget(
            "Hm0", run.Sea.SignificantHeight, run.Target?.SignificantHeight, run.WaveUnit, Height.Plus(chance));
        if (!run.Ambiguous)
        {
            yield return OffTarget(
                "mean period", run.Sea.MeanPeriod, run.Target?.MeanPeriod, "s", MeanPeriod.Plus(chance / 2));
        }

        IEnumerable<Finding> dead = run.Responses
            .Where(response => Responds(response.Sensor, run.Hull.Heading, source))
            .Where(response => !run.Ambiguous && response.Transfer.Count > 0)
            .Where(response => response.Transfer.Average(line => line.Coherence) < MinCoherence)
            .Select(response => Dead(response.Sensor, run.Hull.Heading))
            .Concat(Silent(run, source));
        var readings = run.Responses.Select(one => (one.Sensor, (Complex)(one.Std ?? double.NaN), 0.0));
        var gains = run.Responses.Select(one => (one.Sensor, (IReadOnlyList<Complex>)[.. one.Transfer.Select(
            line => Complex.FromPolarCoordinates(line.Gain * line.Coherence, double.DegreesToRadians(line.Phase)))]));
        foreach (Finding finding in dead.Concat(Pairs(run.Hull.Heading, readings)).Concat(Antiphase.Find(gains).Select(Reversed)))
        {
            yield return finding;
        }
    }

    /// <summary>Where no probe meets the waves as the hull does, each channel is judged by its own spectrum.</summary>
    private static IEnumerable<Finding> Silent(IrregularWaves run, Source source)
    {
        IrregularResponse[] judged = [.. run.Responses.Where(response => response.Prominence is not null)];
        if (run.WaveStated && judged.Length > 0 && !judged.Any(response => response.Prominence > Prominent.Check))
        {
            // The stated sea may be what is wrong.
            return [(Verdict.Check, "No channel shows waves of the stated sea. Check its period, and the sensors.")];
        }

        // A model on soft springs drifts further than the waves move it.
        return from response in judged
               where Responds(response.Sensor, run.Hull.Heading, source)
                   && response.Sensor.Settings!.Response is not (Response.Surge or Response.Sway or Response.Yaw)
               let grade = Prominent.Grade(response.Prominence!.Value)
               select grade == Verdict.Repeat
                   ? Dead(response.Sensor, run.Hull.Heading)
                   : (grade, $"Channel '{response.Name}' hardly shows the waves above its noise: it may be dead.");
    }

    /// <summary>Whether waves from this heading must move it. A pressure panel above the water may stay dry.</summary>
    private static bool Responds(Sensor sensor, double heading, Source source) =>
        sensor.Settings?.Response is { } response
        && !(response == Response.Pressure && source.Campaign is { } campaign
            && sensor.Settings.Z > campaign.Ship.Draught / campaign.Similitude.LengthRatio)
        && !(GaugedSection.IsSymmetric(heading) && response.IsLateral())
        && !(IsAbeam(heading) && response is (Response.Surge or Response.Pitch or Response.Yaw or Response.AccelerationX));

    private static bool IsAbeam(double heading) => Math.Abs(double.CosPi(heading / 180)) < Abeam;

    private static Finding Reversed(Antiphase found) => (found.Certain ? Verdict.Repeat : Verdict.Check, found.Reason);

    /// <summary>Long beam seas hardly bend the hull, so a quiet gauge proves less there.</summary>
    private static Finding Dead(Sensor sensor, double heading) => (
        sensor.IsGauge && !IsAbeam(heading) ? Verdict.Repeat : Verdict.Check,
        $"Channel '{sensor.Name}' does not follow the waves: it may be dead.");

    private static Finding OffTarget(string what, double? measured, double? target, string? unit, Limit limit) =>
        measured is { } value && target is > 0 and double wanted
            ? (limit.Grade(Math.Abs(value / wanted - 1)),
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
        let chance = ByChance * double.Hypot(first.Uncertainty, other.Uncertainty) / size
        select (
            Pair.Grade(apart - chance),
            $"Gauges '{first.Name}' and '{other.Name}' should agree, but differ by {Wording.Percent(apart)}.");
}
