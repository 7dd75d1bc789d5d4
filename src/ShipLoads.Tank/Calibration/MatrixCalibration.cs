using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>The bridges of one cut calibrated together, so that each channel reads its own load without cross-talk.</summary>
internal static class MatrixCalibration
{
    /// <summary>A cut has six loads; the rest is room for a balance with more.</summary>
    private const int MaxBridges = 12;

    /// <summary>The uncertainty's growth that goes with a correlation of 0.94 between two loads.</summary>
    private const double MaxInflation = 3;

    /// <summary>Of a bridge's span; as for a single line.</summary>
    private const double MaxResidual = 0.02;

    /// <summary>A real bridge reads some per cent of other loads. This much suggests that two were exchanged.</summary>
    private const double SuspectShare = 1;

    /// <param name="station">Of the cut, for dead weights where no bridge is named; needless if one cut has several.</param>
    public static MatrixResult Fit(BendRequest request, double? station = null)
    {
        Campaign? campaign = request.Campaign is { } folder ? Campaign.Open(folder) : null;
        var warnings = new List<string>();
        IReadOnlyList<LoadSeries> series =
            new LoadCases(request, campaign, () => Cut(request, campaign!, station), warnings).Read();
        AppliedLoad[] loads = [.. series.SelectMany(one => one.Applied).DistinctBy(load => load.Name)];
        if (loads.Length > MaxBridges)
        {
            throw new RefusalException(
                $"A matrix may have {MaxBridges} bridges; these are {loads.Length}.", RefusalKind.OverLimit);
        }

        string[] names = [.. loads.Select(load => load.Name)];
        var ofCampaign = new ReadingUnits(campaign, request);
        string?[] units = [.. loads.Select(load =>
            series.Select(one => one.ReadingsOf(load.Name).Unit).FirstOrDefault(unit => unit is not null)
            ?? ofCampaign.Of(load.Name, load.Dimension.SiSymbol))];
        var places = new List<string>();
        LoadCase[][] cases = [.. series.Select(one => CasesOf(one, loads, units, places, warnings)).Where(one => one.Length > 0)];
        var fit = MatrixFit.Fit(names, cases, request.LoadUncertainty);
        LoadCase[] all = [.. cases.SelectMany(one => one)];
        double[] ranges = [.. names.Select((_, j) => all.Max(row => Math.Abs(row.Applied[j])))];
        MatrixBridge[] bridges = [.. loads.Select((load, k) => BridgeOf(fit, k, load, units[k], ranges))];
        var result = new MatrixResult(bridges, all.Length, fit.DegreesOfFreedom)
        {
            Origin = string.Join(", ", series.Select(one => one.Origin).Distinct()),
            Simulated = series.Any(one => one.Simulated),
            ScatterOnly = request.LoadUncertainty == 0,
            Warnings = [.. warnings, .. Warn(fit, bridges, ranges, places)],
        };
        CalibrationEntry[] entries = [.. bridges.Select((bridge, k) =>
            new CalibrationEntry(bridge.Name, bridge.Factor, bridge.FactorUncertainty / Math.Abs(bridge.Factor))
            {
                Unit = bridge.Unit,
                ReadingUnit = bridge.ReadingUnit,
                ReadingAtZero = bridge.ReadingAtZero,
                Place = GaugePlace.Of(CalibrationFiling.Find(campaign, bridge.Name), series.Max(one => one.ModelLength)),
            })];
        return CalibrationFiling.File(result, request, campaign, CalibrationKind.Matrix, entries, fit.Matrix);
    }

    private static ChannelSettings[] Cut(BendRequest request, Campaign campaign, double? station)
    {
        if (request.Gauges.Count > 0)
        {
            return [.. request.ChannelsIn(campaign, _ => false)];
        }

        // Stations are typed to a few decimals, such as 3.333 for a third.
        var cuts = campaign.Channels
            .Where(channel =>
                channel is { Kind: SensorKind.Response, Sum: null, Station: not null } && channel.Response!.Value.IsLoad())
            .GroupBy(channel => Math.Round(channel.Station!.Value, 2))
            .Where(cut => station is { } wanted ? Math.Abs(cut.Key - wanted) < 0.02 : cut.Count() > 1).ToList();
        return cuts switch
        {
            [var only] => [.. only],
            [] => throw new RefusalException(
                $"No cut{(station is { } at ? $" at station {Numbers.Show(at)}" : "")} has channels that measure its loads.")
            { Setting = "channel" },
            _ => throw new RefusalException(
                "A matrix is of one cut, and there are bridges at stations "
                    + $"{string.Join(", ", cuts.Select(cut => Numbers.Show(cut.Key)))}.")
            { Setting = "station" },
        };
    }

    private static LoadCase[] CasesOf(
        LoadSeries series, AppliedLoad[] loads, string?[] units, List<string> places, List<string> warnings)
    {
        IReadOnlyList<double>[] applied =
            [.. loads.Select(load => series.LoadOf(load.Name) is { } own && own.Dimension == load.Dimension
            ? own.Values
            : throw new RefusalException($"{series.Origin} has no column 'applied {load.Name}' that is {load.Dimension}."))];
        double[][] readings = [.. loads.Select((load, k) =>
        {
            GaugeReadings read = series.ReadingsOf(load.Name);
            double conversion = CalibrationChain.Conversion(read.Unit, units[k]) ?? throw new RefusalException(
                $"{series.Origin} has {load.Name} in {read.Unit}, but another source has it in {units[k]}.");
            return read.Readings.Any(double.IsFinite) || series.Run is not null
                ? read.Readings.Select(reading => conversion * reading).ToArray()
                : throw new RefusalException($"{series.Origin} has no readings of '{load.Name}'.");
        })];
        ILookup<bool, int> whole =
            Enumerable.Range(0, series.Count).ToLookup(row => readings.All(one => double.IsFinite(one[row])));
        warnings.AddRange(whole[false].Take(5).Select(row => $"{series.PlaceOf(row)} lacks a reading, and is left out."));
        places.AddRange(whole[true].Select(series.PlaceOf));
        return [.. whole[true].Select(
            row => new LoadCase([.. applied.Select(one => one[row])], [.. readings.Select(one => one[row])]))];
    }

    private static MatrixBridge BridgeOf(MatrixFit fit, int k, AppliedLoad load, string? readingUnit, double[] ranges)
    {
        double[] row = fit.Matrix.Sensitivity[k];
        double uncertainty = fit.Matrix.UncertaintyOf(k, k);
        if (Math.Abs(row[k]) * ranges[k] <= 1e-6 * fit.Spans[k] || Math.Abs(row[k]) <= 3 * uncertainty)
        {
            throw new RefusalException(
                $"The bridge {load.Name} does not follow its own load, only others. Check its wiring, and the columns.");
        }

        return new(load.Name, load.Dimension.SiSymbol, readingUnit, 1 / row[k], uncertainty / (row[k] * row[k]))
        {
            ReadingAtZero = fit.ReadingsAtZero[k],
            Sensitivities = row,
            SensitivityUncertainties = [.. row.Select((_, j) => fit.Matrix.UncertaintyOf(k, j))],
            CrossTalk = [.. row.Select(sensitivity => sensitivity / row[k])],
            Inflation = fit.Inflation[k],
            Residuals = [.. fit.Residuals.Select(residuals => residuals[k] / fit.Spans[k])],
        };
    }

    private static IEnumerable<string> Warn(MatrixFit fit, MatrixBridge[] bridges, double[] ranges, List<string> places)
    {
        if (fit.DegreesOfFreedom == 0)
        {
            yield return "No load case is to spare, so a scatter of 1 % of each bridge's span is assumed"
                + (fit.FromZero ? ", and the readings are taken as changes from zero" : "")
                + ". Apply each load at several levels, and read once without load.";
        }

        if (bridges.Where(bridge => bridge.Inflation > MaxInflation).ToList() is [_, ..] tied)
        {
            yield return "The load cases hardly separate "
                + $"{string.Join(" and ", tied.Select(bridge => bridge.Name))}: these loads "
                + "nearly always change together, which makes the matrix "
                + $"{Numbers.Show(tied.Max(bridge => bridge.Inflation), 2)} "
                + $"times as uncertain (more than {MaxInflation} is warned of). Add cases that apply one without the others.";
        }

        foreach ((int k, MatrixBridge bridge) in bridges.Index())
        {
            (int row, double residual) = bridge.Residuals.Index().MaxBy(one => Math.Abs(one.Item));
            if (Math.Abs(residual) > MaxResidual)
            {
                yield return $"{bridge.Name}: {places[row]} is {Wording.Percent(Math.Abs(residual))} of the span "
                    + "off the fit, and distorts the matrix. Check its loads, and look for clipping or friction.";
            }

            if (bridges.Where((other, j) => j != k && other.Unit == bridge.Unit && Math.Abs(bridge.CrossTalk[j]) > SuspectShare
                && Math.Abs(bridge.CrossTalk[j]) * ranges[j] > ranges[k]).FirstOrDefault() is { } stronger)
            {
                yield return $"The bridge {bridge.Name} reads more of the load of {stronger.Name} than of its own. "
                    + "Check that their wires or columns are not exchanged.";
            }
        }
    }
}
