using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Design;

/// <param name="Response">Which.</param>
/// <param name="Station">Null for a motion.</param>
/// <param name="Length">The ship's, m.</param>
/// <param name="Value">Amplitude, SI.</param>
internal sealed record LongTermLevel(Response Response, double? Station, double Length, double Value)
{
    public string Unit => Response.GetDimension().SiSymbol;

    /// <summary>With the ship's length in the place of the wave amplitude: a moment is over rho g L^3 B.</summary>
    public double NonDimensional { get; init; }

    /// <summary>The mean heading that brings most of the peaks above the value, degrees.</summary>
    public double? WorstHeading { get; init; }

    /// <summary>IACS UR S11, for a vertical moment.</summary>
    public RuleWaveMoment? Rule { get; init; }
}

/// <summary>A peak passes the value, SI, with the probability.</summary>
internal sealed record LongTermPoint(double Probability, double Value);

/// <summary>A sea state, in m and s, and its share of the peaks above the value.</summary>
internal sealed record LongTermSea(double Height, double Period, double Share);

/// <summary>A mean heading in degrees, its share of the peaks above the value, and the value of a life spent at it.</summary>
internal sealed record LongTermHeading(double Heading, double Share, double Value);

/// <summary>The headline and the details are of the first response asked for, at the station where it is largest.</summary>
/// <param name="Value">Amplitude, SI, without whipping.</param>
/// <param name="Unit">Of the value.</param>
/// <param name="Response">Which.</param>
/// <param name="Station">Null for a motion.</param>
/// <param name="Probability">That one peak passes the value.</param>
/// <param name="Fn">Froude number.</param>
internal sealed record LongTermResult(
    double Value, string Unit, Response Response, double? Station, double Probability, double Fn) : IResult
{
    /// <summary>IACS UR S11, for a vertical moment.</summary>
    public RuleWaveMoment? Rule { get; init; }

    public double? WhippingFactor { get; init; }

    public double? ValueWithWhipping => Value * WhippingFactor;

    /// <summary>Null unless they were asked for and could be simulated.</summary>
    public SteepSeaFactors? SteepWaves { get; init; }

    /// <summary>Every response at every station.</summary>
    public IReadOnlyList<LongTermLevel> Levels { get; init; } = [];

    public IReadOnlyList<LongTermPoint> Curve { get; init; } = [];

    /// <summary>The ten that count most.</summary>
    public IReadOnlyList<LongTermSea> SeaStates { get; init; } = [];

    public IReadOnlyList<LongTermHeading> Headings { get; init; } = [];

    /// <summary>The same hull at other lengths.</summary>
    public IReadOnlyList<LongTermLevel> Lengths { get; init; } = [];

    /// <summary>Already in the values.</summary>
    public IReadOnlyList<MeasuredCorrection> Corrections { get; init; } = [];

    /// <summary>The runs that bear on a measured value and do not count.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Those of <see cref="Warnings"/> that bear on the value itself, and not only on its factors.</summary>
    internal IReadOnlyList<string> LinearWarnings { get; init; } = [];

    internal ResponsePlace Place { get; init; } = new(Response, Station);

    internal WavePeriodKind PeriodKind { get; init; }

    internal LongTermDistribution Distribution { get; init; } = new([]);

    internal IReadOnlyList<string> Notes { get; init; } = [];

    private ShownUnit Shown => ShownUnit.Of(Response);

    public Sheet ToSheet() => new("Long-term statistics")
    {
        Facts = [.. Facts()],
        Tables = [.. Tables().Where(table => table.Rows.Count > 1)],
        Charts = [.. Charts().Where(chart => chart.Traces[0].X.Count > 1)],
        Notes =
        [
            .. Notes,
            .. Wording.If(SteepWaves is not null, SteepWaves?.Note ?? ""),
            .. Response != Response.Vbm ? Array.Empty<string>() : Rule is null
                ? ["IACS UR S11 covers ships of 90 to 500 m, so it gives no moment here."]
                : ["IACS UR S11 allows for seamanship and non-linear waves; "
                    + "a linear prediction does not, and usually exceeds it. It does not cover container ships, which have "
                    + "UR S11A, or the bulk carriers and tankers of the Common Structural Rules."],
        ],
    };

    internal static Chart CurveChart(IReadOnlyList<LongTermPoint> curve, string name, ShownUnit unit) => new(
        "Long-term distribution",
        "probability that a peak is higher",
        $"amplitude [{unit.Symbol}]",
        [new(name, [.. curve.Select(point => point.Probability)], [.. curve.Select(point => point.Value / unit.Size)])])
    {
        LogX = true,
    };

    internal IEnumerable<Fact> Facts()
    {
        yield return new($"{Place}, at {Numbers.Show(Probability)}", Shown.Show(Value));
        if (Corrections.FirstOrDefault(one => one.Response == Response && one.Station == Station) is { } measured)
        {
            yield return new(
                "Measured over theory, included",
                $"{Numbers.Show(measured.Factor, 3)} ± {Numbers.Show(measured.Uncertainty, 2)} (k = 1, "
                + $"{measured.Runs} {(Simulated ? "simulated " : "")}runs)");
        }

        if (WhippingFactor is { } factor)
        {
            yield return new($"With whipping, times {Numbers.Show(factor, 3)}", Shown.Show(Value * factor));
        }

        foreach (Fact fact in SteepWaves?.Facts(Shown) ?? [])
        {
            yield return fact;
        }

        if (Rule is not null)
        {
            yield return new(
                "IACS UR S11 wave moment", $"{Shown.Show(Rule.Hogging)} hogging, {Shown.Show(-Rule.Sagging)} sagging");
        }
    }

    private static ResultTable LevelTable(string title, IEnumerable<LongTermLevel> levels) => new(
        title,
        [
            "response", "station", "length [m]", "amplitude", "unit", "non-dimensional", "worst heading [deg]", "S11 hogging",
            "S11 sagging",
        ],
        [
            .. from level in levels
               let unit = ShownUnit.Of(level.Response)
               select new Cell[]
               {
                   Names.Of(level.Response), level.Station, level.Length, level.Value / unit.Size, unit.Symbol,
                   level.NonDimensional,
                   level.WorstHeading, level.Rule?.Hogging / unit.Size, level.Rule?.Sagging / unit.Size,
               },
        ]);

    private static Chart LevelChart(
        string title, string axis, IReadOnlyList<LongTermLevel> levels, Func<LongTermLevel, double> place, Response response)
    {
        var unit = ShownUnit.Of(response);
        Trace Line(string name, Func<LongTermLevel, double?> value, TraceStyle style) =>
            new(
                name,
                [.. levels.Select(place)],
                [.. levels.Select(level => Math.Abs(value(level) ?? double.NaN) / unit.Size)],
                style);
        return new(title, axis, $"amplitude [{unit.Symbol}]",
        [
            Line(Names.Of(response), level => level.Value, TraceStyle.Line),
            .. levels.Any(level => level.Rule is not null)
                ?
                [
                    Line("S11 hogging", level => level.Rule?.Hogging, TraceStyle.Dashed),
                    Line("S11 sagging", level => level.Rule?.Sagging, TraceStyle.Dashed),
                ]
                : Array.Empty<Trace>(),
        ]);
    }

    private IEnumerable<LongTermLevel> AllLengths() => Lengths
        .Concat(Levels.Where(level => level.Response == Response && level.Station == Station))
        .DistinctBy(level => Math.Round(level.Length, 6)).OrderBy(level => level.Length);

    private ResultTable[] Tables() =>
    [
        LevelTable("Levels", Levels),
        LevelTable("The same hull at other lengths", AllLengths()),
        new(
            "Distribution",
            ["probability", $"amplitude [{Shown.Symbol}]"],
            [.. Curve.Select(point => new Cell[] { point.Probability, point.Value / Shown.Size })]),
        new(
            "Sea states that drive it",
            [
                "Hs [m]", $"{PeriodKind switch { WavePeriodKind.Mean => "T1", WavePeriodKind.Peak => "Tp", _ => "Tz" }} [s]",
                "share [%]",
            ],
            [.. SeaStates.Select(sea => new Cell[] { sea.Height, sea.Period, Math.Round(100 * sea.Share, 1) })]),
        new(
            "Headings",
            ["heading [deg]", "share [%]", $"always at this heading [{Shown.Symbol}]"],
            [.. Headings.Select(heading =>
                new Cell[] { heading.Heading, Math.Round(100 * heading.Share, 1), heading.Value / Shown.Size })]),
    ];

    private Chart[] Charts() =>
    [
        CurveChart(Curve, Place.ToString(), Shown),
        .. Levels.GroupBy(level => level.Response).Select(alike =>
            LevelChart(
                $"{Names.Of(alike.Key)} along the hull",
                "station",
                [.. alike.OrderBy(level => level.Station)],
                level => level.Station ?? 0,
                alike.Key)),
        new("By heading", "mean heading [deg]", $"amplitude [{Shown.Symbol}]",
            [new(
                "always at this heading",
                [.. Headings.Select(one => one.Heading)],
                [.. Headings.Select(one => one.Value / Shown.Size)])]),
        LevelChart("The same hull at other lengths", "length [m]", [.. AllLengths()], level => level.Length, Response),
    ];
}
