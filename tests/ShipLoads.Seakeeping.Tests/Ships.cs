using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Tests;

/// <summary>Hulls by formula, 100 m by 14 m by 5 m, and short ways to solve them.</summary>
internal static class Ships
{
    public const double Length = 100, Breadth = 14, Draught = 5;

    public static Ship Wigley { get; } =
        Floating(Offsets((u, height) => (1 - Math.Pow(2 * u - 1, 2)) * (1 - Math.Pow(1 - height, 2))));

    /// <summary>The keel rises to a wet transom, and the fore station is a bulb that closes under water.</summary>
    public static Offset[] TransomOffsets { get; } =
    [
        .. Offsets(
            (u, height) => Math.Min(1, 2.02 - 2 * u) * Math.Sqrt(1 - Math.Pow(1 - height, 3)),
            u => 3.5 * Math.Pow(Math.Max(0, 1 - 3 * u), 2)),
        .. Enumerable.Range(0, 13).Select(i => new Offset(102, double.SinPi(i / 12.0), 1.5 - double.CosPi(i / 12.0))),
    ];

    public static Ship Transom { get; } = Floating(TransomOffsets);

    /// <param name="width">Over the half-breadth, against x over the length and height over the local draught.</param>
    /// <param name="keel">Height in metres against x over the length.</param>
    public static Offset[] Offsets(Func<double, double, double> width, Func<double, double>? keel = null) =>
    [
        .. from station in Enumerable.Range(0, 21)
           from point in Enumerable.Range(0, 22)
           let u = station / 20.0
           let height = Math.Pow(point / 20.0, 2)
           select new Offset(
               u * Length, Breadth / 2 * width(u, Math.Min(1, height)), double.Lerp(keel?.Invoke(u) ?? 0, Draught, height)),
    ];

    public static Ship Floating(Offset[] offsets, double length = Length)
    {
        var hull = Hull.FromOffsets(offsets, Draught, "offsets");
        return new()
        {
            Name = "test",
            Length = length,
            Breadth = Breadth,
            Hull = hull,
            Weights = WeightCurve.Balanced(hull, 1025 * hull.Volume, hull.Lcb, length / 4),
            WaterDensity = 1025,
            Kg = hull.Km - 1.2,
            RollGyradius = 5,
            RollDampingRatio = 0.05,
        };
    }

    public static Probe[] MotionsAndLoads(double x) =>
        [.. Enum.GetValues<Response>().Where(response => response <= Response.Hbm).Select(response => new Probe(response, x))];

    /// <summary>Non-dimensional responses in one case; the wavelength is over the ship's length.</summary>
    public static Complex[] At(this ILinearTheory theory, double fn, double heading, double wavelength, params Probe[] probes)
    {
        Ship ship = theory.Ship;
        double k = Math.Tau / (wavelength * ship.Length);
        ResponseGrid grid =
            theory.Solve([ship.SpeedAt(fn)], [heading], [Waves.Frequency(k)], probes, TestContext.Current.CancellationToken);
        return
        [
            .. probes.Select(
                (probe, i) => grid[0, 0, 0, i] / probe.Response.Norm(k, ship.Length, ship.Breadth, ship.WaterDensity)),
        ];
    }

    public static void Close(Complex expected, Complex actual, double tolerance) =>
        Assert.True((actual - expected).Magnitude <= tolerance, $"{actual} is off {expected} by more than {tolerance}.");

    public static void Alike(Complex[] expected, Complex[] actual, double fraction) =>
        Assert.All(expected.Zip(actual), pair => Close(pair.First, pair.Second, fraction * pair.First.Magnitude + 1e-12));
}
