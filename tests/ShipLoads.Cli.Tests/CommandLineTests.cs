using System.CommandLine;
using ShipLoads.Cli.Shell;

namespace ShipLoads.Cli.Tests;

public class CommandLineTests
{
    private readonly RootCommand root = [.. Commands.All.Select(entry => entry.Make())];

    [Fact]
    public void EveryExampleInTheHelpParsesAsItsOwnCommand() => Assert.All(Verbs(root, ""), pair =>
    {
        ParseResult parsed = root.Parse(pair.Verb.Example);
        Assert.Empty(parsed.Errors);
        Assert.Same(pair.Verb, parsed.CommandResult.Command);
    });

    [Fact]
    public void EveryOptionAndArgumentIsDescribed() => Assert.All(
        Verbs(root, "").SelectMany(pair => pair.Verb.Children),
        symbol => Assert.False(string.IsNullOrWhiteSpace(symbol.Description), symbol.Name));

    /// <summary>The parser takes the first of two that have one name, and says nothing.</summary>
    [Fact]
    public void NoCommandHasAnOptionTwice() =>
        Assert.All(Verbs(root, ""), pair => Assert.Distinct(pair.Verb.Options.SelectMany(Names)));

    [Fact]
    public void HelpEndsWithTheExample() =>
        Assert.Contains("Example:\n  shiploads hammer ", Shiploads.Run("hammer", "--help").Succeeded().Output);

    /// <summary>A line of the list is a command and its options; a star marks one that must be given.</summary>
    [Fact]
    public void ReleasedOptionsRemainAndNoneBecomesRequired()
    {
        var verbs = Verbs(root, "").ToDictionary();
        string[] released = File.ReadAllLines(Repository.PathOf("tests/ShipLoads.Cli.Tests/Released/commands.txt"));
        Assert.NotEmpty(released);
        Assert.All(released.Select(line => line.Split(": ")), line =>
        {
            string[] options = line[1].Split(' ');
            IList<Option> now = Assert.Contains(line[0], verbs).Options;
            Assert.Empty(options.Select(option => option.TrimEnd('*')).Except(now.SelectMany(Names)));
            Assert.All(now.Where(option => option.Required), option => Assert.Contains($"{option.Name}*", options));
        });
    }

    private static IEnumerable<string> Names(Option option) => option.Aliases.Append(option.Name);

    private static IEnumerable<(string Name, Verb Verb)> Verbs(Command parent, string prefix) =>
        parent.Subcommands.SelectMany(command =>
            command is Verb verb ? [(prefix + verb.Name, verb)] : Verbs(command, $"{prefix}{command.Name} "));
}
