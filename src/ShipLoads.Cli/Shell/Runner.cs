using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Parsing;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Cli.Shell;

/// <param name="Prepare">Begins, on another core, what need not wait for the arguments to be parsed.</param>
internal sealed record CommandEntry(string Name, Func<Command> Make, Action? Prepare = null);

/// <summary>Runs the chosen command, and turns whatever stops it into a message and an exit code.</summary>
internal static class Runner
{
    private const int Refused = 1;
    private const int Misused = 2;
    private const int Defect = 70;
    private const int Interrupted = 130;

    public static int Run(CommandEntry[] commands, string[] arguments)
    {
        // Making every command's options would double the start-up, so only the one that is named is made.
        CommandEntry[] named = Array.FindAll(commands, command => arguments.Length > 0 && command.Name == arguments[0]);
        Array.ForEach(named, command => command.Prepare?.Invoke());
        var root = new RootCommand(
            "Data acquisition and analysis for elastic ship models in towing tanks. Try: shiploads demo tank-day");
        Array.ForEach(named.Length > 0 ? named : commands, command => root.Add(command.Make()));
        Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
        ExampleHelp.AddTo(root);
        ParseResult parsed =
            root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        string[] errors = [.. UnknownOptions(parsed, arguments)];
        errors = errors.Length > 0 && parsed.Action is not HelpAction ? errors
            : [.. parsed.Errors.Select(error => error.Message)];
        if (errors.Length > 0)
        {
            string command = string.Join(' ', parsed.CommandResult.Command.Parents.OfType<Command>()
                .Append(parsed.CommandResult.Command).Where(step => step != root).Select(step => step.Name).Prepend("shiploads"));
            return Fail($"{string.Join(' ', errors)} See '{command} --help'.", Misused);
        }

        try
        {
            return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
        }
        catch (Exception error)
        {
            return (error is AggregateException many ? many.Flatten().InnerExceptions[0] : error) switch
            {
                OperationCanceledException => Fail("Stopped before the end.", Interrupted),
                RefusalException refusal => Fail(refusal.Message + Remedy(refusal, parsed.CommandResult.Command), Refused),
                OutOfMemoryException => Fail(LowMemory.Advice, Refused),
                (IOException or UnauthorizedAccessException) and var known => Fail(known.Message, Refused),
                var other => Fail(DescribeDefect(other), Defect),
            };
        }
    }

    private static string Remedy(RefusalException refusal, Command command) =>
        command.Options.FirstOrDefault(option => option.Name == $"--{refusal.Setting}") is { } remedy
            ? $" Use {$"{remedy.Name} {remedy.HelpName}".TrimEnd()}"
                + (refusal is { Setting: "campaign", Kind: RefusalKind.NotFound } ? ", or make one with 'shiploads init'." : ".")
            : "";

    /// <summary>
    /// The parser would take a mistyped option for an argument, such as a note's text, or for another option's value.
    /// </summary>
    private static IEnumerable<string> UnknownOptions(ParseResult parsed, string[] arguments) => parsed.Tokens
        .TakeWhile(token => token.Type != TokenType.DoubleDash)
        .Where(token => token.Type == TokenType.Argument && arguments.Contains(token.Value) && LooksLikeOption(token.Value))
        .Select(token => $"Unknown option '{token.Value}'.");

    private static bool LooksLikeOption(string word) => word.Split('=')[0] is var name
        && name is ['-', '-', >= 'A', ..] or ['-', >= 'A'] && !name.Contains(' ', StringComparison.Ordinal);

    private static string DescribeDefect(Exception error) => Environment.GetEnvironmentVariable("SHIPLOADS_TRACE") is null
        ? $"This is a defect in shiploads ({error.GetType().Name}: {error.Message}). "
            + "Run it with SHIPLOADS_TRACE=1 and report the output."
        : error.ToString();

    private static int Fail(string message, int exitCode)
    {
        Console.Error.WriteLine($"error: {message}");
        return exitCode;
    }
}
