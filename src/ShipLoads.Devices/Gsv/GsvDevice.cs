using System.Buffers.Binary;
using ShipLoads.Core;
using ShipLoads.Devices.Decoding;

namespace ShipLoads.Devices.Gsv;

internal sealed class GsvDevice(GsvSettings settings, IScanSink sink, TimeProvider time) : FramedDevice(settings, sink, time)
{
    private const int MaxChannels = 16;
    private const double FactoryScale = 2;

    // In this time an amplifier at its lowest useful rate has sent a frame.
    private const double GuessSeconds = 1.5;

    // Bytes within which a second frame must confirm a new count of values.
    private const int ConfirmWithin = 400;
    private readonly string?[] units = [.. Enumerable.Repeat(settings.Unit, MaxChannels)];
    private readonly double?[] scales = [.. Enumerable.Repeat(settings.Scale, MaxChannels)];
    private readonly byte[] sync = [GsvFrames.Prefix, (byte)(0x10 + settings.Inputs.Count - 1)];
    private int width = settings.Inputs.Count;
    private double rate = settings.Rate;
    private int scanBytes = settings.BytesPerScan;
    private int? shape;
    private byte[]? reply;

    public override ReadOnlySpan<byte> Sync => sync;

    protected override int ScanBytes => scanBytes;

    // With no checksum, noise makes short false frames. A frame unlike the others is believed once it has a twin.
    public override int Measure(ReadOnlySpan<byte> bytes, bool quiet)
    {
        int length = GsvFrames.Measure(bytes);
        if (length <= 0 || !GsvFrames.IsMeasurement(bytes) || IsExpected(bytes))
        {
            return length;
        }

        for (int at = length; at < Math.Min(bytes.Length, ConfirmWithin); at++)
        {
            ReadOnlySpan<byte> other = bytes[at..];
            if (GsvFrames.Measure(other) > 0 && GsvFrames.IsMeasurement(other) && (IsExpected(other) || other[1] == bytes[1]))
            {
                return IsExpected(other) ? NoFrame : length;
            }
        }

        return bytes.Length < ConfirmWithin + length ? NeedMore : NoFrame;
    }

    public override void Take(ReadOnlySpan<byte> frame)
    {
        if (!GsvFrames.IsMeasurement(frame))
        {
            reply ??= frame[2..^1].ToArray();
            return;
        }

        if (shape != GsvFrames.Shape(frame))
        {
            Adopt(frame);
        }

        if ((frame[2] & 0b11) != 0)
        {
            Sink.Flag((frame[2] & 1) != 0 ? "An input is overloaded." : "The amplifier reports a six-axis sensor error.");
        }

        Span<double> scan = stackalloc double[width];
        for (int i = 0; i < width; i++)
        {
            scan[i] = i < GsvFrames.ValueCount(frame) ? GsvFrames.Value(frame, i, scales[i] ?? FactoryScale) : double.NaN;
        }

        Sink.Add(scan);
    }

    // At an amplifier's rates, arrival times cannot show a single missing frame. Its head, or else its suffix and length, can.
    protected override int? ScansIn(ReadOnlySpan<byte> skipped) => skipped is [GsvFrames.Prefix] ? 1 : Math.Max(
        skipped.Count(Sync),
        skipped[^1] == GsvFrames.Suffix && (skipped.Length + 2) % scanBytes <= 2 ? (skipped.Length + 2) / scanBytes : 0);

    protected override ScanLayout AsSet() =>
        new([.. Enumerable.Range(0, width).Select(i => GsvSettings.Input(i, units[i]))], rate);

    protected override ScanLayout SetUp()
    {
        // Replies may sit between measurements, so the stream is stopped only to change the rate.
        bool change = rate > 0;
        if (Ask(change ? GsvCommand.Stop : GsvCommand.ReadRate) is null)
        {
            GiveUpGuessedBaud();
            Sink.Note(NoAnswer);
            Send(GsvFrames.Request(GsvCommand.Start));
            return AsSet();
        }

        if (change)
        {
            WriteRate();
        }

        rate = ReadRate() ?? rate;
        for (int i = 0; i < settings.Inputs.Count && ReadChannel(i); i++)
        {
        }

        // The first measurement may come in one piece with the reply.
        Sink.Describe(AsSet() with { Changed = change });
        return Ask(GsvCommand.Start) is [> 1 and byte result, ..]
            ? throw Instrument.Fault($"The amplifier will not start streaming: {GsvFrames.Explain(result)}.")
            : AsSet();
    }

    protected override void Tend()
    {
        if (settings.ListenOnly && Connected > GuessSeconds)
        {
            GiveUpGuessedBaud();
        }
    }

    private void GiveUpGuessedBaud()
    {
        if (settings.MayBeGsv6 && shape is null)
        {
            throw new TimeoutException();
        }
    }

    private bool IsExpected(ReadOnlySpan<byte> frame) => frame[1] == sync[1]
        || (shape is null && GsvFrames.NumberType(frame) == GsvFrames.Float32 && GsvFrames.ValueCount(frame) is 6 or 8);

    private void Adopt(ReadOnlySpan<byte> frame)
    {
        int count = GsvFrames.ValueCount(frame);
        (shape, sync[1], scanBytes) = (GsvFrames.Shape(frame), frame[1], frame.Length);
        if (GsvFrames.NumberType(frame) != GsvFrames.Float32 && scales[0] is null)
        {
            Sink.Note(
                $"It sends integers and {DeviceNotes.UnknownScale}, so {FactoryScale} (mV/V) is assumed. Set scale and unit.");
        }

        if (!settings.ForRun && count > width)
        {
            width = count;
            Sink.Describe(AsSet());
        }
        else if (settings.ForRun && count < width)
        {
            Sink.Note($"It sends {count} channels, not {width}; the others are empty.");
        }
    }

    private void WriteRate()
    {
        // The amplifier stores its rate, and flash memory wears.
        if (ReadRate() == (float)rate)
        {
            return;
        }

        byte[] wanted = new byte[sizeof(float)];
        BinaryPrimitives.WriteSingleBigEndian(wanted, (float)rate);
        byte[]? answer = Ask(GsvCommand.WriteRate, wanted);
        if (answer is not [0 or 1, ..])
        {
            string why = answer is null ? "no answer" : GsvFrames.Explain(answer[0]);
            throw Instrument.Fault($"The amplifier refuses a rate of {Numbers.Show(rate)} Hz: {why}.");
        }
    }

    private double? ReadRate() => Number(Ask(GsvCommand.ReadRate)) is > 0 and < 1e6 and double reported ? reported : null;

    private bool ReadChannel(int index)
    {
        byte[]? scale = Ask(GsvCommand.ReadScale, (byte)(index + 1));
        byte[]? unit = scale is null ? null : Ask(GsvCommand.ReadUnit, (byte)(index + 1));
        scales[index] ??= Number(scale);
        units[index] ??= unit is [0, byte code] ? GsvFrames.Units.GetValueOrDefault(code) : null;
        return unit is not null;
    }

    private static double? Number(byte[]? answer) =>
        answer is [0, _, _, _, _] ? BinaryPrimitives.ReadSingleBigEndian(answer.AsSpan(1)) : null;

    /// <summary>The result code and payload, or null. A reply does not name its command, so only one is ever in flight.</summary>
    private byte[]? Ask(GsvCommand command, params ReadOnlySpan<byte> parameters)
    {
        reply = null;
        Send(GsvFrames.Request(command, parameters));
        return Await(() => reply is not null) ? reply : null;
    }
}
