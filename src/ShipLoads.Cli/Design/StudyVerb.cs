using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Cli.Theory;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;

namespace ShipLoads.Cli.Design;

/// <summary>A command about a ship at sea. A subclass adds the groups of options that it takes.</summary>
internal abstract class StudyVerb : Verb
{
    private const double UsualJonswapGamma = 3.3;
    private readonly Argument<string> ship;
    private readonly Option<string> campaign, loading, fn, momentAxis, spectrum, gamma;
    private readonly MethodOptions method;
    private readonly Option<bool> measured, longCrested;
    private readonly List<Option> ofSeas = [];

    protected StudyVerb(string name, string description, string example, string panelsName = "--panels")
        : base(name, description, example, analysis: true)
    {
        ship = Argument<string>("SHIP.toml", "The ship; or name a campaign, for its ship.");
        ship.Arity = ArgumentArity.ZeroOrOne;
        campaign = Option<string>(
            "--campaign", "DIR", "The campaign whose ship or measurements are used; by default the current folder.");
        loading = LoadingOption();
        fn = Option<string>("--fn", "F", "The Froude number; by default 0.");
        method = new(this, panelsName: panelsName);
        momentAxis = Option<string>(
            "--moment-axis", "Z", "Take moments about this height, m, those of longitudinal forces included.");
        measured = Flag(
            "--measured", "Correct theory by the campaign's regular-wave runs, and take whipping from its irregular ones.");
        spectrum = Option<string>("--spectrum", "issc|jonswap", "By default issc.");
        gamma = Option<string>("--gamma", "G", "The JONSWAP peak enhancement; by default 3.3.");
        longCrested = Flag("--long-crested", "No spreading; otherwise it is cos^2.");
        ofSeas.AddRange([spectrum, gamma, longCrested]);
    }

    private enum Spectrum
    {
        Issc,
        Jonswap,
    }

    /// <summary>The options that only a computed response takes.</summary>
    protected Option[] TheoryOptions => [fn, .. method.All, momentAxis];

    /// <summary>The options that describe the seas.</summary>
    protected IReadOnlyList<Option> SeaOptions => ofSeas;

    protected bool NamesShip(ParseResult parsed) =>
        parsed.GetValue(ship) is not null || (parsed.GetValue(campaign) ?? parsed.GetValue(loading)) is not null
        || parsed.GetValue(measured);

    protected bool LongCrested(ParseResult parsed) => parsed.GetValue(longCrested);

    protected double Gamma(ParseResult parsed) => (parsed.Choice<Spectrum>(spectrum), parsed.Si(gamma)) switch
    {
        (Spectrum.Issc, not (null or 1)) => throw new RefusalException("--gamma belongs to --spectrum jonswap."),
        (Spectrum.Jonswap, null) => UsualJonswapGamma,
        (_, var given) => given ?? 1,
    };

    protected ShipStudy Study(ParseResult parsed)
    {
        parsed.WarnIgnored(
            parsed.GetValue(ship) is not null && !parsed.GetValue(measured), "beside a ship file, without --measured", campaign);
        return new()
        {
            Ship = parsed.GetValue(ship),
            Campaign = parsed.GetValue(campaign),
            Loading = parsed.GetValue(loading),
            Fn = parsed.Si(fn),
            Method = method.Read(parsed).Method,
            Panels = method.Panels(parsed),
            MomentAxis = parsed.Si(momentAxis, Dimension.Length),
            Measured = parsed.GetValue(measured),
        };
    }

    /// <summary>Adds the options that choose responses and their source, and returns what reads them.</summary>
    protected Func<ParseResult, (ShipStudy Study, ResponseChoice Choice)> ResponseOptions()
    {
        Option<string> responses = Option<string>(
            "--response", "LIST", "vbm (the default), vsf, pitch, acceleration-z, pressure...; or loads, or motions.");
        Option<string> stations = Option<string>(
            "--station", "LIST", "By default 5; 0:10:1 gives the distribution along the hull.");
        stations.Aliases.Add("--stations");
        Option<string> y = Option<string>(
            "--y", "Y", "A point's distance to port, m; by default the centreline, or for pressure the starboard side.");
        Option<string> z = Option<string>(
            "--z", "Z", "Its height above the baseline, m; by default KG, or for pressure the waterline.");
        Option<string> table = Option<string>(
            "--rao",
            "FILE.csv",
            "Responses in the columns that predict writes, in place of theory. Moments are over rho g L^2 B a.");
        Option<string> roll = Option<string>(
            "--roll-wave-height", "H", "The wave height, m, in which a quadratic roll damping is linearised.");
        return parsed =>
        {
            var choice = new ResponseChoice
            {
                Responses = ResponseChoice.Parse(parsed.GetValue(responses)?.Split(',') ?? [], responses.Name),
                Stations = parsed.Stations(stations),
                Y = parsed.Si(y, Dimension.Length),
                Z = parsed.Si(z, Dimension.Length),
            };
            parsed.WarnIgnored(parsed.Has(table), "for the responses of --rao", [.. method.All, momentAxis, roll]);
            parsed.WarnIgnored(
                choice.Responses.All(response => response.IsMotion() || response.IsLoad()), "for motions and loads", y, z);
            parsed.WarnIgnored(
                choice.Responses.Count > 0 && choice.Responses.All(response => response.IsMotion()), "for motions", stations);
            ShipStudy study = Study(parsed) with
            {
                Table = TableIn(parsed.GetValue(table)),
                RollWaveHeight = parsed.Si(roll, Dimension.Length),
            };
            return (study, choice);
        };
    }

    /// <summary>A name before the file, as compare takes it, is allowed.</summary>
    private static string? TableIn(string? text) => text?.Contains('=') is true ? NamedTable.Parse(text).Path : text;

    /// <summary>Adds the options that describe the seas of a life, and returns what reads them.</summary>
    protected Func<ParseResult, ClimateChoice> ClimateOptions()
    {
        Option<string> scatter = Option<string>(
            "--scatter", "FILE", "A scatter diagram; by default the North Atlantic of IACS Rec. 34.");
        Option<string> period = Option<string>(
            "--scatter-period", "tz|t1|tp", "Which period that file gives, where it does not say.");
        Option<string> heading = Option<string>(
            "--heading", "DEG|all", "One mean heading, 180 for head seas; by default all alike.");
        Option<bool> byCycles = Flag("--by-cycles", "Weight each sea state also by how many response cycles it brings.");
        ofSeas.AddRange([scatter, period, heading, byCycles]);
        return parsed =>
        {
            parsed.WarnIgnored(!parsed.Has(scatter), "without --scatter", period);
            return new()
            {
                Scatter = parsed.GetValue(scatter),
                ScatterPeriod = parsed.GetValue(period)?.ToLowerInvariant() switch
                {
                    "tz" => WavePeriodKind.ZeroCrossing,
                    "t1" => WavePeriodKind.Mean,
                    "tp" => WavePeriodKind.Peak,
                    _ => parsed.Choice<WavePeriodKind>(period),
                },
                PeakEnhancement = Gamma(parsed),
                LongCrested = LongCrested(parsed),
                Heading = parsed.GetValue(heading) == "all" ? null : parsed.Degrees(heading),
                ByCycles = parsed.GetValue(byCycles),
            };
        };
    }
}
