using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Storage;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The channel that shows when the waves run. A dead gauge would pass calm water for waves in every other.</summary>
/// <param name="Still">The channels that were tried before it, and show no waves.</param>
internal sealed record WaveGuide(Channel Channel, SteadyStretch Stretch, IReadOnlyList<string> Still)
{
    /// <summary>
    /// Of <see cref="Swing"/>. Noise that is cut off sharply reaches 1.22 / 0.87, by its autocorrelation; a JONSWAP sea about 3.
    /// </summary>
    private const double NoiseSwing = 1.4, WaveSwing = 2.5;

    /// <summary>Of the best channel's worth: a channel that is higher in rank and worth this much is kept.</summary>
    private const double GoodEnough = 0.9;

    /// <summary>Of the load's mean square change: a wave part below it is what the filter lets through of hum.</summary>
    private const double Leak = 1e-6;

    /// <summary>Samples looked at in a period of the cut-off, and the fewest waves that a record must hold.</summary>
    private const int SamplesPerPeriod = 4, MinWaves = 4;

    public IEnumerable<string> Warnings => Still.Select(name =>
        $"Channel '{name}' does not move with the waves, so the steady stretch is that of '{Channel.Name}'. Check its sensor.");

    /// <param name="ranked">The likeliest first. They are loaded only until one will do.</param>
    public static WaveGuide Find(Source source, IEnumerable<Channel> ranked, Func<Channel, PreparedLoad> prepare, double cutoff)
    {
        var tried = new List<Candidate>();
        foreach (Channel channel in ranked)
        {
            PreparedLoad load = prepare(channel);
            tried.Add(new(channel, WorthOf(load.Series, cutoff), SteadyStretch.Find(source, load.Checked, cutoff)));
            if (tried[^1].Worth >= GoodEnough)
            {
                break;
            }
        }

        double best = tried.Max(one => one.Worth);
        int chosen = tried.FindIndex(one => one.Worth >= GoodEnough * best);
        return new(
            tried[chosen].Channel, tried[chosen].Stretch,
            [.. tried.Take(chosen).Where(one => one.Worth == 0).Select(one => one.Channel.Name)]);
    }

    /// <summary>The stretch for a channel with times of its own. Where nothing was cut off, nothing is.</summary>
    public Interval WindowOf(Channel other)
    {
        double step = 1 / Channel.SampleRate!.Value;
        return new(
            Stretch.Window.From < Channel.Start + step / 2 ? other.Start : Stretch.Window.From,
            Stretch.Window.To > Last(Channel) - step / 2 ? Last(other) : Stretch.Window.To);

        static double Last(Channel one) => one.Start + (one.Length - 1) / one.SampleRate!.Value;
    }

    /// <summary>From 0, without waves, to 1, with plain waves and no gap that could hide calm water.</summary>
    private static double WorthOf(TimeSeries series, double cutoff)
    {
        double[] wave;
        try
        {
            wave = WhippingSplit.Of(series, cutoff, SampleArray.Uninitialised(series.Length)).Wave.Values;
        }
        catch (RefusalException)
        {
            // It is sampled too slowly for the cut-off, and its own split says so.
            return double.Epsilon;
        }

        int stride = (int)Math.Max(1, series.SampleRate / (SamplesPerPeriod * cutoff));
        double[] thinned = new double[wave.Length / stride], total = new double[thinned.Length];
        int sound = 0;
        for (int i = 0; i < thinned.Length; i++)
        {
            (thinned[i], total[i]) = (wave[i * stride], series.Values[i * stride]);
            sound += double.IsFinite(thinned[i]) ? 1 : 0;
        }

        double clarity = (Swing(thinned, Leak * Change(total, 1)) - NoiseSwing) / (WaveSwing - NoiseSwing);
        return clarity > 0 ? Math.Min(clarity, 1) * sound / thinned.Length : 0;
    }

    /// <summary>
    /// The largest ratio of the change over a lag to that over twice the lag. A wave is furthest after half a period and back
    /// after a whole one; noise is as far after either, and drift goes on.
    /// </summary>
    private static double Swing(double[] wave, double least)
    {
        double swing = 0;
        for (int lag = 1; 2 * MinWaves * lag <= wave.Length && swing < WaveSwing; lag += 1 + lag / 8)
        {
            double away = Change(wave, lag);
            swing = away > least && away / Change(wave, 2 * lag) is var ratio && ratio > swing ? ratio : swing;
        }

        return swing;
    }

    /// <summary>The mean square change over so many samples; NaN if gaps leave no pair.</summary>
    private static double Change(double[] values, int lag)
    {
        (double sum, int count) = (0, 0);
        for (int i = lag; i < values.Length; i++)
        {
            double change = values[i] - values[i - lag];
            if (double.IsFinite(change))
            {
                sum += change * change;
                count++;
            }
        }

        return sum / count;
    }

    private sealed record Candidate(Channel Channel, double Worth, SteadyStretch Stretch);
}
