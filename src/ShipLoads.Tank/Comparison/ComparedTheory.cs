using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// The runs behind a comparison, and theory's curves through them. A curve is solved when it is drawn, and kept.
/// </summary>
internal sealed class ComparedTheory(
    Logbook log, ComparisonRequest request, OtherCodes others, IEnumerable<(StoredRun Stored, MeasuredRun Run)> compared)
{
    private readonly Dictionary<string, (StoredRun Stored, MeasuredRun Run)> runs = compared.ToDictionary(one => one.Run.Run);

    public static double[] Stations { get; } = [.. Enumerable.Range(0, 21).Select(i => i / 2.0)];

    public Logbook Log => log;

    public ComparisonRequest Request => request;

    public OtherCodes Others => others;

    public IEnumerable<MeasuredRun> Runs => runs.Values.Select(one => one.Run);

    public MeasuredRun RunOf(ComparedPoint point) => runs[point.Run].Run;

    /// <summary>The channels, model and ship that the point's run is analysed with.</summary>
    public RunSetup SetupOf(ComparedPoint point) => RunSetup.Of(log.Campaign, runs[point.Run].Stored);

    /// <summary>For points of one loading and course, with the ship of the latest.</summary>
    public TheoryCurves Against(IReadOnlyList<ComparedPoint> points)
    {
        ComparedPoint latest = points[^1];
        (RunSetup setup, MeasuredRun run) = (SetupOf(latest), RunOf(latest));
        var wanted = CurveRequest.Through(points);
        return log.Keep(
            $"curves-{request.TheoryName}-{KeptResults.Digest($"{latest.Loading} {latest.Course}")}",
            $"{setup.Key} {run.Hull} {wanted.Key} {request.GirderOf(log, latest.Loading)}",
            () => TheoryCurves.Of(request.TheoryFor(log, setup.Campaign), run.Hull, wanted, log.CancellationToken));
    }

    /// <summary>The non-dimensional vbm at <see cref="Stations"/> in the point's run.</summary>
    public double[] AlongHull(ComparedPoint point) => log.Keep(runs[point.Run].Stored, $"along-{request.TheoryName}", () =>
    {
        Campaign setup = SetupOf(point).Campaign;
        MeasuredRun run = RunOf(point);
        Probe[] probes = [.. Stations.Select(station => new Probe(Response.Vbm, Station.ToX(station, run.Model.Length)))];
        Dictionary<Probe, Complex[]> solved = request.TheoryFor(log, setup)
            .Solve(run.Hull, [Math.Tau * run.WaveFrequency], probes, run.WaveHeight, null, log.CancellationToken);
        return probes.Select(probe => solved[probe][0].Magnitude / run.Model.Norm(Response.Vbm, point.LambdaOverL)).ToArray();
    },
    $"{RunOf(point).WaveFrequency} {RunOf(point).WaveHeight} {request.GirderOf(log, point.Loading)}");
}
