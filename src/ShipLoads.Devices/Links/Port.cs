using ShipLoads.Core;

namespace ShipLoads.Devices.Links;

/// <summary>Where a device is found.</summary>
internal abstract record Port(string Name)
{
    public const int UsualBaud = 115_200;

    // Other programs need it before COM10 and above. SerialPort adds it itself, and refuses a name that has it.
    private const string WindowsPrefix = @"\\.\";

    /// <summary>Of the serial line, where there is one and its speed is known.</summary>
    public int? Baud { get; init; }

    /// <param name="fresh">Drop what was waiting before now.</param>
    public abstract ILink Open(bool fresh, CancellationToken stop);

    /// <summary>The keys <c>port</c> and <c>baud</c> of a serial device, which may sit behind a TCP serial server.</summary>
    public static Port ReadSerial(SettingsTable table)
    {
        string name = table.Text("port") is { Length: > 0 } given ? given : throw table.Missing("port");
        int? baud = table.Whole("baud", 50, 12_000_000);
        if (name.Contains("://", StringComparison.Ordinal))
        {
            return TcpPort.Parse(name, null, table.PlaceOf("port")) with { Baud = baud };
        }

        string line = name.StartsWith(WindowsPrefix, StringComparison.Ordinal) ? name[WindowsPrefix.Length..] : name;
        string framing = table.Text("framing")?.ToUpperInvariant() ?? "8N1";
        return framing is ['7' or '8', 'N' or 'E' or 'O', '1' or '2']
            ? new SerialLine(line, framing) { Baud = baud ?? UsualBaud }
            : throw new RefusalException(
                $"{table.PlaceOf("framing")} must be data bits, parity and stop bits, such as 8N1 or 7E1.");
    }

    /// <summary>The key <c>port</c> of a network device.</summary>
    public static TcpPort ReadNetwork(SettingsTable table, int usualNumber) =>
        TcpPort.Parse(table.Text("port") ?? throw table.Missing("port"), usualNumber, table.PlaceOf("port"));
}
