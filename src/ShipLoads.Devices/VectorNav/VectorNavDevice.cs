using System.Text;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Motion;
using static ShipLoads.Devices.VectorNav.VectorNavBinary;

namespace ShipLoads.Devices.VectorNav;

/// <summary>The sensor refers to north, east and down, and sends yaw first.</summary>
internal sealed class VectorNavDevice(VectorNavSettings settings, IScanSink sink, TimeProvider time)
    : FramedDevice(settings, sink, time)
{
    private const int AsciiType = 6;
    private const int AsciiRate = 7;
    private const int BinaryOutput = 75;
    private const string Off = "0,1,00";
    private readonly YawUnwrapper yaw = new(settings.ForRun);
    private int? awaited;
    private string? error;
    private bool heardBinary;
    private bool heardAscii;

    public override int Measure(ReadOnlySpan<byte> bytes, bool quiet) =>
        bytes[0] == VectorNavBinary.Sync ? VectorNavBinary.Measure(bytes) : Sentences.Measure(bytes, quiet);

    public override void Take(ReadOnlySpan<byte> frame)
    {
        if (frame[0] == VectorNavBinary.Sync)
        {
            TakeBinary(frame);
        }
        else
        {
            TakeSentence(Sentences.Fields(frame));
        }
    }

    protected override ScanLayout SetUp()
    {
        if (settings.Rate == 0)
        {
            if (!Await(() => heardBinary || heardAscii, TimeSpan.FromSeconds(0.3)))
            {
                Send(Sentences.Write("VNASY,1"));
            }

            return Await(() => heardBinary || heardAscii) ? AsSet() : Configure(100);
        }

        return Configure(settings.Rate);
    }

    private static string Explain(string code) => Sentences.Hex(Encoding.ASCII.GetBytes(code)) switch
    {
        1 or 10 => "it has restarted",
        3 => "a command arrived damaged",
        7 => "a setting is not valid",
        11 => "its output buffer overflowed",
        12 => "the baud rate is too low for the data",
        int other => $"error {other}",
    };

    // Nothing is stored in the sensor: it has its old settings again after a power cut.
    private ScanLayout Configure(double rate)
    {
        if (!Write(AsciiType, "0"))
        {
            Sink.Note(NoAnswer);
            return AsSet();
        }

        // A second or third binary output would mix its frames in. Old firmware has neither.
        bool set = Write(BinaryOutput, Off);
        _ = Write(BinaryOutput + 1, Off) && Write(BinaryOutput + 2, Off);
        heardBinary = false;
        heardAscii = false;
        ScanLayout layout = AsSet() with { Rate = rate };
        Sink.Describe(layout with { Changed = true });
        set = settings.Output == VectorNavOutput.Binary
            ? set && Write(BinaryOutput, $"{settings.SensorPort},{(int)Math.Round(VectorNavSettings.InnerRate / rate)},01,0129")
            : Write(AsciiRate, $"{(int)rate}") && Write(AsciiType, "14");
        if (!set)
        {
            throw Instrument.Fault($"The sensor refuses its output at {rate} Hz: {error ?? "no answer"}.");
        }

        Send(Sentences.Write("VNASY,1"));
        return layout;
    }

    private bool Write(int register, string values)
    {
        awaited = register;
        error = null;
        Send(Sentences.Write($"VNWRG,{register},{values}"));
        Await(() => awaited is null || error is not null);
        bool done = awaited is null;
        awaited = null;
        return done;
    }

    private void TakeBinary(ReadOnlySpan<byte> frame)
    {
        Triple? angles = (Floats(frame, Common, 3) ?? Floats(frame, Attitude, 1)) is { } turned ? Angles(turned)
            : (Quaternion(frame, Common, 4) ?? Quaternion(frame, Attitude, 2)) is { } attitude ? Angles(attitude)
            : null;

        // Compensated values where they are sent, else the raw ones.
        Triple? acceleration = Floats(frame, Common, 8) ?? Floats(frame, Imu, 9) ?? Floats(frame, Imu, 2)
            ?? Floats(frame, Common, 9);
        Triple? rate = Floats(frame, Common, 5) ?? Floats(frame, Imu, 10) ?? Floats(frame, Imu, 3)
            ?? Floats(frame, Common, 9, first: 3);
        if ((angles ?? acceleration ?? rate) is not null)
        {
            heardBinary = true;
            Add(angles, acceleration, rate, Seconds(frame, Common) ?? Seconds(frame, Time));
        }
    }

    private void TakeSentence(string[] fields)
    {
        double[] n = [.. fields.Skip(1).Select(Sentences.Number)];
        switch (fields)
        {
            case ["VNWRG", _, ..] when n[0] == awaited:
                awaited = null;
                break;
            case ["VNERR", string code, ..]:
                error = Explain(code);
                if (awaited is null)
                {
                    Sink.Flag($"The sensor reports: {error}.");
                }

                break;
            case ["VNYMR", ..] when n.Length >= 12:
                AddAscii(Angles(Triple.Of(n)), Triple.Of(n.AsSpan(6)), Triple.Of(n.AsSpan(9)));
                break;
            case ["VNQMR", ..] when n.Length >= 13:
                AddAscii(Angles(Rotation.OfQuaternion(n[3], n[0], n[1], n[2])), Triple.Of(n.AsSpan(7)), Triple.Of(n.AsSpan(10)));
                break;
            case ["VNYPR", ..] when n.Length >= 3:
                AddAscii(Angles(Triple.Of(n)), null, null);
                break;
            case ["VNQTN", ..] when n.Length >= 4:
                AddAscii(Angles(Rotation.OfQuaternion(n[3], n[0], n[1], n[2])), null, null);
                break;
        }
    }

    private Triple Angles(Triple yawPitchRoll) =>
        settings.Mounting.Angles(new Triple(yawPitchRoll.Z, yawPitchRoll.Y, yawPitchRoll.X), Rotation.Overturn);

    private Triple Angles(Rotation attitude) => settings.Mounting.Angles(attitude, Rotation.Overturn);

    private void AddAscii(Triple angles, Triple? acceleration, Triple? rate)
    {
        heardAscii = true;
        if (heardBinary)
        {
            Sink.Note("It sends both binary and ASCII output. A run takes the binary; turn the other off.");
        }

        if (!(heardBinary && settings.ForRun))
        {
            Add(angles, acceleration, rate, null);
        }
    }

    private void Add(Triple? angles, Triple? acceleration, Triple? rate, double? stamp)
    {
        Triple a = angles ?? Triple.Missing;
        Triple b = settings.Mounting.Vector(acceleration ?? Triple.Missing);
        Triple c = settings.Mounting.Vector(rate ?? Triple.Missing);
        Sink.Add([a.X, a.Y, yaw.Next(a.Z), b.X, b.Y, b.Z, c.X, c.Y, c.Z], stamp);
    }
}
