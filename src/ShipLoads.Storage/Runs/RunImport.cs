using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

/// <summary>Lays a file's channels out as streams, in their order, and stores them one channel at a time.</summary>
internal sealed class RunImport
{
    private readonly List<List<Channel>> groups = [];

    public RunImport(Recording recording)
    {
        foreach (Channel channel in recording.Channels)
        {
            if (channel.SampleRate is not (> 0 and < double.PositiveInfinity))
            {
                throw new RefusalException(
                    $"{recording.Origin}: channel '{channel.Name}' has no times, so its sample rate is needed.")
                { Setting = "rate" };
            }

            if (groups is not [.., { Count: < RunStore.MaxColumns - 1 } last] || !SampledTogether(last[0], channel))
            {
                groups.Add([]);
            }

            groups[^1].Add(channel);
        }

        Streams = [.. groups.Select(group => new StreamLayout(
            "import",
            group[0].SampleRate!.Value,
            [.. group.Select(channel => new RunChannel(channel.Name, channel.Unit) { Range = channel.Range })])
        {
            Uneven = group[0].UnevenTimes is not null,
            BlockLength = 1000,
        })];
        Progress = new(
            RunState.Complete,
            [.. groups.Select(
                group => new StreamProgress(group[0].Length, group[0].Start, group[0].SampleRate!.Value, group[0].Start))]);
    }

    public IReadOnlyList<StreamLayout> Streams { get; }

    public RunProgress Progress { get; }

    public void Write(BlobInsert blocks)
    {
        foreach ((int stream, List<Channel> group) in groups.Index())
        {
            int length = Streams[stream].BlockLength;
            for (int column = 0; column < Streams[stream].Columns; column++)
            {
                double[] values = column < group.Count ? group[column].Load() : group[0].UnevenTimes!;
                for (int first = 0; first < values.Length; first += length)
                {
                    int count = Math.Min(length, values.Length - first);
                    blocks.Add(SampleBlob.Key(stream, first / length, column), count, values.AsSpan(first, count));
                }
            }
        }
    }

    private static bool SampledTogether(Channel one, Channel other) =>
        (one.Start, one.SampleRate, one.Length) == (other.Start, other.SampleRate, other.Length)
        && one.UnevenTimes.AsSpan().SequenceEqual(other.UnevenTimes);
}
