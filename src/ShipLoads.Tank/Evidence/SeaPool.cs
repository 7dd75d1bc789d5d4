using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

/// <summary>The runs that are passes through one nominal sea, on one course and under one loading.</summary>
/// <param name="First">Its conditions stand for all.</param>
internal sealed record SeaPool(StoredRun First, CountedRuns Runs)
{
    /// <summary>Stated values this close, relative, are one value rounded in two ways.</summary>
    private const double Rounding = 0.02;

    /// <summary>m/s and degrees: nearer than this, no carriage is set apart on purpose.</summary>
    private const double SameSpeed = 0.01, SameHeading = 1;

    public IReadOnlyList<string> Ids => [.. Runs.Used.Select(run => run.Id)];

    /// <summary>Such as <c>runs 0017-0022</c>.</summary>
    public string Name => $"run{(Runs.Used.Count == 1 ? "" : "s")} {RunNumbers.Show(Ids)}";

    /// <summary>Whether a source's name is a list of runs. In a campaign a file called so is <c>./3-5</c>.</summary>
    public static bool IsNamedBy(SourceRequest request) => RunNumbers.IsList(request.Name) && !request.Name.All(char.IsAsciiDigit)
        && (!File.Exists(request.Name) || File.Exists(Path.Combine(request.CampaignFolder, Campaign.FileName)));

    /// <summary>The campaign's sea states, in the order of their first runs. A run that states no sea is one by itself.</summary>
    /// <param name="where">Narrows the runs by what was stated.</param>
    public static IReadOnlyList<SeaPool> Find(Logbook log, string? loading = null, Func<StoredRun, bool>? where = null)
    {
        var question = new RunQuestion(RunKind.Irregular) { Loading = loading, Where = where ?? (_ => true) };
        var groups = new List<List<StoredRun>>();
        foreach (StoredRun run in log.Runs.Where(question.Takes))
        {
            if (groups.Find(group => StatesItsSea(run) && Difference(log, group[0], run) is null) is { } alike)
            {
                alike.Add(run);
            }
            else
            {
                groups.Add([run]);
            }
        }

        return [.. groups.Select(group => new SeaPool(group[0], log.Count(group)))];
    }

    /// <summary>Refuses runs of unlike seas, and a list in which no run counts.</summary>
    public static SeaPool Named(Logbook log, RunNumbers numbers)
    {
        StoredRun[] named = [.. numbers.In(log.Campaign).Select(id => RunLog.Open(log.Campaign, id))];
        StoredRun first = named.FirstOrDefault(run => !run.SetAside, named[0]);
        foreach (StoredRun run in named.Where(run => !run.SetAside))
        {
            if (Difference(log, first, run) is { } difference)
            {
                throw Unlike(first.Id, run.Id, difference);
            }
        }

        var pool = new SeaPool(first, log.Count(named));
        if (pool.Runs.Used.Count == 0)
        {
            throw new RefusalException(
                $"None of these runs counts. {string.Join(' ', LeftOutRun.Describe(pool.Runs.LeftOut))}", RefusalKind.WrongState);
        }

        return pool;
    }

    public static bool StatesItsSea(StoredRun run) => run.Conditions is { WaveHeight: not null, WavePeriod: not null };

    public static RefusalException Unlike(string one, string other, string difference) =>
        new($"Runs {one} and {other} are not of one sea state, and cannot be pooled: {difference}.");

    /// <summary>What keeps two runs out of one pool; null if nothing does.</summary>
    private static string? Difference(Logbook log, StoredRun one, StoredRun other)
    {
        (RunConditions a, RunConditions b) = (one.Conditions, other.Conditions);
        return a.Kind != b.Kind ? $"one is of the kind {Names.Of(a.Kind)} and the other {Names.Of(b.Kind)}"
            : one.Simulated != other.Simulated ? "only one of them is simulated"
            : !one.Loading.Equals(other.Loading, StringComparison.OrdinalIgnoreCase)
                ? $"their loadings are '{one.Loading}' and '{other.Loading}'"
            : !Alike(a.WaveHeight, b.WaveHeight) ? Both("wave heights", a.WaveHeight, b.WaveHeight, " m")
            : !Alike(a.WavePeriod, b.WavePeriod) ? Both("wave periods", a.WavePeriod, b.WavePeriod, " s")
            : !Alike(a.PeakEnhancement, b.PeakEnhancement) ? Both("gammas", a.PeakEnhancement, b.PeakEnhancement, "")
            : !Alike(a.Speed, b.Speed) && Math.Abs(a.Speed - b.Speed) > SameSpeed ? Both("speeds", a.Speed, b.Speed, " m/s")
            : Math.Abs(Math.IEEERemainder(a.Heading - b.Heading, 360)) > SameHeading ? Both("headings", a.Heading, b.Heading, "°")
            : Moved(log, one, other) is { } channel
                ? $"channel '{channel}' was not in the same place, or did not measure the same"
            : null;
    }

    /// <summary>
    /// Passes are joined by their channels' names. A probe may move between them, since each pass has its own wave.
    /// </summary>
    private static string? Moved(Logbook log, StoredRun one, StoredRun other)
    {
        Campaign first = RunSetup.Of(log.Campaign, one).Campaign;
        Campaign second = RunSetup.Of(log.Campaign, other).Campaign;
        return first == second ? null : first.Channels
            .Join(second.Channels, channel => channel.Name, channel => channel.Name, (a, b) => (A: a, B: b))
            .Where(pair => (pair.A.Response ?? pair.B.Response) is not null
                && (pair.A.Response, pair.A.X, pair.A.Y, pair.A.Z) != (pair.B.Response, pair.B.X, pair.B.Y, pair.B.Z))
            .Select(pair => pair.A.Name).FirstOrDefault();
    }

    private static bool Alike(double? one, double? other) => one == other || Math.Abs(one / other - 1 ?? 1) <= Rounding;

    private static string Both(string what, double? one, double? other, string unit) => $"their {what} are "
        + string.Join(
            " and ", new[] { one, other }.Select(value => value is { } given ? Numbers.Show(given) + unit : "not stated"));
}
