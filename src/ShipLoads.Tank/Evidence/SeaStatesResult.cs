using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Evidence;

/// <summary>One sea state, from all its passes that count.</summary>
/// <param name="Runs">Their ids.</param>
/// <param name="PassesNeeded">To reach <see cref="EncountersWanted"/>; null while no pass counts.</param>
internal sealed record PooledSea(
    RunConditions Conditions, IReadOnlyList<string> Runs, IReadOnlyList<LeftOutRun> LeftOut, double Encounters, int? PassesNeeded)
    : IResult
{
    public int EncountersWanted { get; } = EncounterCount.Wanted;

    public IrregularWaves? Irregular { get; init; }

    public WhippingResult? Whipping { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal string Loading { get; init; } = "";

    /// <summary>A sentence, where passes count and there is no <see cref="Irregular"/>.</summary>
    internal string? WhyNoSpectra { get; init; }

    /// <summary>Likewise for <see cref="Whipping"/>.</summary>
    internal string? WhyNoWhipping { get; init; }

    /// <summary>A sentence, where a pass gave only spectra or only peaks.</summary>
    internal string? UnlikePasses =>
        (Irregular?.Passes.Select(pass => pass.Run), Whipping?.Pool!.Passes.Select(pass => pass.Run)) is ({ } spectra, { } peaks)
        && !spectra.SequenceEqual(peaks)
            ? $"The encounters, Hm0 and spectra are of {RunNumbers.Label(spectra).ToLowerInvariant()}; the extremes, slams and "
                + $"fatigue are of {RunNumbers.Label(peaks).ToLowerInvariant()}."
            : null;

    public Sheet ToSheet() => SeaStatesSheet.Of(this);
}

/// <param name="SeaStates">In the order of their first runs.</param>
internal sealed record SeaStatesResult(string Campaign, IReadOnlyList<PooledSea> SeaStates) : IResult
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public Sheet ToSheet() => SeaStatesSheet.Of(this);
}
