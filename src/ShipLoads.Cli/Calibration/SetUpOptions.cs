using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;

namespace ShipLoads.Cli.Calibration;

/// <summary>The options that say how weights were hung. Each is given once, or once for each source.</summary>
internal sealed class SetUpOptions(Command command)
{
    private readonly Option<string[]> supports = command.AddOption<string[]>(
        "--supports", "S1,S2", "The supports' stations: once, or once for each source.");

    private readonly Option<string[]> loadAt =
        command.AddOption<string[]>("--load-at", "S", "The weight's station: once, or once for each source.");
    private readonly Option<string[]> modes = command.AddOption<string[]>(
        "--mode", "vertical|horizontal|torsion", "The weight hangs (the default), pulls to port, or twists on an arm.");

    private readonly Option<string> arm =
        command.AddOption<string>("--arm", "Y", "In torsion, the weight's distance to starboard, m.");

    public BendSetUp[] Of(ParseResult parsed)
    {
        string[] held = parsed.GetValue(supports) ?? [];
        string[] loaded = parsed.GetValue(loadAt) ?? [];
        HammerDirection[] directions =
            [.. (parsed.GetValue(modes) ?? []).Select(text => Names.Parse<HammerDirection>(text, modes.Name))];
        double? lever = parsed.Si(arm, Dimension.Length);
        int count = new[] { held.Length, loaded.Length, directions.Length, lever is null ? 0 : 1 }.Max();
        if (new[] { held.Length, loaded.Length, Math.Max(directions.Length, 1) }.Any(given => given != 1 && given != count))
        {
            throw new RefusalException(
                "Give --supports S1,S2 and --load-at S together, and any --mode with them: each once, or once for each source.");
        }

        return [.. Enumerable.Range(0, count).Select(i =>
        {
            HammerDirection? mode = directions.Length == 0 ? null : directions[i % directions.Length];
            bool twisted = mode == HammerDirection.Torsion || !directions.Contains(HammerDirection.Torsion);
            return SetUp(held[i % held.Length], loaded[i % loaded.Length]) with { Mode = mode, Arm = twisted ? lever : null };
        })];
    }

    private static BendSetUp SetUp(string supports, string loadAt) => supports.Split(',') is [string aft, string fore]
        ? new(Station.Parse(aft, "--supports"), Station.Parse(fore, "--supports"), Station.Parse(loadAt, "--load-at"))
        : throw new RefusalException("--supports needs two stations, as 3,8.");
}
