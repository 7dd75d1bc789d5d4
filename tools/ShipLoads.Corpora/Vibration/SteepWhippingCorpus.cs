using ShipLoads.Core;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Corpora.Vibration;

/// <summary>
/// Whole runs in steep regular waves: calm water, a ramp, a comb of harmonics, and a slam in every wave. The hull is an
/// oscillator driven by pulses of force, and its frequency changes with its immersion. Every fourth run is too mild to slam.
/// </summary>
internal sealed class SteepWhippingCorpus : ICorpus
{
    public string Name => "whipping-steep";

    public string Description => "Steep regular waves with a slam in each, and a frequency that changes with the immersion";

    public int Size => 120;

    public void Score(IReadOnlyList<int> seeds)
    {
        int slams = 0, found = 0, invented = 0, slammed = 0, rightFrequency = 0, mildWithSlams = 0;
        foreach (int seed in seeds)
        {
            bool mild = seed % 4 == 0;
            SlammedLoad load = Make(Draws.Seeded(seed), mild);
            WhippingResult? result = Records.Try(seed, () => WhippingAnalysis.Analyse(Records.AsFile(load.Total)));
            if (mild)
            {
                mildWithSlams += result?.Slams.Count > 0 ? 1 : 0;
                continue;
            }

            (int Found, int False) match = load.Match(result?.Slams ?? []);
            bool right = Math.Abs(result?.LeadChannel.WhippingFrequency / load.Frequency - 1 ?? 1) < 0.15;
            slammed++;
            slams += load.Slams.Count;
            found += match.Found;
            invented += match.False;
            rightFrequency += right ? 1 : 0;
            if (!right || match.False > 2 || match.Found < 0.8 * load.Slams.Count)
            {
                Console.WriteLine(
                    $"seed {seed}: {match.Found} of {load.Slams.Count} slams, {match.False} false; "
                    + $"cut-off {result?.Cutoff:G3} Hz, "
                    + $"vibration {load.Frequency:G3} Hz, found at {result?.LeadChannel.WhippingFrequency:G3} Hz");
            }
        }

        Console.WriteLine($"The vibration is found within 15 % in {rightFrequency} of {slammed} runs with slams");
        Console.WriteLine($"{found} of {slams} slams found, {invented} false");
        Console.WriteLine($"{mildWithSlams} of {seeds.Count - slammed} mild runs are given a slam");
    }

    private static SlammedLoad Make(Random random, bool mild)
    {
        double rate =
            random.OneOf(100.0, 150, 200, 500), frequency = random.Uniform(7, 14), decrement = random.Uniform(0.1, 0.35);
        double encounter = frequency / random.Uniform(10, 25), calm = random.Uniform(3, 15), ramp = 5 / encounter;
        double end = calm + random.Uniform(25, 45) / encounter, seconds = end + random.Uniform(0, 10);
        double level = random.Uniform(-1, 1), fading = random.Uniform(0.4, 0.7), second = random.Uniform(0.03, 0.2);
        double[] harmonics =
            [1, .. Enumerable.Range(0, 7).Select(n => second * Math.Pow(fading, n) * random.LogUniform(0.3, 1.5))];
        double[] phases = [.. harmonics.Select(_ => random.Uniform(0, Math.Tau))];
        TimeSeries wave = Records.Sample(rate, seconds, t => level + harmonics
            .Select((size, n) => size * Math.Pow(Height(t), n + 1) * Math.Cos((n + 1) * Math.Tau * encounter * t + phases[n]))
                .Sum());

        double usual = mild ? random.Uniform(0.003, 0.012) : random.LogUniform(0.12, 0.6);
        List<double> slams = [.. Enumerable.Range(0, (int)(seconds * encounter))
            .Select(n => (n + random.Uniform(0, 0.02)) / encounter).Where(time => Height(time) > 0.9)];
        double[] sizes = [.. slams.Select(_ => usual * random.Uniform(0.75, 1.25))];
        double pulse =
            random.Uniform(0.2, 0.8) / frequency, swing = random.Uniform(0, 0.15), noise = random.Uniform(0.001, 0.004);
        const int Steps = 20;
        double moment = 0, speed = 0, step = 1 / (rate * Steps);
        TimeSeries total = wave with { Values = [.. wave.Values] };
        total.Change((time, value) =>
        {
            int last = slams.FindLastIndex(slam => slam <= time + 1 / rate);
            double omega = Math.Tau * frequency * (1 + swing * Height(time) * Math.Sin(Math.Tau * encounter * time + phases[0]));
            for (int i = 0; i < Steps; i++)
            {
                double along = last < 0 ? -1 : (time + i * step - slams[last]) / pulse;
                double force = along is > 0 and < 1 ? -sizes[last] * omega * Math.PI / (2 * pulse) * double.SinPi(along) : 0;
                speed += step * (force - decrement / Math.PI * omega * speed - omega * omega * moment);
                moment += step * speed;
            }

            return value + moment + noise * random.Gauss();
        });
        return new(total, wave, frequency, decrement, slams);

        double Height(double time) => Math.Clamp(Math.Min(time - calm, end - time) / ramp, 0, 1);
    }
}
