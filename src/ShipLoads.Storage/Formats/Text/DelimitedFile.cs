using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>A recording in delimited text. Its first lines show its layout, and the rest is parsed as bytes.</summary>
internal static class DelimitedFile
{
    private const int ValuesWanted = 64;
    private const int MostLinesStudied = 5000;
    private const int MostBytesStudied = 4 << 20;

    public static List<Channel> Read(TextBytes text, Reading reading)
    {
        List<TextLine> head = Head(text, reading);
        string[] lines = [.. head.Select(line => line.Text)];
        if (reading.Options is { Separator: null, DecimalMark: null } && PlainLayout(lines) is { } plain)
        {
            reading.CheckChannels(plain.Width);
            NumberStyle[] points = Array.ConvertAll(plain.Headings, _ => new NumberStyle('.'));
            return Channels(new(text, plain, points, ',', reading), head[1].Offset, 2, null, reading);
        }

        reading.Heed(nameof(ReadOptions.Separator), nameof(ReadOptions.DecimalMark));
        char separator = Separators.Find(lines, reading);
        List<Row> all = RowSplitter.Rows(lines, separator);
        List<Row> rows = LoggerHeaders.Shortened(all, reading);
        TableLayout layout = TableLayout.Find(rows, separator, reading).FromFirstTime(rows);
        if (layout.FirstRow >= rows.Count || !Array.Exists(layout.Kinds, kind => kind == CellKind.Number))
        {
            throw reading.Refusal(
                $"no rows of numbers were found in its first {lines.Length} lines. {RecordingFile.FormatsRead}");
        }

        int firstLine = rows[layout.FirstRow].Line;
        List<Row> values = rows[layout.FirstRow..].FindAll(row => !row.Commented);
        reading.ClocksAreUtc = layout.Kinds.Contains(CellKind.Clock) && rows[layout.FirstRow].Cells.Any(ClockText.HasZone);
        NumberStyle[] styles = DecimalMarks.Find(values, layout.Width, separator, reading);
        StatedRate? rate = Preamble.Read(all.FindAll(row => row.Line < firstLine), layout, reading, knownHeader: rows != all);
        return Channels(new(text, layout, styles, separator, reading), head[firstLine - 1].Offset, firstLine, rate, reading);
    }

    // Names on the first line, commas, then numbers with points. Knowing it at a glance saves compiling the search for a layout.
    private static TableLayout? PlainLayout(string[] lines)
    {
        string[] names = lines.Length > 8 && !lines[0].AsSpan().ContainsAny("\";\t(")
            ? lines[0].Split(',', StringSplitOptions.TrimEntries)
            : [];
        bool plain = names.Length > 1
            && Array.TrueForAll(names, name => name.Length > 0 && char.IsLetter(name[0]) && !Cells.IsGap(name))
            && Array.TrueForAll(lines[1..], line => line.Split(',') is var cells && cells.Length == names.Length
                && Array.TrueForAll(cells, cell => Numbers.TryParse(cell, out _)));
        return plain
            ? new(1, Array.ConvertAll(names, name => Heading.Parse(Cells.Trim(name))),
                Array.ConvertAll(names, _ => CellKind.Number), [new(1, names)])
            : null;
    }

    private static List<Channel> Channels(DelimitedBody body, long offset, int firstLine, StatedRate? rate, Reading reading)
    {
        List<Column> columns = body.Read(offset, firstLine);
        List<Channel> channels = TimedColumns.Channels(columns, reading, rate);

        // Times show whether an empty line was a sample. Without them only a file that is double-spaced throughout is plain.
        if (body.EmptyLines > 0 && channels.Count == columns.Count && columns is [Column first, ..]
            && (first.Length < 4 || body.EmptyLines != first.Length - 1))
        {
            reading.Warn($"{body.EmptyLines} empty lines among its values are passed over. If they stand for missing samples, "
                + "write NaN in them.");
        }

        return channels;
    }

    // Enough lines that rows of values far outnumber whatever numbers stand among the titles.
    private static List<TextLine> Head(TextBytes text, Reading reading)
    {
        var head = new List<TextLine>();
        (int values, int others) = (0, 0);
        foreach ((string line, long offset) in text.Lines(reading))
        {
            if (line.AsSpan().ContainsAnyInRange('\0', '\u0008'))
            {
                return values > 1 ? head : throw reading.Refusal(
                    $"it is not text (see line {head.Count + 1}), nor any format known. {RecordingFile.FormatsRead}");
            }

            head.Add(new(line, offset));
            int digits = line.Count(char.IsAsciiDigit);
            (values, others) = digits > line.Count(char.IsLetter) ? (values + 1, others)
                : (values, others + (digits > 0 ? 1 : 0));
            if (values >= ValuesWanted + 2 * others || head.Count >= MostLinesStudied
                || (offset > MostBytesStudied && head.Count > 8))
            {
                break;
            }
        }

        return head;
    }
}
