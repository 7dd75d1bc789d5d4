namespace ShipLoads.Seakeeping.PanelMethod;

/// <summary>Divides a line of straight segments into panels.</summary>
internal static class Spacing
{
    /// <summary>rad: a sharper turn is a chine, a knuckle or the edge of a transom, and a panel must end on it.</summary>
    public const double Corner = 0.6;

    /// <summary>Parts of each segment, so that the density can vary along a long one.</summary>
    private const int Parts = 8;

    /// <summary>The ends of <paramref name="count"/> panels, each as a segment's index plus the share of that segment.</summary>
    /// <param name="sizes">Of each segment.</param>
    /// <param name="turns">rad, at the start of each segment.</param>
    /// <param name="density">Relative, against the share of the whole size.</param>
    public static double[] Divide(double[] sizes, double[] turns, Func<double, double> density, int count)
    {
        double total = 0;
        foreach (double size in sizes)
        {
            total += size;
        }

        double[] measure = new double[sizes.Length * Parts + 1];
        double passed = 0;
        for (int i = 1; i < measure.Length; i++)
        {
            double part = sizes[(i - 1) / Parts] / Parts;
            measure[i] = measure[i - 1] + part * density((passed + part / 2) / total);
            passed += part;
        }

        List<int> anchors = SharpestCorners(turns, count / 3);
        anchors.Add(sizes.Length);
        double[] ends = new double[count + 1];
        (int end, int start) = (0, 0);
        for (int a = 0; a < anchors.Count; a++)
        {
            int stop = anchors[a] * Parts;
            int last = Math.Clamp((int)Math.Round(count * measure[stop] / measure[^1]), end + 1, count - (anchors.Count - 1 - a));
            for (int j = end + 1, at = start; j < last; j++)
            {
                double wanted = double.Lerp(measure[start], measure[stop], (double)(j - end) / (last - end));
                while (at + 1 < stop && measure[at + 1] < wanted)
                {
                    at++;
                }

                ends[j] = (at + (wanted - measure[at]) / Math.Max(measure[at + 1] - measure[at], double.Epsilon)) / Parts;
            }

            ends[last] = anchors[a];
            (end, start) = (last, stop);
        }

        return ends;
    }

    private static List<int> SharpestCorners(double[] turns, int maxCount)
    {
        List<int> corners = [];
        for (int i = 1; i < turns.Length; i++)
        {
            int sharper = 0;
            for (int j = 1; j < turns.Length && turns[i] > Corner; j++)
            {
                sharper += turns[j] > turns[i] || (turns[j] == turns[i] && j < i) ? 1 : 0;
            }

            if (turns[i] > Corner && sharper < maxCount)
            {
                corners.Add(i);
            }
        }

        return corners;
    }
}
