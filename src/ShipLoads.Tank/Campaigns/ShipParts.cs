using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Tank.Campaigns;

/// <summary>A ship file's hull and weights: from its tables where it names them, and else from its particulars.</summary>
internal sealed class ShipParts(
    SettingsTable settings, string folder, double length, double breadth, double draught, double density)
{
    /// <summary>Of the length or breadth: particulars are rounded, and stations miss the stem and the widest point.</summary>
    private const double MaxMisfit = 0.02;

    private readonly double? lcg = settings.Between("lcg", 0.3 * length, 0.7 * length, Dimension.Length);

    public List<string> Approximations { get; } = [];

    public List<string> Remarks { get; } = [];

    private bool HasOffsets => settings.Text("offsets") is not null;

    public double Estimate(string key, double metres, string reason)
    {
        Approximations.Add($"The ship file has no {key}: it is taken as {Numbers.Show(metres)} m, {reason}.");
        return metres;
    }

    public Hull ReadHull()
    {
        double? block = settings.Between("block_coefficient", 0.3, 0.95);
        double? midship = settings.Between("midship_coefficient", (block ?? 0.3) + 0.01, 1);
        double? waterplane = settings.Between("waterplane_coefficient", block ?? 0.3, 1);
        if (settings.Text("offsets") is { } file)
        {
            string path = Path.Combine(folder, file);
            return FromOffsets(MeshFile.IsMesh(path) ? ReadMesh(path) : ReadOffsets(path), path);
        }

        if (block is not { } fullness)
        {
            throw new RefusalException($"{settings.Missing("offsets").Message} Without offsets, give a block_coefficient.");
        }

        // The defaults are the usual design rules for merchant ships.
        midship ??= 1 / (1 + Math.Pow(1 - fullness, 3.5));
        waterplane ??= (1 + 2 * fullness) / 3;
        Hull hull = Located(
            settings.PlaceOf("block_coefficient"),
            new LewisHull(length, breadth, draught, fullness, midship.Value, waterplane.Value, lcg ?? length / 2).Build);
        Approximations.Add("The hull is approximate: it is made of Lewis sections from the particulars, not from offsets.");
        return hull;
    }

    public WeightCurve ReadWeights(Hull hull)
    {
        double? gyradius = settings.Between("pitch_gyradius", 0.1 * length, 0.4 * length, Dimension.Length);
        string? text = settings.Text("mass");
        if (text is not null && !IsQuantity(text))
        {
            return lcg is not null && HasOffsets ? throw Overruled("lcg")
                : gyradius is not null ? throw Overruled("pitch_gyradius")
                : Floating(ReadBlocks(Path.Combine(folder, text)), hull);
        }

        double mass = settings.Positive("mass", Dimension.Mass) ?? density * hull.Volume;
        double centre = HasOffsets ? lcg ?? hull.Lcb : hull.Lcb;
        WeightCurve weights =
            Located(settings.PlaceOf("pitch_gyradius"), () => WeightCurve.Balanced(hull, mass, centre, gyradius ?? length / 4));
        Approximations.Add(
            $"The weight curve is approximate: it is a smooth curve with its LCG at {Numbers.Show(weights.Centre)} m and a " +
            $"pitch gyradius of {Numbers.Show(weights.Gyradius)} m.");
        return Floating(weights, hull);

        RefusalException Overruled(string key) =>
            new($"{settings.PlaceOf(key)} follows from the weight curve in {text}. Give one or the other.");
    }

    private static T Located<T>(string place, Func<T> make)
    {
        try
        {
            return make();
        }
        catch (RefusalException refusal)
        {
            throw new RefusalException($"{place}: {refusal.Message}", refusal.Kind, refusal);
        }
    }

    private bool IsQuantity(string text) => text is [>= '0' and <= '9' or '-', ..] && !File.Exists(Path.Combine(folder, text));

    private Offset[] ReadMesh(string path)
    {
        List<Offset> corners = MeshFile.Read(path);
        var placement = new MeshPlacement(settings, path, length, breadth, draught);
        placement.Place(corners);
        Remarks.AddRange(placement.Remarks);
        return MeshOffsets.Cut(corners, breadth, draught, path, Remarks);
    }

    private Offset[] ReadOffsets(string path)
    {
        var table = NumberTable.Read(
            path, new(Dimension.Length, "x"), new(Dimension.Length, "y", "half breadth"), new(Dimension.Length, "z", "height"));
        double[] x = table.Columns[0];
        double[] y = table.Columns[1];
        double[] z = table.Columns[2];
        Remarks.AddRange(table.Warnings);
        var offsets = new Offset[x.Length];
        for (int row = 0; row < offsets.Length; row++)
        {
            bool alongShip = x[row] >= -0.25 * length && x[row] <= 1.25 * length;
            offsets[row] = alongShip && Math.Abs(y[row]) <= 2 * breadth && Math.Abs(z[row]) <= length
                ? new(x[row], y[row], z[row])
                : throw new RefusalException(
                    $"{table.Place(row)}: the point ({Numbers.Show(x[row])}, {Numbers.Show(y[row])}, {Numbers.Show(z[row])}) " +
                    $"is off a ship {Numbers.Show(length)} m long and {Numbers.Show(breadth)} m wide. Offsets are in metres, " +
                    "forward of the aft perpendicular, from the centreline and above the baseline.");
        }

        return offsets;
    }

    private Hull FromOffsets(Offset[] offsets, string path)
    {
        var hull = Hull.FromOffsets(offsets, draught, path);
        if (hull.Fore - hull.Aft < 0.6 * length || hull.Breadth > 1.5 * breadth || hull.Breadth < 0.6 * breadth)
        {
            throw new RefusalException(
                $"{path}: under water the offsets are {Numbers.Show(hull.Fore - hull.Aft)} m long and " +
                $"{Numbers.Show(hull.Breadth)} m wide, but the ship is {Numbers.Show(length)} m by {Numbers.Show(breadth)} " +
                "m. x is in metres, and y is the half-breadth.");
        }

        if (hull.Breadth > (1 + MaxMisfit) * breadth)
        {
            Remarks.Add(
                $"{path}: the offsets are {Numbers.Show(hull.Breadth)} m wide, more than the stated breadth of " +
                $"{Numbers.Show(breadth)} m.");
        }

        // Topsides count: at a light draught a flared or raked hull is smaller under water than its particulars.
        double widest = 2 * offsets.Max(point => Math.Abs(point.Y));
        if (widest < (1 - MaxMisfit) * breadth)
        {
            Remarks.Add(
                $"{path}: the offsets are {Numbers.Show(widest)} m wide, less than the stated breadth of " +
                $"{Numbers.Show(breadth)} m. Rule moments, form coefficients and non-dimensional loads use the stated one.");
        }

        (double aft, double fore) = (offsets.Min(point => point.X), offsets.Max(point => point.X));
        if (aft > MaxMisfit * length || fore < (1 - MaxMisfit) * length)
        {
            Remarks.Add(
                $"{path}: the offsets run from x = {Numbers.Show(aft)} to {Numbers.Show(fore)} m, and do not reach both " +
                $"perpendiculars, at 0 and the stated length of {Numbers.Show(length)} m. That length is between " +
                "perpendiculars, not overall; it sets the stations, the rule moments and an estimated weight curve.");
        }

        return hull;
    }

    private WeightCurve ReadBlocks(string path)
    {
        var table = NumberTable.Read(
            path,
            new(Dimension.Length, "x_aft", "aft", "from"),
            new(Dimension.Length, "x_fore", "x_fwd", "fore", "to"),
            new(Dimension.Mass, "mass", "weight"));
        if (table.RowCount > WeightCurve.MostBlocks)
        {
            throw new RefusalException(
                $"{path}: it has {table.RowCount} blocks; the limit is {WeightCurve.MostBlocks}.", RefusalKind.OverLimit);
        }

        double[] aft = table.Columns[0];
        double[] fore = table.Columns[1];
        double[] mass = table.Columns[2];
        Remarks.AddRange(table.Warnings);
        var blocks = new MassBlock[mass.Length];
        for (int row = 0; row < blocks.Length; row++)
        {
            blocks[row] = new(aft[row], fore[row], mass[row]);
            if (mass[row] < 0 || aft[row] > fore[row] || aft[row] < -0.25 * length || fore[row] > 1.25 * length)
            {
                throw new RefusalException(
                    $"{table.Place(row)}: a block of {Numbers.Show(mass[row])} kg from x = {Numbers.Show(aft[row])} to " +
                    $"{Numbers.Show(fore[row])} m is impossible. Its mass must be 0 or more, and it must run from aft to " +
                    $"fore on a ship {Numbers.Show(length)} m long.");
            }
        }

        return Located(path, () => new WeightCurve(blocks));
    }

    /// <summary>A small mismatch is a warning with every result; a gross one is a wrong unit or a wrong file.</summary>
    private WeightCurve Floating(WeightCurve weights, Hull hull)
    {
        double displacement = density * hull.Volume;
        return weights.Mass > displacement / 2 && weights.Mass < 2 * displacement
            ? weights
            : throw new RefusalException(
                $"{settings.PlaceOf("mass")}: the weight curve does not float at the stated draught of " +
                $"{Numbers.Show(draught)} m: its mass is {Numbers.Show(weights.Mass, 5)} kg against a displacement of " +
                $"{Numbers.Show(displacement, 5)} kg ({Numbers.Show(100 * (weights.Mass / displacement - 1), 3)} %). For " +
                "tonnes, head the column 'mass [t]'.");
    }
}
