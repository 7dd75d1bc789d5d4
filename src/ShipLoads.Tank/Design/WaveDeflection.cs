using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Structure.Deflection;

namespace ShipLoads.Tank.Design;

/// <summary>A ship as Mano's factors see it. SI; what is left out is taken as the same in both ships.</summary>
internal sealed record DeflectionShip
{
    public double? Length { get; init; }

    public double? Block { get; init; }

    /// <summary>Moulded.</summary>
    public double? Depth { get; init; }

    /// <summary>The extreme wave bending stress.</summary>
    public double? Stress { get; init; }

    /// <summary>r_z: from the neutral axis to the deck or bottom, over the depth.</summary>
    public double? FibreRatio { get; init; }
}

/// <summary>With a study, the deflection is integrated; without, it is estimated from the extreme moment. SI.</summary>
internal sealed record DeflectionRequest
{
    public ShipStudy? Study { get; init; }

    public ClimateChoice Climate { get; init; } = new();

    public double Probability { get; init; } = LongTerm.UsualProbability;

    /// <summary>With a study, its length and block coefficient come from the ship file.</summary>
    public DeflectionShip Particulars { get; init; } = new();

    /// <summary>Midship EI; by default the ship file's.</summary>
    public double? Stiffness { get; init; }

    /// <summary>The extreme wave moment amidships.</summary>
    public double? Moment { get; init; }

    /// <summary>The extreme moments at stations 2.5 and 7.5, or their mean.</summary>
    public IReadOnlyList<double> QuarterMoments { get; init; } = [];

    /// <summary>The share of each half length over which EI falls to zero; by default from the block coefficient.</summary>
    public double? Taper { get; init; }

    /// <summary>A second ship to carry the deflection over to.</summary>
    public DeflectionShip? Other { get; init; }
}

/// <summary>The hull's bending deflection in waves, after Mano.</summary>
internal static class WaveDeflection
{
    private static readonly double[] Stations = [.. Enumerable.Range(0, 21).Select(step => step / 2.0)];

    public static DeflectionResult Of(DeflectionRequest request, CancellationToken stop = default) =>
        request.Study is { } study ? Integrated(request, new(study, stop)) : Estimated(request);

    internal static DeflectionResult Integrated(DeflectionRequest request, ShipResponses source)
    {
        if (request is not { Moment: null, Study: null or { Table: null }, Particulars: { Length: null, Block: null } })
        {
            throw new RefusalException(
                "With a ship, its length, block coefficient and moments come from its file and theory. Give one or the other.");
        }

        Ship ship = source.Ship;
        double probability = LongTerm.Checked(request.Probability);
        double stiffness = Require.Positive(
            request.Stiffness ?? ship.Stiffness ?? throw Missing("stiffness", "the midship EI, which the ship file lacks,"),
            "The stiffness");
        bool ownCurve = request.Taper is null && ship.StiffnessCurve.Count > 0;
        Func<double, double> stiffnessAt = ownCurve
            ? station => stiffness * ship.StiffnessFractionAt(station)
            : HullDeflection.Tapered(stiffness, Shape(request, source.Block).AftTaper);
        var girder = new HullDeflection(ship.Length, Stations, stiffnessAt);
        WaveClimate climate = request.Climate.Read(source.Warnings);

        // The deflection at every station, then the moment at the quarter lengths and amidships.
        static double[] Only(double at) => Array.ConvertAll(Stations, station => station == at ? 1.0 : 0);
        double[][] weights = [.. Stations.Select(girder.Influence), Only(2.5), Only(5), Only(7.5)];
        ResponseFunction[] functions = source.Sums(
            [.. Stations.Select(station => new ResponsePlace(Response.Vbm, station))], LongTerm.BandOf(climate), weights);
        double[] levels = [.. climate.Distributions(functions).Select(distribution => distribution.Level(probability))];
        int midship = Stations.Length / 2;
        ResponseCurve curve = functions[midship].Curves.MinBy(one =>
            Math.Abs(one.Heading - Math.Abs(Math.IEEERemainder(climate.Heading ?? 180, 360))))!;
        DeflectionResult estimated = Estimated(
            request with
            {
                Particulars = request.Particulars with
                {
                    Length = ship.Length,
                    Block = source.Block,
                    Depth = request.Particulars.Depth ?? ship.Depth,
                },
                Stiffness = stiffnessAt(5),
                Moment = levels[^2],
                QuarterMoments = [levels[^3], levels[^1]],
            });
        return estimated with
        {
            Midship = levels[midship],
            Direct = levels[midship],
            Probability = probability,
            Along = [.. Stations.Zip(levels, (station, level) => new DeflectionAt(station, level))],
            Curve = LongTerm.CurveOf(climate.Distributions([functions[midship]]).Single(), probability),
            ResponseHeading = curve.Heading,
            Response =
            [
                .. curve.Frequencies.Zip(
                    curve.Amplitudes,
                    (omega, amplitude) => new DeflectionResponse(2 * Math.PI / Core.Waves.Number(omega) / ship.Length, amplitude))
                    .Where(point => point.LambdaOverL is >= 0.2 and <= 4).Reverse(),
            ],
            Corrections = source.Corrections,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings.Concat(estimated.Warnings).Distinct()],
            Notes =
            [
                .. source.Notes, request.Climate.Describe(climate),
                "The deflection is static and from bending alone, from the moments at 21 stations with their phases. EI follows "
                    + (ownCurve ? "the ship file's curve." : "Mano's trapezium."),
            ],
        };
    }

    private static DeflectionResult Estimated(DeflectionRequest request)
    {
        double length = Require.Positive(
            request.Particulars.Length ?? throw Missing("length", "a ship file, or the length"), "The length");
        double block = request.Particulars.Block ?? throw Missing("block", "the block coefficient");
        double stiffness = Require.Positive(request.Stiffness ?? throw Missing("stiffness", "the midship EI"), "The stiffness");
        double moment = Require.Positive(
            Math.Abs(request.Moment ?? throw Missing("moment", "the extreme wave moment amidships")), "The moment");
        ManoEstimate byBlock = Shape(request, block);
        double quarterRatio = request.QuarterMoments.DefaultIfEmpty().Average(Math.Abs) / moment;
        ManoEstimate? byMoments = request.QuarterMoments.Count switch
        {
            0 => null,
            1 or 2 => byBlock with { QuarterRatio = Require.Between(quarterRatio, 0, 2, "Quarter over midship moment") },
            _ => throw new RefusalException("Give the quarter moments as two values, aft and forward."),
        };
        ManoEstimate best = byMoments ?? byBlock;
        double midship = byBlock.Extreme(length, stiffness, moment);
        return new(midship, length, moment)
        {
            Eq14 = best.UpperBound(length, stiffness, moment),
            Eq31 = byMoments?.Extreme(length, stiffness, moment),
            Eq33 = midship,
            Eq36 = ManoEstimate.Simplest(length, stiffness, moment),
            Taper = best.AftTaper,
            QuarterRatio = best.QuarterRatio,
            Eta = best.Eta,
            Beta = best.Beta,
            Factors = request.Other is { } other
                ? ManoFactors.Between(Seen(request.Particulars, other), Seen(other, request.Particulars))
                : null,
            Warnings =
            [
                .. new[] { block, request.Other?.Block ?? block }.Distinct()
                    .Where(one => !ManoEstimate.FittedBlocks.Contains(one)).Select(one =>
                    "Mano's estimates were fitted to block coefficients of 0.51 to 0.80; "
                    + $"{Numbers.Show(one, 3)} is outside them."),
                .. midship > length / 50
                    ? ["The deflection is over L/50. "
                        + "Check the units: EI is in N m2 and the moment in N m unless they say otherwise."]
                    : Array.Empty<string>(),
            ],
        };
    }

    private static ManoShip Seen(DeflectionShip ship, DeflectionShip otherwise)
    {
        static double? Given(double? value, string name) => value is { } number ? Require.Positive(number, name) : null;
        return new(
            Require.Positive(ship.Length ?? otherwise.Length ?? 0, "The length"),
            ManoEstimate.OfBlock(ship.Block ?? otherwise.Block ?? 0),
            Given(ship.Depth, "The depth"),
            Given(ship.Stress, "The wave stress"),
            Given(ship.FibreRatio, "The fibre ratio"));
    }

    private static ManoEstimate Shape(DeflectionRequest request, double block) => request.Taper is { } taper
        ? ManoEstimate.OfBlock(block) with { AftTaper = Require.Between(taper, 0, 1, "The taper"), ForeTaper = taper }
        : ManoEstimate.OfBlock(block);

    private static RefusalException Missing(string setting, string what) =>
        new($"Give {what.TrimEnd(',')}.") { Setting = setting };
}
