using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// Slips that all of a run's gauges share, and that only theory can show: a sign, a unit, a speed or a station. It looks only
/// where no theory is far off, at the large responses in waves from ahead.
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

    // Non-dimensional. No hull moves so much in waves in which theory has it nearly still, however short they are.
    private const double LargeMotion = 0.5;

    // Stations from midship. Beyond, a free end carries no moment that could reach the least telling one.
    private const double NearEnd = 4.5;

    public static IEnumerable<string> All(IReadOnlyList<ComparedPoint> points) =>
        [.. Places(points), .. Signs(points), .. Sizes(points)];

    /// <summary>As when stations were numbered to 20, so that midship became the fore perpendicular.</summary>
    public static IEnumerable<string> Places(IEnumerable<ComparedPoint> points) => (
        from point in points
        where point is { Counted: true, Response: Response.Vbm, Measured: > MinMoment } && IsOffScale(point)
            && Math.Abs(point.Station - 5 ?? 0) >= NearEnd
        select $"{point.Label} is as large as a midship moment, at an end of the hull. Check every gauge's station: they run "
            + "from 0 at the AP to 10 at the FP.").Distinct();

    public static IEnumerable<string> Sizes(IEnumerable<ComparedPoint> points) => RunNumbers.Gather(
        from point in points
        where IsOffScale(point) && (IsTelling(point) || MovesUnforeseen(point))
        select (point.Run, $"{point.Label} is over {MaxRatio} times {(point.Measured > point.Predicted ? "more" : "less")} than "
            + "theory's. Check its unit and calibration, the probe's, and the run's speed and heading."));

    private static IEnumerable<string> Signs(IEnumerable<ComparedPoint> points) => RunNumbers.Gather((
        from point in points
        where IsTelling(point) && !IsOffScale(point) && point.Phase is { } phase
            && Math.Abs(Math.IEEERemainder(phase - point.PredictedPhase, 360)) > Antiphase
        select (point.Run, $"{point.Name} is in antiphase to theory. Check the probe's place, and its sign and the sensor's"
            + (point.Response == Response.Vbm ? ": hogging is positive, and a reversed gauge swaps it with sagging." : ".")))
        .Distinct());

    private static bool IsOffScale(ComparedPoint point) => point.Measured / point.Predicted is > MaxRatio or < 1 / MaxRatio;

    /// <summary>As when the speed was not stated, so that the encounter period was taken for that of a shorter wave.</summary>
    private static bool MovesUnforeseen(ComparedPoint point) =>
        IsFromAhead(point) && point is { Response: Response.Heave or Response.Pitch, Measured: > LargeMotion };

    private static bool IsFromAhead(ComparedPoint point) =>
        point.Counted && -double.CosPi(point.Heading / 180) > MinHeadingCosine;

    private static bool IsTelling(ComparedPoint point) =>
        IsFromAhead(point) && point.LambdaOverL is >= MinLambdaOverL and <= MaxLambdaOverL
        && point.Response switch
        {
            Response.Vbm => point.Predicted > MinMoment && Math.Abs(point.Station - 5 ?? 0) <= MaxStationsFromMidship,
            Response.Heave or Response.Pitch => point.Predicted > MinMotion,
            _ => false,
        };
}
