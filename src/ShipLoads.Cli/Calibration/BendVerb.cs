using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Calibration;

internal sealed class BendVerb : CalibrateVerb
{
    private readonly Argument<string[]> sources;
    private readonly SetUpOptions setUps;
    private readonly Option<string[]> gauges, distances;
    private readonly Option<string> length, loadUnit, tracking, loadUncertainty, positionUncertainty;

    public BendVerb()
        : base(
            "bend",
            "Get each gauge's moment factor from weights that bend or twist the model.",
            "calibrate bend bend.csv --length 4.5 --supports 3,8 --load-at 5.5 --gauge mid=5.5 --gauge fore=7.5")
    {
        sources = Argument<string[]>(
            "SOURCE", "Tables with a load column and one for each gauge, or ids of bend runs. They are pooled.");
        sources.Arity = ArgumentArity.ZeroOrMore;
        length = Option<string>("--length", "L", "The model's length between perpendiculars, m; by default the campaign's.");
        setUps = new(this);
        gauges = Option<string[]>("--gauge", "NAME=STATION", "A gauge's column and station; by default the campaign's gauges.");
        gauges.AllowMultipleArgumentsPerToken = true;
        distances = Option<string[]>(
            "--distance", "[NAME=]Y", "Distance from the neutral axis, m, of one gauge or all: gives the as-built EI.");
        loadUnit = Option<string>("--load-unit", "UNIT", "Of a load column that names none: N, kgf, kg.");
        tracking = Option<string>(
            "--tracking", "RATIO", "Measured over true strain, for the as-built EI; by default the campaign's.");
        loadUncertainty = Option<string>("--load-uncertainty", "U", "The weights' standard uncertainty, as 0.1%.");
        positionUncertainty = Option<string>(
            "--position-uncertainty", "U", "That of the places of supports, load and gauges, as 1mm.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        // A table named after the last gauge has been taken for one more gauge.
        ILookup<bool, string> named = (parsed.GetValue(gauges) ?? []).ToLookup(File.Exists);
        string[] given = [.. parsed.GetValue(sources) ?? [], .. named[true]];
        parsed.WarnIgnored(!given.Any(File.Exists), "without a table", loadUnit);
        return BendCalibration.Of(Filed(
            new BendRequest
            {
                Sources = given,
                SetUps = setUps.Of(parsed),
                Length = parsed.Si(length, Dimension.Length),
                Gauges = Gauges([.. named[false].SelectMany(Listed)], [.. (parsed.GetValue(distances) ?? []).SelectMany(Listed)]),
                LoadUnit = parsed.GetValue(loadUnit),
                Tracking = parsed.Si(tracking),
                LoadUncertainty = parsed.Si(loadUncertainty) ?? 0,
                PositionUncertainty = parsed.Si(positionUncertainty, Dimension.Length) ?? 0,
            },
            parsed));
    }

    private static string[] Listed(string text) =>
        text.Split(',').All(part => part.Contains('=', StringComparison.Ordinal)) ? text.Split(',') : [text];

    private static (string Name, string? Value) Split(string text) =>
        text.LastIndexOf('=') is int sign and >= 0 ? (text[..sign].Trim(), text[(sign + 1)..]) : (text.Trim(), null);

    private static BendGauge[] Gauges(string[] named, string[] distances)
    {
        (string Name, string? Station)[] gauges = [.. named.Select(Split)];
        var distanceOf = new Dictionary<string, double?>();
        foreach (string text in distances)
        {
            // A distance without a name is every gauge's.
            (string name, string value) = Split(text) is (string one, string own) ? (one, own) : ("", text);
            distanceOf[name] = gauges.Any(gauge => name.Length == 0 || gauge.Name == name)
                ? Quantity.ParseSi(value, Dimension.Length, "--distance")
                : throw new RefusalException($"--distance {text}: name its gauge with --gauge too.");
        }

        return [.. gauges.Select(gauge => new BendGauge(
            gauge.Name,
            gauge.Station is null ? null : Station.Parse(gauge.Station, $"--gauge {gauge.Name}"),
            distanceOf.GetValueOrDefault(gauge.Name) ?? distanceOf.GetValueOrDefault("")))];
    }
}
