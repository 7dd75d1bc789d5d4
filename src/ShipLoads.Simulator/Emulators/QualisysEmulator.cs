using System.Buffers.Binary;
using System.Text;
using System.Xml.Linq;
using ShipLoads.Devices.Motion;
using ShipLoads.Devices.Qualisys;

namespace ShipLoads.Simulator.Emulators;

/// <summary>Track Manager with the model's body, after an untracked one if the body is asked for by name.</summary>
internal sealed class QualisysEmulator(QualisysSettings settings) : Emulator(settings)
{
    // Its real-time output may be slower than its cameras.
    private const int CapturedPerStreamed = 2;
    private readonly string[] bodies = settings is { Body: { } name, ListenOnly: false } ? [$"not {name}", name] : ["model"];
    private int frame;

    public override bool Serial => false;

    public override byte[] Greet()
    {
        Streaming = settings.ListenOnly;
        return Text(1, "QTM RT Interface connected");
    }

    public override byte[] Encode(double[] scan, double time)
    {
        // Angles turned roll first are the negated yaw-first angles of the opposite rotation.
        Rotation toModel = settings.Mounting.ToModel;
        Triple opposite = (toModel.Inverse * Rotation.YawFirst(Triple.Of(scan.AsSpan(3))) * toModel).Inverse.Angles;
        double[] floats =
        [
            .. Enumerable.Repeat(double.NaN, 6 * (bodies.Length - 1)),
            .. settings.Mounting.Sensed(scan, 0).Select(metres => 1000 * metres), -opposite.X, -opposite.Y, -opposite.Z,
        ];
        byte[] component = Packet(6, [.. LittleEndian(bodies.Length, 4), 0, 0, 0, 0, .. floats.SelectMany(LittleEndian)]);
        frame += CapturedPerStreamed;
        return Packet(
            3, [.. LittleEndian((long)Math.Round(time * 1e6), 8), .. LittleEndian(frame, 4), 1, 0, 0, 0, .. component]);
    }

    protected override int Answer(ReadOnlySpan<byte> commands, List<byte> replies)
    {
        int size = commands.Length < 8 ? int.MaxValue : Math.Max(8, BinaryPrimitives.ReadInt32LittleEndian(commands));
        if (size > commands.Length)
        {
            return 0;
        }

        switch (Encoding.ASCII.GetString(commands[8..size]).TrimEnd('\0').ToUpperInvariant().Split(' '))
        {
            case ["VERSION", string version]:
                replies.AddRange(Text(1, $"Version set to {version}"));
                break;
            case ["GETPARAMETERS", ..]:
                replies.AddRange(Text(2, Parameters().ToString()));
                break;
            case ["STREAMFRAMES", string what, ..]:
                Streaming = what != "STOP";
                break;
            default:
                replies.AddRange(Text(0, "Parse Error"));
                break;
        }

        return size;
    }

    private static byte[] Packet(int type, byte[] body) =>
        [.. LittleEndian(8 + body.Length, 4), .. LittleEndian(type, 4), .. body];

    private static byte[] Text(int type, string text) => Packet(type, [.. Encoding.UTF8.GetBytes(text), 0]);

    private XElement Parameters() => new(
        "QTM_Parameters_Ver_1.20",
        new XElement("General", new XElement("Frequency", CapturedPerStreamed * Rate)),
        new XElement(
            "The_6D",
            bodies.Select(body => new XElement("Body", new XElement("Name", body))),
            new XElement("Euler", new XElement("First", "Roll"), new XElement("Second", "Pitch"), new XElement("Third", "Yaw"))));
}
