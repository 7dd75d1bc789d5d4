using System.Diagnostics;
using ShipLoads.Core;
using ShipLoads.Storage.Influx;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Influx;

/// <param name="Values">How many were sent now; 0 if InfluxDB had them all.</param>
internal sealed record SyncedRun(string Id, long Values);

/// <summary>Sends InfluxDB what it lacks of the campaign's runs.</summary>
/// <param name="Destination">The server and the bucket.</param>
internal sealed record InfluxSync(string Destination, IReadOnlyList<SyncedRun> Runs, IReadOnlyList<string> Warnings) : IResult
{
    /// <summary>How long a server that says it is busy is waited for, beyond what it asks.</summary>
    private static readonly TimeSpan BusyPatience = TimeSpan.FromSeconds(20);
    private const int Attempts = 5;

    public long Values => Runs.Sum(run => run.Values);

    /// <param name="again">Send everything, whatever was sent before.</param>
    public static InfluxSync Run(
        Campaign campaign, bool again = false, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        using InfluxSender sender = SenderFor(campaign);
        if (again)
        {
            sender.ForgetAll();
        }

        var warnings = new List<string>();
        var refused = new List<string>();
        IReadOnlyList<StoredRun> runs = RunLog.List(campaign, warnings);
        Dictionary<string, long> values = runs.ToDictionary(run => run.Id, _ => 0L);

        // If the database had to be created on the way, the runs passed over before then are lacking too.
        for (int pass = 0, generation = -1; generation != sender.Generation && pass < 3; pass++)
        {
            generation = sender.Generation;
            refused.Clear();
            foreach (StoredRun run in runs)
            {
                progress?.Report($"Checking run {run.Id}");
                sender.Verify(run.File, cancellation);
                (long sent, InfluxFault? fault) = Send(sender, run.File, progress, cancellation);
                values[run.Id] += sent;
                sender.Save();
                refused.AddRange(fault is null ? []
                    : fault.IsAboutLines ? [$"Run {run.Id}: {fault.Message}"]
                    : throw new RefusalException(
                        $"{fault.Message} The runs are safe; sync again later.", RefusalKind.Unavailable));
            }
        }

        return refused.Count > 0
            ? throw new RefusalException(
                $"{refused.Count} of {runs.Count} runs were not taken whole. {refused[0]}", RefusalKind.WrongState)
            : new(
                campaign.Influx!.ToString(),
                [.. runs.Select(run => new SyncedRun(run.Id, values[run.Id]))],
                [.. warnings, .. sender.Warnings]);
    }

    public Sheet ToSheet() => new($"InfluxDB at {Destination}")
    {
        Facts =
        [
            new("Sent", $"{Values} values of {Runs.Count(run => run.Values > 0)} runs"),
            new("Already there", $"{Runs.Count(run => run.Values == 0)} runs"),
        ],
    };

    internal static InfluxSender SenderFor(Campaign campaign)
    {
        InfluxSettings settings = campaign.Influx ?? throw new RefusalException(
            $"{campaign.Folder}: campaign.toml has no [influx] table. Add one with url and bucket.", RefusalKind.WrongState);
        (string Run, string Units, IReadOnlyDictionary<string, ChannelScale> Scales)[] lately = [];

        // Calibrations are read once for a run, not once for each of its batches; the live run and one old one take turns.
        return new(campaign.Folder, settings, run =>
        {
            string units = string.Join('\n', run.Header.Channels.Select(channel => channel.Unit));
            IReadOnlyDictionary<string, ChannelScale> scales =
                Array.Find(lately, known => known.Run == run.Id && known.Units == units).Scales
                    ?? ChannelScale.Of(campaign, new(run));
            lately = [(run.Id, units, scales), .. lately.Where(known => known.Run != run.Id).Take(1)];
            return name => scales[name].Apply;
        });
    }

    private static (long Values, InfluxFault? Fault) Send(
        InfluxSender sender, RunFile run, IProgress<string>? progress, CancellationToken cancellation)
    {
        var failing = new Stopwatch();
        (long values, int failures) = (0, 0);
        while (true)
        {
            InfluxStep step = sender.Step(run, cancellation);
            values += step.Values;
            progress?.Report(
                $"Run {run.Id}: {Numbers.Show(step.Behind, 3)} s to send{(step.Fault is null ? "" : "; trying again")}");
            if (step.Fault is not { } fault)
            {
                failures = 0;
                failing.Reset();
                if (step.Behind == 0)
                {
                    return (values, null);
                }

                continue;
            }

            failing.Start();
            if (failing.Elapsed > BusyPatience + (fault.RetryAfter ?? TimeSpan.Zero) || (++failures >= Attempts && !fault.IsBusy))
            {
                return (values, fault);
            }

            cancellation.WaitHandle.WaitOne(
                fault.RetryAfter ?? TimeSpan.FromSeconds(Math.Min(2, 0.1 * Math.Pow(2, failures - 1))));
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
