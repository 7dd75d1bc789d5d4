namespace ShipLoads.Signals.Modes;

/// <summary>
/// Fits a mode afresh within bands of its amplitude, from the largest down to a twentieth of that or to the noise.
/// </summary>
internal static class AmplitudeDependence
{
    /// <summary>More bands would each be too short to give a damping.</summary>
    private const int MostBands = 4;

    /// <summary>Nepers below the largest amplitude that are looked at: down to a twentieth.</summary>
    private const double Depth = 3;

    /// <summary>A band spans a little over the two cycles that a fit needs, and at least this many nepers.</summary>
    private const double CyclesInBand = 2.2, LeastBandDepth = 0.1;

    /// <summary>Of one decay in one band, which has three unknowns of its own.</summary>
    private const int FewestSamples = 8;

    /// <summary>Of the decay rate: a band that is less certain shows only noise.</summary>
    private const double MaxUncertainty = 0.3;

    public static List<DampingAtAmplitude> Of(PoleFit fit, PoleEstimate mode, double rate)
    {
        Pole pole = mode.Pole;
        var alone = new double[fit.Channels[0].Length];
        var decays = fit.Parts.Select(part => (part.Stretch, Level: Math.Log(mode.Amplitude(part).Magnitude))).ToList();
        foreach (StretchFit part in fit.Parts)
        {
            mode.Alone(part).CopyTo(alone, part.Stretch.First);
        }

        double top = decays.Max(decay => decay.Level);
        double end =
            decays.Where(decay => decay.Level > top - Depth).Min(decay => decay.Level - pole.Decay * decay.Stretch.Count);
        double range = Math.Min(Depth, top - end);
        int bands = (int)Math.Min(MostBands, range / Math.Max(CyclesInBand * pole.LogDecrement, LeastBandDepth));
        var points = new List<DampingAtAmplitude>();
        for (int band = 0; bands > 1 && band < bands; band++)
        {
            (double upper, double lower) = (top - range * band / bands, top - range * (band + 1) / bands);
            FreeStretch[] within = [.. decays
                .Select(decay => (decay.Stretch, From: Reached(decay, upper), To: Reached(decay, lower)))
                .Where(piece => piece.To - piece.From >= Math.Max(2 * pole.Period, FewestSamples))
                .Select(piece => new FreeStretch(piece.Stretch.First + piece.From, piece.To - piece.From, 1))];
            if (within.Length == 0)
            {
                continue;
            }

            var local = new PoleEstimate(new PoleFit([alone], [1], within, [pole]).Refined(), 0);
            if (local.DecayUncertainty < MaxUncertainty * pole.Decay)
            {
                double middle = Math.Exp((upper + lower) / 2);
                points.Add(new(middle, rate / local.Pole.Period, local.Pole.LogDecrement, local.LogDecrementUncertainty));
            }
        }

        return points;

        int Reached((FreeStretch Stretch, double Level) decay, double level) =>
            (int)Math.Clamp((decay.Level - level) / pole.Decay, 0, decay.Stretch.Count);
    }
}
