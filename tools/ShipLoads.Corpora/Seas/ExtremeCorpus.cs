using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Corpora.Seas;

/// <summary>
/// Campaigns of a few passes, pooled as the product does it. The truth is counted, with no law fitted: the level that the
/// same process exceeds once in three hours, over 600 hours.
/// </summary>
internal sealed class ExtremeCorpus : ICorpus
{
    private const double PassSeconds = 44;
    private const int TrueDurations = 200;

    private static readonly Similitude Scale = new(60, 1);
    private static readonly string[] Sides = ["hogging", "sagging", "hogging, wave part", "sagging, wave part"];

    private static readonly SlammedGirder[] Girders =
    [
        new("linear", 0.2, 0, double.PositiveInfinity, 0),
        new("narrow and steep, rare slams", 0.12, 0.05, 2.4, 0.6),
        new("frequent slams", 0.2, 0.04, 1.6, 0.3),
        new("broad, heavy slams", 0.3, 0.03, 1.9, 0.7),
    ];

    public string Name => "extremes";

    public string Description => "Three-hour extremes from 3 to 12 passes, and how often their 95 % intervals hold the truth";

    public int Size => 400;

    public void Score(IReadOnlyList<int> seeds)
    {
        Dictionary<SlammedGirder, double[]> truths = Girders.ToDictionary(girder => girder, Truth);
        var scored = new List<(SlammedGirder Girder, int Side, bool Held, double Error, double Reach)>();
        foreach (int seed in seeds)
        {
            SlammedGirder girder = Girders[seed % Girders.Length];
            ShipExtreme found = Campaign(girder, Draws.Seeded(seed));
            foreach ((int side, TailExtreme? level) in new[] { found.Hogging, found.Sagging, found.WaveHogging,
                found.WaveSagging }.Index())
            {
                double truth = Scale.ToShip(truths[girder][side], Dimension.Moment);
                scored.Add(
                    (girder, side, level?.Lower <= truth && truth <= level.Upper, level?.MostProbable / truth - 1 ?? double.NaN,
                    (level?.Upper - level?.Lower) / 2 / Math.Abs(truth) ?? double.NaN));
            }
        }

        foreach (var group in scored.GroupBy(one => $"{one.Girder.Name}: {Sides[one.Side]}")
            .OrderBy(group => group.Key, StringComparer.Ordinal)
            .Concat(scored.GroupBy(one => $"All: {Sides[one.Side]}")).Concat(scored.GroupBy(_ => "All")))
        {
            Console.WriteLine(
                $"{group.Key,-52} held {100.0 * group.Count(one => one.Held) / group.Count(),5:F1} % of {group.Count(),4}, "
                + $"median error {100 * group.Select(one => one.Error).Quantile(0.5),5:F1} %, "
                + $"median interval ± {100 * group.Select(one => one.Reach).Quantile(0.5):F0} %");
        }
    }

    private static ShipExtreme Campaign(SlammedGirder girder, Random random)
    {
        double[] total = girder.Draw(random).Total;
        int samples = (int)(PassSeconds * SlammedGirder.Rate);
        int count = random.Next(3, 13);
        var passes = new List<WhippingPass>();
        for (int pass = 0; pass < count; pass++)
        {
            double[] values =
                [.. total.Skip(pass * (total.Length / count)).Take(samples).Select(value => value + 0.1 * random.Gauss())];
            var recording = new Recording($"pass {pass}", [Channel.Of(new("vbm", "N m", 0, SlammedGirder.Rate, values))]);
            var request = new WhippingRequest { Hammered = new("1", SlammedGirder.TwoNode) };
            passes.Add(WhippingPass.Of($"{pass + 1}", WhippingAnalysis.Analyse(SourceReader.Of(recording), request)));
        }

        return WhippingMerge.Join(passes, 3, RunKind.Irregular, Scale, []).Pool!.Extremes[0];
    }

    private static double[] Truth(SlammedGirder girder)
    {
        Random random = Draws.Seeded(-1);
        double seconds = TrueDurations * Scale.ToModel(WhippingMerge.SeaDuration, Dimension.Time);
        List<double>[] peaks = [[], [], [], []];
        for (int block = 0; block < Math.Round(seconds * SlammedGirder.Rate / SlammedGirder.Length); block++)
        {
            (double[] total, double[] wave) = girder.Draw(random);
            for (int first = 0, end; first < wave.Length; first = end)
            {
                int sign = wave[first] > 0 ? 1 : -1;
                (double top, double waveTop) = (0, 0);
                for (end = first; end < wave.Length && wave[end] > 0 == sign > 0; end++)
                {
                    top = Math.Max(top, sign * total[end]);
                    waveTop = Math.Max(waveTop, sign * wave[end]);
                }

                peaks[sign > 0 ? 0 : 1].Add(top);
                peaks[sign > 0 ? 2 : 3].Add(waveTop);
            }
        }

        return [.. peaks.Select((side, i) => (i % 2 == 0 ? 1 : -1) * side.OrderDescending().ElementAt(TrueDurations))];
    }
}
