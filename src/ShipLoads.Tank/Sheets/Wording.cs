using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Tank.Sheets;

/// <summary>Small phrases that the sheets of this folder share.</summary>
internal static class Wording
{
    public static string[] If(bool condition, string text) => condition ? [text] : [];

    public static string Amount(double value, string? unit, int digits = 4) => $"{Numbers.Show(value, digits)} {unit}".TrimEnd();

    /// <summary>A few channels by name, or many by their number.</summary>
    public static string Names(IReadOnlyList<string> channels) =>
        channels.Count > 4 ? $"{channels.Count} channels" : string.Join(", ", channels.Select(name => $"'{name}'"));

    public static string Label(string name, string? unit) => string.IsNullOrEmpty(unit) ? name : $"{name} [{unit}]";

    public static string Per(string? unit, string? waveUnit) =>
        unit is null && waveUnit is null ? "" : $"{unit ?? "1"} per {waveUnit ?? "1"}";

    public static string Percent(double share) => $"{Numbers.Show(100 * share, 2)} %";

    public static double Degrees(Complex phasor) => double.RadiansToDegrees(phasor.Phase);

    public static string Course(double froude, double heading) =>
        $"Fn {Numbers.Show(Math.Round(froude, 3))}, {Numbers.Show(heading)}°";
}
