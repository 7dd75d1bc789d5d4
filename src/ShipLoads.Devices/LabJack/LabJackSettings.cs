using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Links;

namespace ShipLoads.Devices.LabJack;

/// <param name="Port">For Modbus commands.</param>
/// <param name="StreamPort">On which the samples come.</param>
/// <param name="Numbers">Of the analogue inputs, in scan order.</param>
internal sealed record LabJackSettings(Port Port, Port StreamPort, IReadOnlyList<int> Numbers) : LinkedInstrument(Port)
{
    /// <summary>V, in the order of the calibration sets in the device.</summary>
    public static readonly double[] Ranges = [10, 1, 0.1, 0.01];

    private const double MaxSamplesPerSecond = 100_000;

    /// <summary>The position in <see cref="Ranges"/>.</summary>
    public int Gain { get; init; }

    /// <summary>Each input is measured against the next odd one.</summary>
    public bool Differential { get; init; }

    /// <summary>0 to 8: higher is quieter and slower.</summary>
    public int Resolution { get; init; }

    /// <summary>s between the inputs of a scan; 0 lets the device choose.</summary>
    public double Settling { get; init; }

    public static LabJackSettings Read(SettingsTable table)
    {
        TcpPort port = Port.ReadNetwork(table, usualNumber: 502);
        bool differential = table.Flag("differential") ?? false;
        int[] numbers =
            [.. (table.ReadList("inputs") is [_, ..] given ? given : ["AIN0"]).Select(name => Number(name, differential, table))];
        double range = table.Positive("range", Dimension.Voltage) ?? Ranges[0];
        int gain = Array.FindIndex(Ranges, known => Math.Abs(known - range) < 1e-9);
        double rate = table.ReadRate(most: MaxSamplesPerSecond / numbers.Length);
        return new(port, new TcpPort(port.Host, table.Whole("stream_port", 1, 65_535) ?? 702), numbers)
        {
            Rate = rate,
            Inputs = [.. numbers.Select(number => new DeviceInput($"AIN{number}", "V", new Interval(-range, range)))],
            Gain = gain >= 0 ? gain : throw new RefusalException($"{table.PlaceOf("range")} must be 10, 1, 0.1 or 0.01 V."),
            Differential = differential,
            Resolution = table.Whole("resolution", 0, 8) ?? 0,
            Settling = table.Between("settling", 0, 0.0044, Dimension.Time) ?? 0,
        };
    }

    internal override void Stream(IScanSink sink, TimeProvider time, CancellationToken stop)
    {
        using ILink? commands = ListenOnly ? null : Opener(Port, true, stop);
        LabJackControl? control = commands is null ? null : new(this, new Modbus(commands, time));

        // Before the stream port is opened, so that no packet of an old stream is taken for the new one.
        control?.Prepare();
        new LabJackDevice(this, control, sink, time).Stream(StreamPort, stop);
    }

    private static int Number(string name, bool differential, SettingsTable table)
    {
        string digits = name.StartsWith("AIN", StringComparison.OrdinalIgnoreCase) ? name[3..] : name;
        string rule = differential ? "AIN0, AIN2 and so on to AIN12" : "AIN0 to AIN13";
        return int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number <= 13 && !(differential && number % 2 == 1)
            ? number
            : throw new RefusalException($"{table.PlaceOf("inputs")}: '{name}' is not one of {rule}.");
    }
}
