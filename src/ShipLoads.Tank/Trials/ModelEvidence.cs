using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Trials;

/// <summary>
/// What the model did on a trial's course: in the irregular sea most like the trial's, or else in regular waves.
/// </summary>
internal sealed class ModelEvidence
{
    private const double FroudeApart = 0.03;
    private const double HeadingApart = 15;
    private const double StationApart = 1;
    private const int MinWavelengths = 3;

    private readonly Similitude scale;
    private readonly TrialSea sea;
    private readonly IrregularWaves? irregular;
    private readonly IReadOnlyList<ComparedPoint> points = [];
    private readonly double shipLength;

    /// <summary>From the runs of the campaign's loading.</summary>
    /// <param name="theory">The trial's: the tank's ratio carries over to its sea only against the same theory.</param>
    public ModelEvidence(Logbook log, Campaign campaign, RunConditions trial, TrialSea sea, TheoryOptions theory)
    {
        scale = campaign.Similitude;
        this.sea = sea;
        shipLength = campaign.Ship.Length;
        bool OnCourse(StoredRun run) =>
            Math.Abs(scale.ToShip(run.Conditions.Speed, Dimension.Speed) - trial.Speed) <= campaign.Ship.SpeedAt(FroudeApart)
            && Math.Abs(OffBow(run.Conditions.Heading) - OffBow(trial.Heading)) <= HeadingApart;

        IReadOnlyList<SeaPool> seas = SeaPool.Find(log, campaign.Loading, OnCourse);
        LeftOut.AddRange(seas.SelectMany(pool => pool.Runs.LeftOut).Concat(log.Unreadable));
        foreach (SeaPool pool in seas.Where(pool => pool.Runs.Used.Count > 0)
            .OrderBy(pool => Math.Abs(scale.ToShip(pool.First.Conditions.WavePeriod ?? 0, Dimension.Time) - sea.PeakPeriod)))
        {
            try
            {
                IrregularWaves pooled = PooledWaves.Analyse(log, pool);
                irregular = pooled.Encounters >= EncounterCount.Minimum
                    ? Against(theory, pooled, log, pool)
                    : throw new RefusalException($"Its sea state has only {Math.Round(pooled.Encounters)} encounters.");
                LeftOut.AddRange(irregular.LeftOut.Except(LeftOut).ToArray());
                Whipping = PooledWhipping.Analyse(log, pool);
            }
            catch (RefusalException error)
            {
                LeftOut.AddRange(irregular is null ? pool.Ids.Select(id => new LeftOutRun(id, error.Message)) : []);
                Warnings.AddRange(
                    Wording.If(irregular is not null, $"{RunNumbers.Label(pool.Ids)} of the model: {error.Message}"));
            }

            if (irregular is not null)
            {
                Warnings.AddRange(log.SetupWarnings(pool.Runs.Used));
                Simulated = irregular.Simulated;
                return;
            }
        }

        ComparisonResult regular = ComparisonAnalysis.Of(
            log, new() { Loading = campaign.Loading, Where = OnCourse, Method = theory.Method, Panels = theory.Panels });
        LeftOut.AddRange(regular.LeftOut.Except(LeftOut).ToArray());
        points = [.. regular.Counted.Where(point => point.Response == Response.Vbm)];
        Warnings.AddRange(log.SetupWarnings(log.Runs.IntersectBy(points.Select(point => point.Run), run => run.Id)));
        Simulated = regular.Simulated;
    }

    public WhippingResult? Whipping { get; }

    public bool Simulated { get; }

    public List<string> Warnings { get; } = [];

    public List<LeftOutRun> LeftOut { get; } = [];

    /// <param name="highest">Hz, after scaling.</param>
    public static Trace TraceOf(string name, Spectrum spectrum, double highest, double frequencyFactor, double amplitudeFactor)
    {
        int[] lines =
        [
            .. Enumerable.Range(1, spectrum.Density.Length - 1)
                .Where(line => spectrum.FrequencyAt(line) * frequencyFactor <= highest),
        ];
        return new(
            name,
            [.. lines.Select(line => spectrum.FrequencyAt(line) * frequencyFactor)],
            [.. lines.Select(line => spectrum.Density[line] * amplitudeFactor * amplitudeFactor / frequencyFactor)]);
    }

    /// <summary>The trial's moment with the model's beside it, if the model has a gauge near that station.</summary>
    public TrialMoment Add(TrialMoment moment)
    {
        TrialMoment? found = FromIrregular(moment) ?? FromRegular(moment);
        if (found is null)
        {
            Warnings.Add(
                $"The model has nothing to set beside gauge '{moment.Name}'. "
                + $"It needs a calibrated gauge within {StationApart} station, and an irregular "
                + $"run or {MinWavelengths} regular ones within Fn {Numbers.Show(FroudeApart)} and {HeadingApart}° of "
                + "the trial.");
        }

        return found ?? moment;
    }

    /// <summary>A pool comes with the predictions of the default theory.</summary>
    private static IrregularWaves Against(TheoryOptions theory, IrregularWaves pooled, Logbook log, SeaPool pool) =>
        theory.Method == TheoryMethod.Stf ? pooled : SeaPrediction.Add(
            RunSetup.Of(log.Campaign, pool.Runs.Used[0]).Campaign,
            pooled with { Responses = [.. pooled.Responses.Select(response => response with { PredictedStd = null })] },
            theory,
            log.CancellationToken);

    /// <summary>Port and starboard are alike for the vertical moment.</summary>
    private static double OffBow(double heading) => Math.Abs(Math.IEEERemainder(heading - 180, 360));

    private static T[] Nearest<T>(IEnumerable<T> items, Func<T, double?> stationOf, double station) =>
    [
        .. items.Where(item => Math.Abs(stationOf(item) - station ?? double.MaxValue) <= StationApart)
            .GroupBy(item => stationOf(item)!.Value)
            .MinBy(same => Math.Abs(same.Key - station)) ?? Enumerable.Empty<T>(),
    ];

    private TrialMoment? FromIrregular(TrialMoment moment)
    {
        IrregularResponse[] gauges = Nearest(
            irregular?.Responses.Where(response => response is { Ratio: not null, Sensor.Settings.Response: Response.Vbm }) ?? [],
            response => response.Sensor.Settings!.Station,
            moment.Station);
        if (irregular is null || gauges.Length == 0)
        {
            return null;
        }

        double height = irregular.Sea.SignificantHeight * irregular.WaveSensor.ToSi(Dimension.Length)!.Value * scale.LengthRatio;
        double ToShip(IrregularResponse gauge) =>
            scale.ToShip(gauge.Sensor.ToSi(Dimension.Moment)!.Value, Dimension.Moment) / height;
        Trace spectrum = TraceOf(
            $"model, {irregular.Source}, at the trial's Hm0", gauges[0].Spectrum!, moment.Spectra[0].X[^1],
            scale.Factor(Dimension.Frequency), ToShip(gauges[0]) * sea.Height);
        return moment with
        {
            ModelPerHeight = moment.TheoryPerHeight * gauges.Average(gauge => gauge.Ratio),
            ModelUncertainty = moment.TheoryPerHeight * gauges.Average(gauge => gauge.RatioUncertainty),
            ScaledModelPerHeight = gauges.Average(gauge => gauge.Std * ToShip(gauge)),
            ModelRuns = [.. irregular.Passes.Select(pass => pass.Run)],
            Spectra = [.. moment.Spectra, spectrum],
        };
    }

    /// <summary>Each wavelength counts by the energy that the trial's sea has there.</summary>
    private TrialMoment? FromRegular(TrialMoment moment)
    {
        ComparedPoint[] near = Nearest(points, point => point.Station, moment.Station);
        double Weight(ComparedPoint point) => sea.Density(Core.Waves.Frequency(Math.Tau / (point.LambdaOverL * shipLength)));
        double Rms(Func<ComparedPoint, double> value) => Math.Sqrt(near.Sum(point => Weight(point) * Math.Pow(value(point), 2)));
        double predicted = Rms(point => point.Predicted);
        return near.DistinctBy(point => Math.Round(point.LambdaOverL, 1)).Count() < MinWavelengths || !(predicted > 0)
            ? null
            : moment with
            {
                ModelPerHeight = moment.TheoryPerHeight * Rms(point => point.Measured) / predicted,
                ModelUncertainty = moment.TheoryPerHeight * Rms(point => point.Uncertainty) / predicted,
                ModelRuns = [.. near.Select(point => point.Run).Distinct()],
            };
    }
}
