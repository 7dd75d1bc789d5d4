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
    private static readonly TimeSpan BusyTimeout = TimeSpan.FromSeconds(20);
    private const int Attempts = 5;

    public long Values => Runs.Sum(run => run.Values);

    /// <summary>How a query differs from an export by design.</summary>
    public IReadOnlyList<string> Differences { get; init; } = [];

    /// <param name="again">Send everything, whatever was sent before.</param>
    public static InfluxSync Run(
        Campaign campaign, bool again = false, IProgress<string>? progress = null, CancellationToken cancellation = default)
    {
        using InfluxSender sender = new InfluxContent(campaign).NewSender();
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
                [.. warnings, .. sender.Warnings])
            {
                Differences = [.. DifferencesOf(campaign, runs)],
            };
    }

    public Sheet ToSheet() => new($"InfluxDB at {Destination}")
    {
        Facts =
        [
            new("Sent", $"{Values} values of {Runs.Count(run => run.Values > 0)} runs"),
            new("Already there", $"{Runs.Count(run => run.Values == 0)} runs"),
        ],
        Notes = Differences,
    };

    private static IEnumerable<string> DifferencesOf(Campaign campaign, IReadOnlyList<StoredRun> runs)
    {
        if (campaign.Influx!.Rate is { } rate)
        {
            yield return $"Faster channels are sent as means at about {Numbers.Show(rate)} Hz; an export has every sample.";
        }

        if (runs.Where(run => run.Window is not null).Select(run => run.Id).ToList() is { Count: > 0 } windowed)
        {
            yield return $"{RunNumbers.Label(windowed)}: sent whole; an export has only the saved window.";
        }

        foreach (IGrouping<string, string> alike in runs.GroupBy(run => FilteredIn(campaign, run), run => run.Id)
            .Where(alike => alike.Key.Length > 0))
        {
            yield return $"{RunNumbers.Label(alike)}: an export undoes the stated filter of {alike.Key}, and InfluxDB does not.";
        }

        if (runs.Where(run => run.SetAside).Select(run => run.Id).ToList() is { Count: > 0 } setAside)
        {
            yield return $"{RunNumbers.Label(setAside)}: set aside. The samples stay in InfluxDB, "
                + "where set_aside in shiploads_runs gives the reason.";
        }
    }

    /// <summary>The names of the run's channels that state a filter; empty for none.</summary>
    private static string FilteredIn(Campaign campaign, StoredRun run) => string.Join(
        ", ",
        from channel in RunSetup.Of(campaign, run).Campaign.Channels
        where channel.Filters().Any() && ChannelScale.Of(campaign, run).ContainsKey(channel.Name)
        select $"'{channel.Name}'");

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
                $"Run {run.Id}: {Numbers.Show(step.Behind, 3)} s to send" + step.Fault switch
                {
                    null => "",
                    { RetryAfter: { } wait } => $"; InfluxDB asks for a pause of {Numbers.Show(wait.TotalSeconds)} s",
                    _ => "; trying again",
                });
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
            if (failing.Elapsed > BusyTimeout + (fault.RetryAfter ?? TimeSpan.Zero) || (++failures >= Attempts && !fault.IsBusy))
            {
                return (values, fault);
            }

            cancellation.WaitHandle.WaitOne(
                fault.RetryAfter ?? TimeSpan.FromSeconds(Math.Min(2, 0.1 * Math.Pow(2, failures - 1))));
            cancellation.ThrowIfCancellationRequested();
        }
    }
}
