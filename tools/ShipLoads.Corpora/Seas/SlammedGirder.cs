using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace ShipLoads.Corpora.Seas;

/// <summary>
/// The midship moment of a 1:60 model in a Gaussian sea, from closed forms: a linear part, a second-order part that favours
/// sagging, and a ringing that starts whenever the bow re-enters fast enough and grows with the square of that speed.
/// </summary>
/// <param name="Width">Of the moment's spectrum, in natural logarithms of frequency.</param>
/// <param name="Asymmetry">The second-order part over the first, for a wave of one standard deviation.</param>
/// <param name="SlamSpeed">The least speed of re-entry that slams, in standard deviations.</param>
/// <param name="Ringing">The amplitude after the weakest slam, in standard deviations of the linear moment.</param>
internal sealed record SlammedGirder(string Name, double Width, double Asymmetry, double SlamSpeed, double Ringing)
{
    public const double Rate = 50, TwoNode = 4.5, Deviation = 80;
    public const int Length = 1 << 15;

    private const double Peak = 0.85, LogDecrement = 0.08, BowLead = 1.65;

    /// <summary>N m from still water, hogging positive.</summary>
    public (double[] Total, double[] Wave) Draw(Random random)
    {
        (var moment, var speed) = (new Complex[Length], new Complex[Length]);
        (double variance, double speedVariance) = (0, 0);
        for (int line = 1; line * Rate / Length < 3 * Peak; line++)
        {
            double ratio = line * Rate / Length / Peak;
            double size = Math.Exp(-Math.Pow(Math.Log(ratio) / Width, 2) / 4);
            moment[line] = size * new Complex(random.Gauss(), random.Gauss());
            speed[line] = moment[line] * Complex.FromPolarCoordinates(ratio, BowLead + Math.PI / 2);
            variance += size * size;
            speedVariance += Math.Pow(size * ratio, 2);
        }

        Fourier.Inverse(moment, FourierOptions.NoScaling);
        Fourier.Inverse(speed, FourierOptions.NoScaling);
        (double[] total, double[] wave) = (new double[Length], new double[Length]);
        Complex step = Complex.Exp(new Complex(-LogDecrement, Math.Tau) * TwoNode / Rate);
        Complex ring = 0;
        for (int i = 0; i < Length; i++)
        {
            Complex linear = moment[i] / Math.Sqrt(variance);
            double entry = speed[i].Real / Math.Sqrt(speedVariance);
            bool fastest = i > 0 && i < Length - 1 && speed[i].Real > speed[i - 1].Real && speed[i].Real >= speed[i + 1].Real;
            ring = ring * step + (fastest && entry > SlamSpeed ? Ringing * Math.Pow(entry / SlamSpeed, 2) : 0);
            wave[i] = Deviation * (linear.Real - Asymmetry * (linear * linear).Real);
            total[i] = wave[i] - Deviation * ring.Imaginary;
        }

        return (total, wave);
    }
}
