using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>Joins a time that a logger spreads over columns: hours, minutes and seconds, or seconds and their fraction.</summary>
internal static class SplitClock
{
    public static List<Column> Joined(IEnumerable<Column> columns)
    {
        var joined = new List<Column>();
        foreach (Column column in columns)
        {
            string key = Heading.Key(column.Name);
            if (key is "s" or "ss" or "sec" or "second" or "seconds" or "秒" && joined is [.., Column hours, Column minutes]
                && Heading.Key(hours.Name) is "h" or "hh" or "hr" or "hour" or "hours" or "時"
                && Heading.Key(minutes.Name) is "m" or "mm" or "min" or "minute" or "minutes" or "分"
                && IsWholeBelow(hours, 1000) && IsWholeBelow(minutes, 60))
            {
                joined.RemoveRange(joined.Count - 2, 2);
                joined.Add(Clock([.. hours.Values.Zip(minutes.Values, column.Values).Select(
                    time => 3600 * time.First + 60 * time.Second + time.Third)]));
            }
            else if (PartsOfSecond(key) is double parts and > 0 && joined is [.., Column whole] && IsSeconds(whole)
                && IsWholeBelow(column, parts) && (StartsAfresh(column.Values) || (whole.IsClock && IsConstant(column.Values))))
            {
                joined[^1] = Clock([.. whole.Values.Zip(column.Values, (seconds, part) => seconds + part / parts)]);
            }
            else
            {
                joined.Add(column);
            }
        }

        return joined;
    }

    private static Column Clock(double[] seconds) => new(new("time", null), seconds, IsClock: true);

    private static double PartsOfSecond(string key) => key switch
    {
        "ms" or "msec" or "millis" or "millisecond" or "milliseconds" or "ミリ秒" => 1e3,
        "us" or "µs" or "usec" or "micros" or "microsecond" or "microseconds" => 1e6,
        "ns" or "nsec" or "nsecs" or "nanosec" or "nanoseconds" => 1e9,
        _ => 0,
    };

    private static bool IsSeconds(Column column) =>
        (column.IsClock || (TimeNames.IsTime(column.Heading, out string? unit) && TimeNames.Seconds(unit) is null or 1))
        && IsWholeBelow(column, 1e10);

    private static bool IsWholeBelow(Column column, double limit) =>
        Array.TrueForAll(column.Values, value => double.IsNaN(value) || (double.IsInteger(value) && value >= 0 && value < limit));

    private static bool IsConstant(double[] values) => Array.TrueForAll(values, value => value == values[0]);

    // Milliseconds that only rise are a time of their own, however short the record.
    private static bool StartsAfresh(double[] values) => values.Skip(1).Where((value, i) => value < values[i]).Any();
}
