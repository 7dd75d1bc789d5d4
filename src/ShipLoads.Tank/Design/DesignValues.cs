using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Structure.Plating;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Design;

/// <summary>What a campaign says of its ship: the long-term midship moment, the deflection and the deck's safety.</summary>
/// <param name="Moment">In the North Atlantic at 1e-8, corrected by the campaign's measurements where it has any.</param>
/// <param name="Deflection">Null if the ship file has no stiffness.</param>
/// <param name="Plating">Null if it has no section modulus.</param>
internal sealed record DesignValues(LongTermResult Moment, DeflectionResult? Deflection, ReliabilityResult? Plating) : IResult
{
    /// <summary>The plating's, were the wave stress raised by the measured whipping factor.</summary>
    public double? SafetyIndexWithWhipping { get; init; }

    public IReadOnlyList<string> Warnings => Moment.Warnings;

    /// <summary>The warnings that put the moment itself in doubt.</summary>
    internal IReadOnlyList<string> Doubts { get; private init; } = [];

    /// <param name="campaign">Its runs are read.</param>
    /// <param name="fn">The ship's Froude number; by default 5 knots, at which a ship rides out the worst seas.</param>
    /// <param name="stop">Cancels.</param>
    public static DesignValues Of(Campaign campaign, double? fn = null, CancellationToken stop = default) =>
        Of(Logbook.Of(campaign, null, stop), campaign.Loading, fn);

    /// <summary>The same, for a caller that has the campaign's runs open.</summary>
    internal static DesignValues Of(
        Logbook log, string loading, double? fn = null, TheoryMethod method = TheoryMethod.Stf, int? panels = null)
    {
        Campaign campaign = log.Campaign.Under(loading);
        CancellationToken stop = log.CancellationToken;
        const double FiveKnots = 5 * 1852.0 / 3600;
        Ship ship = campaign.Ship;
        var study = new ShipStudy
        {
            Campaign = campaign.Folder,
            Loading = loading,
            Method = method,
            Panels = panels,
            Fn = fn ?? Math.Round(FiveKnots / Math.Sqrt(Physics.Gravity * ship.Length), 3),
            Measured = true,
        };
        var source = new ShipResponses(study, stop) { MeasurementsOptional = true, Log = log };
        LongTermResult moment = LongTerm.Of(new(study) { Simulate = true }, source, stop);
        ReliabilityResult? Deck(double? whipping) => ship.SectionModulus is { } modulus
            ? DeckReliability.Of(
                new() { Steel = Steel.HighTensile }, DeckReliability.From(moment with { WhippingFactor = whipping }, modulus))
            : null;
        return new(moment, ship.Stiffness is null ? null : WaveDeflection.Integrated(new(), source), Deck(null))
        {
            SafetyIndexWithWhipping = moment.WhippingFactor is null ? null : Deck(moment.WhippingFactor)?.SafetyIndex,
            Doubts = [.. moment.LinearWarnings.Except(source.Evidence.LeftOutWarnings).Except(ship.Approximations)],
        };
    }

    public Sheet ToSheet() => ToSheet(withPlating: true);

    public Sheet ToSheet(bool withPlating) => new("The ship's design values")
    {
        Facts =
        [
            .. Moment.Facts(),
            .. Deflection is null ? Array.Empty<Fact>() : [Deflection.Headline],
            .. Plating is null || !withPlating ? Array.Empty<Fact>() :
            [
                new("Deck wave stress at 1e-8", $"{Numbers.Show(Plating.WaveStress / 1e6, 3)} MPa"),
                new(
                    $"High-tensile deck plating, S/t {Numbers.Show(Plating.Slenderness)}",
                    $"safety index {Numbers.Show(Plating.SafetyIndex, 3)}, "
                    + $"failure probability {Numbers.Show(Plating.FailureProbability, 2)}"
                        + (SafetyIndexWithWhipping is { } index ? $"; index {Numbers.Show(index, 3)} with whipping" : "")),
            ],
        ],
        Charts = [.. Moment.ToSheet().Charts.Take(1), .. Deflection?.ToSheet().Charts.Take(1) ?? []],
        Notes =
        [
            .. Moment.ToSheet().Notes,
            Deflection is null
                ? "The ship file has no stiffness, so there is no deflection."
                : "The deflection is from bending alone, without whipping.",
            .. Wording.If(
                withPlating, Plating?.Caveat ?? "The ship file has no section_modulus, so the plating is not assessed."),
        ],
    };
}
