using ShipLoads.Core;
using static ShipLoads.Core.Numbers;

namespace ShipLoads.Signals.Modes;

/// <summary>What an operator should know before trusting a hammer test, or do differently in the next.</summary>
internal static class HammerWarnings
{
    /// <summary>
    /// A misfit is named if it is this share of the mode, and this many noise variances, which chance does not reach.
    /// </summary>
    private const double NotableMisfit = 0.02, MisfitOverNoise = 6.25;

    /// <summary>Of the damping: a further hit or two would better this.</summary>
    private const double NotableUncertainty = 0.05;

    public static IEnumerable<string> Of(
        IReadOnlyList<TimeSeries> channels, HammerRecord record, List<HammerHit> hits, PoleEstimate twoNode)
    {
        foreach ((TimeSeries channel, int clipped) in channels.Zip(record.Clipped).Where(pair => pair.Second > 0))
        {
            yield return $"Channel '{channel.Name}' is clipped in {clipped} samples, which were left out. Hit more lightly or "
                + "widen the range.";
        }

        if (channels.Where(channel => !double.IsFinite(Kernels.Sum(channel.Values))).ToList() is [_, ..] broken)
        {
            yield return $"Gaps in {string.Join(", ", broken.Select(channel => $"'{channel.Name}'"))} were left out of the fit.";
        }

        if (hits.FindAll(hit => hit.DoubleHit) is [_, ..] doubles)
        {
            yield return $"Double hit at {string.Join(", ", doubles.Select(hit => Times.Show(hit.Time)))}. The fit starts after "
                + "the last contact.";
        }

        if (twoNode.Misfit > NotableMisfit && twoNode.Energy * twoNode.Misfit > MisfitOverNoise * twoNode.Noise)
        {
            yield return $"One damped sinusoid leaves {Show(100 * twoNode.Misfit, 2)} % of the 2-node vibration "
                + "unexplained: two close modes may beat, or the model was disturbed. Look at the plot of the fit.";
        }

        if (twoNode.DecayUncertainty > NotableUncertainty * twoNode.Pole.Decay)
        {
            yield return $"The damping is uncertain by {Show(100 * twoNode.DecayUncertainty / twoNode.Pole.Decay, 2)} % (k = 1). "
                + "Hit harder or more often, and let each decay run out.";
        }
    }
}
