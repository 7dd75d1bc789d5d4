using ShipLoads.Core;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Tank.Sources;

/// <summary>What to analyse: a stored run or a plain file, and which part of it.</summary>
/// <param name="Name">A file's path, or the id of a run of the campaign.</param>
/// <param name="Window">Seconds on the source's own time axis. Null: a run's saved window, or else everything.</param>
/// <param name="Channels">Null or empty leaves the choice to the analysis.</param>
/// <param name="Raw">A run's device readings, without zero and calibration.</param>
internal sealed record SourceRequest(
    string Name,
    string CampaignFolder = ".",
    Interval? Window = null,
    IReadOnlyList<string>? Channels = null,
    bool Raw = false)
{
    /// <summary>The window that takes all of a run, whatever window is saved with it.</summary>
    public static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>Warn of a run that is set aside, or whose set-up is not today's. A campaign's results say that once.</summary>
    public bool WarnOfStanding { get; init; } = true;

    /// <summary>Settles what a file leaves open. Its rate also replaces a run's uneven times.</summary>
    public ReadOptions Reading { get; init; } = new();
}
