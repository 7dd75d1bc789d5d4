namespace ShipLoads.Devices.Links;

/// <summary>An open byte stream to a device, owned by one thread. A failure is thrown as a refusal that says why.</summary>
internal interface ILink : IDisposable
{
    const int ReadTimeoutMilliseconds = 50;

    /// <summary>
    /// All that is waiting, or what comes within the patience; empty if nothing does. Valid until the next read.
    /// </summary>
    ReadOnlySpan<byte> Read();

    void Write(byte[] bytes);
}
