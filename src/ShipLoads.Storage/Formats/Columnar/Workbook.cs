using System.Globalization;
using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ShipLoads.Core;
using ShipLoads.Storage.Exports;
using ShipLoads.Storage.Formats.Binary;
using ShipLoads.Storage.Formats.Text;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Columnar;

/// <summary>
/// Excel's .xlsx and .xls. A worksheet's layout is found as that of a text table is; formulas give their saved values.
/// </summary>
internal static class Workbook
{
    private const int RowsStudied = 300;
    private const int MostColumns = 16_384;
    private const int MostSheets = 256;

    public static bool Recognises(ReadOnlySpan<byte> head) =>
        head is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public static List<Row> Rows(FileStream file, Reading reading) =>
        OnSheet(file, reading, sheet => RowsOf(sheet, reading).Select(RowOf).ToList());

    public static List<Channel> Read(FileStream file, Reading reading)
    {
        (List<Column> columns, StatedRate? rate) = OnSheet(file, reading, sheet => Columns(sheet, reading));
        return TimedColumns.Channels(columns, reading, rate);
    }

    private static T OnSheet<T>(FileStream file, Reading reading, Func<IExcelDataReader, T> read) =>
        GuardedStream.Run(file, "an Excel workbook", reading, stream =>
    {
        if (stream.ReadByte() == 'P')
        {
            CheckArchive(stream, reading);
        }

        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        using IExcelDataReader sheet = ExcelReaderFactory.CreateReader(stream, new() { LeaveOpen = true });
        int chosen = Choose(sheet, reading);
        for (sheet.Reset(); chosen > 0; chosen--)
        {
            sheet.NextResult();
        }

        return read(sheet);
    });

    private static void CheckArchive(Stream stream, Reading reading)
    {
        // An entry never unpacks to more than its stated size, so the stated sizes can be trusted as a ceiling.
        using var zip = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        reading.Borrow(zip.Entries.Sum(entry => (double)entry.Length), "its content, once unpacked,");
        using Stream book =
            zip.Entries.FirstOrDefault(entry => entry.Name.EndsWith("workbook.xml", StringComparison.OrdinalIgnoreCase))?.Open()
            ?? throw reading.Refusal($"it is {ForeignFormats.OfArchive(zip)}.");
        byte[] head = new byte[1024];
        if (head.AsSpan(0, book.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)).IndexOf("purl.oclc.org/ooxml"u8) >= 0)
        {
            throw reading.Refusal("it is a Strict Open XML workbook. Save it as an ordinary Excel workbook.");
        }
    }

    private static int Choose(IExcelDataReader sheet, Reading reading)
    {
        var sheets = new List<(string Name, double Numbers)>();
        do
        {
            List<Row> head = sheet.ResultsCount == 1 ? [] : [.. RowsOf(sheet, reading).Take(RowsStudied).Select(RowOf)];
            bool ours = sheet.Name == ProvenanceText.Key
                && ProvenanceText.Read(head.DistinctBy(row => row[0]).ToDictionary(row => row[0], row => row[1]), reading);
            double numbers = ours || sheet.VisibleState is "hidden" or "veryhidden" ? 0 : head.Sum(row => row.Values);
            sheets.Add((sheet.Name, head.Count == RowsStudied ? numbers * sheet.RowCount / RowsStudied : numbers));
        }
        while (sheets.Count < MostSheets && sheet.NextResult());

        string Listed(IEnumerable<(string Name, double)> some) =>
            string.Join(", ", some.Take(10).Select(one => Reading.Quote(one.Name)));
        if (reading.Options.Sheet is { } wanted)
        {
            reading.Heed(nameof(ReadOptions.Sheet));
            return sheets.FindIndex(one => wanted.Equals(one.Name, StringComparison.OrdinalIgnoreCase)) is int named and >= 0
                ? named
                : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= sheets.Count
                    ? number - 1
                : throw reading.Undecided("sheet", $"it has no worksheet {Reading.Quote(wanted)}. It has {Listed(sheets)}.");
        }

        // The first sheet that is not much smaller than the largest: cover sheets and settings are passed over.
        double most = sheets.Max(one => one.Numbers);
        int chosen = sheets.FindIndex(one => one.Numbers >= most / 3);
        if (sheets.Where((one, i) => i != chosen && one.Numbers >= Math.Max(6, most / 100)).ToList() is { Count: > 0 } others)
        {
            reading.Warn($"worksheet {Reading.Quote(sheets[chosen].Name)} is read, but {Listed(others)} also hold numbers. "
                + $"{(reading.HasOptions ? "Name the sheet" : "Move the table to a workbook of its own")} if that is wrong.");
        }

        return chosen;
    }

    /// <summary>The rows that are not empty. The array is reused.</summary>
    private static IEnumerable<(int Line, object?[] Cells)> RowsOf(IExcelDataReader sheet, Reading reading)
    {
        if (sheet.FieldCount > MostColumns || sheet.RowCount > WorkbookWriter.MostRows
            || (long)sheet.FieldCount * sheet.RowCount > reading.MostBytes / 2)
        {
            throw reading.OverLimit($"worksheet {Reading.Quote(sheet.Name)} claims {sheet.RowCount} rows of {sheet.FieldCount} "
                + "columns, over the limit for a file of this size.");
        }

        object?[] cells = new object?[sheet.FieldCount];
        for (int line = 1; line <= sheet.RowCount && sheet.Read(); line++)
        {
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = sheet.GetValue(i);
            }

            if (Array.Exists(cells, cell => cell is not null && (cell is not string text || Cells.Trim(text).Length > 0)))
            {
                yield return (line, cells);
            }
        }
    }

    private static Row RowOf((int Line, object?[] Cells) row)
    {
        string[] cells = [.. row.Cells.Take(Array.FindLastIndex(row.Cells, cell => cell is not null) + 2).Select(TextOf)];
        bool commented = cells[0] is ['#' or '%', _, ..] && !Cells.IsGap(cells[0]);
        cells[0] = commented ? Cells.Trim(cells[0].TrimStart('#', '%')) : cells[0];
        return new(row.Line, cells, commented) { Padded = true };
    }

    private static string TextOf(object? cell) => cell switch
    {
        // A further zero shows that the point in 1.234 does not mark thousands.
        double number => Numbers.Exact(number) is var text && text.Contains('.', StringComparison.Ordinal)
            && Cells.MarkShown(text) == NumberStyle.Either ? $"{text}0" : text,
        DateTime { Year: < 1905 } time => time.ToString("HH:mm:ss.fff", CultureInfo.InvariantCulture),
        DateTime time => time.ToString("yyyy-MM-dd HH:mm:ss.fff", CultureInfo.InvariantCulture),
        TimeSpan span => $"{(int)span.TotalHours}:{span:mm\\:ss\\.fff}",
        bool truth => truth ? "1" : "0",
        _ => Cells.Trim(Convert.ToString(cell, CultureInfo.InvariantCulture) ?? ""),
    };

    private static (List<Column> Columns, StatedRate? Rate) Columns(IExcelDataReader sheet, Reading reading)
    {
        using IEnumerator<(int Line, object?[] Cells)> rest = RowsOf(sheet, reading).GetEnumerator();
        var head = new List<Row>();
        while (head.Count < RowsStudied && rest.MoveNext())
        {
            head.Add(RowOf(rest.Current));
        }

        List<Row> rows = LoggerHeaders.Shortened(head, reading);
        TableLayout layout = TableLayout.Find(rows, Separators.None, reading).FromFirstTime(rows);
        if (layout.FirstRow >= rows.Count || !Array.Exists(layout.Kinds, kind => kind == CellKind.Number))
        {
            throw reading.Undecided("sheet", $"worksheet {Reading.Quote(sheet.Name)} has no rows of numbers near its top.");
        }

        List<Row> values = rows[layout.FirstRow..].FindAll(row => !row.Commented);
        reading.Heed(nameof(ReadOptions.DecimalMark));
        var parser = new RowParser(layout, DecimalMarks.Find(values, layout.Width, Separators.None, reading), Separators.None,
            Encoding.UTF8, sheet.RowCount, reading);
        var log = new LineLog();
        values.ForEach(Store);
        while (rest.MoveNext())
        {
            if (parser.TryStoreNumbers(rest.Current.Cells, log.Rows))
            {
                log.Rows++;
            }
            else
            {
                Store(RowOf(rest.Current));
            }
        }

        LineLog.Judge([log], "row", reading);
        List<Row> above = head.FindAll(row => row.Line < rows[layout.FirstRow].Line);
        return (parser.Columns(log.Rows, (_, column) => Held(column[..log.Rows])),
            Preamble.Read(above, layout, reading, knownHeader: rows != head));

        static Func<double[]> Held(double[] values) => () => values;

        void Store(Row row)
        {
            string? fault = null;
            LineFate fate = row.Commented ? LineFate.Skipped : parser.Store(row, log.Rows, out fault);
            if (!log.Add(fate == LineFate.Short ? LineFate.Stored : fate, row.Line, fault))
            {
                LineLog.Judge([log], "row", reading);
            }
        }
    }
}
