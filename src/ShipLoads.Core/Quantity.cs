using System.Buffers;

namespace ShipLoads.Core;

/// <summary>A number with the unit it was typed in, such as <c>10.6 Hz</c>.</summary>
public sealed record Quantity(double Value, Unit Unit)
{
    private static readonly SearchValues<char> NumberCharacters = SearchValues.Create("0123456789+-.eE");

    public static Quantity Parse(string text, string place)
    {
        (double value, string unit) = Split(text, place);
        return unit.Length > 0
            ? new(value, Unit.Parse(unit, null, place))
            : throw new RefusalException($"{place}: '{text}' has no unit. Write it like \"10.6 Hz\".");
    }

    /// <summary>The SI value. A bare number is in <paramref name="bareUnit"/>, or else in SI.</summary>
    public static double ParseSi(string text, Dimension dimension, string place, string? bareUnit = null)
    {
        (double value, string unit) = Split(text, place);
        return (unit.Length > 0 ? unit : bareUnit) is { } symbol
            ? Require.Finite(value * Unit.Parse(symbol, dimension, place).Factor, place)
            : value;
    }

    /// <summary>A force in N, written as one or as the mass that is hung. A bare number is in N.</summary>
    public static double ParseLoad(string text, string place) => Unit.TryParse(Split(text, place).Unit, Dimension.Mass, out _)
        ? ParseSi(text, Dimension.Mass, place) * Physics.StandardGravity
        : ParseSi(text, Dimension.Force, place);

    public override string ToString() => $"{Numbers.Show(Value, 5)} {Unit}";

    private static (double Value, string Unit) Split(string text, string place)
    {
        string trimmed = text.Trim().Replace('−', '-');
        int end = trimmed.AsSpan().IndexOfAnyExcept(NumberCharacters) is int other and >= 0 ? other : trimmed.Length;
        if (!Numbers.TryParse(trimmed.AsSpan(0, end), out double value))
        {
            throw new RefusalException($"{place}: '{text}' does not start with a number.");
        }

        return trimmed.AsSpan(end).StartsWith(',')
            ? throw new RefusalException($"{place}: write '{text}' with a decimal point and no comma.")
            : (value, trimmed[end..].Trim());
    }
}
