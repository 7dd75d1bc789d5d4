using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Cli.Recordings;

/// <summary>The options that say what a run is, for recording, importing or amending one.</summary>
internal sealed class ConditionOptions(Command command)
{
    private readonly Option<string> kind = command.AddOption<string>(
        "--kind", "KIND",
        "regular, irregular, wave-calibration, calm, hammer, decay, bend, zero, trial or other. "
        + "Default: what the options imply.");

    private readonly Option<string> speed = command.AddOption<string>("--speed", "V", "The carriage's speed.");
    private readonly Option<string> froude = command.AddOption<string>("--fn", "F", "The speed as a Froude number.");
    private readonly Option<string> heading = command.AddOption<string>(
        "--heading", "DEG", "Where the waves travel: 180 head seas (the default), 90 from starboard.");

    private readonly Option<string> height = command.AddOption<string>(
        "--wave-height", "H", "Crest to trough; Hm0 of an irregular sea.");
    private readonly Option<string> period = command.AddOption<string>(
        "--wave-period", "T", "The period; the peak period of an irregular sea.");
    private readonly Option<string> wavelength = command.AddOption<string>(
        "--wavelength", "RATIO", "The wave's length over the model's, in place of its period.");

    private readonly Option<string> gamma = command.AddOption<string>(
        "--gamma", "G", "The JONSWAP peak enhancement of an irregular sea.");
    private readonly Option<bool> dry = command.AddOption<bool>("--dry", null, "The model is out of the water.");
    private readonly Option<bool> afloat = command.AddOption<bool>("--afloat", null, "The model is in the water (the default).");
    private readonly Option<string> loading =
        command.AddOption<string>("--loading", "NAME", "A [[loading]] of campaign.toml, or default.");
    private readonly Option<string> mode = command.AddOption<string>(
        "--mode", "vertical|horizontal|torsion", "The mode that a hammer test is for, or how a bend run is loaded.");

    private readonly Option<string> band = command.AddOption<string>("--band", "F0:F1", "Where to seek that mode, in Hz.");
    private readonly Option<string> supports =
        command.AddOption<string>("--supports", "S1,S2", "A bend run's supports, as stations.");
    private readonly Option<string> loadAt =
        command.AddOption<string>("--load-at", "S", "The station at which its weights hang.");
    private readonly Option<string> arm = command.AddOption<string>("--arm", "Y", "In torsion, their distance to starboard.");
    private readonly Option<string> loads = command.AddOption<string>(
        "--loads", "LIST", "Its loads in the order they are hung, such as 0,5kgf,10kgf,5kgf,0.");

    private readonly Option<string> notes = command.AddOption<string>("--notes", "TEXT", "Stored with the run.");

    public ConditionsRequest Of(ParseResult parsed) => new()
    {
        Kind = parsed.Choice<RunKind>(kind),
        Speed = parsed.Si(speed, Dimension.Speed),
        Froude = Plain(parsed, froude),
        Heading = Plain(parsed, heading),
        WaveHeight = parsed.Si(height, Dimension.Length),
        WavePeriod = parsed.Si(period, Dimension.Time),
        Wavelength = Plain(parsed, wavelength),
        PeakEnhancement = Plain(parsed, gamma),
        Dry = parsed.Either(dry, afloat),
        Loading = parsed.GetValue(loading),
        Mode = parsed.Choice<HammerDirection>(mode),
        Band = parsed.GetValue(band) is { } range ? Interval.Parse(range, band.Name) : null,
        Bend = BendOf(parsed) is { } bend ? bend with { Arm = parsed.Si(arm, Dimension.Length) } : null,
        Notes = parsed.GetValue(notes),
    };

    /// <summary>Of the conditions that are stored, and that no analysis of this kind of run reads.</summary>
    public void WarnIgnored(ParseResult parsed, RunKind resolved)
    {
        string why = $"in the analyses of a run of the kind {Names.Of(resolved)}";
        bool inWaves =
            resolved is RunKind.Regular or RunKind.Irregular or RunKind.WaveCalibration or RunKind.Trial or RunKind.Other;
        parsed.WarnIgnored(!inWaves, why, height, period, wavelength, gamma);
        parsed.WarnIgnored(resolved == RunKind.Regular, why, gamma);
        parsed.WarnIgnored(resolved != RunKind.Bend, why, supports, loadAt, loads, arm);
    }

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
                QuantityList.Parse(list, loads.Name, load => Quantity.ParseLoad(load, loads.Name))),
            _ => throw new RefusalException("A bend run needs all of --supports S1,S2, --load-at S and --loads LIST."),
        };
    }
}
