using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Strips;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>Balances the equations of motion of a case, and reads a job's probes.</summary>
internal sealed class PanelJob
{
    private readonly PanelBody body;
    private readonly Probe[] probes;
    private readonly RollDamping? roll;
    private readonly double waveAmplitude;

    /// <summary>For each probe, where its gauges begin; one more for the end.</summary>
    private readonly int[] firstGauges;
    private readonly Point3[] places;

    /// <param name="roll">Null when no probe feels sway, roll or yaw.</param>
    public PanelJob(PanelBody body, Probe[] probes, RollDamping? roll, double waveAmplitude)
    {
        this.body = body;
        this.probes = probes;
        this.roll = roll;
        this.waveAmplitude = waveAmplitude;
        List<Gauge> gauges = [.. body.Even.Equations, .. roll is null ? [] : body.Odd.Equations];
        firstGauges = new int[probes.Length + 1];
        places = new Point3[probes.Length];
        for (int i = 0; i < probes.Length; i++)
        {
            Probe probe = probes[i];
            Gauge[] own = body.GaugesOf(probe);
            firstGauges[i] = gauges.Count;
            gauges.AddRange(own);
            places[i] = probe.Response == Response.Pressure && own.Length > 0
                ? new PressurePoint(body.Flow.Mesh, probe).At
                : new(probe.X, probe.Y, probe.Z - body.Ship.Draught);
        }

        firstGauges[^1] = gauges.Count;
        Gauges = [.. gauges];
    }

    public Gauge[] Gauges { get; }

    public Complex[] Solve(in Encounter encounter, GaugeReadings readings)
    {
        Complex[] even = SolveVertical(encounter, readings);
        (Complex[] odd, Complex viscous) = SolveLateral(encounter, readings);
        var values = new Complex[probes.Length];
        for (int i = 0; i < values.Length; i++)
        {
            for (int gauge = firstGauges[i]; gauge < firstGauges[i + 1]; gauge++)
            {
                Complex[] row = readings.Total(gauge);
                Complex[] motions = Gauges[gauge].Odd ? odd : even;
                values[i] += row[^1];
                for (int m = 0; m < motions.Length; m++)
                {
                    values[i] += row[m] * motions[m];
                }
            }

            Hull hull = body.Ship.Hull;
            values[i] += probes[i].Response switch
            {
                <= Response.Yaw => (probes[i].Response.IsLateral() ? odd : even)[body.IndexOf(probes[i].Response)],
                Response.Torsion => viscous * RollDamping.ShareForwardOf(hull, probes[i].X),
                Response.Pressure when firstGauges[i + 1] > firstGauges[i] =>
                    body.Ship.WaterDensity * Physics.Gravity * Math.Exp(encounter.WaveNumber * places[i].Z)
                        * Elevation(encounter, i),
                >= Response.AccelerationX and <= Response.RelativeMotion =>
                    AtPoint(encounter, i, body.Even, even) + (roll is null ? 0 : AtPoint(encounter, i, body.Odd, odd))
                    + (probes[i].Response == Response.RelativeMotion ? Elevation(encounter, i) : 0),
                _ => 0,
            };
        }

        return values;
    }

    private static Complex[] Eliminate(Complex[][] rows, int causes)
    {
        var equations = new Complex[rows.Length * causes];
        for (int row = 0; row < rows.Length; row++)
        {
            rows[row].CopyTo(equations, row * causes);
        }

        Elimination.Balance(equations, rows.Length, causes);
        return equations;
    }

    private Complex Elevation(in Encounter encounter, int probe) =>
        encounter.Elevation(places[probe].X - body.Ship.Length / 2, places[probe].Y);

    private Complex[] SolveVertical(in Encounter encounter, GaugeReadings readings)
    {
        int count = body.Even.Motions.Length;
        Complex[][] rows = readings.Totals(0, count);
        body.AddGirder(encounter.Omega, rows);
        Complex[] solved = Eliminate(rows, count + 1);
        var motions = new Complex[count];
        for (int m = 0; m < count; m++)
        {
            motions[m] = solved[m * (count + 1) + count];
        }

        return motions;
    }

    /// <summary>With the viscous roll moment on the whole ship.</summary>
    private (Complex[] Motions, Complex Viscous) SolveLateral(in Encounter encounter, GaugeReadings readings)
    {
        const int Count = 3, Wave = 3, Viscous = 4, Causes = 5;
        var motions = new Complex[Count];
        if (roll is null)
        {
            return (motions, 0);
        }

        Complex[][] rows = readings.Totals(body.Even.Motions.Length, Count);
        rows[PanelBody.Roll] = [.. rows[PanelBody.Roll], 1];
        Complex[] solved = Eliminate(rows, Causes);
        Complex viscous = roll.Moment(
            encounter.Omega, waveAmplitude, solved[PanelBody.Roll * Causes + Wave], solved[PanelBody.Roll * Causes + Viscous]);
        for (int m = 0; m < Count; m++)
        {
            motions[m] = solved[m * Causes + Wave] + viscous * solved[m * Causes + Viscous];
        }

        return (motions, viscous);
    }

    /// <summary>The motions' share of an acceleration or of the relative motion.</summary>
    private Complex AtPoint(in Encounter encounter, int probe, MotionSet set, Complex[] amplitudes)
    {
        Point3 place = places[probe];
        double squared = encounter.Omega * encounter.Omega;
        Complex sum = default;
        for (int m = 0; m < amplitudes.Length; m++)
        {
            BodyShape shape = set.Motions[m].Shape;
            Point3 moved = shape.At(place);
            double tilt = shape.TiltAt(place.X);
            sum += amplitudes[m] * probes[probe].Response switch
            {
                Response.AccelerationX =>
                    -squared * (shape.Mode is null ? moved.X : (place.Z - body.Centre.Z) * tilt) - Physics.Gravity * tilt,
                Response.AccelerationY => -squared * moved.Y + Physics.Gravity * shape.Turn.X,
                Response.AccelerationZ => -squared * moved.Z,
                _ => -moved.Z,
            };
        }

        return sum;
    }
}
