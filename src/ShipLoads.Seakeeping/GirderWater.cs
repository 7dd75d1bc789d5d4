using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping;

/// <summary>What the water does to a girder that vibrates at one frequency. Arrays have a value for each strip.</summary>
/// <param name="Mass">kg that each strip carries by itself.</param>
/// <param name="Coupled">From the strips' deflections, the further inertia forces on them over ω².</param>
/// <param name="Damping">From the strips' deflections, the modal wave damping in N s/m.</param>
internal sealed record GirderWater(double[] Mass, Func<double[], double[]>? Coupled, Func<double[], double> Damping);

internal interface IGirderWater
{
    /// <summary>How often a mode is solved, each time with the water at the frequency found before.</summary>
    int Iterations { get; }

    GirderWater At(Strip[] strips, int nodes, double omega);
}

/// <summary>The sections' added mass, reduced for the flow along the hull. Their wave damping is not reduced.</summary>
internal sealed class StripAddedMass(Ship ship, HullFlow flow) : IGirderWater
{
    public int Iterations => 2;

    public GirderWater At(Strip[] strips, int nodes, double omega)
    {
        double density = ship.WaterDensity * GirderModes.AddedMassReduction(ship, nodes);
        double[] mass = flow.Along(strips, omega, added => density * added.Heave.Real);
        return new([.. mass.Select((perMetre, i) => perMetre * strips[i].Length)], null, deflections => flow
            .Along(strips, omega, added => -ship.WaterDensity * omega * added.Heave.Imaginary)
            .Select((damping, i) => damping * strips[i].Length * deflections[i] * deflections[i])
            .Sum());
    }
}
