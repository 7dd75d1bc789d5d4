using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>Each gauge's moment factor, from weights that bend or twist the model.</summary>
internal static class BendCalibration
{
    // Nearer to a support than this, a millimetre's error in the gauge's place is a percent of its moment.
    internal const double MinShare = 0.1;

    public static BendResult Of(BendRequest request)
    {
        Campaign? campaign = request.Campaign is { } folder ? Campaign.Open(folder) : null;
        double length = request.Length ?? campaign?.Model.Length ?? throw new RefusalException(
            "The model's length is needed, in metres.")
        { Setting = "length" };
        request.CheckUncertainties();
        var warnings = new List<string>();
        BendGauge[] gauges = Gauges(request, campaign, length, warnings);
        BendSteps[] steps =
        [
            .. new BendSources(request, campaign, gauges, warnings).Read(),
            .. request.Steps.Select(given => Checked(given, gauges)),
        ];
        if (steps.Length == 0)
        {
            throw new RefusalException("Give a table of loads and readings, or the id of a bend run.");
        }

        if (steps.FirstOrDefault(one => one.Loading.Loads.Max() <= 0 && one.Loading.Loads.Min() < 0) is { } lifted)
        {
            warnings.Add(
                $"The loads of {lifted.Origin} are negative and are taken as lifting the model. A hung weight is positive.");
        }

        CalibrationHistory history = campaign is null ? new([]) : CalibrationHistory.Read(campaign.Folder);
        var (fitted, skipped) = (new List<GaugeFactor>(), new List<SkippedGauge>());
        var places = new Dictionary<string, GaugePlace>();
        var units = new ReadingUnits(campaign, request);
        List<(DeadWeightSetUp SetUp, BendSteps Steps)> setUps = [.. steps.Select(one => (one.SetUpOn(length), one))];
        Response? MomentOf(BendGauge gauge) => CalibrationFiling.Find(campaign, gauge.Name)?.Response;
        foreach (BendGauge gauge in gauges)
        {
            double? tracking = request.Tracking is { } ratio
                ? TrackingCalibration.Plausible(ratio)
                : history.Holding(gauge.Name, CalibrationLayer.Tracking)?.Of(gauge.Name)?.Factor;
            var own = setUps.FindAll(one => one.SetUp.Moment == MomentOf(gauge));
            if (own.Count == 0 && request.Gauges.Count == 0)
            {
                continue;
            }

            if (own.Count == 0 && MomentOf(gauge) is { } other)
            {
                warnings.Add($"{gauge.Name} measures {Names.Of(other)}, and the weights are taken to have applied that.");
            }

            own = own.Count > 0 ? own : setUps;
            var fit = new GaugeFit(gauge, units.Of(gauge.Name, Dimension.Moment.SiSymbol), own, MinShare);
            if (fit.WhyNot() is { } reason)
            {
                skipped.Add(new(gauge.Name, reason));
            }
            else
            {
                fitted.Add(fit.Factor(request, tracking));
                warnings.AddRange(fit.Warnings());
                places[gauge.Name] = GaugePlace.Of(gauge, campaign, own.Max(one => GaugePlace.LengthBehind(one.SetUp)));
            }
        }

        if (fitted.Count == 0)
        {
            throw new RefusalException(
                "No gauge can be calibrated. " + (skipped.Count == 0
                    ? $"No channel measures {Names.Of(setUps[0].SetUp.Moment)}."
                    : string.Join(" ", skipped.Select(gauge => $"{gauge.Name}: {gauge.Reason}"))));
        }

        var result = new BendResult(fitted, skipped)
        {
            Origin = string.Join(", ", steps.Select(one => one.Origin).Distinct()),
            Simulated = steps.Any(one => one.Simulated)
                || request.Steps.SelectMany(one => one.Gauges).Any(read => CalibrationFiling.IsSimulated(campaign, read.Name)),
            SetUps = [.. setUps.Select(one => one.SetUp).Distinct()],
            ScatterOnly = request is { LoadUncertainty: 0, PositionUncertainty: 0 },
            Warnings = [.. warnings, .. skipped.Select(gauge => $"{gauge.Name} is not calibrated. {gauge.Reason}")],
        };
        return CalibrationFiling.File(result, request, campaign, CalibrationKind.Bend, [.. fitted.Select(gauge =>
            new CalibrationEntry(gauge.Name, gauge.Factor, gauge.FactorUncertainty / Math.Abs(gauge.Factor))
            {
                Unit = Dimension.Moment.SiSymbol,
                ReadingUnit = gauge.Unit,
                Place = places[gauge.Name],
                Points = gauge.Review.Points,
            })]);
    }

    private static BendGauge[] Gauges(BendRequest request, Campaign? campaign, double length, List<string> warnings)
    {
        if (campaign is not null && Math.Abs(length / campaign.Model.Length - 1) > GaugePlace.LengthTolerance)
        {
            string clash = $"The length given is {Numbers.Show(length)} m, "
                + $"but the campaign's model is {Numbers.Show(campaign.Model.Length)} m long.";
            warnings.Add(request.Save
                ? throw new RefusalException($"{clash} The fit can be shown without saving it.") { Setting = "preview" }
                : clash);
        }

        if (length > 30)
        {
            warnings.Add(
                $"The length of {Numbers.Show(length)} m is no model's. Give that of the hull being bent, in metres.");
        }

        IEnumerable<BendGauge> named = request.Gauges.Count > 0
            ? request.Gauges
            : campaign?.Channels.Where(
                channel => channel is { Sum: null, Response: Response.Vbm or Response.Hbm or Response.Torsion })
                .Select(channel => new BendGauge(channel.Name)) ?? [];
        BendGauge[] gauges = [.. named.Select(gauge =>
        {
            ChannelSettings? channel = CalibrationFiling.Find(campaign, gauge.Name);
            double station = gauge.Station ?? channel?.Station
                ?? throw new RefusalException($"Gauge '{gauge.Name}' has no station.") { Setting = "gauge" };
            if (channel?.Station is { } configured && Math.Abs(configured - station) > 1e-6)
            {
                warnings.Add($"{channel.Name} is calibrated at station {Numbers.Show(station)}, "
                    + $"but campaign.toml puts it at {Numbers.Show(configured)}.");
            }

            double? distance = gauge.Distance is { } given
                ? Require.Finite(given, $"{gauge.Name}: the distance")
                : channel?.GaugeDistance;
            return new BendGauge(
                channel?.Name ?? gauge.Name, Require.Between(station, -1, 11, $"{gauge.Name}: the station"), distance);
        })];
        string? twice = gauges.CountBy(gauge => gauge.Name, StringComparer.OrdinalIgnoreCase)
            .FirstOrDefault(name => name.Value > 1).Key;
        return gauges.Length == 0 ? throw new RefusalException("Name each gauge and its station.") { Setting = "gauge" }
            : twice is not null ? throw new RefusalException($"Gauge '{twice}' is named twice.")
            : gauges;
    }

    private static BendSteps Checked(BendSteps steps, BendGauge[] gauges) =>
        steps.Checked().Gauges.FirstOrDefault(read => gauges.All(gauge => gauge.Name != read.Name)) is { } stranger
            ? throw new RefusalException(
                $"'{stranger.Name}' is not one of the gauges: {string.Join(", ", gauges.Select(gauge => gauge.Name))}.")
            : steps;
}
