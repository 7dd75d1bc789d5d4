using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>Decides which of a table's columns are times.</summary>
internal static class TimeSearch
{
    /// <summary>Their places, the main one first. Each later one serves the columns after it.</summary>
    public static List<int> Columns(IReadOnlyList<Column> columns, Reading reading)
    {
        if (reading.Options.TimeColumn is not null)
        {
            return [.. reading.TimeColumnsAmong(columns.Select(column => column.Name)).Take(1)];
        }

        List<int> times = [.. Enumerable.Range(0, columns.Count).Where(i => IsTime(columns[i]))];
        return times.Count > 0 ? Named(columns, times, reading) : Unnamed(columns, reading) ?? Broken(columns, reading);
    }

    /// <summary>Evenly rising under a name such as <c>time_wave</c> or <c>t2</c>.</summary>
    public static bool IsHinted(Column column)
    {
        string key = Heading.Key(column.Name);
        bool hinted = key.Contains("time", StringComparison.Ordinal) || key.Contains("zeit", StringComparison.Ordinal)
            || key.TrimEnd("0123456789".ToCharArray()) == "t" || column.Name.StartsWith("t_", StringComparison.Ordinal);
        return hinted && TimedColumns.IsEvenUntilEmpty(column.Values);
    }

    // A hint counts in a table only where no unit speaks against it, as that of "T [degC]" or "time (1/1000 s)" does.
    private static bool IsTime(Column column) => TimedColumns.IsTime(column)
        || (column.Heading.Unit is null && !column.Name.Contains('(', StringComparison.Ordinal) && IsHinted(column));

    private static List<int> Named(IReadOnlyList<Column> columns, List<int> times, Reading reading)
    {
        // Of times side by side the plainest is taken; a mere hint yields to a name anywhere.
        int first = times.Where((index, order) => index == times[0] + order).MinBy(index => Doubt(columns[index]));
        first = Doubt(columns[first]) > 2 ? times.MinBy(index => Doubt(columns[index])) : first;
        List<int> axes = [first];
        for (int i = first + 1; i < columns.Count - 1; i++)
        {
            bool apart = !times.Contains(i - 1) && !times.Contains(i + 1);
            bool empty = TimedColumns.HasTimeName(columns[i]) && columns[i].Values.Count(double.IsFinite) < 2;
            if (apart && (times.Contains(i) || empty) && (Stem(columns[i]) == Stem(columns[first]) || IsNamedAfterNext(i)))
            {
                axes.Add(i);
            }
            else if (apart && times.Contains(i) && !columns[i].IsClock)
            {
                reading.Warn($"column {Reading.Quote(columns[i].Name)} also looks like a time, but is read as a channel. "
                    + "If it times the columns after it, name it as the time column.");
            }
        }

        return axes;

        bool IsNamedAfterNext(int i) =>
            columns[i + 1].Name.Length > 1 && columns[i].Name.Contains(columns[i + 1].Name, StringComparison.OrdinalIgnoreCase);
    }

    // A count of seconds is finer than a clock. One letter may be something else: T a temperature, s a distance.
    private static int Doubt(Column column) =>
        column.IsClock ? 2
        : !TimedColumns.HasTimeName(column) ? (TimeNames.Seconds(column.Heading.Unit) is null ? 5 : 4)
        : column.Name.Length > 1 || column.Heading.Unit is not null ? 0
        : column.Name == "t" ? 1
        : 3;

    private static string Stem(Column column) => Heading.Key(column.Name.Split(" - ")[0]).TrimEnd("0123456789".ToCharArray());

    // The first column, or the one after the row numbers, or the last.
    private static List<int>? Unnamed(IReadOnlyList<Column> columns, Reading reading)
    {
        int[] places = columns.Count < 2 ? []
            : columns.Count > 2 && TimedColumns.IsRowNumber(columns[0], []) ? [0, 1, columns.Count - 1]
            : columns.Count > 2 ? [0, columns.Count - 1]
            : [0];
        int found = Array.FindIndex(places, i => columns[i].Name.Length == 0 && TimedColumns.IsPlainlyTime(columns[i].Values)
            && (i < 2 || columns[i].Values.Length >= 30));
        if (found < 0)
        {
            return null;
        }

        reading.Describe("time", $"column {places[found] + 1}, which has no name");
        return [places[found]];
    }

    // A time that stands still or runs backwards must be reported, not passed off as a channel.
    private static List<int> Broken(IReadOnlyList<Column> columns, Reading reading)
    {
        int broken = columns.ToList().FindIndex(column =>
            TimedColumns.HasTimeName(column) && (column.Name.Length > 2 || column.Heading.Unit is not null));
        Column? odd = columns.FirstOrDefault(column => column.Name.Length > 1 && TimeNames.IsTime(column.Heading, out _));
        if (broken < 0 && odd?.Heading.Unit is { } unit)
        {
            reading.Warn($"{Reading.Quote(unit)} is not a unit of time. "
                + $"Name {Reading.Quote(odd.Name)} as the time column and give its time unit, or give the sample rate.");
        }

        return broken >= 0 && columns.Count > 1 ? [broken] : [];
    }
}
