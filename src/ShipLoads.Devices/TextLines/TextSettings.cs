using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Links;

namespace ShipLoads.Devices.TextLines;

internal sealed record TextSettings(Port Port) : LinkedInstrument(Port)
{
    // s. A board that restarts as its port opens spends about two of them in its boot loader, and then sets itself up.
    private const double UsualStartUp = 6;

    /// <summary>Only lines that begin with it are scans.</summary>
    public string Prefix { get; init; } = "";

    public bool DecimalComma { get; init; }

    /// <summary>The position of the input that holds the device's own time, and the seconds in one of its units.</summary>
    public (int Index, double Seconds)? Time { get; init; }

    /// <summary>Sent on connecting, as written, and again each second until a scan comes.</summary>
    public string Start { get; init; } = "";

    /// <summary>Sent on a clean stop.</summary>
    public string Stop { get; init; } = "";

    /// <summary>A guess: eight characters a number.</summary>
    public override int BytesPerScan => Prefix.Length + 8 * Inputs.Count + 1;

    public static TextSettings Read(SettingsTable table)
    {
        var settings = new TextSettings(Port.ReadSerial(table))
        {
            Name = table.Text("name") ?? "",
            Rate = table.ReadRate(most: 1e6),
            Inputs = [.. table.ReadList("inputs").Select(Input)],
            Prefix = table.Text("prefix") ?? "",
            DecimalComma = table.Flag("decimal_comma") ?? false,
            Start = table.Text("start") ?? "",
            StartUp = table.Between("start_up", 0, 60, Dimension.Time) ?? UsualStartUp,
            Stop = table.Text("stop") ?? "",
        };
        if (table.Text("time") is not { } time)
        {
            return settings;
        }

        int index = settings.IndexOf(time, table.PlaceOf("time"));
        Unit unit = Unit.Parse(settings.Inputs[index].Unit ?? "s", Dimension.Time, table.PlaceOf("time"));
        return settings with { Time = (index, unit.Factor) };
    }

    internal override void Stream(IScanSink sink, TimeProvider time, CancellationToken stop) =>
        new TextDevice(this, sink, time).Stream(Port, stop);

    private static DeviceInput Input(string text) =>
        text.IndexOf('[', StringComparison.Ordinal) is > 0 and int open && text.EndsWith(']')
        ? new(text[..open].Trim(), text[(open + 1)..^1].Trim())
        : new(text, null);
}
