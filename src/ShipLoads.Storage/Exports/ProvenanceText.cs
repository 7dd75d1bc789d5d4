using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Storage.Exports;

/// <summary>An export's provenance as JSON. CSV and UFF have no place for it, so it lies beside the file.</summary>
internal static class ProvenanceText
{
    /// <summary>Of the layout of every export.</summary>
    public const int Version = 1;

    /// <summary>The variable, attribute, key or worksheet that holds it.</summary>
    public const string Key = "provenance";

    public const string VersionKey = "shiploads export version";

    private const string SizeKey = "csv bytes";

    public static Dictionary<string, string> Stamped(IReadOnlyDictionary<string, string> properties) =>
        new(properties) { [VersionKey] = $"{Version}" };

    public static string Write(IReadOnlyDictionary<string, string> properties) =>
        new JsonObject(Stamped(properties).Select(said => KeyValuePair.Create(said.Key, (JsonNode?)said.Value)))
            .ToJsonString(new() { WriteIndented = true, NewLine = "\n", Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });

    /// <summary>Takes it into the file's properties. False if the text is another program's.</summary>
    public static bool Read(string text, Reading reading) => Read(Parse(text), reading);

    public static bool Read(Dictionary<string, string> said, Reading reading)
    {
        if (!said.Remove(VersionKey, out string? version))
        {
            return false;
        }

        if (version != $"{Version}")
        {
            throw new RefusalException(
                $"{reading.Path} is a newer {Product.Name}'s export (version {Reading.Quote(version)}). Update the program.",
                RefusalKind.WrongState);
        }

        said.ToList().ForEach(property => reading.Describe(property.Key, property.Value));
        return true;
    }

    public static void WriteBeside(string csv, IReadOnlyDictionary<string, string> properties)
    {
        if (properties.Count > 0)
        {
            WholeFile.WriteText(Beside(csv),
                Write(new Dictionary<string, string>(properties) { [SizeKey] = $"{new FileInfo(csv).Length}" }) + "\n");
        }
        else
        {
            File.Delete(Beside(csv));
        }
    }

    /// <summary>The stated size shows whether the file is still the one that was exported.</summary>
    public static void ReadBeside(string csv, long bytes, Reading reading)
    {
        if (new FileInfo(Beside(csv)) is { Exists: true, LinkTarget: null, Length: > 0 and < FileLimits.TableBytes } beside
            && Parse(File.ReadAllText(beside.FullName)) is var said && said.Remove(SizeKey, out string? size)
            && size == $"{bytes}")
        {
            Read(said, reading);
        }
    }

    private static string Beside(string csv) => $"{csv}.{Key}.json";

    private static Dictionary<string, string> Parse(string text)
    {
        try
        {
            return JsonSerializer.Deserialize<Dictionary<string, string?>>(text)
                ?.ToDictionary(said => said.Key, said => said.Value ?? "") ?? [];
        }
        catch (Exception error) when (error is JsonException or ArgumentException)
        {
            return [];
        }
    }
}
