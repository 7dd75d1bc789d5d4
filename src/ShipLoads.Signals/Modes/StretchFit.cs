using System.Numerics;
using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// The linear half of a fit of damped sinusoids: with the poles given, the drift and the amplitudes of every channel over one
/// stretch, and that stretch's share of the poles' normal equations once those are eliminated (variable projection).
/// </summary>
internal sealed class StretchFit
{
    /// <summary>Nepers: a pole that dies quickly says nothing of the past, where it would grow without bound.</summary>
    private const double MaxGrowthBack = 4;

    /// <summary>Of a sum of squares: what is left of it after a perfect fit.</summary>
    private const double Rounding = 1e-15;

    /// <summary>Samples whose columns fit in the processor's cache together.</summary>
    private const int Chunk = 512;

    private readonly IReadOnlyList<double[]> channels;
    private readonly Pole[] poles;
    private readonly double[][] coefficients;
    private readonly double[] levels;

    /// <param name="channels">NaN marks a sample to leave out.</param>
    /// <param name="weights">One over each channel's noise variance.</param>
    public StretchFit(IReadOnlyList<double[]> channels, double[] weights, FreeStretch stretch, Pole[] poles)
    {
        (this.channels, Stretch, this.poles) = (channels, stretch, poles);
        (coefficients, levels) = (new double[channels.Count][], new double[channels.Count]);
        (Squares, Used) = (new double[channels.Count], new int[channels.Count]);
        (Normal, Gradient) = (new double[2 * poles.Length, 2 * poles.Length], new double[2 * poles.Length]);
        var whole = new List<int>();
        for (int c = 0; c < channels.Count; c++)
        {
            ReadOnlySpan<double> samples = channels[c].AsSpan(stretch.First, stretch.Count);
            levels[c] = stretch.DriftTerms > 0
                && Array.FindLastIndex(channels[c], stretch.End - 1, stretch.Count, double.IsFinite) is int last and >= 0
                ? channels[c][last]
                : 0;
            if (double.IsFinite(Kernels.Sum(samples)))
            {
                whole.Add(c);
            }
            else
            {
                Solve([c], weights);
            }
        }

        // Channels with no sample left out share one matrix.
        if (whole.Count > 0)
        {
            Solve(whole, weights);
        }
    }

    public FreeStretch Stretch { get; }

    /// <summary>Each channel's sum of squared residuals.</summary>
    public double[] Squares { get; }

    /// <summary>Each channel's number of sound samples.</summary>
    public int[] Used { get; }

    /// <summary>Of the decay and the turn of each pole in turn.</summary>
    public double[,] Normal { get; }

    public double[] Gradient { get; }

    /// <summary>The number of linear unknowns in each channel.</summary>
    public int Unknowns => Stretch.DriftTerms + 2 * poles.Length;

    /// <summary>
    /// The pole's part of the channel is the real part of this times <see cref="Pole.At"/>, from the stretch's first sample.
    /// </summary>
    public Complex Amplitude(int channel, int pole) =>
        new(coefficients[channel][Stretch.DriftTerms + 2 * pole], -coefficients[channel][Stretch.DriftTerms + 2 * pole + 1]);

    /// <summary>The fitted curve over samples of the record, which may lie before the stretch.</summary>
    public double[] Curve(int channel, int first, int count)
    {
        var values = new double[count];
        int offset = first - Stretch.First;
        for (int i = 0; i < count; i++)
        {
            double drift = 0;
            for (int term = Stretch.DriftTerms - 1; term >= 0; term--)
            {
                drift = drift * Across(offset + i) + coefficients[channel][term];
            }

            values[i] = levels[channel] + drift;
        }

        for (int k = 0; k < poles.Length; k++)
        {
            if (-offset * poles[k].Decay < MaxGrowthBack)
            {
                AddPole(values, poles[k], Amplitude(channel, k) * poles[k].At(offset));
            }
        }

        return values;
    }

    /// <summary>The samples less the curve, with 0 where one is left out.</summary>
    public double[] Residual(int channel)
    {
        double[] values = Curve(channel, Stretch.First, Stretch.Count);
        ReadOnlySpan<double> samples = channels[channel].AsSpan(Stretch.First, Stretch.Count);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.IsNaN(samples[i]) ? 0 : samples[i] - values[i];
        }

        return values;
    }

    [MethodImpl(Kernels.Hot)]
    public static void AddPole(Span<double> values, Pole pole, Complex amplitude)
    {
        Complex step = pole.At(1);
        for (int i = 0, life = pole.Life(values.Length); i < life; i++)
        {
            values[i] += amplitude.Real;
            amplitude *= step;
        }
    }

    private double Across(int sample) => 2.0 * sample / Stretch.Count - 1;

    private void Solve(List<int> group, double[] weights)
    {
        (int linear, int slopes) = (Unknowns, 2 * poles.Length);
        (double[,] gram, double[][] products) = Accumulate(group);
        for (int i = Stretch.DriftTerms; i < linear; i++)
        {
            gram[i, i] += Stretch.Ridge;
        }

        var factor = new Cholesky(gram, linear);
        double[][] cross = Indexed.Table(slopes, i => factor.Whiten(Cholesky.Row(gram, linear + i, linear)));
        var reduced = new double[slopes, slopes];
        for (int i = 0; i < slopes; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                reduced[i, j] = reduced[j, i] = gram[linear + i, linear + j] - Kernels.Dot(cross[i], cross[j]);
            }
        }

        for (int g = 0; g < group.Count; g++)
        {
            (int c, double[] product) = (group[g], products[g]);
            double[] whitened = factor.Whiten(product);
            coefficients[c] = factor.Solve(product);
            ReadOnlySpan<double> amplitudes = coefficients[c].AsSpan(Stretch.DriftTerms);
            double explained = Kernels.Dot(whitened, whitened) + Stretch.Ridge * Kernels.Dot(amplitudes, amplitudes);
            Squares[c] = Math.Max(Squares[c] - explained, Rounding * Squares[c]);

            // In terms of the columns n cos and n sin, a cos + b sin changes as (-a, -b) with decay and as (b, -a) with turn.
            var change = new (int Column, double Cos, double Sin)[slopes];
            for (int k = 0; k < slopes; k += 2)
            {
                (double a, double b) = (coefficients[c][Stretch.DriftTerms + k], coefficients[c][Stretch.DriftTerms + k + 1]);
                (change[k], change[k + 1]) = ((k, -a, -b), (k, b, -a));
            }

            double[] left = Indexed.Table(slopes, i => product[linear + i] - Kernels.Dot(cross[i], whitened));
            for (int i = 0; i < slopes; i++)
            {
                (int p, double pc, double ps) = change[i];
                Gradient[i] += weights[c] * (pc * left[p] + ps * left[p + 1]);
                for (int j = 0; j < slopes; j++)
                {
                    (int q, double qc, double qs) = change[j];
                    Normal[i, j] += weights[c]
                        * (pc * (qc * reduced[p, q] + qs * reduced[p, q + 1])
                            + ps * (qc * reduced[p + 1, q] + qs * reduced[p + 1, q + 1]));
                }
            }
        }
    }

    /// <summary>
    /// The columns' products with each other (lower triangle) and with the channels, a chunk at a time to stay in cache.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    private (double[,] Gram, double[][] Products) Accumulate(List<int> group)
    {
        int size = Unknowns + 2 * poles.Length;
        var gram = new double[size, size];
        double[][] products = Indexed.Table(group.Count, _ => new double[size]);
        double[][] columns = Indexed.Table(size, _ => new double[Math.Min(Chunk, Stretch.Count)]);
        var samples = new double[Math.Min(Chunk, Stretch.Count)];
        for (int offset = 0; offset < Stretch.Count; offset += Chunk)
        {
            int count = Math.Min(Chunk, Stretch.Count - offset);
            List<int> alive = Fill(columns, offset, count);
            for (int g = 0; g < group.Count; g++)
            {
                int c = group[g];
                ReadOnlySpan<double> source = channels[c].AsSpan(Stretch.First + offset, count);
                for (int i = 0; i < count; i++)
                {
                    samples[i] = source[i] - levels[c];
                    if (double.IsNaN(samples[i]))
                    {
                        (samples[i], Used[c]) = (0, Used[c] - 1);
                        foreach (int j in alive)
                        {
                            columns[j][i] = 0;
                        }
                    }
                }

                Used[c] += count;
                Squares[c] += Kernels.Dot(samples.AsSpan(0, count), samples);
                foreach (int j in alive)
                {
                    products[g][j] += Kernels.Dot(samples.AsSpan(0, count), columns[j]);
                }
            }

            foreach (int i in alive)
            {
                foreach (int j in alive)
                {
                    gram[i, j] += j <= i ? Kernels.Dot(columns[i].AsSpan(0, count), columns[j]) : 0;
                }
            }
        }

        return (gram, products);
    }

    /// <summary>
    /// Writes the columns (drift; cos and sin of each pole; n times those) and lists the ones that have not died.
    /// </summary>
    [MethodImpl(Kernels.Hot)]
    private List<int> Fill(double[][] columns, int offset, int count)
    {
        var alive = new List<int>();
        for (int term = 0; term < Stretch.DriftTerms; term++)
        {
            alive.Add(term);
            for (int i = 0; i < count; i++)
            {
                columns[term][i] = term == 0 ? 1 : columns[term - 1][i] * Across(offset + i);
            }
        }

        for (int k = 0; k < poles.Length; k++)
        {
            int life = Math.Min(poles[k].Life(Stretch.Count) - offset, count);
            if (life <= 0)
            {
                continue;
            }

            (int at, int slope) = (Stretch.DriftTerms + 2 * k, Unknowns + 2 * k);
            alive.AddRange(new[] { at, at + 1, slope, slope + 1 });
            (double[] cos, double[] sin, double[] nCos, double[] nSin) =
                (columns[at], columns[at + 1], columns[slope], columns[slope + 1]);
            (Complex value, Complex step) = (poles[k].At(offset), poles[k].At(1));
            for (int i = 0; i < count; i++)
            {
                (cos[i], sin[i]) = (value.Real, value.Imaginary);
                (nCos[i], nSin[i]) = ((offset + i) * value.Real, (offset + i) * value.Imaginary);
                value = i + 1 < life ? value * step : Complex.Zero;
            }
        }

        return alive;
    }
}
