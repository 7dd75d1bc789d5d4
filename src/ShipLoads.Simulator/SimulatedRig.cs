using ShipLoads.Core;
using ShipLoads.Simulator.Scenes;

namespace ShipLoads.Simulator;

/// <summary>A model in the tank with sensors on it. It is at rest until <see cref="Begin"/>.</summary>
/// <param name="model">Asked for when the model first moves.</param>
public sealed class SimulatedRig(Func<ElasticModel> model, SensorErrors errors)
{
    private readonly Lock gate = new();
    private readonly List<SimulatedSensor> sensors = [];
    private RunConditions conditions = new() { Kind = RunKind.Zero };
    private volatile Playing playing = new(0, 0, []);

    /// <summary>The model in a named loading; without this, every loading is the same model.</summary>
    public Func<string, ElasticModel>? ModelUnder { get; init; }

    /// <summary>The sensor's SI reading at any time in s, with its errors. Each function is for one thread.</summary>
    public Func<double, double> Signal(SimulatedSensor sensor)
    {
        int index;
        lock (gate)
        {
            index = sensors.Count;
            sensors.Add(sensor);
            Begin(conditions, playing.Start);
        }

        Chance chance = new Chance((ulong)errors.Seed).For(sensor.Name);
        double noise = errors.Noise * sensor.Usual.Noise * Unit.Parse(sensor.Usual.Unit, null, sensor.Name).Factor;
        bool gauge = sensor.Senses == Sensing.Strain;
        double gain = gauge && errors.Tracking != 1 ? errors.Tracking * (1 + 0.02 * chance.Even(-1)) : 1;
        double offset = noise * (gauge ? 200 : 5) * chance.Even(-2);
        double drift = noise * (gauge ? 0.01 : 0.001) * chance.Even(-3);
        return time =>
        {
            Playing now = playing;
            double truth = time < now.Start ? 0 : now.Signals[index](time - now.Start);

            // An amplifier warming up: the drift dies away over ten minutes.
            return gain * truth + offset + drift * time / (1 + Math.Abs(time) / 600) + noise * chance.Normal(
                now.NoiseOrigin + (long)(time * 1e7));
        };
    }

    /// <summary>Plays these conditions from that time, s. Without a kind, or without a wave, it plays a usual wave.</summary>
    public void Begin(RunConditions run, double time)
    {
        lock (gate)
        {
            Chance chance = new Chance((ulong)errors.Seed).For(run.Speed).For(run.Heading).For(run.WavePeriod ?? 0)
                .For(run.Notes);
            Func<SimulatedSensor, Func<double, double>> scene = SceneOf(run, chance);
            (conditions, playing) =
                (run, new(time, (long)chance.Seed, [.. sensors.Select(sensor => TruthOf(sensor, run, scene))]));
        }
    }

    private static Func<double, double> TruthOf(
        SimulatedSensor sensor, RunConditions run, Func<SimulatedSensor, Func<double, double>> scene)
    {
        if (run.Reference is { } reference && reference.Channel == sensor.Name)
        {
            // A sensor of anything else reads a thousandth of a volt for each unit.
            double held =
                reference.Value * (Unit.TryParse(reference.Unit, sensor.Dimension, out Unit? unit) ? unit.Factor : 1e-3);
            return _ => held;
        }

        if (sensor.Mix.Count > 0)
        {
            return sensor.Mix.Aggregate((Func<double, double>)(_ => 0), (sum, part) =>
            {
                Func<double, double> signal = TruthOf(part.Sensor, run with { Reference = null }, scene);
                return time => sum(time) + part.Weight * signal(time);
            });
        }

        return sensor.Senses switch
        {
            Sensing.Nothing => _ => 0,
            Sensing.Speed => _ => run.Speed,
            Sensing.Strain or Sensing.Response when run.Kind == RunKind.WaveCalibration => _ => 0,
            _ => scene(sensor),
        };
    }

    private Func<SimulatedSensor, Func<double, double>> SceneOf(RunConditions run, Chance chance)
    {
        ElasticModel Model() => run.Loading is { } loading && ModelUnder is { } under ? under(loading) : model();
        HammerDirection direction = run.Mode ?? HammerDirection.Vertical;
        IEnumerable<SimulatedSensor> sensed =
            sensors.SelectMany(sensor => sensor.Mix.Select(part => part.Sensor).DefaultIfEmpty(sensor));
        return run.Kind switch
        {
            RunKind.Zero or RunKind.Calm => _ => _ => 0,
            RunKind.Bend => new DeadWeights(Model(), run.Bend, direction).Signal,
            RunKind.Hammer => new HammerBlows(Model(), run.Dry, direction, chance).Signal,
            RunKind.Decay => new FreeDecay(Model()).Signal,
            _ => new Seaway(Model(), run, sensed, chance) { Reflection = errors.Reflection }.Signal,
        };
    }

    private sealed record Playing(double Start, long NoiseOrigin, Func<double, double>[] Signals);
}
