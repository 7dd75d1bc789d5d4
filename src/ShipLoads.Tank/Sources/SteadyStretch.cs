using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Sources;

/// <summary>The part of a run in which the waves are at full height and the speed is steady.</summary>
/// <param name="Window">s.</param>
internal sealed record SteadyStretch(Interval Window, IReadOnlyList<string> Notes, IReadOnlyList<string> Warnings)
{
    /// <summary>A window that was given, or saved with the run, is kept as it is.</summary>
    /// <param name="lead">A channel that shows the waves.</param>
    /// <param name="maxFrequency">Hz. What is faster is vibration, not waves.</param>
    public static SteadyStretch Find(Source source, CheckedChannel lead, double maxFrequency = double.PositiveInfinity)
    {
        TimeSeries series = lead.Unbroken;
        var all = new Interval(series.Start, series.TimeAt(series.Length - 1));
        var carriage = Carriage.Of(source);
        Interval window = all;
        var notes = new List<string>();
        if (source.Window is null)
        {
            TimeSeries underWay = AtSpeed(series, carriage);
            var atSpeed = new Interval(underWay.Start, underWay.TimeAt(underWay.Length - 1));

            // The waves are judged on the whole record, or a lull as the carriage reaches its speed would pass for calm water.
            Interval waves = WaveStretch.Find(series, maxFrequency);
            window = new(Math.Max(waves.From, atSpeed.From), Math.Min(waves.To, atSpeed.To));
            window = window.To > window.From ? window : atSpeed;
            string[] conditions =
            [
                .. Wording.If(window != atSpeed, "the waves run"),
                .. Wording.If(underWay.Length < series.Length, "the speed is steady"),
            ];
            notes.AddRange(Wording.If(
                conditions.Length > 0, $"Analysed from {Times.Show(window)}, where {string.Join(" and ", conditions)}."));
        }

        return new(window, notes, carriage?.Unsteadiness(window) is { } warning ? [warning] : []);
    }

    /// <summary>The samples at steady speed; all of them where that is not known.</summary>
    public static TimeSeries AtSpeed(TimeSeries series, Carriage? carriage) =>
        carriage?.Steady is { } steady && series.Within(steady) is { Length: > 1 } part ? part : series;
}
