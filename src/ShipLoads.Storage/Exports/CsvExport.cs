using System.Globalization;
using System.Text;

namespace ShipLoads.Storage.Exports;

/// <summary>One header line and then numbers with every digit, so that any program reads it. A gap is an empty cell.</summary>
internal static class CsvExport
{
    private const int LongestCell = 26;

    public static void Write(Stream stream, List<AxisGroup> groups, IReadOnlyDictionary<string, string> properties)
    {
        List<(string Header, Func<double[]> Load)> columns = [.. groups.SelectMany(group => group.Columns())];
        columns.AddRange(ScaleColumn.Of(properties, groups.Max(group => group.Length)));
        double[][] values = [.. columns.Select(column => column.Load())];
        stream.Write(
            Encoding.UTF8.GetBytes($"{string.Join(',', columns.Select(column => SpreadsheetText.Cell(column.Header)))}\n"));
        byte[] line = new byte[LongestCell * values.Length];
        for (int row = 0, rows = values.Max(column => column.Length); row < rows; row++)
        {
            int at = 0;
            foreach (double[] column in values)
            {
                if (row < column.Length && double.IsFinite(column[row]))
                {
                    column[row].TryFormat(line.AsSpan(at), out int written, default, CultureInfo.InvariantCulture);
                    at += written;
                }

                line[at++] = (byte)',';
            }

            line[at - 1] = (byte)'\n';
            stream.Write(line, 0, at);
        }
    }
}
