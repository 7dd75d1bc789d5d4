using System.Text.Json;
using System.Text.Json.Serialization;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Storage.Influx;

/// <summary>What a destination has of one run.</summary>
/// <param name="Stamp">Names the run and the calibration that its values were sent with.</param>
/// <param name="Samples">How far each stream was sent.</param>
/// <param name="Values">Fields written in all.</param>
internal sealed record SentRun(string Stamp, IReadOnlyList<long> Samples, long Values)
{
    /// <summary>Names the entry in the logbook that was sent.</summary>
    public string? Entry { get; init; }

    /// <summary>The bucket does not keep points so old.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Expired { get; init; }

    /// <summary>Its earlier values could not be deleted.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Doubled { get; init; }

    /// <summary>It is being sent again because the server had none of it.</summary>
    [JsonIgnore]
    public bool Restored { get; init; }

    [JsonIgnore]
    public bool HasBegun => Samples.Any(count => count > 0);
}

/// <summary>
/// How far each run was sent, in the campaign's <c>influx.json</c>. Losing it costs only time: a sample sent again replaces
/// itself.
/// </summary>
internal sealed class InfluxCursor
{
    private const int Format = 1;
    private readonly string path;
    private readonly Dictionary<string, Dictionary<string, SentRun>> destinations;
    private bool changed;

    public InfluxCursor(string campaignFolder, InfluxSettings settings)
    {
        path = Path.Combine(campaignFolder, "influx.json");
        destinations = Read(path);
        string name = $"{settings}{(settings.Org is null ? "" : $", org {settings.Org}")}";
        Runs = destinations[name] = destinations.GetValueOrDefault(name) ?? [];
    }

    private Dictionary<string, SentRun> Runs { get; }

    public SentRun? Of(string run) => Runs.GetValueOrDefault(run);

    public void Set(string run, SentRun sent) => (Runs[run], changed) = (sent, changed || Of(run) != sent);

    /// <summary>Leaves of each run only what is needed to know that it has changed since.</summary>
    public void ForgetAll() => Runs.ToList().ForEach(run => Set(run.Key, run.Value with { Samples = [], Expired = false }));

    /// <summary>Returns why it could not, as in a read-only folder.</summary>
    public string? Save()
    {
        try
        {
            if (changed)
            {
                WholeFile.WriteText(path, StoredJson.Write(new CursorFile(Format, destinations)) + "\n");
                changed = false;
            }

            return null;
        }
        catch (RefusalException error)
        {
            return error.Message;
        }
    }

    private static Dictionary<string, Dictionary<string, SentRun>> Read(string path)
    {
        try
        {
            return (File.Exists(path) ? StoredJson.Read<CursorFile>(File.ReadAllText(path)) : null) switch
            {
                { Format: > Format } newer => throw StoredJson.Newer(path, newer.Format, Format),
                { Destinations: { } known } => known,
                _ => [],
            };
        }
        catch (Exception error) when (error is JsonException or IOException)
        {
            return [];
        }
    }
}

internal sealed record CursorFile(int Format, Dictionary<string, Dictionary<string, SentRun>> Destinations);
