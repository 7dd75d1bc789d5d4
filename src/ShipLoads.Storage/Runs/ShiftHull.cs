namespace ShipLoads.Storage.Runs;

/// <summary>
/// The convex hull of a stretch's shifts against their samples. Its few corners tell how close a line can keep to all of them.
/// </summary>
internal sealed class ShiftHull
{
    private const int Halvings = 50;
    private readonly List<(long Sample, double Shift)> lower = [];
    private readonly List<(long Sample, double Shift)> upper = [];

    public (long Sample, double Shift) First => lower[0];

    public (long Sample, double Shift) Last => lower[^1];

    public void Add(long sample, double shift)
    {
        Extend(lower, (sample, shift), 1);
        Extend(upper, (sample, shift), -1);
    }

    /// <summary>The line shift = Offset + Slope × sample whose largest miss is least, and that miss.</summary>
    public (double Offset, double Slope, double Miss) BestLine()
    {
        if (lower.Count < 2)
        {
            return (First.Shift, 0, 0);
        }

        // The width between the two chains is convex in the slope, and grows with it once the top corner is the earlier one.
        double least = Slope(lower[0], lower[1]);
        double most = Slope(lower[^2], lower[^1]);
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (least + most) / 2;
            bool tooSteep =
                upper.MaxBy(corner => Above(corner, middle)).Sample < lower.MinBy(corner => Above(corner, middle)).Sample;
            (least, most) = tooSteep ? (least, middle) : (middle, most);
        }

        double top = upper.Max(corner => Above(corner, most));
        double bottom = lower.Min(corner => Above(corner, most));
        return ((top + bottom) / 2, most, (top - bottom) / 2);
    }

    private static double Above((long Sample, double Shift) corner, double slope) => corner.Shift - slope * corner.Sample;

    private static double Slope((long Sample, double Shift) from, (long Sample, double Shift) to) =>
        (to.Shift - from.Shift) / (to.Sample - from.Sample);

    private static void Extend(List<(long Sample, double Shift)> chain, (long Sample, double Shift) point, int sign)
    {
        while (chain.Count >= 2 && sign * Slope(chain[^2], chain[^1]) >= sign * Slope(chain[^1], point))
        {
            chain.RemoveAt(chain.Count - 1);
        }

        chain.Add(point);
    }
}
