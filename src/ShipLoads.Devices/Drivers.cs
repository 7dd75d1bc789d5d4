using ShipLoads.Core;

namespace ShipLoads.Devices;

/// <param name="Name">As typed after <c>driver =</c>.</param>
/// <param name="Read">Reads the driver's own keys, and sets the inputs and the rate.</param>
public sealed record Driver(string Name, string Description, Func<SettingsTable, DeviceSettings> Read);

public static class Drivers
{
    public static IReadOnlyList<Driver> All { get; } =
    [
        new("gsv8", "ME-Messsysteme GSV-8 or GSV-6 strain amplifier", Gsv.GsvSettings.Read),
        new("xsens", "Xsens MTi motion sensor", Xsens.XsensSettings.Read),
        new("vectornav", "VectorNav VN-100 motion sensor, binary or ASCII", VectorNav.VectorNavSettings.Read),
        new("tss1", "Motion unit that sends TSS1", Tss1.Tss1Settings.Read),
        new("nmea", "Motion unit that sends NMEA PASHR, PSXN or XDR", Nmea.NmeaSettings.Read),
        new("text", "Any amplifier that prints a line of numbers per scan", TextLines.TextSettings.Read),
        new("labjack-t7", "LabJack T7 in stream mode, over Ethernet", LabJack.LabJackSettings.Read),
        new("ni-daqmx", "NI-DAQmx voltage, bridge, strain and accelerometer inputs", NiDaqmx.DaqmxSettings.Read),
        new("qualisys", "Qualisys Track Manager, one 6DOF body", Qualisys.QualisysSettings.Read),
    ];

    /// <summary>Reads a <c>[[device]]</c> table. The caller refuses unknown keys afterwards.</summary>
    /// <param name="others">Drivers from outside this library, such as the simulator.</param>
    public static DeviceSettings Read(SettingsTable table, params IReadOnlyList<Driver> others)
    {
        DeviceSettings settings = ReadAny(table, [.. All, .. others]);
        return settings switch
        {
            Instrument { Rate: 0 } => throw table.Missing("rate"),
            Instrument { Inputs: [] } => throw table.Missing("inputs"),
            Instrument instrument => instrument with { ForRun = true },
            _ => settings,
        };
    }

    /// <summary>For a device on its own, where the rate and the inputs may be left for the device to show.</summary>
    internal static Instrument ReadAlone(SettingsTable table) => (Instrument)ReadAny(table, [.. All]);

    /// <summary>The key <c>rate</c> in Hz, or 0 where it is not given.</summary>
    internal static double ReadRate(this SettingsTable table, double most) =>
        table.Between("rate", 0.01, most, Dimension.Frequency) ?? 0;

    /// <summary>A list, or one text with commas as it is typed on a command line.</summary>
    internal static string[] ReadList(this SettingsTable table, string key) =>
        [.. (table.Texts(key) ?? [])
            .SelectMany(text => text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries))];

    private static DeviceSettings ReadAny(SettingsTable table, Driver[] known)
    {
        string name = table.Text("name") ?? throw table.Missing("name");
        string wanted = table.Text("driver") ?? throw table.Missing("driver");
        Driver driver = Array.Find(known, one => one.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase))
            ?? throw new RefusalException(
                $"{table.PlaceOf("driver")}: '{wanted}' is not one of {string.Join(", ", known.Select(one => one.Name))}.");
        DeviceSettings settings = driver.Read(table) with
        {
            Name = name,
            Driver = driver.Name,
            Latency = table.Between("latency", 0, 10, Dimension.Time) ?? 0,
        };
        if (settings is not Instrument instrument)
        {
            return settings;
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        if (settings.Inputs.FirstOrDefault(input => !names.Add(input.Name)) is { } twice)
        {
            throw new RefusalException($"{table.PlaceOf("inputs")} lists {twice.Name} twice.");
        }

        int? emulator = table.Whole("emulator", 1, 65_535);
        bool listenOnly = table.Flag("listen_only") ?? false;
        bool capture = instrument is LinkedInstrument && (table.Flag("capture") ?? false);
        return instrument with
        {
            ListenOnly = listenOnly,
            Capture = capture,
            CuePort = emulator,
            Simulated = emulator is not null,
        };
    }
}
