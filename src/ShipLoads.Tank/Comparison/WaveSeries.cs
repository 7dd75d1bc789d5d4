using ShipLoads.Core;

namespace ShipLoads.Tank.Comparison;

/// <summary>Runs that belong on one curve: of one loading and course, and of one wave height or one steepness.</summary>
/// <param name="Course">Names the speed, the heading and, in a campaign that has several, the loading.</param>
internal sealed record WaveSeries(string Course, string Height)
{
    /// <summary>A wavemaker holds a height within a tenth; tanks step their heights by a third or more.</summary>
    private const double MaxHeightRatio = 1.2;

    /// <summary>
    /// Steeper waves of one period are a few per cent longer, and plans step their wavelengths by a tenth or more.
    /// </summary>
    private const double MaxWavelengthRatio = 1.04;

    /// <summary>Less than this between the lowest and the highest wave is a repeat, not a series of heights.</summary>
    private const double MinSteepnessRatio = 1.25;

    public string Name => $"{Course}, {Height}";

    /// <summary>
    /// By run. Tanks hold either the height or the steepness along a curve: the one that gives fewer series is taken.
    /// </summary>
    public static Dictionary<string, WaveSeries> Of(IEnumerable<ComparedPoint> points, bool nameLoading)
    {
        var series = new Dictionary<string, WaveSeries>();
        foreach (IGrouping<string, ComparedPoint> course in points.DistinctBy(point => point.Run)
            .GroupBy(run => nameLoading ? $"{run.Course}, {run.Loading}" : run.Course))
        {
            List<List<ComparedPoint>> byHeight = Cluster(course, run => run.WaveAmplitude, MaxHeightRatio);
            List<List<ComparedPoint>> bySteepness = Cluster(course, run => run.Steepness, MaxHeightRatio);
            bool steepness = bySteepness.Count < byHeight.Count;
            foreach (List<ComparedPoint> alike in steepness ? bySteepness : byHeight)
            {
                var one = new WaveSeries(course.Key, steepness
                    ? $"H/λ 1/{Numbers.Show(1 / alike.Average(run => run.Steepness), 2)}"
                    : $"H {Numbers.Show(2 * alike.Average(run => run.WaveAmplitude), 2)} m");
                alike.ForEach(run => series[run.Run] = one);
            }
        }

        return series;
    }

    /// <summary>The points of one course in groups of one wavelength, each by rising steepness.</summary>
    public static IEnumerable<ComparedPoint[]> ByWavelength(IEnumerable<ComparedPoint> course) =>
        Cluster(course, point => point.LambdaOverL, MaxWavelengthRatio)
            .Select(same => same.OrderBy(point => point.Steepness).ToArray());

    public static bool IsSteeper(ComparedPoint point, ComparedPoint other) =>
        point.Steepness > MinSteepnessRatio * other.Steepness;

    /// <summary>Rising groups, each within a ratio of its least.</summary>
    private static List<List<ComparedPoint>> Cluster(
        IEnumerable<ComparedPoint> points, Func<ComparedPoint, double> size, double ratio)
    {
        var groups = new List<List<ComparedPoint>>();
        foreach (ComparedPoint point in points.OrderBy(size))
        {
            if (groups.Count == 0 || size(point) > ratio * size(groups[^1][0]))
            {
                groups.Add([]);
            }

            groups[^1].Add(point);
        }

        return groups;
    }
}
