namespace ShipLoads.Signals.Quality;

/// <summary>
/// A logger that loses its input writes zero or an error value such as 9.9e37. The channel leaps to it, holds it exactly, and
/// leaps back. That is too long for a spike, and may be too short for a freeze.
/// </summary>
internal static class Dropouts
{
    // Samples beside a hold that show how large the channel's steps are there.
    private const int Neighbours = 12;

    // Leaps, in those steps. A quantised or held signal leaves a level by about one; a dropout must leap at both of its edges,
    // plainly at one, and beyond any signal if it has only one edge.
    private const double MinLeap = 2;
    private const double PlainLeap = 6;
    private const double LoneLeap = 1000;

    public static List<(int First, int Count)> Find(double[] values, Survey survey) => survey.Holds.FindAll(hold =>
    {
        (int last, int end) = (hold.First + hold.Count - 1, hold.First + hold.Count);
        if (hold.First == 0 || end == values.Length)
        {
            // With one side only, it must be unlike anything that a signal does as it starts or stops.
            return (hold.First == 0 ? Leap(values, last, 1) : Leap(values, hold.First, -1)) > LoneLeap;
        }

        double entry = Leap(values, hold.First, -1);
        return entry > MinLeap && Leap(values, last, 1) is > MinLeap and double exit && Math.Max(entry, exit) > PlainLeap;
    });

    /// <summary>The step off a hold's edge over the largest of the next steps; 0 unless the channel is busy there.</summary>
    private static double Leap(double[] values, int edge, int direction)
    {
        int furthest = edge + direction * (Neighbours + 1);
        if (furthest < 0 || furthest >= values.Length)
        {
            return 0;
        }

        (double largest, int changes) = (0, 0);
        for (int i = edge + direction; i != furthest; i += direction)
        {
            double step = Math.Abs(values[i + direction] - values[i]);
            (largest, changes) = step > 0 ? (Math.Max(largest, step), changes + 1) : (largest, changes);
        }

        return 2 * changes > Neighbours ? Math.Abs(values[edge + direction] - values[edge]) / largest : 0;
    }
}
