using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>One run under way, a sample at a time.</summary>
internal sealed class Voyage(
    Ship ship, HullShapes shapes, TimeSteps steps, WaveField waves, NonlinearForces water, LinearSystem system)
{
    /// <summary>Radians of pitch, and ship lengths of any other motion. No ship that stays afloat gets there.</summary>
    private const double RunawayPitch = 0.8, Runaway = 0.5;

    private readonly Integrator integrator = new(system, water, waves, steps);
    private readonly SimulatedSample sample = new(1 / steps.Step, shapes.AtCuts.Length);

    public TimeSteps Steps => steps;

    public WaveField Waves => waves;

    public NonlinearForces Water => water;

    /// <summary>Before the first sample, bends the girder in its 2-node mode by so many metres at the bow.</summary>
    public void Pluck(double deflection) => integrator.Displacements[HullShapes.FirstMode] = deflection;

    public SimulatedSample Advance()
    {
        integrator.Advance();
        RefuseRunaway();
        sample.Time = integrator.Time;
        sample.Wave = waves.Elevation;
        sample.Heave = integrator.Displacements[HullShapes.Heave];
        sample.Pitch = integrator.Displacements[HullShapes.Pitch];
        for (int cut = 0; cut < sample.Cuts.Length; cut++)
        {
            double acceleration = 0;
            for (int motion = 0; motion < shapes.Surge; motion++)
            {
                acceleration += shapes.AtCuts[cut][motion] * integrator.Accelerations[motion];
            }

            (int aft, double share) = shapes.CutPlaces[cut];
            sample.Cuts[cut] = new(
                integrator.NetForce(shapes.MomentRow(cut) - 1),
                integrator.NetForce(shapes.MomentRow(cut)),
                acceleration,
                double.Lerp(water.Level[aft], water.Level[aft + 1], share));
        }

        return sample;
    }

    private void RefuseRunaway()
    {
        for (int motion = 0; motion < shapes.Surge; motion++)
        {
            double limit = motion == HullShapes.Pitch ? RunawayPitch : Runaway * ship.Length;
            if (!(Math.Abs(integrator.Displacements[motion]) < limit))
            {
                string name = motion switch
                {
                    HullShapes.Heave => "heave",
                    HullShapes.Pitch => "pitch",
                    _ => $"{motion - HullShapes.FirstMode + 2}-node vibration",
                };
                throw new RefusalException(
                    $"The {name} grows without bound at {Numbers.Show(integrator.Time, 4)} s. The waves swamp or overturn the " +
                    "hull, or it is unstable at this speed. Check its depth and weights, or try lower waves or less speed.");
            }
        }
    }
}
