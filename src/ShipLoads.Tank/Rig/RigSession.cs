using System.Diagnostics;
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
    private readonly Thread thread;
    private readonly Ticker refresher;
    private (Action Work, CancellationTokenSource Stop)? job;
    private long askedAt = Stopwatch.GetTimestamp();
    private DateTime? configured;
    private (DateTime, DateTime) planned;
    private volatile bool ending;
    private volatile bool zeroRecalled;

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

        Refresh();
        refresher = new(RefreshEvery, Refresh);
        thread = new(Run) { IsBackground = true, Name = "rig" };
        thread.Start();
    }

    public DeviceRig Rig { get; }

    /// <summary>The run in hand.</summary>
    public RunTaking? Taking { get; private set; }

    public RigState State =>
        Taking is { } run ? run.State : job is not null ? RigState.Zeroing : zeroRecalled ? RigState.Idle : RigState.Connecting;

    public IReadOnlyDictionary<string, ChannelScale> Scales { get; private set; }

    public PlannedRun? Next { get; private set; }

    /// <summary>What is wrong with the plan, the zero or the calibrations.</summary>
    public string? Problem { get; private set; }

    /// <summary>Until then the values would be shown without their zero.</summary>
    public bool Ready => zeroRecalled;

    /// <summary>Puts off its end; false if that has begun.</summary>
    public bool TryKeep()
    {
        EndIfOutdated();
        lock (gate)
        {
            askedAt = Stopwatch.GetTimestamp();
            return !ending;
        }
    }

    /// <param name="taking">The run, if the job is one.</param>
    public Task<T> Submit<T>(RunTaking? taking, Func<DeviceRig, CancellationToken, T> work, CancellationToken cancellation)
    {
        var done = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (gate)
        {
            if (job is not null || ending)
            {
                string busy = Taking is null ? "taking a reading"
                    : Taking.Id is { } id ? $"recording run {id}. Stop it first"
                    : "armed or starting";
                throw new RefusalException($"The rig is already {busy}.", RefusalKind.WrongState);
            }

            var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            (Taking, job) = (taking, (() => Perform(work, done, stop), stop));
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
            channels.AddRange(Rig.Streams[device].Channels.Select((channel, i) => scales[channel.Name].Apply(
                new Channel(channel.Name, channel.Unit, count, () => RecentBlocks.Column(blocks, wiring.Inputs[i], first, count))
                {
                    Start = clock.TimeOf(first),
                    SampleRate = clock.Rate,
                    Range = channel.Range,
                })));
        }

        return new("the live rig", channels);
    }

    /// <summary>Stops the job in hand, which ends a run as complete, and lets go of the devices.</summary>
    public void Dispose()
    {
        lock (gate)
        {
            ending = true;
            job?.Stop.Cancel();
        }

        thread.Join();
        refresher.Dispose();
    }

    private void Perform<T>(Func<DeviceRig, CancellationToken, T> work, TaskCompletionSource<T> done, CancellationTokenSource stop)
    {
        Action finish;
        try
        {
            T result = work(Rig, stop.Token);
            finish = () => done.SetResult(result);
        }
        catch (Exception error)
        {
            finish = () => done.SetException(error);
        }

        Refresh();
        lock (gate)
        {
            (Taking, job, askedAt) = (null, null, Stopwatch.GetTimestamp());
            stop.Dispose();
        }

        finish();
    }

    private void Run()
    {
        using (Rig)
        {
            Guarded(() =>
            {
                Rig.AwaitDevices(CancellationToken.None);
                Rig.RecallZero(CancellationToken.None);
                Scales = Rig.CurrentScales();
            });
            zeroRecalled = true;
            while (true)
            {
                Action? work;
                lock (gate)
                {
                    work = job?.Work;
                    if (work is null && (ending |= Stopwatch.GetElapsedTime(askedAt) > IdleLimit))
                    {
                        return;
                    }
                }

                (work ?? (() => Rig.Next()))();
            }
        }
    }

    /// <summary>A changed campaign.toml takes effect before the next job, by way of a new session.</summary>
    private void EndIfOutdated()
    {
        DateTime written = File.GetLastWriteTimeUtc(Path.Combine(Rig.Campaign.Folder, Campaign.FileName));
        lock (gate)
        {
            ending |= job is null && written != (configured ??= written);
        }
    }

    private void Refresh()
    {
        if (!ending)
        {
            Guarded(() =>
            {
                EndIfOutdated();
                Scales = Rig.CurrentScales();
                FollowPlan();
            });
        }
    }

    /// <summary>
    /// Finding the next row opens every run, so it is done only when the plan or the folder of runs has changed.
    /// </summary>
    private void FollowPlan()
    {
        string path = RunPlan.PathIn(Rig.Campaign);
        (DateTime, DateTime) written = (File.GetLastWriteTimeUtc(path), Directory.GetLastWriteTimeUtc(Rig.Store.Folder));
        if (written != planned)
        {
            Next = RunPlan.Of(Rig.Campaign).Next;
            planned = written;
        }
    }

    private void Guarded(Action work)
    {
        try
        {
            work();
            Problem = null;
        }
        catch (Exception error)
        {
            // Unhandled on these threads, it would end the server.
            Problem = error.Message;
        }
    }
}
