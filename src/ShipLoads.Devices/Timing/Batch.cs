namespace ShipLoads.Devices.Timing;

/// <summary>Scans that arrived together, with nothing missing between them.</summary>
internal sealed record Batch(int Count, double[] Values, Lapse Before)
{
    /// <summary>Campaign time by which the last had arrived, s.</summary>
    public double Arrival { get; init; }
}

/// <summary>What is known of the place before a batch.</summary>
/// <param name="Lost">Scans known to be missing.</param>
/// <param name="Likely">Scans that the bytes skipped there look like.</param>
/// <param name="Possible">Scans that they could be.</param>
/// <param name="Broken">The count was lost altogether.</param>
internal readonly record struct Lapse(long Lost, double Likely, double Possible, bool Broken, string? Cause);

/// <summary>A batch with its place: the number of its first scan, and the clock.</summary>
/// <param name="Cause">Of the gap before it, if there is one.</param>
internal readonly record struct Placed(Batch Batch, long First, SampleClock Clock, string? Cause)
{
    public ScanStamps? Stamps { get; init; }
}
