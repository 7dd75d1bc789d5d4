using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Cli.Responses;

internal sealed class ReflectionVerb : SourceVerb
{
    private readonly Option<string[]> probes;
    private readonly Option<string> depth;

    public ReflectionVerb()
        : base("reflection", "Part incident from reflected waves, with two or more fixed probes.",
            "reflection waves.csv --probe a=0 --probe b=0.6")
    {
        probes = Option<string[]>(
            "--probe", "NAME=M", "A probe and its distance from the wave maker. Repeat it. A run takes them from its campaign.");
        depth = Option<string>("--depth", "M", "The water's depth (default: the tank's, or deep).");
    }

    protected override IResult Run(ParseResult parsed)
    {
        var request =
            new ReflectionRequest([.. (parsed.GetValue(probes) ?? []).Select(PlaceOf)], parsed.Si(depth, Dimension.Length));
        return ReflectionAnalysis.Analyse(OpenSource(parsed), request);
    }

    private ProbePlace PlaceOf(string text) => text.LastIndexOf('=') is > 0 and int sign
        ? new(text[..sign].Trim(), Quantity.ParseSi(text[(sign + 1)..], Dimension.Length, probes.Name))
        : throw new RefusalException($"{probes.Name}: write '{text}' as NAME=M, such as wave1=12.5.");
}
