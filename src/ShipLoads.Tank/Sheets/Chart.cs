namespace ShipLoads.Tank.Sheets;

/// <summary>A plot. Axis labels carry their unit as <c>name [unit]</c>. All text is plain, never markup.</summary>
internal sealed record Chart(string Title, string XLabel, string YLabel, IReadOnlyList<Trace> Traces)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }

    /// <summary>A drawing: a unit is as long on both axes.</summary>
    public bool EqualScales { get; init; }

    /// <summary>For a closer look: a page folds it away, and the report leaves it out.</summary>
    public bool Detail { get; init; }
}

internal enum TraceStyle
{
    Line,
    Dashed,
    Points,
    Bars,
}

/// <summary>One curve; NaN breaks the line.</summary>
internal sealed record Trace(string Name, IReadOnlyList<double> X, IReadOnlyList<double> Y, TraceStyle Style = TraceStyle.Line)
{
    /// <summary>Half-heights of the error bars, or empty.</summary>
    public IReadOnlyList<double> Error { get; init; } = [];

    /// <summary>Traces of one group share a colour, as measurement and theory do; empty for a colour of its own.</summary>
    public string Group { get; init; } = "";

    /// <summary>Thinned for drawing: each bin keeps its lowest and highest sample, so no peak or gap is hidden.</summary>
    public static Trace Of(Core.TimeSeries series, int maxPoints = 2000, TraceStyle style = TraceStyle.Line)
    {
        int bin = series.Length <= maxPoints ? 1 : (int)Math.Ceiling(2.0 * series.Length / maxPoints);
        var kept = new List<int>();
        for (int first = 0; first < series.Length; first += bin)
        {
            int low = -1;
            int high = -1;
            int gap = -1;
            for (int i = first; i < Math.Min(first + bin, series.Length); i++)
            {
                double value = series.Values[i];
                if (!double.IsFinite(value))
                {
                    gap = i;
                    continue;
                }

                low = low < 0 || value < series.Values[low] ? i : low;
                high = high < 0 || value > series.Values[high] ? i : high;
            }

            kept.AddRange(new[] { low, high, gap }.Where(index => index >= 0).Distinct().Order());
        }

        return new(series.Name, [.. kept.Select(series.TimeAt)], [.. kept.Select(index => series.Values[index])], style);
    }
}
