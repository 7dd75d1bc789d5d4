using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>The roll damping that potential flow does not give, from the ship's decay coefficients.</summary>
internal sealed class RollDamping
{
    private readonly double linear;
    private readonly double quadratic;

    public RollDamping(Ship ship, HullFlow flow)
        : this(ship, FromSections(ship, flow))
    {
    }

    /// <param name="addedInertia">About the centre of gravity against ω, with -damping/ω as its imaginary part.</param>
    public RollDamping(Ship ship, Func<double, Complex> addedInertia)
    {
        var floating = Hydrostatics.Of(ship);
        if (floating.Gm <= 0)
        {
            NaturalFrequency = double.NaN;
            return;
        }

        double restoring = floating.Displacement * Physics.Gravity * floating.Gm;
        double dry = ship.Mass * ship.RollGyradius * ship.RollGyradius;
        double inertia = dry;
        for (int iteration = 0; iteration < 5; iteration++)
        {
            inertia = dry + addedInertia(Math.Sqrt(restoring / inertia)).Real;
        }

        NaturalFrequency = Math.Sqrt(restoring / inertia);
        double critical = 2 * inertia * NaturalFrequency;
        linear = ship.RollDecayDampingRatio is { } whole
            ? Math.Max(0, whole * critical + NaturalFrequency * addedInertia(NaturalFrequency).Imaginary)
            : ship.RollDampingRatio * critical;
        quadratic = ship.RollQuadraticDamping * inertia;
    }

    /// <summary>rad/s, about the centre of gravity.</summary>
    public double NaturalFrequency { get; }

    /// <summary>The viscous moment is spread evenly along the hull.</summary>
    public static double ShareForwardOf(Hull hull, double x) => Math.Clamp((hull.Fore - x) / (hull.Fore - hull.Aft), 0, 1);

    /// <summary>The viscous roll moment per metre of wave.</summary>
    /// <param name="amplitude">Of the wave in which the quadratic damping is linearised.</param>
    /// <param name="undamped">The roll per metre of wave without that moment.</param>
    /// <param name="compliance">The roll that a unit of it causes.</param>
    public Complex Moment(double omega, double amplitude, Complex undamped, Complex compliance)
    {
        var rate = new Complex(0, omega);
        double viscous = Equivalent(trial => amplitude * (rate * undamped / (1 + trial * rate * compliance)).Magnitude);
        return -viscous * rate * undamped / (1 + viscous * rate * compliance);
    }

    private static Func<double, Complex> FromSections(Ship ship, HullFlow flow)
    {
        double lever = ship.Kg - ship.Draught;
        Strip[] strips = Strip.Along(ship.Hull, [], []);
        return omega =>
        {
            Complex[] added = Array.ConvertAll(flow.Sections, section => AboutCentre(section.AddedMassAt(omega)));
            double[] real = Array.ConvertAll(added, value => value.Real);
            double[] imaginary = Array.ConvertAll(added, value => value.Imaginary);
            Complex sum = 0;
            foreach (Strip strip in strips)
            {
                sum += ship.WaterDensity * new Complex(strip.Stencil.Of(real), strip.Stencil.Of(imaginary)) * strip.Length;
            }

            return sum;
        };

        Complex AboutCentre(AddedMass section) => section.Roll + lever * (2 * section.SwayRoll + lever * section.Sway);
    }

    /// <summary>N m s/rad: the linear damping that takes as much energy from a cycle.</summary>
    /// <param name="rollRate">The amplitude of the roll rate in rad/s that a given damping would leave.</param>
    private double Equivalent(Func<double, double> rollRate)
    {
        double perRate = 8 / (3 * Math.PI) * quadratic;

        // More damping leaves less roll, so bisection cannot miss, as plain iteration can at resonance.
        double low = linear;
        double high = linear + perRate * rollRate(linear);
        while (high - low > 1e-9 * high)
        {
            double middle = (low + high) / 2;
            (low, high) = middle < linear + perRate * rollRate(middle) ? (middle, high) : (low, middle);
        }

        return high;
    }
}
