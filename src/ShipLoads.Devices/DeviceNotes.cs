namespace ShipLoads.Devices;

/// <summary>Words by which a device's note is known again. Runs store them, so they never change.</summary>
public static class DeviceNotes
{
    /// <summary>In the note of an amplifier that sends bare counts, whose scale had to be assumed.</summary>
    public const string UnknownScale = "its scale is not known";
}
