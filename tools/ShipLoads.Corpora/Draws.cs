namespace ShipLoads.Corpora;

/// <summary>The random parameters of a record.</summary>
internal static class Draws
{
    /// <summary>The generator of one record. Those of neighbouring seeds start alike, so the seed is scattered first.</summary>
    public static Random Seeded(int seed)
    {
        uint scattered = unchecked((uint)seed * 2654435761u);
        scattered = unchecked((scattered ^ scattered >> 15) * 2246822519u);
        return new Random((int)((scattered ^ scattered >> 13) >> 1));
    }

    public static double Uniform(this Random random, double low, double high) => low + (high - low) * random.NextDouble();

    public static double LogUniform(this Random random, double low, double high) =>
        low * Math.Pow(high / low, random.NextDouble());

    /// <summary>Standard normal, by Box and Muller's method.</summary>
    public static double Gauss(this Random random) =>
        Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());

    public static bool Chance(this Random random, double probability) => random.NextDouble() < probability;

    public static T OneOf<T>(this Random random, params T[] choices) => choices[random.Next(choices.Length)];
}
