using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// A response over the hammer's force, from the hits of one test: the H1 estimate, with one segment for each hit. A blow and its
/// decay begin and end at rest, so the segments are not tapered.
/// </summary>
public sealed class FrequencyResponse
{
    /// <summary>Of a segment: how much of it lies before the hit, so that the whole pulse is in it.</summary>
    private const double Lead = 0.01;

    /// <summary>Fewer give no spectrum to speak of.</summary>
    private const int FewestSamples = 32;

    /// <summary>Nepers that the exponential window of a residue falls over a segment, which hides the segment's end.</summary>
    private const double WindowFall = 6;

    /// <summary>Points to each side of a pole, half its windowed half-width apart, from which its residue is taken.</summary>
    private const int ResiduePoints = 3;

    private readonly List<Segment> hits;
    private readonly double rate;

    private FrequencyResponse(List<Segment> hits, double rate)
    {
        (this.hits, this.rate) = (hits, rate);
        int size = Fourier.SizeFor(hits[0].Force.Length), lines = size / 2 + 1;
        (double[] forces, double[] responses, var cross) = (new double[lines], new double[lines], new Complex[lines]);
        foreach ((_, double[] force, double[] response) in hits)
        {
            Complex[] x = Fourier.Forward(force, size), y = Fourier.Forward(response, size);
            for (int k = 0; k < lines; k++)
            {
                forces[k] += Fourier.Power(x[k]);
                responses[k] += Fourier.Power(y[k]);
                cross[k] += Complex.Conjugate(x[k]) * y[k];
            }
        }

        Spectra = new(new(rate / size, forces, hits.Count), new(rate / size, responses, hits.Count), cross);
    }

    /// <summary>Summed over the hits and not scaled: only their ratios mean anything. One hit has a coherence of 1.</summary>
    public CrossSpectrum Spectra { get; }

    public int Hits => hits.Count;

    /// <summary>Null if no hit has a whole segment in both channels.</summary>
    /// <param name="force">On the response's time base.</param>
    /// <param name="times">s: when each hit that is to be used begins.</param>
    /// <param name="seconds">From a hit to the end of its segment.</param>
    public static FrequencyResponse? Estimate(TimeSeries force, TimeSeries response, IEnumerable<double> times, double seconds)
    {
        int count = (int)Math.Min(force.Length, Math.Round(seconds * force.SampleRate));
        var hits = new List<Segment>();
        foreach (double time in count < FewestSamples ? [] : times)
        {
            int first = (int)Math.Clamp((time - force.Start) * force.SampleRate - Lead * count - 2, 0, force.Length - count);
            double[] x = force.Values[first..(first + count)], y = response.Values[first..(first + count)];
            if (double.IsFinite(Kernels.Sum(x) + Kernels.Sum(y)))
            {
                hits.Add(new(first, AboutRest(x), AboutRest(y)));
            }
        }

        return hits.Count == 0 ? null : new(hits, force.SampleRate);
    }

    /// <summary>
    /// For each hit, R in H(s) = R / (s - p) + other modes, where p is the mode's pole in rad/s. Both records are weighted by
    /// one exponential, which moves s off the imaginary axis and is exact whether or not the decay has run out.
    /// </summary>
    public IReadOnlyList<Complex> Residues(ModeEstimate mode)
    {
        double window = WindowFall * rate / hits[0].Force.Length;
        var pole = new Complex(-mode.LogDecrement * mode.Frequency, Math.Tau * mode.Frequency);
        Complex[] offsets = Indexed.Table(
            2 * ResiduePoints + 1, i => (window - pole.Real) * new Complex(1, (i - ResiduePoints) / 2.0));
        Complex centre = offsets[ResiduePoints];
        List<Complex> apparent = hits.ConvertAll(hit =>
        {
            // Near the pole the other modes are a constant, so (s - p) H(s) is a straight line that meets R at s = p.
            Complex[] products = Array.ConvertAll(
                offsets, offset => offset * Laplace(hit.Response, pole + offset) / Laplace(hit.Force, pole + offset));
            Complex slope = Indexed.Sum(offsets.Length, i => Complex.Conjugate(offsets[i] - centre) * products[i])
                / Indexed.Sum(offsets.Length, i => Fourier.Power(offsets[i] - centre));
            return Indexed.Sum(offsets.Length, i => products[i]) / offsets.Length - slope * centre;
        });

        // What still rings from the hit before is no response to this one.
        Complex[] forces = [.. hits.Select(hit => Laplace(hit.Force, pole + centre))];
        return Indexed.Table(hits.Count, k => k == 0 ? apparent[0] : apparent[k]
            - apparent[k - 1] * forces[k - 1] / forces[k] * Complex.Exp(pole * (hits[k].First - hits[k - 1].First) / rate));
    }

    /// <summary>The values less the level at which they end, so that padding them with zeros makes no step.</summary>
    private static double[] AboutRest(double[] values)
    {
        double level = Kernels.Sum(values.AsSpan(values.Length / 2)) / (values.Length - values.Length / 2);
        return Array.ConvertAll(values, value => value - level);
    }

    private Complex Laplace(double[] values, Complex s)
    {
        Complex sum = 0, step = Complex.Exp(-s / rate);
        for (int i = values.Length - 1; i >= 0; i--)
        {
            sum = sum * step + values[i];
        }

        return sum;
    }

    private sealed record Segment(int First, double[] Force, double[] Response);
}
