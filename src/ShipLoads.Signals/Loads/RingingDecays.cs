using ShipLoads.Signals.Modes;

namespace ShipLoads.Signals.Loads;

/// <summary>The free decays after slams, and the frequency and damping that the strongest of them show.</summary>
/// <param name="period">Samples in a cycle of the vibration.</param>
/// <param name="rate">Hz.</param>
/// <param name="cutoff">Hz, of the split that gave the whipping.</param>
internal sealed class RingingDecays(double period, double rate, double cutoff)
{
    /// <summary>Where a fit starts: the log decrement of most hulls afloat is within a factor of two of this.</summary>
    public const double UsualDecrement = 0.1;

    /// <summary>Weaker slams add little but time.</summary>
    private const int MaxDecays = 20;

    /// <summary>
    /// Cycles: a shorter decay tells nothing of damping, and the end of a longer one is lost in the waves' leavings.
    /// </summary>
    private const int FewestCycles = 3, MaxCycles = 20;

    /// <summary>Periods of the cut-off over which the split spreads a sudden start.</summary>
    private const double Spread = 0.75;

    /// <summary>
    /// A decay whose misfit is this many times the lower quartile's was disturbed by an impact too gentle to be seen.
    /// </summary>
    private const double Disturbed = 2.5;

    /// <summary>Of the frequency: one more mode is fitted above this, so that the 3-node mode is not counted as noise.</summary>
    private const double HigherMode = 1.5;

    /// <summary>
    /// A result needs a decay of this many uncertainties, no more misfit, and no more shift from the spectral peak.
    /// </summary>
    private const double LeastSignificance = 3, MaxMisfit = 0.08, MaxShift = 0.2;

    /// <summary>Noise variances: fits that only sort the decays stop when a step gains less.</summary>
    private const double Rough = 0.1;

    private readonly List<Decay> decays = [];

    /// <param name="next">The sample of the next impact, or the record's end.</param>
    public void Add(int slam, int next, double amplitude)
    {
        int spread = (int)(Spread * rate / cutoff);
        int first = slam + Math.Max(spread, (int)period), end = Math.Min(next - spread, first + (int)(MaxCycles * period));
        if (end - first >= FewestCycles * period)
        {
            decays.Add(new(new(first, end - first, 1), amplitude));
        }
    }

    /// <summary>Null if no decay is clean.</summary>
    public ModeEstimate? Fit(double[] whipping)
    {
        if (decays.Count == 0)
        {
            return null;
        }

        decays.Sort((a, b) => b.Amplitude.CompareTo(a.Amplitude));
        List<FreeStretch> strongest = decays.ConvertAll(decay => decay.Stretch)[..Math.Min(decays.Count, MaxDecays)];
        var pole = new Pole(UsualDecrement / period, Math.Tau / period);
        PoleFit fit = new PoleFit([whipping], [1], strongest, [pole]).Refined(Rough);
        for (int round = 0; round < 2; round++)
        {
            double[] misfits = Array.ConvertAll(fit.Parts, part => part.Squares[0] / fit.Energy(0, part));
            double most = Disturbed * Samples.Quantile(misfits, 0.25);
            fit = new PoleFit([whipping], [1], fit.Stretches.Where((_, i) => !(misfits[i] > most)), fit.Poles).Refined(Rough);
        }

        var mode = new PoleEstimate(new PoleSearch(fit).Add(1, HigherMode * pole.Turn).Fit.Refined(), 0);
        bool clean = mode.Pole.Decay > LeastSignificance * mode.DecayUncertainty && mode.Misfit < MaxMisfit;
        return clean && Math.Abs(mode.Pole.Period / period - 1) < MaxShift ? ModeEstimate.Of(mode, rate) : null;
    }

    private sealed record Decay(FreeStretch Stretch, double Amplitude);
}
