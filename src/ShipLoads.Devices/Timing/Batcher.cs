namespace ShipLoads.Devices.Timing;

/// <summary>Gathers a driver's scans into batches, cut wherever something may be missing.</summary>
internal sealed class Batcher
{
    private readonly List<double> values = [];
    private readonly List<Batch> batches = [];
    private Lapse before;
    private int count;

    public void Add(ReadOnlySpan<double> scan)
    {
        if (values.Count + scan.Length > SampleBlock.MaxValues || values.Count != count * scan.Length)
        {
            Cut();
        }

        values.AddRange(scan);
        count++;
    }

    public void Lose(long? scans, string cause)
    {
        Cut();
        before = before with
        {
            Lost = before.Lost + (scans ?? 0),
            Broken = before.Broken || scans is null,
            Cause = before.Cause ?? cause,
        };
    }

    public void Skip(double likely, double possible)
    {
        Cut();
        before = before with { Likely = before.Likely + likely, Possible = before.Possible + possible };
    }

    /// <summary>Everything gathered since the last call.</summary>
    public Batch[] Collect(double arrival)
    {
        Cut();
        Batch[] collected = [.. batches.Select(batch => batch with { Arrival = arrival })];
        batches.Clear();
        return collected;
    }

    private void Cut()
    {
        if (count > 0)
        {
            batches.Add(new(count, [.. values], before));
            values.Clear();
            count = 0;
            before = default;
        }
    }
}
