using System.Globalization;
using ShipLoads.Core;

namespace ShipLoads.Tank.Sheets;

/// <summary>Figures as the sheets write them.</summary>
internal static class Figures
{
    /// <summary>With twice its standard uncertainty, both rounded to two digits of that.</summary>
    public static string Within(double value, double uncertainty, string? unit = null)
    {
        if (!double.IsFinite(uncertainty))
        {
            return In(value, unit);
        }

        double expanded = Math.Max(2 * uncertainty, 1e-6 * Math.Abs(value));
        string format = $"F{(expanded > 0 ? Math.Clamp(1 - (int)Math.Floor(Math.Log10(expanded)), 0, 12) : 0)}";
        string both =
            $"{value.ToString(format, CultureInfo.InvariantCulture)} ± {expanded.ToString(format, CultureInfo.InvariantCulture)}";
        return $"{$"{both} {unit}".TrimEnd()} (95 %)";
    }

    /// <summary>To the second digit of its uncertainty, for a table.</summary>
    public static double? Round(double? value, double? uncertainty)
    {
        if (value is not { } number || uncertainty is not (> 0 and < double.PositiveInfinity and double size))
        {
            return value;
        }

        int decimals = 1 - (int)Math.Floor(Math.Log10(size));
        double scale = Math.Pow(10, Math.Abs(decimals));
        return decimals > 0 ? Math.Round(number * scale) / scale : Math.Round(number / scale) * scale;
    }

    public static string In(double value, string? unit) => $"{Numbers.Show(value)} {unit}".TrimEnd();

    public static string Percent(double share) => $"{Numbers.Show(100 * share, 3)} %";

    public static string Signed(double share) => (100 * share).ToString("+0.0;-0.0;0.0", CultureInfo.InvariantCulture) + " %";
}
