using System.Diagnostics.CodeAnalysis;

namespace ShipLoads.Core;

/// <summary>A unit as people type it: <c>kN m</c>, <c>tf·m</c>, <c>kgf/mm2</c>, <c>m/s^2</c>, <c>µε</c>.</summary>
public sealed record Unit
{
    private Unit(string symbol, UnitSize size)
    {
        Symbol = symbol;
        Dimension = size.Dimension;
        Factor = size.Factor;
    }

    /// <summary>The text as given.</summary>
    public string Symbol { get; }

    public Dimension Dimension { get; }

    /// <summary>The SI value of one of this unit.</summary>
    public double Factor { get; }

    /// <summary>Whether it names no unit: it is empty, or the dash that files write in a unit's place.</summary>
    public static bool IsBlank([NotNullWhen(false)] string? text) => !text.AsSpan().Trim().ContainsAnyExcept("-–—−");

    public static bool TryParse(string? text, [NotNullWhen(true)] out Unit? unit) => TryParse(text, null, out unit);

    /// <summary>
    /// The expected dimension settles what the spelling leaves open: <c>g</c> as a mass or an acceleration,
    /// <c>kn</c> as a speed or a force. False if the unit is unknown, ambiguous or of another dimension.
    /// </summary>
    public static bool TryParse(string? text, Dimension? expected, [NotNullWhen(true)] out Unit? unit)
    {
        unit = text is not null && UnitGrammar.Read(text, expected) is { } size ? new Unit(text.Trim(), size) : null;
        return unit is not null;
    }

    public static Unit Parse(string text, Dimension? expected, string place)
    {
        if (TryParse(text, expected, out Unit? unit))
        {
            return unit;
        }

        if (expected is { } wanted && TryParse(text, out Unit? other))
        {
            throw new RefusalException($"{place}: '{text}' is {other.Dimension}, but {wanted} ({wanted.SiSymbol}) is needed.");
        }

        string example = expected?.SiSymbol ?? "kN m, kgf/mm2, m/s2, deg or Hz";
        throw new RefusalException($"{place}: the unit '{text}' is not known. Write it like {example}.");
    }

    public override string ToString() => Symbol;
}
