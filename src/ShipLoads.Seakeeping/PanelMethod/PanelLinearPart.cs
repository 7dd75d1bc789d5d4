using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Strips;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>The panel method's equations of the vertical plane, unsolved.</summary>
/// <param name="cuts">x of each.</param>
internal sealed class PanelLinearPart(PanelBody body, IReadOnlyList<double> cuts) : ILinearPart
{
    /// <summary>ω √(L/g) at which the stiffest girder's stiffness is nothing beside its inertia.</summary>
    private const double Infinite = 1e7;

    private readonly Gauge[] gauges =
    [
        .. body.Even.Equations,
        .. cuts.SelectMany(x => body.GaugesOf(new(Response.Vsf, x)).Concat(body.GaugesOf(new(Response.Vbm, x)))),
    ];

    public IReadOnlyList<BeamMode> Modes => body.Modes?.Wet ?? [];

    public double[,] Inertia(CancellationToken cancellationToken)
    {
        double omega = Infinite * Math.Sqrt(Physics.Gravity / body.Ship.Length);
        Complex[][] rows = Read([Encounter.Calm(0, omega)], cancellationToken)[0];
        return ByMotion(rows, value => value.Real / (omega * omega));
    }

    public Complex[][,] Reactions(double speed, IReadOnlyList<double> frequencies, CancellationToken cancellationToken) =>
        Array.ConvertAll(
            Read([.. frequencies.Select(omega => Encounter.Calm(speed, omega))], cancellationToken),
            rows => ByMotion(rows, value => value));

    public Complex[][] WaveForces(
        double speed, double heading, IReadOnlyList<double> frequencies, CancellationToken cancellationToken) =>
        Array.ConvertAll(
            Read([.. frequencies.Select(omega => Encounter.Of(body.Ship, speed, heading, omega))], cancellationToken),
            rows => Array.ConvertAll(rows, row => row[^1]));

    private static T[,] ByMotion<T>(Complex[][] rows, Func<Complex, T> convert)
    {
        var matrix = new T[rows.Length, rows[0].Length - 1];
        for (int row = 0; row < rows.Length; row++)
        {
            for (int motion = 0; motion < rows[row].Length - 1; motion++)
            {
                matrix[row, motion] = convert(rows[row][motion]);
            }
        }

        return matrix;
    }

    private Complex[][][] Read(Encounter[] cases, CancellationToken cancellationToken)
    {
        var all = new Complex[cases.Length][][];
        GaugeReadings.Take(
            body,
            gauges,
            cases,
            (index, readings) => body.AddGirder(cases[index].Omega, all[index] = readings.Totals(0, gauges.Length)),
            cancellationToken);
        return all;
    }
}
