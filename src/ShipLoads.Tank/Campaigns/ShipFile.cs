using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Storage;

namespace ShipLoads.Tank.Campaigns;

/// <summary>Reads ship.toml and the tables that it names. Its keys are in docs/methods/theory.md.</summary>
internal static class ShipFile
{
    private const double SeaWater = 1025;

    public static Ship Read(string path)
    {
        SettingsTable table = TomlFile.Read(path);
        double length = table.Between("length", 0.1, 2000, Dimension.Length) ?? throw table.Missing("length");
        double breadth = table.Between("breadth", length / 100, length, Dimension.Length) ?? throw table.Missing("breadth");
        double draught = table.Between("draught", length / 1000, length / 2, Dimension.Length) ?? throw table.Missing("draught");
        double density = table.Between("water_density", 900, 1300, Dimension.Density) ?? SeaWater;
        double? kg = table.Between("kg", 0, length / 2, Dimension.Length);
        double? rollGyradius = table.Between("roll_gyradius", breadth / 20, 2 * Math.Max(breadth, draught), Dimension.Length);
        var parts = new ShipParts(table, Path.GetDirectoryName(path) ?? "", length, breadth, draught, density);
        Hull hull = parts.ReadHull();
        WeightCurve weights = parts.ReadWeights(hull);
        var ship = new Ship
        {
            Name = table.Text("name") ?? Path.GetFileNameWithoutExtension(path),
            Length = length,
            Breadth = breadth,
            Hull = hull,
            Weights = weights,
            WaterDensity = density,
            Kg = kg ?? parts.Estimate("kg", hull.Km - 0.06 * breadth, "which leaves a GM of 6 % of the breadth"),
            RollGyradius = rollGyradius ?? parts.Estimate("roll_gyradius", 0.35 * breadth, "35 % of the breadth"),
            RollDampingRatio = table.Between("roll_damping_ratio", 0, 1) ?? 0,
            RollDecayDampingRatio = table.Between("roll_decay_damping_ratio", 0, 1),
            RollQuadraticDamping = table.Between("roll_quadratic_damping", 0, 100) ?? 0,
            Depth = table.Between("depth", draught, length, Dimension.Length),
            Stiffness = table.Positive("stiffness", Dimension.BendingStiffness),
            ShearStiffness = table.Positive("shear_stiffness", Dimension.Force),
            RotaryGyradius = table.Between("rotary_gyradius", 0, length / 10, Dimension.Length) ?? 0,
            StiffnessCurve = ReadStiffnessCurve(table),
            TwoNodeFrequency = table.Positive("two_node_frequency", Dimension.Frequency),
            LogDecrement = table.Between("log_decrement", 1e-4, 3),
            NeutralAxis = table.Between("neutral_axis", 0, length / 2, Dimension.Length),
            SectionModulus = table.Positive("section_modulus", Dimension.Volume),
            ShearCentre = table.Between("shear_centre", -length / 2, length / 2, Dimension.Length),
            Approximations = parts.Approximations,
            Remarks = parts.Remarks,
        };
        table.RefuseUnknownKeys();
        return ship switch
        {
            { ShearStiffness: not null, Stiffness: null } =>
                throw new RefusalException($"{table.PlaceOf("shear_stiffness")} needs the stiffness (EI) that goes with it."),
            { RollDecayDampingRatio: not null, RollDampingRatio: > 0 } => throw new RefusalException(
                $"{table.PlaceOf("roll_decay_damping_ratio")} is the whole linear damping, so it replaces " +
                "roll_damping_ratio. Give one."),
            _ => ship,
        };
    }

    private static List<StiffnessFraction> ReadStiffnessCurve(SettingsTable table)
    {
        List<StiffnessFraction> curve = [];
        foreach (SettingsTable point in table.Tables("stiffness_curve"))
        {
            double station = point.StationAt("station") ?? throw point.Missing("station");
            if (curve.Count > 0 && station <= curve[^1].Station)
            {
                throw new RefusalException($"{point.PlaceOf("station")} must lie forward of the one before it.");
            }

            curve.Add(new(station, point.Between("fraction", 0.001, 100) ?? throw point.Missing("fraction")));
        }

        return curve;
    }
}
