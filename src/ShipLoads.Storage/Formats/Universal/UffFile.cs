using System.Globalization;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage.Formats.Binary;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Universal;

/// <summary>
/// The Universal File Format of modal testing: numbered datasets between lines of -1. Dataset 58 is one function, as text or
/// (58b) in binary, and those of time are the channels.
/// </summary>
internal sealed partial class UffFile(FileStream file, Reading reading)
{
    private const int UnitsDataset = 164;

    private readonly ByteCursor cursor = new(file, reading) { Position = 0 };
    private readonly List<(UffFunction Function, Channel Channel)> found = [];
    private byte[] line = new byte[128];
    private bool closed;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head[..Math.Min(head.Length, 16)].IndexOf("-1"u8) >= 0 && Opening().IsMatch(System.Text.Encoding.Latin1.GetString(head));

    public List<Channel> Read()
    {
        long sound = 0;
        try
        {
            while (NextDataset() is [var number, ..] opening)
            {
                closed = false;
                if (number is "58" or "58b" or "58B")
                {
                    ReadFunction(number.Length > 2 ? opening : null);
                }
                else if (number == $"{UnitsDataset}")
                {
                    CheckUnits();
                }

                while (!closed && Line() is { } rest)
                {
                    closed = IsDelimiter(rest);
                }

                sound = cursor.Position;
            }
        }
        catch (RefusalException damage) when (found.Count > 0 && damage.Kind == RefusalKind.BadInput)
        {
            reading.WarnOfDamage(sound, damage);
        }

        if (found.Count == 0)
        {
            reading.Warn("it is a universal file, of which only the time records of dataset 58 are read.");
        }

        // Many programs give every function the same title.
        ILookup<string, UffFunction> titles = found.ToLookup(one => one.Channel.Name, one => one.Function);
        List<Channel> channels = found.ConvertAll(one =>
            titles[one.Channel.Name].Select(function => function.Place).Distinct().Count() > 1
                ? one.Channel with { Name = $"{one.Channel.Name} {one.Function.Place}" }
                : one.Channel);
        DescribeDirections([.. channels.Zip(found, (channel, one) => (channel.Name, one.Function))]);
        return channels;
    }

    private static bool IsDelimiter(string text) => text.AsSpan().TrimEnd() is { Length: <= 6 } mark && mark.Trim() is "-1";

    private static string[] Words(string text) => text.Split([' ', '\t'], StringSplitOptions.RemoveEmptyEntries);

    private static bool TryNumber(string text, out double value) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        || Cells.TryNumber(text.Trim(), new('.'), out value);

    private void DescribeDirections(List<(string Name, UffFunction Function)> named)
    {
        reading.Describe("directions", string.Join(
            ", ", named.Where(one => one.Function.Axis.Length > 0).Select(one => $"{one.Name} +{one.Function.Axis}")));
        foreach (IGrouping<string, string> along in
            named.Where(one => one.Function.IsReversed).GroupBy(one => one.Function.Axis, one => Reading.Quote(one.Name)))
        {
            reading.Warn($"the sign of {string.Join(", ", along)} is reversed, from the direction -{along.Key} that the file "
                + $"states to +{along.Key}.");
        }
    }

    private void WarnOfSurplus(UffFunction function, long points)
    {
        if (points > 0)
        {
            reading.Warn($"{Reading.Quote(function.Name)} holds {function.Count + points} samples, but its header states "
                + $"{function.Count}, and only those are read. Export it again, or correct the count in that header.");
        }
    }

    /// <summary>The words of the next dataset's first line; null at the end.</summary>
    private string[]? NextDataset()
    {
        while (Line() is { } text)
        {
            if (Cells.Trim(text) is { Length: > 0 } content && !IsDelimiter(content))
            {
                return char.IsAsciiDigit(content[0]) ? Words(content) : throw cursor.Damaged(
                    $"{Reading.Quote(content)} stands where a dataset's number should");
            }
        }

        return null;
    }

    private string? Line()
    {
        int length = 0;
        int next;
        while ((next = file.ReadByte()) is not (-1 or '\n' or '\r'))
        {
            if (length == line.Length)
            {
                Array.Resize(ref line, length < FileLimits.LineBytes ? 2 * length : throw cursor.Damaged("a line has no end"));
            }

            line[length++] = (byte)next;
        }

        if (next == '\r' && file.ReadByte() is not (-1 or '\n'))
        {
            file.Position--;
        }

        return next < 0 && length == 0 ? null : TextEncodings.Decode(line.AsSpan(0, length));
    }

    private void CheckUnits()
    {
        Line();
        string[] factors = Words(Line() ?? "");
        if (factors.Take(2).Any(factor => TryNumber(factor, out double value) && Math.Abs(value - 1) > 1e-9))
        {
            reading.Warn("its units dataset names a system other than SI. The values are kept as written, under their labels.");
        }
    }

    /// <param name="binary">The words of a 58b's first line: its byte order, number format, lines and bytes.</param>
    private void ReadFunction(string[]? binary)
    {
        string[] header =
            [.. Enumerable.Range(0, UffFunction.HeaderLines).Select(_ => Line() ?? throw cursor.Damaged("it ends in a header"))];
        UffFunction function = UffFunction.Parse(header)
            ?? throw cursor.Damaged($"the header of function {Reading.Quote(header[0].Trim())} is damaged");
        if (!function.IsTimeRecord)
        {
            reading.LeaveOut(function.Name, function.OddAbscissa is { } unit and not "Hz"
                ? $"as functions of {Reading.Quote(unit)}, which is no unit of time"
                : "as spectra or other functions that are no records of time");
            cursor.Skip(binary is null ? 0 : Math.Min(cursor.Left, function.Count * (long)function.BytesPerPoint), "a function");
            return;
        }

        reading.CheckChannels(found.Count + 1);
        (double[] values, double[]? times) = binary is null ? ReadText(function) : ReadBinary(function, binary);
        if (values.Length < function.Count)
        {
            reading.Warn(
                $"{Reading.Quote(function.Name)} is cut off, and holds {values.Length} of its {function.Count} samples.");
        }

        if (function.OddAbscissa is { } odd && reading.Options.Rate is null)
        {
            reading.Warn($"times in {Reading.Quote(odd)}, which is no known unit, are taken as seconds. If they are not, "
                + "give the sample rate.");
        }

        for (int i = 0; function.IsReversed && i < values.Length; i++)
        {
            values[i] = 0 - values[i];
        }

        if (function.Started is { } started && found.Count == 0)
        {
            reading.Describe("started", started.ToString("s", CultureInfo.InvariantCulture));
        }

        TimeAxis axis = times is null
            ? new(function.Start, function.Rate)
            : TimeAxis.Of(Array.ConvertAll(times, time => time * function.SecondsPerUnit), function.Name, reading);
        found.Add((function, axis.Channel(new(function.Name, function.Unit), values, reading)));
    }

    private (double[] Values, double[]? Times) ReadText(UffFunction function)
    {
        int perPoint = function.IsEven ? 1 : 2;
        double[] numbers =
            reading.Allocate(Math.Min((long)function.Count * perPoint, cursor.Left / 2), Reading.Quote(function.Name));
        int count = 0;
        long surplus = 0;
        while (Line() is { } text && !(closed = IsDelimiter(text)))
        {
            bool wanted = count < numbers.Length;

            // The last number of a file that is cut off may be a part of one.
            foreach (double number in cursor.Left > 0 ? NumbersIn(text, function) : [])
            {
                if (count < numbers.Length)
                {
                    numbers[count++] = double.IsFinite(number) ? number : double.NaN;
                }
                else if (!wanted || number != 0)
                {
                    // Zeros that only fill up the last line are no samples.
                    surplus++;
                }
            }
        }

        WarnOfSurplus(function, surplus / perPoint);
        double[] Every(int first) => [.. Enumerable.Range(0, count / 2).Select(i => numbers[2 * i + first])];
        return function.IsEven ? (count == numbers.Length ? numbers : numbers[..count], null) : (Every(1), Every(0));
    }

    /// <summary>Numbers that fill their columns run together, and are then cut by the columns' widths.</summary>
    private List<double> NumbersIn(string text, UffFunction function)
    {
        var numbers = new List<double>();
        bool Take(string word)
        {
            bool sound = TryNumber(word, out double number);
            numbers.Add(number);
            return sound;
        }

        if (Words(text).All(word => word.Length <= UffFunction.MaxNumberLength && Take(word)))
        {
            return numbers;
        }

        numbers.Clear();
        text = text.TrimEnd();
        for (int at = 0, width; at < text.Length; at += width)
        {
            width = Math.Min(function.WidthOf(numbers.Count), text.Length - at);
            if (!Take(text.Substring(at, width)))
            {
                throw cursor.Damaged($"{Reading.Quote(text)} in {Reading.Quote(function.Name)} is not a line of numbers");
            }
        }

        return numbers;
    }

    private (double[] Values, double[]? Times) ReadBinary(UffFunction function, string[] opening)
    {
        if (opening is not [_, "1" or "2", "2", _, var stated, ..])
        {
            throw cursor.Damaged("its binary numbers are not in the IEEE format, or the dataset's first line is damaged");
        }

        // Some writers state a wrong number of bytes, so it only tells whether uneven times are doubles, as the values are.
        NumberType type = function.IsDouble ? NumberType.Float64 : NumberType.Float32;
        int timeBytes = function.IsEven ? 0 : function.IsDouble && stated == $"{16L * function.Count}" ? 8 : 4;
        int stride = timeBytes + type.Bytes;
        (long first, long count) = (cursor.Position, Math.Min(function.Count, cursor.Left / stride));
        cursor.BigEndian = opening[1] == "2";
        double[] Column(NumberType of, int offset)
        {
            double[] values = reading.Allocate(count, Reading.Quote(function.Name));
            cursor.Position = Math.Min(cursor.Length, first + offset);
            cursor.Numbers(of, stride, values);
            return values;
        }

        double[]? times = function.IsEven ? null : Column(new(NumberKind.Real, timeBytes), 0);
        double[] samples = Column(type, timeBytes);
        long padded = long.TryParse(stated, CultureInfo.InvariantCulture, out long bytes) && bytes > 0 ? bytes : 0;
        if (count == function.Count && !EndsAt(first + count * stride))
        {
            WarnOfSurplus(function, padded < cursor.Length - first && EndsAt(first + padded)
                ? padded / stride - count
                : throw cursor.Damaged(
                    $"the binary values of {Reading.Quote(function.Name)} do not end where they should. A file that was edited "
                    + "or sent as text has other bytes: get the original"));
        }

        return (samples, times);
    }

    /// <summary>Whether the dataset's closing line, or the end of the file, comes next from here.</summary>
    private bool EndsAt(long position)
    {
        const int Lookahead = 16;
        byte[] next = new byte[Math.Min(Lookahead, cursor.Length - position)];
        RandomAccess.Read(file.SafeFileHandle, next, position);
        cursor.Position = position;
        ReadOnlySpan<byte> mark = next.AsSpan().TrimStart(" \r\n\0"u8);
        return mark.StartsWith("-1"u8) || ("-1"u8.StartsWith(mark) && position + next.Length == cursor.Length);
    }

    // A column of whole numbers might start with -1 and 58 too, but has no words after them.
    [GeneratedRegex(
        @"^(\u00EF\u00BB\u00BF)?\s*-1 *[\r\n]+ *"
        + @"(58[bB] |(15|18|55|58|82|151|164|18[0-9]{2}|24[0-9]{2}) *[\r\n]+[\s\S]*[A-Za-z])")]
    private static partial Regex Opening();
}
