namespace ShipLoads.Devices.Acquiring;

/// <summary>What runs on a device's thread.</summary>
internal interface IFeed
{
    /// <summary>Safe on any thread.</summary>
    DeviceHealth Health { get; }

    /// <summary>Those that lasted until this campaign time or later. Safe on any thread.</summary>
    IReadOnlyList<DeviceEvent> EventsSince(double time);

    /// <summary>Returns only when stopped, and never throws.</summary>
    void Run(CancellationToken stop);
}
