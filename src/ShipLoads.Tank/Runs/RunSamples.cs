using System.Collections.Concurrent;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Tank.Runs;

/// <summary>A run's columns as channels, and the damage met in reading them.</summary>
internal sealed class RunSamples
{
    /// <summary>A run up to this size is checked whole as it is opened, which takes a few hundredths of a second.</summary>
    private const long BytesCheckedAtOnce = 32 << 20;

    private readonly RunFile file;
    private readonly ConcurrentDictionary<SampleDamage, bool> damage = new();

    /// <summary>The columns that were read whole, so that their damage is known.</summary>
    private readonly ConcurrentDictionary<(int Stream, int Column), bool> read = new();

    public RunSamples(RunFile file)
    {
        this.file = file;
        Channels = [.. Enumerable.Range(0, file.Streams.Count).SelectMany(ChannelsOf)];
        if (new FileInfo(file.Path).Length <= BytesCheckedAtOnce)
        {
            Verify();
        }
    }

    public IReadOnlyList<Channel> Channels { get; }

    public IEnumerable<string> DamageWarnings
    {
        get
        {
            SampleDamage[] found = [.. damage.Keys.OrderBy(part => (part.First, part.Stream, part.Column))];
            string more = found.Length > 4 ? $" and {found.Length - 4} more stretches" : "";
            return found.Length == 0
                ? []
                : [$"Run {file.Id} is damaged, and has gaps in {string.Join(", ", found.Take(4).Select(Describe))}{more}."];
        }
    }

    /// <summary>A sample that several channels lost counts once, as it does in a device's gap.</summary>
    public (IReadOnlyList<string> Warnings, long Samples) Verify()
    {
        (int Stream, int Column)[] unread =
        [
            .. file.Header.Streams
                .SelectMany((layout, stream) => Enumerable.Range(0, layout.Columns).Select(column => (stream, column)))
                .Where(place => !read.ContainsKey(place)),
        ];
        if (unread.Length > 0)
        {
            using SampleReader reader = file.OpenSamples();
            foreach ((int stream, int column) in unread)
            {
                double[] block = new double[file.Header.Streams[stream].BlockLength];
                long length = file.Streams[stream].Length;
                for (long first = 0; first < length; first += block.Length)
                {
                    reader.Read(stream, column, first, block.AsSpan(0, (int)Math.Min(block.Length, length - first)));
                }
            }

            Note(reader, unread);
        }

        long lost = 0;
        foreach (IGrouping<int, SampleDamage> stream in damage.Keys.GroupBy(part => part.Stream))
        {
            long reached = 0;
            foreach (SampleDamage part in stream.OrderBy(part => part.First))
            {
                lost += Math.Max(0, part.First + part.Count - Math.Max(reached, part.First));
                reached = Math.Max(reached, part.First + part.Count);
            }
        }

        return ([.. DamageWarnings], lost);
    }

    private IEnumerable<Channel> ChannelsOf(int stream)
    {
        StreamLayout layout = file.Header.Streams[stream];
        StreamProgress progress = file.Streams[stream];
        if (progress.Length > Array.MaxLength)
        {
            throw new RefusalException(
                $"Run {file.Id} has more than {Array.MaxLength} samples in a channel.", RefusalKind.OverLimit);
        }

        double[]? times = layout.Uneven ? Load(stream, layout.Channels.Count) : null;
        var taken = new Lazy<double[]>(() => LoadTimes(stream));
        double[] LoadEven(int column) => progress.Retimed
            ? EvenGrid.Resample(Load(stream, column), taken.Value, progress.Start, progress.Rate)
            : Load(stream, column);

        return layout.Channels.Select((channel, column) => new Channel(
            channel.Name, channel.Unit, (int)progress.Length, () => LoadEven(column))
        {
            Start = progress.Start,
            SampleRate = progress.Rate,
            UnevenTimes = times,
            Range = channel.Range,
        });
    }

    private double[] Load(int stream, int column)
    {
        double[] values = Storage.SampleArray.Uninitialised((int)file.Streams[stream].Length);
        using SampleReader reader = file.OpenSamples();
        reader.Read(stream, column, 0, values);
        Note(reader, [(stream, column)]);
        return values;
    }

    private double[] LoadTimes(int stream)
    {
        using SampleReader reader = file.OpenSamples();
        return reader.ReadTimes(stream);
    }

    private void Note(SampleReader reader, (int Stream, int Column)[] columns)
    {
        reader.Damage.ToList().ForEach(part => damage.TryAdd(part, true));
        Array.ForEach(columns, column => read.TryAdd(column, true));
    }

    private string Describe(SampleDamage part)
    {
        StreamProgress clock = file.Streams[part.Stream];
        string name = file.Header.Streams[part.Stream].Channels.ElementAtOrDefault(part.Column)?.Name ?? "its times";
        double from = clock.Start + part.First / clock.Rate;
        return $"{name} from {Numbers.Show(from, 6)} to {Numbers.Show(from + part.Count / clock.Rate, 6)} s";
    }
}
