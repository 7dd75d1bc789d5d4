using System.IO.Hashing;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Storage.Influx;

/// <summary>A run as it is sent. A sample's timestamp depends only on what was stored with its stream's first sample.</summary>
internal sealed class RunLines
{
    public const string IdentityField = "identity";

    private const int MaxLines = 25_000;

    private readonly RunFile run;
    private readonly double? maxRate;
    private readonly InfluxRun content;
    private readonly Dictionary<string, string> fields;
    private readonly long started;

    // An imported file's times may count from anywhere; its first sample is put at the run's date.
    private readonly double origin;

    public RunLines(RunFile run, double? maxRate, InfluxRun content)
    {
        this.run = run;
        this.maxRate = maxRate;
        this.content = content;
        InfluxField[] all = [.. content.Streams.SelectMany(stream => stream)];
        fields = LineProtocol.FieldsOf([.. all.Select(field => field.Name)]);
        started = (run.Header.Started - DateTimeOffset.UnixEpoch).Ticks * 100;
        origin = run.Header.ImportedFrom is null ? 0 : run.Streams.Select(stream => stream.NominalStart).DefaultIfEmpty().Min();

        // A linear value is known by what it gives for no readings, and for a unit reading of each input in turn.
        IEnumerable<double> marks =
            all.SelectMany(field => field.Compute(input => [0, .. field.Inputs.Select(one => one == input ? 1.0 : 0)]));
        IEnumerable<string> derived = all.Select(field => field.Name).Except(run.Header.Channels.Select(channel => channel.Name));
        Stamp = Hash(string.Join(' ', marks.Append(maxRate ?? 0).Select(Numbers.Exact).Concat(derived)));
        Identity = Hash($"{run.Header.ImportedFrom}\n{run.Header.Configuration}");
        EntryLine = LineProtocol.Entry(run.Id, content.Entry.Append(new(IdentityField, Identity)), started);
        EntryStamp = Hash(EntryLine);
    }

    public string Id => run.Id;

    public bool IsGrowing => run.State == RunState.Recording;

    /// <summary>Changes with the values, their names and their times.</summary>
    public string Stamp { get; }

    /// <summary>Tells the run from another campaign's of the same number. It never changes.</summary>
    public string Identity { get; }

    public string EntryLine { get; }

    public string EntryStamp { get; }

    /// <summary>How many values it has if there are no gaps.</summary>
    public long MaxValues => content.Streams.Select((stream, i) => (Ready(i) + GroupOf(i) - 1) / GroupOf(i) * stream.Count).Sum();

    public IEnumerable<string> Renamings => fields.Where(pair => pair.Key != pair.Value)
        .Select(pair => $"InfluxDB cannot hold a field called '{pair.Key}': in run {run.Id} it is '{pair.Value}'.");

    /// <summary>Timestamps that enclose the run's, and no other campaign's run of the same number.</summary>
    public (long From, long To) Span => (started - 1_000_000_000, started + (long)(1e9 * (1 + run.Streams
        .Zip(run.Header.Streams, (stream, layout) => stream.NominalStart - origin + stream.Length / layout.NominalRate)
        .DefaultIfEmpty().Max())));

    /// <summary>Samples of the stream that can be sent now. A live run's last mean waits until it is whole.</summary>
    public long Ready(int stream) =>
        run.Streams[stream].Length - (run.State == RunState.Recording ? run.Streams[stream].Length % GroupOf(stream) : 0);

    /// <summary>
    /// Adds lines from sample <paramref name="first"/> on, and returns the next sample and how many values it added.
    /// </summary>
    public (long Next, int Values) Append(StringBuilder lines, SampleReader samples, int stream, long first, int maxValues)
    {
        StreamLayout layout = run.Header.Streams[stream];
        int group = GroupOf(stream);
        long most = Math.Max(
            1, Math.Min(Math.Min(maxValues / Math.Max(1, content.Streams[stream].Count), MaxLines), 1_000_000 / group));
        int count = (int)Math.Min(Ready(stream) - first, most * group);
        double[] raw = new double[count];
        double[] MeansOf(int column)
        {
            samples.Read(stream, column, first, raw);
            return GroupMeans.Of(raw, group, mean => mean);
        }

        Dictionary<string, double[]> readings = layout.Channels.Index().DistinctBy(channel => channel.Item.Name)
            .ToDictionary(channel => channel.Item.Name, channel => MeansOf(channel.Index));
        double[][] columns = [.. content.Streams[stream].Select(field => field.Compute(input => readings[input]))];
        double[]? times = layout.Uneven ? MeansOf(layout.Channels.Count) : null;
        string series = LineProtocol.Series(run.Id, run.Header.Simulated);
        string[] keys = [.. content.Streams[stream].Select(field => LineProtocol.Key(fields[field.Name]))];
        int values = 0;
        for (int row = 0; row < columns[0].Length; row++)
        {
            long sample = first + (long)row * group;
            double time = times is not null ? times[row] - origin
                : run.Streams[stream].NominalStart - origin
                + (sample + (Math.Min(group, first + count - sample) - 1) / 2.0) / layout.NominalRate;

            // A file may give two samples one time, and the second would replace the first.
            long apart = layout.Uneven ? sample % 1000 : 0;
            values += double.IsFinite(time)
                ? LineProtocol.Append(lines, series, keys, columns, row, started + (long)Math.Round(time * 1e9) + apart)
                : 0;
        }

        return (first + count, values);
    }

    private string Hash(string text) => Convert.ToHexStringLower(XxHash3.Hash(Encoding.UTF8.GetBytes(text), started));

    private int GroupOf(int stream) =>
        maxRate is { } rate ? (int)Math.Clamp(Math.Round(run.Header.Streams[stream].NominalRate / rate), 1, 1_000_000) : 1;
}
