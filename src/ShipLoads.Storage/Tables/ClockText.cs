using System.Globalization;
using System.Text.RegularExpressions;

namespace ShipLoads.Storage.Tables;

/// <summary>Clock times as loggers write them, with or without a date and a zone.</summary>
internal static partial class ClockText
{
    public const double Day = 86_400;
    private const string Months = "JANFEBMARAPRMAYJUNJULAUGSEPOCTNOVDEC";

    public static bool IsDate(string text) =>
        text.Length is >= 6 and <= 11 && char.IsAsciiDigit(text[0]) && DateOnlyPattern().IsMatch(text);

    /// <summary>Seconds since 1970 where the text has a date, else since midnight.</summary>
    public static bool TryParse(string text, out double seconds)
    {
        seconds = double.NaN;
        text = text is [.., '秒']
            ? InJapanese().Replace(text, match => match.Result(match.Groups[1].Success ? "$1 days $2:$3:$4" : "$2:$3:$4"))
            : text;
        if (text.Length > 64 || !text.Contains(':', StringComparison.Ordinal)
            || Pattern().Match(text) is not { Success: true } match)
        {
            return false;
        }

        bool dated = match.Groups["date"].Success;
        bool fraction = match.Groups["fraction"].Success;
        bool three = match.Groups["third"].Success;
        if (!three && !fraction && !dated)
        {
            return false; // 12:30 may be hours or minutes.
        }

        (double hours, double minutes, double whole) = three || !fraction
            ? (Number("first"), Number("second"), Number("third"))
            : (0, Number("first"), Number("second"));
        if (match.Groups["half"].Success)
        {
            hours = hours % 12 + (match.Groups["half"].Value is "P" or "p" ? 12 : 0);
        }

        double zone = (Number("zoneHours") * 60 + Number("zoneMinutes")) * (match.Groups["sign"].Value == "-" ? -60 : 60);
        double part = fraction ? double.Parse($"0.{match.Groups["fraction"].Value}", CultureInfo.InvariantCulture) : 0;
        seconds = (dated ? Days(match.Groups["date"].Value) : Number("days")) * Day + hours * 3600 + minutes * 60 + whole - zone
            + part;
        return double.IsFinite(seconds) && whole <= 60;

        double Number(string name) =>
            match.Groups[name].Success ? int.Parse(match.Groups[name].ValueSpan, CultureInfo.InvariantCulture) : 0;
    }

    /// <summary>Whether the text is a clock time with a zone, which <see cref="TryParse"/> gives in UTC.</summary>
    public static bool HasZone(string text) => text.Length <= 64 && Pattern().Match(text).Groups["zone"].Success;

    /// <summary>Turns clock readings into seconds from the first, across midnight. Returns the first reading.</summary>
    public static double ToElapsed(double[] readings)
    {
        double origin = Array.Find(readings, double.IsFinite);
        (double previous, double shift) = (origin, 0);
        for (int i = 0; i < readings.Length; i++)
        {
            double step = readings[i] - previous;

            // A month's jump at midnight is 01/02 read the wrong way round; 59:59.9 wraps where the hours are not written.
            if (step < -Day / 2 || step > 20 * Day)
            {
                double within = step - Math.Floor(step / Day) * Day;
                shift += within < Day / 2 ? within - step : 0;
            }
            else if (step < -3500 && previous < 3600)
            {
                shift += 3600;
            }

            previous = double.IsFinite(step) ? readings[i] : previous;
            readings[i] = Math.Round(readings[i] - origin + shift, origin > 1e8 ? 6 : 9);
        }

        return origin;
    }

    private static double Days(string date)
    {
        int[] parts = [.. date.Split(['-', '/', '.', '年', '月', '日'], StringSplitOptions.RemoveEmptyEntries)
            .Select(part => char.IsAsciiDigit(part[0])
                ? int.Parse(part, CultureInfo.InvariantCulture)
                : Months.IndexOf(part, StringComparison.OrdinalIgnoreCase) / 3 + 1)];
        (int year, int month, int day) =
            parts[0] > 31 ? (parts[0], parts[1], parts[2])
            : date.Contains('/', StringComparison.Ordinal) && parts[0] <= 12 ? (parts[2], parts[0], parts[1])
            : (parts[2], parts[1], parts[0]);
        year += year < 100 ? 2000 : 0;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).TotalDays
            : double.NaN;
    }

    [GeneratedRegex("""
        ^'?((?<date>[0-9]{1,4}[-/.年][0-9]{1,2}[-/.月][0-9]{1,4}日?
            |[0-9]{1,4}-(?i:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)-[0-9]{1,4})[T_,\ ]\ *
          |(?<days>[0-9]{1,3})\ days?,?\ )?
        (?<first>[0-9]{1,3}):(?<second>[0-9]{1,2})(:(?<third>[0-9]{1,2}))?([.,:](?<fraction>[0-9]+))?
        (\ *(?<half>[AaPp])\.?[Mm]\.?)?\ *(?<zone>Z|UTC|GMT|(?<sign>[-+])(?<zoneHours>[0-9]{2}):?(?<zoneMinutes>[0-9]{2})?)?$
        """, RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();

    [GeneratedRegex("^(?:([0-9]{1,3})日 ?)?([0-9]{1,2})時(?:間)?([0-9]{1,2})分([0-9.]+)秒$")]
    private static partial Regex InJapanese();

    [GeneratedRegex("^[0-9]{1,4}[-/.年][0-9]{1,2}[-/.月][0-9]{1,4}日?$")]
    private static partial Regex DateOnlyPattern();
}
