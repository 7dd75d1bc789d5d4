using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>
/// When the rows of a file were sampled: on an even grid, perhaps with rows missing, or unevenly, or not known.
/// </summary>
/// <param name="Rate">Hz; null if not known.</param>
internal sealed record TimeAxis(double Start, double? Rate)
{
    public static TimeAxis None { get; } = new(0, null);

    /// <summary>The furthest that a written time lies from the grid, in steps.</summary>
    public double Scatter { get; private init; }

    /// <summary>Each row's place on the grid, where rows are missing.</summary>
    private int[]? Slots { get; init; }

    private double[]? Uneven { get; init; }

    /// <param name="times">Seconds; a time may be missing (NaN) where its neighbours show what it was.</param>
    /// <param name="name">Of the column, for messages.</param>
    public static TimeAxis Of(double[] times, string name, Reading reading)
    {
        string place = $"column {Reading.Quote(name)}";
        if (times.Length < 2 || WithoutHoles(times) is not { } whole || !(whole[^1] > whole[0]) && FirstBackward(whole) < 0)
        {
            reading.Warn($"{place} does not advance, so it gives no sample rate.");
            return None;
        }

        GridFit? fit = GridFit.Of(whole);
        fit = fit is { Scatter: <= 0.55 } ? fit : WithoutSlips(whole, place, reading) ?? fit;
        if (fit is null && reading.Options.Rate is not null)
        {
            reading.Warn($"the times in {place} are uneven, and the given rate replaces them.");
            return None;
        }

        if (fit is null)
        {
            if (FirstBackward(whole) is int row and >= 0)
            {
                throw reading.Undecided(
                    "rate",
                    $"time goes back from {Numbers.Show(whole[row - 1], 9)} to {Numbers.Show(whole[row], 9)} s "
                    + $"at row {row + 1} of the values. Sort or split the file, or give a sample rate to ignore its times.",
                    place);
            }

            reading.Warn(
                $"the times in {place} are uneven. To analyse it, choose an even stretch as the window, or give a sample rate.");
            return new(whole[0], (whole.Length - 1) / (whole[^1] - whole[0])) { Uneven = whole };
        }

        if (fit.Slots is { } slots)
        {
            int first = Enumerable.Range(1, slots.Length - 1).First(i => slots[i] != i);
            reading.Warn($"{slots[^1] + 1 - slots.Length} rows are missing by the times in {place}, "
                + $"the first after {Numbers.Show(whole[first - 1], 9)} s. They are kept as gaps.");
        }

        if (fit.Scatter > 0.55)
        {
            reading.Warn($"the times in {place} stray up to {Numbers.Show(fit.Scatter / fit.Rate, 2)} s from an even "
                + $"{Numbers.Show(fit.Rate, 6)} Hz. The samples are taken as evenly spaced.");
        }

        return new(fit.Start, fit.Rate) { Slots = fit.Slots, Scatter = fit.Scatter };
    }

    /// <summary>The values on this axis. There may be fewer of them than times, never more.</summary>
    public Channel Channel(Heading heading, double[] values, Reading reading) => Channel(new(heading, values), reading);

    /// <summary>Likewise, loading the column only when the channel is loaded.</summary>
    public Channel Channel(Column column, Reading reading)
    {
        if (Slots is { } slots && column.Length > 0)
        {
            (int length, Func<double[]> load) = (slots[column.Length - 1] + 1, column.Load);
            reading.Reserve(8.0 * length, $"the gaps in {Reading.Quote(column.Name)}");
            column = column with { Length = length, Load = () => Spread(load(), slots, length) };
        }

        return new(column.Name, column.Heading.Unit, column.Length, column.Load)
        {
            Start = Start,
            SampleRate = Rate,
            UnevenTimes = Uneven is null || Uneven.Length == column.Length ? Uneven : Uneven[..column.Length],
        };
    }

    private static double[] Spread(double[] values, int[] slots, int length)
    {
        double[] spread = SampleArray.Uninitialised(length);
        Array.Fill(spread, double.NaN);
        for (int i = 0; i < values.Length; i++)
        {
            spread[slots[i]] = values[i];
        }

        return spread;
    }

    // A few times that are out of order, between neighbours that are two steps apart, were written wrongly.
    private static GridFit? WithoutSlips(double[] times, string place, Reading reading)
    {
        int[] slips = [.. Enumerable.Range(1, times.Length - 2).Where(IsSlip)];
        if (slips.Length == 0 || slips.Length > times.Length / 100)
        {
            return null;
        }

        double[] mended = [.. times];
        Array.ForEach(slips, i => mended[i] = (times[i - 1] + times[i + 1]) / 2);
        if (GridFit.Of(mended) is not { Slots: null, Scatter: <= 0.1 } fit)
        {
            return null;
        }

        reading.Warn($"{slips.Length} of the times in {place} are out of order, the first at row {slips[0] + 1} of the values. "
            + "Their neighbours are even, so those rows keep their places.");
        return fit;

        bool IsSlip(int i) => times[i + 1] > times[i - 1] && (times[i] < times[i - 1] || times[i] > times[i + 1]);
    }

    private static int FirstBackward(double[] times)
    {
        for (int i = 1; i < times.Length; i++)
        {
            if (times[i] < times[i - 1])
            {
                return i;
            }
        }

        return -1;
    }

    // Span.Contains of doubles runs unoptimised in a short command.
    private static bool HasHoles(double[] times)
    {
        foreach (double time in times)
        {
            if (double.IsNaN(time))
            {
                return true;
            }
        }

        return false;
    }

    private static double[]? WithoutHoles(double[] times)
    {
        if (!HasHoles(times))
        {
            return times;
        }

        int[] known = [.. Enumerable.Range(0, times.Length).Where(i => double.IsFinite(times[i]))];
        double[] whole = new double[times.Length];
        for (int i = 0, k = 0; i < times.Length && known.Length > 1; i++)
        {
            k += k + 2 < known.Length && i >= known[k + 1] ? 1 : 0;
            (int from, int to) = (known[k], known[k + 1]);
            whole[i] = times[from] + (times[to] - times[from]) * (i - from) / (to - from);
        }

        return known.Length > 1 ? whole : null;
    }
}
