using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Validation;

/// <summary>Every method against other laboratories' measurements, and the errors that results quote from that.</summary>
internal static class MeasuredChecks
{
    /// <summary>For the panel method's first harmonics of the 6750 TEU's moment, %.</summary>
    private const double TeuLimit = 11;

    private static readonly TheoryMethod[] Methods = Enum.GetValues<TheoryMethod>();
    private static readonly string[] MethodHeaders = [.. Methods.Select(method => $"`{Names.Of(method)}`")];

    private static readonly (string Folder, string Title)[] Hulls =
        [("barge", "Barge"), ("wigley3", "Wigley III"), ("kcs", "KCS"), ("dtmb5512", "DTMB 5512"), ("s175", "S-175")];

    public static void Run(Page page, string folder)
    {
        MeasuredSeries[] plain = [.. MeasuredSeries.Teu(folder, _ => null)];
        MeasuredSeries[] aboutWaterline = [.. MeasuredSeries.Teu(folder, ship => ship.Draught)];
        List<(MeasuredSeries Series, double[] Errors)> scored =
            [.. plain.Select(series => (series, Array.ConvertAll(Methods, series.Error)))];
        page.Table(
            "teu",
            ["Response", "Moment axis", .. MethodHeaders],
            [.. plain.Select(series => TeuRow(page, series, "none")), TeuRow(page, aboutWaterline[0], "waterline")]);
        Figure.Write("measured-6750teu", [.. plain.Select(series => series.Plot())]);
        foreach ((string name, string title) in Hulls)
        {
            MeasuredSeries[] all = [.. MeasuredSeries.Responses(folder, name, title)];
            scored.AddRange(all.Select(series => (series, Array.ConvertAll(Methods, series.Error))));
            Figure.Write($"measured-{name}", [.. all.Select(series => series.Plot())]);
        }

        page.Table(
            "measured",
            ["Hull", "Fn", "Response", "Points", .. MethodHeaders],
            scored.Select(one => (string[])
                [one.Series.Hull, Numbers.Show(one.Series.Fn), one.Series.Name, $"{one.Series.Points.Length}",
                    .. one.Errors.Select(Show)]));
        Known(page, scored);

        MeasuredSeries[] coefficients = [.. MeasuredSeries.WigleyCoefficients(folder)];
        page.Table(
            "coefficients",
            ["Coefficient", .. coefficients.Select(series => series.Fn).Distinct().Select(fn => $"Fn {Numbers.Show(fn)}")],
            coefficients.GroupBy(series => series.Name).Select(term => (string[])
                [term.Key, .. term.Select(series => string.Join(" / ", Methods.Select(method => Whole(series.Error(method)))))]));
        Figure.Write(
            "measured-coefficients", [.. coefficients.Where(series => series.Fn == 0.3).Select(series => series.Plot())]);
    }

    private static string[] TeuRow(Page page, MeasuredSeries series, string axis) =>
    [
        series.Name,
        axis,
        .. Methods.Select(method => page.Judge(
            series.RelativeError(method),
            method == TheoryMethod.Panel && series.Response == Response.Vbm ? TeuLimit : double.MaxValue)),
    ];

    /// <summary>Marks a range that <see cref="KnownError"/> no longer has right.</summary>
    private static void Known(Page page, List<(MeasuredSeries Series, double[] Errors)> scored) => page.Table(
        "known",
        ["Response", "Speed", "Hulls", .. MethodHeaders],
        scored.GroupBy(one => (Response: one.Series.Response!.Value, Moving: one.Series.Fn > 0)).OrderBy(kind => kind.Key)
            .Select(kind =>
        {
            int hulls = kind.Select(one => one.Series.Hull).Distinct().Count();
            return (string[])
            [
                Names.Of(kind.Key.Response),
                kind.Key.Moving ? "under way" : "at rest",
                $"{hulls}",
                .. Methods.Select(method =>
                {
                    double[] errors = [.. kind.Select(one => Math.Round(one.Errors[(int)method]))];
                    var found = new ErrorRange((int)errors.Min(), (int)errors.Max(), hulls);
                    return page.Mark(
                        $"{found.Min} to {found.Max}",
                        found == KnownError.Find(method, kind.Key.Response, kind.First().Series.Fn));
                }),
            ];
        }));

    private static string Show(double percent) => percent.ToString("F1", CultureInfo.InvariantCulture);

    private static string Whole(double percent) => percent.ToString("F0", CultureInfo.InvariantCulture);
}
