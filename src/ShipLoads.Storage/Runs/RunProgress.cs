using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

// These records are stored as JSON in every run: add members, never rename one.

public enum RunState
{
    Recording,
    Complete,

    /// <summary>The recorder ended without closing the run. What it had stored is sound.</summary>
    Interrupted,
}

/// <summary>How far a run has come. It is rewritten with every commit.</summary>
internal sealed record RunProgress(RunState State, IReadOnlyList<StreamProgress> Streams);

/// <param name="Length">Samples, gaps included.</param>
/// <param name="Start">Time of sample 0, s after the run's start, by the best estimate of the device's clock.</param>
/// <param name="Rate">Hz on the campaign clock, by the same estimate.</param>
/// <param name="NominalStart">The first estimate of <paramref name="Start"/>. It never changes, so neither do timestamps made
/// from it.</param>
public sealed record StreamProgress(long Length, double Start, double Rate, double NominalStart)
{
    /// <summary>s. A <see cref="TimeError"/> above this is reported: it is 0.7 degrees of phase at a 1 Hz encounter.</summary>
    public const double MaxTimeError = 0.002;

    /// <summary>
    /// The samples were not taken on this even time base, and must be carried to it from <see cref="SampleReader.ReadTimes"/>.
    /// </summary>
    public bool Retimed { get; init; }

    /// <summary>By how many seconds the times are known to be off, at most; null where that is next to nothing.</summary>
    public double? TimeError { get; init; }
}

/// <summary>Samples of a stream that never reached the store.</summary>
public sealed record StreamGap(int Stream, long First, long Count, string Cause);

/// <summary>What was learnt or decided after a run. In a closed run, only these and its amendments change.</summary>
public sealed record RunRemarks
{
    /// <summary>Where set, these stand in for the notes of the run's conditions.</summary>
    public string? Notes { get; init; }

    /// <summary>The stretch to analyse, s.</summary>
    public Interval? Window { get; init; }

    public ZeroReading? ZeroAfter { get; init; }

    /// <summary>As release 1.0.0 judged the run. Verdicts are now derived, and this one is not used.</summary>
    public StoredVerdict? Verdict { get; init; }
}

/// <param name="Grade">good, check or repeat.</param>
public sealed record StoredVerdict(string Grade, IReadOnlyList<string> Reasons);
