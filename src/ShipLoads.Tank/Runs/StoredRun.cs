using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>A stretch in which a device's samples were lost.</summary>
/// <param name="From">s after the run's start.</param>
/// <param name="Samples">Of each of the device's channels.</param>
internal sealed record RunGap(string Device, double From, double Seconds, long Samples, string Cause)
{
    public override string ToString() =>
        $"{Device} lost {Samples} samples ({Numbers.Show(Seconds, 3)} s) from {Numbers.Show(From, 6)} s: {Cause.TrimEnd('.')}.";
}

/// <summary>A run of the campaign, as it stood when it was opened. Samples are read only when a channel is loaded.</summary>
internal sealed class StoredRun
{
    private readonly Lazy<RunSamples> samples;

    internal StoredRun(RunFile file)
    {
        File = file;
        samples = new(() => new(file));
        Seconds = file.Streams.Select(stream => stream.Length / stream.Rate).DefaultIfEmpty().Max();
        Gaps = [.. file.Gaps
            .Concat(Shortfalls())
            .Select(gap => GapOf(gap.Stream, gap.First, gap.Count, gap.Cause))
            .OrderBy(gap => gap.From)];
    }

    public string Id => File.Id;

    /// <summary>Its place in the log. Dates do not give that, since an imported run has its file's.</summary>
    public int Number => int.Parse(Id, CultureInfo.InvariantCulture);

    public DateTimeOffset Started => File.Header.Started;

    /// <summary>As amended, like everything else that was stated of the run.</summary>
    public RunConditions Conditions =>
        field ??= (Amended(one => one.Conditions) ?? File.Header.Conditions) with { Notes = Notes };

    public string Loading => Conditions.Loading ?? Campaign.DefaultLoading;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<RunAmendment> Amendments => File.Amendments;

    public bool SetAside => Amended(one => one.SetAside) ?? false;

    /// <summary>Why it was set aside; null if it is not.</summary>
    public string? SetAsideReason => SetAside ? Amendments.Last(one => one.SetAside is true).Reason : null;

    /// <summary>It counts despite its verdict.</summary>
    public bool Accepted => Amended(one => one.Accepted) ?? false;

    public StoredSetup Setup => Amended(one => one.Setup) ?? new(File.Header.Configuration, File.Header.Ship);

    public RunState State => File.State;

    public bool Simulated => File.Header.Simulated;

    /// <summary>The name of the file it was imported from; null for a run that was recorded.</summary>
    public string? ImportedFrom => File.Header.ImportedFrom;

    public double Seconds { get; }

    public ZeroReading? ZeroBefore => AmendedZero ?? File.Header.ZeroBefore;

    /// <summary>Null unless an amendment's is in force. One without channels brings back the zero that was recorded.</summary>
    public ZeroReading? AmendedZero => Amended(one => one.Zero) is { Channels.Count: > 0 } zero ? zero : null;

    public ZeroReading? ZeroAfter => File.Remarks.ZeroAfter;

    public IReadOnlyList<RunGap> Gaps { get; }

    public IReadOnlyList<RunEvent> Events => field ??= RunEvent.Of(File);

    /// <summary>Summed over the devices; a scan of all a device's channels counts once.</summary>
    public long LostSamples => Gaps.Sum(gap => gap.Samples);

    /// <summary>The snapshot of the calibrations in force as it was recorded.</summary>
    public string Calibration => File.Header.Calibration;

    public RunHeader Header => File.Header;

    public string Notes => File.Remarks.Notes ?? File.Header.Conditions.Notes;

    /// <summary>The stretch that the operator chose for analysis, s.</summary>
    public Interval? Window => File.Remarks.Window;

    /// <summary>The channels' names and raw units, without reading any samples.</summary>
    public IReadOnlyList<RunChannel> Channels => [.. File.Header.Channels];

    /// <summary>
    /// The devices' own values. Its warnings tell of gaps and damage; those of a large run grow as channels are loaded.
    /// </summary>
    public Recording Recording => new($"run {Id}", samples.Value.Channels)
    {
        Warnings = new GrowingList<string>(() => [.. Warnings, .. samples.Value.DamageWarnings]),
        Properties = Provenance(),
    };

    internal RunFile File { get; }

    /// <summary>What is amiss with the run, as far as is known without reading its samples.</summary>
    internal IEnumerable<string> Warnings =>
    [
        .. State switch
        {
            RunState.Interrupted => [$"Run {Id} was interrupted after {Numbers.Show(Seconds)} s."],
            RunState.Recording => [$"Run {Id} is still being recorded."],
            _ => Array.Empty<string>(),
        },
        .. Gaps.Take(5).Select(gap => $"Run {Id} has a gap: {gap}"),
        .. Gaps.Count > 5 ? [$"Run {Id} has {Gaps.Count - 5} more gaps."] : Array.Empty<string>(),
        .. RunEvent.Describe(Events),
        .. File.Header.Warnings,
    ];

    /// <param name="loading">Null for any.</param>
    public bool IsOf(string? loading) => loading is null || Loading.Equals(loading, StringComparison.OrdinalIgnoreCase);

    /// <summary>Reads every block, and returns a warning for the damage and the samples that it cost.</summary>
    internal (IReadOnlyList<string> Warnings, long Samples) Verify() => samples.Value.Verify();

    private T? Amended<T>(Func<RunAmendment, T?> fact) => Amendments.Select(fact).LastOrDefault(value => value is not null);

    private RunGap GapOf(int stream, long first, long count, string cause) => new(
        File.Header.Streams[stream].Device,
        File.Streams[stream].Start + first / File.Streams[stream].Rate,
        count / File.Streams[stream].Rate,
        count,
        cause);

    /// <summary>A device that was silent when the recorder died has no stored gap: it just ends early.</summary>
    private IEnumerable<StreamGap> Shortfalls() =>
        from stream in File.Streams.Index()
        let missing = (long)(Seconds * stream.Item.Rate) - stream.Item.Length
        where State == RunState.Interrupted && missing > stream.Item.Rate + 1
        select new StreamGap(stream.Index, stream.Item.Length, missing, "it had fallen silent when the run was interrupted");

    private Dictionary<string, string> Provenance()
    {
        var said = new Dictionary<string, string>(File.Header.Properties)
        {
            ["run"] = Id,
            ["started"] = Started.UtcDateTime.ToString("O", CultureInfo.InvariantCulture),
            ["state"] = Names.Of(State),
            ["conditions"] = ConditionsText.Of(Conditions),
            ["recorded by"] = File.Header.Software,
        };
        foreach ((string key, string value) in Amendments.Select(one => one.Properties)
            .OfType<IReadOnlyDictionary<string, string>>()
            .SelectMany(properties => properties))
        {
            said[key] = value;
        }

        if (SetAsideReason is { } reason)
        {
            said["set aside"] = reason;
        }

        if (Notes.Length > 0)
        {
            said["notes"] = Notes;
        }

        if (Simulated)
        {
            said["simulated"] = "true";
        }

        return said;
    }

    private sealed class GrowingList<T>(Func<T[]> now) : IReadOnlyList<T>
    {
        public int Count => now().Length;

        public T this[int index] => now()[index];

        public IEnumerator<T> GetEnumerator() => now().AsEnumerable().GetEnumerator();

        System.Collections.IEnumerator System.Collections.IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
