using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Corpora.Vibration;

/// <summary>Closed forms that the vibration corpora share. None of them comes from the simulator.</summary>
internal static class Records
{
    public static TimeSeries Sample(double rate, double seconds, Func<double, double> signal, string name = "vbm") =>
        new(name, "N m", 0, rate, [.. Enumerable.Range(0, (int)(rate * seconds)).Select(i => signal(i / rate))]);

    /// <summary>Adds a mode of this damped frequency, struck at a time. With phase 0 it starts from rest.</summary>
    public static void AddRinging(
        this TimeSeries series, double time, double size, double frequency, double decrement, double phase = 0)
    {
        double end = Math.Min(series.Length, (time + 12 / (decrement * frequency)) * series.SampleRate);
        for (int i = (int)Math.Max(0, Math.Ceiling(time * series.SampleRate)); i < end; i++)
        {
            double since = i / series.SampleRate - time;
            series.Values[i] += size * Math.Exp(-decrement * frequency * since) * Math.Sin(Math.Tau * frequency * since + phase);
        }
    }

    /// <summary>Replaces each sample by a function of its time and value.</summary>
    public static void Change(this TimeSeries series, Func<double, double, double> change)
    {
        for (int i = 0; i < series.Length; i++)
        {
            series.Values[i] = change(series.TimeAt(i), series.Values[i]);
        }
    }

    /// <summary>A sea of unit deviation, as an analytic signal: 60 components of a Pierson-Moskowitz spectrum.</summary>
    public static Func<double, Complex> Sea(Random random, double peak, double highest = 1.7)
    {
        double[] ratios = [.. Enumerable.Range(0, 60).Select(i => 0.6 + (highest - 0.6) * (i + random.NextDouble()) / 60)];
        double[] powers = [.. ratios.Select(ratio => Math.Pow(ratio, -5) * Math.Exp(-1.25 / Math.Pow(ratio, 4)))];
        double[] amplitudes = [.. powers.Select(power => Math.Sqrt(2 * power / powers.Sum()))];
        double[] phases = [.. ratios.Select(_ => random.Uniform(0, Math.Tau))];
        return time =>
        {
            Complex sum = 0;
            for (int i = 0; i < ratios.Length; i++)
            {
                sum += Complex.FromPolarCoordinates(amplitudes[i], Math.Tau * ratios[i] * peak * time + phases[i]);
            }

            return sum;
        };
    }

    public static Source AsFile(params TimeSeries[] series) =>
        SourceReader.Of(new Recording("record", [.. series.Select(Channel.Of)]));

    /// <summary>Null, with the reason printed, if the record is refused.</summary>
    public static T? Try<T>(int seed, Func<T> analyse)
        where T : class
    {
        try
        {
            return analyse();
        }
        catch (RefusalException refusal)
        {
            Console.WriteLine($"seed {seed}: refused: {refusal.Message}");
            return null;
        }
    }
}
