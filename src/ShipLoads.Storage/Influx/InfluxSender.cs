using System.Diagnostics;
using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Storage.Influx;

/// <summary>What one step of sending a run came to.</summary>
/// <param name="Values">How many InfluxDB took.</param>
/// <param name="Behind">Seconds of the run that it still lacks.</param>
public sealed record InfluxStep(int Values, double Behind, InfluxFault? Fault);

/// <summary>
/// Sends runs from the store, one batch a step, and remembers how far it came. It holds one batch in memory however long
/// InfluxDB is away. A batch that was not taken whole is sent again, and a run whose values have changed replaces what was sent
/// of it. For one thread.
/// </summary>
public sealed class InfluxSender : IDisposable
{
    // InfluxDB 3 answers a write only at its next flush, once a second, so this is also the most values a second it gets.
    private const int MaxBatchValues = 100_000;
    private const int MinWhenSlow = 5000;

    /// <summary>How far behind a run counts, s, when only its entry in the logbook is lacking.</summary>
    private const double EntryLag = 1e-3;
    private static readonly TimeSpan SlowAnswer = TimeSpan.FromSeconds(5);

    private readonly RunStore store;
    private readonly InfluxSettings settings;
    private readonly Func<RunFile, InfluxRun> describe;
    private readonly InfluxCursor cursor;
    private readonly InfluxTarget target;
    private readonly StringBuilder lines = new();
    private readonly HashSet<string> warnings = [];

    /// <summary>The runs whose numbers are not another campaign's in the bucket, and whether the server would say so.</summary>
    private readonly Dictionary<string, bool> claimed = [];
    private int batchValues = MaxBatchValues;

    /// <param name="conversionsOf">Gives for a run, by a channel's name, what turns its raw values into those to send.</param>
    public InfluxSender(
        string campaignFolder, InfluxSettings settings, Func<RunFile, Func<string, Func<double, double>>> conversionsOf)
        : this(settings, campaignFolder, run => Converted(run, conversionsOf(run)))
    {
    }

    private InfluxSender(InfluxSettings settings, string campaignFolder, Func<RunFile, InfluxRun> describe)
    {
        this.settings = settings;
        this.describe = describe;
        store = new(campaignFolder);
        cursor = new(campaignFolder, settings);
        target = new(settings);
    }

    public IReadOnlyCollection<string> Warnings => warnings;

    /// <summary>Rises when the database turns out to be new, so that every run is lacking again.</summary>
    public int Generation => target.Creations;

    /// <summary>A sender of values that may each be made of several channels, and of each run's entry in the logbook.</summary>
    public static InfluxSender Create(string campaignFolder, InfluxSettings settings, Func<RunFile, InfluxRun> describe) =>
        new(settings, campaignFolder, describe);

    /// <summary>Seconds of the run that InfluxDB lacks, by the cursor.</summary>
    public double Behind(RunFile run)
    {
        RunLines content = ContentOf(run);
        return Behind(run, content, SentOf(run, content));
    }

    /// <summary>
    /// Asks the server what it holds of a run, and forgets the run if that is not what was sent. What cannot be put right is
    /// warned of.
    /// </summary>
    public void Verify(RunFile run, CancellationToken cancellation)
    {
        RunLines content = ContentOf(run);
        SentRun sent = SentOf(run, content);
        if (sent.HasBegun && target.Held(content, out _, cancellation) is { } held)
        {
            RefuseIfForeign(content, held);
            bool lacking = held.Values < sent.Values && !sent.Expired;
            bool surplus = held.Values > sent.Values && !sent.Expired && !sent.Doubled && !content.IsGrowing;
            cursor.Set(run.Id, sent = lacking || surplus
                ? Fresh(run, content) with { Restored = held.Values == 0 }
                : sent with { Entry = held.HasEntry || sent.Expired ? sent.Entry : null, Restored = false });
        }

        WarnOf(run.Id, sent);
    }

    public void ForgetAll() => cursor.ForgetAll();

    /// <exception cref="RefusalException">The bucket holds another campaign's runs.</exception>
    public InfluxStep Step(RunFile run, CancellationToken cancellation)
    {
        RunLines content = ContentOf(run);
        SentRun sent = SentOf(run, content);
        double behind = Behind(run, content, sent);
        if (behind == 0)
        {
            return new(0, 0, null);
        }

        if (Prepare(content, ref sent, cancellation) is { } away)
        {
            return new(0, behind, away);
        }

        (long[] samples, int values) = Gather(run, content, sent);

        // The entry marks the run's number as this campaign's, which is of use only where it can be read back.
        lines.Append(sent.Entry != content.EntryStamp && claimed[run.Id] ? content.EntryLine : "");
        (int generation, long asked) = (Generation, Stopwatch.GetTimestamp());
        InfluxFault? fault = lines.Length == 0 ? null : target.Write(lines.ToString(), cancellation);
        if (Generation != generation)
        {
            cursor.ForgetAll();
            if (sent.Values > 0)
            {
                return new(0, Behind(run), fault);
            }
        }

        bool tooLarge = fault is { Status: 413 } && batchValues > 1;
        bool expired = fault is { IsAboutRetention: true };
        Resize(values, fault, Stopwatch.GetElapsedTime(asked));
        if (fault is not null && !expired)
        {
            return new(0, behind, tooLarge ? null : fault);
        }

        values = expired ? 0 : values;
        sent = sent with
        {
            Samples = samples,
            Values = sent.Values + values,
            Entry = content.EntryStamp,
            Expired = sent.Expired || expired,
        };
        behind = Behind(run, content, sent);

        // Some versions drop old points in silence. A run that had vanished, and is absent again as soon as it is sent, is such.
        if (behind == 0 && sent is { Restored: true, Values: > 0 })
        {
            sent = sent with { Restored = false, Expired = target.Held(content, out _, cancellation) is { Values: 0 } };
        }

        cursor.Set(run.Id, sent);
        WarnOf(run.Id, sent);
        return new(values, behind, null);
    }

    /// <summary>Writes the cursor, if it has moved.</summary>
    public void Save() =>
        warnings.UnionWith(cursor.Save() is { } problem ? [$"{problem} The next sync will send these runs again."] : []);

    public void Dispose()
    {
        Save();
        target.Dispose();
    }

    private static InfluxRun Converted(RunFile run, Func<string, Func<double, double>> conversionOf)
    {
        InfluxField FieldOf(RunChannel channel) =>
            new(channel.Name, [channel.Name], readings => [.. readings(channel.Name).Select(conversionOf(channel.Name))]);

        return new(
            [.. run.Header.Streams.Select(stream => stream.Channels.Select(FieldOf).ToList())], new Dictionary<string, string>());
    }

    private static double[] Lags(RunFile run, RunLines content, SentRun sent) =>
        [.. run.Header.Streams.Select((stream, i) => Math.Max(0, content.Ready(i) - sent.Samples[i]) / stream.NominalRate), 0];

    private static double Behind(RunFile run, RunLines content, SentRun sent) =>
        Math.Max(Lags(run, content, sent).Max(), sent.Entry == content.EntryStamp ? 0 : EntryLag);

    private static SentRun Fresh(RunFile run, RunLines content) => new(content.Stamp, new long[run.Streams.Count], 0);

    /// <summary>
    /// Makes sure that the bucket is this campaign's, and clears away what it holds of a run that starts afresh.
    /// </summary>
    /// <returns>Why the server could not be asked just now.</returns>
    private InfluxFault? Prepare(RunLines content, ref SentRun sent, CancellationToken cancellation)
    {
        // Two campaigns both start at run 1, but one may have more runs than the other.
        if (claimed.Count == 0 && Oldest() is { } oldest && oldest.Id != content.Id
            && Claim(oldest, out _, cancellation) is { } unasked)
        {
            return unasked;
        }

        if (claimed.ContainsKey(content.Id) && (sent.HasBegun || cursor.Of(content.Id) == sent))
        {
            return null;
        }

        if (Claim(content, out HeldRun? held, cancellation) is { } fault)
        {
            return fault;
        }

        // New values replace old ones only at the same times and under the same names.
        bool changed = cursor.Of(content.Id) is { } before
            && (before.Doubled || (before.Values > 0 && before.Stamp != content.Stamp));
        if (!sent.HasBegun && (held is null ? changed : held.Values > 0))
        {
            bool deleted = target.Delete(content, out InfluxFault? busy, cancellation);
            if (busy is not null)
            {
                return busy;
            }

            sent = sent with { Doubled = !deleted && (changed || held?.Values > content.MaxValues) };
        }

        cursor.Set(content.Id, sent);
        return null;
    }

    private InfluxFault? Claim(RunLines content, out HeldRun? held, CancellationToken cancellation)
    {
        held = target.Held(content, out InfluxFault? fault, cancellation);
        if (fault is null)
        {
            RefuseIfForeign(content, held);
            claimed[content.Id] = held is not null;
        }

        return fault;
    }

    private RunLines? Oldest()
    {
        try
        {
            return store.Ids() is [string first, ..] && store.Open(first) is var run
                ? new(run, null, Converted(run, _ => reading => reading))
                : null;
        }
        catch (RefusalException)
        {
            // A run that cannot be opened is reported by the log, and must not hold up the others.
            return null;
        }
    }

    private void RefuseIfForeign(RunLines content, HeldRun? held)
    {
        if (held is { Foreign: true })
        {
            string named = held.Campaign is { } name ? $" ('{name}')" : "";
            throw new RefusalException(
                $"InfluxDB at {settings} holds a run {content.Id} of another campaign{named}, so nothing is sent there. "
                + "Give this campaign a bucket of its own in [influx].",
                RefusalKind.WrongState);
        }
    }

    private void WarnOf(string run, SentRun sent)
    {
        if (sent.Expired)
        {
            warnings.Add(
                $"Run {run} is older than the bucket's retention, so InfluxDB does not keep it, and it is not sent again.");
        }

        if (sent.Doubled)
        {
            warnings.Add($"Run {run} has changed, and InfluxDB would not delete what it had of it. A query may give old values "
                + "beside the new ones. Allow deleting and sync everything again, or use a new bucket.");
        }
    }

    /// <summary>Writes the next batch into <see cref="lines"/>, from the streams that are furthest behind first.</summary>
    private (long[] Samples, int Values) Gather(RunFile run, RunLines content, SentRun sent)
    {
        double[] lags = Lags(run, content, sent);
        long[] samples = [.. sent.Samples];
        int values = 0;
        lines.Clear();
        using SampleReader reader = run.OpenSamples();
        foreach (int stream in Enumerable.Range(0, samples.Length).OrderByDescending(stream => lags[stream]))
        {
            if (lags[stream] > 0 && values < batchValues)
            {
                (samples[stream], int added) = content.Append(lines, reader, stream, samples[stream], batchValues - values);
                values += added;
            }
        }

        warnings.UnionWith(reader.Damage.Count > 0 ? [$"Run {run.Id} has damaged blocks, which were left out."] : []);
        warnings.UnionWith(content.Renamings);
        return (samples, values);
    }

    private void Resize(int values, InfluxFault? fault, TimeSpan took) => batchValues = fault switch
    {
        { Status: 413 } => Math.Max(1, Math.Min(batchValues, values) / 2),
        _ when took > SlowAnswer => Math.Max(batchValues / 2, Math.Min(batchValues, MinWhenSlow)),
        null => Math.Min(MaxBatchValues, batchValues + batchValues / 8 + 1),
        _ => batchValues,
    };

    private RunLines ContentOf(RunFile run) => new(run, settings.Rate, describe(run));

    private SentRun SentOf(RunFile run, RunLines content) =>
        cursor.Of(run.Id) is { Samples: not null } sent && sent.Stamp == content.Stamp && sent.Samples.Count == run.Streams.Count
            ? sent
            : Fresh(run, content);
}
