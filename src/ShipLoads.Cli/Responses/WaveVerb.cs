using System.CommandLine;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Cli.Responses;

/// <summary>A command that sets channels against a wave probe.</summary>
internal abstract class WaveVerb : SourceVerb
{
    private readonly Option<string> wave, speed, heading, depth, ahead, port;
    private readonly Option<bool> stands;

    protected WaveVerb(string name, string description, string example)
        : base(name, description, example)
    {
        wave = Option<string>("--wave", "NAME", "The wave probe's channel. A run takes it, and all below, from its campaign.");
        speed = Option<string>("--speed", "M/S", "The hull's speed (default 0).");
        heading = Option<string>("--heading", "DEG", "Where the waves travel: 180, the default, is head seas.");
        depth = Option<string>("--depth", "M", "The water's depth (default: deep).");
        ahead = Option<string>("--probe-ahead", "M", "The probe's distance ahead of midship, to refer phases there.");
        port = Option<string>("--probe-port", "M", "The probe's distance to port of the centreline.");
        stands = Flag("--probe-fixed", "The probe stands in the tank; --probe-ahead is then its distance at time 0.");
    }

    protected WaveRequest WaveOf(ParseResult parsed) => new()
    {
        Wave = parsed.GetValue(wave),
        Speed = parsed.Si(speed, Dimension.Speed),
        Heading = parsed.Degrees(heading),
        Depth = parsed.Si(depth, Dimension.Length),
        ProbeAhead = parsed.Si(ahead, Dimension.Length),
        ProbePort = parsed.Si(port, Dimension.Length),
        ProbeFixed = parsed.GetValue(stands),
    };
}
