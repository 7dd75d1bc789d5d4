using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Sections;
using ShipLoads.Seakeeping.Strips;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>The equations of strip theory, as <see cref="StripTheory"/> solves them.</summary>
internal sealed class StripPart : ILinearPart
{
    /// <summary>ω √(L/g) at which stiffness and damping have vanished beside inertia.</summary>
    private const double Infinite = 1e8;

    /// <summary>Of the length: the strips resolve waves down to this.</summary>
    private const double ShortestWave = 0.05;

    private readonly StripModel model;

    public StripPart(Ship ship, StripOptions options, IReadOnlyList<double> cuts)
    {
        var flow = new HullFlow(ship.Hull);
        GirderModes? modes = options.Springing ? new(ship, flow, GirderModes.UsualCount) : null;
        Probe[] probes = [.. cuts.Select(x => new Probe(Response.Vbm, x))];
        model = new(ship, options, flow, modes, probes, ShortestWave * ship.Length, () => new(ship, flow));
        Modes = modes?.Wet ?? [];
    }

    public IReadOnlyList<BeamMode> Modes { get; }

    private int Motions => model.Shapes.Length + 1;

    private int Rows => Motions + 2 * model.CutOf.Length;

    public double[,] Inertia(CancellationToken cancellationToken)
    {
        double omega = Infinite * Math.Sqrt(Physics.Gravity / model.Ship.Length);
        Complex[,] reactions = Reactions(0, [omega], cancellationToken)[0];
        double[,] inertia = new double[Rows, Motions];
        for (int row = 0; row < Rows; row++)
        {
            for (int motion = 0; motion < Motions; motion++)
            {
                inertia[row, motion] = reactions[row, motion].Real / (omega * omega);
            }
        }

        return inertia;
    }

    public Complex[][,] Reactions(double speed, IReadOnlyList<double> frequencies, CancellationToken cancellationToken)
    {
        model.Flow.Prepare([.. Enumerable.Repeat(true, FrequencyGrid.Count)], cancellationToken);
        var flow = new StripFlow(model);
        var plane = new VerticalPlane(model, flow);
        return [.. frequencies.Select(omega =>
        {
            // The reactions do not depend on the wave, so any will do.
            var encounter = new Encounter(speed, -1, 0, Math.Sqrt(Physics.Gravity / model.Ship.Length), omega, 0);
            flow.Set(encounter);
            plane.Assemble(encounter);
            var reactions = new Complex[Rows, Motions];
            for (int row = 0; row < Rows; row++)
            {
                for (int motion = 0; motion < Motions; motion++)
                {
                    reactions[row, motion] = Read(plane, row, motion);
                }
            }

            return reactions;
        })];
    }

    public Complex[][] WaveForces(
        double speed, double heading, IReadOnlyList<double> frequencies, CancellationToken cancellationToken)
    {
        var flow = new StripFlow(model);
        var plane = new VerticalPlane(model, flow);
        return [.. frequencies.Select(frequency =>
        {
            cancellationToken.ThrowIfCancellationRequested();
            var encounter = Encounter.Of(model.Ship, speed, heading, frequency);
            if (encounter.Bridged)
            {
                encounter = encounter with { Omega = double.CopySign(encounter.Bridge, encounter.Omega) };
            }

            flow.Set(encounter);
            plane.Assemble(encounter);
            return Enumerable.Range(0, Rows).Select(row => Read(plane, row, Motions)).ToArray();
        })];
    }

    private Complex Read(VerticalPlane plane, int row, int cause)
    {
        if (row < Motions)
        {
            return plane.Equation(row, cause);
        }

        (int cut, int load) = Math.DivRem(row - Motions, 2);
        return plane.UnitLoad(model.CutOf[cut], load == 0 ? VerticalPlane.ShearLoad : VerticalPlane.MomentLoad, cause);
    }
}
