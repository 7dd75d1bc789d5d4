using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Links;

namespace ShipLoads.Devices.Gsv;

internal sealed record GsvSettings(Port Port) : LinkedInstrument(Port)
{
    private const int Gsv6Channels = 6;
    private const int Gsv6Baud = 230_400;

    /// <summary>It may be a GSV-6 as delivered, whose speed is then tried before the usual one.</summary>
    public bool MayBeGsv6 { get; init; }

    /// <summary>Of every channel, where the amplifier cannot be asked.</summary>
    public string? Unit { get; init; }

    /// <summary>The reading at the nominal end of the range, by which integer frames are scaled.</summary>
    public double? Scale { get; init; }

    public override int BytesPerScan => 4 + sizeof(float) * Inputs.Count;

    public override IEnumerable<string> Concerns => Rate is > 0 and < 80
        ? [.. base.Concerns, "Below 80 Hz the amplifier's automatic filter is 28 Hz, which damps and delays hull vibration."]
        : base.Concerns;

    public static GsvSettings Read(SettingsTable table)
    {
        string? unit = table.Text("unit");
        int channels = table.Whole("channels", 1, 16) ?? 8;
        Port port = Port.ReadSerial(table);
        bool mayBeGsv6 = channels == Gsv6Channels && port is SerialLine && table.Whole("baud", 50, 12_000_000) is null;
        return new(mayBeGsv6 ? port with { Baud = Gsv6Baud } : port)
        {
            MayBeGsv6 = mayBeGsv6,
            Rate = table.ReadRate(most: 96_000),
            Inputs = [.. Enumerable.Range(0, channels).Select(index => Input(index, unit))],
            Unit = unit,
            Scale = table.Positive("scale"),
        };
    }

    public static DeviceInput Input(int index, string? unit) => new((index + 1).ToString(CultureInfo.InvariantCulture), unit);

    internal override void Stream(IScanSink sink, TimeProvider time, CancellationToken stop)
    {
        try
        {
            new GsvDevice(this, sink, time).Stream(Port, stop);
        }
        catch (TimeoutException) when (MayBeGsv6)
        {
            new GsvDevice(this with { MayBeGsv6 = false }, sink, time).Stream(Port with { Baud = Port.UsualBaud }, stop);
        }
    }
}
