using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Binary;

/// <summary>
/// Kyowa's KS2: 256 bytes of text lines, then records that each have a class, an item and a length. A channel's value is
/// A x + B of its stored number x; the logger's calibration factor and offset are already in A and B.
/// </summary>
internal sealed class Ks2File
{
    private const int HeaderBytes = 256;
    private const int CanFrameBytes = 8;
    private const int UnitBytes = 10;
    private const int NameBytes = 40;

    // The classes of record.
    private const int OfFile = 1, OfChannels = 2, OfBlock = 16, Samples = 17, AfterBlock = 18;

    /// <summary>By a record's type code.</summary>
    private static readonly NumberType[] Types =
    [
        new(NumberKind.Signed, 1), new(NumberKind.Signed, 2), new(NumberKind.Signed, 4), NumberType.Float32, NumberType.Float64,
        new(NumberKind.Unsigned, 1), new(NumberKind.Unsigned, 2), new(NumberKind.Unsigned, 4), new(NumberKind.Signed, 8),
        new(NumberKind.Unsigned, 8),
    ];

    private readonly ByteCursor cursor;
    private readonly Reading reading;
    private readonly string[] header;
    private readonly int revision;
    private readonly int analogue;
    private double[]? slopes, offsets, numbers;
    private string[]? names, units;

    public Ks2File(FileStream file, Reading reading)
    {
        (cursor, this.reading) = (new(file, reading) { Position = 0 }, reading);
        header = [.. cursor.Text(HeaderBytes, "the header").Split('\n').Select(line => line.Trim('"', ' ', '\r'))];
        revision = header is [_, ['0', '1', '.', _, _] version, _, _, _, _, _, _, _, _, _, ..] && Whole(version[3..]) is { } minor
            ? minor
            : throw reading.Refusal(
                "it is a Kyowa file, but not a sound KS2 of version 1. Export it as text from the program that made it.");
        analogue = Whole(header[4]) ?? throw reading.Refusal("its header gives no number of channels. The file is damaged.");
        reading.CheckChannels(analogue);
    }

    /// <summary>The first two lines are the logger's name and the format's version, each padded inside quotes.</summary>
    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [(byte)'"', ..] && head.Length > HeaderBytes && head[..32].IndexOf(" \"\r\n\"01."u8) > 0
            && head.Contains((byte)0);

    public List<Channel> Read()
    {
        reading.Describe("logger", header[0]);
        reading.Describe("title", header[2]);
        int blocks = Math.Max(1, Whole(header[9]) ?? 1);
        reading.Heed(nameof(ReadOptions.Sheet));
        int wanted = reading.Options.Sheet is not { } chosen ? 1
            : Whole(chosen) is int number and >= 1 && number <= blocks ? number
            : throw reading.Undecided("sheet", $"it has blocks 1 to {blocks}, and no {Reading.Quote(chosen)}.");
        if (blocks > 1 && reading.Options.Sheet is null)
        {
            reading.Warn($"it holds {blocks} blocks, each a recording, and the first is read. Choose another as a sheet.");
        }

        for (int block = 1; ;)
        {
            (int kind, int item) = (cursor.Byte(), cursor.Byte());
            if (kind is not (OfFile or OfChannels or OfBlock or Samples or AfterBlock))
            {
                throw cursor.Damaged($"a record has the unknown class {kind}. The file is damaged");
            }

            double length = cursor.Number(new(NumberKind.Unsigned, LengthBytes(kind, item)));
            if (kind == Samples && block++ == wanted)
            {
                return Channels(length);
            }

            cursor.Need(length, "a record");
            cursor.End = cursor.Position + (long)length;
            Take(kind, item);
            (cursor.Position, cursor.End) = (cursor.End, cursor.Length);
        }
    }

    private static int? Whole(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    private int LengthBytes(int kind, int item) => (kind, item) switch
    {
        (OfFile, 61 or 63) or (OfBlock, 34 or 36) => revision >= 5 ? 4 : 2,
        (OfFile, 62 or 70) or (OfBlock, 35) => 4,
        (Samples, _) or (AfterBlock, 25) => 8,
        (AfterBlock, not (31 or 32)) => 4,
        _ => 2,
    };

    private void Take(int kind, int item)
    {
        switch (kind, item)
        {
            // From version 1.04 the coefficients are doubles, under other items.
            case (OfChannels, 3 or 67):
                slopes = NumberOfEach();
                break;
            case (OfChannels, 4 or 68):
                offsets = NumberOfEach();
                break;
            case (OfChannels, 5):
                units = TextOfEach(UnitBytes);
                break;
            case (OfChannels, 48):
                numbers = NumberOfEach();
                break;
            case (OfChannels, 49):
                names = TextOfEach(NameBytes);
                break;
            case (OfBlock, 3):
                cursor.Skip(2, "a record");
                string digits = cursor.Text(Math.Min(14, cursor.Left), "the date");
                if (DateTime.TryParseExact(digits, "yyyyMMddHHmmss", CultureInfo.InvariantCulture, default, out DateTime started))
                {
                    reading.Describe("started", started.ToString("s", CultureInfo.InvariantCulture));
                }

                break;
        }
    }

    /// <summary>A record's body starts with a count, which is not needed, and its type.</summary>
    private NumberType TypeOfRecord()
    {
        cursor.Skip(1, "a record");
        return cursor.Byte() is var code && code < Types.Length
            ? Types[code]
            : throw cursor.Damaged($"a record has the unknown type {code}. The file is damaged");
    }

    private double[] NumberOfEach()
    {
        NumberType type = TypeOfRecord();
        double[] values = new double[analogue];
        cursor.Numbers(type, type.Bytes, values);
        return values;
    }

    private string[] TextOfEach(int bytes)
    {
        cursor.Skip(2, "a record");
        return [.. Enumerable.Range(0, analogue).Select(_ => Cells.Trim(cursor.Text(bytes, "a name").Split('\0')[0]))];
    }

    private List<Channel> Channels(double length)
    {
        NumberType type = TypeOfRecord();
        (int stored, int frames) = (Whole(header[3]) ?? 0, Whole(header[10]) ?? 0);
        long stride = (long)stored * type.Bytes + (long)frames * CanFrameBytes;
        if (slopes is null || offsets is null || analogue == 0 || stored < analogue || length < 2 || (length - 2) % stride != 0)
        {
            throw cursor.Damaged(analogue == 0
                ? "it has no analogue channel, and CAN and digital channels are not read"
                : "its samples do not fit the channels that its header describes. The file is damaged");
        }

        if (stored > analogue || frames > 0)
        {
            reading.Warn("its CAN and digital channels are left out.");
        }

        long stated = (long)Math.Min((length - 2) / stride, long.MaxValue / 2);
        long rows = Math.Min(stated, cursor.Left / stride);
        if (rows < stated)
        {
            reading.Warn($"it is cut off, and holds {rows} of its {stated} samples.");
        }

        var axis = new TimeAxis(0, Rate());
        long first = cursor.Position;
        return [.. Enumerable.Range(0, analogue).Select(channel =>
        {
            string name = names?[channel] is { Length: > 0 } given
                ? given
                : $"CH{Numbers.Exact(numbers?[channel] ?? channel + 1)}";
            double[] values = reading.Allocate(rows, Reading.Quote(name));
            cursor.Position = Math.Min(cursor.Length, first + channel * type.Bytes);
            cursor.Numbers(type, stride, values);
            for (int i = 0; i < values.Length; i++)
            {
                values[i] = slopes[channel] * values[i] + offsets[channel] is var value && double.IsFinite(value)
                    ? value
                    : double.NaN;
            }

            return axis.Channel(new(name, units?[channel] is { Length: > 0 } unit ? unit : null), values, reading);
        })];
    }

    // An external clock is stated as 0, or in pulses.
    private double? Rate() => StatedRate.Number(header[5]) is { } value && header[6].Length > 0
        ? (StatedRate.OfRate(value, header[6]) ?? StatedRate.OfStep(value, header[6]))?.Hertz
        : null;
}
