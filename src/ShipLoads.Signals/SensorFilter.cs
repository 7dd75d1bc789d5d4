using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals;

/// <summary>
/// A Butterworth filter that a sensor or its amplifier has applied. AC coupling is a high-pass filter of order 1.
/// </summary>
/// <param name="Corner">Hz, where it passes 71 %.</param>
public sealed record SensorFilter(bool IsHighPass, double Corner, int Order)
{
    // Where it passes less than this, undoing it would mostly amplify noise and drift, so the correction fades out.
    private const double MinGain = 0.25;
    private const double FadedGain = 0.08;

    // Periods of the band's edge within which the correction of an impulse has died away.
    private const double SettlingPeriods = 8;

    /// <summary>Hz. A high-pass filter is undone exactly above this, and a low-pass filter below.</summary>
    public double Edge => Corner * Math.Pow(1 / (MinGain * MinGain) - 1, (IsHighPass ? -0.5 : 0.5) / Order);

    /// <summary>What must be added to the series to undo the filter. It is 0 in the mean, and is also given in gaps.</summary>
    public double[] Correction(TimeSeries series)
    {
        double[] bridged = Bridged(series.Values);
        if (bridged.Length < 4)
        {
            return new double[series.Length];
        }

        // The record is continued beyond both ends, so that the correction meets no edge within it.
        int margin = (int)Math.Clamp(SettlingPeriods * series.SampleRate / Edge, 32, Math.Max(32, 2 * bridged.Length));
        double period = IsHighPass ? series.SampleRate / (4 * Corner) : 1;
        double[] padded =
            [.. Continuation.Before(bridged, period, margin), .. bridged, .. Continuation.After(bridged, period, margin)];
        double mean = bridged.Average();
        for (int i = 0; i < padded.Length; i++)
        {
            padded[i] = (padded[i] - mean) * Ramp(2.0 * Math.Min(i, padded.Length - 1 - i) / margin);
        }

        int size = Fourier.SizeFor(padded.Length);
        Complex[] lines = Fourier.Forward(padded, size);
        lines[0] = 0;
        for (int k = 1; k < lines.Length; k++)
        {
            Complex response = ResponseAt(k * series.SampleRate / size);
            double weight = Ramp((response.Magnitude - FadedGain) / (MinGain - FadedGain));
            lines[k] = weight > 0 ? lines[k] * weight * (1 / response - 1) : 0;
        }

        return Fourier.Inverse(lines)[margin..(margin + series.Length)];
    }

    /// <summary>From 0 at 0 and below to 1 at 1 and above, smoothly.</summary>
    private static double Ramp(double x) => (1 - double.CosPi(Math.Clamp(x, 0, 1))) / 2;

    /// <summary>With a straight line across each gap; empty if all is gap.</summary>
    private static double[] Bridged(double[] values)
    {
        double[] bridged = [.. values];
        int last = -1;
        for (int i = 0; i < values.Length; i++)
        {
            if (double.IsFinite(values[i]))
            {
                for (int j = last + 1; j < i; j++)
                {
                    bridged[j] = last < 0 ? values[i] : double.Lerp(values[last], values[i], (j - last) / (double)(i - last));
                }

                last = i;
            }
        }

        if (last < 0)
        {
            return [];
        }

        bridged.AsSpan(last).Fill(values[last]);
        return bridged;
    }

    /// <summary>
    /// The product over its poles p of -p / (s - p), with s = i f / corner, or the inverse of that for a high pass.
    /// </summary>
    private Complex ResponseAt(double frequency)
    {
        Complex s = IsHighPass ? new(0, -Corner / frequency) : new(0, frequency / Corner);
        Complex response = 1;
        for (int k = 0; k < Order; k++)
        {
            var pole = Complex.FromPolarCoordinates(1, Math.PI * (2 * k + Order + 1) / (2 * Order));
            response *= -pole / (s - pole);
        }

        return response;
    }
}
