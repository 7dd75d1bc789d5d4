using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>Known loads put on again, to confirm the calibrations or show their drift. Nothing is saved.</summary>
internal static class LoadCheck
{
    /// <summary>About what weights and their places can be trusted to.</summary>
    public const double UsualTolerance = 0.01;

    /// <summary>A channel that gets less than this share of the largest such load says little of its factor.</summary>
    private const double MinShare = 0.1;

    /// <param name="tolerance">Relative.</param>
    public static LoadCheckResult Check(BendRequest request, double? tolerance = null)
    {
        Campaign campaign = Campaign.Open(request.Campaign
            ?? throw new RefusalException("A check load is compared with a campaign's calibrations.") { Setting = "campaign" });
        double limit = Require.Between(tolerance ?? UsualTolerance, 1e-6, 1, "The tolerance");
        var warnings = new List<string>();
        IReadOnlyList<LoadSeries> series = new LoadCases(request, campaign, () => Chosen(request, campaign), warnings).Read();
        Point[] points = [.. series.SelectMany(one => PointsOf(campaign, one, warnings))];
        CheckedLoad[] channels =
        [
            .. points.GroupBy(point => point.Load.Name)
                .Select(own => Judge(campaign, [.. own], points, limit, request.LoadUncertainty)).OfType<CheckedLoad>(),
        ];
        if (channels.Length == 0)
        {
            throw new RefusalException(string.Join(' ', warnings.Distinct().Prepend(
                "No calibrated channel carries a load that changes here, so there is nothing to check.")));
        }

        return new(channels, limit, [.. warnings.Distinct(), .. channels.Where(channel => !channel.Confirmed).Select(Describe)])
        {
            Origin = string.Join(", ", series.Select(one => one.Origin).Distinct()),
            Simulated = series.Any(one => one.Simulated),
        };
    }

    private static ChannelSettings[] Chosen(BendRequest request, Campaign campaign) =>
        request.ChannelsIn(campaign, channel => channel.Response?.IsLoad() == true).ToArray() is [_, ..] channels
            ? channels
            : throw new RefusalException("The campaign has no channel that measures a load.");

    /// <summary>Each load and value from the series' mean, since a check may be made at another zero.</summary>
    private static IEnumerable<Point> PointsOf(Campaign campaign, LoadSeries series, List<string> warnings)
    {
        IReadOnlyDictionary<string, ChannelCalibration> calibrations = series.Run is { } id
            ? Calibrations.For(campaign, RunLog.Open(campaign, id))
            : Calibrations.InForce(campaign, name => series.Readings.FirstOrDefault(read => read.Name == name)?.Unit);
        foreach (AppliedLoad load in series.Applied)
        {
            ChannelCalibration? calibration = calibrations.GetValueOrDefault(load.Name);
            if (calibration is not { HasValues: true, Kind: not CalibrationKind.Nominal }
                || !Unit.TryParse(calibration.Unit, load.Dimension, out Unit? unit))
            {
                warnings.Add($"'{load.Name}' is not calibrated as {load.Dimension}, and is not checked.");
                continue;
            }

            IReadOnlyList<CalibrationTerm> terms = calibration.Expand(load.Name).Terms;
            if (terms.FirstOrDefault(term => series.Readings.All(read => read.Name != term.Channel)) is { } absent)
            {
                warnings.Add($"'{load.Name}' is not checked: {series.Origin} has no readings of '{absent.Channel}'.");
                continue;
            }

            IReadOnlyList<double>[] columns = [.. terms.Select(term => series.ReadingsOf(term.Channel).Readings)];
            int[] rows = [.. Enumerable.Range(0, series.Count).Where(row => columns.All(column => double.IsFinite(column[row])))];
            double FromMean(IReadOnlyList<double> column, int row) => column[row] - rows.Average(other => column[other]);
            foreach (int row in rows)
            {
                double[] readings = [.. columns.Select(column => unit.Factor * FromMean(column, row))];
                double value = terms.Zip(readings, (term, reading) => term.Factor * reading).Sum();
                double uncertainty = calibration.Terms.Count > 0
                    ? calibration.UncertaintyFor(readings)
                    : Math.Abs(value) * calibration.RelativeUncertainty;
                yield return new(series, load, calibration, FromMean(load.Values, row), value, uncertainty);
            }
        }
    }

    /// <summary>Null for a channel that the loads say nothing of.</summary>
    private static CheckedLoad? Judge(Campaign campaign, Point[] own, Point[] all, double tolerance, double loadUncertainty)
    {
        static double Span(IEnumerable<Point> points, Func<Point, double> part) => points.GroupBy(point => point.Load)
            .Select(series => series.Max(part) - series.Min(part)).DefaultIfEmpty().Max();

        AppliedLoad load = own[0].Load;
        ChannelCalibration calibration = own[0].Calibration;
        double? StationOf(AppliedLoad one) => CalibrationFiling.Find(campaign, one.Name)?.Station;
        Response? ResponseOf(AppliedLoad one) => CalibrationFiling.Find(campaign, one.Name)?.Response;
        double applied = Span(own, point => point.Applied);
        double error = Span(own, point => point.Value - point.Applied);
        var result = new CheckedLoad(load.Name, load.Dimension.SiSymbol, calibration.Description, applied, error);
        if (applied > MinShare * Span(all.Where(point => ResponseOf(point.Load) == ResponseOf(load)), point => point.Applied))
        {
            double squares = own.Sum(point => point.Applied * point.Applied);
            double ratio = own.Sum(point => point.Value * point.Applied) / squares;
            int freedom = own.Length - own.DistinctBy(point => point.Series).Count() - 1;
            double scatter =
                freedom > 0 ? own.Sum(point => Math.Pow(point.Value - ratio * point.Applied, 2)) / freedom / squares : 0;
            double ofCalibration = own.Sum(point => point.Uncertainty * Math.Abs(point.Applied)) / squares;
            return result with
            {
                Drift = ratio - 1,
                DriftUncertainty = Math.Sqrt(scatter + ofCalibration * ofCalibration + loadUncertainty * loadUncertainty),
                Confirmed = Math.Abs(ratio - 1) <= tolerance,
            };
        }

        // An unloaded bridge of a matrix should show nothing of the loads beside it.
        double beside = Span(
            all.Where(point => point.Load.Dimension == load.Dimension && StationOf(point.Load) == StationOf(load)),
            point => point.Applied);
        return calibration.Kind == CalibrationKind.Matrix && beside > 0
            ? result with { CrossTalk = error / beside, Confirmed = error <= tolerance * beside }
            : null;
    }

    private static string Describe(CheckedLoad channel) => channel.Drift is { } drift
        ? $"'{channel.Name}' has drifted: it reads {Figures.Signed(drift)} off the check load, by {channel.Calibration}. "
            + "Check the set-up, and calibrate it again for the runs since it changed."
        : $"'{channel.Name}' has drifted: without a load of its own it shows {Wording.Percent(channel.CrossTalk ?? 0)} of the "
            + $"load beside it, by {channel.Calibration}. Check the set-up, and calibrate its cut again.";

    private sealed record Point(
        LoadSeries Series, AppliedLoad Load, ChannelCalibration Calibration, double Applied, double Value, double Uncertainty);
}
