using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>A slice of the hull from keel to deck. Its arrays go with <see cref="HullCells.Levels"/>.</summary>
/// <param name="Area">m², of the mean section below each level.</param>
/// <param name="AreaGain">That of the fore face less that of the aft face, on which pressure pushes forward.</param>
/// <param name="AddedMass">kg/m, in heave at infinite frequency.</param>
/// <param name="HalfWidth">The greatest at or below each level.</param>
internal sealed record HullCell(
    double X, double Length, double Keel, double Deck, double[] Area, double[] AreaGain, double[] AddedMass, double[] HalfWidth);

/// <summary>The whole hull in slices from aft forward, each tabulated against the level of the water on it.</summary>
internal sealed class HullCells
{
    public const int Count = 64;

    private const int Intervals = 240, LevelCount = Intervals + 4;

    /// <summary>Of the draught: offsets that end lower than this above the waterline say nothing of the flare.</summary>
    private const double MinTopsides = 0.1;

    /// <summary>Of the length: the height of the walls of a hull with neither topsides nor a depth.</summary>
    private const double AssumedFreeboard = 0.1;

    private readonly double lowest, perSpacing;

    public HullCells(Ship ship, CancellationToken cancellationToken)
    {
        Outline[] outlines = ship.Hull.Outlines;
        double deck = DeckOf(ship, outlines);
        StationShape[] stations = Array.ConvertAll(outlines, outline => new StationShape(outline, deck));

        // The still waterline lies in the middle of an interval, so that the tables are smooth for small waves.
        double keel = stations.Min(station => station.Keel);
        Spacing = (stations.Max(station => station.Top) - keel) / Intervals;
        perSpacing = 1 / Spacing;
        lowest = (Math.Floor(keel / Spacing - 0.5) - 0.5) * Spacing;
        Levels = [.. Enumerable.Range(0, LevelCount).Select(level => lowest + level * Spacing)];

        // Slices crowd towards the ends, where the form changes fastest and the water moves most.
        double aft = stations[Math.Max(0, Array.FindIndex(stations, HasBreadth) - 1)].X;
        double fore = stations[Math.Min(stations.Length - 1, Array.FindLastIndex(stations, HasBreadth) + 1)].X;
        double[] edges =
        [
            .. from edge in Enumerable.Range(0, Count + 1)
               let u = 2.0 * edge / Count - 1
               select double.Lerp(aft, fore, (1 + u * (1.3 - 0.3 * u * u)) / 2),
        ];
        Cells = Slice(stations, edges, ship.WaterDensity, cancellationToken);

        static bool HasBreadth(StationShape station) => station.Top > station.Keel;
    }

    /// <summary>Heights above the still waterline, evenly spaced from under the keel to above the deck.</summary>
    public double[] Levels { get; }

    public double Spacing { get; }

    public HullCell[] Cells { get; }

    public string? Warning { get; private set; }

    /// <summary>The interval that holds a level, and how far through it; beyond the table, its end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Interval, double Share) Locate(double level)
    {
        double place = double.MinNative(double.MaxNative((level - lowest) * perSpacing, 0), LevelCount - 1.000001);
        int interval = double.ConvertToIntegerNative<int>(place);
        return (interval, place - interval);
    }

    public double Read(double[] table, double level)
    {
        (int interval, double share) = Locate(level);
        return table[interval] + share * (table[interval + 1] - table[interval]);
    }

    private double DeckOf(Ship ship, Outline[] outlines)
    {
        if (ship.Depth <= ship.Draught)
        {
            throw new RefusalException(
                $"The depth of '{ship.Name}', {Numbers.Show(ship.Depth.Value)} m, leaves no freeboard at its draught of " +
                $"{Numbers.Show(ship.Draught)} m. The depth is the deck's height above the baseline.");
        }

        if (outlines.Any(outline => outline.Points.Any(point => point.Y > 0 && point.Z > MinTopsides * ship.Draught)))
        {
            return ship.Depth - ship.Draught ?? 0;
        }

        double deck = ship.Depth - ship.Draught ?? AssumedFreeboard * ship.Length;
        Warning = "The hull has no topsides: its form ends at the waterline. The sides are taken to run straight up to "
            + (ship.Depth is null ? $"{Numbers.Show(deck, 3)} m above it, as no depth is given" : "the deck")
            + ". Without the flare, sagging and whipping come out too small. Give offsets up to the deck.";
        return deck;
    }

    private HullCell[] Slice(StationShape[] stations, double[] edges, double density, CancellationToken cancellationToken)
    {
        double[][] areas = Array.ConvertAll(stations, station => Array.ConvertAll(Levels, station.AreaBelow));
        double[][] widths = Array.ConvertAll(stations, station => Array.ConvertAll(Levels, station.HalfWidthBelow));
        double[] middles = [.. edges.Zip(edges.Skip(1), (aft, fore) => (aft + fore) / 2)];
        int[] needed = [.. middles.SelectMany(x => new[] { AftOf(x), AftOf(x) + 1 }).Distinct()];
        double[][] masses = new double[stations.Length][];
        Workers.Run(needed.Length, () => i => masses[needed[i]] = stations[needed[i]].AddedMass(Levels), cancellationToken);
        return [.. middles.Select((x, cell) =>
        {
            double[] aft = Between(areas, edges[cell]);
            double[] fore = Between(areas, edges[cell + 1]);
            StationShape behind = stations[AftOf(x)];
            StationShape ahead = stations[AftOf(x) + 1];

            // The hull is closed at both ends, so a transom belongs to the last slice.
            return new HullCell(
                x,
                edges[cell + 1] - edges[cell],
                Math.Min(behind.Keel, ahead.Keel),
                Math.Min(behind.Deck, ahead.Deck),
                [.. Between(areas, x).Select((middle, level) => (aft[level] + 4 * middle + fore[level]) / 6)],
                [.. fore.Zip(aft, (gained, lost) => (cell == Count - 1 ? 0 : gained) - (cell == 0 ? 0 : lost))],
                Array.ConvertAll(Between(masses, x), mass => density * mass),
                Between(widths, x));
        })];

        int AftOf(double x) => Math.Clamp(Array.FindLastIndex(stations, station => station.X <= x), 0, stations.Length - 2);

        double[] Between(double[][] tables, double x)
        {
            int aft = AftOf(x);
            double share = (x - stations[aft].X) / (stations[aft + 1].X - stations[aft].X);
            return [.. tables[aft].Zip(tables[aft + 1], (one, other) => double.Lerp(one, other, share))];
        }
    }
}
