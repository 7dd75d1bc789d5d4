using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;

namespace ShipLoads.Tank.Design;

internal sealed record LongTermRequest(ShipStudy Study)
{
    public ResponseChoice Choice { get; init; } = new();

    public ClimateChoice Climate { get; init; } = new();

    /// <summary>That one peak passes the level.</summary>
    public double Probability { get; init; } = LongTerm.UsualProbability;

    /// <summary>Other lengths of the same hull, m.</summary>
    public IReadOnlyList<double> Lengths { get; init; } = [];

    /// <summary>
    /// The extreme moment with whipping over that without; by default the measured one, where the study is of measurements.
    /// </summary>
    public double? WhippingFactor { get; init; }

    /// <summary>Also simulates the waves that bring a vertical moment's level, for its hogging, sagging and whipping.</summary>
    public bool Simulate { get; init; }
}

/// <summary>What a ship's responses reach in its life.</summary>
internal static class LongTerm
{
    /// <summary>Once in about 25 years.</summary>
    public const double UsualProbability = 1e-8;

    private const int MaxLengths = 50;

    public static LongTermResult Of(LongTermRequest request, CancellationToken stop = default) =>
        Of(request, new ShipResponses(request.Study, stop), stop);

    internal static double Checked(double probability, string name = "The probability") => probability is >= 1e-30 and < 1
        ? probability
        : throw new RefusalException($"{name} must lie between 0 and 1, such as 1e-8, not {Numbers.Exact(probability)}.");

    internal static Interval BandOf(WaveClimate climate) =>
        ShipResponses.BandOf(climate.Scatter.States.Select(state => state.Period));

    internal static LongTermPoint[] CurveOf(LongTermDistribution distribution, double probability) =>
    [
        .. Enumerable.Range(1, 10).Select(power => Numbers.Parse($"1e-{power}", "")).Append(probability).Distinct()
            .OrderDescending()
            .Select(one => new LongTermPoint(one, distribution.Level(one))),
    ];

    internal static LongTermResult Of(LongTermRequest request, ShipResponses source, CancellationToken stop)
    {
        double probability = Checked(request.Probability);
        Ship ship = source.Ship;
        double[] ratios = request.Lengths.Count <= MaxLengths
            ? [.. request.Lengths.Select(length => Require.Between(length, 10, 1000, "A ship's length in m") / ship.Length)]
            : throw new RefusalException($"At most {MaxLengths} lengths can be asked for.", RefusalKind.OverLimit);
        WaveClimate climate = request.Climate.Read(source.Warnings);
        if (ship.Length < 20 && request.Climate.Scatter is null)
        {
            source.Warnings.Add($"A hull of {Numbers.Show(ship.Length)} m is put in full-size seas. "
                + "If it is a model, ask for the ship's length among the lengths.");
        }

        // A longer ship meets the same sea as this one meets shorter waves.
        Interval band = BandOf(climate);
        ResponsePlace[] places = ResponsePlace.Of(request.Choice, ship);
        ResponseFunction[] functions = source.Functions(
            places, new(band.From * Math.Sqrt(ratios.Append(1).Min()), band.To * Math.Sqrt(ratios.Append(1).Max())));
        Array.ForEach(functions, function => source.CheckHeadings(function, climate.Heading, climate.ShortCrested));
        LongTermLevel[] levels = [.. climate.Distributions(functions).Zip(places, (distribution, place) =>
        {
            stop.ThrowIfCancellationRequested();
            return LevelOf(place, distribution, probability, ship, source.Block, 1);
        })];

        int lead = levels.Index().Where(level => level.Item.Response == places[0].Response)
            .MaxBy(level => level.Item.Value).Index;
        source.CheckTable(places[lead], functions[lead]);
        source.CheckAgainstStrips(places, function => climate.Distributions([function]).Single().Level(probability));
        LongTermDistribution leading = climate.Distributions([functions[lead]]).Single();
        var shares = leading.Contributions(levels[lead].Value).ToList();
        string[] ofLinear = [.. source.Warnings.Distinct()];
        return new(levels[lead].Value, levels[lead].Unit, places[lead].Response, places[lead].Station, probability, source.Fn)
        {
            Rule = levels[lead].Rule,
            WhippingFactor = Whipping(request, source, places[lead]),
            SteepWaves = request.Simulate ? SteepWaves() : null,
            Levels = levels,
            Curve = CurveOf(leading, probability),
            SeaStates =
            [
                .. shares.GroupBy(share => share.Condition.Sea)
                    .Select(sea => new LongTermSea(sea.Key.Height, sea.Key.Period, sea.Sum(share => share.Share)))
                    .OrderByDescending(sea => sea.Share).Take(10),
            ],
            Headings =
            [
                .. from heading in shares.GroupBy(share => share.Condition.Heading)
                   orderby heading.Key
                   let level = leading.Where(other => other == heading.Key).Level(probability)
                   select new LongTermHeading(heading.Key, heading.Sum(share => share.Share), level),
            ],
            Lengths = [.. ratios.Select(Resized)],
            Corrections = [.. source.Corrections],
            LeftOut = source.LeftOut,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings.Distinct()],
            LinearWarnings = ofLinear,
            Place = places[lead],
            PeriodKind = climate.Scatter.PeriodKind,
            Distribution = leading,
            Notes = [.. source.Notes, request.Climate.Describe(climate)],
        };

        SteepSeaFactors? SteepWaves()
        {
            if (places[lead] is not { Response: Response.Vbm, Station: { } station })
            {
                throw new RefusalException("Only the vertical bending moment can be simulated in steep waves.")
                {
                    Setting = "response",
                };
            }

            var factors = SteepSeaFactors.Simulate(source, station, leading, levels[lead].Value, climate, stop);
            if (factors is not null && source.Corrections.Exists(one => one.Response == Response.Vbm))
            {
                source.Evidence.WarnOfSteepnessCountedTwice();
            }

            return factors;
        }

        LongTermLevel Resized(double ratio)
        {
            ResponseFunction scaled = functions[lead].Scaled(ratio, places[lead].Response.GetDimension());
            return LevelOf(places[lead], climate.Distributions([scaled]).Single(), probability, ship, source.Block, ratio);
        }
    }

    private static double? Whipping(LongTermRequest request, ShipResponses source, ResponsePlace place) =>
        request.WhippingFactor is { } given ? Require.Between(given, 1, 5, "The whipping factor")
        : request.Study.Measured && place.Response == Response.Vbm ? source.Evidence.WhippingFactor(place.Station ?? 5)
        : null;

    private static LongTermLevel LevelOf(
        ResponsePlace place, LongTermDistribution distribution, double probability, Ship ship, double block, double ratio)
    {
        double length = ship.Length * ratio;
        double breadth = ship.Breadth * ratio;
        double value = distribution.Level(probability);
        double[] headings = [.. distribution.Contributions(value).GroupBy(share => share.Condition.Heading)
            .OrderByDescending(heading => Math.Round(heading.Sum(share => share.Share), 6)).Select(heading => heading.Key)];
        return new(place.Response, place.Station, length, value)
        {
            NonDimensional = value / (length * place.Response.Norm(1 / length, length, breadth, ship.WaterDensity)),
            WorstHeading = headings.Length > 0 ? headings[0] : null,
            Rule = place is { Response: Response.Vbm, Station: { } station }
                ? RuleWaveMoment.Of(length, breadth, block, station)
                : null,
        };
    }
}
