using ShipLoads.Core;

namespace ShipLoads.Seakeeping.Hulls;

/// <summary>A point of a table of offsets: x from the aft perpendicular, y from the centreline, z from the baseline.</summary>
public readonly record struct Offset(double X, double Y, double Z);

/// <summary>The underwater form of a symmetric monohull at one draught.</summary>
public sealed class Hull
{
    internal const int MaxStations = 500;
    internal const int MaxPointsPerStation = 2000;

    internal Hull(Section[] sections, double draught, Outline[]? outlines = null)
    {
        Sections = sections;
        Draught = draught;
        Outlines = outlines ?? Array.ConvertAll(sections, section => new Outline(section.X, section.Contour));
        Fairing = new(sections);
        FirstWet = sections[0].IsDry ? 1 : 0;
        double volumeMoment = 0;
        double waterplaneMoment = 0;
        double waterplaneSecondMoment = 0;
        foreach (Strip strip in Strip.Along(this, [], []))
        {
            Volume += strip.Area * strip.Length;
            volumeMoment += strip.Area * strip.Length * strip.X;
            VerticalMoment += strip.AreaMoment * strip.Length;
            WaterplaneArea += strip.Breadth * strip.Length;
            waterplaneMoment += strip.Breadth * strip.Length * strip.X;
            waterplaneSecondMoment += strip.Breadth * strip.Length * strip.X * strip.X;
            TransverseInertia += strip.WaterlineInertia * strip.Length;
        }

        Lcb = volumeMoment / Volume;
        Lcf = waterplaneMoment / WaterplaneArea;
        LongitudinalInertia = waterplaneSecondMoment - Lcf * waterplaneMoment;
        foreach (Section section in sections)
        {
            Breadth = Math.Max(Breadth, 2 * section.HalfWidth);
        }
    }

    public double Draught { get; }

    /// <summary>The greatest under water.</summary>
    public double Breadth { get; }

    /// <summary>x where the underwater body begins.</summary>
    public double Aft => Sections[0].X;

    public double Fore => Sections[^1].X;

    public double Volume { get; }

    public double Lcb { get; }

    /// <summary>Height of the transverse metacentre above the baseline.</summary>
    public double Km => Kb + TransverseInertia / Volume;

    /// <summary>The port side of each station as it was given, from aft forward and from the keel up.</summary>
    public IReadOnlyList<IReadOnlyList<Offset>> Stations =>
    [
        .. Outlines.Where(outline => outline.Points.Length > 0)
            .Select(outline => Array.ConvertAll(outline.Points, point => new Offset(outline.X, point.Y, point.Z + Draught))),
    ];

    internal double Kb => Draught + VerticalMoment / Volume;

    internal double WaterplaneArea { get; }

    internal double Lcf { get; }

    /// <summary>Of the waterplane about its centre.</summary>
    internal double LongitudinalInertia { get; }

    /// <summary>From aft forward. The first and the last may be dry: they mark where the keel leaves the water.</summary>
    internal Section[] Sections { get; }

    /// <summary>From aft forward, with topsides and overhangs where the offsets have them.</summary>
    internal Outline[] Outlines { get; }

    /// <summary>The index of the section that the flow leaves.</summary>
    internal int FirstWet { get; }

    internal Fairing Fairing { get; }

    private double VerticalMoment { get; }

    private double TransverseInertia { get; }

    /// <summary>Stations may come in any order, and each one's points from the keel up or from the deck down.</summary>
    /// <param name="offsets">Points of equal x form a station.</param>
    /// <param name="draught">Above the baseline.</param>
    /// <param name="place">Where the offsets came from, to begin a refusal with.</param>
    public static Hull FromOffsets(Offset[] offsets, double draught, string place)
    {
        (Section[] sections, Outline[] outlines) = OffsetTable.Read(offsets, Require.Positive(draught, "The draught"), place);
        return new(sections, draught, outlines);
    }

    /// <summary>The points of a section's port side at equal steps of girth, from the keel to the waterline.</summary>
    /// <returns>Nothing where the hull is dry.</returns>
    public IReadOnlyList<Offset> Girth(double x, int points)
    {
        if (Bracket(x) is not var (aft, fore, share))
        {
            return [];
        }

        var girth = new Offset[points];
        for (int i = 0; i < points; i++)
        {
            double along = i / (points - 1.0);
            ContourPoint point = Along(Sections[aft].Contour, along).Towards(Along(Sections[fore].Contour, along), share);
            girth[i] = new(x, point.Y, Math.Min(point.Z, 0) + Draught);
        }

        return girth;
    }

    /// <summary>The wet sections on either side of x and the forward one's weight, or null off the underwater body.</summary>
    internal (int Aft, int Fore, double Share)? Bracket(double x)
    {
        int aft = Fairing.IntervalOf(x);
        bool aftDry = Sections[aft].IsDry;
        bool foreDry = Sections[aft + 1].IsDry;
        double share = (x - Sections[aft].X) / (Sections[aft + 1].X - Sections[aft].X);
        return share is < -1e-9 or > 1 + 1e-9 || (aftDry && foreDry)
            ? null
            : (aftDry ? aft + 1 : aft, foreDry ? aft : aft + 1, share);
    }

    internal Hull Scaled(double ratio) => new(
        Array.ConvertAll(Sections, section => section.Scaled(ratio, ratio, ratio)),
        Draught * ratio,
        Array.ConvertAll(Outlines, outline => outline.Scaled(ratio)));

    private static ContourPoint Along(ContourPoint[] contour, double share)
    {
        double remaining = share * contour.Zip(contour.Skip(1), (from, to) => from.DistanceTo(to)).Sum();
        for (int i = 1; i < contour.Length; i++)
        {
            double length = contour[i - 1].DistanceTo(contour[i]);
            if (remaining < length)
            {
                return contour[i - 1].Towards(contour[i], remaining / length);
            }

            remaining -= length;
        }

        return contour[^1];
    }
}
