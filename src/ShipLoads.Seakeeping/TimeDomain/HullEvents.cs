using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>Counts bottom slams and green water.</summary>
internal sealed class HullEvents(Ship ship, HullCells hull)
{
    /// <summary>Ochi's criterion: the keel re-enters here faster than this Froude number.</summary>
    private const double SlamStation = 8.5, SlamFroudeNumber = 0.093;

    private readonly int slamCell = Enumerable.Range(0, HullCells.Count)
        .MinBy(cell => Math.Abs(hull.Cells[cell].X - Station.ToX(SlamStation, ship.Length)));

    private readonly double[] decks = Array.ConvertAll(hull.Cells, cell => cell.Deck);
    private bool emerged, awash;

    public int BottomSlams { get; private set; }

    public int DeckWettings { get; private set; }

    public double MaxWaterOnDeck { get; private set; }

    /// <param name="water">The state of the slices.</param>
    /// <param name="counted">False before the stretch that the result covers.</param>
    public void Add(NonlinearForces water, bool counted)
    {
        ReadOnlySpan<double> level = water.Level;
        double onDeck = 0;
        for (int cell = 0; cell < level.Length; cell++)
        {
            onDeck = double.MaxNative(onDeck, level[cell] - decks[cell]);
        }

        bool clear = level[slamCell] < hull.Cells[slamCell].Keel;
        if (counted)
        {
            BottomSlams += emerged && !clear && water.Velocity[slamCell] > ship.SpeedAt(SlamFroudeNumber) ? 1 : 0;
            DeckWettings += onDeck > 0 && !awash ? 1 : 0;
            MaxWaterOnDeck = Math.Max(MaxWaterOnDeck, onDeck);
        }

        emerged = clear;
        awash = onDeck > 0;
    }
}
