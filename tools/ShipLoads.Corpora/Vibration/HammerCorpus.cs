using ShipLoads.Core;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Corpora.Vibration;

/// <summary>Hammer tests in closed form, analysed with no options.</summary>
internal class HammerCorpus : ICorpus
{
    private const double FrequencyBound = 0.001;
    private const double DecrementBound = 0.02;

    public virtual string Name => "hammer";

    public virtual string Description => "Hammer tests with higher modes, heave, drift, hum, double hits, clipping and gaps";

    public virtual int Size => 300;

    public void Score(IReadOnlyList<int> seeds)
    {
        List<Outcome> outcomes = [.. seeds.Select(Analyse).OfType<Outcome>()];
        Console.WriteLine(
            $"{outcomes.Count(outcome => outcome.Within)} of {seeds.Count} within 0.1 % in frequency and 2 % in decrement; "
            + $"{seeds.Count - outcomes.Count} refused");
        Console.WriteLine($"Frequency: {outcomes.Select(outcome => outcome.Frequency).Spread()}");
        Console.WriteLine($"Decrement: {outcomes.Select(outcome => outcome.Decrement).Spread()}");
        Console.WriteLine(
            $"The fit's 95 % intervals hold {outcomes.Count(outcome => outcome.HoldsFrequency)} frequencies and "
            + $"{outcomes.Count(outcome => outcome.HoldsDecrement)} decrements");
    }

    /// <summary>Adds one fault to a record whose first hit has unit amplitude, and names it.</summary>
    protected virtual string Spoil(TimeSeries record, Random random, double[] hits, double frequency)
    {
        switch (random.Next(6))
        {
            case 0:
                double rail = random.Uniform(0.6, 0.9) * record.Values.Max();
                record.Change((_, value) => Math.Clamp(value, -rail, rail));
                return "clipped";
            case 1:
                double from = random.OneOf(hits) + random.Uniform(8, 15) / frequency;
                double to = from + random.Uniform(0.3, 4) / frequency;
                record.Change((time, value) => time > from && time < to ? double.NaN : value);
                return "gap";
            default:
                return "plain";
        }
    }

    private Outcome? Analyse(int seed)
    {
        Random random = Draws.Seeded(seed);
        double frequency = random.Uniform(5, 16), decrement = random.LogUniform(0.025, 0.2);
        double rate = random.OneOf(100.0, 200, 200, 500, 500, 1000, 1000, 2000, 10_000);
        double noise = random.Uniform(0.01, 0.04);

        // The hits come when the last has fallen to a twentieth, or to a half if they overlap.
        double apart = Math.Max((random.Chance(0.2) ? 0.7 : 3) / decrement, 12) / frequency;
        int count = Math.Min(random.OneOf(1, 2, 3, 3, 4, 5, 8, 15), rate > 2000 ? 3 : 15);
        double[] hits = [.. Enumerable.Range(0, count).Select(i => 1 + apart * (i + random.Uniform(0, 0.15)))];
        double seconds = hits[^1] + Math.Max(3 / decrement, 20) / frequency;
        double hum = random.Uniform(0, 0.1), mains = random.OneOf(50, 60) * random.Uniform(0.999, 1.001);
        double drift = random.Uniform(-0.3, 0.3) / seconds;
        TimeSeries record =
            Records.Sample(rate, seconds, t => hum * Math.Sin(Math.Tau * mains * t + seed) + drift * t + noise * random.Gauss());
        bool doubled = Strike(record, random, hits, frequency, decrement);
        string fault = Spoil(record, random, hits, frequency);
        if (Records.Try(seed, () => HammerTest.Analyse(Records.AsFile(record))) is not { } result)
        {
            return null;
        }

        var fit = result.Fit.TwoNode.Estimate;
        var outcome = new Outcome(
            fit.Frequency / frequency - 1,
            fit.LogDecrement / decrement - 1,
            Math.Abs(fit.Frequency - frequency) < 2 * fit.FrequencyUncertainty,
            Math.Abs(fit.LogDecrement - decrement) < 2 * fit.LogDecrementUncertainty);
        if (!outcome.Within)
        {
            Console.WriteLine(
                $"seed {seed}: frequency {outcome.Frequency:P3}, decrement {outcome.Decrement:P1}; {rate} Hz, noise {noise:P0}, "
                + $"{count} hits{(doubled ? ", one double" : "")}, {fault}, {result.Warnings.Count} warnings");
        }

        return outcome;
    }

    /// <summary>Adds the 2-node mode, two higher ones and heave for each hit. True if one hit was double.</summary>
    private static bool Strike(TimeSeries record, Random random, double[] hits, double frequency, double decrement)
    {
        (double Size, double Frequency, double Decrement)[] modes =
        [
            (1, frequency, decrement),
            (random.Uniform(0, 0.6), random.Uniform(2.2, 2.8) * frequency, random.Uniform(1, 2) * decrement),
            (random.Uniform(0, 0.2), random.Uniform(4.2, 5.4) * frequency, random.Uniform(1, 3) * decrement),
            (random.Uniform(0, 0.6), random.Uniform(0.7, 1.4), random.Uniform(0.6, 1.6)),
        ];
        List<(double Time, double Size)> blows = [.. hits.Select((time, i) => (time, i == 0 ? 1 : random.Uniform(0.6, 1.2)))];
        bool doubled = random.Chance(0.15);
        if (doubled)
        {
            blows.Add((random.OneOf(hits) + random.Uniform(0.6, 3) / frequency, random.Uniform(0.2, 0.5)));
        }

        // A logger's anti-alias filter keeps out the modes that it cannot sample.
        foreach (var mode in modes.Where(mode => mode.Frequency < 0.45 * record.SampleRate))
        {
            blows.ForEach(blow => record.AddRinging(blow.Time, blow.Size * mode.Size, mode.Frequency, mode.Decrement));
        }

        return doubled;
    }

    /// <summary>Relative errors, and whether the intervals hold the truth.</summary>
    private sealed record Outcome(double Frequency, double Decrement, bool HoldsFrequency, bool HoldsDecrement)
    {
        public bool Within => Math.Abs(Frequency) <= FrequencyBound && Math.Abs(Decrement) <= DecrementBound;
    }
}
