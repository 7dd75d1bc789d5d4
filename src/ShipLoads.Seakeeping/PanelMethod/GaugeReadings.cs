using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Strips;

namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>What gauges read in one case, for a unit of each motion and for a wave of unit amplitude on the fixed hull.</summary>
internal sealed class GaugeReadings
{
    private readonly PanelBody body;
    private readonly Gauge[] gauges;
    private readonly IncidentWave wave;
    private readonly double[] combined;
    private Encounter encounter;
    private double[][] flows = [];

    private GaugeReadings(PanelBody body, Gauge[] gauges)
    {
        this.body = body;
        this.gauges = gauges;
        wave = new(body.Flow.Mesh, body.Ship.Length / 2);
        combined = new double[2 * body.Flow.Mesh.Panels.Length];
    }

    /// <summary>Calls back with the index and the readings of each case, on all cores and in no order.</summary>
    public static void Take(
        PanelBody body, Gauge[] gauges, Encounter[] cases, Action<int, GaugeReadings> use, CancellationToken cancellationToken)
    {
        double[] omegas = new double[cases.Length];
        bool moving = false;
        for (int i = 0; i < cases.Length; i++)
        {
            omegas[i] = cases[i].Omega;
            moving |= cases[i].Speed > 0;
        }

        Weighting[] weightings = Array.ConvertAll(gauges, gauge => gauge.Rate);
        body.Flow.Solve(
            omegas,
            moving ? [.. weightings, .. Array.ConvertAll(gauges, gauge => gauge.Convection)] : weightings,
            () =>
            {
                var readings = new GaugeReadings(body, gauges);
                return (index, flows) =>
                {
                    (readings.encounter, readings.flows) = (cases[index], flows);
                    readings.wave.Set(cases[index]);
                    use(index, readings);
                };
            },
            cancellationToken);
    }

    /// <summary>The moving water's share alone: radiation for each motion, then the wave's whole force.</summary>
    public Complex[] Hydrodynamic(int index)
    {
        Gauge gauge = gauges[index];
        Motion[] motions = (gauge.Odd ? body.Odd : body.Even).Motions;
        double omega = encounter.Omega;
        double speed = encounter.Speed;
        double density = body.Ship.WaterDensity;
        int count = combined.Length / 2;
        Array.Clear(combined);
        Sums.AddScaled(-density * omega, flows[index].AsSpan(count), combined.AsSpan(0, count));
        Sums.AddScaled(density * omega, flows[index], combined.AsSpan(count));
        if (speed > 0)
        {
            Sums.AddScaled(density * speed, flows[gauges.Length + index], combined);
        }

        var values = new Complex[motions.Length + 1];
        for (int m = 0; m < motions.Length; m++)
        {
            values[m] = new Complex(0, omega) * Sums.ComplexDot(combined, motions[m].Flux)
                - (speed > 0 ? speed * Sums.ComplexDot(combined, motions[m].SlopeFlux) : 0);
        }

        double[] flux = wave.Flux(gauge.Odd);
        values[^1] = Incident(index) + Sums.ComplexDot(combined, flux.AsSpan(0, count))
            + Complex.ImaginaryOne * Sums.ComplexDot(combined, flux.AsSpan(count));
        return values;
    }

    /// <summary>The Froude-Krylov force.</summary>
    public Complex Incident(int index) =>
        -body.Ship.WaterDensity * Physics.Gravity * Sums.ComplexDot(wave.Head(gauges[index].Odd), gauges[index].Pressure);

    /// <summary><see cref="Hydrodynamic"/> with the ship's inertia, weight and buoyancy.</summary>
    public Complex[] Total(int index)
    {
        Gauge gauge = gauges[index];
        Complex[] values = Hydrodynamic(index);
        for (int m = 0; m < gauge.Steady.Length; m++)
        {
            values[m] += encounter.Omega * encounter.Omega * gauge.Inertia[m]
                + encounter.HorizontalOmegaSquared * gauge.HorizontalInertia[m] + gauge.Steady[m];
        }

        return values;
    }

    public Complex[][] Totals(int first, int count)
    {
        var rows = new Complex[count][];
        for (int i = 0; i < count; i++)
        {
            rows[i] = Total(first + i);
        }

        return rows;
    }
}
