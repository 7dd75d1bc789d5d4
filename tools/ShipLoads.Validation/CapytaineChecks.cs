using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Validation;

/// <summary>The panel method, and the strips' wet modes and springing, against Capytaine's values for our own hulls.</summary>
internal static class CapytaineChecks
{
    /// <summary>The reference's girder has this much damping of its own.</summary>
    private const double StructuralDecrement = 0.1;

    private static readonly Response[] Scored = [Response.Heave, Response.Pitch, Response.Vbm];

    public static void Run(Page page)
    {
        (List<string[]> responses, List<string[]> modes, List<string[]> springing, List<Plot> plots) = ([], [], [], []);
        foreach (string hull in new[] { "container", "tanker" })
        {
            Ship ship = ShipFile.Read($"config/hulls/{hull}/ship.toml");
            string prefix = $"{RaoTable.References}/{hull}/capytaine";
            var reference = RaoTable.Read($"{prefix}.csv");
            foreach (int panels in new[] { 300, 600, LinearTheory.UsualPanels, 2400 })
            {
                var options = new TheoryOptions { Method = TheoryMethod.Panel, Panels = panels, MomentAxis = ship.Draught };
                RaoTable ours = reference.Predict(ship, options);
                bool usual = panels == LinearTheory.UsualPanels;
                responses.Add([
                    hull,
                    $"{panels}",
                    .. Scored.Select(response => page.Judge(
                        reference.Only(key => key.Response == response).PercentOfPeak(ours), usual ? 3 : double.MaxValue)),
                    page.Judge(Pressures(ship, options, TableFile.Read($"{prefix}-pressure.csv")), usual ? 5 : double.MaxValue)]);
                plots.AddRange(Scored.Where(_ => usual).Select(response =>
                    reference.Plot(ours, response, 180, response.IsLoad() ? 5 : null)
                        with
                    { Title = $"{hull}: {Names.Of(response)}" }));
            }

            modes.AddRange(WetModes(page, hull, ship, TableFile.Read($"{prefix}-modes.csv")));
            springing.AddRange(Springing(page, hull, ship, TableFile.Read($"{prefix}-springing.csv")));
        }

        page.Table("capytaine", ["Hull", "Panels", .. Scored.Select(Names.Of), "pressure"], responses);
        Transom(page);
        page.Table("wet-modes", ["Hull", "Nodes", "Capytaine [Hz]", "`panel` [%]", "strips [%]"], modes);
        page.Table(
            "springing", ["Hull", "Heading", "Wet frequency [Hz]", "Capytaine's peak", "`panel` [%]", "`stf` [%]"], springing);
        Figure.Write("capytaine", plots);
    }

    private static void Transom(Page page)
    {
        Ship ship = ShipFile.Read("config/hulls/transom/ship.toml");
        var reference = RaoTable.Read($"{RaoTable.References}/transom/capytaine.csv");
        RaoTable ours = reference.Predict(ship, new() { Method = TheoryMethod.Panel, MomentAxis = ship.Draught });
        Response[] responses = [.. reference.Keys.Select(key => key.Response).Distinct().Order()];
        page.Table(
            "capytaine-transom",
            [.. responses.Select(Names.Of)],
            [[.. responses.Select(one => page.Judge(reference.Only(key => key.Response == one).PercentOfPeak(ours), 3))]]);
    }

    /// <summary>The worst of the points, each against its own peak in that heading.</summary>
    private static double Pressures(Ship ship, TheoryOptions options, Table table)
    {
        ILinearTheory theory = LinearTheory.Create(ship, options);
        double At(string column, int row) => table.Require(column).Number(row);
        return Enumerable.Range(0, table.RowCount).GroupBy(row => (At("heading_deg", row), At("y", row), At("z", row)))
            .Max(rows =>
        {
            (double heading, double y, double z) = rows.Key;
            ResponseGrid grid = theory.Solve(
                [0],
                [heading],
                [.. rows.Select(row => Waves.Frequency(Math.Tau / (At("lambda_over_l", row) * ship.Length)))],
                [new(Response.Pressure, ship.Length / 2, y, z)]);
            return 100 * rows.Select((row, i) => (grid[0, 0, i, 0] / (ship.WaterDensity * Physics.Gravity)
                - Complex.FromPolarCoordinates(At("amplitude", row), double.DegreesToRadians(At("phase_deg", row)))).Magnitude)
                    .Max()
                / rows.Max(row => At("amplitude", row));
        });
    }

    private static IEnumerable<string[]> WetModes(Page page, string hull, Ship ship, Table table)
    {
        ship = ship with { Stiffness = table.Require("stiffness").Number(0) };
        var panels = GirderModes.Solve(ship, new() { Method = TheoryMethod.Panel }, table.RowCount, CancellationToken.None);
        var strips = GirderModes.Of(ship, table.RowCount);
        return table.Require("wet_hz").Numbers().Select((hertz, i) => new[]
        {
            hull,
            $"{panels.Wet[i].Nodes}",
            Numbers.Show(hertz),
            page.Judge(100 * (panels.Wet[i].Frequency / hertz - 1), 0.5, "+0.00;-0.00"),
            page.Judge(100 * (strips.Wet[i].Frequency / hertz - 1), double.MaxValue, "+0.00;-0.00"),
        });
    }

    private static IEnumerable<string[]> Springing(Page page, string hull, Ship ship, Table table) =>
        Enumerable.Range(0, table.RowCount).Select(row =>
        {
            double At(string column) => table.Require(column).Number(row);
            Ship soft = ship with { Stiffness = At("stiffness"), LogDecrement = StructuralDecrement + At("wave_log_decrement") };
            double[] omegas = [.. Enumerable.Range(-20, 41).Select(step => Math.Tau * At("peak_hz") * (1 + step / 1000.0))];
            double Error(TheoryMethod method)
            {
                ResponseGrid grid = LinearTheory.Create(soft, new() { Method = method, Springing = true })
                    .Solve([0], [At("heading_deg")], omegas, [new(Response.Vbm, ship.Length / 2)]);
                double peak = Enumerable.Range(0, omegas.Length).Max(i => grid[0, 0, i, 0].Magnitude);
                return 100 * (peak / Response.Vbm.Norm(1, ship.Length, ship.Breadth, ship.WaterDensity) / At("peak") - 1);
            }

            return new[]
            {
                hull,
                Numbers.Show(At("heading_deg")),
                Numbers.Show(At("wet_hz"), 3),
                Numbers.Show(At("peak"), 3),
                page.Judge(Error(TheoryMethod.Panel), 10, "+0.0;-0.0"),
                page.Judge(Error(TheoryMethod.Stf), double.MaxValue, "+0.0;-0.0"),
            };
        });
}
