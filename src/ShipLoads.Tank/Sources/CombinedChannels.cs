using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Calibration;

namespace ShipLoads.Tank.Sources;

/// <summary>What an analysis must know of a channel that is made of several raw ones: a resolved load, or a sum.</summary>
internal static class CombinedChannels
{
    /// <summary>
    /// Mixing, or undoing a filter, hides a flat top or a frozen stretch, so the faults are those of its readings.
    /// Null for a channel that is only scaled.
    /// </summary>
    public static IReadOnlyList<ChannelFault>? FaultsOfReadings(this Source source, Channel channel)
    {
        if (source.ReadingsOf(channel) is not [_, ..] readings)
        {
            return null;
        }

        // A bridge that never moved may just have had no load. It is flagged itself, and spoils no neighbour.
        bool resolved = source.CalibrationOf(channel)!.Kind == CalibrationKind.Matrix;
        return
        [
            .. from reading in readings
               let own = reading.Name == channel.Name
               from fault in ChannelFlags.Faults(reading)
               where own || !resolved || fault.Flag != FaultKind.Frozen || fault.Samples < reading.Length
               select own ? fault : fault with { Description = $"takes in '{reading.Name}', which {fault.Description}" },
        ];
    }

    /// <summary>Its calibration, with the relative uncertainty that holds in this run.</summary>
    public static ChannelCalibration? CalibrationInRun(this Source source, Channel channel) =>
        source.CalibrationOf(channel) is { Terms.Count: > 0 } combined
            ? combined with { RelativeUncertainty = Uncertainty(combined, source.ReadingsOf(channel)) }
            : source.CalibrationOf(channel);

    /// <summary>The raw channels behind it, over the same samples; none for a channel that is only scaled.</summary>
    private static IReadOnlyList<Channel> ReadingsOf(this Source source, Channel channel)
    {
        if (source.CalibrationOf(channel) is not { } calibration || source.Run is not { } run
            || (calibration.Terms.Count == 0 && source.SettingsOf(channel)?.Filters().Any() != true))
        {
            return [];
        }

        Recording raw = run.Recording;
        double rate = channel.SampleRate ?? 1;
        var span =
            new Interval(channel.Start, channel.UnevenTimes?.LastOrDefault() ?? channel.Start + (channel.Length - 1) / rate);
        IEnumerable<string> names = calibration.Terms.Select(term => term.Channel).DefaultIfEmpty(channel.Name);
        return [.. names.Select(name => raw.Find(name).Within(span))];
    }

    /// <summary>
    /// The calibration's relative standard uncertainty for the size of the channel's oscillation. In a combined channel it
    /// depends on the run: a small torsion beside a large bending moment is uncertain by the error of their cross-talk. Each
    /// reading counts with the part of it that moves with the channel, which in a regular wave is its amplitude in phase.
    /// </summary>
    private static double Uncertainty(ChannelCalibration calibration, IReadOnlyList<Channel> raw)
    {
        double[][] readings = [.. raw.Select(reading => reading.Load())];
        double[] factors = [.. calibration.Terms.Select(term => term.Factor)];
        double[] means = new double[readings.Length];
        double[] products = new double[readings.Length];
        double meanValue = 0;
        long count = 0;
        for (int i = 0; i < readings[0].Length; i++)
        {
            double value = 0;
            for (int k = 0; k < readings.Length; k++)
            {
                value += factors[k] * readings[k][i];
            }

            if (!double.IsFinite(value))
            {
                continue;
            }

            // Welford's running covariance.
            double share = 1.0 / ++count;
            meanValue += share * (value - meanValue);
            for (int k = 0; k < readings.Length; k++)
            {
                double step = readings[k][i] - means[k];
                means[k] += share * step;
                products[k] += step * (value - meanValue);
            }
        }

        double squares = products.Zip(factors, (product, factor) => product * factor).Sum();
        return squares > 0 ? calibration.UncertaintyFor(products) / squares : calibration.RelativeUncertainty;
    }
}
