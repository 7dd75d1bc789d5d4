using System.Text;
using ShipLoads.Core;
using ShipLoads.Storage;

namespace ShipLoads.Validation;

/// <summary>Our curve as a line, and the reference's values as rings of the same colour.</summary>
internal sealed record Pair(string Name, (double X, double Y)[] Ours, (double X, double Y)[] Reference);

internal sealed record Plot(string Title, string XLabel, IReadOnlyList<Pair> Pairs);

/// <summary>A grid of small plots as one SVG file.</summary>
internal static class Figure
{
    private const int Columns = 3, Width = 290, Height = 200;
    private const int Left = 52, Right = 12, Top = 24, Bottom = 36, Legend = 22;

    private static readonly string[] Colours = ["#0072b2", "#d55e00", "#009e73", "#000000"];

    public static void Write(string name, IReadOnlyList<Plot> plots)
    {
        (int width, int height) =
            (Columns * Width, (plots.Count + Columns - 1) / Columns * Height + Legend);
        var svg = new StringBuilder();
        Line(svg, $"""<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" """);
        Line(svg, $"""font-family="sans-serif" font-size="11"><rect width="{width}" height="{height}" fill="white"/>""");
        Line(svg, $"""<text x="{Left}" y="15">Lines: ShipLoads. Rings: reference.</text>""");
        foreach ((int index, Pair pair) in plots[0].Pairs.Index())
        {
            Line(svg, $"""<text x="{Width + Left + 140 * index}" y="15" fill="{Colours[index]}">{pair.Name}</text>""");
        }

        foreach ((int index, Plot plot) in plots.Index())
        {
            Line(svg, $"""<g transform="translate({index % Columns * Width} {index / Columns * Height + Legend})">""");
            Draw(svg, plot);
            Line(svg, $"</g>");
        }

        WholeFile.WriteText($"docs/validation/{name}.svg", svg.Append("</svg>\n").ToString());
    }

    private static void Draw(StringBuilder svg, Plot plot)
    {
        (double X, double Y)[] all = [.. plot.Pairs.SelectMany(pair => pair.Ours.Concat(pair.Reference))];
        (double[] across, double[] up) =
            (Ticks(all.Min(point => point.X), all.Max(point => point.X)),
                Ticks(Math.Min(0, all.Min(point => point.Y)), all.Max(point => point.Y)));
        double X(double value) => Left + (Width - Left - Right) * (value - across[0]) / (across[^1] - across[0]);
        double Y(double value) => Height - Bottom - (Height - Top - Bottom) * (value - up[0]) / (up[^1] - up[0]);

        Line(svg, $"""<text x="{Left}" y="16" font-weight="bold">{plot.Title}</text>""");
        Line(svg, $"""<text x="{(Width + Left) / 2}" y="{Height - 6}" text-anchor="middle">{plot.XLabel}</text>""");
        foreach (double tick in across)
        {
            Line(svg, $"""<text x="{X(tick):F0}" y="{Height - Bottom + 14}" text-anchor="middle">{Numbers.Show(tick)}</text>""");
        }

        foreach (double tick in up)
        {
            Line(svg, $"""<path d="M{Left} {Y(tick):F1}H{Width - Right}" stroke="#ddd"/>""");
            Line(svg, $"""<text x="{Left - 4}" y="{Y(tick) + 4:F0}" text-anchor="end">{Numbers.Show(tick)}</text>""");
        }

        foreach ((int index, Pair pair) in plot.Pairs.Index())
        {
            string line =
                string.Join('L', pair.Ours.Select(point => FormattableString.Invariant($"{X(point.X):F1} {Y(point.Y):F1}")));
            string rings = string.Concat(pair.Reference.Select(point =>
                FormattableString.Invariant($"M{X(point.X):F1} {Y(point.Y) - 2.5:F1}a2.5 2.5 0 1 0 .1 0")));
            Line(svg, $"""<path d="{(line.Length > 0 ? "M" : "")}{line}{rings}" fill="none" stroke="{Colours[index]}"/>""");
        }
    }

    private static double[] Ticks(double low, double high)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10((high - low) / 5)));
        double step = decade * Array.Find([1, 2, 5, 10], factor => factor * decade * 5 >= high - low);
        (int first, int last) = ((int)Math.Floor(low / step + 1e-9), (int)Math.Ceiling(high / step - 1e-9));
        return [.. Enumerable.Range(first, last - first + 1).Select(count => count * step)];
    }

    private static void Line(StringBuilder svg, FormattableString text) =>
        svg.Append(FormattableString.Invariant(text)).Append('\n');
}
