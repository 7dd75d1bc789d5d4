using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>Values as a file holds them, before it is known which are times. NaN is a gap.</summary>
/// <param name="Load">Those of a large file are read from disk each time, so keep the array for a loop.</param>
/// <param name="IsClock">The values are seconds since 1970, or since midnight.</param>
internal sealed record Column(Heading Heading, int Length, Func<double[]> Load, bool IsClock = false)
{
    public Column(Heading heading, double[] values, bool IsClock = false)
        : this(heading, values.Length, () => values, IsClock)
    {
    }

    public string Name => Heading.Name;

    public double[] Values => Load();

    public Column First(int rows) => rows >= Length ? this : this with { Length = rows, Load = () => Load()[..rows] };
}
