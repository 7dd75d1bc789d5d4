using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>Tamiya's description of an irregular record by its autocorrelation, Variance exp(-Alpha t) cos(Beta t).</summary>
/// <param name="Alpha">1/s.</param>
/// <param name="Beta">rad/s.</param>
/// <param name="Correlation">The record's own autocorrelation over the lags that were fitted; 1 at lag 0.</param>
/// <param name="Misfit">The root mean square difference between that and the formula.</param>
public sealed record Irregularity(double Variance, double Alpha, double Beta, TimeSeries Correlation, double Misfit)
{
    /// <summary>With fewer, the autocorrelation has no shape to fit.</summary>
    private const int FewestSamples = 32, FewestSamplesPerPeriod = 4;

    /// <summary>A hundred to a period are ample, and bound the cost.</summary>
    private const int MaxLags = 400;

    /// <summary>Where the fit starts: alpha over beta of a wind sea.</summary>
    private const double UsualIrregularity = 0.15;

    /// <summary>An autocorrelation that dies faster, or dips less below 0, does not oscillate.</summary>
    private const double MaxIrregularity = 2, LeastTrough = 0.05;

    /// <summary>Beyond these a sea's autocorrelation is mostly chance.</summary>
    private const int FittedPeriods = 4;

    /// <summary>The longest lag is then still averaged over half the record.</summary>
    private const int FewestPeriods = 8;

    public static Irregularity Of(TimeSeries series)
    {
        double[] values = Samples.Detrended(series.Values);
        double variance = Kernels.Dot(values, values) / series.Values.Count(double.IsFinite);
        if (!(variance > 0) || values.Length < FewestSamples)
        {
            throw new RefusalException($"Channel '{series.Name}' is constant or too short: it has no autocorrelation.");
        }

        // Each lag is averaged over the pairs of samples that exist, so that a gap is neither bridged nor counted as calm.
        int most = values.Length / 2;
        double[] pairs = Fourier.LaggedProducts([.. series.Values.Select(value => double.IsFinite(value) ? 1.0 : 0)], most);
        double[] correlation =
            [.. Fourier.LaggedProducts(values, most).Zip(pairs, (sum, count) => count > 0.5 ? sum / count / variance : 0)];
        int quarter = Array.FindIndex(correlation, value => value < 0);
        if (quarter < 0 || 4.0 * (quarter - 1) * FewestPeriods > pairs[0])
        {
            throw new RefusalException(
                $"Channel '{series.Name}' holds fewer than {FewestPeriods} periods, too few for an autocorrelation.");
        }

        double period = 4 * (quarter - correlation[quarter] / (correlation[quarter] - correlation[quarter - 1]));
        int lags = Math.Min(most, (int)(FittedPeriods * period) + 1), stride = Math.Max(1, lags / MaxLags);
        double[] fitted = [.. Enumerable.Range(0, lags / stride).Select(i => correlation[i * stride])];
        double turn = 2 * Math.PI * stride / period;
        var fit = CurveFit.Of(
            p => [.. fitted.Select((r, i) => r - Math.Exp(-p[0] * turn * i) * Math.Cos(p[1] * turn * i))],
            [UsualIrregularity, 1]);
        double scale = 2 * Math.PI * series.SampleRate / period;
        if (fit.Parameters[0] > MaxIrregularity * Math.Abs(fit.Parameters[1]) || period < FewestSamplesPerPeriod
            || fitted.Min() > -LeastTrough)
        {
            throw new RefusalException(
                $"The autocorrelation of '{series.Name}' does not oscillate: the record has no main period.");
        }

        return new(
            variance, Math.Max(0, fit.Parameters[0]) * scale, Math.Abs(fit.Parameters[1]) * scale,
            new("measured", null, 0, series.SampleRate / stride, fitted), Math.Sqrt(fit.Residuals.Average(r => r * r)));
    }

    /// <summary>
    /// The mean square response of an oscillator over its static one, under forcing of that autocorrelation: Tamiya's integral,
    /// by residues. With <paramref name="alpha"/> 0 it is the square of the regular magnification.
    /// </summary>
    /// <param name="alpha">Over the natural frequency in rad/s; likewise <paramref name="beta"/>.</param>
    public static double MeanSquareResponse(double alpha, double beta, double dampingRatio)
    {
        var s = new Complex(alpha, beta);
        return ((s + 2 * dampingRatio) / (2 * dampingRatio * (s * s + 2 * dampingRatio * s + 1))).Real;
    }

    /// <summary>
    /// The response's amplitude under irregular forcing over that under a sinusoid of the same variance and frequency.
    /// </summary>
    public static double IrregularOverRegular(double alpha, double beta, double dampingRatio) =>
        Math.Sqrt(MeanSquareResponse(alpha, beta, dampingRatio) / MeanSquareResponse(0, beta, dampingRatio));
}
