using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>One response of the run in progress, non-dimensional, with theory's curve for the run's speed and heading.</summary>
/// <param name="Name">Such as "vbm at 5".</param>
/// <param name="Uncertainty">Standard, of the fit alone.</param>
internal sealed record LivePoint(
    string Name, Response Response, double? Station, double LambdaOverL, double Measured, double Uncertainty, double Predicted)
{
    public IReadOnlyList<double> CurveLambdaOverL { get; init; } = [];

    public IReadOnlyList<double> Curve { get; init; } = [];
}

/// <summary>The responses so far in a regular-wave run, from its last seconds. Until the wave is steady there are none.</summary>
internal sealed record LiveEstimate(IReadOnlyList<LivePoint> Points, double Cycles) : IResult
{
    private const int MaxCourses = 64;
    private static readonly ConditionalWeakTable<Campaign, ConcurrentDictionary<string, TheoryCurves>> Curves = [];

    /// <summary>Why there are no points yet; empty when there are.</summary>
    public string Waiting { get; init; } = "";

    public IReadOnlyList<string> Warnings => [];

    /// <param name="recent">Zeroed and calibrated.</param>
    public static LiveEstimate Of(
        Campaign campaign, RunConditions? conditions, Recording recent, CancellationToken cancel = default)
    {
        if (conditions?.Kind != RunKind.Regular)
        {
            return new([], 0) { Waiting = "No regular-wave run is being recorded." };
        }

        campaign = campaign.Under(conditions.Loading);
        RegularWaves run;
        try
        {
            var request =
                new WaveRequest { Speed = conditions.Speed, Heading = conditions.Heading, WavePeriod = conditions.WavePeriod };
            run = RegularAnalysis.Analyse(new Source(recent, null, []) { Campaign = campaign }, request, cancel);
        }
        catch (RefusalException)
        {
            return new([], 0) { Waiting = "Waiting for a steady wave." };
        }

        try
        {
            IReadOnlyList<ComparedPoint> points = ComparedRun.Points(campaign, run, [], cancel);
            return points.Count == 0
                ? new([], run.Cycles) { Waiting = "No calibrated channel measures a response that theory predicts." }
                : new([.. WithCurves(campaign, run, points)], run.Cycles);
        }
        catch (RefusalException error)
        {
            return new([], run.Cycles) { Waiting = error.Message };
        }
    }

    public Sheet ToSheet() => new("Response so far")
    {
        Facts = [new("Steady cycles", Numbers.Show(Cycles, 2))],
        Charts =
        [
            .. Points.Select(point => new Chart(point.Name, "λ/L [-]", $"{Names.Of(point.Response)} [-]",
            [
                new(
                    "measured, 95 %",
                    [point.LambdaOverL],
                    [point.Measured],
                    TraceStyle.Points) { Error = [2 * point.Uncertainty] },
                new("theory", point.CurveLambdaOverL, point.Curve),
            ])),
        ],
        Notes = Wording.If(Waiting.Length > 0, Waiting),
    };

    private static IEnumerable<LivePoint> WithCurves(Campaign campaign, RegularWaves run, IReadOnlyList<ComparedPoint> points)
    {
        ConcurrentDictionary<string, TheoryCurves> known = Curves.GetOrCreateValue(campaign);
        if (known.Count > MaxCourses)
        {
            known.Clear();
        }

        string key = $"{points[0].Course} {Numbers.Show(points[0].LambdaOverL, 2)} "
            + $"{string.Join(' ', points.Select(point => point.Probe))}";
        TheoryCurves curves = known.GetOrAdd(
            key, _ => TheoryCurves.Of(ModelTheory.Of(campaign), run.Hull, CurveRequest.Through(points), CancellationToken.None));
        return points.Select(
            point => new LivePoint(
                point.Label, point.Response, point.Station, point.LambdaOverL, point.Measured, point.Budget.Fit, point.Predicted)
            {
                CurveLambdaOverL = curves.LambdaOverL,
                Curve = curves.Amplitudes[point.Probe],
            });
    }
}
