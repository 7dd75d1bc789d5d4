using System.Globalization;
using ShipLoads.Core;

namespace ShipLoads.Tank.Sources;

/// <summary>When an imported run was made. A time without a zone is this computer's, as a logger's clock usually is.</summary>
internal static class FileDate
{
    // A logger whose clock was never set says 1904, 1970 or 1980.
    private const int EarliestYear = 1981;

    private static readonly string[] Forms =
        ["yyyy-MM-dd", "yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd HH:mmK",
            "yyyy-MM-dd HH:mm:ss.FFFFFFFK"];

    /// <summary>The date that the file states; null if it states none that can be true.</summary>
    public static DateTimeOffset? Stated(Recording recording)
    {
        string? text = recording.Properties.GetValueOrDefault("started") ?? recording.Properties.GetValueOrDefault("date");
        return TryParse(text, out DateTimeOffset date) && IsPossible(date) ? date : null;
    }

    /// <summary>A date as a user writes it. Only the year-first form is taken, since 05/04 is two different days.</summary>
    public static DateTimeOffset Parse(string text, string place) =>
        !TryParse(text, out DateTimeOffset date)
            ? throw new RefusalException($"{place}: write '{text}' as 2019-05-14 or 2019-05-14T10:30.")
            : date > DateTimeOffset.UtcNow.AddDays(1) ? throw new RefusalException($"{place}: {text} is in the future.")
            : date;

    public static bool IsPossible(DateTimeOffset date) => date.Year >= EarliestYear && date <= DateTimeOffset.UtcNow.AddDays(1);

    public static bool TryParse(string? text, out DateTimeOffset date) => DateTimeOffset.TryParseExact(
        text?.Trim(), Forms, CultureInfo.InvariantCulture, DateTimeStyles.AssumeLocal | DateTimeStyles.AdjustToUniversal,
            out date);
}
