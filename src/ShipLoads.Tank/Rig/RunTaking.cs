using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Rig;

internal enum RigState
{
    Connecting,
    Idle,

    /// <summary>Taking a zero or another mean reading.</summary>
    Zeroing,

    /// <summary>Waiting for the trigger.</summary>
    Armed,
    Recording,

    /// <summary>Waiting for the water to calm before the zero after a run.</summary>
    Settling,
}

/// <summary>
/// One run from its zero before to its zero after, on the rig's thread. Other threads may watch its properties.
/// </summary>
/// <param name="stored">Is told the run's id as soon as the run is in the folder.</param>
internal sealed class RunTaking(DeviceRig rig, RecordRequest request, Action<string> stored)
{
    /// <summary>Simulated seconds after which a fast run's trigger is taken never to come.</summary>
    private const double FastWait = 600;
    private RunCapture? capture;

    public RecordRequest Request => request;

    public RigState State { get; private set; } = RigState.Connecting;

    /// <summary>Null until the run is in the folder.</summary>
    public string? Id { get; private set; }

    /// <summary>Campaign time of the run's time 0, once it has begun.</summary>
    public double? Start => capture?.Start;

    public double Elapsed => capture is { } open ? Math.Max(0, Math.Min(rig.Acquisition.Now, open.End) - open.Start) : 0;

    public long Lost => capture?.Lost ?? 0;

    /// <summary>What is doubtful about the zero before, and what went wrong after the run was safely stored.</summary>
    public List<string> Warnings { get; } = [];

    /// <param name="stop">Ends the run as complete. Before there is a run it cancels.</param>
    public StoredRun Take(CancellationToken stop)
    {
        using var awake = new StayAwake();
        rig.AwaitDevices(stop);
        State = RigState.Zeroing;
        if (request.ZeroBefore is { } zeroSeconds)
        {
            Warnings.AddRange(rig.Zero.Take(zeroSeconds, request.ForceZero, stop).Warnings);
        }
        else if (rig.Zero.Reading is null || !rig.IsSimulator || rig.Zero.IsStale)
        {
            rig.Zero.Recall(stop);
        }

        try
        {
            Store(stop);
        }
        finally
        {
            rig.Acquisition.Begin(new() { Kind = RunKind.Zero });
        }

        RunFile run = rig.Store.Open(Id!);
        return new(request.ZeroAfter is { } seconds ? WithZeroAfter(run, seconds, stop) : run);
    }

    private void Store(CancellationToken stop)
    {
        RunHeader header = NewRun.HeaderOf(rig.Campaign, request.Conditions, rig.Streams) with
        {
            Simulated = rig.Simulated,
            ZeroBefore = rig.Zero.Reading,
            Planned = request.Planned,
            Warnings = [.. ZeroDrift.FindWarnings(rig.Streams, rig.Zero.Reading, rig.Time.GetUtcNow()), .. rig.UnstatedFilters()],
        };

        // Made before the start, so that the first commit has little left to do.
        using RunWriter writer = rig.Store.Create(header);
        rig.Acquisition.Begin(request.Conditions);
        double from = request.Trigger is { } trigger ? AwaitTrigger(trigger, stop) : OnGrid(rig.Acquisition.Now);
        double start = request.Trigger is { PreTrigger: var before }
            ? OnGrid(Math.Clamp(EarliestKept(), from - before, from))
            : from;
        header = header with
        {
            Started = request.Fast ? rig.Time.GetUtcNow() : rig.Acquisition.Started.AddSeconds(start),
            TriggeredAt = request.Trigger is null ? null : Math.Round(from - start, 9),
        };
        writer.Describe(header);
        RunCapture open = capture = new(rig, writer, header, start) { End = from + (request.Seconds ?? DecaySeconds()) };
        State = RigState.Recording;
        open.CatchUp();
        rig.DrawUntil(() => open.End = stop.IsCancellationRequested ? Math.Min(open.End, rig.Acquisition.Now) : open.End, block =>
        {
            open.Take(block);
            Announce(writer);
        });
        if (!open.Complete())
        {
            stop.ThrowIfCancellationRequested();
            throw new RefusalException(
                $"No sample came, so no run was stored. {string.Join(' ', rig.Problems())}", RefusalKind.Unavailable);
        }

        Announce(writer);
        rig.Log.RunStopped(writer.Id, open.End - start, open.Lost);
    }

    private void Announce(RunWriter writer)
    {
        if (Id is null && capture!.Stored)
        {
            string conditions = ConditionsText.Of(request.Conditions);
            rig.Log.RunStarted(writer.Id, conditions);
            stored(Id = writer.Id);
        }
    }

    private double AwaitTrigger(Trigger trigger, CancellationToken stop)
    {
        if (trigger.PreTrigger > rig.Kept)
        {
            throw new RefusalException(
                $"At this rig's rate the pre-trigger can be {Numbers.Show(rig.Kept, 2)} s at most.", RefusalKind.OverLimit);
        }

        var watch = new TriggerWatch(trigger, rig);
        double armed = rig.Acquisition.Now;
        State = RigState.Armed;
        rig.Log.RigIs("armed");
        while (!request.Fast || rig.Acquisition.Now < armed + FastWait)
        {
            stop.ThrowIfCancellationRequested();
            if (rig.Next() is { } block && block.Clock.TimeOf(block.End) > armed && watch.Find(block) is { } fired)
            {
                return fired;
            }
        }

        throw new RefusalException($"The trigger did not fire in {FastWait} simulated seconds.");
    }

    /// <summary>The next scan's time of the first device that delivers, so that its samples start at 0 exactly.</summary>
    private double OnGrid(double time) =>
        Enumerable.Range(0, rig.Wirings.Count).Select(rig.Recent.Last).FirstOrDefault(last => last is not null)
            is { Clock: var clock }
            ? clock.TimeOf(RunCapture.ScanAt(clock, time))
            : time;

    /// <summary>The time since which the rig holds every streaming device's scans.</summary>
    private double EarliestKept() => Enumerable.Range(0, rig.Wirings.Count)
        .Select(device => rig.Recent.From(device, long.MinValue))
        .Where(blocks => blocks.Count > 0)
        .Max(blocks => blocks[^1].Clock.TimeOf(blocks[0].First));

    /// <summary>For a blow, the time in which the expected 2-node vibration falls to 1 %; otherwise no end.</summary>
    private double DecaySeconds() => request.Trigger is not { Level: null } ? double.PositiveInfinity
        : rig.Campaign.Model is { TwoNodeFrequency: { } frequency, LogDecrement: { } decrement }
            ? Math.Clamp(Math.Ceiling(Math.Log(100) / (decrement * frequency)), 3, 20)
            : 10;

    private RunFile WithZeroAfter(RunFile run, double seconds, CancellationToken stop)
    {
        try
        {
            State = RigState.Settling;
            double calm = rig.Acquisition.Now + (request.Settle ?? (rig.IsSimulator ? 0 : 30));
            rig.DrawUntil(() => calm, _ => stop.ThrowIfCancellationRequested());
            State = RigState.Zeroing;
            ZeroReading after = rig.Read(seconds, new() { Kind = RunKind.Zero }, stop);
            return run.Amend(remarks => remarks with { ZeroAfter = after });
        }
        catch (Exception error) when (error is OperationCanceledException or RefusalException)
        {
            rig.Log.Failed(error, "The zero after the run");
            Warnings.Add($"No zero was taken after run {run.Id}. Take one once the model is at rest.");
            return run;
        }
    }
}
