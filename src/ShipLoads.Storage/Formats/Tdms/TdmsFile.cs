using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Formats.Binary;

namespace ShipLoads.Storage.Formats.Tdms;

/// <summary>NI's TDMS. A first walk counts the values that are really there, so no stated length decides an allocation.</summary>
internal static class TdmsFile
{
    public static List<Channel> Read(FileStream file, Reading reading)
    {
        var cursor = new ByteCursor(file, reading);
        var segments = new TdmsSegments(cursor, reading);
        EachRun(segments, cursor, reading, run => run.Channel.Count += run.Count);
        foreach (TdmsObject one in segments.Objects.Values)
        {
            (one.Values, one.Count) = (reading.Allocate(one.Count, Reading.Quote(string.Join('/', one.Names))), 0);
        }

        EachRun(segments, cursor, reading, run => Fill(run, cursor));
        TdmsObject? root = segments.Objects.GetValueOrDefault("/");
        foreach ((string key, object value) in root?.Properties ?? [])
        {
            reading.Describe(key, value as string ?? Numbers.Exact((double)value));
        }

        List<TdmsObject> all = [.. segments.Objects.Values.Where(one => one.Names.Length == 2)];
        double? earliest = all.Min(one => one.Start);
        if (earliest is { } start)
        {
            reading.Describe("started", DateTimeOffset.UnixEpoch.AddSeconds(start)
                .ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture));
        }

        TdmsObject? GroupOf(TdmsObject channel) =>
            segments.Objects.Values.FirstOrDefault(one => one.Names is [string name] && name == channel.Names[0]);
        List<TdmsObject> kept = all.FindAll(one => Scale(one, GroupOf(one), root, reading));
        reading.ClocksAreUtc = true;
        var timing = new TdmsTiming(kept, earliest, reading);
        List<(string Group, Channel Channel)> channels =
            [.. kept.GroupBy(one => one.Names[0]).SelectMany(group => group).Where(one => !timing.IsTime(one))
                .Select(one => (one.Names[0], timing.ChannelOf(one, GroupOf(one), root)))];
        HashSet<string> shared =
            [.. channels.CountBy(one => one.Channel.Name).Where(count => count.Value > 1).Select(count => count.Key)];
        return channels.ConvertAll(one => shared.Contains(one.Channel.Name)
            ? one.Channel with { Name = $"{one.Group}/{one.Channel.Name}" }
            : one.Channel);
    }

    private static void EachRun(TdmsSegments segments, ByteCursor cursor, Reading reading, Action<TdmsRun> visit) =>
        segments.Walk(segment =>
    {
        foreach (TdmsRun run in TdmsChunks.Runs(segment, cursor, reading))
        {
            visit(run);
        }
    });

    private static void Fill(TdmsRun run, ByteCursor cursor)
    {
        (TdmsObject channel, TdmsLayout layout) = (run.Channel, run.Channel.Layout!);
        Span<double> values = channel.Count + run.Count <= channel.Values.Length
            ? channel.Values.AsSpan((int)channel.Count, (int)run.Count)
            : throw new IOException("The file changed while it was read.");
        cursor.Position = run.Offset;
        cursor.Numbers(layout.Type!.Value, run.Stride, values);
        for (int i = 0; layout.Bit is { } bit && i < values.Length; i++)
        {
            values[i] = ((long)values[i] >> bit) & 1;
        }

        channel.Count += run.Count;
    }

    /// <summary>False for a channel that is left out.</summary>
    private static bool Scale(TdmsObject channel, TdmsObject? group, TdmsObject? root, Reading reading)
    {
        if (channel.Values.Length == 0)
        {
            reading.LeaveOut(channel.Names[1], channel.Layout is { Type: null, Count: > 0 }
                ? "as text, complex or of several scalers"
                : "as empty");
            return false;
        }

        try
        {
            int clamped = 0;
            Func<double, double>? scale = channel.IsClock ? null : TdmsScaling.Of(() => clamped++, channel, group, root);
            for (int i = 0; scale is not null && i < channel.Values.Length; i++)
            {
                channel.Values[i] = scale(channel.Values[i]) is var value && double.IsFinite(value) ? value : double.NaN;
            }

            if (clamped > 0)
            {
                reading.Warn($"{clamped} values of {Reading.Quote(channel.Names[1])} lie beyond its table scale, "
                    + "and are given the table's end.");
            }

            if (scale is null && channel.Layout is { BufferWidths: not null, Bit: null, Type.Kind: NumberKind.Signed })
            {
                reading.Warn($"{Reading.Quote(channel.Names[1])} is raw DAQmx data without a scale, "
                    + "so its values may be converter counts.");
            }

            return true;
        }
        catch (NotSupportedException kind)
        {
            reading.LeaveOut(channel.Names[1], $"because {kind.Message} scale cannot be applied");
            return false;
        }
    }
}
