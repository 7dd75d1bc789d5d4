using System.Text.Json;
using System.Text.Json.Serialization;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>The JSON inside runs. Generated ahead, because reflection would delay the first commit of a run.</summary>
[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    UseStringEnumConverter = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(RunHeader))]
[JsonSerializable(typeof(RunProgress))]
[JsonSerializable(typeof(RunRemarks))]
[JsonSerializable(typeof(RunAmendment[]))]
[JsonSerializable(typeof(PendingAmendments))]
[JsonSerializable(typeof(StreamGap))]
[JsonSerializable(typeof(StreamEvent))]
[JsonSerializable(typeof(StreamStretch))]
[JsonSerializable(typeof(StandingZero))]
[JsonSerializable(typeof(Influx.CursorFile))]
internal sealed partial class StoredJson : JsonSerializerContext
{
    public static string Write<T>(T value) => JsonSerializer.Serialize(value, typeof(T), Default);

    public static T? Read<T>(string json)
        where T : class => (T?)JsonSerializer.Deserialize(json, typeof(T), Default);

    public static RefusalException Newer(string path, long found, int known) => new(
        $"{path} was written by a newer version of {Product.Name} (format {found}; this version reads up to {known}). Update it.",
        RefusalKind.WrongState);
}
