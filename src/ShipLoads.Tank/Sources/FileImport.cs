using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Sources;

/// <param name="Path">The file to import.</param>
/// <param name="Conditions">What the run was.</param>
internal sealed record ImportRequest(string Path, RunConditions Conditions)
{
    /// <summary>The file's own name, if it was uploaded under another.</summary>
    public string? FileName { get; init; }

    public ReadOptions Reading { get; init; } = new();

    public Interval? Window { get; init; }

    /// <summary>Null or empty for all.</summary>
    public IReadOnlyList<string>? Channels { get; init; }

    /// <summary>From the file's name for a channel to the campaign's.</summary>
    public IReadOnlyDictionary<string, string> Renames { get; init; } = new Dictionary<string, string>();
}

/// <summary>A file, stored as the campaign's next run. A failed import leaves the campaign as it was.</summary>
/// <param name="Run">The new run's id.</param>
/// <param name="Channels">The names of those stored.</param>
internal sealed record FileImport(string Run, string File, double Seconds, IReadOnlyList<string> Channels,
    IReadOnlyList<string> Warnings) : IResult
{
    public static FileImport Store(Campaign campaign, ImportRequest request)
    {
        Recording read = RecordingFile.Read(request.Path, request.Reading, request.FileName);
        Source source = SourceReader.Of(read, new(request.Path, Window: request.Window, Channels: request.Channels));
        List<Channel> channels = Renamed(source, request.Renames);
        List<string> warnings = [.. source.Warnings];
        if (read.Properties.GetValueOrDefault("scale") == "ship" && request.Conditions.Kind != RunKind.Trial)
        {
            throw new RefusalException(
                $"{source.Name} is at ship scale, and a tank run is at model scale. Import it with --kind trial.");
        }

        if (!source.ChannelsChosen && source.Recording.Channels.Count - channels.Count is int untimed and > 0)
        {
            warnings.Add($"{source.Name}: {untimed} arrays without times are not imported.");
        }

        string[] strangers =
            [.. channels.Select(channel => channel.Name).Except(campaign.Channels.Select(channel => channel.Name))];
        if (strangers.Length > 0)
        {
            warnings.Add($"{Campaign.FileName} has no channel "
                + $"{string.Join(", ", strangers.Take(5))}{(strangers.Length > 5 ? ", ..." : "")}, "
                + "so nothing says what they measure or where. Add them there, or import with --rename OLD=NEW.");
        }

        StoredRun run = NewRun.Import(campaign, source.Recording with { Channels = channels }, request.Conditions);
        return new(run.Id, source.Name, run.Seconds, [.. channels.Select(channel => channel.Name)], warnings);
    }

    public Sheet ToSheet() => new($"Imported {File}")
    {
        Facts = [new("run", Run), new("length", $"{Numbers.Show(Seconds)} s"), new("channels", string.Join(", ", Channels))],
    };

    private static List<Channel> Renamed(Source source, IReadOnlyDictionary<string, string> renames)
    {
        ILookup<string, string> wanted =
            renames.ToLookup(rename => source.Recording.Find(rename.Key).Name, rename => rename.Value.Trim());
        List<Channel> channels =
            [.. source.Channels.Select(channel => channel with { Name = wanted[channel.Name].LastOrDefault(channel.Name) })];
        return channels.CountBy(channel => channel.Name)
            .FirstOrDefault(count => count.Value > 1 || count.Key.Length == 0).Key is { } clash
            ? throw new RefusalException($"--rename: each channel needs a name of its own, and '{clash}' is not one.")
            : channels;
    }
}
