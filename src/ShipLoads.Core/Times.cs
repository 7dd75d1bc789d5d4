using System.Globalization;

namespace ShipLoads.Core;

/// <summary>Times on a record's own axis, for people: seconds, or the date and time of day where they count from 1970.</summary>
public static class Times
{
    // s. From 1990 to 2100: no record lasts twenty years, so such a time is a date.
    private const double FirstDate = 6.3e8;
    private const double LastDate = 4.1e9;

    /// <summary>Such as "18.25 s", or "2024-03-01 10:15:18.25 UTC".</summary>
    public static string Show(double seconds) => IsDate(seconds) ? $"{Date(seconds)} UTC" : $"{Plain(seconds, 5)} s";

    /// <summary>Such as "18.25 to 29.5 s".</summary>
    public static string Show(Interval window) => IsDate(window.From) && IsDate(window.To)
        ? $"{Date(Math.Round(window.From, 2))} to {TimeOfDay(Math.Round(window.To, 2))} UTC"
        : $"{Plain(window.From, 4)} to {Plain(window.To, 4)} s";

    public static bool IsDate(double seconds) => seconds is >= FirstDate and <= LastDate;

    private static string Date(double seconds) => new DateOnly(1970, 1, 1).AddDays(SinceEpoch(seconds).Days)
        .ToString("yyyy-MM-dd ", CultureInfo.InvariantCulture) + TimeOfDay(seconds);

    private static string TimeOfDay(double seconds) =>
        TimeOnly.MinValue.Add(SinceEpoch(seconds)).ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);

    private static TimeSpan SinceEpoch(double seconds) => TimeSpan.FromMilliseconds((long)Math.Round(1000 * seconds));

    /// <summary>A late time keeps its hundredths, whatever its digits.</summary>
    private static string Plain(double seconds, int digits) => Math.Abs(seconds) is >= 1000 and < 1e15
        ? seconds.ToString("0.##", CultureInfo.InvariantCulture)
        : Numbers.Show(Math.Round(seconds, 6), digits);
}
