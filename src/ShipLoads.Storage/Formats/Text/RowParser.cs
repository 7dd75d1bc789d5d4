using System.Runtime.CompilerServices;
using System.Text;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>Stores a line's cells in their columns: from its bytes if it is plain, else by way of text.</summary>
/// <param name="rows">How many there is room for. Threads may share a parser, each with rows of its own.</param>
/// <param name="twin">Another parser of the same table, with which it shares what it finds of the columns.</param>
internal sealed class RowParser(
    TableLayout layout, NumberStyle[] styles, char separator, Encoding encoding, int rows, Reading reading,
    RowParser? twin = null)
{
    // Null for a column of text.
    private readonly double[]?[] columns = Array.ConvertAll(layout.Kinds, kind =>
        kind is CellKind.Text or CellKind.Date ? null : reading.Allocate(rows, $"{rows} rows of {layout.Width} columns"));

    // Between commas, a decimal comma can only be inside quotes, so no bare byte is the mark.
    private readonly byte[] marks =
        Array.ConvertAll(styles, style => (byte)(style.Mark != ',' ? '.' : separator != ',' ? ',' : 0xFF));
    private readonly bool[] clocks = Array.ConvertAll(layout.Kinds, kind => kind == CellKind.Clock);

    // Every column holds numbers, with one decimal mark.
    private readonly bool mayBeCompact = Array.TrueForAll(layout.Kinds, kind => kind is CellKind.Number or CellKind.Gap)
        && Array.TrueForAll(styles, style => (style.Mark == ',') == (styles[0].Mark == ','));

    // Columns that began empty and turned out to hold text.
    private readonly bool[] holdsText = twin?.holdsText ?? new bool[layout.Width];
    private readonly bool[] overRange = twin?.overRange ?? new bool[layout.Width];

    /// <summary>Where each column's rows are stored; null for a column of text.</summary>
    public IReadOnlyList<double[]?> Stores => columns;

    /// <summary>Hands over the columns of values.</summary>
    /// <param name="loaderOf">Given a column's place and its store, returns what loads its rows.</param>
    public List<Column> Columns(int length, Func<int, double[], Func<double[]>> loaderOf)
    {
        var read = new List<Column>();
        for (int i = 0; i < columns.Length; i++)
        {
            string name = layout.Headings[i].Name is { Length: > 0 } given ? given : $"column {i + 1}";
            if (columns[i] is { } values && !holdsText[i])
            {
                read.Add(new(layout.Headings[i], length, loaderOf(i, values), clocks[i]));
                CheckThousands(read[^1], styles[i]);
                columns[i] = null;
            }
            else if (layout.Kinds[i] != CellKind.Date)
            {
                reading.LeaveOut(name, "as text");
            }

            if (overRange[i])
            {
                reading.Warn(
                    $"{Reading.Quote(name)} has samples that the logger marks as over its range. They are kept as gaps.");
            }
        }

        return read;
    }

    /// <summary>Stores a worksheet's row if it has nothing but numbers and empty cells in the table's columns.</summary>
    public bool TryStoreNumbers(object?[] cells, int row)
    {
        for (int i = 0; i < cells.Length; i++)
        {
            if (cells[i] is not (null or double) || (cells[i] is not null && (i >= columns.Length || clocks[i])))
            {
                return false;
            }

            columns.ElementAtOrDefault(i)?[row] = cells[i] is double value && double.IsFinite(value) ? value : double.NaN;
        }

        return true;
    }

    /// <summary>
    /// The position after the line, or -1 if it needs <see cref="Store"/>. A line feed and padding end the text.
    /// </summary>
    public int TryStorePlain(ReadOnlySpan<byte> text, int at, int row) =>
        mayBeCompact && CompactRow.TryStore(text, at, (byte)separator, marks[0], columns, row) is int next and >= 0
            ? next
            : TryStoreCells(text, at, row);

    public LineFate Store(ReadOnlySpan<byte> bytes, int row, out string? fault)
    {
        string text = encoding.GetString(bytes).TrimEnd('\r', '\n');
        Row line = RowSplitter.Split(text, 0, separator, out _);
        fault = null;
        return line.Width == 0 && columns.Length == 1 && text == "\"\"" ? Store(new Row(0, ["NaN"]), row, out fault)
            : line.Commented ? LineFate.Skipped
            : line.Width == 1 && line[0].Split(' ') is { Length: > 1 } words && words.Length == columns.Length
                && Array.TrueForAll(words, word => word.Length > 2 && Cells.IsGap(word))
                    ? Store(new Row(0, words), row, out fault)
            : line.Width == 0 ? LineFate.Empty
            : Store(line, row, out fault);
    }

    /// <summary>Stores a row that is already cut into cells.</summary>
    public LineFate Store(Row line, int row, out string? fault)
    {
        fault = null;
        int lead = Array.FindIndex(columns, column => column is not null);
        if (line.Values == 0 && line.Count(CellKind.Text) > 0 || line.KindOf(lead) == CellKind.Text)
        {
            bool word = line.Cells.First(cell => cell.Length > 0)[0] is not ((>= '0' and <= '9') or '.' or '+' or '\0');
            if (layout.Repeats(line))
            {
                return LineFate.Skipped;
            }

            if (layout.Renames(line))
            {
                fault = $"{Reading.Quote(line.ToString())} heads another table, with other columns. Split the file here.";
                return LineFate.Faulty;
            }

            if (word && line.Cells.Any(cell => cell.Any(char.IsLetter) || cell.Length > 3 && !cell.Any(char.IsDigit)))
            {
                fault = Reading.Quote(line.ToString());
                return line.Values == 0 && columns.Length > 1 ? LineFate.Remark : LineFate.Summary;
            }
        }

        int width = Array.FindIndex(line.Cells, Math.Min(columns.Length, line.Cells.Length), cell => cell.StartsWith('#'))
            is int remark and >= 0 ? remark : line.Width;
        if (width > columns.Length || (separator == ' ' && width < columns.Length))
        {
            fault = $"it has {width} cells, but the table has {columns.Length} columns.";
            return LineFate.Faulty;
        }

        for (int column = 0; column < columns.Length; column++)
        {
            if (columns[column] is { } target && !TryCell(line[column], column, out target[row]))
            {
                string name = layout.Headings[column].Name is { Length: > 0 } named ? Reading.Quote(named) : $"{column + 1}";
                fault = $"{Reading.Quote(line[column])} in column {name} is not a {(clocks[column] ? "clock time" : "number")}"
                    + (line.KindOf(column) == CellKind.Number ? " with the decimal mark of the others." : ".");
                return LineFate.Faulty;
            }
        }

        return line.Cells.Length <= Array.FindLastIndex(columns, column => column is not null) ? LineFate.Short : LineFate.Stored;
    }

    private static int AfterBlanks(ReadOnlySpan<byte> text, int at, byte between)
    {
        while (text[at] == ' ' || (text[at] == '\t' && between != '\t'))
        {
            at++;
        }

        return at;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int TryStoreCells(ReadOnlySpan<byte> text, int at, int row)
    {
        (double[]?[] targets, byte[] decimals, byte between) = (columns, marks, (byte)separator);
        bool any = false;
        for (int column = 0; ; at++)
        {
            at = text[at] <= ' ' ? AfterBlanks(text, at, between) : at;
            if (targets[column] is { } target && FastNumber.Read(text, at, decimals[column], out double value) is int end and >= 0
                && !clocks[column])
            {
                (target[row], at, any) = (value, end, true);
            }
            else if ((at = StoreOther(text, at, column, row)) < 0)
            {
                return -1;
            }

            if (++column == targets.Length)
            {
                break;
            }

            if (text[at] != between && (between == ' ' ? text[at] != '\t' : text[at = AfterBlanks(text, at, between)] != between))
            {
                return -1;
            }
        }

        while (text[at] != '\n')
        {
            if (text[at] != between && text[at] is not ((byte)'\r' or (byte)' ' or (byte)'\t'))
            {
                return -1;
            }

            at++;
        }

        return any ? at + 1 : -1;
    }

    // Where the first rows had whole numbers alone, 999 followed by 1.002 has passed a thousand, and has not fallen to 1.
    private void CheckThousands(Column column, NumberStyle style)
    {
        double[] values = style.Mark == NumberStyle.Either && separator is not (',' or Separators.None) ? column.Values : [];
        for (int i = 1; i < values.Length; i++)
        {
            double before = values[i > 1 && Math.Abs(values[i - 1]) == 1 ? i - 2 : i - 1];
            if (Math.Abs(values[i]) is > 1 and < 2 && Math.Abs(before) is >= 500 and < 1000 && double.IsInteger(before)
                && Math.Round(values[i], 3) == values[i])
            {
                throw reading.Undecided(
                    "decimal",
                    $"after {before:0}, row {i + 1} of the values may have decimals or thousands.",
                    $"column {Reading.Quote(column.Name)}");
            }
        }
    }

    private bool TryCell(string cell, int column, out double value)
    {
        if (clocks[column] ? ClockText.TryParse(cell, out value) : Cells.TryNumber(cell, styles[column], out value))
        {
            return true;
        }

        value = double.NaN;
        if (Cells.IsGap(cell))
        {
            if (Cells.IsOverRange(cell))
            {
                overRange[column] = true;
            }

            return true;
        }

        if (layout.Kinds[column] == CellKind.Gap)
        {
            holdsText[column] = true;
        }

        return holdsText[column];
    }

    // A gap, a clock time, a quoted number or a cell of text.
    private int StoreOther(ReadOnlySpan<byte> text, int at, int column, int row)
    {
        int length = text[at..].IndexOfAny((byte)separator, (byte)'\r', (byte)'\n');
        ReadOnlySpan<byte> cell = text.Slice(at, length);
        if (separator == ' ' || (column == 0 && cell is [(byte)'#' or (byte)'%' or (byte)'!' or (byte)'/', ..]))
        {
            return -1;
        }

        cell = cell is [(byte)'"', .. var inner, (byte)'"'] ? inner : cell;
        if (columns[column] is not { } target)
        {
            return cell.Contains((byte)'"') ? -1 : at + length;
        }

        bool plain = cell.IsEmpty || (layout.Kinds[column] != CellKind.Gap && !cell.Contains((byte)'"'));
        return plain && TryCell(Cells.Trim(encoding.GetString(cell)), column, out target[row]) ? at + length : -1;
    }
}
