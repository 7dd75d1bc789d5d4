using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Cli.Theory;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;

namespace ShipLoads.Cli.Responses;

/// <summary>A command that is told what a trial's channels mean.</summary>
internal abstract class TrialVerb : SourceVerb
{
    private readonly Option<string[]> gauges;
    private readonly Option<string> modulus, young, unit, wave, scale;
    private readonly Option<bool> buoy, spread;
    private readonly MethodOptions method;

    protected TrialVerb(string name, string description, string example)
        : base(name, description, example)
    {
        gauges = Option<string[]>(
            "--gauge",
            "NAME=STATION[:MODULUS]",
            "A channel of stress, strain or moment, and where it is. Repeat it for several.");
        modulus = Option<string>(
            "--section-modulus",
            "M3",
            "For gauges without their own; negative below the neutral axis. Near midship, the ship file's by default.");
        young = Option<string>("--youngs-modulus", "PA", "For strain (default 206 GPa).");
        unit = Option<string>("--unit", "UNIT", "The gauges' unit, where the file gives none.");
        wave = Option<string>("--wave", "NAME", "A channel of wave elevation, measured from the ship.");
        buoy = Flag("--buoy", "The wave was measured at a fixed point.");
        spread = Flag("--short-crested", "Spread the sea as cos² in the theory.");
        scale = Option<string>("--scale", "ship|model|non-dimensional", "Of the tables and plots; the JSON is at full scale.");
        method = new(this);
    }

    protected Scale ScaleOf(ParseResult parsed) => parsed.Choice<Scale>(scale) ?? Scale.Ship;

    protected TheoryOptions TheoryOf(ParseResult parsed) => method.Read(parsed);

    protected void WarnOfChannels(ParseResult parsed) =>
        parsed.WarnIgnored(true, "for a trial, whose channels --gauge and --wave name", ChannelOption);

    /// <summary>What the options say, over what is already known.</summary>
    protected TrialSetup SetupOf(ParseResult parsed, TrialSetup known)
    {
        parsed.WarnIgnored((parsed.GetValue(wave) ?? known.Wave) is null, "without --wave", buoy);
        return known with
        {
            Gauges = parsed.GetValue(gauges) is { Length: > 0 } named ? [.. named.Select(GaugeOf)] : known.Gauges,
            SectionModulus = parsed.Si(modulus, Dimension.Volume) ?? known.SectionModulus,
            YoungsModulus = parsed.Si(young, Dimension.Pressure) ?? known.YoungsModulus,
            Unit = parsed.GetValue(unit) ?? known.Unit,
            Wave = parsed.GetValue(wave) ?? known.Wave,
            WaveFixed = parsed.Has(buoy) ? parsed.GetValue(buoy) : known.WaveFixed,
            ShortCrested = parsed.Has(spread) ? parsed.GetValue(spread) : known.ShortCrested,
        };
    }

    private static TrialGauge GaugeOf(string text)
    {
        int equals = text.LastIndexOf('=');
        return equals > 0 && text[(equals + 1)..].Split(':') is { Length: <= 2 } place
            ? new(
                text[..equals],
                Station.Parse(place[0], "--gauge"),
                place is [_, var size] ? Quantity.ParseSi(size, Dimension.Volume, "--gauge") : null)
            : throw new RefusalException(
                $"--gauge: write '{text}' as NAME=STATION or NAME=STATION:MODULUS, such as deck=5:14.2.");
    }
}
