namespace ShipLoads.Devices;

/// <summary>A stretch in which a device's values or times were doubtful, as during an overload.</summary>
/// <param name="Number">Counts the device's events. One that lasts keeps its number while <paramref name="To"/> moves on.</param>
/// <param name="From">On the campaign clock, s.</param>
public sealed record DeviceEvent(long Number, string Text, double From, double To);
