using ShipLoads.Core;

namespace ShipLoads.Simulator.Scenes;

/// <summary>
/// Weights that hang, pull to port or twist: each is held for two seconds and swings a little when hung. The last one stays.
/// </summary>
internal sealed class DeadWeights(ElasticModel model, BendLoading? loading, HammerDirection direction)
{
    private const double HoldSeconds = 2;

    private readonly BendLoading bend = loading is { Loads.Count: > 0 }
        ? loading
        : throw new RefusalException("The simulator needs a bend run's supports, load point and loads.");

    public Func<double, double> Signal(SimulatedSensor sensor)
    {
        double aft = XOf(bend.AftSupport);
        double fore = XOf(bend.ForeSupport);
        double at = XOf(bend.LoadAt);

        // The load and the supports' reactions that lie aft of the sensor, each on its lever; sagging is negative.
        (double X, double Force)[] forces = [(at, 1), (aft, -(fore - at) / (fore - aft)), (fore, -(at - aft) / (fore - aft))];
        double shear = forces.Where(force => force.X < sensor.X).Sum(force => force.Force);
        double moment = forces.Sum(force => force.Force * Math.Max(sensor.X - force.X, 0));
        double perNewton = direction switch
        {
            HammerDirection.Vertical => sensor.Measures(Response.Vsf) ? shear : moment * model.PerVerticalMoment(sensor),
            HammerDirection.Horizontal => sensor.Measures(Response.Hsf) ? -shear : moment * model.PerHorizontalMoment(sensor),
            _ => sensor.Measures(Response.Torsion) && aft < sensor.X && sensor.X < at ? bend.Arm ?? 0 : 0,
        };
        return time => perNewton * LoadAt(time);
    }

    private double XOf(double station) => Station.ToX(station, model.Length);

    private double LoadAt(double time)
    {
        int step = (int)Math.Min(time / HoldSeconds, bend.Loads.Count - 1);
        double since = time - step * HoldSeconds;
        double change = bend.Loads[step] - (step == 0 ? 0 : bend.Loads[step - 1]);
        return bend.Loads[step] - change * Math.Exp(-14 * since) * Math.Cos(20 * since);
    }
}
