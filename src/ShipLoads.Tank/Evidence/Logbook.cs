using System.Collections.Concurrent;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>
/// A campaign's runs as they stand for one request: their verdicts, which of them count, and the results that are kept for them.
/// </summary>
internal sealed class Logbook
{
    private const string VerdictTopic = "verdict";

    /// <summary>A larger run uses every core by itself, and two at once would double the memory.</summary>
    private const long MaxBytesSideBySide = 32 << 20;

    /// <summary>Requests that want the verdict of a large run take turns, and all but the first find it kept.</summary>
    private static readonly SemaphoreSlim LargeRunTurn = new(1);

    private readonly KeptResults kept;
    private readonly IProgress<string>? progress;
    private readonly Lazy<(IReadOnlyList<StoredRun> Runs, IReadOnlyList<LeftOutRun> Unreadable)> listed;
    private readonly Lazy<CalibrationHistory> calibrations;
    private readonly Lazy<CalibrationDoubts> doubts;
    private readonly ConcurrentDictionary<StoredRun, string> inputs = new();
    private readonly ConcurrentDictionary<StoredRun, Judgement> judgements = new();
    private readonly ConcurrentDictionary<(string, Type), Lazy<object?>> shared = new();
    private readonly Func<StoredRun, bool> chosen = _ => true;

    private Logbook(Campaign campaign, IProgress<string>? progress, CancellationToken cancellationToken)
    {
        Campaign = campaign;
        this.progress = progress;
        CancellationToken = cancellationToken;
        kept = new(campaign.Folder);
        listed = new(() => RunLog.Open(campaign, new RunStore(campaign.Folder).Ids()));
        calibrations = new(() => CalibrationHistory.Read(campaign.Folder));
        doubts = new(() => new(campaign, calibrations.Value, () => Runs));
    }

    private Logbook(Logbook whole, Func<StoredRun, bool> chosen)
        : this(whole.Campaign, whole.progress, whole.CancellationToken)
    {
        listed = whole.listed;
        calibrations = whole.calibrations;
        doubts = whole.doubts;
        inputs = whole.inputs;
        judgements = whole.judgements;
        this.chosen = chosen;
    }

    public Campaign Campaign { get; }

    public CancellationToken CancellationToken { get; }

    /// <summary>Oldest first. They are opened when first asked for.</summary>
    public IReadOnlyList<StoredRun> Runs => listed.Value.Runs;

    public IReadOnlyList<LeftOutRun> Unreadable => listed.Value.Unreadable;

    public static Logbook Of(
        Campaign campaign, IProgress<string>? progress = null, CancellationToken cancellationToken = default) =>
        new(campaign, progress, cancellationToken);

    /// <summary>The same log for a report of some runs only: the others are left out, with that reason.</summary>
    public Logbook Choosing(Func<StoredRun, bool> runs) => new(this, runs);

    /// <summary>Whether a result may show the run at all, counted or not.</summary>
    public bool IsOffered(StoredRun run) => run is { SetAside: false, State: not RunState.Recording } && chosen(run);

    /// <summary>A run that cannot be opened may be of any kind, so it is among those left out of every question.</summary>
    public CountedRuns Count(RunQuestion question)
    {
        CountedRuns counted = Count([.. Runs.Where(question.Takes)]);
        return counted with { LeftOut = [.. counted.LeftOut, .. Unreadable] };
    }

    public CountedRuns Count(IReadOnlyList<StoredRun> runs)
    {
        string?[] reasons = Each(runs, WhyLeftOut);
        return new(
            [.. runs.Where((_, i) => reasons[i] is null)],
            [.. runs.Zip(reasons).Where(one => one.Second is not null).Select(one => new LeftOutRun(one.First.Id, one.Second!))]);
    }

    /// <summary>Null for a run that counts.</summary>
    public string? WhyLeftOut(StoredRun run) =>
        chosen(run) || run.SetAside ? CountedRuns.WhyLeftOut(run, VerdictOf) : "It was not chosen for this report.";

    /// <summary>Refuses where the run cannot be read or calibrated.</summary>
    public Judgement VerdictOf(StoredRun run) =>
        KeptVerdictOf(run) ?? (run.File.Bytes <= MaxBytesSideBySide ? Pass(run).Judgement : JudgeInTurn(run));

    /// <summary>Null if the run has not been judged as it now stands.</summary>
    public Judgement? KeptVerdictOf(StoredRun run) => judgements.TryGetValue(run, out Judgement? known) ? known
        : Find<Judgement>(run, VerdictTopic) is { } found ? judgements[run] = found
        : null;

    /// <summary>Analyses the run afresh, and keeps its verdict.</summary>
    public (RunPass Pass, Judgement Judgement) Pass(StoredRun run)
    {
        CancellationToken.ThrowIfCancellationRequested();
        progress?.Report($"Analysing run {run.Id}");
        string key = InputsOf(run);
        var pass = RunPass.Of(Open(run), CancellationToken);
        Judgement judgement = judgements[run] = Judgement.Of(pass, CancellationToken);
        return (pass, run.State == RunState.Recording ? judgement : kept.Put(NameOf(run, VerdictTopic), key, judgement));
    }

    /// <summary>Its warnings are those of its data alone, so that results made from it can be kept.</summary>
    public Source Open(StoredRun run, SourceRequest? request = null) =>
        SourceReader.Of(Campaign, run, (request ?? new(run.Id)) with { WarnOfStanding = false });

    /// <summary>A result of one run, computed only if it is not kept for the run as it now stands.</summary>
    /// <param name="compute">Gives <see cref="PlainData"/>.</param>
    /// <param name="alsoOn">Whatever it depends on beyond the run, its set-up and its calibration.</param>
    public T Keep<T>(StoredRun run, string topic, Func<T> compute, string alsoOn = "")
        where T : class =>
        run.State == RunState.Recording ? compute() : kept.Get(NameOf(run, topic), InputsOf(run) + alsoOn, compute);

    /// <summary>A result that belongs to no one run. The last one of each topic is kept.</summary>
    public T Keep<T>(string topic, string allInputs, Func<T> compute)
        where T : class => kept.Get(topic, allInputs, compute);

    /// <summary>Computes something once for this request, and keeps it in memory only.</summary>
    public T Share<T>(string name, Func<T> compute) => (T)shared.GetOrAdd((name, typeof(T)), _ => new(() => compute())).Value!;

    /// <summary>Changes with whatever a result can depend on: the run, its set-up, its calibration and its zero's run.</summary>
    public string InputsOf(StoredRun run) => inputs.GetOrAdd(run, _ => OwnInputs(run) + string.Concat(
        LentZero.LendersOf(run).Select(id => Share($"lender {id}", () => LenderInputs(id)))));

    /// <summary>For a run whose file is found damaged since its results were kept.</summary>
    public void Forget(StoredRun run)
    {
        kept.Forget(NameOf(run, ""));
        judgements.TryRemove(run, out _);
    }

    /// <summary>The work for each run, on several cores, with the results in order.</summary>
    public T[] Each<T>(IReadOnlyList<StoredRun> runs, Func<StoredRun, T> work)
    {
        T Work(StoredRun run)
        {
            CancellationToken.ThrowIfCancellationRequested();
            return work(run);
        }

        StoredRun[] small = [.. runs.Where(run => run.File.Bytes <= MaxBytesSideBySide).Distinct()];
        Dictionary<StoredRun, T> done = small.Zip(InParallel.Select(small, Work)).ToDictionary();
        return [.. runs.Select(run => done.TryGetValue(run, out T? result) ? result : Work(run))];
    }

    /// <summary>Where today's files differ from these runs' set-ups, or a calibration may not fit; a sentence for each.</summary>
    public IEnumerable<string> SetupWarnings(IEnumerable<StoredRun> runs) =>
        Grouped(runs, run => [RunSetup.Of(Campaign, run).Warning, .. doubts.Value.For(run)]);

    /// <summary>What could not be known of these runs' set-ups.</summary>
    public IEnumerable<string> SetupNotes(IEnumerable<StoredRun> runs) =>
        Grouped(runs, run => [RunSetup.Of(Campaign, run).Unknown]);

    private static string NameOf(StoredRun run, string topic) => $"{run.Id}.{topic}";

    private static IEnumerable<string> Grouped(IEnumerable<StoredRun> runs, Func<StoredRun, string?[]> say) => RunNumbers.Gather(
        from run in runs
        from sentence in SaidOf(run, say).OfType<string>()
        select (run.Id, sentence));

    private static string?[] SaidOf(StoredRun run, Func<StoredRun, string?[]> say)
    {
        try
        {
            return say(run);
        }
        catch (RefusalException)
        {
            // Such a run is left out, with that reason.
            return [];
        }
    }

    private string OwnInputs(StoredRun run)
    {
        RunSetup setup = RunSetup.Of(Campaign, run);
        return KeptResults.Digest(string.Join(
            '\n',
            run.Id,
            run.File.Stamp,
            run.State,
            run.File.Streams.Sum(stream => stream.Length),
            run.Amendments is [.., var last] ? last.Id : null,
            Numbers.Exact(run.Window?.From ?? 0),
            Numbers.Exact(run.Window?.To ?? 0),
            run.ZeroAfter?.Taken.UtcTicks,
            setup.Key,
            Calibrations.Fingerprint(setup.Campaign, run, calibrations.Value)));
    }

    private string LenderInputs(string id)
    {
        try
        {
            return LentZero.Open(Campaign, id) is { } lender ? OwnInputs(lender) : "";
        }
        catch (RefusalException refusal)
        {
            return refusal.Message;
        }
    }

    private Judgement JudgeInTurn(StoredRun run)
    {
        LargeRunTurn.Wait(CancellationToken);
        try
        {
            return KeptVerdictOf(run) ?? Pass(run).Judgement;
        }
        finally
        {
            LargeRunTurn.Release();
        }
    }

    private T? Find<T>(StoredRun run, string topic)
        where T : class => run.State == RunState.Recording ? null : kept.Find<T>(NameOf(run, topic), InputsOf(run));
}
