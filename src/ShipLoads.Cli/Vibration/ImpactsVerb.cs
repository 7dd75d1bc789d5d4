using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Cli.Vibration;

internal sealed class ImpactsVerb : SourceVerb
{
    private readonly Option<string> threshold, maxRise, ratio;

    public ImpactsVerb()
        : base("impacts", "Peak, rise time, duration and impulse of each impact on pressure and force panels.",
            "impacts slam.csv --channel p_bow --ratio 60")
    {
        threshold = Option<string>("--threshold", "VALUE", "The least rise that is an impact, in the channel's unit.");
        maxRise = Option<string>("--max-rise", "S", "What rises more slowly is a wave (default 50 ms; 0.3 s in a sea trial).");
        ratio = Option<string>("--ratio", "R", "Ship length over model length, for full-scale values. A run has its campaign's.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        var request = new ImpactsRequest
        {
            Threshold = parsed.GetValue(threshold) is { } least ? Numbers.Parse(least, threshold.Name) : null,
            MaxRise = parsed.Si(maxRise, Dimension.Time),
            Ratio = parsed.GetValue(ratio) is { } given ? Numbers.Parse(given, ratio.Name) : null,
        };
        return ImpactsAnalysis.Analyse(OpenSource(parsed), request);
    }
}
