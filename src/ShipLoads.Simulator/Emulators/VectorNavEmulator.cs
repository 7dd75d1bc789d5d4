using System.Globalization;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Motion;
using ShipLoads.Devices.VectorNav;

namespace ShipLoads.Simulator.Emulators;

internal sealed class VectorNavEmulator(VectorNavSettings settings) : Emulator(settings)
{
    // Unless it is only listened to, it starts as it leaves the factory: in ASCII.
    private bool binary = settings is { ListenOnly: true, Output: VectorNavOutput.Binary };
    private bool ascii = true;

    public override byte[] Encode(double[] scan, double time)
    {
        Triple angles = settings.Mounting.Sensed(Triple.Of(scan), Rotation.Overturn);
        double[] acceleration = settings.Mounting.Sensed(scan, 3);
        double[] rates = settings.Mounting.Sensed(scan, 6);
        if (binary)
        {
            double[] floats = [angles.Z, angles.Y, angles.X, .. rates, .. acceleration];
            byte[] body =
                [0x01, 0x29, 0x01, .. LittleEndian((long)Math.Round(time * 1e9), 8), .. floats.SelectMany(LittleEndian)];
            return [0xFA, .. body, .. BigEndian(Sentences.Crc16(body), 2)];
        }

        string[] fields =
        [
            "VNYMR", .. Texts("000.000", angles.Z, angles.Y, angles.X), .. Texts("00.0000", 0.2, 0, 0.4),
            .. Texts("00.000", acceleration), .. Texts("00.000000", rates),
        ];
        return ascii ? Sentences.Write(string.Join(',', fields)) : [];
    }

    protected override int Answer(ReadOnlySpan<byte> commands, List<byte> replies)
    {
        int length = Sentences.Measure(commands, quiet: false);
        if (length > 1)
        {
            string[] fields = Sentences.Fields(commands[..length]);
            replies.AddRange(Sentences.Write(Obey(fields) ? string.Join(',', fields) : "VNERR,07"));
        }

        return Math.Abs(length);
    }

    private static IEnumerable<string> Texts(string digits, params double[] values) =>
        values.Select(value => value.ToString($"+{digits};-{digits}", CultureInfo.InvariantCulture));

    private bool Obey(string[] fields)
    {
        switch (fields)
        {
            case ["VNASY", string resume]:
                Streaming = resume == "1";
                return true;
            case ["VNWRG", "6", "0" or "14"]:
                ascii = fields[2] == "14";
                return true;
            case ["VNWRG", "7", string rate] when Sentences.Number(rate) is >= 1 and <= 200:
                Rate = Sentences.Number(rate);
                return true;
            case ["VNWRG", "75", "1" or "2", string divisor, "01", "0129"] when Sentences.Number(divisor) >= 1:
                (binary, Rate) = (true, VectorNavSettings.InnerRate / Sentences.Number(divisor));
                return true;
            case ["VNWRG", "75" or "76" or "77", "0", ..]:
                binary &= fields[1] != "75";
                return true;
            default:
                return false;
        }
    }
}
