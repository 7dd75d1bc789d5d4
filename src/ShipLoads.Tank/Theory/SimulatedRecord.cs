using ShipLoads.Core;
using ShipLoads.Seakeeping.TimeDomain;

namespace ShipLoads.Tank.Theory;

/// <summary>
/// The channels of a simulation's record. It keeps only a stretch of them for drawing: that around the largest moment, or the
/// end.
/// </summary>
/// <param name="stations">Those of the solver's cuts.</param>
/// <param name="keepEnd">For a regular wave, whose last cycles are the steady ones.</param>
internal sealed class SimulatedRecord(IReadOnlyList<double> stations, bool keepEnd)
{
    public const string Wave = "wave", Heave = "heave", Pitch = "pitch";

    /// <summary>Several waves, or some sixty cycles of whipping.</summary>
    private const int KeptSamples = 2000;

    private readonly double[]?[] recent = new double[KeptSamples][];
    private TimeSeries[]? excerpt;
    private long count, due = -1;
    private double largest, time, rate;

    public IReadOnlyList<(string Name, string Unit)> Channels { get; } =
    [
        (Wave, "m"), (Heave, "m"), (Pitch, "rad"),
        .. stations.Select(station => (Name("vbm", station), "N m")),
        .. stations.Select(station => (Name("vsf", station), "N")),
        .. stations.Select(station => (Name("acc", station), "m/s2")),
        .. stations.Select(station => (Name("rel", station), "m")),
    ];

    public IReadOnlyList<TimeSeries> Excerpt => due < count && excerpt is not null ? excerpt : Recent();

    public static string Name(string response, double station) => $"{response}-{Numbers.Show(station, 6)}";

    /// <returns>The sample's values, in the order of <see cref="Channels"/>.</returns>
    public ReadOnlySpan<double> Add(SimulatedSample sample)
    {
        int cuts = stations.Count;
        double[] row = recent[count % KeptSamples] ??= new double[Channels.Count];
        row[0] = sample.Wave;
        row[1] = sample.Heave;
        row[2] = sample.Pitch;
        for (int cut = 0; cut < cuts; cut++)
        {
            (row[3 + cuts + cut], row[3 + cut], row[3 + 2 * cuts + cut], row[3 + 3 * cuts + cut]) = sample[cut];
            if (!keepEnd && Math.Abs(row[3 + cut]) > largest)
            {
                largest = Math.Abs(row[3 + cut]);
                due = count + KeptSamples / 2;
            }
        }

        time = sample.Time;
        rate = sample.SampleRate;
        if (count++ == due)
        {
            excerpt = Recent();
        }

        return row;
    }

    private TimeSeries[] Recent()
    {
        int length = (int)Math.Min(count, KeptSamples);
        double[][] rows = [.. Enumerable.Range(0, length).Select(i => recent[(count - length + i) % KeptSamples]!)];
        return [.. Channels.Select((channel, column) =>
            new TimeSeries(
                channel.Name, channel.Unit, time - (length - 1) / rate, rate, Array.ConvertAll(rows, row => row[column])))];
    }
}
