using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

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
        string[] statedUnits =
        [
            .. channels.Where((_, i) => source.Channels[i].Unit is var own
                    && (Unit.IsBlank(own) || !Unit.TryParse(own, out Unit? _)))
                .Select(channel => channel.Name),
        ];
        StoredRun run = NewRun.Import(campaign, stored, request.Conditions, started, zero?.Reading, statedUnits);
        string? origin = zero?.Origin;
        if (run.Conditions.Kind == RunKind.Zero)
        {
            if (Logbook.Of(campaign).WhyLeftOut(run) is { } reason)
            {
                warnings.Add($"Run {run.Id} zeroes no later run unless it is accepted. {reason}");
            }
            else
            {
                origin += ", which serves the runs imported after it";
            }
        }

        return new(run.Id, source.Name, run.Seconds, [.. channels.Select(channel => channel.Name)], started, origin, warnings)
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
