using System.Globalization;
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

    /// <summary>From a channel's name, the file's or the campaign's, to its unit where the file gives none.</summary>
    public IReadOnlyDictionary<string, string> Units { get; init; } = new Dictionary<string, string>();

    /// <summary>Quiet seconds whose mean is the zero. They may lie outside <see cref="Window"/>.</summary>
    public Interval? ZeroWindow { get; init; }

    /// <summary>When the run was made, in place of the file's own date.</summary>
    public DateTimeOffset? Date { get; init; }

    /// <summary>When an uploaded file was last saved.</summary>
    public DateTimeOffset? Saved { get; init; }

    public CancellationToken CancellationToken { get; init; }
}

/// <summary>A file, stored as the campaign's next run. A failed import leaves the campaign as it was.</summary>
/// <param name="Run">The new run's id.</param>
/// <param name="Channels">The names of those stored.</param>
/// <param name="Started">The run's date.</param>
/// <param name="Zero">Where its zero comes from, in words; null if it has none.</param>
internal sealed record FileImport(
    string Run,
    string File,
    double Seconds,
    IReadOnlyList<string> Channels,
    DateTimeOffset Started,
    string? Zero,
    IReadOnlyList<string> Warnings) : IResult
{
    private string DateOrigin { get; init; } = "";

    public static FileImport Store(Campaign campaign, ImportRequest request)
    {
        Recording read = RecordingFile.Read(request.Path, request.Reading, request.FileName);
        Source source = SourceReader.Of(read, new(request.Path, Window: request.Window, Channels: request.Channels));
        List<string> warnings = [.. source.Warnings];
        if (read.Properties.GetValueOrDefault("scale") == "ship" && request.Conditions.Kind != RunKind.Trial)
        {
            throw new RefusalException($"{source.Name} is at ship scale, and a tank run is at model scale. Import it as a trial.")
            {
                Setting = "kind",
            };
        }

        if (!source.ChannelsChosen && source.Recording.Channels.Count - source.Channels.Count is int untimed and > 0)
        {
            warnings.Add($"{source.Name}: {untimed} arrays without times are not imported.");
        }

        List<Channel> channels = ImportedChannels.Prepare(campaign, source, request, warnings);
        Recording whole = read with
        {
            Channels = [.. source.Channels.Zip(channels, (own, stored) =>
                read.Find(own.Name) with { Name = stored.Name, Unit = stored.Unit })],
        };
        (DateTimeOffset started, string dateOrigin) = DateOf(read, request);
        ImportedZero? zero = ImportedZero.Choose(campaign, whole, request, started, warnings);

        // Channels are loaded inside the store's transaction, so a request to stop undoes it.
        Recording stored =
            source.Recording with { Channels = channels.ConvertAll(channel => Stoppable(channel, request.CancellationToken)) };
        StoredRun run = NewRun.Import(campaign, stored, request.Conditions, started, zero?.Reading);
        return new(
            run.Id, source.Name, run.Seconds, [.. channels.Select(channel => channel.Name)], started, zero?.Origin, warnings)
        {
            DateOrigin = dateOrigin,
        };
    }

    public Sheet ToSheet() => new($"Imported {File}")
    {
        Facts =
        [
            new("run", Run),
            new("date", $"{Started.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture)}, {DateOrigin}"),
            new("length", $"{Numbers.Show(Seconds)} s"),
            new("channels", string.Join(", ", Channels)),
            new("zero", Zero ?? "none"),
        ],
    };

    private static (DateTimeOffset Date, string Origin) DateOf(Recording read, ImportRequest request)
    {
        DateTimeOffset saved = request.Saved ?? System.IO.File.GetLastWriteTimeUtc(request.Path);
        return request.Date is { } given ? (given, "as given")
            : FileDate.Stated(read) is { } stated ? (stated, "as the file states")
            : FileDate.IsPossible(saved) ? (saved, "when the file was last saved")
            : (DateTimeOffset.UtcNow, "when it was imported");
    }

    private static Channel Stoppable(Channel channel, CancellationToken cancellationToken) => channel with
    {
        Load = () =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            return channel.Load();
        },
    };
}
