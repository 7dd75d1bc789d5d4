using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

/// <summary>An input's finite values, in its unit.</summary>
internal sealed record MonitoredInput(string Name, string? Unit, double Mean, double Min, double Max);

/// <param name="Seconds">From the first scan to the last.</param>
/// <param name="Rate">Hz.</param>
internal sealed record MonitorResult(string Driver, string Port, long Scans, double Seconds, double? Rate, TimeBase TimeBase)
    : IResult
{
    internal const string UnknownUnit = "device unit";

    public string? File { get; init; }

    public long LostScans { get; init; }

    /// <summary>Bytes that belonged to no sound frame.</summary>
    public long SkippedBytes { get; init; }

    public IReadOnlyList<MonitoredInput> Inputs { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Sheet ToSheet() => new($"{Driver} on {Port}")
    {
        Facts =
        [
            new("Scans", $"{Scans} in {Numbers.Show(Seconds)} s{(Rate is { } rate ? $", at {Numbers.Show(rate, 5)} Hz" : "")}"),
            new("Lost", $"{LostScans} scans; {SkippedBytes} bytes skipped"),
            .. File is null ? Array.Empty<Fact>() : [new("Written", File)],
        ],
        Tables = [new("", ["input", "unit", "mean", "min", "max"], [.. Inputs.Select(Row)])],
        Notes =
        [
            TimeBase switch
            {
                TimeBase.Device => "Times are the device's own.",
                TimeBase.Count => "Times are the count of scans over the rate.",
                _ => "Times are the count of scans over the rate at which they arrived.",
            },
            .. Inputs.Any(input => input.Name == "pitch")
                ? ["Axes: x forward, y to port, z up. Roll is starboard-down, pitch bow-down, yaw bow-to-port."]
                : Array.Empty<string>(),
        ],
    };

    internal static MonitorResult Of(Instrument device, CapturedScans scans, Recording recording, string? file, string? ending)
    {
        string unitKey = device.Driver == "text" ? "\"inputs=NAME [UNIT], ...\"" : "unit=UNIT";
        string?[] warnings =
        [
            ending,
            .. device.Concerns,
            .. scans.Warnings,
            scans.LostScans > 0 ? $"{scans.LostScans} scans were lost; the times skip them." : null,
            scans.Inputs.Any(input => input.Unit is null)
                ? $"The device did not say its unit. Set {unitKey} for it."
                : null,
        ];
        return new(
            device.Driver, device.Address, scans.Times.Length, scans.Times[^1] - scans.Times[0], scans.Rate, scans.TimeBase)
        {
            File = file,
            LostScans = scans.LostScans,
            SkippedBytes = scans.SkippedBytes,
            Inputs = [.. recording.Channels.Select(Summary)],
            Warnings = [.. warnings.OfType<string>()],
        };
    }

    private static IReadOnlyList<Cell> Row(MonitoredInput input) => [input.Name, input.Unit, input.Mean, input.Min, input.Max];

    private static MonitoredInput Summary(Channel channel)
    {
        IEnumerable<double> values = channel.Load().Where(double.IsFinite);
        return new(channel.Name, channel.Unit, values.Average(), values.Min(), values.Max());
    }
}
