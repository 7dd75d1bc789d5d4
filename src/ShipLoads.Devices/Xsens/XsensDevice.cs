using System.Buffers.Binary;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Motion;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Xsens;

internal sealed class XsensDevice(XsensSettings settings, IScanSink sink, TimeProvider time) : FramedDevice(settings, sink, time)
{
    private const int Counter = 0x1020;
    private const int SampleTime = 0x1060;
    private const int Quaternion = 0x2010;
    private const int Matrix = 0x2020;
    private const int Euler = 0x2030;
    private const int Acceleration = 0x4020;
    private const int FreeAcceleration = 0x4030;
    private const int AngularRate = 0x8020;
    private const int Status = 0xE020;
    private const int EveryPacket = 0xFFFF;
    private const uint ClippedBits = 0x83F00;
    private const uint OrientationValid = 2;
    private const double TicksPerSecond = 10_000;

    // Scans in a row, with every output and at the wanted rate, that show a sensor to be set up already.
    private const int ScansAsWanted = 3;
    private readonly WrappingTime sampleTime = new(1L << 32, TicksPerSecond);
    private readonly YawUnwrapper yaw = new(settings.ForRun);
    private byte? awaited;
    private byte? error;
    private bool measuring;
    private byte[] answer = [];
    private uint? lastTicks;
    private int asWanted;

    public override ReadOnlySpan<byte> Sync => [0xFA, 0xFF, Xbus.Data];

    public override int Measure(ReadOnlySpan<byte> bytes, bool quiet) => Xbus.Measure(bytes);

    public override void Take(ReadOnlySpan<byte> frame)
    {
        if (frame[2] == Xbus.Data)
        {
            measuring = true;
            TakeSample(Xbus.Body(frame));
        }
        else if (frame[2] == Xbus.Error && Xbus.Body(frame) is [byte code, ..])
        {
            error = code;
            Sink.Flag($"The sensor reports that {Xbus.Explain(code)}.");
        }
        else if (frame[2] == awaited)
        {
            (awaited, answer) = (null, Xbus.Body(frame).ToArray());
        }
    }

    protected override ScanLayout SetUp()
    {
        if (settings.Rate == 0)
        {
            if (!Await(() => measuring, TimeSpan.FromSeconds(0.3)))
            {
                Send(Xbus.Message(Xbus.GoToMeasurement));
            }

            return AsSet();
        }

        // Leaving measurement mode restarts its filter, so a sensor that sends what is wanted is left alone.
        if (Await(() => asWanted >= ScansAsWanted, TimeSpan.FromSeconds(0.3 + (ScansAsWanted + 1) / settings.Rate)))
        {
            return AsSet();
        }

        // A busy sensor can miss the first request.
        if (!Ask(Xbus.GoToConfiguration) && !Ask(Xbus.GoToConfiguration))
        {
            Sink.Note(NoAnswer);
            return AsSet();
        }

        bool set = Ask(Xbus.SetOutputs, Outputs((int)settings.Rate));
        string why = error is { } code ? Xbus.Explain(code) : "no answer";
        ScanLayout layout = AsSet() with { Rate = set ? AcknowledgedRate() : settings.Rate };
        Sink.Describe(layout with { Changed = true });
        Send(Xbus.Message(Xbus.GoToMeasurement));
        Sink.Flag("It was set up anew, which restarts its filter. Leave the model at rest until its angles are steady.");
        return set ? layout : throw Instrument.Fault($"The sensor refuses its outputs at {settings.Rate} Hz: {why}.");
    }

    private static byte[] Outputs(int rate)
    {
        int[] words =
        [
            Counter, EveryPacket, SampleTime, EveryPacket, Status, EveryPacket,
            Euler, rate, Acceleration, rate, FreeAcceleration, rate, AngularRate, rate,
        ];
        return [.. words.SelectMany(word => new[] { (byte)(word >> 8), (byte)word })];
    }

    /// <summary>The answer lists the outputs as the sensor will send them, which need not be as they were asked for.</summary>
    private double AcknowledgedRate()
    {
        int RateOf(int id) => answer.Chunk(4)
            .Where(pair => pair.Length == 4 && (BinaryPrimitives.ReadUInt16BigEndian(pair) & 0xFFF0) == id)
            .Select(pair => (int)BinaryPrimitives.ReadUInt16BigEndian(pair.AsSpan(2)))
            .FirstOrDefault();

        int[] rates = [.. new[] { Euler, Acceleration, FreeAcceleration, AngularRate }.Select(RateOf)];
        if (rates.Max() is 0 or EveryPacket)
        {
            return settings.Rate;
        }

        if (rates.Any(rate => rate != settings.Rate))
        {
            Sink.Note(
                $"Asked for {settings.Rate} Hz, it sends angles at {rates[0]}, accelerations at {rates[1]}, " +
                $"free accelerations at {rates[2]} and rates of turn at {rates[3]} Hz.");
        }

        return rates.Max();
    }

    private bool Ask(byte id, params ReadOnlySpan<byte> body)
    {
        awaited = (byte)(id + 1);
        error = null;
        Send(Xbus.Message(id, body));
        Await(() => awaited is null || (error is not null && id == Xbus.SetOutputs));
        return awaited is null;
    }

    private void TakeSample(ReadOnlySpan<byte> body)
    {
        Triple? angles = null, acceleration = null, rate = null, free = null;
        uint? ticks = null, status = null;
        Span<double> n = stackalloc double[9];
        for (; !body.IsEmpty; body = body[(3 + body[2])..])
        {
            int id = BinaryPrimitives.ReadUInt16BigEndian(body);
            ReadOnlySpan<byte> item = body.Slice(3, body[2]);
            Rotation earth = (id & 0xC) == 4 ? Rotation.Overturn : Rotation.None;
            switch (id & 0xFFF0)
            {
                case SampleTime when item.Length == 4:
                    ticks = BinaryPrimitives.ReadUInt32BigEndian(item);
                    break;
                case Status when item.Length == 4:
                    status = BinaryPrimitives.ReadUInt32BigEndian(item);
                    break;
                case Euler when Xbus.TryRead(id, item, n[..3]):
                    angles = settings.Mounting.Angles(Triple.Of(n), earth);
                    break;
                case Quaternion when Xbus.TryRead(id, item, n[..4]):
                    angles = settings.Mounting.Angles(Rotation.OfQuaternion(n[0], n[1], n[2], n[3]), earth);
                    break;
                case Matrix when Xbus.TryRead(id, item, n):
                    // Sent column by column.
                    angles ??= settings.Mounting.Angles(
                        new Rotation(Triple.Of(n), Triple.Of(n[3..]), Triple.Of(n[6..])).Inverse, earth);
                    break;
                case Acceleration when Xbus.TryRead(id, item, n[..3]):
                    acceleration = settings.Mounting.Vector(Triple.Of(n));
                    break;
                case AngularRate when Xbus.TryRead(id, item, n[..3]):
                    rate = settings.Mounting.Vector(Triple.Of(n));
                    break;
                case FreeAcceleration when Xbus.TryRead(id, item, n[..3]):
                    free = earth * Triple.Of(n);
                    break;
            }
        }

        if ((status & ClippedBits) > 0)
        {
            Sink.Flag("An accelerometer or gyro is clipping.");
        }

        if (angles is not null && (status & OrientationValid) == 0)
        {
            Sink.Flag("The sensor says that its angles are not valid, as while its filter starts.");
        }

        // Packets of satellite or pressure data alone are no scans, and their times step back.
        if ((angles ?? acceleration ?? rate ?? free) is not null)
        {
            bool whole = angles.HasValue && acceleration.HasValue && rate.HasValue && free.HasValue && status.HasValue;
            bool onTime = ticks - lastTicks is { } step && Math.Abs(step - TicksPerSecond / settings.Rate) <= 1;
            asWanted = whole && onTime ? asWanted + 1 : 0;
            lastTicks = ticks;
            Triple a = angles ?? Triple.Missing;
            Triple b = acceleration ?? Triple.Missing;
            (Triple c, Triple d) = (rate ?? Triple.Missing, free ?? Triple.Missing);
            Sink.Add(
                [a.X, a.Y, yaw.Next(a.Z), b.X, b.Y, b.Z, c.X, c.Y, c.Z, d.X, d.Y, d.Z],
                ticks is { } given ? sampleTime.Seconds(given) : null);
        }
    }
}
