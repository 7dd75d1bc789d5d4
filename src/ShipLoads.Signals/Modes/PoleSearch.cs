using System.Numerics;
using System.Runtime.CompilerServices;
using FftFlat;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// Finds poles one at a time: the strongest damped sinusoid in the residual is added, and all are refined together. It is
/// given up if it merely splits a pole, as it would to follow damping that depends on amplitude.
/// </summary>
/// <param name="rigidBelow">Radians per sample: below this a pole may overlap a heavily damped one, as roll does heave.</param>
internal sealed class PoleSearch(PoleFit start, double rigidBelow = 0)
{
    /// <summary>A trial fit stops when a step gains under so many noise variances, or under this share of its cost.</summary>
    private const double TrialTolerance = 0.5, TrialShare = 1e-4;

    /// <summary>A true pole has settled by then.</summary>
    private const int TrialSteps = 12;

    /// <summary>Of its frequency: a rejected candidate was a patch on any pole this near.</summary>
    private const double Neighbouring = 0.1;

    /// <summary>Half-widths around it that are not searched again, but no more than this share of its frequency.</summary>
    private const double BarredWidths = 4, MaxBarred = 0.3;

    /// <summary>
    /// Nepers over the longest stretch: a tone falls less (the second if the two beat) and a mode more, so they can be told
    /// apart.
    /// </summary>
    private const double SteadyFall = 0.05, BeatingSteadyFall = 0.3, DyingFall = 2;

    /// <summary>Of the larger decay rate: how far apart in the plane two poles must lie that may overlap.</summary>
    private const double LeastApart = 0.1;

    /// <summary>Of the frequency: poles further apart are distinct, however broad.</summary>
    private const double AlwaysApart = 0.15;

    /// <summary>Noise passes for a pole with a probability under exp(-this) at each line.</summary>
    private const double Surprise = 16;

    /// <summary>Of what the poles explain: less is rounding.</summary>
    private const double LeastGain = 1e-7;

    /// <summary>
    /// The envelopes that are tried: from these nepers over the longest stretch, by this factor, up to this damping ratio.
    /// </summary>
    private const double SlowestFall = 0.5, DecayStep = 5, MaxDamping = 0.3;

    /// <summary>Over the longest stretch: anything slower is drift.</summary>
    private const double FewestRadians = 4;

    /// <summary>Of the cost: a line that gains this much is a pole, whatever lies around it.</summary>
    private const double DominantShare = 0.05;

    /// <summary>Of the gains within an octave and a few lines: a little under the median, since peaks lift that.</summary>
    private const double FloorQuantile = 0.4;

    /// <summary>Those few lines.</summary>
    private const int FloorLines = 8;

    /// <summary>Nepers after which an envelope is cut off.</summary>
    private const double EnvelopeFall = 5;

    /// <summary>The damping ratio above which poles may overlap, as those of heave and pitch do.</summary>
    public const double Heavy = 0.08;

    /// <summary>After so many, what is left are patches on the poles already found.</summary>
    private const int MostRejections = 8;

    private readonly List<(double From, double To)> barred = [];

    public PoleFit Fit { get; private set; } = start;

    /// <summary>Adds up to <paramref name="most"/> poles whose turn, in radians per sample, lies in a range.</summary>
    public PoleSearch Add(int most, double from = 0, double to = Math.PI)
    {
        for (int added = 0, rejected = 0; added < most && rejected < MostRejections && Strongest(from, to) is { } candidate;)
        {
            PoleFit trial =
                Fit.With([.. Fit.Poles, candidate]).Refined(Math.Max(TrialTolerance, TrialShare * Fit.Freedom), TrialSteps);
            if (trial.Cost < Fit.Cost && Distinct(trial))
            {
                Fit = trial.Channels.Count > 1 ? trial.Reweighted() : trial;
                added++;
            }
            else
            {
                double widest = Fit.Poles
                    .Where(pole => pole.DampingRatio < Heavy && Math.Abs(pole.Turn / candidate.Turn - 1) < Neighbouring)
                    .Select(pole => pole.Decay).Append(candidate.Decay).Max();
                double reach = Math.Min(BarredWidths * Math.Max(widest, Math.PI / Fit.Longest), MaxBarred * candidate.Turn);
                barred.Add((candidate.Turn - reach, candidate.Turn + reach));
                rejected++;
            }
        }

        return this;
    }

    /// <summary>
    /// Two peaks are told apart when they are further apart than their half-widths, and beat within the stretch.
    /// </summary>
    private bool Distinct(PoleFit fit) => fit.Poles.All(a => fit.Poles.TakeWhile(b => !ReferenceEquals(a, b)).All(b =>
    {
        (double apart, double light, double heavy) =
            (Math.Abs(a.Turn - b.Turn), Math.Min(a.Decay, b.Decay), Math.Max(a.Decay, b.Decay));
        bool rigid = Math.Min(a.DampingRatio, b.DampingRatio) > Heavy
            || (Math.Max(a.DampingRatio, b.DampingRatio) > Heavy && Math.Max(a.Turn, b.Turn) < rigidBelow);
        bool oneSteady = Math.Abs(light) * fit.Longest < (apart * fit.Longest > Math.PI ? BeatingSteadyFall : SteadyFall)
            && heavy * fit.Longest > DyingFall;
        return rigid || oneSteady
            ? double.Hypot(apart, heavy - light) > LeastApart * heavy
            : apart > Math.Max(Math.Min(light + heavy, AlwaysApart * a.Turn), Math.PI / fit.Longest);
    }));

    /// <summary>The best match among sinusoids under a few decaying envelopes, if it is more than noise would give.</summary>
    private Pole? Strongest(double from, double to)
    {
        var residuals = Fit.Parts.SelectMany(part =>
            Indexed.Table(Fit.Weights.Length, c => new Residual(Fit.Weights[c], part.Residual(c)))).ToList();
        double explained = Indexed.Sum(Fit.Poles.Length, Fit.Energy);
        double freedom = 2 * residuals.Count;

        // Chi-squared exceeds this many times its mean with a probability under exp(-Surprise) (Laurent and Massart).
        double excess = 1 + 2 * Math.Sqrt(Surprise / freedom) + 2 * Surprise / freedom;
        (Pole? best, double bestGain) = (null, Math.Max(excess * freedom * Fit.Noise, LeastGain * explained));
        for (double decay = SlowestFall / Fit.Longest; decay < MaxDamping * Math.Min(to, 1); decay *= DecayStep)
        {
            double[] gains = Gains(residuals, decay);
            double step = Math.PI / (gains.Length - 1);
            int lowest = (int)Math.Ceiling(Math.Max(Math.Max(from, 2 * decay), FewestRadians / Fit.Longest) / step);
            for (int k = Math.Max(1, lowest); k < gains.Length - 1 && k * step <= to; k++)
            {
                if (gains[k] > bestGain && gains[k] >= gains[k - 1] && gains[k] >= gains[k + 1] && !IsBarred(k * step)
                    && (gains[k] > DominantShare * Fit.Cost || gains[k] > excess * Floor(gains, k)))
                {
                    (best, bestGain) = (new(decay, k * step), gains[k]);
                }
            }
        }

        return best;
    }

    private bool IsBarred(double turn) => barred.Exists(range => turn >= range.From && turn <= range.To);

    /// <summary>Coloured noise is judged by its level around the line.</summary>
    private static double Floor(double[] gains, int line) =>
        Samples.Quantile(gains.AsSpan((line / 2)..Math.Min(gains.Length, 2 * line + FloorLines)), FloorQuantile);

    /// <summary>What a sinusoid with this decay would take from the cost, at each line.</summary>
    [MethodImpl(Kernels.Hot)]
    private double[] Gains(List<Residual> residuals, double decay)
    {
        int length = (int)Math.Min(Fit.Longest, EnvelopeFall / decay);
        int size = Fourier.SizeFor(length + length / 2);
        var transform = new RealFourierTransform(size);
        (double[] gains, double[] buffer, double[] envelope) =
            (new double[size / 2 + 1], new double[size + 2], new double[length]);
        StretchFit.AddPole(envelope, new(decay, 0), 1);
        foreach ((double weight, double[] values) in residuals)
        {
            int count = Math.Min(length, values.Length);
            for (int i = 0; i < count; i++)
            {
                buffer[i] = values[i] * envelope[i];
            }

            buffer.AsSpan(count).Clear();
            double scale = 2 * weight / new Pole(decay, 0).Persistence(count);
            Span<Complex> lines = transform.Forward(buffer);
            for (int k = 0; k < gains.Length; k++)
            {
                gains[k] += scale * Fourier.Power(lines[k]);
            }
        }

        return gains;
    }

    private sealed record Residual(double Weight, double[] Values);
}
