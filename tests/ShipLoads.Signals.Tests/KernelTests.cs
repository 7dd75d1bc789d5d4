namespace ShipLoads.Signals.Tests;

/// <summary>The inner loops against the framework's plain ones, at every length around a vector's.</summary>
public class KernelTests
{
    public static TheoryData<int> Levels => [1, 3, 1000];

    [Theory]
    [MemberData(nameof(Levels))]
    public void ARankIsThatOfTheSortedValues(int levels)
    {
        foreach (double[] values in Samples(levels))
        {
            Assert.Equal(values.Order(), values.Select((_, rank) => Kernels.AtRank([.. values], rank)));
        }
    }

    [Theory]
    [MemberData(nameof(Levels))]
    public void NoValueThatReachesALevelIsPassedOver(int levels)
    {
        foreach (double[] values in Samples(levels))
        {
            values[^1] = double.NaN;
            foreach (int sign in (int[])[1, -1])
            {
                double level = sign * values[values.Length / 2] is var middle && double.IsFinite(middle) ? middle : 0;
                Assert.Equal(
                    Array.FindIndex(values, value => !(sign * value < level)), Kernels.NextReaching(values, 0, sign, level));
            }
        }
    }

    private static IEnumerable<double[]> Samples(int levels)
    {
        var random = new Random(levels);
        return Enumerable.Range(1, 40)
            .Select(length => Enumerable.Range(0, length).Select(_ => random.Next(levels) - 1.0).ToArray());
    }
}
