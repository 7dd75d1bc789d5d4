using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Capturing;

/// <summary>Keeps all that a driver decodes, for another thread to read.</summary>
internal sealed class CaptureSink(Instrument device, CampaignClock clock) : IScanSink
{
    private const long MaxValues = 20_000_000;
    private const int MaxWarnings = 32;
    private readonly Lock gate = new();
    private readonly Batcher batcher = new();
    private readonly List<Batch> batches = [];
    private readonly List<double> stamps = [];
    private readonly List<string> warnings = [];
    private ScanLayout layout = new(device.Inputs, device.Rate);
    private long values;
    private long bytes;
    private long skippedBytes;

    public long Scans { get; private set; }

    public string Silence =>
        Locked(() => string.Join(' ', [Decoding.Silence.Explain(device, bytes), .. warnings.Except([FramedDevice.NoAnswer])]));

    public IReadOnlyList<(DeviceInput Input, double Value)> Latest =>
        Locked<(DeviceInput, double)[]>(() => batches is [.., Batch last]
        ? [.. layout.Inputs.Zip(last.Values[^(last.Values.Length / last.Count)..]).Where(pair => !double.IsNaN(pair.Second))]
        : []);

    public void Describe(ScanLayout described)
    {
        lock (gate)
        {
            layout = described;
            if (described.Changed)
            {
                batcher.Collect(0);
                batches.Clear();
                stamps.Clear();
                Scans = 0;
                values = 0;
                skippedBytes = 0;
            }
        }
    }

    public void Add(ReadOnlySpan<double> scan, double? stamp = null)
    {
        lock (gate)
        {
            batcher.Add(scan);
            stamps.Add(stamp ?? double.NaN);
        }
    }

    public void Lose(long? scans, string cause) => batcher.Lose(scans, cause);

    public void Skip(int count, double likely, double possible)
    {
        skippedBytes += count;
        batcher.Skip(likely, possible);
    }

    public void Note(string warning)
    {
        lock (gate)
        {
            if (warnings.Count < MaxWarnings && !warnings.Contains(warning))
            {
                warnings.Add(warning);
            }
        }
    }

    public void Flag(string warning) => Note(warning);

    public void Heard(int count)
    {
        bytes += count;
        Close();
        if (values > MaxValues)
        {
            throw new RefusalException(
                $"The limit of {MaxValues} values is reached. Record a run for more.", RefusalKind.OverLimit);
        }
    }

    /// <summary>Keeps the scans that were added since the last read.</summary>
    public void Close()
    {
        lock (gate)
        {
            foreach (Batch batch in batcher.Collect(clock.Now))
            {
                batches.Add(batch);
                Scans += batch.Count;
                values += batch.Values.Length;
            }
        }
    }

    public CapturedScans Snapshot()
    {
        (Batch[] kept, double[] stamped, ScanLayout shape, string[] noted) =
            Locked(() => (batches.ToArray(), stamps.Take((int)Scans).ToArray(), layout, warnings.ToArray()));
        (DeviceInput Input, double[] Values)[] columns =
            [.. shape.Inputs.Select((input, index) => (input, Column(kept, index, stamped.Length)))
                .Where(column => column.Item2.Any(double.IsFinite))];
        CapturedScans timed = CaptureTimes.Of(kept, stamped, shape);
        return timed with
        {
            Inputs = [.. columns.Select(column => column.Input)],
            Columns = [.. columns.Select(column => column.Values)],
            SkippedBytes = skippedBytes,
            Warnings = [.. noted, .. timed.Warnings],
        };
    }

    private static double[] Column(Batch[] batches, int index, int length)
    {
        double[] column = new double[length];
        int row = 0;
        foreach (Batch batch in batches)
        {
            int width = batch.Values.Length / batch.Count;
            for (int scan = 0; scan < batch.Count; scan++)
            {
                column[row++] = index < width ? batch.Values[scan * width + index] : double.NaN;
            }
        }

        return column;
    }

    private T Locked<T>(Func<T> read)
    {
        lock (gate)
        {
            return read();
        }
    }
}
