using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Tank.Campaigns;

/// <summary>
/// Brings a mesh into the ship's axes and metres, by the ship file's <c>mesh_</c> keys or else by the particulars.
/// </summary>
internal sealed class MeshPlacement(SettingsTable settings, string path, double length, double breadth, double draught)
{
    /// <summary>Of the length between perpendiculars: a hull's whole length.</summary>
    private const double MinLength = 0.9, MaxLength = 1.3;

    /// <summary>Of the length: how far a stern may overhang the aft perpendicular.</summary>
    private const double MaxOverhang = 0.12;

    /// <summary>Of the length: a smaller distance is the rounding of a drawing.</summary>
    private const double Rounding = 0.002;

    /// <summary>Of the breadth: the width of a whole hull, with its flare. Half a hull has half of it.</summary>
    private const double MinWidth = 0.8, MaxWidth = 1.5;

    /// <summary>Of the draught: a sonar dome or a raked keel may reach this far below the baseline.</summary>
    private const double MaxBelowBaseline = 0.7;

    private static readonly string[] Units = ["m", "mm", "cm", "in", "ft"];
    private static readonly string[] Axes = ["x", "y", "z", "-x", "-y", "-z"];

    public List<string> Remarks { get; } = [];

    /// <summary>Moves the corners in place. Half a hull ends up on the port side.</summary>
    public void Place(List<Offset> corners)
    {
        Offset forward = Axis("mesh_forward", "x");
        Offset up = Axis("mesh_up", "z");
        if (Dot(forward, up) != 0)
        {
            throw new RefusalException($"{settings.PlaceOf("mesh_up")} and mesh_forward must be different axes.");
        }

        var port = new Offset(
            up.Y * forward.Z - up.Z * forward.Y, up.Z * forward.X - up.X * forward.Z, up.X * forward.Y - up.Y * forward.X);
        Span x = Extent(corners, forward);
        Span y = Extent(corners, port);
        Span z = Extent(corners, up);
        bool lying = settings.Text("mesh_up") is null && z.IsCentred && !y.IsCentred;
        double unit = x.Size > Math.Max(y.Size, z.Size) ? UnitOf(x) : throw Turned(x, y, z);
        double width = y.Size * unit / breadth;
        bool half = 2 * width is > MinWidth and < MaxWidth && Math.Min(Math.Abs(y.Min), Math.Abs(y.Max)) < 0.05 * y.Size;
        if (!(half || width is > MinWidth and < MaxWidth) || (lying && z.Size * unit / breadth is > 0.98 and < MaxWidth))
        {
            throw Turned(x, y, z);
        }

        double centre = half ? 0 : (y.Min + y.Max) / 2;
        double side = half && y.Min + y.Max < 0 ? -1 : 1;
        double aft = Origin("mesh_aft_perpendicular", forward) ?? AftPerpendicular(x.Min * unit, x.Max * unit) / unit;
        double baseline = Origin("mesh_baseline", up) ?? Baseline(z.Min * unit) / unit;
        for (int i = 0; i < corners.Count; i++)
        {
            corners[i] = new(
                (Dot(corners[i], forward) - aft) * unit,
                (Dot(corners[i], port) - centre) * unit * side,
                (Dot(corners[i], up) - baseline) * unit);
        }
    }

    private static double Dot(Offset a, Offset b) => a.X * b.X + a.Y * b.Y + a.Z * b.Z;

    private static Span Extent(List<Offset> corners, Offset axis) =>
        new(corners.Min(corner => Dot(corner, axis)), corners.Max(corner => Dot(corner, axis)));

    private Offset Axis(string key, string usual)
    {
        int index = Array.IndexOf(Axes, (settings.Text(key) ?? usual).Trim().TrimStart('+').ToLowerInvariant());
        double sign = index >= 0 ? index < 3 ? 1 : -1
            : throw new RefusalException($"{settings.PlaceOf(key)} must be one of {string.Join(", ", Axes)}.");
        return new(index % 3 == 0 ? sign : 0, index % 3 == 1 ? sign : 0, index % 3 == 2 ? sign : 0);
    }

    /// <summary>The file's own coordinate, turned with its axis.</summary>
    private double? Origin(string key, Offset axis) => settings.Between(key, -1e9, 1e9) * (axis.X + axis.Y + axis.Z);

    private double UnitOf(Span x)
    {
        string? stated = settings.Text("mesh_unit");
        string place = settings.PlaceOf("mesh_unit");
        double[] candidates = stated is null ? [.. Units.Select(unit => Unit.Parse(unit, Dimension.Length, place).Factor)]
            : [Quantity.ParseSi(stated is [>= '0' and <= '9' or '.', ..] ? stated : $"1 {stated}", Dimension.Length, place)];
        return Array.Find(candidates, unit => x.Size * unit / length is > MinLength and < MaxLength) is > 0 and var found
            ? found
            : throw new RefusalException(
                $"{path}: the mesh is {Numbers.Show(x.Size)} units long, which is no ship of {Numbers.Show(length)} m in " +
                $"{stated ?? string.Join(", ", Units)}. Give the ship's length of one unit, such as mesh_unit = \"65 mm\" " +
                "for a model of 1:65 drawn in millimetres.");
    }

    private double AftPerpendicular(double stern, double bow)
    {
        if (Math.Abs(stern) <= MaxOverhang * length)
        {
            // A hull that is no longer than between its perpendiculars has no overhang to be shifted by.
            if (Math.Abs(stern) < Rounding * length && bow - stern > (1 + Rounding) * length)
            {
                Remarks.Add(
                    $"{path}: its origin is at its aftmost point, which is taken as the aft perpendicular. If the stern " +
                    $"overhangs, the hull lies up to {Numbers.Show(bow - length, 3)} m too far forward. State " +
                    "mesh_aft_perpendicular to confirm or correct that.");
            }

            return 0;
        }

        if (Math.Abs(stern + length / 2) > MaxOverhang * length)
        {
            throw new RefusalException(
                $"{path}: the stern is at x = {Numbers.Show(stern)} m, so the origin is neither at the aft perpendicular nor " +
                "amidships. Give mesh_aft_perpendicular in the file's unit, and mesh_forward if the bow does not point along x.");
        }

        Remarks.Add($"{path}: its origin is taken to be amidships. State mesh_aft_perpendicular to confirm or correct that.");
        return -length / 2;
    }

    private double Baseline(double keel)
    {
        if (keel > -MaxBelowBaseline * draught && keel < 0.02 * draught)
        {
            return 0;
        }

        Remarks.Add(
            $"{path}: its lowest point, at z = {Numbers.Show(keel)} m, is taken as the baseline. State mesh_baseline to " +
            "confirm or correct that.");
        return keel;
    }

    private RefusalException Turned(Span x, Span y, Span z) => new(
        $"{path}: the mesh is {Numbers.Show(x.Size)} units long, {Numbers.Show(y.Size)} wide and {Numbers.Show(z.Size)} high, " +
        $"which is neither the whole nor half of an upright hull of {Numbers.Show(length)} m by {Numbers.Show(breadth)} m. " +
        "Name its axes, such as mesh_forward = \"-x\" and mesh_up = \"y\".");

    private readonly record struct Span(double Min, double Max)
    {
        public double Size => Max - Min;

        public bool IsCentred => Math.Abs(Min + Max) < 1e-3 * Size;
    }
}
