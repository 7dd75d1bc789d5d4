using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>Adds to a fit's uncertainties what the fit cannot see: the clock, and the choice of window.</summary>
internal static class ModeUncertainty
{
    /// <summary>Chi-squared per degree of freedom that the bands of amplitude must exceed: chance seldom does.</summary>
    private const double MinScatter = 4;

    /// <param name="bands">The mode fitted afresh at several amplitudes. Another window would weigh these differently.</param>
    public static ModeEstimate Widen(ModeEstimate fit, IReadOnlyList<DampingAtAmplitude>? bands = null)
    {
        // A pole is as uncertain along the frequency axis as across it.
        double frequency = Scatter(bands ?? [], band => band.Frequency, fit.Frequency / Math.Tau);
        double decrement = Scatter(bands ?? [], band => band.LogDecrement, 1);
        return fit with
        {
            FrequencyUncertainty =
                double.Hypot(double.Hypot(fit.FrequencyUncertainty, SampleClock.Uncertainty * fit.Frequency), frequency),
            LogDecrementUncertainty = double.Hypot(fit.LogDecrementUncertainty, decrement),
        };
    }

    /// <summary>The bands' standard deviation, weighted as the fit weighs them; 0 if noise explains it.</summary>
    /// <param name="scale">Turns the uncertainty of a log decrement into that of the value.</param>
    private static double Scatter(IReadOnlyList<DampingAtAmplitude> bands, Func<DampingAtAmplitude, double> value, double scale)
    {
        double weights = bands.Sum(Weight), mean = bands.Sum(band => Weight(band) * value(band)) / weights;
        double chiSquared = bands.Sum(band => Weight(band) * Math.Pow(value(band) - mean, 2));
        return bands.Count > 1 && chiSquared > MinScatter * (bands.Count - 1) ? Math.Sqrt(chiSquared / weights) : 0;

        double Weight(DampingAtAmplitude band) => Math.Pow(scale * band.LogDecrementUncertainty, -2);
    }
}
