using static System.Buffers.Binary.BinaryPrimitives;

namespace ShipLoads.Devices.LabJack;

/// <summary>Turns a 16-bit reading into volts. Zero lies near 33523, not 32768.</summary>
internal readonly record struct VoltScale(double PositiveSlope, double NegativeSlope, double Centre)
{
    public static VoltScale Nominal(int gain) => new(3.1580578e-4 / Math.Pow(10, gain), -3.158058e-4 / Math.Pow(10, gain), 33523);

    public double Volts(int raw) => raw >= Centre ? (raw - Centre) * PositiveSlope : (Centre - raw) * NegativeSlope;
}

/// <summary>Sets a T7's stream up, starts it and stops it, through its registers.</summary>
internal sealed class LabJackControl(LabJackSettings settings, Modbus modbus)
{
    private const int ScanRate = 4002;
    private const int TriggerIndex = 4024;
    private const int StreamEnable = 4990;
    private const int LastError = 55_000;
    private const int Product = 60_000;
    private const int FlashPointer = 61_810;
    private const int FlashData = 61_812;
    private const int CalibrationInFlash = 0x3C4000;
    private const int MaxSamplesPerPacket = 512;
    private const double UsualRate = 1000;

    /// <summary>From the device's flash; null if what is there is not plausible.</summary>
    public VoltScale? Scale { get; private set; }

    public void Prepare()
    {
        if (ReadFloats(Product, 1) is not [7])
        {
            throw Instrument.Fault($"The device at {settings.Address} is not a LabJack T7.");
        }

        // A stream that a crashed program left is still running.
        Stop();
        Write(FlashPointer, Modbus.Whole(CalibrationInFlash + 16 * settings.Gain));
        double[] set = ReadFloats(FlashData, 4);
        VoltScale nominal = VoltScale.Nominal(settings.Gain);
        bool plausible = Near(set[0], nominal.PositiveSlope) && Near(set[1], nominal.NegativeSlope)
            && Near(set[2], nominal.Centre);
        Scale = plausible ? new(set[0], set[1], set[2]) : null;
        for (int i = 0; i < settings.Numbers.Count; i++)
        {
            int number = settings.Numbers[i];
            Write(40_000 + 2 * number, Modbus.Float(LabJackSettings.Ranges[settings.Gain]));
            Write(41_000 + number, Modbus.Word(settings.Differential ? number + 1 : 199));
            Write(4100 + 2 * i, Modbus.Whole(2 * number));
        }
    }

    /// <summary>Returns the rate that the device has rounded to, Hz.</summary>
    public double Start()
    {
        double rate = settings.Rate > 0 ? settings.Rate : UsualRate;
        int width = settings.Numbers.Count;

        // Whole scans, about every 10 ms.
        int scansPerPacket = Math.Clamp((int)(rate / 100), 1, MaxSamplesPerPacket / width);
        Write(ScanRate, Modbus.Float(rate));
        Write(4004, Modbus.Whole(width));
        Write(4006, Modbus.Whole(scansPerPacket * width));
        Write(4008, Modbus.Float(1e6 * settings.Settling));
        Write(4010, Modbus.Whole(settings.Resolution));
        Write(4012, Modbus.Whole(32_768)); // The largest buffer.
        Write(4014, Modbus.Whole(0)); // Its own clock.
        Write(4016, Modbus.Whole(1)); // Send unasked, to the stream port.
        Write(4018, Modbus.Whole(0)); // The data type must be 0.
        Write(4020, Modbus.Whole(0)); // Never end.
        ClearTrigger();
        Write(StreamEnable, Modbus.Whole(1));
        return ReadFloats(ScanRate, 1) is [> 0 and < 1e6 and double actual] ? actual : rate;
    }

    /// <summary>A refusal only means that it had stopped already.</summary>
    public void Stop() => modbus.Write(StreamEnable, Modbus.Whole(0));

    private static bool Near(double value, double nominal) => Math.Abs(value / nominal - 1) < 0.1;

    /// <summary>A trigger that another program left would hold the stream back. Old firmware has none, and refuses.</summary>
    private void ClearTrigger() => modbus.Write(TriggerIndex, Modbus.Whole(0));

    private double[] ReadFloats(int address, int count) =>
        [.. (modbus.Read(address, 2 * count) ?? throw Refused(address)).Chunk(4)
            .Select(bytes => (double)ReadSingleBigEndian(bytes))];

    private void Write(int address, byte[] data)
    {
        if (!modbus.Write(address, data))
        {
            throw Refused(address);
        }
    }

    private Core.RefusalException Refused(int address) =>
        Instrument.Fault((modbus.Read(LastError, 1) is { } code ? ReadUInt16BigEndian(code) : 0) switch
        {
            2605 => "The LabJack is streaming for another program.",
            2608 => "The rate is too high for the LabJack at this range, resolution and number of inputs.",
            int other => $"The LabJack refuses register {address}, with error {other}.",
        });
}
