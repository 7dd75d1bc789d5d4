using MathNet.Numerics.Statistics;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using ShipLoads.Structure.Sections;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Design;

internal enum CouponTest
{
    Tension,
    Bending,
    Vibration,
}

/// <param name="Table">A row for each test piece.</param>
internal sealed record CouponsRequest(string Table)
{
    /// <summary>By default the columns tell.</summary>
    public CouponTest? Test { get; init; }

    /// <summary>Gauge length, span or free length, m, where the table has no column for it.</summary>
    public double? Length { get; init; }
}

/// <summary>One test piece, in Pa.</summary>
internal sealed record CouponValue(string Material, double Modulus, double? Strength);

/// <summary>Means and sample standard deviations, Pa. One piece has no deviation (NaN).</summary>
internal sealed record MaterialValue(
    string Material, int Count, double Modulus, double ModulusStd, double Strength, double StrengthStd);

/// <summary>Young's modulus and strength of the model's materials, from tension, bending or vibration coupons.</summary>
internal sealed record Coupons(CouponTest Test, IReadOnlyList<MaterialValue> Materials,
    IReadOnlyList<CouponValue> Pieces) : IResult
{
    private const double Kgf = Physics.StandardGravity * 1e6;
    private static readonly string[] LengthNames = ["length", "gauge length", "span", "free length"];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    private string Origin { get; init; } = "";

    public static Coupons Of(CouponsRequest request)
    {
        Table table = TableFile.Read(request.Table);
        CouponTest test = request.Test ?? (table.Find("frequency") is not null ? CouponTest.Vibration
            : table.Find("extension", "elongation") is not null ? CouponTest.Tension
            : table.Find("deflection") is not null ? CouponTest.Bending
            : throw new RefusalException(
                $"{table.Origin} has no column 'extension', 'deflection' or 'frequency'. Name the test.")
            {
                Setting = "test",
            });
        Func<int, double> length = request.Length is { } given && table.Find(LengthNames) is null
            ? _ => Require.Positive(given, "The length")
            : table.Find(LengthNames) is null
            ? throw new RefusalException(
                $"Give the gauge length, span or free length, alone or as a column of {table.Origin}.")
            {
                Setting = "length",
            }
            : Column(table, Dimension.Length, LengthNames);
        Func<int, (double Modulus, double? Strength)> formula = test switch
        {
            CouponTest.Tension => Tension(table, length),
            CouponTest.Bending => Bending(table, length),
            _ => Vibration(table, length),
        };

        // A material is often named only on its first row.
        string material = "";
        CouponValue[] pieces = [.. Enumerable.Range(0, table.RowCount).Select(row =>
        {
            material = table.Find("material")?.Text(row) is { Length: > 0 } name ? name : material;
            (double modulus, double? strength) = formula(row);
            return new CouponValue(material, modulus, strength);
        })];
        return new(test, [.. pieces.GroupBy(piece => piece.Material, StringComparer.OrdinalIgnoreCase).Select(Summary)], pieces)
        {
            Origin = Path.GetFileName(table.Origin),
            Warnings =
            [
                .. table.Warnings,
                .. Wording.If(
                    request.Length is not null && table.Find(LengthNames) is not null,
                    $"The length given is ignored: {table.Origin} has a column of lengths."),
                .. pieces.Any(piece => piece.Modulus is < 1e5 or > 1e12)
                    ? ["A modulus lies outside 0.1 MPa to 1000 GPa. Check the units."]
                    : Array.Empty<string>(),
            ],
        };
    }

    public Sheet ToSheet() => new($"Coupons in {Names.Of(Test)}")
    {
        Tables =
        [
            new(
                "Materials",
                ["material", "pieces", "E [MPa]", "E [kgf/mm2]", "scatter of E [%]", "strength [MPa]", "scatter of strength [%]"],
                [.. Materials.Select(m => new Cell[]
                {
                    m.Material, m.Count, m.Modulus / 1e6, m.Modulus / Kgf, 100 * m.ModulusStd / m.Modulus, m.Strength / 1e6,
                    100 * m.StrengthStd / m.Strength,
                })]),
            new(
                "Pieces",
                ["material", "E [MPa]", "E [kgf/mm2]", "strength [MPa]", "strength [kgf/mm2]"],
                [.. Pieces.Select(p =>
                    new Cell[] { p.Material, p.Modulus / 1e6, p.Modulus / Kgf, p.Strength / 1e6, p.Strength / Kgf })]),
        ],
        Charts = [new("Young's modulus", "piece", "E [MPa]", [.. Moduli()]) { LogY = Materials.Count > 1 }],
        Notes = [$"From {Origin}. Scatter is the pieces' standard deviation over their mean."],
    };

    private IEnumerable<Trace> Moduli() =>
        from alike in Pieces.Index().GroupBy(piece => piece.Item.Material, StringComparer.OrdinalIgnoreCase)
        let numbers = alike.Select(piece => piece.Index + 1.0)
        select new Trace(alike.Key, [.. numbers], [.. alike.Select(piece => piece.Item.Modulus / 1e6)], TraceStyle.Points);

    private static MaterialValue Summary(IGrouping<string, CouponValue> alike)
    {
        (double modulus, double modulusStd) = alike.Select(piece => piece.Modulus).MeanStandardDeviation();
        (double strength, double strengthStd) = alike.Select(piece => piece.Strength).OfType<double>().MeanStandardDeviation();
        return new(alike.Key, alike.Count(), modulus, modulusStd, strength, strengthStd);
    }

    private static Func<int, (double, double?)> Tension(Table table, Func<int, double> length)
    {
        (Func<int, double> load, Func<int, double?> breaking) = Loads(table);
        Func<int, double> extension = Column(table, Dimension.Length, "extension", "elongation", "displacement");
        Func<int, double> area = table.Find("area") is null
            ? BreadthTimesThickness(table)
            : Column(table, Dimension.Area, "area");
        return row => (
            Coupon.TensionModulus(load(row), extension(row), area(row), length(row)),
            breaking(row) is { } force ? Coupon.TensionStrength(force, area(row)) : null);
    }

    private static Func<int, double> BreadthTimesThickness(Table table)
    {
        Func<int, double> breadth = Breadth(table);
        Func<int, double> thickness = Thickness(table);
        return row => breadth(row) * thickness(row);
    }

    private static Func<int, (double, double?)> Bending(Table table, Func<int, double> span)
    {
        (Func<int, double> load, Func<int, double?> breaking) = Loads(table);
        Func<int, double> breadth = Breadth(table);
        Func<int, double> thickness = Thickness(table);
        Func<int, double> deflection = Column(table, Dimension.Length, "deflection", "displacement");
        return row => (
            Coupon.BendingModulus(load(row), deflection(row), breadth(row), thickness(row), span(row)),
            breaking(row) is { } force ? Coupon.BendingStrength(force, breadth(row), thickness(row), span(row)) : null);
    }

    private static Func<int, (double, double?)> Vibration(Table table, Func<int, double> length)
    {
        Func<int, double> frequency = Column(table, Dimension.Frequency, "frequency");
        Func<int, double> density = Column(table, Dimension.Density, "density");
        Func<int, double> thickness = Thickness(table);
        return row => (Coupon.VibrationModulus(frequency(row), density(row), length(row), thickness(row)), null);
    }

    private static Func<int, double> Breadth(Table table) => Column(table, Dimension.Length, "breadth", "width");

    private static Func<int, double> Thickness(Table table) => Column(table, Dimension.Length, "thickness");

    private static (Func<int, double> Load, Func<int, double?> Breaking) Loads(Table table)
    {
        TableColumn column = WithUnit(table, table.Require("load", "force"));
        double[] loads = LoadColumn.Read(table, column, null, new List<string>());
        TableColumn? broken = table.Find("breaking load", "ultimate load", "failure load", "maximum load");
        double[]? breaking = broken is null
            ? null
            : LoadColumn.Read(table, WithUnit(table, broken), null, new List<string>(), allowGaps: true);
        return (
            row => Require.Positive(loads[row], column.Place(row)),
            row => breaking is null || double.IsNaN(breaking[row]) ? null : Require.Positive(breaking[row], broken!.Place(row)));
    }

    private static Func<int, double> Column(Table table, Dimension dimension, params string[] names)
    {
        TableColumn column = WithUnit(table, table.Require(names));
        double[] values = column.Si(dimension);
        return row => Require.Positive(values[row], column.Place(row));
    }

    // Coupons are measured in millimetres and kilograms as often as in SI, so nothing is assumed.
    private static TableColumn WithUnit(Table table, TableColumn column) => column.Unit is null && column.TryNumber(0, out _)
        ? throw new RefusalException(
            $"{table.Origin}, column '{column.Name}' has no unit. Write it in the header, as 'thickness [mm]' or 'load [kgf]'.")
        : column;
}
