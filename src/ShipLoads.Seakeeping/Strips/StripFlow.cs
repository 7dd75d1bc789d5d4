using System.Numerics;
using System.Runtime.InteropServices;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>
/// The water's action on a metre of hull, in SI. For a sectional velocity v, the force in each direction is
/// -(iω - U ∂/∂x)(Mass v + Momentum) - Damping v + Force, besides hydrostatics. Momentum and Force are the wave's.
/// In STF the damping is the imaginary part of Mass; the ordinary strip method keeps it outside the derivative.
/// </summary>
[StructLayout(LayoutKind.Sequential)]
internal struct StripCoefficients
{
    public Complex HeaveMass, SwayMass, SwayRollMass, RollMass;
    public double HeaveDamping, SwayDamping, SwayRollDamping, RollDamping;
    public Complex HeaveMomentum, SwayMomentum, RollMomentum;
    public Complex HeaveForce, SwayForce, RollForce;

    /// <summary>The wave's pressure integrated over the section's area, and its moment about the waterline.</summary>
    public double Thrust, ThrustMoment;

    /// <summary>
    /// The wave's elevation here. Its terms above are per unit of this, so that they vary slowly along the hull.
    /// </summary>
    public Complex Elevation;
}

/// <summary>The coefficients of every strip in one case. One thread reuses it from case to case.</summary>
internal sealed class StripFlow(StripModel model)
{
    private readonly StripCoefficients[] sections = new StripCoefficients[model.Flow.Sections.Length];
    private readonly Potentials[] potentials = new Potentials[model.Flow.MaxPanels];
    private (double Frequency, double Sin) lastWave;

    public SectionWave[] Waves { get; } = Array.ConvertAll(model.Flow.Sections, section => new SectionWave(section));

    public StripCoefficients[] Points { get; } = new StripCoefficients[model.Points.Length];

    public void Set(in Encounter encounter)
    {
        if (encounter.WaveFrequency != lastWave.Frequency || encounter.Sin != lastWave.Sin)
        {
            lastWave = (encounter.WaveFrequency, encounter.Sin);
            foreach (SectionWave wave in Waves)
            {
                wave.Set(encounter);
            }
        }

        GridWeights weights = model.Flow.Grid.At(encounter.Omega);
        for (int i = 0; i < sections.Length; i++)
        {
            AddedMass added = model.Flow.Sections[i].Radiate(weights, potentials);
            sections[i] = model.Options.Method == StripMethod.Stf ? Stf(added, Waves[i]) : Osm(added, Waves[i], encounter.Omega);
        }

        Interpolate();
        for (int i = 0; i < Points.Length; i++)
        {
            Strip strip = model.Points[i];
            ref StripCoefficients point = ref Points[i];
            point.Elevation = encounter.Elevation(strip.X - model.Ship.Length / 2);
            if (strip.X < model.Trailing)
            {
                point.HeaveMass = point.SwayMass = point.SwayRollMass = point.RollMass = default;
                point.HeaveMomentum = point.SwayMomentum = point.RollMomentum = default;
            }
        }
    }

    /// <summary>The coefficients are all doubles, and all are interpolated alike.</summary>
    private void Interpolate()
    {
        Span<double> known = MemoryMarshal.Cast<StripCoefficients, double>(sections.AsSpan());
        Span<double> values = MemoryMarshal.Cast<StripCoefficients, double>(Points.AsSpan());
        int width = known.Length / sections.Length;
        for (int point = 0; point < Points.Length; point++)
        {
            Stencil stencil = model.Points[point].Stencil;
            int before = Math.Max(stencil.Interval - 1, 0) * width;
            int aft = stencil.Interval * width;
            int fore = aft + width;
            int after = Math.Min(stencil.Interval + 2, sections.Length - 1) * width;
            for (int i = 0; i < width; i++)
            {
                values[point * width + i] = stencil.Before * known[before + i] + stencil.Aft * known[aft + i]
                    + stencil.Fore * known[fore + i] + stencil.After * known[after + i];
            }
        }
    }

    private StripCoefficients Stf(in AddedMass added, SectionWave wave)
    {
        double density = model.Ship.WaterDensity;
        double pressure = density * Physics.Gravity;
        Potentials diffracted = wave.Diffract(potentials);
        return new()
        {
            HeaveMass = density * added.Heave,
            SwayMass = density * added.Sway,
            SwayRollMass = density * added.SwayRoll,
            RollMass = density * added.Roll,
            HeaveMomentum = new(density * diffracted.HeaveReal, density * diffracted.HeaveImaginary),
            SwayMomentum = new(density * diffracted.SwayReal, density * diffracted.SwayImaginary),
            RollMomentum = new(density * diffracted.RollReal, density * diffracted.RollImaginary),
            HeaveForce = pressure * wave.Lift,
            SwayForce = new(0, pressure * wave.Side),
            RollForce = new(0, pressure * wave.Heel),
            Thrust = pressure * wave.Thrust,
            ThrustMoment = pressure * wave.ThrustMoment,
        };
    }

    private StripCoefficients Osm(in AddedMass added, SectionWave wave, double omega)
    {
        double density = model.Ship.WaterDensity;
        double pressure = density * Physics.Gravity;
        double damping = -density * omega;
        return new()
        {
            HeaveMass = density * added.Heave.Real,
            SwayMass = density * added.Sway.Real,
            SwayRollMass = density * added.SwayRoll.Real,
            RollMass = density * added.Roll.Real,
            HeaveDamping = damping * added.Heave.Imaginary,
            SwayDamping = damping * added.Sway.Imaginary,
            SwayRollDamping = damping * added.SwayRoll.Imaginary,
            RollDamping = damping * added.Roll.Imaginary,
            HeaveMomentum = new(0, -density * added.Heave.Real * wave.MeanRise),
            SwayMomentum = -density * added.Sway.Real * wave.MeanDrift,
            RollMomentum = -density * added.SwayRoll.Real * wave.MeanDrift,
            HeaveForce = new(pressure * wave.MeanLift, damping * added.Heave.Imaginary * wave.MeanRise),
            SwayForce = new(damping * added.Sway.Imaginary * wave.MeanDrift, pressure * wave.Side),
            RollForce = new(damping * added.SwayRoll.Imaginary * wave.MeanDrift, pressure * wave.Heel),
            Thrust = pressure * wave.Thrust,
            ThrustMoment = pressure * wave.ThrustMoment,
        };
    }
}
