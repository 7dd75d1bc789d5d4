using MathNet.Numerics.Statistics;
using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Comparison;

/// <summary>Repeatability, from runs that count at the same loading, course, wavelength and wave height.</summary>
internal static class Repeats
{
    /// <summary>A wavemaker repeats its period far better than this, and no plan steps its wavelengths so finely.</summary>
    private const double SameWavelength = 0.01;

    /// <summary>Its height repeats less well, and matters less.</summary>
    private const double SameHeight = 0.1;

    /// <summary>
    /// Repeats of a bending moment agree within a few per cent; this much more means that one is not what it says.
    /// </summary>
    private const double MaxShareOffRepeats = 0.15;

    /// <summary>Other responses may lie near a cancellation, and scatter more. A wrong unit still exceeds this.</summary>
    private const double MaxShareOffOtherRepeats = 0.4;

    /// <summary>Standard errors of the fit that chance may add.</summary>
    private const double ByChance = 3;

    /// <summary>Names each run in which a response, where it is largest, is far from the runs that it repeats.</summary>
    public static IEnumerable<string> Outliers(IReadOnlyList<ComparedPoint> points)
    {
        ComparedPoint[] counted = [.. points.Where(point => point.Counted)];
        Dictionary<string, int> setOf = Sets(counted.DistinctBy(point => point.Run));
        foreach (var set in counted.GroupBy(point => (Set: setOf[point.Run], point.Response)))
        {
            double share = set.Key.Response == Response.Vbm ? MaxShareOffRepeats : MaxShareOffOtherRepeats;

            // The moments near the ends are small, and scatter more.
            ComparedPoint[] same =
                [.. set.GroupBy(point => point.Kind).MaxBy(station => station.Average(point => point.Measured))!];
            double median = same.Select(point => point.Measured).Median();
            foreach (ComparedPoint odd in same.Where(
                point => Math.Abs(point.Measured - median) > share * median + ByChance * point.Budget.Fit))
            {
                yield return $"Run {odd.Run} gives {Numbers.Show(odd.Measured / median, 3)} times the median {odd.Label} of "
                    + $"{RunNumbers.Label(same.Select(point => point.Run)).ToLowerInvariant()}, which repeat each other. "
                    + "It counts until it is amended or set aside: check its loading, conditions and calibration.";
            }
        }
    }

    /// <summary>
    /// The relative scatter is pooled for each response and station, and goes into the budget of all its points.
    /// </summary>
    public static IEnumerable<ComparedPoint> Add(IReadOnlyList<ComparedPoint> points)
    {
        Dictionary<string, int> setOf = Sets(points.Where(point => point.Counted).DistinctBy(point => point.Run));
        var pooled = points.GroupBy(point => (point.Loading, point.Kind, point.Channels.Count)).ToDictionary(
            same => same.Key, same => Pool([.. same.Where(point => point.Counted).GroupBy(point => setOf[point.Run])]));
        return points.Select(
            point => pooled[(point.Loading, point.Kind, point.Channels.Count)] is (var scatter, > 0 and var freedom)
            ? point with { Budget = point.Budget with { Repeats = scatter * point.Measured, RepeatFreedom = freedom } }
            : point);
    }

    /// <summary>A number for each run, shared by those that repeat each other.</summary>
    private static Dictionary<string, int> Sets(IEnumerable<ComparedPoint> runs)
    {
        var numbers = new Dictionary<string, int>();
        foreach (IEnumerable<ComparedPoint> course in runs.GroupBy(run => (run.Loading, run.Course)))
        {
            var firsts = new List<ComparedPoint>();
            foreach (ComparedPoint run in course)
            {
                ComparedPoint? first = firsts.Find(other => Math.Abs(other.LambdaOverL / run.LambdaOverL - 1) < SameWavelength
                    && Math.Abs(other.WaveAmplitude / run.WaveAmplitude - 1) < SameHeight);
                numbers[run.Run] = first is null ? numbers.Count : numbers[first.Run];
                firsts.AddRange(first is null ? [run] : []);
            }
        }

        return numbers;
    }

    private static (double Scatter, int Freedom) Pool(IGrouping<int, ComparedPoint>[] sets)
    {
        int freedom = sets.Sum(set => set.Count() - 1);
        double excess = sets.Sum(set =>
        {
            double mean = set.Average(point => point.Measured);
            double explained = (set.Count() - 1) * set.Average(point => Math.Pow(point.Budget.Fit, 2));
            return (set.Sum(point => Math.Pow(point.Measured - mean, 2)) - explained) / (mean * mean);
        });
        return (Math.Sqrt(Math.Max(0, excess) / freedom), freedom);
    }
}
