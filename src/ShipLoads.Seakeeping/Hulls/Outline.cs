namespace ShipLoads.Seakeeping.Hulls;

/// <summary>A whole station as it was given, above the water too.</summary>
/// <param name="X">Forward of the aft perpendicular.</param>
/// <param name="Points">The port side from the keel up, with z from the waterline.</param>
internal sealed record Outline(double X, ContourPoint[] Points)
{
    public Outline Scaled(double ratio) =>
        new(X * ratio, Array.ConvertAll(Points, point => new ContourPoint(point.Y * ratio, point.Z * ratio)));
}
