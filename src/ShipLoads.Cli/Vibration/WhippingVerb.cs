using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Cli.Vibration;

internal sealed class WhippingVerb : SourceVerb
{
    private readonly Option<string> cutoff;
    private readonly Option<string> separation;
    private readonly Option<string> output;
    private readonly Option<string> threshold;
    private readonly Option<string> slope;
    private readonly Option<string> fatigueClass;
    private readonly Option<string> stressFactor;
    private readonly Option<string> gate;

    public WhippingVerb()
        : base("whipping", "Split loads into wave part and whipping; list slams, extremes and fatigue. Several runs are pooled.",
            "whipping run.csv --out parts.csv")
    {
        cutoff = Option<string>("--cutoff", "HZ", "Where to split. By default from the hammer test, or else from the spectrum.");
        separation = Option<string>(
            "--separation", "fft|ringing", "Split at the cut-off (default), or by the ringing fitted after each slam.");
        output = Output("--out", "FILE.csv", "Also write the total, the wave part and the whipping.");
        threshold =
            Option<string>("--slam-threshold", "VALUE", "The least rise of the whipping that is a slam, in the channel's unit.");
        slope = Option<string>("--sn-slope", "M", "The S-N curve's slope (default 3).");
        fatigueClass = Option<string>("--fatigue-class", "MPA", "The stress range borne two million times (default 90).");
        stressFactor =
            Option<string>("--stress-factor", "MPA", "Stress at the detail for one unit of the channel, to get Miner's sum.");
        gate = Option<string>("--rainflow-gate", "SHARE", "Pass over reversals under this share of the range (default 0.02).");
    }

    protected override IResult Run(ParseResult parsed)
    {
        var usual = new WhippingRequest();
        var request = new WhippingRequest
        {
            Cutoff = parsed.GetValue(cutoff) is { } text ? Quantity.ParseSi(text, Dimension.Frequency, "--cutoff") : null,
            Separation = WhippingRequest.ParseSeparation(parsed.GetValue(separation)),
            SlamThreshold = Number(threshold),
            SnSlope = Number(slope) ?? usual.SnSlope,
            FatigueClass = Number(fatigueClass) ?? usual.FatigueClass,
            StressFactor = Number(stressFactor),
            RainflowGate = Number(gate) ?? usual.RainflowGate,
        };
        WhippingResult result = PooledWhipping.Analyse(RequestOf(parsed), request);
        parsed.WarnIgnored(
            result.Channels.All(channel => channel.Fatigue.Damage is null), "where the stress is not known", fatigueClass);
        if (parsed.GetValue(output) is { } path)
        {
            WhippingAnalysis.Write(result, path);
        }

        return result;

        double? Number(Option<string> option) => parsed.GetValue(option) is { } given ? Numbers.Parse(given, option.Name) : null;
    }
}
