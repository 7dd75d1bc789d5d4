using ShipLoads.Core;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Corpora.Vibration;

/// <summary>A soft hull in an irregular sea: the second-order wave load reaches up to the vibration.</summary>
internal sealed class OverlapCorpus : ICorpus
{
    private const double Gross = 0.05;

    public string Name => "whipping-soft";

    public string Description => "A soft hull whose wave load overlaps its vibration: the whipping shares by each separation";

    public int Size => 100;

    public void Score(IReadOnlyList<int> seeds)
    {
        List<double> byFft = [], byRinging = [];
        int slams = 0, found = 0, invented = 0, truer = 0, silent = 0;
        foreach (int seed in seeds)
        {
            SlammedLoad load = Make(Draws.Seeded(seed));
            var request = new WhippingRequest { Hammered = new("1", load.Frequency) };
            WhippingResult result = WhippingAnalysis.Analyse(Records.AsFile(load.Total), request);
            WhippingChannel lead = result.LeadChannel;
            double mean = load.Wave.Values.Average();
            double hogging = 1 - (load.Wave.Values.Max() - mean) / (load.Total.Values.Max() - mean);
            double sagging = 1 - (load.Wave.Values.Min() - mean) / (load.Total.Values.Min() - mean);
            byFft.Add(Math.Max(Math.Abs(lead.Hogging.WhippingShare - hogging), Math.Abs(lead.Sagging.WhippingShare - sagging)));
            silent += byFft[^1] > Gross && !result.BandsOverlap ? 1 : 0;
            if (result.SharesByRinging is { } fitted)
            {
                byRinging.Add(Math.Max(Math.Abs(fitted.HoggingShare - hogging), Math.Abs(fitted.SaggingShare - sagging)));
                truer += byRinging[^1] < byFft[^1] ? 1 : 0;
            }

            (int Found, int False) match = load.Match(result.Slams);
            slams += load.Slams.Count;
            found += match.Found;
            invented += match.False;
        }

        Console.WriteLine($"{found} of {slams} slams found, {invented} false");
        Console.WriteLine($"The worse share's error by FFT: {byFft.Spread()}");
        Console.WriteLine(
            $"{byFft.Count(error => error > Gross)} are off by over 5 % of the load, {silent} of them with no warning");
        Console.WriteLine($"By the fitted ringing, offered in {byRinging.Count} and truer in {truer}: {byRinging.Spread()}");
    }

    private static SlammedLoad Make(Random random)
    {
        double rate = random.OneOf(100.0, 200), frequency = random.Uniform(3, 6), decrement = random.Uniform(0.05, 0.15);
        double peak = frequency / random.Uniform(4, 7), asymmetry = random.Uniform(0.05, 0.15), seconds = 45 / peak;
        var sea = Records.Sea(random, peak, highest: 2);
        TimeSeries wave = Records.Sample(rate, seconds, t => sea(t) is var z ? z.Real - asymmetry * (z * z).Real : 0);
        TimeSeries total = wave with { Values = [.. wave.Values] };
        double noise = random.Uniform(0.001, 0.01), least = random.Uniform(1.7, 2.2), size = random.Uniform(0.3, 0.7);
        total.Change((_, value) => value + noise * random.Gauss());

        // The bow comes down once in a wave, and slams if the wave is high.
        var slams = new List<double>();
        for (double time = 1, step = 0.013 / peak; time < seconds - 1; time += step)
        {
            var now = sea(time);
            if (now.Magnitude > least && now.Imaginary > 0 && now.Real < 0 && sea(time - step).Real >= 0)
            {
                total.AddRinging(time, -size * Math.Pow(now.Magnitude / least, 2), frequency, decrement);
                slams.Add(time);
            }
        }

        return new(total, wave, frequency, decrement, slams);
    }
}
