namespace ShipLoads.Storage.Runs;

// These records are stored as JSON in runs: add members, never rename one.

/// <summary>A stretch in which a device's values or times were doubtful, as during an overload.</summary>
/// <param name="Number">Tells the stream's events apart.</param>
/// <param name="From">s after the run's start.</param>
public sealed record StreamEvent(int Stream, long Number, double From, double To, string Text);

/// <summary>Samples of a stream that share a clock: sample i was taken at Start + (i + its shift) / Rate seconds.</summary>
/// <param name="First">Its first sample.</param>
/// <param name="End">The sample after its last.</param>
/// <param name="ShiftedFrom">The first sample with a stored shift; null where they lie evenly.</param>
internal sealed record StreamStretch(int Stream, long First, long End, double Start, double Rate, long? ShiftedFrom)
{
    public double TimeOf(double position) => Start + position / Rate;
}
