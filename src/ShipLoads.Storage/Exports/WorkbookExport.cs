using ShipLoads.Core;
using SpreadCheetah;

namespace ShipLoads.Storage.Exports;

/// <summary>A worksheet laid out as the CSV is, and one of provenance.</summary>
internal static class WorkbookExport
{
    public static void Write(Stream stream, List<AxisGroup> groups, IReadOnlyDictionary<string, string> properties)
    {
        int rows = groups.Max(group => group.Length);
        if (rows >= WorkbookWriter.MostRows)
        {
            throw new RefusalException(
                $"A worksheet holds {WorkbookWriter.MostRows - 1} samples, not {rows}. Choose a window, "
                + "or export to another format.", RefusalKind.OverLimit);
        }

        List<(string Header, Func<double[]> Load)> columns = [.. groups.SelectMany(group => group.Columns())];
        double[][] values = [.. columns.Select(column => column.Load())];
        DataCell[] Row(int row) =>
            Array.ConvertAll(
                values, column => row < column.Length && double.IsFinite(column[row]) ? new DataCell(column[row]) : default);

        WorkbookWriter.Write(stream,
        [
            ("data", Enumerable.Range(0, rows).Select(Row)
                .Prepend([.. columns.Select(column => WorkbookWriter.Text(column.Header))])),
            (ProvenanceText.Key, ProvenanceText.Stamped(properties)
                .Select(said => new[] { WorkbookWriter.Text(said.Key), WorkbookWriter.Text(said.Value) })),
        ]);
    }
}
