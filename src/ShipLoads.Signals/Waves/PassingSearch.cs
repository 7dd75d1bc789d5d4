using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Waves;

/// <summary>
/// Pairs a towed hull's response with the waves at a fixed probe, which meets them at another frequency and time.
/// </summary>
internal static class PassingSearch
{
    // A response may be mostly whipping or a slow motion. Its frequency is known, so a small share of the variance will do.
    private const double MinPurity = 0.1;

    // Over fewer cycles, the probe's whole window gives the better amplitude.
    private const int MinCycles = 4;

    public static SteadyResponse? Find(SteadyWave wave, TimeSeries series, double frequency, Func<double, double>? delayAt)
    {
        if (WaveSearch.Find(series, WaveSearch.BandOf(series, frequency), wave.Whole, out _, MinPurity) is not { } own)
        {
            return WaveSearch.Find(series, WaveSearch.BandOf(series, null), wave.Whole, out _) is { Settled: true } other
                ? new(other.Fit, wave.Fit, true) { Apart = true, AtOtherFrequency = true }
                : null;
        }

        // The very waves that the hull met, where the probe saw them steady: then a wander of their height cancels.
        HarmonicFit waves = wave.Fit;
        if (delayAt is not null && !wave.Whole)
        {
            Interval met = own.Fit.Window;
            (double first, double last) = (met.From - delayAt(met.From), met.To - delayAt(met.To));
            var same = new Interval(
                Math.Max(Math.Min(first, last), waves.Window.From), Math.Min(Math.Max(first, last), waves.Window.To));
            waves = (same.To - same.From) * wave.Frequency >= MinCycles
                ? HarmonicFit.Of(wave.Series, wave.Frequency, same) ?? waves
                : waves;
        }

        // Otherwise the hull met other waves than were measured, and they differ by as much as their height wanders.
        Complex change = waves.ChangeIn(wave.Series);
        double wander = waves == wave.Fit ? wave.Wander : 0;
        return new(own.Fit, waves, own.Settled)
        {
            Apart = true,
            Change = own.Fit.ChangeIn(own.Series),
            WaveChange = new(double.Hypot(change.Real, wander), change.Imaginary),
        };
    }
}
