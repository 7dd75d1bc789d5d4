using System.Numerics;
using static ShipLoads.Signals.Indexed;

namespace ShipLoads.Signals.Modes;

/// <summary>One pole of a finished fit, with its shape across the channels and how far it can be trusted.</summary>
internal sealed class PoleEstimate
{
    /// <summary>In each stretch, however many stretches share them.</summary>
    private const int FewestNoiseLines = 8;

    /// <summary>
    /// Of the pole's energy and of its precision: a stretch with less says nothing of its noise, or of its scatter.
    /// </summary>
    private const double LeastShare = 1e-4, TellingShare = 1e-3;

    /// <summary>Nepers or cycles for which a pole is taken to live.</summary>
    private const double LivingFall = 4, LivingCycles = 20;

    /// <summary>Independent lines to each side of a pole: that are looked at, and that hold its misfit.</summary>
    private const int LeastReach = 3, MisfitReach = 4;

    /// <summary>The normal distribution's 98th percentile.</summary>
    private const double ScatterDeviations = 2.054;

    /// <summary>Independent spectral lines over which the noise beside a pole is averaged.</summary>
    private const int NoiseLines = 40;

    private readonly PoleFit fit;

    /// <summary>Each channel's share in the sum of channels that shows this pole best.</summary>
    private readonly double[] blend;

    public PoleEstimate(PoleFit fit, int index)
    {
        (this.fit, Index, Pole, Energy) = (fit, index, fit.Poles[index], fit.Energy(index));
        int channels = fit.Channels.Count;
        for (int c = 1; c < channels; c++)
        {
            Lead = fit.Weights[c] * Product(c, c).Real > fit.Weights[Lead] * Product(Lead, Lead).Real ? c : Lead;
        }

        double lead = Math.Max(Product(Lead, Lead).Real, double.Epsilon);
        Shape = Table(channels, c => Product(c, Lead) / lead);
        double precision = Math.Max(Sum(channels, c => fit.Weights[c] * Shape[c].Real * Shape[c].Real), Kernels.Tiny);
        blend = Table(channels, c => fit.Weights[c] * Shape[c].Real / precision);

        (double density, double misfit) = NoiseNearby();

        // The local figure rests on few lines, so the whole residual's is kept unless that plainly lies at other frequencies.
        Noise = Math.Clamp(fit.Noise, density * precision, 2 * density * precision + double.Epsilon);
        Misfit = misfit * precision / Energy;
        ShapeUncertainty = Table(channels, c => c == Lead ? 0 : Math.Sqrt(
            2 * Noise / lead * (1 / fit.Weights[c] + Fourier.Power(Shape[c]) / fit.Weights[Lead])));
        var normal = new Cholesky(fit.Normal, fit.Gradient.Length);
        DecayUncertainty = Math.Sqrt(Noise * normal.Variance(2 * index) * Scatter(2 * index));
        TurnUncertainty = Math.Sqrt(Noise * normal.Variance(2 * index + 1) * Scatter(2 * index + 1));
    }

    public int Index { get; }

    public Pole Pole { get; }

    /// <summary>The weighted sum of squares that the pole explains.</summary>
    public double Energy { get; }

    /// <summary>The channel that shows it best.</summary>
    public int Lead { get; }

    /// <summary>Each channel's amplitude over the lead channel's.</summary>
    public Complex[] Shape { get; }

    public double[] ShapeUncertainty { get; }

    /// <summary>The variance of white noise as dense as the weighted residual is around this pole.</summary>
    public double Noise { get; }

    /// <summary>What the residual holds right at the pole, over <see cref="Energy"/>: near 0 for a free decay.</summary>
    public double Misfit { get; }

    public double DecayUncertainty { get; }

    public double TurnUncertainty { get; }

    public double LogDecrementUncertainty =>
        double.Hypot(DecayUncertainty, Pole.Decay * TurnUncertainty / Pole.Turn) * Pole.Period;

    /// <summary>The amplitude at a stretch's first sample, as the lead channel has it but from all channels.</summary>
    public Complex Amplitude(StretchFit part) => Sum(blend.Length, c => blend[c] * part.Amplitude(c, Index));

    /// <summary>The standard uncertainty of <see cref="Amplitude"/>.</summary>
    public double AmplitudeUncertainty(StretchFit part) => Math.Sqrt(2 * Noise / Pole.Persistence(part.Stretch.Count)
        * Sum(blend.Length, c => blend[c] == 0 ? 0 : blend[c] * blend[c] / fit.Weights[c]));

    /// <summary>
    /// The stretch with drift and every other pole taken away, as the lead channel has it; NaN where that lacks a sample.
    /// </summary>
    public double[] Alone(StretchFit part)
    {
        double[] values = BlendedResidual(part);
        StretchFit.AddPole(values, Pole, Amplitude(part));
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = double.IsNaN(fit.Channels[Lead][part.Stretch.First + i]) ? double.NaN : values[i];
        }

        return values;
    }

    private Complex Product(int a, int b) => Sum(fit.Parts.Length, s => Pole.Persistence(fit.Parts[s].Stretch.Count)
        * fit.Parts[s].Amplitude(a, Index) * Complex.Conjugate(fit.Parts[s].Amplitude(b, Index)));

    private double[] BlendedResidual(StretchFit part)
    {
        var values = new double[part.Stretch.Count];
        for (int c = 0; c < blend.Length; c++)
        {
            Kernels.AddScaled(values, blend[c], part.Residual(c));
        }

        return values;
    }

    /// <summary>
    /// The blended residual's spectrum around the pole while that lives. It shows what a white-noise formula misses: coloured
    /// noise, noise that the channels share, and a decay that is not quite exponential.
    /// </summary>
    private (double Density, double Misfit) NoiseNearby()
    {
        (double density, double misfit) = (0, 0);
        double linesEach = NoiseLines * fit.Parts.Sum(part => Share(part) * Share(part));
        foreach (StretchFit part in fit.Parts.Where(part => Share(part) > LeastShare))
        {
            double life = Math.Max(LivingFall / Math.Max(Pole.Decay, Kernels.Tiny), LivingCycles * Pole.Period);
            int count = (int)Math.Min(part.Stretch.Count, life);
            int size = Fourier.SizeFor(count);
            Complex[] lines = Fourier.Forward(BlendedResidual(part).AsSpan(0, count), size);
            double centre = Pole.Turn * size / (2 * Math.PI), spacing = (double)size / count;
            double reach =
                Math.Max(LeastReach * spacing, Math.Min(Math.Max(linesEach, FewestNoiseLines) / 2 * spacing, centre / 2));
            (int from, int to) = ((int)Math.Max(1, Math.Ceiling(centre - reach)), (int)Math.Min(size / 2, centre + reach));
            double[] powers = Table(Math.Max(0, to + 1 - from), k => Fourier.Power(lines[from + k]) / count);

            // The fit itself took about one line's worth of noise away.
            density += Share(part) * Kernels.Sum(powers) / Math.Max(powers.Length - spacing, 1);
            misfit += Sum(powers.Length, k => Math.Abs(from + k - centre) <= MisfitReach * spacing ? powers[k] : 0) * 2 / spacing;
        }

        return (density, misfit);

        double Share(StretchFit part) => fit.Energy(Index, part) / Energy;
    }

    /// <summary>
    /// The variance's widening when the stretches, each taken alone, disagree by more than chance (the Birge ratio squared).
    /// </summary>
    private double Scatter(int unknown)
    {
        StretchFit[] telling =
            [.. fit.Parts.Where(part => part.Normal[unknown, unknown] > TellingShare * fit.Normal[unknown, unknown])];
        double chiSquared =
            telling.Sum(part => part.Gradient[unknown] * part.Gradient[unknown] / part.Normal[unknown, unknown]) / Noise;

        // Chi-squared's 98th percentile, by Wilson and Hilferty.
        double freedom = telling.Length - 1, spread = 2 / (9 * freedom);
        return freedom > 0 && chiSquared > freedom * Math.Pow(1 - spread + ScatterDeviations * Math.Sqrt(spread), 3)
            ? chiSquared / freedom
            : 1;
    }
}
