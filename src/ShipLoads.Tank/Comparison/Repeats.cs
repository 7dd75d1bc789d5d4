using ShipLoads.Tank.Evidence;

namespace ShipLoads.Tank.Comparison;

/// <summary>Repeatability, from runs at the same course, wavelength and wave height.</summary>
internal static class Repeats
{
    /// <summary>
    /// The relative scatter is pooled for each response and station, and goes into the budget of all its points.
    /// </summary>
    public static IEnumerable<ComparedPoint> Add(IReadOnlyList<ComparedPoint> points)
    {
        Dictionary<string, (double Scatter, int Freedom)> pooled = points
            .GroupBy(Sensors)
            .ToDictionary(same => same.Key, same => Pool(same.Where(point => point.Verdict != Verdict.Repeat)));
        return points.Select(point => pooled[Sensors(point)] is (var scatter, > 0 and var freedom)
            ? point with { Budget = point.Budget with { Repeats = scatter * point.Measured, RepeatFreedom = freedom } }
            : point);
    }

    private static string Sensors(ComparedPoint point) => $"{point.Label} {string.Join(' ', point.Channels)}";

    private static (double Scatter, int Freedom) Pool(IEnumerable<ComparedPoint> points)
    {
        var sets = new List<List<ComparedPoint>>();
        foreach (ComparedPoint point in points)
        {
            if (sets.Find(set => Alike(set[0], point)) is { } alike)
            {
                alike.Add(point);
            }
            else
            {
                sets.Add([point]);
            }
        }

        int freedom = sets.Sum(set => set.Count - 1);
        double excess = sets.Sum(set =>
        {
            double mean = set.Average(point => point.Measured);
            double explained = (set.Count - 1) * set.Average(point => Math.Pow(point.Budget.Fit, 2));
            return (set.Sum(point => Math.Pow(point.Measured - mean, 2)) - explained) / (mean * mean);
        });
        return (Math.Sqrt(Math.Max(0, excess) / freedom), freedom);
    }

    private static bool Alike(ComparedPoint one, ComparedPoint other) =>
        one.Course == other.Course
        && Math.Abs(one.LambdaOverL / other.LambdaOverL - 1) < 0.01
        && Math.Abs(one.WaveAmplitude / other.WaveAmplitude - 1) < 0.1;
}
