namespace ShipLoads.Tank.Sources;

internal static class LowMemory
{
    /// <summary>What every front end says when memory runs out, which is no defect.</summary>
    public const string Advice = "There is not enough free memory for this. Choose a shorter window or fewer channels, "
        + "close other programs, or use a computer with more memory.";
}
