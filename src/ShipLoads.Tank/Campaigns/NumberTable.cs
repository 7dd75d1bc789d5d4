using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Tank.Campaigns;

/// <summary>A column that a table must have, under its usual name or one of the others.</summary>
internal sealed record NumberColumn(Dimension Dimension, params string[] Names);

/// <summary>Columns of numbers in SI, with each row's place for messages.</summary>
internal sealed record NumberTable(double[][] Columns, Func<int, string> Place, IReadOnlyList<string> Warnings)
{
    private const int LargestPlainFile = 4 << 20;

    public int RowCount => Columns[0].Length;

    public static NumberTable Read(string path, params NumberColumn[] columns)
    {
        string[] names = Array.ConvertAll(columns, column => column.Names[0]);
        return ReadPlain(path, names) ?? ReadAsSaved(path, names, columns);
    }

    /// <summary>
    /// A file in exactly the documented form, or null.
    /// Starting the tolerant reader would take a fifth of a whole prediction's time.
    /// </summary>
    private static NumberTable? ReadPlain(string path, string[] names)
    {
        if (new FileInfo(path) is not { Exists: true, Length: > 0 and < LargestPlainFile })
        {
            return null;
        }

        string[] lines = File.ReadAllLines(path);
        if (lines.Length < 2 || lines[0] != string.Join(',', names))
        {
            return null;
        }

        double[][] columns = Array.ConvertAll(names, _ => new double[lines.Length - 1]);
        for (int row = 0; row < lines.Length - 1; row++)
        {
            string[] cells = lines[row + 1].Split(',');
            for (int column = 0; column < names.Length; column++)
            {
                if (cells.Length != names.Length || !Numbers.TryParse(cells[column], out columns[column][row]))
                {
                    return null;
                }
            }
        }

        return new(columns, row => $"{path}, line {row + 2}", []);
    }

    private static NumberTable ReadAsSaved(string path, string[] names, NumberColumn[] columns)
    {
        Table table = TableFile.Read(path, names);
        return new(
            Array.ConvertAll(columns, column => table.Require(column.Names).Si(column.Dimension)), table.Place, table.Warnings);
    }
}
