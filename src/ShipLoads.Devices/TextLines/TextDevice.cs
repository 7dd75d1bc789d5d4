using System.Buffers;
using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Devices.Decoding;

namespace ShipLoads.Devices.TextLines;

/// <summary>
/// A scan is a line with the right count of numbers; labels and units around them are passed over.
/// There is no checksum, so a line with any sign of damage is dropped whole.
/// </summary>
internal sealed partial class TextDevice(TextSettings settings, IScanSink sink, TimeProvider time)
    : FramedDevice(settings, sink, time)
{
    private const int LongestLine = 8192;

    // Printable ASCII, tab, STX, ETX, and the bytes of µ, μ, ε and ° in Latin-1 and UTF-8.
    private static readonly SearchValues<byte> Printable =
        SearchValues.Create([.. Enumerable.Range(0x20, 0x5F).Select(code => (byte)code), 9, 2, 3, 0xB0, 0xB5, 0xBC, 0xC2, 0xCE]);

    private IReadOnlyList<DeviceInput> inputs = settings.Inputs;
    private int scanBytes = settings.BytesPerScan;

    // A port opens in the middle of a line, where the end of 123.4 would pass for 3.4.
    private bool midLine = settings.ForRun;
    private double[] unconfirmed = [];
    private double startedAt;
    private bool scanned;

    protected override int ScanBytes => scanBytes;

    public override int Measure(ReadOnlySpan<byte> bytes, bool quiet) =>
        bytes[..Math.Min(bytes.Length, LongestLine)].IndexOfAny((byte)'\r', (byte)'\n') is >= 0 and int end ? end + 1
        : bytes.Length >= LongestLine ? LongestLine
        : NeedMore;

    public override void Take(ReadOnlySpan<byte> frame)
    {
        bool torn = midLine;
        midLine = frame[^1] is not ((byte)'\r' or (byte)'\n');
        if (frame.Length == 1)
        {
            return;
        }

        string line = Encoding.Latin1.GetString(frame[..^1]).TrimStart('\u0002');
        if (torn || midLine || frame[..^1].ContainsAnyExcept(Printable))
        {
            unconfirmed = [];
            Skip(frame);
        }
        else if (line.StartsWith(settings.Prefix, StringComparison.Ordinal))
        {
            TakeNumbers(NumbersIn(line[settings.Prefix.Length..]), frame);
        }
    }

    protected override int? ScansIn(ReadOnlySpan<byte> skipped) => skipped.ContainsAnyInRange((byte)'0', (byte)'9') ? null : 0;

    protected override ScanLayout AsSet() => new(inputs, settings.Rate);

    protected override ScanLayout SetUp()
    {
        SendText(settings.Start);
        return AsSet();
    }

    // A board that restarts as its port opens does not hear the first.
    protected override void Tend()
    {
        double pause = settings.Rate > 0 ? Math.Max(1, 3 / settings.Rate) : 2;
        if (!scanned && !settings.ListenOnly && Connected > startedAt + pause)
        {
            startedAt = Connected;
            SendText(settings.Start);
        }
    }

    protected override void TakeLeave() => SendText(settings.Stop);

    // A sign may stand apart from its digits, as on weighing indicators. A digit within a word, as in ch1 or m/s2, is no number.
    [GeneratedRegex(
        @"((?<![\w.])|(?<=\d)(?<joined>)(?=[-+]\d))(?<sign>[-+] *)?(?<digits>[\d.]*\d[\d.]*(e[-+]?\d+)?)|\b(nan|inf|ovf)\b",
        RegexOptions.IgnoreCase)]
    private static partial Regex Number();

    private void SendText(string text)
    {
        if (text.Length > 0)
        {
            Send(Encoding.Latin1.GetBytes(text));
        }
    }

    /// <summary>None if one of them is malformed.</summary>
    private double[] NumbersIn(string line)
    {
        if (!settings.DecimalComma && line.Contains(',', StringComparison.Ordinal)
            && line.Contains(';', StringComparison.Ordinal))
        {
            Sink.Flag("Its lines hold both commas and semicolons. If the commas are decimal, set decimal_comma = true.");
            return [];
        }

        // Only a sign may part two numbers where every one has a sign, as in +1.25-0.50. Otherwise it is a date or a torn line.
        MatchCollection matches = Number().Matches(settings.DecimalComma ? line.Replace(',', '.') : line);
        if (matches.Any(match => match.Groups["joined"].Success) && !matches.All(match => match.Groups["sign"].Success))
        {
            return [];
        }

        var numbers = new List<double>();
        foreach (Match match in matches)
        {
            double value = double.NaN;
            if (match.Groups["digits"].Success && !Numbers.TryParse(match.Groups["digits"].ValueSpan, out value))
            {
                return [];
            }

            numbers.Add(match.Value[0] == '-' ? -value : value);
        }

        return [.. numbers];
    }

    private void TakeNumbers(double[] numbers, ReadOnlySpan<byte> line)
    {
        if (inputs.Count == 0 && numbers.Length > 0)
        {
            // With no inputs named, two lines in a row settle their count.
            if (numbers.Length != unconfirmed.Length)
            {
                unconfirmed = numbers;
                return;
            }

            inputs = [.. numbers.Select((_, index) => new DeviceInput((index + 1).ToString(CultureInfo.InvariantCulture), null))];
            Sink.Describe(AsSet());
            Sink.Add(unconfirmed);
        }

        if (numbers.Length > 0 && numbers.Length == inputs.Count)
        {
            scanBytes = line.Length;
            scanned = true;
            double stamp = settings.Time is (int index, double seconds) ? numbers[index] * seconds : double.NaN;
            Sink.Add(numbers, double.IsFinite(stamp) ? stamp : null);
            return;
        }

        Skip(line);
    }
}
