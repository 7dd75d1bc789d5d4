using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Benchmarks;

/// <summary>
/// The same job as PDSTRIP's input. It gets half sections, its fastest form, which the binary's input check must allow.
/// </summary>
internal static class PdstripJob
{
    /// <summary>PDSTRIP cannot solve a section without breadth, so a stem becomes a wedge of this slope.</summary>
    private const double Wedge = 0.05;

    public static Timed Time(
        string binary, string folder, double[][] offsets, double[][] blocks, double[] froudeNumbers, double[] headings,
        double[] wavelengths)
    {
        Ship ship = ShipFile.Read(Path.Combine(folder, "ship.toml"));
        var stations = offsets.Where(row => row[2] <= ship.Draught + 1e-6).GroupBy(row => row[0]).ToList();
        File.WriteAllLines(Path.Combine(folder, "geomet.out"), [
            $"{stations.Count} T {Line(ship.Draught)}",
            .. stations.SelectMany(station => new[]
            {
                Line(station.Key - ship.Length / 2, station.Count(), 0),
                Line([.. station.Select(row => station.Any(point => point[1] > 0) ? row[1] : Wedge * row[2])]),
                Line([.. station.Select(row => row[2] - ship.Draught)]),
            })]);

        // It mirrors the following-sea angles into head seas by itself.
        double[] angles = [.. headings.Where(heading => heading <= 90)];
        File.WriteAllLines(Path.Combine(folder, "pdstrip.inp"), [
            "0 t t f", "benchmark", Line(Physics.Gravity, ship.WaterDensity, 0, -1e6, 999), Line([angles.Length, .. angles]),
            "geomet.out", "t",
            .. stations.Zip(stations.Skip(1), (aft, fore) => (aft.Key + fore.Key) / 2).Prepend(0)
                .Select(cut => MassForward(ship, blocks, cut)),
            Line(new double[stations.Count]), "0 0", "0", "0", "0", "0 0 0 0 0", "0",
            Line([wavelengths.Length, .. wavelengths.Select(wavelength => wavelength * ship.Length)]),
            $"{froudeNumbers.Length} {string.Join(' ', froudeNumbers.Select(fn => $"{Line(ship.SpeedAt(fn))} t"))}",
            "0/"]);

        Timed run = Timed.Once("/usr/bin/env", "-C", folder, binary);
        string last = File.ReadLines(Path.Combine(folder, "pdstrip.out")).Last(line => line.Trim().Length > 0);
        return last.Contains("Moment", StringComparison.Ordinal)
            ? run
            : throw new InvalidOperationException($"PDSTRIP stopped early: {last}");
    }

    private static string MassForward(Ship ship, double[][] blocks, double cut)
    {
        var part = new WeightCurve([.. blocks.Where(block => block[1] > cut).Select(block =>
            new MassBlock(Math.Max(block[0], cut), block[1], block[2] * Math.Min(1, (block[1] - cut) / (block[1] - block[0]))))]);
        (double roll, double pitch) = (ship.RollGyradius * ship.RollGyradius, part.Gyradius * part.Gyradius);
        return Line(part.Mass, part.Centre - ship.Length / 2, 0, ship.Kg - ship.Draught, roll, pitch, pitch, 0, 0, 0);
    }

    private static string Line(params double[] values) => string.Join(' ', values.Select(Numbers.Exact));
}
