using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// The rig as a service: it connects when first asked for, does one thing at a time, and can be watched by any number of
/// viewers. A run outlives the call that started it. Left alone, it lets go of the devices so that <c>record</c> can have them.
/// Disposing finishes the run in progress as complete. Safe on any thread.
/// </summary>
/// <param name="echo">Is given each entry of the log.</param>
internal sealed class LiveRig(string campaignFolder, Action<string>? echo = null, TimeProvider? time = null) : IDisposable
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromSeconds(1);
    private readonly Lock gate = new();
    private readonly TimeProvider clock = time ?? TimeProvider.System;
    private RigSession? session;
    private InfluxFeed? feed;
    private string? fedFrom;
    private Task<RunSummary>? concluding;
    private (RefusalException Why, long At)? refused;
    private volatile string? lastRun;
    private volatile string? latestRun;
    private volatile string? fault;
    private bool disposed;

    public CampaignLog Log { get; } = new(campaignFolder, echo, time);

    /// <summary>Never refuses: a rig that cannot be connected says why in <see cref="RigStatus.Fault"/>.</summary>
    public RigStatus Status()
    {
        try
        {
            RigSession open = Session();
            RigStatus status = RigStatus.Of(open.Rig, open.Taking, feed, open.Scales);
            return status with
            {
                State = open.State,
                LastRun = lastRun,
                LatestRun = latestRun,
                Fault = fault ?? open.Problem,
                Next = open.Next,
            };
        }
        catch (RefusalException error)
        {
            return new(RigState.Connecting)
            {
                Fault = error.Message,
                LastRun = lastRun,
                LatestRun = latestRun,
                Influx = feed?.Backlog,
            };
        }
    }

    /// <summary>
    /// The last seconds, zeroed and calibrated, on the live clock. A minute is kept, or less of a very fast rig.
    /// </summary>
    public Recording Recent(double seconds) => Session().Recent(Require.Positive(seconds, "The seconds to show"));

    /// <summary>The same as charts against the time before now.</summary>
    public LiveTraces Traces(Campaign campaign, double seconds, IReadOnlyList<string> channels, bool split)
    {
        RigSession open = Session();
        Recording recent = open.Recent(Require.Positive(seconds, "The seconds to show"));
        IEnumerable<string> uncalibrated =
            open.Scales.Where(scale => scale.Value.Calibration.Kind == CalibrationKind.Nominal).Select(scale => scale.Key);
        return LiveTraces.Of(campaign, recent, open.Rig.Acquisition.Now, channels, split, uncalibrated);
    }

    /// <param name="channels">Empty for all.</param>
    /// <param name="maxRate">Hz. Faster channels come as means over whole numbers of samples.</param>
    public LiveCursor Subscribe(IReadOnlyList<string> channels, double? maxRate = null) => new(Session, channels, maxRate);

    /// <summary>Takes the zero for the runs to come.</summary>
    /// <param name="force">Although the water or the model moves.</param>
    public Task<ZeroResult> ZeroAsync(double seconds, bool force = false, CancellationToken cancellation = default)
    {
        DeviceRig.CheckReading(seconds);
        return Submit(open => open.Submit(null, (rig, stop) => ZeroResult.Take(rig, seconds, force, stop), cancellation));
    }

    /// <summary>
    /// Every channel's mean raw reading, as for one step of a calibration. The simulator plays the conditions meanwhile.
    /// </summary>
    public Task<IReadOnlyList<ChannelReading>> ReadAsync(
        double seconds, RunConditions conditions, CancellationToken cancellation = default)
    {
        DeviceRig.CheckReading(seconds);
        ConditionsRequest.Checked(conditions);
        return Submit(open => open.Submit<IReadOnlyList<ChannelReading>>(
            null,
            (rig, stop) =>
            {
                rig.AwaitDevices(stop);
                return ChannelReading.Of(rig, rig.Read(seconds, conditions, stop));
            },
            cancellation));
    }

    /// <summary>Returns the run's id once it is being stored; with a trigger, null once it is armed.</summary>
    public async Task<string?> StartAsync(RecordRequest request)
    {
        request.Check();
        RunTaking? taking = null;
        Task<RunSummary> ended = Submit(open =>
        {
            taking = new(open.Rig, request with { Fast = false }, id => feed?.Follow(id));
            Task<StoredRun> stored = open.Submit(taking, (_, stop) => taking.Take(stop), CancellationToken.None);
            fault = null;
            return concluding = ConcludeAsync(open.Rig.Campaign, stored, taking);
        });
        while (!ended.IsCompleted && taking!.Id is null && !(request.Trigger is not null && taking.State >= RigState.Armed))
        {
            await Task.Delay(10);
        }

        return ended.IsCompleted ? (await ended).Run : request.Trigger is null ? taking!.Id : null;
    }

    /// <summary>
    /// Ends the run and gives its summary, or that of the last if it has ended by itself. Null if it was only armed.
    /// </summary>
    public async Task<RunSummary?> StopAsync()
    {
        Task<RunSummary> ended;
        RigSession? open;
        lock (gate)
        {
            ended = concluding ?? throw new RefusalException("No run has been started.", RefusalKind.WrongState);
            open = session;
            open?.StopRun();
        }

        try
        {
            RunSummary summary = await ended;
            open?.CatchUpWithPlan();
            return summary;
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            if (disposed)
            {
                return;
            }

            disposed = true;
        }

        session?.Dispose();

        // The run is stored by now. Its verdict and its last samples for InfluxDB are worth a short wait, no more.
        Task.WaitAny([concluding ?? Task.CompletedTask], TimeSpan.FromSeconds(5));
        if (lastRun is { } run)
        {
            feed?.Finish(run, null);
        }

        feed?.Dispose();
        Log.Dispose();
    }

    private async Task<RunSummary> ConcludeAsync(Campaign campaign, Task<StoredRun> stored, RunTaking taking)
    {
        try
        {
            StoredRun run = await stored;
            RunSummary summary = await Task.Run(() => Judging.Conclude(campaign, run, taking));
            Log.Judged(summary);
            latestRun = run.Id;
            lastRun = run.Id;
            return summary;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            if (stored.IsCompletedSuccessfully)
            {
                Log.Failed(error, "Judging the run");
            }

            fault = error.Message;
            latestRun = taking.Id ?? latestRun;
            lastRun = taking.Id ?? lastRun;
            throw;
        }
    }

    private Task<T> Submit<T>(Func<RigSession, Task<T>> submit)
    {
        lock (gate)
        {
            return submit(Session());
        }
    }

    private RigSession Session()
    {
        lock (gate)
        {
            if (disposed)
            {
                throw new RefusalException("The server is shutting down.", RefusalKind.Unavailable);
            }

            if (session?.TryKeep() == true)
            {
                return session;
            }

            if (refused is var (why, at) && clock.GetElapsedTime(at) < RetryAfter)
            {
                throw new RefusalException(why.Message, why.Kind);
            }

            try
            {
                session?.Dispose();
                fault = session?.Failure ?? fault;
                session = null;
                return session = Connect(Campaign.Open(campaignFolder));
            }
            catch (RefusalException error)
            {
                if (error.Message != refused?.Why.Message)
                {
                    Log.Failed(error, "Connecting the rig");
                }

                refused = (error, clock.GetTimestamp());
                throw;
            }
        }
    }

    private RigSession Connect(Campaign campaign)
    {
        var rig = new DeviceRig(campaign, fast: false, RecentBlocks.LongestSeconds, clock, Log);
        latestRun = rig.Store.Ids() is [.., string newest] ? newest : null;
        if (fedFrom != campaign.Text)
        {
            feed?.Dispose();
            feed = InfluxFeed.Of(campaign);
            fedFrom = campaign.Text;
        }

        return new(rig);
    }
}
