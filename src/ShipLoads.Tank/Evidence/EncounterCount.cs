using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Evidence;

/// <summary>Whether the passes of a sea state have together met enough waves.</summary>
/// <param name="PassesNeeded">More passes like those so far; null while there is none to go by.</param>
internal sealed record EncounterCount(double Encounters, int? PassesNeeded)
{
    /// <summary>A standard deviation is then known to about 7 %.</summary>
    public const int Wanted = 100;

    /// <summary>With fewer, a sea state is no evidence for a design value or a trial.</summary>
    public const int Minimum = 20;

    public string[] Warnings => PassesNeeded is > 0 and int more
        ? [$"Only {Math.Round(Encounters)} encounters; {Wanted} are wanted. Make {more} more pass{(more == 1 ? "" : "es")}."]
        : [];

    public static EncounterCount Of(IReadOnlyList<PassFigures> passes)
    {
        double met = passes.Sum(pass => pass.Encounters);
        return new(
            met, passes.Count == 0 ? null : (int)Math.Max(0, Math.Ceiling((Wanted - Math.Round(met)) / (met / passes.Count))));
    }
}
