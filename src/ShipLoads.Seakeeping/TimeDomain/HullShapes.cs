using ShipLoads.Structure.Girder;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// How each motion moves the slices, and how a force on each slice counts in each row of <see cref="ILinearPart"/>.
/// </summary>
internal sealed class HullShapes
{
    public const int Heave = 0, Pitch = 1, FirstMode = 2;

    public HullShapes(Ship ship, HullCells hull, IReadOnlyList<BeamMode> modes, IReadOnlyList<double> cuts, double? momentAxis)
    {
        Func<double, double>[] shapes =
            [_ => 1, x => ship.Lcg - x, .. modes.Select(mode => (Func<double, double>)mode.Deflection)];
        Deflection = Array.ConvertAll(shapes, shape => Along(cell => shape(cell.X)));
        AtCuts = [.. cuts.Select(x => Array.ConvertAll(shapes, shape => shape(x)))];
        CutPlaces = [.. cuts.Select(Place)];
        Reduction = [1, 1, .. modes.Select(mode => GirderModes.AddedMassReduction(ship, mode.Nodes))];
        AxisHeight = momentAxis - ship.Draught;

        double[] whole = Along(_ => 1);
        List<RowWeights> rows = [.. Deflection.Select((lift, motion) => new RowWeights(lift, motion == Pitch ? whole : null))];
        rows.Add(new(Along(_ => 0), null));
        foreach (double x in cuts)
        {
            double[] share = Along(cell => Forward(cell, x));
            rows.Add(new(share, null));
            rows.Add(new(Along(cell => Forward(cell, x) * (x - cell.X - (1 - Forward(cell, x)) * cell.Length / 2)), share));
        }

        Rows = [.. rows];

        double[] Along(Func<HullCell, double> value) => [.. hull.Cells.Select(value)];

        (int, double) Place(double x)
        {
            int aft = Math.Clamp(Array.FindLastIndex(hull.Cells, cell => cell.X <= x), 0, HullCells.Count - 2);
            return (aft, (x - hull.Cells[aft].X) / (hull.Cells[aft + 1].X - hull.Cells[aft].X));
        }

        static double Forward(HullCell cell, double x) => Math.Clamp(0.5 + (cell.X - x) / cell.Length, 0, 1);
    }

    /// <summary>By motion and slice. Surge, which comes last, has none.</summary>
    public double[][] Deflection { get; }

    /// <summary>By cut and motion.</summary>
    public double[][] AtCuts { get; }

    /// <summary>For each cut, the slice whose middle is aft of it, and how far it lies towards the next.</summary>
    public (int Aft, double Share)[] CutPlaces { get; }

    /// <summary>The share of a section's added mass that each motion carries, as water also flows along the hull.</summary>
    public double[] Reduction { get; }

    /// <summary>Above the waterline; null where longitudinal forces are left out.</summary>
    public double? AxisHeight { get; }

    public RowWeights[] Rows { get; }

    public int Surge => Deflection.Length;

    /// <summary>That of the shear force is the one before it.</summary>
    public int MomentRow(int cut) => Surge + 2 + 2 * cut;
}

/// <param name="Lift">The weight of each slice's vertical force.</param>
/// <param name="Couple">That of the moment of its longitudinal force about the axis; null for none.</param>
internal sealed record RowWeights(double[] Lift, double[]? Couple);
