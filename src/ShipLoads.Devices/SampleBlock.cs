namespace ShipLoads.Devices;

/// <summary>Consecutive scans of one device, in the order it sent them. Never changed once queued, so it may be shared.</summary>
/// <param name="Device">The device's position in <see cref="Acquisition.Devices"/>.</param>
/// <param name="Inputs">Those of the settings, with the units and ranges that the device reported.</param>
/// <param name="First">The first scan's number. Numbers rise for as long as the acquisition lives, and skip what was
/// lost.</param>
/// <param name="Values">Scan after scan; NaN where a scan lacks a value.</param>
/// <param name="Clock">The best estimate so far. It supersedes earlier ones of the same stretch. With
/// <see cref="Stamps"/> it holds only near this block.</param>
public sealed record SampleBlock(int Device, IReadOnlyList<DeviceInput> Inputs, long First, double[] Values, SampleClock Clock)
{
    /// <summary>Keeps a block off the large object heap.</summary>
    internal const int MaxValues = 8192;

    /// <summary>Scans lost just before this block.</summary>
    internal long Lost { get; init; }

    /// <summary>Why they were lost; null if none were.</summary>
    public string? Cause { get; init; }

    /// <summary>The scans' own times, where the device sends them.</summary>
    public ScanStamps? Stamps { get; init; }

    public int Count => Values.Length / Inputs.Count;

    /// <summary>The number after the last scan's.</summary>
    public long End => First + Count;
}

/// <summary>Scan n was taken at the time that <paramref name="Grid"/> gives n plus its shift.</summary>
/// <param name="Grid">The best estimate so far. It supersedes earlier ones of the same stretch.</param>
/// <param name="Shifts">In scans, one for each of the block's. They are 0 while the device keeps its declared rate.</param>
/// <param name="Resolution">The step to which the device rounds its stamps, s.</param>
public sealed record ScanStamps(SampleClock Grid, double[] Shifts, double Resolution);

/// <summary>Maps a device's scan numbers to the campaign clock, with its offset, drift and latency allowed for.</summary>
/// <param name="Stretch">Rises when the count may have slipped, as on reconnecting. A clock holds for its own stretch
/// only.</param>
/// <param name="Start">Campaign time at which scan 0 would be, s.</param>
/// <param name="Rate">Scans per second of the campaign clock.</param>
public readonly record struct SampleClock(int Stretch, double Start, double Rate)
{
    public double TimeOf(long scan) => Start + scan / Rate;
}
