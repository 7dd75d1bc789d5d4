using ShipLoads.Devices;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>Cuts a run out of the devices' blocks and stores it, with a gap wherever scans are missing.</summary>
internal sealed class RunCapture
{
    // With a device's own bursts and a commit's work, well inside the 250 ms that a kill may cost.
    private static readonly TimeSpan CommitEvery = TimeSpan.FromMilliseconds(60);
    private readonly DeviceRig rig;
    private readonly RunWriter writer;
    private readonly Place?[] places;
    private readonly Dictionary<(int Device, long Number), double> eventEnds = [];
    private readonly IReadOnlyList<string> warnedAtStart;
    private readonly string[][] notes;
    private long committedAt;
    private RunHeader header;
    private bool uncommitted;

    /// <param name="start">Campaign time of the run's time 0.</param>
    public RunCapture(DeviceRig rig, RunWriter writer, RunHeader header, double start)
    {
        this.rig = rig;
        this.writer = writer;
        this.header = header;
        Start = start;
        places = new Place?[rig.Wirings.Count];
        warnedAtStart = header.Warnings;
        notes = [.. places.Select(_ => Array.Empty<string>())];
        committedAt = rig.Time.GetTimestamp();
    }

    public double Start { get; }

    /// <summary>Campaign time at which the run ends. It may be brought forward.</summary>
    public double End { get; set; } = double.PositiveInfinity;

    public long Lost { get; private set; }

    /// <summary>The run is in the folder.</summary>
    public bool Stored { get; private set; }

    /// <summary>The first scan at or after a time. The slack keeps one that rounding put just before it.</summary>
    public static long ScanAt(SampleClock clock, double time) =>
        double.IsFinite(time) ? (long)Math.Ceiling((time - clock.Start) * clock.Rate - 1e-4) : long.MaxValue;

    /// <summary>Takes what the rig still holds from the start on.</summary>
    public void CatchUp()
    {
        for (int device = 0; device < places.Length; device++)
        {
            if (rig.Recent.Last(device) is { } last)
            {
                places[device] = new(FirstScan(last));
                FollowClock(last, places[device]!);
                rig.Recent.From(device, places[device]!.Origin).ForEach(Store);
            }
        }
    }

    /// <param name="block">Null when none came, which is still a chance to commit.</param>
    public void Take(SampleBlock? block)
    {
        if (block is not null)
        {
            Store(block);
        }

        if (uncommitted && rig.Time.GetElapsedTime(committedAt) >= CommitEvery)
        {
            committedAt = rig.Time.GetTimestamp();
            StoreNotes();
            StoreEvents();
            writer.Commit();
            uncommitted = false;
            Stored = true;
        }
    }

    /// <summary>
    /// Closes the run as complete; a device that stopped short gets a gap up to the end. False if the run has no sample.
    /// </summary>
    public bool Complete()
    {
        if (!Stored && !uncommitted)
        {
            return false;
        }

        for (int device = 0; device < places.Length; device++)
        {
            long due = places[device] is { } place
                ? (place.Ended ? 0 : ScanAt(rig.Recent.Last(device)!.Clock, End) - place.Origin)
                : ScanAt(new(0, Start, header.Streams[device].NominalRate), End);
            Gap(device, due - writer.LengthOf(device), rig.Acquisition.Health[device].Problem ?? "the device fell silent");
        }

        StoreNotes();
        StoreEvents();
        writer.Complete();
        return Stored = true;
    }

    private void Store(SampleBlock block)
    {
        int device = block.Device;
        Place place = places[device] ??= Arrive(block);
        if (place.Ended)
        {
            return;
        }

        long next = place.Origin + writer.LengthOf(device);
        long end = ScanAt(block.Clock, End);
        long from = Math.Max(next, block.First);
        long to = Math.Min(block.End, end);
        if (from < to || next == place.Origin)
        {
            FollowClock(block, place);
        }

        Gap(device, Math.Min(from, end) - next, block.Cause ?? "the device had not started");
        if (from < to)
        {
            ReadOnlyMemory<double> shifts = block.Stamps?.Shifts.AsMemory((int)(from - block.First), (int)(to - from)) ?? default;
            writer.Append(device, rig.Wirings[device].Frames(block, from, to), shifts, block.Stamps?.Resolution ?? 0);
            uncommitted = true;
        }

        place.Ended = block.End >= end;
    }

    /// <summary>With each commit that finds them changed, so that they are in a run whose recorder is killed.</summary>
    private void StoreNotes()
    {
        foreach ((int device, DeviceHealth health) in rig.Acquisition.Health.Index())
        {
            // A device forgets its notes with its connection, but they still hold for what it has sent.
            if (health.State == DeviceState.Streaming || health.Notes.Count > 0)
            {
                notes[device] = [.. health.Notes.Select(note => $"Device '{health.Name}': {note}")];
            }
        }

        string[] warnings = [.. warnedAtStart.Union(rig.UnstatedFilters()).Union(notes.SelectMany(ofDevice => ofDevice))];
        if (!warnings.SequenceEqual(header.Warnings))
        {
            header = header with { Warnings = warnings };
            writer.Describe(header);
        }
    }

    /// <summary>With each commit, so that an event that still lasts is in a run whose recorder is killed.</summary>
    private void StoreEvents()
    {
        for (int device = 0; device < places.Length; device++)
        {
            foreach (DeviceEvent happened in rig.Acquisition.EventsSince(device, Start).Where(one => one.From <= End))
            {
                double to = Math.Min(happened.To, End);
                if (!eventEnds.TryGetValue((device, happened.Number), out double stored) || stored != to)
                {
                    eventEnds[(device, happened.Number)] = to;
                    writer.WriteEvent(
                        new(device, happened.Number, Math.Max(0, happened.From - Start), to - Start, happened.Text));
                }
            }
        }
    }

    /// <summary>By the clock of the first block that reaches the start, since a clock may hold only near its own block.</summary>
    private long FirstScan(SampleBlock last) => ScanAt(
        last.Stamps is null ? last.Clock
            : (rig.Recent.From(last.Device, long.MinValue).Find(block => block.Clock.TimeOf(block.End) > Start) ?? last).Clock,
        Start);

    /// <summary>A device that was absent at the start tells its units only now.</summary>
    private Place Arrive(SampleBlock block)
    {
        StreamLayout[] streams = [.. header.Streams];
        streams[block.Device] = rig.Streams[block.Device] with { BlockLength = streams[block.Device].BlockLength };
        header = header with { Streams = streams };
        writer.Describe(header);
        return new(ScanAt(block.Clock, Start));
    }

    private void FollowClock(SampleBlock block, Place place)
    {
        SampleClock clock = block.Stamps?.Grid ?? block.Clock;
        if (clock.Stretch != place.Stretch)
        {
            writer.BreakClock(block.Device);
            place.Stretch = clock.Stretch;
        }

        writer.SetClock(block.Device, Math.Round(clock.TimeOf(place.Origin) - Start, 9) + 0.0, clock.Rate);
    }

    private void Gap(int device, long count, string cause)
    {
        if (count > 0)
        {
            writer.AppendGap(device, count, cause);
            Lost += count;
        }
    }

    /// <summary>Where a device stands in the run.</summary>
    /// <param name="origin">The scan that is the stream's sample 0.</param>
    private sealed class Place(long origin)
    {
        public long Origin => origin;

        public int Stretch { get; set; }

        /// <summary>It has passed the run's end, which a better estimate of its clock must not undo.</summary>
        public bool Ended { get; set; }
    }
}
