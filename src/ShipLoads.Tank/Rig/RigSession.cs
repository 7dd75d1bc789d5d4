using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// One connection of a <see cref="LiveRig"/>: the thread that draws the rig's blocks and does its jobs. It ends when nobody has
/// asked for it for a while or campaign.toml has changed, but never during a job.
/// </summary>
internal sealed class RigSession : IDisposable
{
    private static readonly TimeSpan IdleLimit = TimeSpan.FromSeconds(10);
    private static readonly TimeSpan RefreshEvery = TimeSpan.FromSeconds(1);
    private readonly Lock gate = new();
    private readonly Lock scaling = new();
    private readonly Lock planning = new();
    private readonly Thread thread;
    private readonly Ticker refresher;
    private readonly Ticker planner;
    private readonly DateTime configured;
    private Job? job;
    private long askedAt;
    private (DateTime, DateTime) planned;
    private volatile Phase phase = Phase.Connecting;

    public RigSession(DeviceRig rig)
    {
        Rig = rig;
        try
        {
            Scales = rig.CurrentScales();
        }
        catch
        {
            rig.Dispose();
            throw;
        }

        askedAt = rig.Time.GetTimestamp();
        configured = SettingsWritten;
        refresher = new("Reading the calibrations", RefreshEvery, Refresh, rig.Log);
        planner = new("Reading the plan", RefreshEvery, FollowPlan, rig.Log);
        thread = new(Run) { IsBackground = true, Name = "rig" };
        thread.Start();
    }

    /// <summary>A session only moves down this list.</summary>
    private enum Phase
    {
        /// <summary>It waits for the devices and recalls the zero. A job that is given now waits too.</summary>
        Connecting,

        /// <summary>It draws the blocks, and does one job at a time.</summary>
        Connected,

        /// <summary>It takes no more jobs, and lets go of the devices once the one in hand is done.</summary>
        Ending,

        /// <summary>Its thread met a defect, and has let go of the devices.</summary>
        Failed,
    }

    public DeviceRig Rig { get; }

    /// <summary>The run in hand.</summary>
    public RunTaking? Taking { get; private set; }

    public RigState State =>
        Taking is { } run ? run.State : job is not null ? RigState.Zeroing : Ready ? RigState.Idle : RigState.Connecting;

    public IReadOnlyDictionary<string, ChannelScale> Scales { get; private set; }

    public PlannedRun? Next { get; private set; }

    /// <summary>What is wrong with the zero, the calibrations or the plan.</summary>
    public string? Problem => Rig.Zero.Problem ?? refresher.Problem ?? planner.Problem;

    /// <summary>Why it ended by itself, if a defect ended it.</summary>
    public string? Failure { get; private set; }

    /// <summary>Until then the values would be shown without their zero.</summary>
    public bool Ready => phase != Phase.Connecting;

    private DateTime SettingsWritten => File.GetLastWriteTimeUtc(Path.Combine(Rig.Campaign.Folder, Campaign.FileName));

    /// <summary>Puts off its end; false if that has begun.</summary>
    public bool TryKeep()
    {
        EndIfOutdated();
        lock (gate)
        {
            askedAt = Rig.Time.GetTimestamp();
            return phase < Phase.Ending;
        }
    }

    /// <param name="taking">The run, if the job is one.</param>
    public Task<T> Submit<T>(RunTaking? taking, Func<DeviceRig, CancellationToken, T> work, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            if (job is not null || phase >= Phase.Ending)
            {
                string busy = Taking is null ? "taking a reading"
                    : Taking.Id is { } id ? $"recording run {id}. Stop it first"
                    : "armed or starting";
                throw new RefusalException($"The rig is already {busy}.", RefusalKind.WrongState);
            }

            var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            (Taking, job) = (taking, new(() => Perform(work, done, stop), stop, error => done.TrySetException(error)));
        }

        return done.Task;
    }

    public void StopRun()
    {
        lock (gate)
        {
            (Taking is null ? null : job?.Stop)?.Cancel();
        }
    }

    /// <summary>So that whoever has just stopped a run is not offered its row again.</summary>
    public void CatchUpWithPlan() => Attempt("Reading the plan", FollowPlan);

    public Recording Recent(double seconds)
    {
        var channels = new List<Channel>();
        double from = Rig.Acquisition.Now - Math.Min(seconds, Rig.Kept);
        IReadOnlyDictionary<string, ChannelScale> scales = Scales;
        foreach ((int device, Wiring wiring) in Rig.Wirings.Index())
        {
            SampleClock clock = Rig.Recent.Last(device)?.Clock ?? new(0, 0, wiring.Device.Rate);
            long first = RunCapture.ScanAt(clock, from);
            List<SampleBlock> blocks = Ready ? Rig.Recent.From(device, first) : [];
            first = blocks.Count > 0 ? Math.Max(first, blocks[0].First) : first;
            int count = blocks.Count > 0 ? (int)(blocks[^1].End - first) : 0;
            channels.AddRange(ChannelScale.Apply(scales, [.. Rig.Streams[device].Channels.Select((channel, i) =>
                new Channel(channel.Name, channel.Unit, count, () => RecentBlocks.Column(blocks, wiring.Inputs[i], first, count))
                {
                    Start = clock.TimeOf(first),
                    SampleRate = clock.Rate,
                    Range = channel.Range,
                })]));
        }

        return new("the live rig", channels);
    }

    /// <summary>Stops the job in hand, which ends a run as complete, and lets go of the devices.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            Enter(Phase.Ending);
            job?.Stop.Cancel();
        }

        thread.Join();
        refresher.Dispose();
        planner.Dispose();
    }

    private void Perform<T>(
        Func<DeviceRig, CancellationToken, T> work, TaskCompletionSource<T> done, CancellationTokenSource stop)
    {
        Action finish;
        try
        {
            T result = work(Rig, stop.Token);
            finish = () => done.SetResult(result);
        }
        catch (Exception error)
        {
            if (error is not OperationCanceledException)
            {
                Rig.Log.Failed(error, Taking is null ? "The reading" : "The run");
            }

            finish = () => done.SetException(error);
        }

        Attempt("Reading the calibrations", Rescale);
        lock (gate)
        {
            (Taking, job, askedAt) = (null, null, Rig.Time.GetTimestamp());
            stop.Dispose();
        }

        finish();
    }

    private void Run()
    {
        try
        {
            using (Rig)
            {
                // A device that comes later must find the zero in place.
                Attempt("Waiting for the devices", () => Rig.AwaitDevices(CancellationToken.None));
                Attempt("Reading the zero", () => Rig.Zero.Recall(CancellationToken.None));
                Attempt("Reading the calibrations", Rescale);
                Enter(Phase.Connected);
                while (NextWork() is { } work)
                {
                    work();
                }
            }
        }
        catch (Exception error)
        {
            // Unhandled on this thread, it would end the server.
            Rig.Log.Failed(error, "The rig");
            lock (gate)
            {
                Failure = $"The rig failed and was connected anew: {error.Message}";
                Enter(Phase.Failed);
                job?.Fail(error);
                Taking = null;
                job = null;
            }
        }
    }

    /// <summary>The job in hand, or else drawing one block; null at the end.</summary>
    private Action? NextWork()
    {
        lock (gate)
        {
            if (job is null && Rig.Time.GetElapsedTime(askedAt) > IdleLimit)
            {
                Enter(Phase.Ending);
            }

            return job?.Work ?? (phase < Phase.Ending ? () => Rig.Next() : null);
        }
    }

    private void Enter(Phase next)
    {
        lock (gate)
        {
            if (next > phase)
            {
                phase = next;
                string name = Names.Of(next);
                Rig.Log.RigIs(name);
            }
        }
    }

    /// <summary>A changed campaign.toml takes effect before the next job, by way of a new session.</summary>
    private void EndIfOutdated()
    {
        bool changed = SettingsWritten != configured;
        lock (gate)
        {
            if (changed && job is null)
            {
                Enter(Phase.Ending);
            }
        }
    }

    private void Refresh()
    {
        if (phase < Phase.Ending)
        {
            EndIfOutdated();
            Rescale();
        }
    }

    /// <summary>One at a time, so that scales with the old zero cannot replace those with the new.</summary>
    private void Rescale()
    {
        lock (scaling)
        {
            Scales = Rig.CurrentScales();
        }
    }

    /// <summary>
    /// Finding the next row judges runs, so it waits until the plan or the runs have changed and none is in hand.
    /// </summary>
    private void FollowPlan()
    {
        string path = RunPlan.PathIn(Rig.Campaign);
        lock (planning)
        {
            (DateTime, DateTime) written = (File.GetLastWriteTimeUtc(path), Directory.GetLastWriteTimeUtc(Rig.Store.Folder));
            if (written != planned && Taking is null && phase < Phase.Ending)
            {
                Next = RunPlan.Of(Rig.Campaign).Next;
                planned = written;
            }
        }
    }

    /// <summary>For work whose failure the status shows in its own way: by the devices, the zero or the next refresh.</summary>
    private void Attempt(string name, Action work)
    {
        try
        {
            work();
        }
        catch (Exception error)
        {
            Rig.Log.Failed(error, name);
        }
    }

    private sealed record Job(Action Work, CancellationTokenSource Stop, Action<Exception> Fail);
}
