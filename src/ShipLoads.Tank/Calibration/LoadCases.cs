using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>Load cases that share a zero: the loads that were applied, and what the channels read.</summary>
/// <param name="Applied">By channel, in SI.</param>
/// <param name="Readings">Raw; NaN where there is none.</param>
internal sealed record LoadSeries(
    string Origin, Func<int, string> PlaceOf, IReadOnlyList<AppliedLoad> Applied, IReadOnlyList<GaugeReadings> Readings)
{
    public bool Simulated { get; init; }

    /// <summary>The id of the run that holds them.</summary>
    public string? Run { get; init; }

    /// <summary>m; null unless the applied loads follow from it.</summary>
    public double? ModelLength { get; init; }

    public int Count => Applied[0].Values.Count;

    public AppliedLoad? LoadOf(string channel) => Applied.FirstOrDefault(load => load.Name == channel);

    public GaugeReadings ReadingsOf(string channel) => Readings.FirstOrDefault(read => read.Name == channel)
        ?? throw new RefusalException($"{Origin} has no readings of '{channel}'.", RefusalKind.NotFound);
}

/// <summary>The load that one channel should read, case by case.</summary>
internal sealed record AppliedLoad(string Name, Dimension Dimension, IReadOnlyList<double> Values);

/// <summary>Reads load cases: from tables of applied loads, or from dead weights by statics.</summary>
/// <param name="loaded">The channels whose loads follow from dead weights. Asked only if there are any.</param>
internal sealed partial class LoadCases(
    BendRequest request, Campaign? campaign, Func<IReadOnlyList<ChannelSettings>> loaded, List<string> warnings)
{
    public IReadOnlyList<LoadSeries> Read()
    {
        request.CheckUncertainties();
        var series = new List<LoadSeries>();
        var weighed = new List<int>();
        foreach ((int index, string source) in request.Sources.Index())
        {
            Table? table = BendSources.IsRun(campaign, source) ? null : TableFile.Read(source);
            if (table?.Columns.Any(column => AppliedName().IsMatch(column.Name)) == true)
            {
                series.Add(FromTable(table));
            }
            else if (table is null || request.SetUps.Count > 0 || table.Find("load_at") is not null)
            {
                weighed.Add(index);
            }
            else
            {
                throw new RefusalException(
                    $"{table.Origin} has no applied loads. Give each bridge the columns 'applied NAME [unit]' and 'NAME [unit]', "
                    + "with a row for each load case; or say how its weights were hung.");
            }
        }

        series.AddRange(weighed.Count > 0 || request.Steps.Count > 0 ? FromWeights(weighed) : []);
        return series.Count > 0 ? series : throw new RefusalException("Give a table of load cases, or the ids of bend runs.");
    }

    [GeneratedRegex(@"^applied[\s_:.-]+(.+)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AppliedName();

    private LoadSeries FromTable(Table table)
    {
        warnings.AddRange(table.Warnings);
        BendSources.Limit(table.RowCount, table.Origin);
        AppliedLoad[] applied =
        [
            .. from column in table.Columns
               let match = AppliedName().Match(column.Name)
               where match.Success
               let written = match.Groups[1].Value
               let name = CalibrationFiling.Find(campaign, written)?.Name ?? written
               where request.Gauges.Count == 0
                   || request.Gauges.Any(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
               select LoadOf(table, column, name),
        ];
        if (request.Gauges.Select(gauge => gauge.Name)
            .Except(applied.Select(load => load.Name), StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } absent)
        {
            throw new RefusalException($"{table.Origin} has no column 'applied {absent}'.");
        }

        if (applied.CountBy(load => load.Name).FirstOrDefault(name => name.Value > 1).Key is { } twice)
        {
            throw new RefusalException($"{table.Origin} has two columns 'applied {twice}'. Keep one.");
        }

        GaugeReadings[] readings =
        [
            .. from name in applied.Select(load => load.Name).Union(campaign?.Channels.Select(channel => channel.Name) ?? [])
               let column = table.Find(name)
               where column is not null
               select new GaugeReadings(name, column.Unit, column.Numbers(allowGaps: true)),
        ];
        return new(Path.GetFileName(table.Origin), table.Place, applied, readings);
    }

    private AppliedLoad LoadOf(Table table, TableColumn column, string name)
    {
        string place = $"{table.Origin}, column '{column.Name}'";
        Dimension? measured = CalibrationFiling.Find(campaign, name)?.Response?.GetDimension();
        string symbol = column.Unit ?? throw new RefusalException(
            $"{place} has no unit. Write its header as 'applied {name} [{measured?.SiSymbol ?? "N m"}]'.");

        // A mass stands for its weight, also on an arm.
        Dimension? mass = new[] { Dimension.Mass, Dimension.Mass * Dimension.Length }
            .Where(dimension => Unit.TryParse(symbol, dimension, out _)).Cast<Dimension?>().FirstOrDefault();
        Dimension written = mass ?? Unit.Parse(symbol, measured, place).Dimension;
        Dimension load = mass * Dimension.Acceleration ?? written;
        if (measured is { } wanted && wanted != load)
        {
            throw new RefusalException($"{place} is {load}, but channel '{name}' measures {wanted}.");
        }

        double[] values = column.Si(written, allowGaps: true);
        if (Array.FindIndex(values, double.IsNaN) is int empty and >= 0)
        {
            warnings.Add($"{column.Place(empty)} is empty. Empty cells of applied loads are taken as no load.");
        }

        return new(name, load,
            [.. values.Select(value => double.IsNaN(value) ? 0 : value * (mass is null ? 1 : Physics.StandardGravity))]);
    }

    private List<LoadSeries> FromWeights(List<int> sources)
    {
        if (campaign is null)
        {
            throw new RefusalException("The loads of dead weights follow from what each channel measures, and where.")
            {
                Setting = "campaign",
            };
        }

        IReadOnlyList<ChannelSettings> channels = loaded();
        if (channels.FirstOrDefault(channel => channel.Response?.IsLoad() != true || channel.Station is null) is { } other)
        {
            throw new RefusalException(
                $"Channel '{other.Name}' measures no load at a station, so weights do not say what it reads.");
        }

        IReadOnlyDictionary<string, ChannelCalibration> now = Calibrations.InForce(campaign);
        BendGauge[] inputs = [.. channels
            .SelectMany(
                channel => now.GetValueOrDefault(channel.Name)?.Terms.Select(term => term.Channel).Append(channel.Name) ?? [])
            .Distinct().Select(name => new BendGauge(name))];
        BendSteps[] steps =
        [
            .. new BendSources(request with { Gauges = [] }, campaign, inputs, warnings).Read(sources),
            .. request.Steps.Select(given => given.Checked()),
        ];
        return [.. steps.Select(one =>
        {
            DeadWeightSetUp setUp = one.SetUpOn(campaign.Model.Length);
            AppliedLoad[] applied = [.. channels.Select(channel =>
            {
                double perNewton = setUp.PerNewton(channel.Response!.Value, channel.Station!.Value);
                return new AppliedLoad(
                    channel.Name, channel.Response.Value.GetDimension(),
                        [.. one.Loading.Loads.Select(load => 0 + load * perNewton)]);
            })];
            return new LoadSeries(one.Origin, one.PlaceOf, applied, one.Gauges)
            {
                Run = one.Run,
                ModelLength = GaugePlace.LengthBehind(setUp),
                Simulated = one.Simulated
                    || (request.Steps.Contains(one) && CalibrationFiling.IsSimulated(campaign, channels[0].Name)),
            };
        })];
    }
}
