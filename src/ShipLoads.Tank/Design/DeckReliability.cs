using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Structure.Plating;

namespace ShipLoads.Tank.Design;

/// <summary>The safety of deck plating against collapse in compression, after Yasukawa.</summary>
internal static class DeckReliability
{
    internal const double UsualSlenderness = 38;
    private const double SeaWater = 1025;
    private const int MaxInRange = 1000;

    public static ReliabilityResult Of(ReliabilityRequest request, CancellationToken stop = default)
    {
        if (request.WaveStress is not null && (request.Study is not null || request.Masuda is not null))
        {
            throw new RefusalException("Give the wave stress, or a ship to compute it for, not both.");
        }

        if (request is { Study: null, Masuda: null } and not { SectionModulus: null, WhippingFactor: null })
        {
            throw new RefusalException(
                "A section modulus and a whipping factor act on a computed moment. Name the ship, or choose Masuda's form.");
        }

        return Of(request, request is { Study: null, Masuda: null } ? null : Computed(request, stop));
    }

    /// <summary>Refuses a stress so small that it can only be one in kgf/mm2 or MPa without its unit.</summary>
    internal static double Stress(double value, string name) => value is >= 1e5 and <= 5e9
        ? value
        : throw new RefusalException(
            $"{name} of {Numbers.Show(value)} Pa is not a ship's. Give its unit, as \"136 MPa\" or \"13.89 kgf/mm2\".");

    internal static WaveStresses From(LongTermResult moment, double sectionModulus) => new(
        moment.Distribution,
        (moment.WhippingFactor ?? 1) / sectionModulus,
        $"the long-term midship moment on {Numbers.Show(sectionModulus)} m3"
            + (moment.WhippingFactor is { } factor ? $", times {Numbers.Show(factor, 3)} for whipping" : ""))
    {
        Notes = moment.Notes,
        Warnings = moment.Warnings,
        Simulated = moment.Simulated,
    };

    internal static ReliabilityResult Of(ReliabilityRequest request, WaveStresses? waves)
    {
        var warnings = new List<string>(waves?.Warnings ?? []);
        var data = new StrengthData(request, warnings);
        double target = LongTerm.Checked(request.Target, "The target probability");
        double peaks = Require.Between(request.Peaks ?? TankerDeck.WavePeaks, 10, 1e10, "The number of wave peaks");
        double level = waves is null
            ? Stress(request.WaveStress ?? TankerDeck.WaveStress(request.Steel), "A wave stress")
            : waves.PerMoment * waves.Moments.Level(LongTerm.UsualProbability);
        Variate stillWater = StillWater(request, warnings);
        Variate worst = WorstDeflection(request);
        Variate wave = Variate.LargestWave(level, peaks);
        Variate load = stillWater.Plus(wave);
        double slenderness = Require.Positive(request.Slenderness ?? UsualSlenderness, "S/t");
        Variate strength = data.At(slenderness).Of(worst);
        double index = PlateReliability.SafetyIndex(strength, load);

        IEnumerable<double> range = request.Range.Count switch
        {
            0 => data.UsualRange.Append(slenderness).Distinct().Order(),
            <= MaxInRange => request.Range,
            _ => throw new RefusalException($"At most {MaxInRange} values of S/t can be asked for.", RefusalKind.OverLimit),
        };
        TolerableDeflection[] tolerable = [.. range.Select(one => data.Tolerable(one, worst, load, target))];
        if (data.Tabulated && !TabulatedStrength.Deflections.Contains(worst.Mean))
        {
            warnings.Add($"The worst panel's deflection is {Numbers.Show(worst.Mean, 3)} of its thickness, but the tabulated "
                + "strength holds only near 0.2. It is extrapolated along its slope; give your own coefficients for the true "
                + "curve.");
        }

        if (tolerable.Any(one => one.Extrapolated))
        {
            warnings.Add(
                "Tolerable deflections outside 0.15 to 0.25 of the thickness are extrapolated from the tabulated strength, "
                + "and marked so.");
        }

        return new(index, PlateReliability.FailureProbability(index), slenderness, level)
        {
            StillWater = stillWater,
            LargestWave = wave,
            Load = load,
            WorstDeflection = worst,
            Strength = strength,
            AppendixFailureProbability = waves is null ? null : PlateReliability.FailureProbability(
                strength.Plus(stillWater.Times(-1)), stress => waves.Moments.Exceedance(stress / waves.PerMoment), peaks),
            Target = target,
            Tolerable = tolerable,
            FromPaper = [.. FromPaper(request, data, waves)],
            Simulated = waves?.Simulated ?? false,
            Warnings = warnings,
            Notes =
            [
                $"Steel: {Names.Of(request.Steel)}"
                    + (data.Tabulated ? $", {(request.ResidualStress ? "with" : "without")} residual stress" : "")
                    + $". The load is the still-water stress plus the largest of {Numbers.Show(peaks)} wave peaks"
                    + (waves is null ? "." : $", from {waves.Origin}."),
                .. data.Tabulated
                    ? ["The strength data ends at S/t 35 and 50, and holds for initial deflections near 0.2 of the thickness."]
                    : Array.Empty<string>(),
                .. waves?.Notes ?? [],
            ],
        };
    }

    private static Variate StillWater(ReliabilityRequest request, List<string> warnings)
    {
        Variate stress = request.StillWaterStress ?? TankerDeck.StillWaterStress(request.Steel);
        Require.NotNegative(stress.Deviation, "The still-water stress's deviation");
        foreach (double figure in new[] { stress.Mean, stress.Deviation }.Where(figure => figure != 0))
        {
            Stress(Math.Abs(figure), "A still-water stress");
        }

        if (stress.Mean < 0)
        {
            warnings.Add($"The still-water stress of {Numbers.Show(stress.Mean / 1e6)} MPa is taken as tension in the deck, "
                + "which makes the plating safer. Here compression is positive: for a sagging ship, give a positive stress.");
        }

        return stress;
    }

    private static Variate WorstDeflection(ReliabilityRequest request)
    {
        Variate panel = request.InitialDeflection ?? TankerDeck.InitialDeflection;
        Require.Between(panel.Mean, 0, 1, "The mean initial deflection over thickness");
        Require.Between(panel.Deviation, 0, 1, "The deviation of initial deflection over thickness");
        double panels = Require.Between(request.Panels ?? TankerDeck.Panels(request.Steel), 10, 1e6, "The number of panels");
        return panel.LargestOf(panels);
    }

    private static IEnumerable<string> FromPaper(ReliabilityRequest request, StrengthData data, WaveStresses? waves) => new[]
    {
        request.StillWaterStress is null ? "still-water stress" : null,
        request.WaveStress is null && waves is null ? "wave stress" : null,
        request.Peaks is null ? "number of wave peaks" : null,
        request.InitialDeflection is null ? "initial deflection" : null,
        request.Panels is null ? "number of panels" : null,
        request.Slenderness is null ? "S/t" : null,
        data.Tabulated ? "strength" : request.YieldStress is null ? "yield stress" : null,
    }.OfType<string>();

    private static WaveStresses Computed(ReliabilityRequest request, CancellationToken stop)
    {
        ShipResponses? source = request.Study is { } study ? new(study, stop) : null;
        static double Needed(double? value, string setting) => Require.Positive(
            value ?? throw new RefusalException(
                $"The wave stress needs the {setting.Replace('-', ' ')}, and no ship file gives it.")
            {
                Setting = setting,
            },
            $"The {setting.Replace('-', ' ')}");
        double modulus = Needed(request.SectionModulus ?? source?.Ship.SectionModulus, "section-modulus");
        if (request.Masuda is not { } masuda)
        {
            LongTermRequest moment = new(request.Study!) { Climate = request.Climate, WhippingFactor = request.WhippingFactor };
            return From(LongTerm.Of(moment, source!, stop), modulus);
        }

        if (request.Study is { Measured: true })
        {
            throw new RefusalException("Measurements correct strip theory, not Masuda's closed form. Give one of the two.");
        }

        var warnings = new List<string>(source?.Warnings ?? []);
        WaveClimate climate = request.Climate.Read(warnings);
        ResponseFunction function = MasudaResponse.Of(
            Needed(masuda.Length ?? source?.Ship.Length, "length"),
            Needed(masuda.Breadth ?? source?.Ship.Breadth, "breadth"),
            Needed(masuda.Block ?? source?.Block, "block"),
            source?.Ship.WaterDensity ?? SeaWater,
            masuda.AsPrinted);
        double whipping = Require.Between(request.WhippingFactor ?? 1, 1, 5, "The whipping factor");
        return new(
            climate.Distributions([function]).Single(),
            whipping / modulus,
            $"Masuda's moment response on {Numbers.Show(modulus)} m3")
        {
            Notes = [request.Climate.Describe(climate)],
            Warnings = warnings,
        };
    }
}

/// <summary>The long-term distribution of the midship moment, and the deck stress per unit of it.</summary>
internal sealed record WaveStresses(LongTermDistribution Moments, double PerMoment, string Origin)
{
    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Simulated { get; init; }
}
