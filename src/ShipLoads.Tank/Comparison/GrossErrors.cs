using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// Slips that all of a run's gauges share, and that only theory can show: a sign or a unit. It looks only where no theory is far
/// off, at the large responses in waves of about the hull's length from ahead.
/// </summary>
internal static class GrossErrors
{
    private const double MinLambdaOverL = 0.8, MaxLambdaOverL = 2, MinHeadingCosine = 0.7;
    private const double MaxStationsFromMidship = 2;

    // Non-dimensional. Smaller responses lie near a cancellation, where the phase turns fast.
    private const double MinMotion = 0.3, MinMoment = 0.005;

    // Degrees, and a ratio. Strips miss such measurements by some tens of degrees, and by under a half.
    private const double Antiphase = 135;
    private const double MaxRatio = 3;

    public static IEnumerable<string> Signs(IEnumerable<ComparedPoint> points) => RunNumbers.Gather((
        from point in Telling(points)
        where !IsOffScale(point) && point.Phase is { } phase
            && Math.Abs(Math.IEEERemainder(phase - point.PredictedPhase, 360)) > Antiphase
        select (point.Run, $"{point.Name} is in antiphase to theory. Check the probe's place, and its sign and the sensor's"
            + (point.Response == Response.Vbm ? ": hogging is positive, and a reversed gauge swaps it with sagging." : ".")))
        .Distinct());

    public static IEnumerable<string> Sizes(IEnumerable<ComparedPoint> points) => RunNumbers.Gather(
        from point in Telling(points)
        where IsOffScale(point)
        select (point.Run, $"{point.Label} is over {MaxRatio} times {(point.Measured > point.Predicted ? "more" : "less")} than "
            + "theory's. Check its unit and calibration, and the probe's."));

    private static bool IsOffScale(ComparedPoint point) => point.Measured / point.Predicted is > MaxRatio or < 1 / MaxRatio;

    private static IEnumerable<ComparedPoint> Telling(IEnumerable<ComparedPoint> points) => points.Where(point =>
        point is { Counted: true, LambdaOverL: >= MinLambdaOverL and <= MaxLambdaOverL }
        && -double.CosPi(point.Heading / 180) > MinHeadingCosine
        && point.Response switch
        {
            Response.Vbm => point.Predicted > MinMoment && Math.Abs(point.Station - 5 ?? 0) <= MaxStationsFromMidship,
            Response.Heave or Response.Pitch => point.Predicted > MinMotion,
            _ => false,
        });
}
