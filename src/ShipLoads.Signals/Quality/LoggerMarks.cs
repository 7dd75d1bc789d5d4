using System.Runtime.CompilerServices;

namespace ShipLoads.Signals.Quality;

/// <summary>Finds the numbers that loggers write in place of a missing reading, such as -9999.</summary>
internal static class LoggerMarks
{
    // Instruments write 9.9e37, or the largest float, for an open or overloaded input. Nothing in a tank is so large.
    private const double Overflow = 1e30;

    // A well-known mark counts if it lies outside the other readings by this share of their range; nearer, it may be a reading.
    private const double KnownDistance = 0.5;

    // A zero and a calibration turn a mark into any number. It is then known by coming back, exactly, in more places than a
    // test has hammer blows, and from many ranges away.
    private const int MinScaledPlaces = 8;
    private const double ScaledDistance = 10;

    // A file may have a mark at each end of its scale, and a second one for another cause.
    private const int MaxMarks = 3;

    private static readonly double[] Known =
        [999, 999.9, 999.99, 999.25, 6999, 7999, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 9999999];

    /// <summary>Single precision holds 999.9 only to seven digits.</summary>
    public static bool IsKnown(double value) =>
        Math.Abs(value) >= Overflow || Array.Exists(Known, mark => Math.Abs(Math.Abs(value) / mark - 1) < 1e-7);

    /// <summary>The marks among the values; none in most channels.</summary>
    public static List<double> Find(double[] values, Survey survey)
    {
        var marks = new List<double>();
        var range = (survey.Lowest, survey.Highest);

        // Most channels are spared the search: neither extreme is a known mark, or comes back.
        if (!IsKnown(range.Lowest) && !IsKnown(range.Highest)
            && survey.AtLowest < MinScaledPlaces && survey.AtHighest < MinScaledPlaces)
        {
            return marks;
        }

        while (marks.Count < MaxMarks && range.Lowest < range.Highest)
        {
            // Both ends are set aside at once, so that a mark at one does not widen the range by which the other is judged.
            (double low, double high, int lowPlaces, int highPlaces) = Inside(values, range.Lowest, range.Highest);
            if (IsMark(range.Lowest, lowPlaces, low - range.Lowest, high - low))
            {
                marks.Add(range.Lowest);
                range.Lowest = low;
            }
            else if (IsMark(range.Highest, highPlaces, range.Highest - high, high - low))
            {
                marks.Add(range.Highest);
                range.Highest = high;
            }
            else
            {
                break;
            }
        }

        return marks;
    }

    /// <summary>A lone 999 is as likely a spike, and is left to be found as one.</summary>
    private static bool IsMark(double value, int places, double distance, double range) =>
        range > 0 && (IsKnown(value) && (value is < 0 or >= Overflow || places > 1)
            ? distance > KnownDistance * range
            : places >= MinScaledPlaces && distance > ScaledDistance * range);

    /// <summary>The range of the values strictly between two extremes, and in how many places each extreme is reached.</summary>
    [MethodImpl(Kernels.Hot)]
    private static (double Low, double High, int LowPlaces, int HighPlaces) Inside(double[] values, double lowest, double highest)
    {
        (double low, double high) = (double.PositiveInfinity, double.NegativeInfinity);
        (int lowPlaces, int highPlaces) = (0, 0);
        double previous = double.NaN;
        foreach (double value in values)
        {
            if (value > lowest && value < highest)
            {
                low = value < low ? value : low;
                high = value > high ? value : high;
            }
            else if (value != previous)
            {
                lowPlaces += value == lowest ? 1 : 0;
                highPlaces += value == highest ? 1 : 0;
            }

            previous = value;
        }

        return (low, high, lowPlaces, highPlaces);
    }
}
