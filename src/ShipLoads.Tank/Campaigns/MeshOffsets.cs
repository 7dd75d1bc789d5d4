using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Tank.Campaigns;

/// <summary>Cuts a mesh, in the ship's axes, into a table of offsets.</summary>
internal static class MeshOffsets
{
    private const int WetIntervals = 60, OverhangStations = 4;

    /// <summary>Of the length: the end stations lie this far inside the hull, so that they show a transom.</summary>
    private const double Inset = 2e-4;

    /// <summary>A deck this many times as wide near the bow as near the stern is likely a transom.</summary>
    private const double Backwards = 2;

    /// <param name="corners">Three for each triangle.</param>
    public static Offset[] Cut(List<Offset> corners, double breadth, double draught, string path, List<string> remarks)
    {
        List<Offset> offsets = [];
        List<double> deck = [];
        List<Offset> mended = [];
        foreach (double x in Stations(corners, draught, path))
        {
            var cut = new MeshSection(corners, x, breadth, draught, path);
            List<Offset> outline = cut.Trace(mended);
            offsets.AddRange(outline);
            deck.Add(outline.Count > 0 ? outline.Max(point => point.Y) : 0);
        }

        if (mended is [var first, ..])
        {
            remarks.Add($"{path}: {mended.Count} gaps under water were closed, the first at {MeshSection.Describe(first)}.");
        }

        if (deck[^2] > Math.Max(Backwards * deck[1], breadth / 4))
        {
            remarks.Add($"{path}: the bow is much blunter than the stern. If the hull is back to front, set mesh_forward.");
        }

        return [.. offsets];
    }

    /// <summary>Closer together towards the ends of the underwater body, and a few in each overhang.</summary>
    private static IEnumerable<double> Stations(List<Offset> corners, double draught, string path)
    {
        double aft = double.PositiveInfinity;
        double fore = double.NegativeInfinity;
        for (int i = 0; i < corners.Count; i++)
        {
            Offset from = corners[i];
            Offset to = corners[i % 3 == 2 ? i - 2 : i + 1];
            if (Math.Min(from.Z, to.Z) < draught)
            {
                double Wet(Offset one, Offset other) =>
                    one.Z <= draught ? one.X : double.Lerp(one.X, other.X, (one.Z - draught) / (one.Z - other.Z));
                aft = Math.Min(aft, Math.Min(Wet(from, to), Wet(to, from)));
                fore = Math.Max(fore, Math.Max(Wet(from, to), Wet(to, from)));
            }
        }

        if (!(fore > aft))
        {
            throw new RefusalException($"{path}: nothing of the mesh lies below the draught of {Numbers.Show(draught)} m.");
        }

        double inset = Inset * (fore - aft);
        IEnumerable<double> Overhang(double from, double to) => Math.Abs(to - from) < 20 * inset
            ? []
            : Enumerable.Range(1, OverhangStations).Select(i => double.Lerp(from, to, (i - 0.1) / OverhangStations));
        return Enumerable.Range(0, WetIntervals + 1).Select(i => (double)i / WetIntervals)
            .Select(share => double.Lerp(aft + inset, fore - inset, share - 0.6 * Math.Sin(Math.Tau * share) / Math.Tau))
            .Concat(Overhang(aft, corners.Min(corner => corner.X)))
            .Concat(Overhang(fore, corners.Max(corner => corner.X)))
            .Order();
    }
}
