using ShipLoads.Devices.Motion;
using ShipLoads.Devices.Xsens;

namespace ShipLoads.Simulator.Emulators;

internal sealed class XsensEmulator(XsensSettings settings) : Emulator(settings)
{
    private const int InnerRate = 400;

    // Its sample time wraps five seconds after it is switched on, so that every rehearsal meets a wrap.
    private const long FirstTick = (1L << 32) - 50_000;
    private int counter;

    // Scans until its filter has started, which takes a second each time that it returns to measuring.
    private int unsettled;

    public override byte[] Encode(double[] scan, double time) => Xbus.Message(
        Xbus.Data,
        [
            0x10, 0x20, 2, .. BigEndian(counter++, 2),
            0x10, 0x60, 4, .. BigEndian(FirstTick + (long)Math.Round(time * 1e4), 4),
            0x20, 0x30, 12, .. settings.Mounting.Sensed(Triple.Of(scan), Rotation.None).ToArray().SelectMany(BigEndian),
            0x40, 0x20, 12, .. settings.Mounting.Sensed(scan, 3).SelectMany(BigEndian),
            0x80, 0x20, 12, .. settings.Mounting.Sensed(scan, 6).SelectMany(BigEndian),
            0x40, 0x30, 12, .. scan[9..12].SelectMany(BigEndian),
            0xE0, 0x20, 4, 0, 0, 0, (byte)(unsettled > 0 && --unsettled >= 0 ? 1 : 3),
        ]);

    protected override int Answer(ReadOnlySpan<byte> commands, List<byte> replies)
    {
        int length = Xbus.Measure(commands);
        if (length <= 0)
        {
            return -length;
        }

        ReadOnlySpan<byte> body = Xbus.Body(commands[..length]);
        int rate = body.Length >= 4 ? (body[^2] << 8) | body[^1] : 0;
        switch (commands[2])
        {
            case Xbus.GoToConfiguration or Xbus.GoToMeasurement:
                unsettled = Streaming ? unsettled : (int)Rate;
                Streaming = commands[2] == Xbus.GoToMeasurement;
                replies.AddRange(Xbus.Message((byte)(commands[2] + 1)));
                break;
            case Xbus.SetOutputs when !Streaming && rate > 0 && InnerRate % rate == 0:
                Rate = rate;
                replies.AddRange(Xbus.Message(Xbus.SetOutputs + 1, body));
                break;
            case Xbus.SetOutputs when !Streaming && rate > InnerRate:
                Rate = InnerRate;
                replies.AddRange(Xbus.Message(Xbus.SetOutputs + 1, [.. body.ToArray().Chunk(4).SelectMany(AtMostInnerRate)]));
                break;
            default:
                replies.AddRange(Xbus.Message(Xbus.Error, (byte)(commands[2] == Xbus.SetOutputs && !Streaming ? 3 : 4)));
                break;
        }

        return length;
    }

    private static byte[] AtMostInnerRate(byte[] output) =>
        output is [_, _, 0xFF, 0xFF] ? output : [.. output[..2], .. BigEndian(InnerRate, 2)];
}
