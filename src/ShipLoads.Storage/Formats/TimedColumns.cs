using System.Globalization;
using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Storage.Exports;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>
/// Finds the time among a table's columns and makes channels of the rest. A later time column serves those after it.
/// </summary>
internal static class TimedColumns
{
    /// <param name="stated">Where the file gives a rate outside its columns.</param>
    public static List<Channel> Channels(IReadOnlyList<Column> columns, Reading reading, StatedRate? stated = null)
    {
        double? statedRate = stated?.Hertz;
        reading.CheckChannels(columns.Count);
        columns = ScaleColumn.TakeFrom(columns, reading);
        columns = [.. columns.Where(column => column.Name.Length > 0 || Array.Exists(column.Values, double.IsFinite))];
        columns = reading.Options.TimeColumn is null ? SplitClock.Joined(columns) : columns;
        List<int> axes = TimeSearch.Columns(columns, reading);
        var channels = new List<Channel>();
        (TimeAxis axis, int rows) = axes.Count > 0 ? AxisOf(axes[0]) : (new TimeAxis(0, statedRate), int.MaxValue);
        for (int i = 0; i < columns.Count; i++)
        {
            Column column = columns[i];
            bool unnamed = column.Name.Length == 0;
            if (axes.Contains(i))
            {
                (axis, rows) = i == axes[0] ? (axis, rows) : AxisOf(i);
            }
            else if (column.IsClock)
            {
                reading.LeaveOut(column.Name, "as a second clock");
            }
            else if (!(i == 0 && columns.Count > 1 && IsRowNumber(column, axes)))
            {
                Heading heading = unnamed ? column.Heading with { Name = $"column {i + 1}" } : column.Heading;
                channels.Add(axis.Channel(column.First(rows) with { Heading = heading }, reading));
            }
        }

        if (axes.Count == 0)
        {
            WarnOfUntimed(columns, stated, reading);
        }

        return channels;

        (TimeAxis Axis, int Rows) AxisOf(int index)
        {
            // A shorter channel's column ends in empty cells, and so does its time column.
            int end = axes.Find(other => other > index) is int next and > 0 ? next : columns.Count;
            Column time = columns[index];
            int used = 0;
            foreach (Column column in columns.Take(end).Skip(index == axes[0] ? 0 : index).Prepend(time)
                .TakeWhile(_ => used < time.Length))
            {
                used = Math.Clamp(Array.FindLastIndex(column.Values, double.IsFinite) + 1, used, time.Length);
            }

            TimeAxis found = Axis(time.First(used), reading, statedRate);
            return (axes.Count == 1 ? Refined(found, statedRate, used) : found, used);
        }
    }

    /// <summary>The axis that a column of times gives, in whatever unit or clock it has.</summary>
    /// <param name="statedRate">Hz. It shows the unit of times that have none.</param>
    public static TimeAxis Axis(Column column, Reading reading, double? statedRate = null)
    {
        string name = column.Name.Length > 0 ? column.Name : "1";
        double[] times = column.Values;
        if (column.IsClock)
        {
            double origin = ClockText.ToElapsed(times = [.. times]);
            if (origin is > 1e8 and < 1e10 && !reading.Properties.ContainsKey("started"))
            {
                reading.Describe("started", DateTime.UnixEpoch.AddSeconds(origin)
                    .ToString("yyyy-MM-ddTHH:mm:ss.fff", CultureInfo.InvariantCulture) + (reading.ClocksAreUtc ? "Z" : ""));
            }
        }
        else if (SecondsPerUnit(column, name, statedRate, reading) is double factor and not 1)
        {
            // Dividing by 1000 rounds as the written number would; multiplying by 0.001 does not.
            double perSecond = Math.Round(1 / factor, 6);
            times = Array.ConvertAll(times, time => factor < 1 ? time / perSecond : time * factor);
        }

        return TimeAxis.Of(times, name, reading);
    }

    /// <summary>A stated rate is exact where times are rounded, so it stands if the two agree.</summary>
    public static TimeAxis Refined(TimeAxis axis, double? statedRate, int rows) =>
        statedRate is { } stated && (axis.Rate is not { } rate
            || Math.Abs(stated / rate - 1) < Math.Max(Math.Min(0.01, 0.5 / rows), 3 * axis.Scatter / rows))
            ? axis with { Rate = stated }
            : axis;

    /// <summary>Whether the column has the name of a time, or its unit, and runs forward like one.</summary>
    public static bool IsTime(Column column) =>
        (column.IsClock || HasTimeName(column) || HasTimeUnit(column)) && RunsForward(column);

    public static bool HasTimeName(Column column) =>
        TimeNames.IsTime(column.Heading, out string? unit) && (unit is null or "-" || TimeNames.Seconds(unit) is not null);

    /// <summary>Whether unnamed values are plainly a time axis: evenly rising, and not a count.</summary>
    public static bool IsPlainlyTime(double[] values) => IsEven(values) && !Array.TrueForAll(values, double.IsInteger);

    public static bool IsEven(double[] values) =>
        values.Length >= 3 && values[^1] > values[0] && RunsForward(values) && Array.TrueForAll(values, double.IsFinite)
            && GridFit.Of(values) is not null;

    /// <summary>A shorter channel's times end in empty cells.</summary>
    public static bool IsEvenUntilEmpty(double[] values) => IsEven(values[..(Array.FindLastIndex(values, double.IsFinite) + 1)]);

    public static bool IsRowNumber(Column column, List<int> axes) =>
        TimeNames.IsCounter(column.Name) && column.Heading.Unit is null && (axes.Count > 0 || column.Values is [0 or 1, _, ..])
        && Array.TrueForAll(column.Values, double.IsInteger) && Enumerable.Range(1, Math.Max(0, column.Length - 1))
            .All(i => column.Values[i] - column.Values[i - 1] is var step && (step == 1 || (step > 1 && axes.Count > 0)));

    private static void WarnOfUntimed(IReadOnlyList<Column> columns, StatedRate? stated, Reading reading)
    {
        if (columns is [Column any, ..] && columns.Count > Math.Max(30, 8 * any.Length))
        {
            reading.Warn($"it has {columns.Count} columns but only {any.Length} rows. Each column is read as a channel; "
                + "if each row is one, transpose the file.");
        }
        else if (stated is { HasUnit: false } && reading.Options.Rate is null)
        {
            reading.Warn($"its stated rate has no unit and is taken as {Numbers.Show(stated.Hertz, 6)} Hz. "
                + "If it is not, give the sample rate.");
        }
        else if (stated is null && reading.Options is { Rate: null, TimeColumn: null }
            && columns is [Column first, _, ..] && IsEven(first.Values))
        {
            reading.Warn("no column is plainly a time. "
                + "If the first is, name it as the time column and give its time unit; else give the sample rate.");
        }
    }

    private static bool HasTimeUnit(Column column) =>
        TimeNames.Seconds(column.Heading.Unit) is not null && IsEvenUntilEmpty(column.Values);

    private static bool RunsForward(Column column) => column.IsClock || RunsForward(column.Values);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool RunsForward(double[] values)
    {
        (int up, int down) = (0, 0);
        for (int i = 1; i < values.Length; i++)
        {
            up += values[i] > values[i - 1] ? 1 : 0;
            down += values[i] < values[i - 1] ? 1 : 0;
        }

        return up > 0 && down <= up / 4;
    }

    private static double SecondsPerUnit(Column column, string name, double? statedRate, Reading reading)
    {
        if (reading.Options.TimeUnit is { } given)
        {
            reading.Heed(nameof(ReadOptions.TimeUnit));
            return TimeNames.Seconds(given)
                ?? throw new RefusalException($"'{given}' is not a unit of time, such as s or ms.") { Setting = "time-unit" };
        }

        TimeNames.IsTime(column.Heading, out string? unit);
        if (TimeNames.Seconds(unit) is { } stated)
        {
            return stated;
        }

        if (unit is not (null or "-") && reading.Options.Rate is null)
        {
            reading.Warn($"column {Reading.Quote(name)} is in {Reading.Quote(unit)}, which is no known unit of time. "
                + "If it is not seconds, give the time unit.");
            return 1;
        }

        double first = Array.Find(column.Values, double.IsFinite);
        double step = (Array.FindLast(column.Values, double.IsFinite) - first) / Math.Max(1, column.Length - 1);
        (double factor, string? assumed) = first switch
        {
            > 5e17 and < 5e18 => (1e-9, "nanoseconds since 1970"),
            > 5e14 and < 5e15 => (1e-6, "microseconds since 1970"),
            > 5e11 and < 5e12 => (1e-3, "milliseconds since 1970"),
            (> 3e4 and < 6e4) or (> 7.2e5 and < 7.6e5) when step is > 0 and < 1.2e-5 =>
                (86_400, "days of a spreadsheet's or MATLAB's calendar"),
            _ when Math.Abs(step * statedRate / 1e3 - 1 ?? 1) < 0.01 => (1e-3, "milliseconds, to fit the stated rate"),
            _ when Math.Abs(step * statedRate / 1e6 - 1 ?? 1) < 0.01 => (1e-6, "microseconds, to fit the stated rate"),
            0 or 1 when step == 1 && statedRate is { } rate and > 1 => (1 / rate, "sample numbers, at the stated rate"),
            _ => (1, step is >= 0.9 or (> 0 and < 2e-6) ? $"seconds, which makes {Numbers.Show(1 / step)} Hz" : null),
        };
        if (assumed is not null && reading.Options.Rate is null)
        {
            reading.Warn($"column {Reading.Quote(name)} has no unit and is taken as {assumed}. If it is not, "
                + "give the time unit, such as ms.");
        }

        return factor;
    }
}
