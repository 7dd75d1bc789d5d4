using ShipLoads.Core;
using ShipLoads.Structure.Calibration;

namespace ShipLoads.Tank.Calibration;

/// <summary>One gauge's readings against the moment at its station, pooled over the set-ups that load it.</summary>
internal sealed class GaugeFit
{
    private readonly BendGauge gauge;
    private readonly double station;
    private readonly string? unit;
    private readonly double? bestShare;
    private readonly List<(DeadWeightSetUp SetUp, BendSteps Steps, int[] Kept)> used = [];
    private readonly LineReview? review;

    /// <param name="gauge">With its station.</param>
    /// <param name="ownUnit">The channel's raw unit, for readings that name none.</param>
    /// <param name="setUps">All of them.</param>
    /// <param name="minShare">Of the moment under the weight, below which a set-up is not used.</param>
    public GaugeFit(
        BendGauge gauge, string? ownUnit, IReadOnlyList<(DeadWeightSetUp SetUp, BendSteps Steps)> setUps, double minShare)
    {
        this.gauge = gauge;
        station = gauge.Station ?? 5;
        var points = new List<IReadOnlyList<CalibrationPoint>>();
        unit = setUps.SelectMany(setUp => setUp.Steps.Gauges)
            .FirstOrDefault(read => read.Name == gauge.Name && read.Unit is not null)?.Unit ?? ownUnit;
        foreach ((DeadWeightSetUp bend, BendSteps steps) in setUps)
        {
            if (steps.Gauges.FirstOrDefault(read => read.Name == gauge.Name) is not { } read)
            {
                continue;
            }

            bestShare = Math.Max(bestShare ?? 0, bend.Share(station));
            double conversion = CalibrationChain.Conversion(read.Unit ?? ownUnit, unit)
                ?? throw new RefusalException(
                    $"{steps.Origin} has {gauge.Name} in {read.Unit ?? ownUnit}, but another source has it in {unit}.");
            int[] kept = [.. Enumerable.Range(0, read.Readings.Count).Where(step => double.IsFinite(read.Readings[step]))];
            if (bend.Share(station) >= minShare - 1e-9 && kept.Length > 1)
            {
                double perNewton = bend.PerNewton(bend.Moment, station);
                used.Add((bend, steps, kept));
                points.Add([.. kept.Select(step =>
                    new CalibrationPoint(0 + steps.Loading.Loads[step] * perNewton, conversion * read.Readings[step]))]);
            }
        }

        review = LineReview.Of(gauge.Name, points);
        Barely = bestShare < minShare - 1e-9;
    }

    private bool Barely { get; }

    /// <summary>Why the gauge has no factor; null if it has one.</summary>
    public string? WhyNot() =>
        bestShare is null ? "No source has readings of it."
        : Barely ? $"At station {Numbers.Show(station)} it "
            + (bestShare == 0
                ? "is at or outside the supports, or beyond a twisting weight, and carries no moment"
                : $"carries only {Numbers.Show(100 * bestShare.Value, 2)} % of the moment under the weight")
            + "; pool a set-up that spans it."
        : review is null ? "It has readings at fewer than two different loads."
        : !review.Responds ? "Its readings do not follow the load. Check its wiring, and the column."
        : null;

    public IEnumerable<string> Warnings() =>
        review!.Warnings((series, point) => used[series].Steps.PlaceOf(used[series].Kept[point]));

    public GaugeFactor Factor(BendRequest request, double? tracking)
    {
        double factor = 1 / review!.Line.Slope;
        double ofPositions = request.PositionUncertainty * used.Average(setUp => Sensitivity(setUp.SetUp));
        double relative = double.Hypot(review.RelativeUncertainty, double.Hypot(request.LoadUncertainty, ofPositions));
        return new(gauge.Name, station, factor, Math.Abs(factor) * relative, unit)
        {
            NonLinearity = review.Line.NonLinearity,
            Hysteresis = review.Line.Hysteresis,
            Points = used.Sum(setUp => setUp.Kept.Length),
            SetUps = used.Count,
            Stiffness = CalibrationChain.AsBuiltStiffness(factor, unit, gauge.Distance, tracking),
            Tracking = tracking,
            Review = review,
        };
    }

    /// <summary>The moment's relative error per metre of independent error in the places of gauge, load and supports.</summary>
    private double Sensitivity(DeadWeightSetUp setUp)
    {
        if (setUp.Direction == HammerDirection.Torsion)
        {
            return 1 / Math.Abs(setUp.Arm);
        }

        ThreePointBend bend = setUp.Bend;
        double aft = Station.ToX(Math.Min(station, bend.LoadAt) - bend.AftSupport, bend.Length);
        double fore = Station.ToX(bend.ForeSupport - Math.Max(station, bend.LoadAt), bend.Length);
        double span = Station.ToX(bend.ForeSupport - bend.AftSupport, bend.Length);
        return Math.Sqrt(new[] { 1 / aft, 1 / fore, 1 / aft - 1 / span, 1 / fore - 1 / span }.Sum(slope => slope * slope));
    }
}
