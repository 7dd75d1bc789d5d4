using System.Text.Json.Serialization;
using ShipLoads.Core;
using ShipLoads.Structure.Calibration;

namespace ShipLoads.Tank.Calibration;

// These records are the stored format, described in docs/calibration.md: add members, never rename one.

/// <summary>One calibration of a campaign. Once written it never changes.</summary>
internal sealed record CalibrationFile(
    int Format, int Version, DateTimeOffset Created, CalibrationKind Kind, IReadOnlyList<CalibrationEntry> Channels)
{
    /// <summary>Format 2 adds runs and matrices. Any other file that release 1.0.0 reads rightly is format 1.</summary>
    public const int CurrentFormat = 2;

    public string Software { get; init; } = $"{Product.Name} {Product.Version}";

    /// <summary>The version that this one replaces wherever that was used.</summary>
    public int? Corrects { get; init; }

    /// <summary>The version whose factor this one has with the other sign. It is corrected whenever that is.</summary>
    public int? Reverses { get; init; }

    /// <summary>No earlier run was made with this sensor.</summary>
    public bool NewSensor { get; init; }

    /// <summary>The numbers of the runs that it was saved for. They use it whatever was in force for them.</summary>
    public IReadOnlyList<int>? Runs { get; init; }

    /// <summary>Besides its <see cref="Runs"/>, it holds for those made after it.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool LaterRuns { get; init; }

    /// <summary>Its rows and columns are in the order of the channels.</summary>
    public BridgeMatrix? Matrix { get; init; }

    /// <summary>The client's name for the request that saved it.</summary>
    public string? RequestId { get; init; }

    public bool Simulated { get; init; }

    public string? Source { get; init; }

    public string? Note { get; init; }

    [JsonIgnore]
    public string Label => $"{Names.Of(Kind)} calibration {Version}" + (Corrects is { } old ? $", which corrects {old}" : "");

    [JsonIgnore]
    public IReadOnlyList<CalibrationLayer> Layers => Kind switch
    {
        CalibrationKind.Tracking => [CalibrationLayer.Tracking],
        CalibrationKind.Matrix => [CalibrationLayer.Factor, CalibrationLayer.CrossTalk],
        _ => [CalibrationLayer.Factor],
    };

    public CalibrationEntry? Of(string channel) => Channels.FirstOrDefault(entry => entry.Name == channel);
}

/// <summary>
/// What a calibration says of a channel. A channel has one of each side by side, perhaps from different versions.
/// </summary>
internal enum CalibrationLayer
{
    Factor,
    Tracking,
    CrossTalk,
}

/// <param name="Name">The channel's.</param>
/// <param name="Factor">
/// Value per unit of reading; for tracking, measured over true strain; in a matrix, under its own load alone.
/// </param>
/// <param name="RelativeUncertainty">Of the factor, standard.</param>
internal sealed record CalibrationEntry(string Name, double Factor, double RelativeUncertainty)
{
    public string? Unit { get; init; }

    public string? ReadingUnit { get; init; }

    public bool Absolute { get; init; }

    /// <summary>The reading at which the value is zero.</summary>
    public double ReadingAtZero { get; init; }

    /// <summary>Of a bend or a matrix. Release 1.0.0 stored none, and passes it over.</summary>
    public GaugePlace? Place { get; init; }

    /// <summary>What was fitted, set-up by set-up.</summary>
    public IReadOnlyList<IReadOnlyList<CalibrationPoint>>? Points { get; init; }
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase,
    WriteIndented = true,
    NewLine = "\n",
    UseStringEnumConverter = true,
    RespectRequiredConstructorParameters = true,
    RespectNullableAnnotations = true,
    DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull)]
[JsonSerializable(typeof(CalibrationFile))]
[JsonSerializable(typeof(CalibrationFile[]))]
internal sealed partial class CalibrationJson : JsonSerializerContext;
