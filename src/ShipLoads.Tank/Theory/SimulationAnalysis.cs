using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Storage.Exports;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

/// <summary>Runs a ship through steep waves in the time domain.</summary>
internal static class SimulationAnalysis
{
    /// <summary>Steel ships afloat have 0.05 to 0.15.</summary>
    private const double UsualLogDecrement = 0.1;

    private const int UsualPeakPeriods = 200;

    /// <summary>About a gigabyte of text.</summary>
    private const double MaxRecordValues = 1e8;

    public static SimulationResult Run(
        Ship ship, SimulationRequest request, IProgress<string>? progress = null, CancellationToken cancellationToken = default)
    {
        List<string> warnings = [];
        double speed = ship.SpeedAt(Require.Between(request.Fn, 0, 2, "The Froude number"));
        Require.Between(request.Heading, -360, 360, "The heading");
        double[] stations = [.. request.Stations.Select(station => Require.Between(station, -1, 11, "A station")).Distinct()];
        (IncidentWaves waves, double seconds) = WavesOf(request);
        if (request.Out is { } path && !Path.GetExtension(path).Equals(".csv", StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"The record is written as CSV, so its name must end in .csv, which {path} does not.");
        }

        ship = WithGirder(ship, request, warnings);
        progress?.Report("Solving the linear part");
        var options = new SimulationOptions
        {
            Method = request.Method ?? (request.Panels is null ? TimeDomainSolver.ChooseMethod(request.Fn) : TheoryMethod.Panel),
            Panels = request.Panels,
            Cuts = Array.ConvertAll(stations, station => Station.ToX(station, ship.Length)),
            MomentAxis = request.MomentAxis,
            Elastic = !request.Rigid && HasGirder(ship),
            Refinement = request.Refine,
        };
        var solver = new TimeDomainSolver(ship, options, cancellationToken);
        var record = new SimulatedRecord(stations, keepEnd: request.Gamma is null);
        SimulatedResponse? response = null;
        long samples = 0;
        if (request.Out is null)
        {
            Solve(null);
        }
        else
        {
            string[] headers = ["time [s]", .. record.Channels.Select(channel => Wording.Label(channel.Name, channel.Unit))];
            StreamedCsv.Write(request.Out, headers, Provenance(solver, request), Solve);
        }

        IReadOnlyList<StillWater> calm = StillWater.At(ship, options.Cuts);
        return new()
        {
            Ship = ship.Name,
            Approximate = ship.Approximate,
            Method = options.Method,
            TwoNodeFrequency = options.Elastic ? solver.Modes[0].Frequency : null,
            LogDecrement = options.Elastic ? ship.LogDecrement : null,
            LambdaOverL = response!.Wavelength / ship.Length,
            Loads = [.. response.Cuts.Select((cut, i) => new SimulatedLoad(
                stations[i], cut.First, cut.Extremes.Hogging, cut.Extremes.Sagging, cut.Extremes.TotalHogging,
                cut.Extremes.TotalSagging, calm[i].Moment, cut.Deviation, cut.WhippingDeviation, cut.MaxShear,
                cut.MaxAcceleration))],
            File = request.Out,
            Warnings = [.. response.Warnings, .. warnings],
            Request = request,
            Response = response,
            Excerpt = record.Excerpt,
        };

        void Solve(StreamedCsv? file) => response = solver.Run(speed, request.Heading, waves, sample =>
        {
            const int SamplesPerReport = 20_000;
            if (file is not null && seconds * sample.SampleRate * record.Channels.Count > MaxRecordValues)
            {
                throw new RefusalException(
                    $"The record would hold more than {Numbers.Show(MaxRecordValues)} values. Make it shorter, or take fewer "
                    + "stations.",
                    RefusalKind.OverLimit);
            }

            ReadOnlySpan<double> row = record.Add(sample);
            file?.Add(sample.Time, row);
            if (++samples % SamplesPerReport == 0)
            {
                progress?.Report($"Simulated {Numbers.Show(Math.Round(sample.Time), 6)} s");
            }
        }, cancellationToken);
    }

    public static bool HasGirder(Ship ship) => (ship.Stiffness ?? ship.TwoNodeFrequency) is not null;

    public static bool LacksDamping(Ship ship) => HasGirder(ship) && ship.LogDecrement is not > 0;

    /// <summary>The ship with a log decrement. Where its girder has none, the model's is taken, or else one is assumed.</summary>
    /// <param name="tested">The ship's model, as a hammer test found it. A log decrement is the same at every scale.</param>
    public static Ship Damped(Ship ship, ICollection<string> warnings, ModelGirder? tested = null)
    {
        if (!LacksDamping(ship))
        {
            return ship;
        }

        if (tested?.LogDecrement is { } measured)
        {
            warnings.Add(
                $"The ship states no log_decrement, so the model's is taken: {Numbers.Show(measured, 3)}{tested.Origin}.");
            return ship with { LogDecrement = measured };
        }

        warnings.Add(
            $"The girder's log decrement is not known, and {Numbers.Show(UsualLogDecrement)} is assumed. It sets how long " +
            "whipping lasts. Give the ship a log_decrement, as a hammer test measures it.");
        return ship with { LogDecrement = UsualLogDecrement };
    }

    private static (IncidentWaves Waves, double Seconds) WavesOf(SimulationRequest request)
    {
        double? seconds = request.Seconds is { } given ? Require.Positive(given, "The record's length") : null;
        if (request.Gamma is not { } gamma)
        {
            return request.Seed is null
                ? (IncidentWaves.Regular(request.WaveHeight, request.WavePeriod, seconds ?? 0), seconds ?? 0)
                : throw new RefusalException("A seed belongs to an irregular sea, which needs its peak enhancement too.")
                {
                    Setting = "gamma",
                };
        }

        var spectrum = WaveSpectrum.Jonswap(request.WaveHeight, request.WavePeriod, gamma);
        seconds ??= UsualPeakPeriods * request.WavePeriod;
        return (IncidentWaves.Irregular(spectrum, seconds.Value, request.Seed ?? 1), seconds.Value);
    }

    private static Ship WithGirder(Ship ship, SimulationRequest request, List<string> warnings)
    {
        bool stated = (request.TwoNodeFrequency ?? request.LogDecrement) is not null;
        if (request.Rigid)
        {
            return stated ? throw new RefusalException("A rigid hull has no 2-node frequency or log decrement.") : ship;
        }

        ship = ship with
        {
            TwoNodeFrequency =
                request.TwoNodeFrequency is { } hertz ? Require.Positive(hertz, "The 2-node frequency") : ship.TwoNodeFrequency,
            LogDecrement =
                request.LogDecrement is { } damping ? Require.Between(damping, 1e-3, 3, "The log decrement") : ship.LogDecrement,
        };
        if (!HasGirder(ship))
        {
            warnings.Add("The ship has neither a stiffness nor a two_node_frequency, so the hull is rigid and does not whip.");
        }

        return Damped(ship, warnings, request.Tested);
    }

    private static Dictionary<string, string> Provenance(TimeDomainSolver solver, SimulationRequest request) => new()
    {
        ["simulated"] = "true",
        ["ship"] = solver.Ship.Name,
        ["waves"] = SimulationSheet.Waves(request),
        ["course"] = Wording.Course(request.Fn, request.Heading),
        ["linear part"] = Names.Of(solver.Options.Method),
        ["girder"] = solver.Options.Elastic
            ? SimulationSheet.Girder(solver.Modes[0].Frequency, solver.Ship.LogDecrement)
            : SimulationSheet.Girder(null, null),
        ["moments"] = SimulationSheet.Axis(request.MomentAxis),
    };
}
