using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Design;

/// <summary>One sea state, at the ship's scale.</summary>
/// <param name="Study">The ship and its responses.</param>
/// <param name="Height">Significant, m.</param>
/// <param name="Period">s.</param>
/// <param name="PeriodKind">Which period that is.</param>
internal sealed record ShortTermRequest(ShipStudy Study, double Height, double Period, WavePeriodKind PeriodKind)
{
    public ResponseChoice Choice { get; init; } = new();

    /// <summary>JONSWAP gamma; 1 is the ISSC spectrum.</summary>
    public double PeakEnhancement { get; init; } = 1;

    public bool LongCrested { get; init; }

    /// <summary>Mean headings, degrees; by default head seas.</summary>
    public IReadOnlyList<double> Headings { get; init; } = [];

    /// <summary>s over which the largest peak is expected.</summary>
    public double Duration { get; init; } = 3 * 3600;

    /// <summary>A number of peaks in place of the duration.</summary>
    public double? Peaks { get; init; }
}

/// <summary>A response in one sea, SI. All figures are amplitudes, not heights.</summary>
/// <param name="Response">Which.</param>
/// <param name="Station">Null for a motion.</param>
/// <param name="Heading">Degrees.</param>
/// <param name="Std">Standard deviation.</param>
/// <param name="Period">Between zero up-crossings on board, s.</param>
/// <param name="Peaks">How many the largest is of.</param>
internal sealed record ShortTermValue(Response Response, double? Station, double Heading, double Std, double Period, double Peaks)
{
    public string Unit => Response.GetDimension().SiSymbol;

    public double Mean => Rayleigh.MeanOfHighest(1) * Std;

    /// <summary>The mean of the highest third.</summary>
    public double Significant => Rayleigh.MeanOfHighest(3) * Std;

    public double HighestTenth => Rayleigh.MeanOfHighest(10) * Std;

    /// <summary>NaN for fewer than ten peaks.</summary>
    public double ExpectedLargest => Std == 0 ? 0 : Peaks >= 10 ? Rayleigh.ExpectedLargest(Peaks) * Std : double.NaN;
}

/// <summary>The statistics of a ship's responses in one sea state.</summary>
internal sealed record ShortTerm(double Fn, IReadOnlyList<ShortTermValue> Responses) : IResult
{
    private const int MaxHeadings = 73;

    public IReadOnlyList<MeasuredCorrection> Corrections { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    private IReadOnlyList<string> Notes { get; init; } = [];

    private Chart[] Spectra { get; init; } = [];

    public static ShortTerm Of(ShortTermRequest request, CancellationToken stop = default)
    {
        var sea = WaveSpectrum.Of(
            Require.Between(request.Height, 1e-4, 50, "The significant wave height in m"),
            Require.Between(request.Period, 0.1, 60, "The wave period in s"),
            request.PeriodKind,
            request.PeakEnhancement);
        double[] headings = request.Headings.Count <= MaxHeadings
            ? [.. request.Headings.DefaultIfEmpty(180).Select(heading => Require.Between(heading, -360, 360, "A heading"))]
            : throw new RefusalException($"At most {MaxHeadings} headings can be asked for.", RefusalKind.OverLimit);
        double? peaks = request.Peaks is { } given ? Require.Between(given, 10, 1e12, "The number of peaks") : null;
        double duration = Require.Positive(request.Duration, "The duration");
        var source = new ShipResponses(request.Study, stop);
        ResponsePlace[] places = ResponsePlace.Of(request.Choice, source.Ship);
        ResponseFunction[] functions = source.Functions(places, ShipResponses.BandOf([sea.ZeroCrossingPeriod]));
        source.CheckTable(places[0], functions[0]);
        var response = new SeaResponse([sea], !request.LongCrested);
        ShortTermValue[] values = [.. places.Zip(functions).SelectMany(one => headings.Select(heading =>
        {
            stop.ThrowIfCancellationRequested();
            source.CheckHeadings(one.Second, heading, !request.LongCrested);
            ResponseMoments moments = response.Of(one.Second, heading, 1)[0][0];
            return new ShortTermValue(
                one.First.Response, one.First.Station, heading, moments.Deviation, 1 / moments.CycleRate,
                peaks ?? duration * moments.CycleRate);
        }))];
        source.CheckAgainstStrips(places, function => headings.Max(heading => response.Of(function, heading, 1)[0][0].Deviation));
        double[] omegas = [.. Enumerable.Range(10, 170).Select(step => step / 50.0 * 2 * Math.PI / sea.PeakPeriod)];
        return new(source.Fn, values)
        {
            Corrections = source.Corrections,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings.Distinct()],
            Spectra = [new(
                "The sea",
                "wave frequency [rad/s]",
                "density [m2 s/rad]",
                [new("wave spectrum", omegas, [.. omegas.Select(sea.Density)])])],
            Notes =
            [
                $"Sea: Hs {Numbers.Show(sea.SignificantHeight)} m, "
                + $"Tz {Numbers.Show(sea.ZeroCrossingPeriod, 3)} s, T1 {Numbers.Show(sea.MeanPeriod, 3)} s, "
                + $"Tp {Numbers.Show(sea.PeakPeriod, 3)} s, "
                + $"{ClimateChoice.SeaText(request.PeakEnhancement, request.LongCrested)}.",
                "Figures are amplitudes of Rayleigh peaks; the largest is expected "
                + $"{(peaks is null ? $"in {Numbers.Show(duration / 3600)} h" : $"of {Numbers.Show(peaks.Value)}")}.",
                .. places.Where(place => place.AtPoint).DistinctBy(place => place.Response)
                    .Select(place => $"Point: {place with { Station = null }}."),
                .. source.Notes,
            ],
        };
    }

    public Sheet ToSheet() => new("Short-term statistics")
    {
        Tables =
        [
            new(
                "Responses",
                [
                    "response", "station", "heading [deg]", "unit", "standard deviation", "significant", "highest tenth",
                    "expected largest", "period [s]",
                ],
                [.. Responses.Select(value => Row(value, ShownUnit.Of(value.Response)))]),
        ],
        Charts = [.. Responses.GroupBy(value => value.Response).Where(alike => alike.Count() > 1).Select(ChartOf), .. Spectra],
        Notes = Notes,
    };

    private static Cell[] Row(ShortTermValue value, ShownUnit unit) =>
    [
        Names.Of(value.Response), value.Station, value.Heading, unit.Symbol, value.Std / unit.Size, value.Significant / unit.Size,
        value.HighestTenth / unit.Size, value.ExpectedLargest / unit.Size, value.Period,
    ];

    private static Chart ChartOf(IGrouping<Response, ShortTermValue> alike)
    {
        var unit = ShownUnit.Of(alike.Key);
        bool alongHull = alike.DistinctBy(value => value.Station).Count() > 1;
        return new($"Significant {Names.Of(alike.Key)}", alongHull ? "station" : "heading [deg]", $"amplitude [{unit.Symbol}]",
        [
            .. from line in alike.GroupBy(value => alongHull ? $"heading {Numbers.Show(value.Heading)}" : Names.Of(alike.Key))
               let places = line.Select(value => alongHull ? value.Station ?? 0 : value.Heading)
               select new Trace(line.Key, [.. places], [.. line.Select(value => value.Significant / unit.Size)]),
        ]);
    }
}
