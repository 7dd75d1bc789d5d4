using System.Globalization;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>
/// Qualisys Track Manager's TSV exports of rigid bodies (6D), markers (3D) and analogue channels: lines of a keyword and its
/// values, perhaps a line of column names, then a row for each frame. Positions are in mm and angles in degrees.
/// </summary>
internal sealed partial class QualisysFile
{
    private const int MaxHeadLines = 2000;
    private const int RowsStudied = 50;
    private const int FrameAndTime = 2;
    private const string KindKeyword = "DATA_INCLUDED";

    /// <summary>The kind of column that the parser leaves out without a warning.</summary>
    private const CellKind PassedOver = CellKind.Date;

    private static readonly string[] Openings = ["NO_OF_FRAMES", "NO_OF_SAMPLES", "FILE_VERSION"];
    private static readonly string[] MarkerFields = ["X", "Y", "Z"];
    private static readonly string[] BodyFields =
        [.. MarkerFields, "Roll", "Pitch", "Yaw", "Residual", .. Enumerable.Range(0, 9).Select(i => $"Rot[{i}]")];

    private readonly TextBytes text;
    private readonly Reading reading;
    private readonly char separator;
    private readonly List<Row> header = [];
    private readonly List<Row> values = [];
    private readonly long offset;

    private QualisysFile(TextBytes text, Reading reading, char separator, int above)
    {
        (this.text, this.reading, this.separator) = (text, reading, separator);
        IEnumerable<TextLine> head = text.Lines(reading).Take(MaxHeadLines).TakeWhile(_ => values.Count < RowsStudied);
        foreach ((int index, TextLine line) in head.Index().Skip(above))
        {
            Row row = RowSplitter.Split(line.Text, index + 1, separator, out _);
            bool isValues = values.Count > 0 || row.KindOf(0) == CellKind.Number || row[0] == "NULL"
                || (row.Values > 0 && !Keyword().IsMatch(row[0]));
            offset = isValues && values.Count == 0 ? line.Offset : offset;
            (isValues ? values : header).Add(row);
        }
    }

    private string? Kind => Stated(KindKeyword).FirstOrDefault()?.ToUpperInvariant();

    /// <summary>Null for any other text.</summary>
    /// <param name="top">Its first lines.</param>
    public static List<Channel>? Read(List<string> top, TextBytes text, Reading reading)
    {
        int above = top.FindIndex(line => SeparatorAfterOpening(line) is not null);
        return above >= 0 && new QualisysFile(text, reading, SeparatorAfterOpening(top[above])!.Value, above)
            is var file && IsKnownKind(file.Kind)
            ? file.values.Count > 0 ? file.Channels() : throw reading.Refusal("no frames follow its Qualisys header.")
            : null;
    }

    /// <summary>Whether its header is among a table's first rows, in whichever column.</summary>
    public static bool Heads(List<Row> rows) =>
        rows.Exists(row => row.Cells.Any(Openings.Contains))
        && rows.Exists(row => row.Cells.SkipWhile(cell => cell != KindKeyword).Skip(1).Take(1).Any(IsKnownKind));

    private static bool IsKnownKind(string? kind) => kind?.ToUpperInvariant() is "6D" or "3D" or "ANALOG";

    private static char? SeparatorAfterOpening(string line)
    {
        line = line.Replace("\"", "", StringComparison.Ordinal).TrimStart(' ');
        return Array.Find(Openings, word => line.StartsWith(word, StringComparison.Ordinal)) is { } keyword
            && line[keyword.Length..] is [('\t' or ',' or ';') and var separator, ..]
            ? separator
            : null;
    }

    private static string? UnitOf(string field) => field switch
    {
        "X" or "Y" or "Z" or "Residual" => "mm",
        "Type" or ['R', 'o', 't', '[', ..] => null,

        // The three angles have whatever names their user gave them.
        _ => "deg",
    };

    /// <summary>A body or marker that was not seen is written at the origin, and a body with a residual of -1.</summary>
    private static int[] LostFrames(Column[] fields)
    {
        if (fields is not [Column first, Column second, Column third, ..])
        {
            return [];
        }

        (double[] x, double[] y, double[] z) = (first.Values, second.Values, third.Values);
        double[]? residual = Array.Find(fields, field => field.Name.EndsWith(" Residual", StringComparison.Ordinal))?.Values;
        return [.. Enumerable.Range(0, x.Length)
            .Where(i => residual?[i] < 0 || (x[i] == 0 && y[i] == 0 && z[i] == 0 && !(residual?[i] > 0)))];
    }

    private static Column Without(int[] frames, Column column) => column with
    {
        Load = () =>
        {
            double[] kept = column.Values;
            Array.ForEach(frames, frame => kept[frame] = double.NaN);
            return kept;
        },
    };

    private string[] Stated(string keyword) =>
        header.Find(row => row[0] == keyword) is { } row ? row.Cells[1..row.Width] : [];

    private List<Channel> Channels()
    {
        string[] names = Stated(Kind switch { "6D" => "BODY_NAMES", "3D" => "MARKER_NAMES", _ => "CHANNEL_NAMES" });
        if (Stated("CHANNEL_FREQUENCIES").Distinct().Count() > 1)
        {
            throw reading.Refusal("its analogue channels differ in rate. Export them from QTM as a MAT-file, or at one rate.");
        }

        (Heading[] headings, int fields) = Headings(names);
        CellKind[] kinds = [.. headings.Select((heading, i) =>
            heading.Name.Length > 0 && values.Count(row => row.KindOf(i) == CellKind.Text) <= values.Count / 2 ? CellKind.Number
            : heading.Name.Length > 0 ? CellKind.Text
            : PassedOver)];
        reading.Heed(nameof(ReadOptions.DecimalMark));
        NumberStyle[] styles = DecimalMarks.Find(values, headings.Length, separator, reading);
        List<Column> columns =
            new DelimitedBody(text, new(0, headings, kinds, []), styles, separator, reading).Read(offset, values[0].Line);
        foreach (string name in fields > 1 ? names : [])
        {
            int first = columns.FindIndex(column => column.Name == $"{name} X");
            Column[] own = [.. columns.Skip(first).Take(fields)
                .TakeWhile(column => column.Name.StartsWith($"{name} ", StringComparison.Ordinal))];
            if (first >= 0 && LostFrames(own) is { Length: > 0 } lost)
            {
                reading.Warn($"{Reading.Quote(name)} was not seen in {lost.Length} frames, which are kept as gaps.");
                columns = columns.ConvertAll(column => own.Contains(column) ? Without(lost, column) : column);
            }
        }

        Describe(columns is [Column any, ..] ? any.Length : 0);
        string? rate = Stated("FREQUENCY").Concat(Stated("CHANNEL_FREQUENCIES")).FirstOrDefault();
        return TimedColumns.Channels(columns, reading, StatedRate.OfRate(StatedRate.Number(rate ?? "") ?? 0, "Hz"));
    }

    /// <summary>A heading for each cell of a row, empty for those to pass over, and how many each body or marker has.</summary>
    private (Heading[] Headings, int Fields) Headings(string[] names)
    {
        bool IsX(string title) => Kind != "ANALOG" && (title == "X" || names.Any(name => title == $"{name} X"));
        Row last = header.FindLast(row => row.Width > 0)!;
        string[] titles = last[0] is "Frame" or "Time" || IsX(last[0]) ? last.Cells : [];
        int firstX = Array.FindIndex(titles, IsX);

        // Older versions name one body's columns for all of them; newer ones put each body's name before its X.
        string prefix = $"{names.FirstOrDefault()} ";
        IEnumerable<string> titled = titles.Skip(firstX + 1)
            .TakeWhile(title => title.Length > 0 && !IsX(title))
            .Select(title => title.StartsWith(prefix, StringComparison.Ordinal) ? title[prefix.Length..] : title);
        string[] fields = Kind == "ANALOG" ? [""] : firstX >= 0 ? ["X", .. titled] : Kind == "6D" ? BodyFields : MarkerFields;

        // An empty cell may stand between bodies, and the frame's number and time before them.
        int[] possibleLeads = firstX >= 0 ? [firstX] : [0, FrameAndTime];
        bool parted = possibleLeads.Any(lead => values.TrueForAll(row => row[lead + fields.Length].Length == 0));
        int between = Kind == "6D" && parted ? 1 : 0;
        int needed = names.Length * (fields.Length + between) - between;
        int width = values.Max(row => row.Width);
        int before = firstX >= 0 ? firstX : width - needed;
        if (names.Length == 0 || !possibleLeads.Contains(before) || width > before + needed)
        {
            throw reading.Refusal(
                $"line {values[0].Line}", $"its {width} cells do not fit the {names.Length} names in the Qualisys header.");
        }

        reading.CheckChannels(before + needed);
        if (Kind == "6D" && firstX < 0)
        {
            reading.Warn("it does not name its columns, so the angles are taken as QTM's usual roll, pitch and yaw.");
        }

        int time = titles.Length > 0 ? Array.IndexOf(titles, "Time") : 1;
        var none = new Heading("", null);
        IEnumerable<Heading> leading = Enumerable.Range(0, before).Select(i => i == time ? new("Time", "s") : none);
        IEnumerable<Heading> HeadingsOf(string name) => fields
            .Select(field => field.Length == 0 ? new(name, null) : new Heading($"{name} {field}", UnitOf(field)))
            .Concat(Enumerable.Repeat(none, between));
        return ([.. leading, .. names.SelectMany(HeadingsOf).Take(needed)], fields.Length);
    }

    private void Describe(int frames)
    {
        if (Stated("NO_OF_FRAMES").Concat(Stated("NO_OF_SAMPLES")).FirstOrDefault() is { } stated && stated != $"{frames}")
        {
            reading.Warn($"its header says {Reading.Quote(stated)} frames, but it holds {frames}.");
        }

        string stamp = string.Join(' ', Stated("TIME_STAMP")
            .SelectMany(cell => cell.Split([',', ' '], StringSplitOptions.RemoveEmptyEntries)).Take(2));
        if (DateTime.TryParseExact(stamp, "yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture, default, out DateTime started))
        {
            reading.Describe("started", started.ToString("yyyy-MM-ddTHH:mm:ss.fff", CultureInfo.InvariantCulture));
        }

        reading.Describe("events",
            string.Join('\n', header.Where(row => row[0] == "EVENT").Take(50).Select(row => string.Join(' ', row.Cells[1..]))));
    }

    [GeneratedRegex("^[A-Z][A-Z0-9_]+$")]
    private static partial Regex Keyword();
}
