using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Tests;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Corpora.Vibration;

/// <summary>Wave loads with slams, whose vibration lies well above the waves. The cut-off comes from the spectrum.</summary>
internal sealed class WhippingCorpus : ICorpus
{
    public string Name => "whipping";

    public string Description => "Regular and irregular wave loads with slams: the split, its ends, the slams and the damping";

    public int Size => 90;

    public void Score(IReadOnlyList<int> seeds)
    {
        List<double> inside = [], whole = [], ends = [], frequencies = [], decrements = [];
        int slams = 0, found = 0, invented = 0;
        foreach (int seed in seeds)
        {
            SlammedLoad load = Make(Draws.Seeded(seed));
            slams += load.Slams.Count;
            if (Records.Try(seed, () => WhippingAnalysis.Analyse(Records.AsFile(load.Total))) is not { } result)
            {
                continue;
            }

            double[] ours = Errors(WhippingSplit.Of(load.Total, result.Cutoff).Wave.Values, load);
            double[] peer = Errors(new Butterworth(4, result.Cutoff, load.Total.SampleRate).ZeroPhase(load.Total.Values), load);
            int second = (int)load.Total.SampleRate;
            inside.Add(RmsRatio(ours[second..^second], peer[second..^second]));
            whole.Add(RmsRatio(ours, peer));
            double largestInside = ours[second..^second].Max();
            ends.AddRange(ours[..second].Max() / largestInside, ours[^second..].Max() / largestInside);
            (int Found, int False) match = load.Match(result.Slams);
            found += match.Found;
            invented += match.False;
            if (match.False > 0 || match.Found < 0.8 * load.Slams.Count)
            {
                Console.WriteLine(
                    $"seed {seed}: {match.Found} of {load.Slams.Count} slams, {match.False} false; "
                    + $"cut-off {result.Cutoff:G3} Hz, "
                    + $"vibration {load.Frequency:G3} Hz, found at {result.LeadChannel.WhippingFrequency:G3} Hz");
            }

            if (result.LeadChannel.UnderWay is { } mode)
            {
                frequencies.Add(mode.Frequency / load.Frequency - 1);
                decrements.Add(mode.LogDecrement / load.Decrement - 1);
            }
        }

        Console.WriteLine(
            $"RMS error of the wave part over a zero-phase Butterworth filter's of order 4: median {inside.Quantile(0.5):F2}, "
            + $"worst {inside.Quantile(1):F2}; with the ends, median {whole.Quantile(0.5):F2}");
        Console.WriteLine(
            $"Largest error in the first or last second over that inside: median {ends.Quantile(0.5):F2}, nine of ten "
            + $"{ends.Quantile(0.9):F2}, worst {ends.Quantile(1):F2}");
        Console.WriteLine($"{found} of {slams} slams found, {invented} false");
        Console.WriteLine($"Frequency under way, in {frequencies.Count} of {seeds.Count}: {frequencies.Spread()}");
        Console.WriteLine($"Decrement under way: {decrements.Spread()}");
    }

    private static SlammedLoad Make(Random random)
    {
        double rate = random.OneOf(100.0, 200, 500, 1000), frequency = random.Uniform(7, 14);
        double decrement = random.Uniform(0.05, 0.2), encounter = random.Uniform(0.6, 1.1), seconds = random.Uniform(30, 60);
        var sea = Records.Sea(random, encounter);
        double phase = random.Uniform(0, Math.Tau), second = random.Uniform(0, 0.3), third = random.Uniform(0, 0.08);
        TimeSeries wave = random.Chance(0.5)
            ? Records.Sample(rate, seconds, t => sea(t).Real)
            : Records.Sample(rate, seconds, t => 1.4 * Regular(Math.Tau * encounter * t + phase));
        double noise = random.Uniform(0.003, 0.02), hum = rate > 150 ? random.Uniform(0, 0.03) : 0;
        TimeSeries total = wave with { Values = [.. wave.Values] };
        total.Change((t, value) => value + noise * random.Gauss() + hum * Math.Sin(Math.Tau * 50 * t));
        var slams = new List<double>();
        for (double time = random.Uniform(1, 4); time < seconds - 1; time += random.Uniform(0.9, 6))
        {
            double size = random.LogUniform(0.15, 1);
            total.AddRinging(time, -size, frequency, decrement);
            total.AddRinging(time, random.Uniform(0, 0.2) * size, 2.6 * frequency, 1.5 * decrement);
            slams.Add(time);
        }

        return new(total, wave, frequency, decrement, slams);

        double Regular(double angle) => Math.Cos(angle) - second * Math.Cos(2 * angle) + third * Math.Sin(3 * angle);
    }

    private static double[] Errors(double[] wave, SlammedLoad load) => [.. wave.Zip(load.Wave.Values, (a, b) => Math.Abs(a - b))];

    private static double RmsRatio(double[] a, double[] b) => Math.Sqrt(a.Sum(x => x * x) / b.Sum(x => x * x));
}
