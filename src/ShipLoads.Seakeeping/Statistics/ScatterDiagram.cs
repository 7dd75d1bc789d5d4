using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Statistics;

/// <param name="Height">Significant, m.</param>
/// <param name="Period">s.</param>
/// <param name="Weight">How often it occurs, on any scale.</param>
public readonly record struct SeaState(double Height, double Period, double Weight);

/// <summary>How often each sea state occurs on a route.</summary>
public sealed class ScatterDiagram
{
    // IACS Recommendation 34, Rev. 1, in 100,000. Rows: Hs 0.5 to 16.5 m. Columns: Tz 3.5 to 18.5 s.
    private static readonly double[][] NorthAtlanticCounts =
    [
        [1.3, 133.7, 865.6, 1186, 634.2, 186.3, 36.9, 5.6, 0.7, 0.1, 0, 0, 0, 0, 0, 0],
        [0, 29.3, 986, 4976, 7738, 5569.7, 2375.7, 703.5, 160.7, 30.5, 5.1, 0.8, 0.1, 0, 0, 0],
        [0, 2.2, 197.5, 2158.8, 6230, 7449.5, 4860.4, 2066, 644.5, 160.2, 33.7, 6.3, 1.1, 0.2, 0, 0],
        [0, 0.2, 34.9, 695.5, 3226.5, 5675, 5099.1, 2838, 1114.1, 337.7, 84.3, 18.2, 3.5, 0.6, 0.1, 0],
        [0, 0, 6, 196.1, 1354.3, 3288.5, 3857.5, 2685.5, 1275.2, 455.1, 130.9, 31.9, 6.9, 1.3, 0.2, 0],
        [0, 0, 1, 51, 498.4, 1602.9, 2372.7, 2008.3, 1126, 463.6, 150.9, 41, 9.7, 2.1, 0.4, 0.1],
        [0, 0, 0.2, 12.6, 167, 690.3, 1257.9, 1268.6, 825.9, 386.8, 140.8, 42.2, 10.9, 2.5, 0.5, 0.1],
        [0, 0, 0, 3, 52.1, 270.1, 594.4, 703.2, 524.9, 276.7, 111.7, 36.7, 10.2, 2.5, 0.6, 0.1],
        [0, 0, 0, 0.7, 15.4, 97.9, 255.9, 350.6, 296.9, 174.6, 77.6, 27.7, 8.4, 2.2, 0.5, 0.1],
        [0, 0, 0, 0.2, 4.3, 33.2, 101.9, 159.9, 152.2, 99.2, 48.3, 18.7, 6.1, 1.7, 0.4, 0.1],
        [0, 0, 0, 0, 1.2, 10.7, 37.9, 67.5, 71.7, 51.5, 27.3, 11.4, 4, 1.2, 0.3, 0.1],
        [0, 0, 0, 0, 0.3, 3.3, 13.3, 26.6, 31.4, 24.7, 14.2, 6.4, 2.4, 0.7, 0.2, 0.1],
        [0, 0, 0, 0, 0.1, 1, 4.4, 9.9, 12.8, 11, 6.8, 3.3, 1.3, 0.4, 0.1, 0],
        [0, 0, 0, 0, 0, 0.3, 1.4, 3.5, 5, 4.6, 3.1, 1.6, 0.7, 0.2, 0.1, 0],
        [0, 0, 0, 0, 0, 0.1, 0.4, 1.2, 1.8, 1.8, 1.3, 0.7, 0.3, 0.1, 0, 0],
        [0, 0, 0, 0, 0, 0, 0.1, 0.4, 0.6, 0.7, 0.5, 0.3, 0.1, 0.1, 0, 0],
        [0, 0, 0, 0, 0, 0, 0, 0.1, 0.2, 0.2, 0.2, 0.1, 0.1, 0, 0, 0],
    ];

    public ScatterDiagram(string name, IEnumerable<SeaState> states, WavePeriodKind periodKind)
    {
        SeaState[] met = [.. states.Where(state => Require.NotNegative(state.Weight, $"{name}: a sea state's count") > 0)];
        double total = met.Sum(state => state.Weight);
        if (!met.Any(state => state.Height > 0))
        {
            throw new RefusalException($"The scatter diagram {name} is empty: no sea state with waves has a count above 0.");
        }

        Name = name;
        PeriodKind = periodKind;
        States =
        [
            .. met.Select(state => new SeaState(
                Require.Between(state.Height, 0, 50, $"{name}: a wave height in m"),
                Require.Between(state.Period, 0.1, 60, $"{name}: a wave period in s"),
                state.Weight / total)),
        ];
    }

    public static ScatterDiagram NorthAtlantic => new(
        "North Atlantic (IACS Rec. 34, Rev. 1)",
        NorthAtlanticCounts.SelectMany((row, height) =>
            row.Select((count, period) => new SeaState(0.5 + height, 3.5 + period, count))),
        WavePeriodKind.ZeroCrossing);

    public string Name { get; }

    public WavePeriodKind PeriodKind { get; }

    /// <summary>Those that occur; their weights add up to 1.</summary>
    public IReadOnlyList<SeaState> States { get; }
}
