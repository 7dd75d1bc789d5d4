using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;

namespace ShipLoads.Tank.Design;

/// <summary>What a scatter diagram's header says of its heights and periods, as in <c>Hs [ft]/Tz [s]</c>.</summary>
/// <param name="Period">Null if it names none that a spectrum can be given by.</param>
/// <param name="OtherPeriod">The name of a period that is none of those, such as the energy period.</param>
/// <param name="Metres">In one unit of height.</param>
/// <param name="PeriodFirst">In a grid, the periods then run down the side.</param>
internal sealed partial record ScatterAxes(WavePeriodKind? Period, string? OtherPeriod, double Metres, bool PeriodFirst)
{
    private const RegexOptions Options =
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture
        | RegexOptions.IgnorePatternWhitespace;

    /// <param name="header">A grid's corner cell, or the name of a list's column.</param>
    /// <param name="path">Of the table.</param>
    /// <param name="warnings">Is told of a unit that is not known.</param>
    public static ScatterAxes Parse(string header, string path, List<string> warnings)
    {
        if (OtherHeight().Match(header) is { Success: true } other)
        {
            throw new RefusalException(
                $"{path} gives {other.Value}, but a sea state needs the significant height. "
                + "Convert the heights, and name them Hs.");
        }

        Match period = PeriodName().Match(header);
        Match height = HeightName().Match(header);
        Match anyPeriod = period.Success ? period : PlainPeriod().Match(header);
        return new(
            period.Groups["zero"].Success ? WavePeriodKind.ZeroCrossing
                : period.Groups["mean"].Success ? WavePeriodKind.Mean
                : period.Groups["peak"].Success ? WavePeriodKind.Peak
                : null,
            period.Groups["other"].Success ? period.Value : null,
            MetresIn(HeightName().Replace(PeriodName().Replace(header, " "), " "), path, warnings),
            anyPeriod.Success && height.Success ? anyPeriod.Index < height.Index : header is ['t' or 'T', ..]);
    }

    /// <summary>The one length among the words is the heights' unit, wherever it stands.</summary>
    private static double MetresIn(string words, string path, List<string> warnings)
    {
        HashSet<double> sizes = [];
        foreach (Match word in Word().Matches(words))
        {
            string symbol = word.Value.ToLowerInvariant();
            bool bracketed = words[..word.Index] is [.., '[' or '('] && words[(word.Index + word.Length)..] is [']' or ')', ..];
            if (LengthUnit(symbol) is { } unit && (bracketed || symbol != "in"))
            {
                sizes.Add(unit.Factor);
            }
            else if (bracketed && !Unit.TryParse(symbol, Dimension.Time, out _))
            {
                warnings.Add($"{path}: '{word.Value}' in the header is no known unit of length or time, and is ignored. "
                    + "Heights without a unit are taken as metres, and periods as seconds.");
            }
        }

        return sizes.Count <= 1
            ? sizes.SingleOrDefault(1)
            : throw new RefusalException($"{path}: the header names more than one unit for the wave heights. Keep one.");
    }

    private static Unit? LengthUnit(string word) =>
        Unit.TryParse(word is "feet" or "foot" ? "ft" : word, Dimension.Length, out Unit? unit) ? unit : null;

    // The energy period is written Te, Tm-10 or Tm-1,0, and T1/3 is the significant period: none of them is T1.
    [GeneratedRegex(
        """
        (?<![a-z0-9]) t_?
        ( (?<other> e | s | max | 1/(3|10) | m?[_ ]?[-−]1([,._]?0)? | m10 )
        | (?<zero> z | m?[-_ ]?0[,._]?2 | m?[_ ]?2 )
        | (?<mean> m?[-_ ]?0[,._]?1 | m?[_ ]?1 | m )
        | (?<peak> p ) )
        (?![a-z0-9])
        """,
        Options)]
    private static partial Regex PeriodName();

    [GeneratedRegex("(?<![a-z0-9]) (t | periods?) (?![a-z0-9])", Options)]
    private static partial Regex PlainPeriod();

    [GeneratedRegex("(?<![a-z0-9]) (h_?(s | sig | m_?[0o] | 1/3)? | swh | heights?) (?![a-z0-9])", Options)]
    private static partial Regex HeightName();

    [GeneratedRegex(
        "(?<![a-z0-9]) (h[_ ]?(max | mean | avg | rms | 1/100?) | (max(imum|[.])? | mean)[_ ](wave[_ ])?height) (?![a-z0-9])",
        Options)]
    private static partial Regex OtherHeight();

    [GeneratedRegex(@"\p{L}+", Options)]
    private static partial Regex Word();
}
