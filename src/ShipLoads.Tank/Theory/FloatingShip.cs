using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

/// <summary>The loads at a station in calm water: shear in N, up positive, and moment in N m, hogging positive.</summary>
internal sealed record StillWaterLoad(double Station, double Shear, double Moment);

/// <summary>
/// A ship's hydrostatics and still-water loads. SI; x is from the aft perpendicular and heights from the baseline.
/// </summary>
internal sealed class FloatingShip : IResult
{
    private const int CurvePoints = 101;
    private const int MaxStations = 1000;

    private readonly Ship ship;
    private readonly Hydrostatics floating;
    private readonly List<StillWaterLoad> curve;
    private readonly Chart[] drawings;

    private FloatingShip(Ship ship, IReadOnlyList<double> stations, int? panels)
    {
        this.ship = ship;
        floating = Hydrostatics.Of(ship);
        drawings = [.. HullDrawings.Draw(ship, panels)];
        RollNaturalFrequency = new StripTheory(ship).RollNaturalFrequency / Math.Tau;
        StillWater = LoadsAt(stations);
        double aft = Station.FromX(Math.Min(ship.Hull.Aft, ship.Weights.Aft), ship.Length);
        double fore = Station.FromX(Math.Max(ship.Hull.Fore, ship.Weights.Fore), ship.Length);
        curve = LoadsAt([.. Enumerable.Range(0, CurvePoints).Select(i => double.Lerp(aft, fore, i / (CurvePoints - 1.0)))]);
    }

    public string Ship => ship.Name;

    public bool Approximate => ship.Approximate;

    public double Volume => floating.Volume;

    public double Displacement => floating.Displacement;

    public double Mass => ship.Mass;

    public double Lcb => floating.Lcb;

    public double Lcg => ship.Lcg;

    public double Lcf => floating.Lcf;

    public double Kb => floating.Kb;

    public double Gm => floating.Gm;

    public double LongitudinalGm => floating.LongitudinalGm;

    public double WaterplaneArea => floating.WaterplaneArea;

    public double BlockCoefficient => floating.BlockCoefficient;

    public double MidshipCoefficient => floating.MidshipCoefficient;

    public double WaterplaneCoefficient => floating.WaterplaneCoefficient;

    public double PitchGyradius => ship.Weights.Gyradius;

    /// <summary>Hz.</summary>
    public double RollNaturalFrequency { get; }

    /// <summary>How much deeper than stated the ship would float.</summary>
    public double Sinkage => floating.Sinkage;

    /// <summary>By the bow.</summary>
    public double Trim => floating.Trim;

    public IReadOnlyList<StillWaterLoad> StillWater { get; }

    public IReadOnlyList<string> Warnings => floating.Warnings;

    /// <param name="ship">At any scale.</param>
    /// <param name="stations">Where the still-water loads are wanted; empty for every whole station.</param>
    /// <param name="panels">Of the mesh that is drawn, if not the usual number.</param>
    public static FloatingShip Of(Ship ship, IReadOnlyList<double> stations, int? panels = null)
    {
        if (stations.Count > MaxStations)
        {
            throw new RefusalException(
                $"Still-water loads are given for at most {MaxStations} stations.", RefusalKind.OverLimit);
        }

        IEnumerable<double> wanted = stations.Count == 0 ? Enumerable.Range(0, 11).Select(station => (double)station) : stations;
        return new(ship, [.. wanted.Select(station => Require.Between(station, -1, 11, "A station"))], panels);
    }

    public Sheet ToSheet()
    {
        StillWaterLoad largest = curve.MaxBy(load => Math.Abs(load.Moment))!;
        double[] stations = [.. curve.Select(load => load.Station)];

        // A ship's loads read best in MN and its mass in t; a model's, in N and kg.
        (string mega, double size) = Mass > 1e5 ? ("M", 1e6) : ("", 1);
        string Weight(double mass) => size > 1 ? $"{Numbers.Show(mass / 1000, 5)} t" : $"{Numbers.Show(mass, 5)} kg";
        return new($"Hydrostatics of {Ship} at a draught of {Numbers.Show(ship.Draught)} m")
        {
            Facts =
            [
                new("Volume", $"{Numbers.Show(Volume, 5)} m3"),
                new("Displacement, mass", $"{Weight(Displacement)}, {Weight(Mass)}"),
                new("LCB, LCG, LCF", $"{Numbers.Show(Lcb)}, {Numbers.Show(Lcg)}, {Numbers.Show(Lcf)} m from the AP"),
                new("KB, KG", $"{Numbers.Show(Kb)}, {Numbers.Show(ship.Kg)} m"),
                new("GM, GML", $"{Numbers.Show(Gm)}, {Numbers.Show(LongitudinalGm)} m"),
                new("Waterplane area", $"{Numbers.Show(WaterplaneArea)} m2"),
                new(
                    "Cb, Cm, Cw",
                    $"{Numbers.Show(BlockCoefficient, 3)}, {Numbers.Show(MidshipCoefficient, 3)}, " +
                    $"{Numbers.Show(WaterplaneCoefficient, 3)}"),
                new("Pitch gyradius", $"{Numbers.Show(PitchGyradius)} m"),
                new("Roll period", $"{Numbers.Show(1 / RollNaturalFrequency)} s"),
                new(
                    "Largest moment",
                    $"{Numbers.Show(Math.Abs(largest.Moment) / size)} {mega}N m " +
                    $"{(largest.Moment < 0 ? "sagging" : "hogging")} at station {Numbers.Show(largest.Station, 2)}"),
            ],
            Tables =
            [
                new(
                    "Still water",
                    ["station", $"vsf [{mega}N]", $"vbm [{mega}N m]"],
                    [.. StillWater.Select(load => new Cell[]
                    {
                        load.Station, Math.Round(load.Shear / size, 3), Math.Round(load.Moment / size, 3),
                    })]),
            ],
            Charts =
            [
                .. drawings,
                new(
                    "Still-water shear",
                    "station",
                    $"vsf [{mega}N]",
                    [new("vsf", stations, [.. curve.Select(load => load.Shear / size)])]),
                new(
                    "Still-water moment",
                    "station",
                    $"vbm, hogging positive [{mega}N m]",
                    [new("vbm", stations, [.. curve.Select(load => load.Moment / size)])]),
            ],
            Notes =
            [
                $"For the loads the ship first sinks by {Numbers.Show(Math.Round(Sinkage, 5), 2)} m and trims by " +
                $"{Numbers.Show(Math.Round(Trim, 5), 2)} m by the bow, so that its weights float.",
            ],
        };
    }

    private List<StillWaterLoad> LoadsAt(IReadOnlyList<double> stations) =>
    [
        .. Seakeeping.StillWater.At(ship, [.. stations.Select(station => Station.ToX(station, ship.Length))])
            .Select((load, i) => new StillWaterLoad(stations[i], load.Shear, load.Moment)),
    ];
}
