using MathNet.Numerics.Statistics;
using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Waves;

/// <summary>Warnings of the passes of one sea that do not fit the others. They count until the operator decides.</summary>
internal static class StrayPasses
{
    /// <summary>Earlier passes that each is compared with, so that a very large pool stays quick.</summary>
    private const int MaxCompared = 20;

    /// <summary>
    /// The natural logarithm of a ratio between passes, and so many sampling errors of Hm0. A response follows the waves that a
    /// pass happened to meet, so over theirs its deviation scatters less than Hm0 does.
    /// </summary>
    private const double MaxResponseApart = 0.15, ByChance = 2;

    /// <summary>The cosine of 135°. A response's phase differs between passes of one sea by a few degrees.</summary>
    private const double Opposed = -0.7;

    /// <summary>A response that correlates less with the wave, at its best lag, has no sign to speak of.</summary>
    private const double MinCorrelation = 0.5;

    /// <summary>The lags reach half a mean period to each side, in steps of an eighth.</summary>
    private const int Lags = 4;

    public static IEnumerable<string> Warnings(IReadOnlyList<SeaPass> passes) =>
        [.. RepeatedTrains(passes), .. OfOtherSize(passes), .. OfOtherSign(passes)];

    /// <summary>A wave maker that is started from the same seed makes the same waves, and the pass adds nothing new.</summary>
    private static string[] RepeatedTrains(IReadOnlyList<SeaPass> passes)
    {
        string[] repeated =
        [
            .. passes.Where((pass, i) => passes.Take(i).TakeLast(MaxCompared)
                .Any(earlier => WaveMatch.FindDelay(pass.Lead.Series!, earlier.Lead.Series!) is not null))
                .Select(pass => pass.Run!),
        ];
        return Wording.If(
            repeated.Length > 0,
            $"{RunNumbers.Label(repeated)} met the same train of waves as an earlier pass. The encounters are then fewer, "
            + "and the uncertainties larger, than stated. Give each pass another part of the sea.");
    }

    /// <summary>A gauge that was replaced, or a loading that was changed, shows as another response to the same sea.</summary>
    private static IEnumerable<string> OfOtherSize(IReadOnlyList<SeaPass> passes) =>
        from pass in passes
        let waves = BandVariance.Total(pass.Lead.Series!)
        from response in MovedResponses(pass)
        let ratio = Math.Sqrt(BandVariance.Total(response.Series!) / waves)
        group (Pass: pass, Ratio: ratio) by (response.Sensor.Name, response.Sensor.Unit) into channel
        let median = channel.Select(one => one.Ratio).Median()
        let stray = channel.Where(one =>
            Math.Abs(Math.Log(one.Ratio / median)) > MaxResponseApart + ByChance * one.Pass.Figures!.SamplingError).ToArray()
        where stray.Length > 0
        select $"{RunNumbers.Label(stray.Select(one => one.Pass.Run!))}: for the same waves, '{channel.Key.Name}' responds "
            + $"{string.Join(" and ", stray.Select(one => Numbers.Show(one.Ratio / median, 2)).Distinct())} times as much as in "
            + "the median pass. It counts until it is amended or set aside: check its loading and calibration.";

    /// <summary>A gauge that was wired backwards for one pass swaps that pass's hogging and sagging.</summary>
    private static IEnumerable<string> OfOtherSign(IReadOnlyList<SeaPass> passes) =>
        from pass in passes
        where pass.Midship is not null
        from response in MovedResponses(pass)
        let shape = Correlations(pass.Midship!, response.Series!, passes[0].Figures!.Sea.MeanPeriod)
        where shape.Max(Math.Abs) > MinCorrelation
        group (Run: pass.Run!, Shape: shape) by response.Sensor.Name into channel
        let stray = channel.Where(one => channel.Count(other => Cosine(one.Shape, other.Shape) < Opposed)
            >= channel.Count(other => Cosine(one.Shape, other.Shape) > -Opposed)).ToArray()
        where stray.Length > 0
        select $"{RunNumbers.Label(stray.Select(one => one.Run))}: against the waves, '{channel.Key}' is in antiphase to other "
            + "passes of this sea. It counts until it is amended or set aside: check its sign, and the probe's sign and place.";

    private static IEnumerable<SeaChannel> MovedResponses(SeaPass pass) => pass.Responses.Where(response =>
        response is { Series: not null, Sensor.Settings.Response: { } kind } && (kind.IsLoad() || kind.IsMotion())
        && !(kind.IsLateral() && GaugedSection.IsSymmetric(pass.Hull.Heading)));

    /// <summary>Of two series on one time base, at each lag; NaN where they share no samples.</summary>
    /// <param name="period">s.</param>
    private static double[] Correlations(TimeSeries wave, TimeSeries response, double period) =>
    [
        .. from step in Enumerable.Range(-Lags, 2 * Lags + 1)
           let lag = (int)Math.Round(step * period * wave.SampleRate / (2 * Lags))
           let pairs = wave.Values.Skip(-lag).Zip(response.Values.Skip(lag))
               .Where(pair => double.IsFinite(pair.First + pair.Second))
           select Correlation.Pearson(pairs.Select(pair => pair.First), pairs.Select(pair => pair.Second)),
    ];

    private static double Cosine(double[] one, double[] other) =>
        one.Zip(other, (a, b) => a * b).Sum() / Math.Sqrt(one.Sum(a => a * a) * other.Sum(b => b * b));
}
