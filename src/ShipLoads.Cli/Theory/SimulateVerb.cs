using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Cli.Theory;

internal sealed class SimulateVerb : Verb
{
    private readonly Argument<string> ship;
    private readonly Option<string> fn, heading, height, period, gamma, seconds, stations, momentAxis, output;
    private readonly Option<string> twoNode, logDecrement;
    private readonly Option<int?> seed, refine;
    private readonly MethodOptions method;
    private readonly Option<bool> rigid;

    public SimulateVerb()
        : base(
            "simulate",
            "Hogging, sagging, slamming and whipping in steep waves, in the time domain.",
            "simulate ship.toml --fn 0.2 --heading 180 --wave-height 8 --wave-period 10.5 --stations 2.5,5,7.5 --out record.csv",
            analysis: true)
    {
        ship = Argument<string>("SHIP.toml", "The ship's particulars, offsets up to the deck, and weights.");
        fn = Option<string>("--fn", "F", "The Froude number. Default: 0.");
        heading = Option<string>("--heading", "DEG", "180 is head seas (the default), 90 from starboard.");
        height = Option<string>("--wave-height", "H", "Crest to trough; Hm0 of an irregular sea.", required: true);
        period = Option<string>("--wave-period", "T", "The period; the peak period of an irregular sea.", required: true);
        gamma = Option<string>("--gamma", "G", "Makes the sea irregular, with this JONSWAP peak enhancement (1: ISSC).");
        seconds = Option<string>("--seconds", "N", "The record's length. Default: until steady, or 200 peak periods.");
        seed = Option<int?>("--seed", "S", "Picks the irregular sea's phases. Default: 1.");
        stations = Option<string>("--stations", "LIST", "Where loads are wanted: 0 is the AP, 10 the FP. Default: 5.");
        method = new(this, "The linear part. Default: panel up to Fn 0.1, and stf above.");
        momentAxis = Option<string>(
            "--moment-axis", "Z", "Take vbm, with longitudinal forces, about Z m above the baseline, 'waterline' or 'neutral'.");
        rigid = Flag("--rigid", "Leave out the girder's modes.");
        twoNode = Option<string>("--two-node-frequency", "HZ", "As measured afloat, at the ship's scale.");
        logDecrement = Option<string>("--log-decrement", "D", "As measured afloat.");
        refine = Option<int?>("--refine", "N", "Divide the time step by N, to check that the result has converged.");
        output = Output("--out", "FILE.csv", "Write the record, which rao, whipping and irregular can read.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        Ship floating = ShipFile.Read(parsed.GetRequiredValue(ship));
        var request = new SimulationRequest(parsed.Si(height, Dimension.Length)!.Value, parsed.Si(period, Dimension.Time)!.Value)
        {
            Fn = parsed.Si(fn) ?? 0,
            Heading = parsed.Degrees(heading) ?? 180,
            Gamma = parsed.Si(gamma),
            Seconds = parsed.Si(seconds, Dimension.Time),
            Seed = parsed.GetValue(seed),
            Stations = StationList.Parse(parsed.GetValue(stations) ?? "5", stations.Name),
            Method = method.Method(parsed),
            Panels = method.Panels(parsed),
            MomentAxis = parsed.GetValue(momentAxis) switch
            {
                "waterline" => floating.Draught,
                "neutral" => floating.NeutralAxis
                    ?? throw new RefusalException($"{momentAxis.Name} neutral: the ship file has no neutral_axis."),
                _ => parsed.Si(momentAxis, Dimension.Length),
            },
            Rigid = parsed.GetValue(rigid),
            TwoNodeFrequency = parsed.Si(twoNode, Dimension.Frequency),
            LogDecrement = parsed.Si(logDecrement),
            Refine = parsed.GetValue(refine) ?? 1,
            Out = parsed.GetValue(output),
        };
        using var status = new StatusLine();
        using var stop = new StopSignal();
        return SimulationAnalysis.Run(floating, request, status, stop.Token);
    }
}
