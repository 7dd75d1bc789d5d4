namespace ShipLoads.Devices;

public enum DeviceState
{
    /// <summary>The first attempt has not ended yet.</summary>
    Connecting,
    Streaming,

    /// <summary>Absent, mute or refusing; it is tried again and again.</summary>
    Reconnecting,
    Stopped,
}

/// <summary>How a device is doing. Counts are since the acquisition began.</summary>
public sealed record DeviceHealth(string Name, DeviceState State)
{
    /// <summary>Why it is not streaming; null while it is.</summary>
    public string? Problem { get; init; }

    /// <summary>What makes its values doubtful, such as an overload or a rate other than the one set.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Those of the warnings that hold for the whole connection. The others are kept as events.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    internal long Scans { get; init; }

    public long LostScans { get; init; }

    /// <summary>Bytes that belonged to no sound frame.</summary>
    public long SkippedBytes { get; init; }

    public int Reconnections { get; init; }
}
