namespace ShipLoads.Storage.Formats;

/// <summary>Settles what a file leaves open. Most files need none of these.</summary>
public sealed record ReadOptions
{
    /// <summary>Hz, for channels without times. If every channel has times, it replaces them, with a warning.</summary>
    public double? Rate { get; init; }

    /// <summary>The column that holds the times: its name, its number from 1, or <c>none</c>.</summary>
    public string? TimeColumn { get; init; }

    /// <summary>The unit of the time column, such as <c>ms</c>.</summary>
    public string? TimeUnit { get; init; }

    /// <summary><c>comma</c>, <c>semicolon</c>, <c>tab</c>, <c>space</c> or <c>bar</c>.</summary>
    public string? Separator { get; init; }

    /// <summary><c>point</c> or <c>comma</c>.</summary>
    public string? DecimalMark { get; init; }

    /// <summary>Such as <c>shift_jis</c> or <c>windows-1250</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>The worksheet of a workbook: its name, or its number from 1. Of a KS2 file, the number of a block.</summary>
    public string? Sheet { get; init; }

    /// <summary>In place of <see cref="FileLimits.HeldBytes"/>, so that a small file can be read as a large one is.</summary>
    internal long? MaxBytesHeld { get; init; }
}
