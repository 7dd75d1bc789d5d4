using ShipLoads.Core;
using ShipLoads.Signals.Modes;

namespace ShipLoads.Signals.Loads;

/// <summary>
/// A split for loads that reach up to the vibration, where no cut-off can part them. The whipping is a damped sinusoid that each
/// slam starts afresh, fitted to what lies above the waves. It brings its own low frequencies with it, so that the wave part
/// keeps its harmonics and takes nothing from the slams. What the fit leaves is split by FFT just below the vibration.
/// </summary>
/// <param name="Explained">The share of the whipping's variance that the fitted ringing accounts for.</param>
public sealed record RingingSplit(WhippingSplit Split, double Explained)
{
    /// <summary>Each round fits what the last one's ringing left; more than these change the shares by under 0.1 %.</summary>
    private const int Rounds = 5;

    /// <summary>Cycles to each side of a disturbance that are not fitted, and within which its instant is looked for.</summary>
    private const double Guard = 0.75;

    /// <summary>The share of half a cycle's energy that lies above the cut-off, and so can show where a slam starts.</summary>
    private const double VisibleShare = 0.5;

    /// <summary>Noise variances: a round's fit stops when a step gains less.</summary>
    private const double Tolerance = 0.1;

    /// <summary>Of a usual decay's energy: a stretch that leaves less unexplained hides no slam that matters.</summary>
    private const double LeastMisfit = 0.01;

    /// <summary>A missed slam is believed if no more than this share of its stretch's misfit remains.</summary>
    private const double MostLeft = 0.5;

    /// <summary>Null where there is no slam, or the vibration is sampled too coarsely.</summary>
    public static RingingSplit? Of(TimeSeries total, Ringing ringing)
    {
        const int FewestSamplesPerCycle = 4;
        double frequency = ringing.Mode?.Frequency ?? ringing.Frequency, period = total.SampleRate / frequency;
        int guard = (int)(Guard * period);
        int[] edges = [-guard, .. ringing.Disturbances, total.Length + guard];
        FreeStretch[] stretches = [.. edges
            .Zip(edges.Skip(1), (from, to) => new FreeStretch(from + guard, to - from - 2 * guard, 0))
            .Where(stretch => stretch.Count > period / 2)];
        if (ringing.Slams.Count == 0 || stretches.Length == 0 || period < FewestSamplesPerCycle)
        {
            return null;
        }

        double cutoff = Ringing.HighestCutoff * frequency;
        Pole[] poles = [new((ringing.Mode?.LogDecrement ?? RingingDecays.UsualDecrement) / period, Math.Tau / period)];
        var fitted = new double[total.Length];
        double[] left = Left(total, fitted, cutoff);
        for (int round = 0; round < Rounds; round++)
        {
            PoleFit fit = new PoleFit([Sum(fitted, 1, left)], [1], stretches, poles).Refined(Tolerance);
            FreeStretch[] cut = [.. fit.Parts.SelectMany(part => CutAtMissedSlam(fit, part, guard))];
            fit = cut.Length > stretches.Length ? new PoleFit(fit.Channels, [1], cut, fit.Poles).Refined(Tolerance) : fit;
            (poles, stretches) = (fit.Poles, cut);
            fitted = Joined(fit, Sum(fitted, round == 0 ? 1 : 1 / VisibleShare, left));
            left = Left(total, fitted, cutoff);
        }

        double[] whipping = Sum(fitted, 1, left);
        return new(
            new(total, total with { Values = Sum(total.Values, -1, whipping) }, cutoff), 1 - Squares(left) / Squares(whipping));
    }

    /// <summary>The stretch, or its two halves if a slam too close to the last to be listed divides it.</summary>
    private static FreeStretch[] CutAtMissedSlam(PoleFit fit, StretchFit part, int guard)
    {
        FreeStretch whole = part.Stretch;
        if (!(part.Squares[0] > LeastMisfit * fit.Energy(0) / fit.Parts.Length))
        {
            return [whole];
        }

        var change = new ChangePoint(fit.Channels[0].AsSpan(whole.First, whole.Count), fit.Poles, 0);
        int room = guard + (int)(fit.Poles[0].Period / 2);
        return change.Left < MostLeft * change.Cost && change.At > room && whole.Count - change.At > room
            ? [whole with { Count = change.At - guard }, new(whole.First + change.At + guard, whole.Count - change.At - guard, 0)]
            : [whole];
    }

    /// <summary>What lies above the cut-off once the fitted ringing is taken away.</summary>
    private static double[] Left(TimeSeries total, double[] fitted, double cutoff) =>
        WhippingSplit.Of(total with { Values = Sum(total.Values, -1, fitted) }, cutoff).Whipping().Values;

    /// <summary>The fitted decays end to end, each giving way to the next at the sample that suits the whipping best.</summary>
    private static double[] Joined(PoleFit fit, double[] whipping)
    {
        var joined = new double[whipping.Length];
        int done = 0;
        for (int k = 0; k < fit.Parts.Length; k++)
        {
            StretchFit part = fit.Parts[k];
            int end = k + 1 < fit.Parts.Length ? Handover(part, fit.Parts[k + 1], whipping) : whipping.Length;
            part.Curve(0, done, end - done).CopyTo(joined, done);
            done = end;
        }

        return joined;
    }

    private static int Handover(StretchFit earlier, StretchFit later, double[] whipping)
    {
        int first = earlier.Stretch.End, count = later.Stretch.First - first, best = first;
        double[] before = earlier.Curve(0, first, count), after = later.Curve(0, first, count);
        double cost = 0, least = 0;
        for (int i = 0; i < count; i++)
        {
            cost += Math.Pow(whipping[first + i] - before[i], 2) - Math.Pow(whipping[first + i] - after[i], 2);
            if (cost < least)
            {
                (least, best) = (cost, first + i + 1);
            }
        }

        return best;
    }

    private static double[] Sum(double[] values, double factor, double[] added)
    {
        double[] sum = [.. values];
        Kernels.AddScaled(sum, factor, added);
        return sum;
    }

    private static double Squares(double[] values) => values.Sum(value => double.IsFinite(value) ? value * value : 0);
}
