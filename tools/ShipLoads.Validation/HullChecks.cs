using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Validation;

/// <summary>Our own hulls against PDSTRIP and a separate Salvesen-Tuck-Faltinsen code.</summary>
internal static class HullChecks
{
    private static readonly string[] Hulls = ["wigley3", "container", "tanker"];
    private static readonly Response[] Vertical = [Response.Heave, Response.Pitch, Response.Vsf, Response.Vbm];
    private static readonly Response[] Lateral =
        [Response.Sway, Response.Roll, Response.Yaw, Response.Hsf, Response.Hbm, Response.Torsion];
    private static readonly Response[] Scored = [.. Vertical, .. Lateral];

    public static void Run(Page page)
    {
        string[] headers = ["Hull", "Fn", .. Scored.Select(Names.Of)];
        (List<string[]> stf, List<string[]> osm, List<string[]> axis, List<Plot> axisPlots) = ([], [], [], []);
        foreach (string hull in Hulls)
        {
            Ship ship = ShipFile.Read($"config/hulls/{hull}/ship.toml");
            RaoTable Reference(string name) => RaoTable.Read($"{RaoTable.References}/{hull}/{name}.csv");
            RaoTable pdstrip = Reference("pdstrip");
            RaoTable all = new([
                .. Reference("pdstrip-vertical-forces"),
                .. pdstrip.Only(key => Lateral.Contains(key.Response)),
                .. Reference("stf")]);
            RaoTable scored = WithoutWeakCases(all, hull);
            RaoTable ours = all.Predict(ship, new());
            stf.AddRange(Rows(hull, scored, ours, page));
            Figure.Write(hull, Plots(all, ours));

            RaoTable headSeas = scored.Only(key => key.Heading == 180 && Vertical.Contains(key.Response));
            osm.AddRange(
                Rows(hull, headSeas, headSeas.Predict(ship, new() { Method = TheoryMethod.Osm }), null).Select(row => row[..6]));

            RaoTable aboutWaterline = pdstrip.Predict(ship, new() { MomentAxis = ship.Draught });
            double Percent(Response response) => pdstrip.Only(key => key.Response == response).PercentOfPeak(aboutWaterline);
            axis.Add([
                hull,
                page.Judge(Percent(Response.Vbm), 5),
                .. new[] { Response.Pitch, Response.Surge, Response.Axial }.Select(Percent).Select(Plain)]);
            axisPlots.Add(pdstrip.Plot(aboutWaterline, Response.Vbm, 180, 5) with { Title = $"{hull}: midship vbm, 180°" });
        }

        page.Table("hulls", headers, stf);
        page.Table("osm", headers[..6], osm);
        page.Table("axis", ["Hull", "vbm", "pitch", "surge", "axial"], axis);
        Figure.Write("moment-axis", axisPlots);

        Ship transom = ShipFile.Read("config/hulls/transom/ship.toml");
        var reference = RaoTable.Read($"{RaoTable.References}/transom/pdstrip.csv");
        RaoTable predicted = reference.Predict(transom, new() { MomentAxis = transom.Draught });
        page.Table("transom", headers, Rows("transom", reference, predicted, page));
        Figure.Write("transom", [
            reference.Plot(predicted, Response.Heave, 90),
            reference.Plot(predicted, Response.Yaw, 90),
            reference.Plot(predicted, Response.Torsion, 90, 5.125)]);
    }

    private static List<Plot> Plots(RaoTable reference, RaoTable ours) =>
    [
        .. Scored.Where(response => response != Response.Sway).Select(response => reference.Plot(
            ours,
            response,
            Vertical.Contains(response) ? 180 : 120,
            response is Response.Vsf or Response.Hsf ? 7.5 : response.IsLoad() ? 5 : null)),
    ];

    /// <param name="page">Null where there is no limit to meet.</param>
    private static IEnumerable<string[]> Rows(string hull, RaoTable reference, RaoTable ours, Page? page) =>
        reference.Keys.Select(key => key.Fn).Distinct().Order().Select(fn => (string[])
        [
            hull,
            Numbers.Show(fn),
            .. Scored.Select(response => reference.Only(key => key.Fn == fn && key.Response == response) is { Count: > 0 } part
                ? page?.Judge(part.PercentOfPeak(ours), Limit(response, fn)) ?? Plain(part.PercentOfPeak(ours))
                : "-"),
        ]);

    private static double Limit(Response response, double fn) => (Vertical.Contains(response), fn > 0) switch
    {
        (true, false) => 3,
        (false, true) => 8,
        _ => 5,
    };

    private static string Plain(double percent) => percent.ToString("F1", CultureInfo.InvariantCulture);

    /// <summary>The references flag cases near zero encounter frequency, and lateral ones near roll resonance.</summary>
    private static RaoTable WithoutWeakCases(RaoTable table, string hull)
    {
        Table conditions = TableFile.Read($"{RaoTable.References}/{hull}/conditions.csv");
        IReadOnlyList<TableColumn> columns = conditions.Columns;
        HashSet<(double, double, double)> Flagged(string flag) =>
        [
            .. Enumerable.Range(0, conditions.RowCount).Where(row => conditions.Require(flag).Number(row) == 1)
                .Select(row => (columns[0].Number(row), columns[1].Number(row), columns[2].Number(row))),
        ];
        var (slow, resonant) = (Flagged("low_encounter_frequency"), Flagged("near_roll_resonance"));
        return table.Only(key => !slow.Contains((key.Fn, key.Heading, key.Wavelength))
            && !(Lateral.Contains(key.Response) && resonant.Contains((key.Fn, key.Heading, key.Wavelength))));
    }
}
