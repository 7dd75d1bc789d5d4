using System.Globalization;
using System.Text;

namespace ShipLoads.Storage.Exports;

/// <summary>An export as CSV whose rows are written as they are made, so that a long record takes no memory.</summary>
public sealed class StreamedCsv
{
    private const int LongestCell = 26;

    private readonly Stream stream;
    private readonly byte[] line;

    private StreamedCsv(Stream stream, int columns)
    {
        this.stream = stream;
        line = new byte[LongestCell * columns];
    }

    /// <summary>Writes the file whole or not at all, with its provenance beside it.</summary>
    /// <param name="path">Of the CSV file.</param>
    /// <param name="headers">The time's, then the channels'.</param>
    /// <param name="properties">Read after the rows are written.</param>
    /// <param name="fill">Adds the rows.</param>
    public static void Write(
        string path, IReadOnlyList<string> headers, IReadOnlyDictionary<string, string> properties, Action<StreamedCsv> fill)
    {
        WholeFile.Write(path, stream =>
        {
            stream.Write(Encoding.UTF8.GetBytes($"{string.Join(',', headers.Select(header => SpreadsheetText.Cell(header)))}\n"));
            fill(new(stream, headers.Count));
        });
        ProvenanceText.WriteBeside(path, properties);
    }

    /// <summary>The time is written to a nanosecond, and the values to seven digits.</summary>
    public void Add(double time, ReadOnlySpan<double> values)
    {
        (Math.Round(time, 9) + 0).TryFormat(line, out int at, default, CultureInfo.InvariantCulture);
        foreach (double value in values)
        {
            line[at++] = (byte)',';
            ((float)value + 0).TryFormat(line.AsSpan(at), out int written, default, CultureInfo.InvariantCulture);
            at += written;
        }

        line[at++] = (byte)'\n';
        stream.Write(line, 0, at);
    }
}
