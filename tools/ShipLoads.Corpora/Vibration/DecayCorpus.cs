using ShipLoads.Core;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Corpora.Vibration;

/// <summary>A model heeled, held and let go. Every sixth has quadratic damping as well as linear.</summary>
internal sealed class DecayCorpus : ICorpus
{
    public string Name => "decay";

    public string Description => "Roll decays with noise, drift, gaps and clipping; every sixth has quadratic damping";

    public int Size => 120;

    public void Score(IReadOnlyList<int> seeds)
    {
        List<double> frequencies = [], ratios = [], quadratics = [];
        foreach (int seed in seeds)
        {
            Random random = Draws.Seeded(seed);
            bool linear = seed % 6 != 0;
            double frequency = random.LogUniform(0.3, 1.5), ratio = random.LogUniform(0.004, linear ? 0.25 : 0.03);
            double quadratic = linear ? 0 : random.Uniform(0.1, 0.6);
            TimeSeries record = Make(random, frequency, ratio, quadratic);
            if (Records.Try(seed, () => DecayTest.Analyse(Records.AsFile(record))) is not { } result)
            {
                continue;
            }

            if (linear)
            {
                frequencies.Add(result.Frequency / (frequency * Math.Sqrt(1 - ratio * ratio)) - 1);
                ratios.Add(result.DampingRatio / ratio - 1);
            }
            else
            {
                quadratics.Add((result.QuadraticDamping ?? 0) / quadratic - 1);
            }
        }

        Console.WriteLine($"{seeds.Count - ratios.Count - quadratics.Count} of {seeds.Count} refused");
        Console.WriteLine($"{ratios.Count} linear, frequency: {frequencies.Spread()}");
        Console.WriteLine($"{ratios.Count} linear, damping ratio: {ratios.Spread()}");
        Console.WriteLine($"{quadratics.Count} quadratic, q: {quadratics.Spread()}");
    }

    /// <summary>
    /// By the leapfrog method in steps far shorter than a sample's, which shares nothing with the fit's solver.
    /// </summary>
    private static TimeSeries Make(Random random, double frequency, double ratio, double quadratic)
    {
        const int Steps = 100;
        double rate = random.OneOf(50.0, 100, 200), omega = Math.Tau * frequency, step = 1 / (rate * Steps);
        double heel = random.Uniform(0.1, 0.25), release = random.Uniform(1, 3) / frequency;
        double seconds = release + Math.Clamp(0.5 / ratio, 6, 30) / frequency;
        double noise = random.Uniform(0.002, 0.03) * heel, drift = random.Uniform(-0.05, 0.05) * heel / seconds;
        double angle = heel, speed = 0;
        TimeSeries record = Records.Sample(rate, seconds, time =>
        {
            for (int i = 0; time > release && i < Steps; i++)
            {
                angle += speed * step / 2;
                speed -= step * ((2 * ratio * omega + quadratic * Math.Abs(speed)) * speed + omega * omega * angle);
                angle += speed * step / 2;
            }

            return angle + drift * time + noise * random.Gauss();
        }, "roll");
        double gap = random.Chance(0.15) ? release + random.Uniform(2, 4) / frequency : double.NaN;
        double rail = random.Chance(0.15) ? 0.8 * heel : double.PositiveInfinity;
        record.Change((time, value) => time > gap && time < gap + 0.4 / frequency ? double.NaN : Math.Clamp(value, -rail, rail));
        return record with { Unit = "rad" };
    }
}
