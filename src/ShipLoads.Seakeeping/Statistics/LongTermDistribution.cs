using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Statistics;

/// <summary>A sea state met at one mean heading.</summary>
/// <param name="Sea">Of the scatter diagram.</param>
/// <param name="Heading">Degrees.</param>
/// <param name="Deviation">The response's standard deviation there.</param>
/// <param name="Weight">Its share of the life, on any scale.</param>
public readonly record struct ShortTermCondition(SeaState Sea, double Heading, double Deviation, double Weight);

/// <summary>The peaks of a response over a ship's life: a weighted sum of Rayleigh distributions.</summary>
public sealed class LongTermDistribution(IReadOnlyList<ShortTermCondition> conditions)
{
    private readonly double totalWeight = conditions.Sum(condition => condition.Weight);
    private readonly ShortTermCondition[] felt =
        [.. conditions.Where(condition => condition.Deviation > 0 && condition.Weight > 0)];

    /// <summary>The probability that a peak passes a level.</summary>
    public double Exceedance(double level) => felt.Sum(condition => Share(condition, level));

    /// <summary>The amplitude that a peak passes with this probability.</summary>
    public double Level(double probability)
    {
        if (!(probability is >= 1e-30 and < 1))
        {
            throw new RefusalException(
                $"A probability must lie between 0 and 1 (1e-30 at the least), not {Numbers.Exact(probability)}.");
        }

        // The logarithm of the exceedance is convex in the level squared, so Newton's steps rise to the root and never pass it.
        double squared = 0;
        for (int step = 0; step < 500; step++)
        {
            double exceedance = 0;
            double fall = 0;
            double level = Math.Sqrt(squared);
            foreach (ShortTermCondition condition in felt)
            {
                double share = Share(condition, level);
                exceedance += share;
                fall += share / (2 * condition.Deviation * condition.Deviation);
            }

            if (exceedance <= probability * (1 + 1e-9))
            {
                break;
            }

            squared += Math.Log(exceedance / probability) * exceedance / fall;
        }

        return Math.Sqrt(squared);
    }

    /// <summary>Each condition's share of the peaks that pass a level; they add up to 1.</summary>
    public IEnumerable<(ShortTermCondition Condition, double Share)> Contributions(double level)
    {
        double total = Exceedance(level);
        return felt.Select(condition => (condition, Share(condition, level) / total));
    }

    /// <summary>The distribution of the life spent at some of the headings.</summary>
    public LongTermDistribution Where(Func<double, bool> heading) =>
        new([.. conditions.Where(condition => heading(condition.Heading))]);

    private double Share(in ShortTermCondition condition, double level) =>
        condition.Weight / totalWeight * Rayleigh.Exceedance(level / condition.Deviation);
}
