using System.Runtime.InteropServices;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>A large table's values in a scratch file, column after column, so that only those in use take memory.</summary>
/// <param name="capacity">Rows that each column has room for.</param>
internal sealed class SpilledColumns(int capacity, Reading reading)
{
    private readonly ScratchFile file = new(reading.Path);

    public void Write(int column, int firstRow, ReadOnlySpan<double> values) =>
        file.Write(OffsetOf(column, firstRow), MemoryMarshal.AsBytes(values));

    /// <summary>Gives the column's values, and the same array again for as long as anyone holds it.</summary>
    /// <param name="stretches">The rows that were written, in order.</param>
    public Func<double[]> LoaderOf(int column, IReadOnlyList<(int First, int Count)> stretches)
    {
        var last = new WeakReference<double[]?>(null);
        return () =>
        {
            lock (last)
            {
                if (!last.TryGetTarget(out double[]? values))
                {
                    values = Read(column, stretches);
                    last.SetTarget(values);
                }

                return values;
            }
        };
    }

    private double[] Read(int column, IReadOnlyList<(int First, int Count)> stretches)
    {
        double[] values = SampleArray.Uninitialised(stretches.Sum(stretch => stretch.Count));
        int at = 0;
        foreach ((int first, int count) in stretches)
        {
            Span<byte> bytes = MemoryMarshal.AsBytes(values.AsSpan(at, count));
            ScratchFile.ReadExactly(file.Handle, OffsetOf(column, first), bytes, reading.Path);
            at += count;
        }

        return values;
    }

    private long OffsetOf(int column, int row) => ((long)column * capacity + row) * sizeof(double);
}
