using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>What all the cases of one job share: the strips, the cuts and the modes.</summary>
internal sealed class StripModel
{
    /// <summary>
    /// The cut aft of everything. Its loads are the forces on the whole ship, which the motions must bring to zero.
    /// </summary>
    public const int WholeShip = 0;

    public StripModel(
        Ship ship, StripOptions options, HullFlow flow, GirderModes? modes, Probe[] probes, double shortestWave,
        Func<RollDamping> roll)
    {
        Ship = ship;
        Options = options;
        Flow = flow;
        Probes = probes;
        Hull hull = ship.Hull;
        Stern = Math.Min(hull.Aft, ship.Weights.Aft);
        Trailing = hull.Sections[hull.FirstWet].X;
        List<double> places = [Stern];
        CutOf = new int[probes.Length];
        for (int i = 0; i < probes.Length; i++)
        {
            double x = Math.Max(probes[i].X, Stern);
            if (probes[i].Response.IsLoad() && !places.Contains(x))
            {
                places.Add(x);
            }

            CutOf[i] = places.IndexOf(x);
        }

        Strip[] strips = Strip.Along(hull, ship.Weights.Blocks, [.. places], shortestWave);
        Cuts = new Cut[places.Count];
        for (int i = 0; i < Cuts.Length; i++)
        {
            double x = places[i];
            int forward = i == WholeShip ? -1 : Array.FindIndex(strips, strip => strip.X <= x);
            Cuts[i] = new(i, x, forward < 0 ? strips.Length : forward, strips.Length + 2 * i);
        }

        // After the strips come two sections for each cut: the cut's own, and the one where the flow leaves the forward part.
        List<Strip> points = [.. strips];
        foreach (double x in places)
        {
            points.Add(new(hull, Inside(x, hull.Aft) ? x : hull.Fore + ship.Length, 0, 0));
            points.Add(new(hull, Inside(x, double.NegativeInfinity) ? Math.Max(x, Trailing) : hull.Fore + ship.Length, 0, 0));
        }

        Points = [.. points];
        CutsFromBow = [.. Cuts];
        Array.Sort(CutsFromBow, (one, other) => one.StripsForward.CompareTo(other.StripsForward));
        Shapes = VerticalShape.All(ship, Points, modes);
        Roll = Array.Exists(probes, IsLateral) ? roll() : null;

        bool Inside(double x, double aft) => x > aft + 1e-9 * ship.Length && x < hull.Fore - 1e-9 * ship.Length;
    }

    public Ship Ship { get; }

    public StripOptions Options { get; }

    public HullFlow Flow { get; }

    public Probe[] Probes { get; }

    /// <summary>The strips from the bow aft, then the cuts' sections.</summary>
    public Strip[] Points { get; }

    public Cut[] Cuts { get; }

    public Cut[] CutsFromBow { get; }

    /// <summary>For each probe of a load, its cut.</summary>
    public int[] CutOf { get; }

    /// <summary>x of the aft end of hull and weights.</summary>
    public double Stern { get; }

    /// <summary>x where the flow leaves the hull and takes its momentum with it.</summary>
    public double Trailing { get; }

    /// <summary>Heave, pitch, and the elastic modes.</summary>
    public VerticalShape[] Shapes { get; }

    /// <summary>Null when no probe feels sway, roll or yaw.</summary>
    public RollDamping? Roll { get; }

    public static bool IsLateral(Probe probe) => probe.Response switch
    {
        Response.Sway or Response.Roll or Response.Yaw or Response.Hsf or Response.Torsion or Response.Hbm
            or Response.AccelerationY => true,
        Response.Surge or Response.Heave or Response.Pitch or Response.Axial or Response.Vsf or Response.Vbm => false,
        Response.Pressure => true,
        _ => probe.Y != 0,
    };
}

/// <param name="StripsForward">How many strips lie forward of the cut.</param>
/// <param name="Face">The point that is the cut's section; off the hull where the cut is at or beyond an end.</param>
internal sealed record Cut(int Index, double X, int StripsForward, int Face)
{
    /// <summary>The point where the flow leaves the part forward of the cut.</summary>
    public int Outflow => Face + 1;
}
