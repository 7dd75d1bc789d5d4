using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Loads;

/// <summary>
/// Finds slams by a quick swell of the whipping's envelope. A real flare slam lasts a cycle or more, and the ringing after it
/// changes its frequency with the immersion, so that <see cref="SlamOnsets"/> sees no clean break. Springing swells too, by
/// chance, but at any phase of the wave; slams keep to one phase.
/// </summary>
internal static class SlamSwells
{
    /// <summary>Half cycles within which the envelope must rise. Springing takes longer, as a rule.</summary>
    private const int Rise = 8;

    /// <summary>Half cycles after its crest in which the envelope must stay lower.</summary>
    private const int Crest = 6;

    /// <summary>Half cycles over which the envelope's usual level is taken.</summary>
    private const int Memory = 32;

    /// <summary>The crest over the quietest cycle before it, at least.</summary>
    private const double LeastRatio = 2.5;

    /// <summary>
    /// The crest over the usual level, at least. Ringing that recovers from a beat's null does not overshoot so.
    /// </summary>
    private const double LeastOvershoot = 1.6;

    /// <summary>Springing hardly ever overshoots so far, so such a swell is a slam at any phase.</summary>
    private const double SureOvershoot = 4;

    /// <summary>Of a wave cycle: the sector in which slams crowd.</summary>
    private const double Sector = 0.25;

    /// <summary>Standard deviations by which the fullest sector must exceed its share of swells that fall at random.</summary>
    private const double LeastCrowding = 3;

    /// <param name="period">Samples in a cycle of the vibration.</param>
    /// <param name="least">A smaller rise is no slam.</param>
    /// <param name="phaseAt">The wave's phase at a sample, in cycles.</param>
    public static List<SlamOnset> Find(ReadOnlySpan<double> whipping, double period, double least, Func<int, double> phaseAt)
    {
        int half = (int)Math.Ceiling(period / 2);
        double[] envelope = Samples.BlockMagnitudes(whipping, half);
        List<SlamOnset> all = [], sure = [];
        for (int j = Rise; j + Crest < envelope.Length; j++)
        {
            if (!(envelope[j] > least) || !IsCrest(envelope, j))
            {
                continue;
            }

            (double quiet, double usual) = Before(envelope, j);
            if (envelope[j] > LeastRatio * quiet && envelope[j] > LeastOvershoot * usual && envelope[j] - quiet > least
                && RingsOn(envelope, j))
            {
                int first = j;
                while (first > j - Rise && envelope[first - 1] > (quiet + envelope[j]) / 2)
                {
                    first--;
                }

                all.Add(new((first - 1) * half + half / 2, envelope[j] - quiet));
                if (envelope[j] > SureOvershoot * usual)
                {
                    sure.Add(all[^1]);
                }

                j += Rise;
            }
        }

        return KeepToOnePhase(all.ConvertAll(swell => phaseAt(swell.At))) ? all : sure;
    }

    private static bool KeepToOnePhase(List<double> phases)
    {
        int fullest = 0;
        for (double from = 0; from < 1; from += Sector / 8)
        {
            fullest = Math.Max(fullest, phases.FindAll(phase => phase - from - Math.Floor(phase - from) < Sector).Count);
        }

        return fullest > phases.Count * Sector + LeastCrowding * Math.Sqrt(phases.Count * Sector * (1 - Sector));
    }

    /// <summary>A spike leaves nothing a cycle later.</summary>
    private static bool RingsOn(double[] envelope, int index) => envelope[index + 2] + envelope[index + 3] > envelope[index] / 2;

    [MethodImpl(Kernels.Hot)]
    private static bool IsCrest(double[] envelope, int index)
    {
        for (int k = index + 1; k < index + Crest; k++)
        {
            if (!(envelope[k] <= envelope[index]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The quietest whole cycle within the rise, and the root mean square before the crest's own flank.</summary>
    [MethodImpl(Kernels.Hot)]
    private static (double Quiet, double Usual) Before(double[] envelope, int index)
    {
        double quiet = double.MaxValue, squares = 0;
        for (int k = index - Rise; k < index - 1; k++)
        {
            quiet = Math.Min(quiet, Math.Max(envelope[k], envelope[k + 1]));
        }

        int first = Math.Max(0, index - Memory), end = index - 3;
        for (int k = first; k < end; k++)
        {
            squares += envelope[k] * envelope[k];
        }

        return (quiet, Math.Sqrt(squares / (end - first)));
    }
}
