using ShipLoads.Core;

namespace ShipLoads.Simulator.Scenes;

/// <summary>
/// The bow's flare meeting the water: a blow whenever the water rises past the still line faster than Ochi's threshold.
/// </summary>
/// <param name="relativeMotion">The water's rise at the bow, m, against time.</param>
internal sealed class Slams(ElasticModel model, Func<double, double> relativeMotion)
{
    private readonly double step = 0.005 * Math.Sqrt(model.Length);
    private readonly double threshold = 0.093 * Math.Sqrt(Physics.Gravity * model.Length);

    // The added mass that the flare takes up: a tenth of the length, a quarter of the breadth wide.
    private readonly double addedMass = model.WaterDensity * Math.PI / 2 * Math.Pow(model.Breadth / 8, 2) * model.Length / 10;
    private readonly List<Blow> found = [];
    private readonly Lock gate = new();
    private long steps;
    private double level;

    /// <summary>
    /// The pressure on a panel in the flare, Pa: the head of the water over it, and at each slam a triangular pulse.
    /// </summary>
    /// <param name="water">The water's rise at the bow, for this thread.</param>
    /// <param name="height">Of the panel above the still line, m.</param>
    public Func<double, double> Pressure(Func<double, double> water, double height)
    {
        // Wagner's peak coefficient (pi / 2 tan beta)^2 for a flare of 30 degrees.
        const double Coefficient = 7.4;
        double rise = 5e-4 * Math.Sqrt(model.Length);
        double duration = 6 * rise;
        (int number, double last) = (0, 0);
        return time =>
        {
            number = time < last ? 0 : number;
            last = time;
            while (At(number, time)?.Time + duration < time)
            {
                number++;
            }

            double head = model.WaterDensity * Physics.Gravity * Math.Max(water(time) - height, 0);
            if (At(number, time) is not { } slam || time < slam.Time)
            {
                return head;
            }

            double since = time - slam.Time;
            double speed = threshold + slam.Impulse / addedMass;
            double shape = Math.Min(since / rise, (duration - since) / (duration - rise));
            return head + Coefficient * model.WaterDensity * speed * speed / 2 * shape;
        };
    }

    /// <summary>The slam of that number, if it has come by about that time.</summary>
    public Blow? At(int number, double time)
    {
        lock (gate)
        {
            while (steps * step <= time)
            {
                double next = relativeMotion(++steps * step);
                double speed = (next - level) / step;
                if (level < 0 && next >= 0 && speed > threshold)
                {
                    found.Add(new(steps * step - next / speed, addedMass * (speed - threshold)));
                }

                level = next;
            }

            return number < found.Count ? found[number] : null;
        }
    }
}
