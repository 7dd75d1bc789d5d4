using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping;

/// <summary>The girder's stiffness at a station, over its nominal value.</summary>
public sealed record StiffnessFraction(double Station, double Fraction);

/// <summary>A ship, or a model of one, floating on an even keel. SI; heights are above the baseline.</summary>
public sealed record Ship
{
    public required string Name { get; init; }

    /// <summary>Between perpendiculars.</summary>
    public required double Length { get; init; }

    public required double Breadth { get; init; }

    public required Hull Hull { get; init; }

    public required WeightCurve Weights { get; init; }

    public required double WaterDensity { get; init; }

    /// <summary>Height of the centre of gravity, the same all along the ship.</summary>
    public required double Kg { get; init; }

    /// <summary>About the centre of gravity, without added inertia.</summary>
    public required double RollGyradius { get; init; }

    /// <summary>Linear roll damping over critical, on top of wave damping.</summary>
    public double RollDampingRatio { get; init; }

    /// <summary>
    /// In place of <see cref="RollDampingRatio"/>: the whole linear ratio, wave damping included, as a decay gives it.
    /// </summary>
    public double? RollDecayDampingRatio { get; init; }

    /// <summary>q in 1/rad, where a roll decay obeys φ'' + 2 ζ ω φ' + q φ' |φ'| + ω² φ = 0.</summary>
    public double RollQuadraticDamping { get; init; }

    public double? Depth { get; init; }

    /// <summary>Midship EI in vertical bending, N m2.</summary>
    public double? Stiffness { get; init; }

    /// <summary>Midship G times the effective shear area, N. Without it the girder does not deform in shear.</summary>
    public double? ShearStiffness { get; init; }

    /// <summary>The gyradius of a section's mass about the neutral axis, for rotary inertia in vibration.</summary>
    public double RotaryGyradius { get; init; }

    /// <summary>By rising station, joined by straight lines; empty for a uniform girder.</summary>
    public IReadOnlyList<StiffnessFraction> StiffnessCurve { get; init; } = [];

    /// <summary>Afloat, Hz. Where it is given, the girder's stiffness is tuned to it.</summary>
    public double? TwoNodeFrequency { get; init; }

    /// <summary>Of the 2-node vibration afloat.</summary>
    public double? LogDecrement { get; init; }

    public double? NeutralAxis { get; init; }

    /// <summary>Midship, m3.</summary>
    public double? SectionModulus { get; init; }

    public double? ShearCentre { get; init; }

    /// <summary>What was estimated for want of data, a sentence each.</summary>
    public IReadOnlyList<string> Approximations { get; init; } = [];

    /// <summary>What was odd in the data that the ship was read from.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    public bool Approximate => Approximations.Count > 0;

    public double Draught => Hull.Draught;

    public double Mass => Weights.Mass;

    /// <summary>Forward of the aft perpendicular.</summary>
    public double Lcg => Weights.Centre;

    /// <summary>The Froude-similar ship of another length, in the same water unless another density is given.</summary>
    public Ship ScaledTo(double length, double? waterDensity = null)
    {
        var scale = new Similitude(length / Length, (waterDensity ?? WaterDensity) / WaterDensity);
        double ratio = scale.LengthRatio;
        return this with
        {
            Length = length,
            Breadth = Breadth * ratio,
            Hull = Hull.Scaled(ratio),
            Weights = Weights.Scaled(ratio, scale.Factor(Dimension.Mass)),
            WaterDensity = waterDensity ?? WaterDensity,
            Kg = Kg * ratio,
            RollGyradius = RollGyradius * ratio,
            Depth = Depth * ratio,
            Stiffness = Stiffness * scale.Factor(Dimension.BendingStiffness),
            ShearStiffness = ShearStiffness * scale.Factor(Dimension.Force),
            RotaryGyradius = RotaryGyradius * ratio,
            TwoNodeFrequency = TwoNodeFrequency * scale.Factor(Dimension.Frequency),
            NeutralAxis = NeutralAxis * ratio,
            SectionModulus = SectionModulus * scale.Factor(Dimension.Volume),
            ShearCentre = ShearCentre * ratio,
        };
    }

    /// <summary>m/s at a Froude number.</summary>
    public double SpeedAt(double froudeNumber) => froudeNumber * Math.Sqrt(Physics.Gravity * Length);
}
