using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.TimeDomain;

namespace ShipLoads.Seakeeping.Tests.TimeDomain;

/// <summary>Hulls with topsides, 100 m by 14 m by 5 m and 11 m deep, and short ways to simulate them.</summary>
internal static class Simulated
{
    public const double Depth = 11, TwoNode = 2, LogDecrement = 0.08;

    /// <summary>A fine bow that opens towards the deck, and a keel that rises to a wet transom.</summary>
    public static Ship Flared { get; } = WithFlare(0.02);

    /// <summary>The same under water.</summary>
    public static Ship WallSided { get; } = WithFlare(0);

    public static CancellationToken Token => TestContext.Current.CancellationToken;

    public static Ship Elastic(Ship ship) => ship with { Depth = Depth, TwoNodeFrequency = TwoNode, LogDecrement = LogDecrement };

    /// <summary>s, of a small wave of this length over the ship's.</summary>
    public static double Period(double wavelength) => Math.Tau / Waves.Frequency(Math.Tau / (wavelength * Ships.Length));

    /// <summary>The record: time, wave, heave, pitch, and the moment at each cut.</summary>
    public static (List<double[]> Rows, SimulatedResponse Response) Record(
        this TimeDomainSolver solver, double fn, double heading, IncidentWaves waves, double pluck = 0)
    {
        List<double[]> rows = [];
        SimulatedResponse response = solver.Run(solver.Ship.SpeedAt(fn), heading, waves, pluck, Add, Token);
        return (rows, response);

        void Add(SimulatedSample sample) =>
            rows.Add([sample.Time, sample.Wave, sample.Heave, sample.Pitch, .. sample.Cuts.Select(cut => cut.Moment)]);
    }

    /// <summary>A column's complex amplitude at a frequency in Hz, over whole cycles.</summary>
    public static Complex Harmonic(List<double[]> rows, int column, Interval window, double frequency)
    {
        double[][] within = [.. rows.Where(row => row[0] > window.From + 1e-9 && row[0] < window.To + 1e-9)];
        return within.Aggregate(
            Complex.Zero, (sum, row) => sum + Complex.FromPolarCoordinates(2 * row[column], -Math.Tau * frequency * row[0]))
            / within.Length;
    }

    private static Ship WithFlare(double flare) => Elastic(Ships.Floating(
    [
        .. from station in Enumerable.Range(0, 21)
           from point in Enumerable.Range(0, 23)
           let u = station / 20.0
           let keel = 3.5 * Math.Pow(Math.Max(0, 1 - 3 * u), 2)
           let z = point <= 16 ? double.Lerp(keel, Ships.Draught, Math.Pow(point / 16.0, 2)) : Ships.Draught + point - 16
           let waterline = 1 - 0.97 * Math.Pow(Math.Max(0, 2.2 * u - 1.2), 1.5)
           let width = z <= Ships.Draught
               ? waterline * Math.Sqrt(1 - Math.Pow((Ships.Draught - z) / (Ships.Draught - keel), 3))
               : double.Lerp(waterline, 1, flare * Math.Pow(z - Ships.Draught, 2))
           select new Offset(u * Ships.Length, Ships.Breadth / 2 * width, z),
    ]));
}
