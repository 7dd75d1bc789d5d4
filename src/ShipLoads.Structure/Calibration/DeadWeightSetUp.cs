using ShipLoads.Core;

namespace ShipLoads.Structure.Calibration;

/// <summary>
/// A model on two supports, loaded between them. Vertically, a weight hangs there. Horizontally, it pulls to port over a pulley.
/// In torsion, it is moved from the centreline to starboard, and the aft support alone holds the model against twisting.
/// </summary>
public sealed record DeadWeightSetUp
{
    /// <param name="bend">The supports and the load's station.</param>
    /// <param name="direction">Which of the three.</param>
    /// <param name="arm">In torsion, how far to starboard the weight is moved, m; negative to port.</param>
    public DeadWeightSetUp(ThreePointBend bend, HammerDirection direction = HammerDirection.Vertical, double? arm = null)
    {
        Bend = bend;
        Direction = direction;
        Arm = arm ?? 0;
        if (direction == HammerDirection.Torsion ? !(Math.Abs(Arm) > 0 && Math.Abs(Arm) <= bend.Length) : arm is not null)
        {
            throw new RefusalException(direction == HammerDirection.Torsion
                ? "A torsional set-up needs the weight's distance to starboard, which is less than the model's length."
                : $"Only a torsional set-up has an arm, and this one is {Names.Of(direction)}.")
            { Setting = direction == HammerDirection.Torsion ? "arm" : "mode" };
        }
    }

    public ThreePointBend Bend { get; }

    public HammerDirection Direction { get; }

    public double Arm { get; }

    /// <summary>The moment that it is meant to apply.</summary>
    public Response Moment => Direction switch
    {
        HammerDirection.Horizontal => Response.Hbm,
        HammerDirection.Torsion => Response.Torsion,
        _ => Response.Vbm,
    };

    /// <summary><see cref="Moment"/> at a station over its largest value.</summary>
    public double Share(double station) => Direction != HammerDirection.Torsion ? Bend.Share(station)
        : station > Bend.AftSupport && station < Bend.LoadAt ? 1
        : 0;

    /// <summary>A load at a station per newton of weight, with the signs of docs/conventions.md.</summary>
    public double PerNewton(Response load, double station) => (Direction, load) switch
    {
        (HammerDirection.Vertical, Response.Vbm) or (HammerDirection.Horizontal, Response.Hbm) => Bend.Arm(station),
        (HammerDirection.Vertical, Response.Vsf) => -AftReaction(station),
        (HammerDirection.Horizontal, Response.Hsf) => AftReaction(station),
        (HammerDirection.Torsion, Response.Torsion) => Arm * TorqueShare(station),
        _ => 0,
    };

    public override string ToString() => Direction switch
    {
        HammerDirection.Horizontal => $"{Bend}, pulling to port",
        HammerDirection.Torsion => $"{Bend}, twisting on an arm of {Numbers.Show(Arm)} m",
        _ => $"{Bend}",
    };

    private double TorqueShare(double station) => Share(OffTheSteps(station, Bend.AftSupport, Bend.LoadAt));

    /// <summary>The net force, against the weight, on the part aft of the station.</summary>
    private double AftReaction(double station)
    {
        double span = Bend.ForeSupport - Bend.AftSupport;
        return OffTheSteps(station, Bend.AftSupport, Bend.LoadAt, Bend.ForeSupport) < Bend.AftSupport ? 0
            : station < Bend.LoadAt ? (Bend.ForeSupport - Bend.LoadAt) / span
            : station < Bend.ForeSupport ? -(Bend.LoadAt - Bend.AftSupport) / span
            : 0;
    }

    private double OffTheSteps(double station, params double[] steps) => steps.Any(step => Math.Abs(step - station) < 1e-6)
        ? throw new RefusalException(
            $"Shear and torsion jump at a support and at the weight, so at station {Numbers.Show(station)} they are not known "
            + $"when {Bend}. Move that off the cut.")
        : station;
}
