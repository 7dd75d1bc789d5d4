using ShipLoads.Core;

namespace ShipLoads.Storage.Tables;

/// <summary>
/// A table that a person typed or a spreadsheet saved. Rows count from 0; titles, comments and empty rows are not among them.
/// </summary>
public sealed class Table
{
    private readonly IReadOnlyList<Row> rows;

    internal Table(string origin, IReadOnlyList<Row> rows, IReadOnlyList<(Heading Heading, int Cell, NumberStyle Style)> columns)
    {
        (Origin, this.rows) = (origin, rows);
        Columns = [.. columns.Select(column => new TableColumn(this, column.Heading, column.Cell, column.Style))];
    }

    /// <summary>The file's path, for messages.</summary>
    public string Origin { get; }

    /// <summary>In the file's order, without an unnamed column of row numbers.</summary>
    public IReadOnlyList<TableColumn> Columns { get; }

    public int RowCount => rows.Count;

    /// <summary>
    /// False if the file starts with values; its columns are then named by the caller, or <c>column 1</c> and so on.
    /// </summary>
    public bool HasHeader { get; internal init; }

    /// <summary>What was left out or assumed. Pass them on to the user.</summary>
    public IReadOnlyList<string> Warnings { get; internal init; } = [];

    /// <summary>
    /// The column with the first of these names that the table has. Letter case, spaces and punctuation do not matter,
    /// and <c>load_kgf</c> is found as <c>load</c>, with its unit.
    /// </summary>
    public TableColumn? Find(params string[] names)
    {
        foreach (string name in names)
        {
            List<TableColumn> found = [.. Columns.Where(column => column.Name == name)];
            found = found.Count > 0
                ? found
                : [.. Columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase))];
            found = found.Count > 0 ? found : [.. Columns.Where(column => Heading.Key(column.Name) == Heading.Key(name))];
            if (found.Count > 0)
            {
                return found.Count == 1
                    ? found[0]
                    : throw new RefusalException($"{Origin} has {found.Count} columns called '{name}'. Keep one.");
            }
        }

        return names.SelectMany(name => Columns.Select(column => column.WithUnitAfter(name)))
            .FirstOrDefault(column => column is not null);
    }

    /// <summary>As <see cref="Find"/>, but refuses a table that has none of them.</summary>
    public TableColumn Require(params string[] names) => Find(names) ?? throw new RefusalException(
        $"{Origin} has no column '{names[0]}'. " + (HasHeader
            ? $"It has: {string.Join(", ", Columns.Take(40).Select(column => column.Name))}."
            : "Add a header row that names its columns."));

    /// <summary>Such as <c>mass.csv, line 7</c>.</summary>
    public string Place(int row) => $"{Origin}, line {rows[row].Line}";

    internal string TextAt(int row, int cell) => rows[row][cell];
}
