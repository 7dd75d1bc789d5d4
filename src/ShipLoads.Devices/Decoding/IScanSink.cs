namespace ShipLoads.Devices.Decoding;

/// <summary>What a device sends once it is set up.</summary>
/// <param name="Rate">Hz, as the device reports it or else as set; 0 if unknown.</param>
internal sealed record ScanLayout(IReadOnlyList<DeviceInput> Inputs, double Rate)
{
    /// <summary>The device's settings were changed, so scans from before do not fit this layout.</summary>
    public bool Changed { get; init; }

    /// <summary>The protocol reports every loss, so late scans are only late.</summary>
    public bool ReportsLoss { get; init; }
}

/// <summary>Where a driver puts what it decodes. All calls come from the driver's thread, and none of them waits.</summary>
internal interface IScanSink
{
    void Describe(ScanLayout layout);

    /// <param name="scan">In the order of the inputs, in our axes and signs; NaN for what is missing.</param>
    /// <param name="stamp">The device's own time in s, unwrapped, where it sends one.</param>
    void Add(ReadOnlySpan<double> scan, double? stamp = null);

    /// <param name="scans">How many the device says it dropped here; null if it cannot say.</param>
    void Lose(long? scans, string cause);

    /// <summary>Bytes that are no sound frame: noise, or what is left of scans.</summary>
    /// <param name="likely">How many scans they look like.</param>
    /// <param name="possible">How many they could be.</param>
    void Skip(int bytes, double likely, double possible);

    /// <summary>Something that holds for the whole connection, such as a sign that had to be assumed.</summary>
    void Note(string warning);

    /// <summary>Something that is true just now, such as an overload.</summary>
    void Flag(string warning);

    /// <summary>Ends every read, an empty one too: what was added has arrived by now. It throws to end the connection.</summary>
    void Heard(int bytes);
}
