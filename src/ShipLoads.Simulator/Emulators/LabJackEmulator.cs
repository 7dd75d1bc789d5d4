using System.Buffers.Binary;
using ShipLoads.Devices.LabJack;

namespace ShipLoads.Simulator.Emulators;

/// <summary>
/// A T7 whose calibration differs from the nominal one, whose timer rounds the rate, and on which
/// another program has left a trigger set.
/// </summary>
internal sealed class LabJackEmulator : Emulator
{
    private const double TimerRate = 10e6;
    private const int TriggerIndex = 4024;
    private readonly LabJackSettings settings;
    private readonly Dictionary<int, int> registers = [];
    private readonly List<byte> samples = [];
    private int packets;

    public LabJackEmulator(LabJackSettings settings)
        : base(settings)
    {
        this.settings = settings;
        Streaming = settings.ListenOnly;
        registers[4006] = settings.Numbers.Count;
        registers[TriggerIndex] = settings.ListenOnly ? 0 : 2000;
    }

    public override bool Serial => false;

    public override byte[] Encode(double[] scan, double time)
    {
        if (registers[TriggerIndex] != 0)
        {
            return [];
        }

        VoltScale scale = Calibration(settings.Gain);
        foreach (double volts in scan)
        {
            double raw = scale.Centre + volts / (volts >= 0 ? scale.PositiveSlope : -scale.NegativeSlope);
            samples.AddRange(BigEndian((long)Math.Clamp(Math.Round(raw), 0, ushort.MaxValue), 2));
        }

        int size = 2 * registers[4006];
        if (samples.Count < size)
        {
            return [];
        }

        byte[] packet =
            [.. BigEndian(packets++, 2), 0, 0, .. BigEndian(10 + size, 2), 1, 76, 16, .. new byte[7], .. samples[..size]];
        samples.RemoveRange(0, size);
        return packet;
    }

    protected override int Answer(ReadOnlySpan<byte> commands, List<byte> replies)
    {
        int length = commands.Length < 12 ? int.MaxValue : Math.Max(12, 6 + BinaryPrimitives.ReadUInt16BigEndian(commands[4..]));
        if (length > commands.Length)
        {
            return 0;
        }

        int address = BinaryPrimitives.ReadUInt16BigEndian(commands[8..]);
        int value = commands[Math.Min(13, length)..length].ToArray().Aggregate(0, (sum, next) => (sum << 8) | next);
        byte[] reply = commands[7] == 3 && Read(address) is { } data ? [3, (byte)data.Length, .. data]
            : commands[7] == 16 && Write(address, value) ? [.. commands[7..12]]
            : [(byte)(0x80 | commands[7]), 4];
        replies.AddRange([.. commands[..4], .. BigEndian(1 + reply.Length, 2), 1, .. reply]);
        return length;
    }

    private VoltScale Calibration(int gain)
    {
        VoltScale nominal = VoltScale.Nominal(gain);
        return settings.ListenOnly
            ? nominal
            : new(1.004 * nominal.PositiveSlope, 1.003 * nominal.NegativeSlope, nominal.Centre + 37);
    }

    private byte[]? Read(int address)
    {
        VoltScale scale = Calibration((registers.GetValueOrDefault(61_810) - 0x3C4000) / 16);
        return address switch
        {
            4002 => BigEndian(Rate),
            55_000 => BigEndian(registers.GetValueOrDefault(address), 2),
            60_000 => BigEndian(7.0),
            61_812 => [.. new[] { scale.PositiveSlope, scale.NegativeSlope, scale.Centre, -10.6 }.SelectMany(BigEndian)],
            _ => null,
        };
    }

    private bool Write(int address, int value)
    {
        registers[address] = value;
        if (address != 4990)
        {
            return true;
        }

        double rate = BitConverter.Int32BitsToSingle(registers.GetValueOrDefault(4002));
        registers[55_000] = value == 0 ? Streaming ? 0 : 2620
            : Streaming ? 2605
            : rate * registers.GetValueOrDefault(4004) is not (> 0 and <= 100_000) ? 2608
            : 0;
        if (registers[55_000] == 0)
        {
            (Streaming, packets, Rate) = (value != 0, 0, value != 0 ? TimerRate / Math.Round(TimerRate / rate) : Rate);
            samples.Clear();
        }

        return registers[55_000] == 0;
    }
}
