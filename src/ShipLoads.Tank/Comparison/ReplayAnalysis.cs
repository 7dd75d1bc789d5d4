using ShipLoads.Core;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Signals;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>Drives the simulation with a run's own measured wave, and lays its moments over the measured ones.</summary>
internal static class ReplayAnalysis
{
    /// <summary>
    /// Periods of encounter left out at each end, where the waves are faded and the simulated model is settling.
    /// </summary>
    private const double Settling = 4, Fading = 2;

    /// <summary>Samples in √(L/g) that hold every wave that loads the hull.</summary>
    private const double WaveSamples = 16;

    private const int CloserWaves = 6, DrawnPoints = 1500;

    /// <summary>With the run's own wave probe and window. It is solved once and kept.</summary>
    public static ReplayResult Analyse(Logbook log, StoredRun run)
    {
        ModelGirder girder = TestedGirder.Of(log, RunSetup.Of(log.Campaign, run).Campaign);
        return log.Keep(run, "replay", () => Analyse(log.Open(run), new(), log.CancellationToken, girder), girder.ToString());
    }

    public static ReplayResult Analyse(
        Source source, WaveRequest request, CancellationToken cancellationToken, ModelGirder? girder = null)
    {
        if (source is not { Campaign: { } campaign, Run.Conditions.Kind: not RunKind.Trial })
        {
            throw new RefusalException(
                $"{source.Name} is not a run of a model, so its hull and gauges are not known. Import a file into a campaign "
                + "first.");
        }

        var probe = WaveProbe.Of(source, request);
        List<string> warnings = [.. probe.Warnings];
        IncidentWaves waves = WavesOf(source, probe, campaign, warnings);
        Gauges[] stations = [.. StationsOf(source, campaign, probe.Hull.Heading)];
        if (stations.Length == 0)
        {
            throw new RefusalException(
                $"{source.Name} has no gauge that gives the vertical bending moment at a known station. Calibrate the gauges.",
                RefusalKind.WrongState);
        }

        girder ??= TestedGirder.Of(Logbook.Of(campaign, null, cancellationToken), campaign);
        var solver = ModelSolver.Of(campaign, probe.Hull.Speed, girder, cancellationToken);
        (SimulatedResponse response, TimeSeries[] predicted) = solver.Record(
            probe.Hull.Speed, probe.Hull.Heading, waves, Array.ConvertAll(stations, station => station.X), cancellationToken);
        double period = 1 / response.EncounterFrequency;
        var window = new Interval(response.Window.From + Settling * period, response.Window.To - Fading * period);
        double[] starts = window.To > window.From ? WaveStarts(predicted[0].Within(window), period) : [];
        if (starts.Length < 2)
        {
            throw new RefusalException($"{source.Name} is too short to replay: it needs {Settling + Fading + 2} waves or more.");
        }

        window = new(starts[0], starts[^1]);
        ReplayedStation[] compared =
            [.. stations.Zip(predicted, (gauges, moment) => Compare(gauges, moment.Within(window), starts, campaign))
                .OfType<ReplayedStation>()];
        return compared.Length == 0 ? throw new RefusalException($"The gauges of {source.Name} hold no sound waves.")
            : new(source.Name, probe.Sensor.Name, window, compared)
            {
                Simulated = source.Simulated,
                Warnings = [.. source.Warnings.Concat(warnings).Concat(response.Warnings).Distinct()],
                Notes = [.. source.Notes, solver.Note, $"The speed is taken as {Numbers.Show(probe.Hull.Speed)} m/s throughout."],
            };
    }

    private static IncidentWaves WavesOf(Source source, WaveProbe probe, Campaign campaign, List<string> warnings)
    {
        string name = probe.Sensor.Name;
        double metres = probe.Sensor.ToSi(Dimension.Length) ?? throw new RefusalException(
            $"The wave channel '{name}' reads in '{probe.Sensor.Unit}', not in a length. Calibrate it.", RefusalKind.WrongState);
        if (probe.IsLeftBehind)
        {
            throw new RefusalException($"The model leaves the fixed probe '{name}' behind. A replay needs one on the carriage.")
            {
                Setting = "wave",
            };
        }

        double ahead = probe.Ahead
            ?? throw new RefusalException($"The place of the probe '{name}' is not known.") { Setting = "probe-ahead" };

        // The simulation keeps one speed, so the carriage's run-up and braking are left out.
        TimeSeries whole =
            source.Window is null ? SteadyStretch.AtSpeed(probe.Reading.Sound, probe.Carriage) : probe.Reading.Sound;
        (int first, int count) = whole.SoundStretches().DefaultIfEmpty().MaxBy(stretch => stretch.Count);
        warnings.AddRange(
            Wording.If(count < whole.Length, $"The probe '{name}' has gaps, so only its longest stretch is replayed."));
        if (probe.Carriage?.Unsteadiness(new(whole.TimeAt(first), whole.TimeAt(first + count - 1))) is { } unsteadiness)
        {
            warnings.Add(unsteadiness);
        }

        TimeSeries wave =
            Resampling.DownTo(whole.Slice(first, count), WaveSamples * Math.Sqrt(Physics.Gravity / campaign.Model.Length));
        return IncidentWaves.Measured(
            wave with { Values = Array.ConvertAll(wave.Values, value => metres * value) }, campaign.Model.Length / 2 + ahead,
            probe.Port);
    }

    private static IEnumerable<Gauges> StationsOf(Source source, Campaign campaign, double heading) =>
        from channel in source.Channels
        let sensor = Sensor.Of(source, channel)
        where sensor is { IsGauge: true, Settings.X: not null } && sensor.ToSi(Dimension.Moment) is not null
        let reading = new CheckedChannel(source, channel)
        where reading.Ruin is null
        group reading by sensor.Settings!.X!.Value into station
        let weights = new GaugedSection(campaign.Model, [.. station.Select(gauge => gauge.Sensor.Settings!)], heading).Vertical
        where weights is not null
        orderby station.Key
        select new Gauges(
            station.Key,
            [.. station.Zip(weights, (gauge, weight) => (gauge, weight * gauge.Sensor.ToSi(Dimension.Moment)!.Value))]);

    /// <summary>The up-crossings of a moment's running mean over half a wave, which hides its whipping.</summary>
    private static double[] WaveStarts(TimeSeries moment, double period)
    {
        int half = Math.Max(1, (int)(period * moment.SampleRate / 4));
        double mean = moment.Values.DefaultIfEmpty().Average();
        List<double> starts = [];
        double sum = 0;
        for (int i = 0; i < moment.Length; i++)
        {
            double before = sum;
            sum += moment.Values[i] - mean - (i >= 2 * half ? moment.Values[i - 2 * half] - mean : 0);
            if (i > 2 * half && before < 0 && sum >= 0)
            {
                starts.Add(moment.TimeAt(i - half));
            }
        }

        return [.. starts];
    }

    private static ReplayedStation? Compare(Gauges gauges, TimeSeries predicted, double[] starts, Campaign campaign)
    {
        double[] values = new double[predicted.Length];
        foreach ((CheckedChannel gauge, double weight) in gauges.Terms)
        {
            double[] read = Resampling.Onto(gauge.Sound, predicted.Start, predicted.SampleRate, predicted.Length).Values;
            double level = gauge.StillWater?.Level ?? 0;
            for (int i = 0; i < values.Length; i++)
            {
                values[i] += weight * (read[i] - level);
            }
        }

        int[] sound = [.. Enumerable.Range(0, values.Length).Where(i => double.IsFinite(values[i]))];
        if (sound.Length == 0)
        {
            return null;
        }

        bool levelled = gauges.Terms.All(term => term.Gauge.StillWater is not null);
        double shift = levelled ? 0 : sound.Average(i => predicted.Values[i] - values[i]);
        TimeSeries measured = predicted with { Name = "measured", Values = Array.ConvertAll(values, value => value + shift) };
        predicted = predicted with { Name = "predicted" };
        ReplayedWave[] waves =
        [
            .. from wave in starts.Zip(starts.Skip(1), (start, end) => new Interval(start, end))
               let found = measured.Within(wave).Values
               let expected = predicted.Within(wave).Values
               where found.All(double.IsFinite)
               select new ReplayedWave(wave.From, found.Max(), found.Min(), expected.Max(), expected.Min()),
        ];
        if (waves.Length == 0)
        {
            return null;
        }

        double meanMeasured = sound.Average(i => measured.Values[i]);
        double meanPredicted = sound.Average(i => predicted.Values[i]);
        double variance = sound.Sum(i => Math.Pow(measured.Values[i] - meanMeasured, 2));
        double correlation = sound.Sum(i => (measured.Values[i] - meanMeasured) * (predicted.Values[i] - meanPredicted))
            / Math.Sqrt(variance * sound.Sum(i => Math.Pow(predicted.Values[i] - meanPredicted, 2)));
        double error = Math.Sqrt(sound.Sum(i => Math.Pow(measured.Values[i] - predicted.Values[i], 2)) / variance);
        int largest = Array.IndexOf(starts, waves.MaxBy(wave => Math.Max(wave.Hogging, -wave.Sagging))!.Time);
        var closer = new Interval(
            starts[Math.Max(0, largest - CloserWaves / 2)], starts[Math.Min(starts.Length - 1, largest + CloserWaves / 2)]);
        string[] names = Array.ConvertAll(gauges.Terms, term => term.Gauge.Sensor.Name);
        return new(Math.Round(Station.FromX(gauges.X, campaign.Model.Length), 6), names, correlation, error, levelled, waves)
        {
            Whole = [Trace.Of(measured, DrawnPoints), Trace.Of(predicted, DrawnPoints)],
            Closer = [Trace.Of(measured.Within(closer), DrawnPoints), Trace.Of(predicted.Within(closer), DrawnPoints)],
        };
    }

    /// <param name="Terms">Each weight takes its gauge's reading to the vertical moment in N m.</param>
    private sealed record Gauges(double X, (CheckedChannel Gauge, double Weight)[] Terms);
}
