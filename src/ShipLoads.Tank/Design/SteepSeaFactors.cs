using System.Globalization;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Design;

/// <summary>What steep waves make of a linear long-term moment, simulated in the sea states that drive it.</summary>
/// <param name="HoggingFactor">The wave part's hogging over the linear moment.</param>
/// <param name="SaggingFactor">The size of its sagging over the linear moment.</param>
/// <param name="WhippingFactor">The larger peak with whipping over that without; null for a ship without a girder.</param>
/// <param name="Hogging">N m from still water, without whipping.</param>
/// <param name="Sagging">The same, negative.</param>
internal sealed partial record SteepSeaFactors(
    double HoggingFactor, double SaggingFactor, double? WhippingFactor, double Hogging, double Sagging)
{
    private const int Conditions = 3, Seeds = 3;

    /// <summary>In the steepest measured waves, hogging was about 0.7 of the linear moment, and sagging above 1.</summary>
    private const double MinHogging = 0.6, MinSagging = 0.9;

    internal string Note { get; init; } = "";

    /// <summary>Null, with a warning, where the episodes cannot be simulated. With a logbook they are kept.</summary>
    /// <param name="distribution">Of the linear moment at the station.</param>
    /// <param name="value">Its long-term level.</param>
    public static SteepSeaFactors? Simulate(
        ShipResponses source, double station, LongTermDistribution distribution, double value, WaveClimate climate,
        CancellationToken cancellationToken)
    {
        // Waves from port and from starboard bend the hull alike.
        (ShortTermCondition Condition, double Share)[] driving = [.. distribution.Contributions(value)
            .GroupBy(one => (one.Condition.Sea, Math.Round(double.CosPi(one.Condition.Heading / 180), 6)))
            .Select(same => (same.First().Condition, Share: same.Sum(one => one.Share)))
            .OrderByDescending(one => one.Share).Take(Conditions)];
        ModelGirder? tested = source.FindTestedGirder();
        Outcome Solved()
        {
            List<string> warnings = [];
            return new(Solve(source, tested, station, driving, value, climate, warnings, cancellationToken), warnings);
        }

        Outcome outcome = source is { Log: { } log, ShipDigest: { } ship }
            ? log.Keep(
                $"steep-seas-{KeptResults.Digest(FormattableString.Invariant($"{source.Loading} {source.Fn} {station}"))}",
                string.Join(' ', [
                    ship, $"{tested}", Names.Of(climate.Scatter.PeriodKind),
                    .. driving.SelectMany(one => new[]
                    {
                        one.Condition.Sea.Height, one.Condition.Sea.Period, one.Condition.Heading, one.Condition.Deviation,
                        one.Share,
                    }).Concat([source.Fn, source.MomentAxis ?? double.NaN, station, value, climate.PeakEnhancement])
                    .Select(number => number.ToString(CultureInfo.InvariantCulture))]),
                Solved)
            : Solved();
        source.Warnings.AddRange(outcome.Warnings);
        return outcome.Factors;
    }

    /// <summary>Warnings that differ only in their figures become one, which gives the largest.</summary>
    internal static IEnumerable<string> Summarise(IEnumerable<string> warnings, int episodes) =>
        from warning in warnings
        group warning by Figure().Replace(warning, "") into same
        let worst = same.MaxBy(one => Figure().Match(one) is { Success: true } first ? Numbers.Parse(first.Value, "") : 0)
        select $"In {same.Count()} of the {episodes} design episodes{(same.Distinct().Count() > 1 ? ", at worst" : "")}: {worst}";

    [GeneratedRegex(@"[0-9]+(\.[0-9]+)?([eE][-+]?[0-9]+)?")]
    private static partial Regex Figure();

    private static SteepSeaFactors? Solve(
        ShipResponses source, ModelGirder? tested, double station, (ShortTermCondition Condition, double Share)[] driving,
        double value, WaveClimate climate, List<string> warnings, CancellationToken cancellationToken)
    {
        try
        {
            Ship ship = SimulationAnalysis.Damped(source.Ship, warnings, tested);
            TheoryMethod method = TimeDomainSolver.ChooseMethod(source.Fn);
            var options = new SimulationOptions
            {
                Method = method,
                Panels = method == TheoryMethod.Panel ? ModelSolver.Panels : null,
                Cuts = [Station.ToX(station, ship.Length)],
                MomentAxis = source.MomentAxis,
                Elastic = SimulationAnalysis.HasGirder(ship),
            };
            var solver = new TimeDomainSolver(ship, options, cancellationToken);
            warnings.AddRange(solver.Warnings);
            EpisodePair[] episodes = InParallel.Select(
                [.. driving.SelectMany(_ => Enumerable.Range(1, Seeds), (one, seed) => (one.Condition, one.Share, Seed: seed))],
                one => Pair(one.Condition, one.Share, one.Seed));
            warnings.AddRange(Summarise(episodes.SelectMany(one => one.Warnings), 2 * episodes.Length));
            double hogging = Mean(one => one.Hog.Hogging);
            double sagging = Mean(one => -one.Sag.Sagging);
            warnings.AddRange(Wording.If(
                hogging < MinHogging || sagging < MinSagging,
                $"The simulated factors, {Numbers.Show(hogging, 2)} in hogging and {Numbers.Show(sagging, 2)} in sagging, are "
                + $"lower than measurements support (limits {Numbers.Show(MinHogging)} and {Numbers.Show(MinSagging)}). "
                + "The hull may lack its flare, or the design waves bury its deck. Do not lower a design value by them."));
            double total = Math.Max(Mean(one => one.Hog.TotalHogging), Mean(one => -one.Sag.TotalSagging));
            return new(
                hogging, sagging, options.Elastic ? total / Math.Max(hogging, sagging) : null, hogging * value, -sagging * value)
            {
                Note = $"The hogging, sagging and predicted whipping factors are means of {2 * episodes.Length} simulated "
                    + "episodes in which the linear moment reaches its long-term value, on "
                    + $"{SimulationSheet.LinearPart(method)}. They are in the long-crested seas of Hs "
                    + $"{string.Join(", ", driving.Select(one => Numbers.Show(one.Condition.Sea.Height)))} m, "
                    + $"which bring {Wording.Percent(driving.Sum(one => one.Share))} of the peaks above it. "
                    + SimulationSheet.Standing,
            };

            EpisodePair Pair(ShortTermCondition condition, double share, int seed)
            {
                var sea = WaveSpectrum.Of(
                    condition.Sea.Height, condition.Sea.Period, climate.Scatter.PeriodKind, climate.PeakEnhancement);
                double speed = ship.SpeedAt(source.Fn);
                double deviations = value / condition.Deviation;
                var hog = solver.RunEpisode(speed, condition.Heading, sea, 0, deviations, seed, cancellationToken);
                var sag = solver.RunEpisode(speed, condition.Heading, sea, 0, -deviations, seed, cancellationToken);
                return new(
                    share, hog.Peaks, sag.Peaks,
                    [.. hog.Warnings.Except(solver.Warnings), .. sag.Warnings.Except(solver.Warnings)]);
            }

            double Mean(Func<EpisodePair, double> peak) =>
                episodes.Sum(one => one.Share * peak(one)) / episodes.Sum(one => one.Share);
        }
        catch (RefusalException refusal)
        {
            warnings.Add(
                $"There are no hogging and sagging factors, since the design waves cannot be simulated: {refusal.Message}");
            return null;
        }
    }

    internal IEnumerable<Fact> Facts(ShownUnit unit)
    {
        yield return new($"Hogging in steep waves, times {Numbers.Show(HoggingFactor, 3)}", unit.Show(Hogging));
        yield return new($"Sagging in steep waves, times {Numbers.Show(SaggingFactor, 3)}", unit.Show(-Sagging));
        if (WhippingFactor is { } factor)
        {
            yield return new("Whipping factor, predicted", Numbers.Show(factor, 3));
        }
    }

    /// <summary>One random sea, led to the level in hogging and in sagging.</summary>
    private sealed record EpisodePair(double Share, MomentPeaks Hog, MomentPeaks Sag, string[] Warnings);

    private sealed record Outcome(SteepSeaFactors? Factors, IReadOnlyList<string> Warnings);
}
