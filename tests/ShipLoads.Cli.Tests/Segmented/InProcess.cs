using System.Text.Json;
using ShipLoads.Cli.Shell;

namespace ShipLoads.Cli.Tests.Segmented;

/// <summary>
/// The command without a process of its own, for tests of dozens of commands. It takes over the console meanwhile.
/// </summary>
[CollectionDefinition(nameof(InProcess), DisableParallelization = true)]
public sealed class InProcess
{
    internal static JsonElement Json(params string[] arguments)
    {
        (TextWriter output, TextWriter error) = (Console.Out, Console.Error);
        using var printed = new StringWriter();
        using var said = new StringWriter();
        Console.SetOut(printed);
        Console.SetError(said);
        try
        {
            int code = Runner.Run(Commands.All, [.. arguments, "--json"]);
            Assert.True(code == 0, $"{string.Join(' ', arguments)}: {said}");
            return JsonElement.Parse(printed.ToString());
        }
        finally
        {
            Console.SetOut(output);
            Console.SetError(error);
        }
    }
}
