using ShipLoads.Core;

namespace ShipLoads.Tank.Runs;

internal static class ConditionsText
{
    /// <summary>Such as <c>regular, 1.3 m/s, heading 180°, wave 0.08 m and 1.7 s</c>.</summary>
    public static string Of(RunConditions conditions)
    {
        string wave = string.Join(
            " and ", new[] { With(conditions.WaveHeight, "m"), With(conditions.WavePeriod, "s") }.OfType<string>());
        string?[] parts =
        [
            Names.Of(conditions.Kind),
            conditions.Loading,
            conditions.Mode is { } mode ? Names.Of(mode) : null,
            conditions.Band is { } band ? $"band {band} Hz" : null,
            conditions.Dry ? "dry" : null,
            conditions.Speed == 0 ? null : With(conditions.Speed, "m/s"),
            wave.Length == 0 ? null : $"heading {Numbers.Show(conditions.Heading)}°, wave {wave}",
            conditions.Bend is { } bend
                ? $"supports at {Numbers.Show(bend.AftSupport)} and {Numbers.Show(bend.ForeSupport)}, "
                    + $"load at {Numbers.Show(bend.LoadAt)}"
                : null,
        ];
        return string.Join(", ", parts.OfType<string>());
    }

    private static string? With(double? value, string unit) => value is { } number ? $"{Numbers.Show(number, 3)} {unit}" : null;
}
