using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>Reads the load steps of a bend from tables and from recorded runs.</summary>
internal sealed class BendSources(BendRequest request, Campaign? campaign, IReadOnlyList<BendGauge> gauges, List<string> warnings)
{
    public static bool IsRun(Campaign? campaign, string source) =>
        campaign is not null && !File.Exists(source) && (RunLog.Exists(campaign, source) || RunNumbers.IsList(source));

    public static int Limit(int steps, string origin) => steps <= BendSteps.MaxSteps
        ? steps
        : throw new RefusalException(
            $"{origin} has {steps} load steps; the limit is {BendSteps.MaxSteps}. A table has one row for each weight hung.",
            RefusalKind.OverLimit);

    /// <param name="chosen">Indexes of the request's sources; by default all.</param>
    public IEnumerable<BendSteps> Read(IEnumerable<int>? chosen = null)
    {
        if (request.SetUps.Count > 1 && request.SetUps.Count != request.Sources.Count)
        {
            throw new RefusalException(
                $"There are {request.SetUps.Count} set-ups for {request.Sources.Count} sources. Give one, or one for each.");
        }

        return (chosen ?? Enumerable.Range(0, request.Sources.Count)).SelectMany(i =>
        {
            string source = request.Sources[i];
            BendSetUp? setUp = request.SetUps.Count == 0 ? null : request.SetUps[Math.Min(i, request.SetUps.Count - 1)];
            return IsRun(campaign, source)
                ? RunNumbers.Parse(source).In(campaign!).Select(id => FromRun(RunLog.Open(campaign!, id), setUp))
                : FromTable(TableFile.Read(source, ["load", .. gauges.Select(gauge => gauge.Name)]), setUp);
        });
    }

    private static RefusalException NoSetUp(string origin) =>
        new($"{origin} does not say how the model was held. Give the stations of the supports and the load.")
        {
            Setting = "supports",
        };

    private List<BendSteps> FromTable(Table table, BendSetUp? given)
    {
        warnings.AddRange(table.Warnings);
        if (!table.HasHeader)
        {
            warnings.Add($"{table.Origin} has no header; "
                + $"its columns are taken as load, {string.Join(", ", gauges.Select(gauge => gauge.Name))}.");
        }

        double[] loads = LoadColumn.Read(
            table, table.Require("load", "weight", "force", "mass", "Last", "荷重"), request.LoadUnit, warnings);
        TableColumn?[] places = [table.Find("aft_support"), table.Find("fore_support"), table.Find("load_at")];
        double StationAt(int column, int row, double? otherwise) => places[column] is { } cells && !cells.IsEmpty(row)
            ? Station.Parse(cells.Text(row), cells.Place(row))
            : row > 0 && places[column] is not null
            ? StationAt(column, row - 1, otherwise)
            : otherwise ?? throw NoSetUp(table.Origin);

        bool allNeeded = request.Sources.Count == 1 && request.Gauges.Count > 0;
        var columns = gauges.Select(gauge => (gauge.Name, Column: allNeeded ? table.Require(gauge.Name) : table.Find(gauge.Name)))
            .Where(gauge => gauge.Column is not null).ToList();
        return
        [
            .. Enumerable.Range(0, Limit(table.RowCount, table.Origin))
                .GroupBy(row => new BendSetUp(
                    StationAt(0, row, given?.AftSupport),
                    StationAt(1, row, given?.ForeSupport),
                    StationAt(2, row, given?.LoadAt)))
                .Select(rows => new BendSteps(
                    new(rows.Key.AftSupport, rows.Key.ForeSupport, rows.Key.LoadAt, [.. rows.Select(row => loads[row])])
                    {
                        Arm = given?.Arm,
                    },
                    [.. columns.Select(gauge =>
                        new GaugeReadings(gauge.Name, gauge.Column!.Unit, [.. rows.Select(gauge.Column.Number)]))])
                {
                    Mode = given?.Mode,
                    Origin = Path.GetFileName(table.Origin),
                    PlaceOf = step => table.Place(rows.ElementAt(step)),
                }),
        ];
    }

    private BendSteps FromRun(StoredRun run, BendSetUp? given)
    {
        if (run.SetAside)
        {
            throw new RefusalException(
                $"Run {run.Id} is set aside ({run.SetAsideReason}). Leave it out, or restore it.", RefusalKind.WrongState);
        }

        BendLoading loading = run.Conditions.Bend ?? throw new RefusalException(
            $"Run {run.Id} lists no loads. Record a run of kind bend with its supports, load point and loads.",
            RefusalKind.WrongState);
        if (given is not null)
        {
            double? arm = given.Arm ?? (given.Mode is null or HammerDirection.Torsion ? loading.Arm : null);
            loading = new(given.AftSupport, given.ForeSupport, given.LoadAt, loading.Loads) { Arm = arm };
        }

        if (loading.Loads.Distinct().Count() < 2)
        {
            throw new RefusalException(
                $"Run {run.Id} lists one load only; a calibration needs two or more, such as none and a weight.");
        }

        Recording raw = run.Recording;
        Channel[] channels = [.. raw.Channels.Where(channel => gauges.Any(gauge => gauge.Name == channel.Name))
            .Select(channel => run.Window is { } window ? channel.Within(window) : channel)];
        if (channels.Length == 0)
        {
            throw new RefusalException(
                $"Run {run.Id} has none of the gauges {string.Join(", ", gauges.Select(gauge => gauge.Name))}.");
        }

        TimeSeries[] series = [.. channels.Select(channel => channel.Read())];
        Interval[] plateaus = LoadSteps.Find(series, loading.Loads, $"Run {run.Id}");
        warnings.AddRange(raw.Warnings.Concat(Moved(run, channels)));
        return new(loading, [.. series.Select((gauge, i) => new GaugeReadings(
            gauge.Name, gauge.Unit, [.. plateaus.Select(plateau => Unclipped(gauge, channels[i].Range, plateau, run.Id))]))])
        {
            Mode = given?.Mode ?? run.Conditions.Mode,
            Run = run.Id,
            Origin = $"run {run.Id}",
            PlaceOf = step => $"step {step + 1} of run {run.Id} ({plateaus[step]} s)",
            Simulated = run.Simulated,
        };
    }

    /// <summary>The loads are worked out from today's files, so that a place that was typed wrongly can be put right.</summary>
    private IEnumerable<string> Moved(StoredRun run, Channel[] channels)
    {
        RunSetup then = RunSetup.Of(campaign!, run);
        string[] changes =
        [
            .. from gauge in gauges
               where then.Differences.Count > 0 && channels.Any(channel => channel.Name == gauge.Name)
               let now = GaugePlace.Of(gauge, campaign, request.Length ?? campaign!.Model.Length)
               from change in GaugePlace.In(then.Campaign, gauge.Name).ChangesTo(now, gauge.Name)
               select change,
        ];
        if (changes.Length > 0)
        {
            yield return $"Run {run.Id} was made with {GaugePlace.List(changes)} as is taken here. If a gauge was moved since, "
                + "hang the weights again. If the set-up was only typed wrongly, amend the runs' setup to 'current'.";
        }
    }

    private double Unclipped(TimeSeries gauge, Interval? range, Interval plateau, string run)
    {
        double reading = LoadSteps.Reading(gauge, plateau);
        bool clipped = range is { } limits
            && Math.Min(reading - limits.From, limits.To - reading) < 0.002 * (limits.To - limits.From);
        if (clipped || double.IsNaN(reading))
        {
            warnings.Add($"{gauge.Name} {(clipped ? "clips" : "has a gap")} at {plateau} s of run {run}; that step is left out.");
        }

        return clipped ? double.NaN : reading;
    }
}
