using ShipLoads.Core;
using ShipLoads.Storage.Formats;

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
