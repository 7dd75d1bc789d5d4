using System.Buffers.Binary;
using ShipLoads.Devices.Gsv;

namespace ShipLoads.Simulator.Emulators;

internal sealed class GsvEmulator(GsvSettings settings) : Emulator(settings)
{
    private const float MaxRate = 48_000;

    public override byte[] Encode(double[] scan, double time) =>
        [0xAA, (byte)(0x10 + scan.Length - 1), 0xB0, .. scan.SelectMany(BigEndian), 0x85];

    protected override int Answer(ReadOnlySpan<byte> commands, List<byte> replies)
    {
        if (commands is not ([0xAA] or [0xAA, >= 0x90 and <= 0x9F, ..]))
        {
            return 1;
        }

        int length = commands.Length > 1 ? 4 + commands[1] - 0x90 : 4;
        if (length > commands.Length)
        {
            return 0;
        }

        byte[] result = Obey(commands[2], commands[3..(length - 1)]);
        replies.AddRange([0xAA, (byte)(0x50 + result.Length - 1), .. result, 0x85]);
        return length;
    }

    /// <summary>The result code, then the payload.</summary>
    private byte[] Obey(byte command, ReadOnlySpan<byte> parameters)
    {
        switch (command, parameters.Length)
        {
            case (0x23 or 0x24, 0):
                Streaming = command == 0x24;
                return [0];
            case (0x8A, 0):
                return [0, .. BigEndian(Rate)];
            case (0x8B, 4):
                float wanted = BinaryPrimitives.ReadSingleBigEndian(parameters);
                Rate = wanted is > 0 and <= MaxRate ? wanted : Rate;
                return [(byte)(Rate == wanted ? 0 : 0x54)];
            case (0x14, 1):
                return [0, .. BigEndian(settings.Scale ?? 2)];
            case (0x0F, 1):
                string unit = settings.Inputs.ElementAtOrDefault(parameters[0] - 1)?.Unit ?? "mV/V";
                return [0, GsvFrames.Units.FirstOrDefault(known => known.Value == unit, new(byte.MaxValue, "")).Key];
            default:
                return [0x40];
        }
    }
}
