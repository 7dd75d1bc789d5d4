using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Cli.Recordings;

/// <summary>The options that say what a run is, for recording, importing or amending one.</summary>
internal sealed class ConditionOptions(Command command)
{
    private readonly Option<string> kind = Add<string>(
        command, "--kind", "KIND",
        "regular, irregular, wave-calibration, calm, hammer, decay, bend, zero, trial or other. "
        + "Default: what the options imply.");

    private readonly Option<string> speed = Add<string>(command, "--speed", "V", "The carriage's speed.");
    private readonly Option<string> froude = Add<string>(command, "--fn", "F", "The speed as a Froude number.");
    private readonly Option<string> heading = Add<string>(
        command, "--heading", "DEG", "Where the waves travel: 180 head seas (the default), 90 from starboard.");

    private readonly Option<string> height = Add<string>(
        command, "--wave-height", "H", "Crest to trough; Hm0 of an irregular sea.");
    private readonly Option<string> period = Add<string>(
        command, "--wave-period", "T", "The period; the peak period of an irregular sea.");
    private readonly Option<string> wavelength = Add<string>(
        command, "--wavelength", "RATIO", "The wave's length over the model's, in place of its period.");

    private readonly Option<string> gamma = Add<string>(
        command, "--gamma", "G", "The JONSWAP peak enhancement of an irregular sea.");
    private readonly Option<bool> dry = Add<bool>(command, "--dry", null, "The model is out of the water.");
    private readonly Option<bool> afloat = Add<bool>(command, "--afloat", null, "The model is in the water (the default).");
    private readonly Option<string> loading =
        Add<string>(command, "--loading", "NAME", "A [[loading]] of campaign.toml, or default.");
    private readonly Option<string> mode = Add<string>(
        command, "--mode", "vertical|horizontal|torsion", "The mode that a hammer test is for, or how a bend run is loaded.");

    private readonly Option<string> band = Add<string>(command, "--band", "F0:F1", "Where to seek that mode, in Hz.");
    private readonly Option<string> supports = Add<string>(command, "--supports", "S1,S2", "A bend run's supports, as stations.");
    private readonly Option<string> loadAt = Add<string>(command, "--load-at", "S", "The station at which its weights hang.");
    private readonly Option<string> arm = Add<string>(command, "--arm", "Y", "In torsion, their distance to starboard.");
    private readonly Option<string> loads = Add<string>(
        command, "--loads", "LIST", "Its loads in the order they are hung, such as 0,5kgf,10kgf,5kgf,0.");

    private readonly Option<string> notes = Add<string>(command, "--notes", "TEXT", "Stored with the run.");

    public ConditionsRequest Of(ParseResult parsed) => new()
    {
        Kind = parsed.GetValue(kind) is { } name ? Names.Parse<RunKind>(name, kind.Name) : null,
        Speed = Si(parsed, speed, Dimension.Speed),
        Froude = Plain(parsed, froude),
        Heading = Plain(parsed, heading),
        WaveHeight = Si(parsed, height, Dimension.Length),
        WavePeriod = Si(parsed, period, Dimension.Time),
        Wavelength = Plain(parsed, wavelength),
        PeakEnhancement = Plain(parsed, gamma),
        Dry = parsed.Either(dry, afloat),
        Loading = parsed.GetValue(loading),
        Mode = parsed.GetValue(mode) is { } struck ? Names.Parse<HammerDirection>(struck, mode.Name) : null,
        Band = parsed.GetValue(band) is { } range ? Interval.Parse(range, band.Name) : null,
        Bend = BendOf(parsed) is { } bend ? bend with { Arm = Si(parsed, arm, Dimension.Length) } : null,
        Notes = parsed.GetValue(notes),
    };

    private static Option<T> Add<T>(Command command, string name, string? helpName, string description)
    {
        var option = new Option<T>(name) { HelpName = helpName, Description = description };
        command.Add(option);
        return option;
    }

    private static double? Si(ParseResult parsed, Option<string> option, Dimension dimension) =>
        parsed.GetValue(option) is { } text ? Quantity.ParseSi(text, dimension, option.Name) : null;

    private static double? Plain(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Numbers.Parse(text, option.Name) : null;

    private BendLoading? BendOf(ParseResult parsed)
    {
        double[]? stations =
            parsed.GetValue(supports)?.Split(',').Select(text => Station.Parse(text, supports.Name)).Order().ToArray();
        return (stations, parsed.GetValue(loadAt), parsed.GetValue(loads)) switch
        {
            (null, null, null) when parsed.GetValue(arm) is null => null,
            ([double aft, double fore], { } at, { } list) => new(
                aft,
                fore,
                Station.Parse(at, loadAt.Name),
                Numbers.ParseList(list, loads.Name, load => Quantity.ParseLoad(load, loads.Name))),
            _ => throw new RefusalException("A bend run needs all of --supports S1,S2, --load-at S and --loads LIST."),
        };
    }
}
