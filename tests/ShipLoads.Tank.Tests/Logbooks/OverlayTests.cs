using ShipLoads.Core;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Logbooks;

public sealed class OverlayTests : IDisposable
{
    private readonly Book book = new();

    public void Dispose() => book.Dispose();

    [Fact]
    public void AnotherCodesTableIsInterpolatedAndNeverExtrapolated()
    {
        book.Regular(1.7);
        book.Regular(2.2);

        ComparisonResult compared = book.Compare(new() { Tables = [new("other", Table(1))] });

        Assert.Equal(0.01 * compared.Points[0].LambdaOverL, compared.Points[0].Others.Single().Predicted, 1e-9);
        Assert.Empty(compared.Points[1].Others);
        Assert.Contains(
            compared.Warnings, warning => warning.StartsWith("Run 0002: the table 'other'", StringComparison.Ordinal));
        Assert.Contains(compared.ToSheet().Charts[0].Traces, trace => trace.Name == "other, Fn 0, 180°, default");
    }

    [Fact]
    public void ATableCorrectedByTheRunsGivesTheSameValueWhateverItsOwnSize()
    {
        book.Regular(1.7);
        double Value(double size) => LongTerm.Of(
            new(new() { Campaign = book.Folder, Table = Table(size), Fn = 0, Measured = true })
            {
                Climate = new() { Heading = 180, LongCrested = true },
            },
            Cancel).Value;

        Near.Relative(Value(1), Value(2), 1e-9);
    }

    [Fact]
    public void TwoHeightsAreToldApartAndDrawnAgainstSteepness()
    {
        foreach (double height in (double[])[0.06, 0.15])
        {
            double Wave(double time, int order = 1) => Math.Clamp((time - 4) / 3, 0, 1) * Math.Cos(order * Math.Tau * time / 1.7);
            book.Store(
                new() { Kind = RunKind.Regular, WaveHeight = height, WavePeriod = 1.7 },
                Sampled("wave", "m", 32, time => height / 2 * Wave(time)),
                Sampled("mid", "N m", 32, time => 1000 * height * (Wave(time) - height * Wave(time, 2))));
        }

        ComparisonResult compared = book.Compare();

        IReadOnlyList<Chart> charts = compared.ToSheet().Charts;
        Assert.Equal(
            ["Fn 0, 180°, default, H 0.06 m", "Fn 0, 180°, default, H 0.15 m", "theory, Fn 0, 180°, default"],
            charts[0].Traces.Select(trace => trace.Name));
        Chart harmonics = charts.Single(chart => chart.Title.StartsWith("Harmonics", StringComparison.Ordinal));
        Near.Relative(0.15 / (9.81 * 1.7 * 1.7 / Math.Tau), harmonics.Traces[1].X[1], 2e-3);
        Near.Relative(0.15, harmonics.Traces[1].Y[1] / harmonics.Traces[0].Y[1], 0.01);
    }

    [Fact]
    public void ASoftModelIsToldToNeedTheSpringingTheory()
    {
        book.Regular();
        Assert.DoesNotContain(book.Compare().ToSheet().Notes, note => note.Contains("needs the springing"));

        book.Edit("campaign.toml", "two_node_frequency = 10", "two_node_frequency = 1.8");
        book.Amend("1", run => run with { AdoptSetup = true });

        Assert.Contains(book.Compare().ToSheet().Notes, note => note.Contains("needs the springing"));

        // Below resonance a mode magnifies by 1 / (1 - r^2) at most; the buoyancy of the bent hull takes some away.
        book.Edit("campaign.toml", "two_node_frequency = 1.8", "two_node_frequency = 1.8\nlog_decrement = 0.05");
        book.Amend("1", run => run with { AdoptSetup = true });
        double magnified = book.Compare(new() { Springing = true }).Points[0].Predicted / book.Compare().Points[0].Predicted;
        Assert.NotEqual(1, magnified, 0.01);
        Assert.InRange(magnified, 0.8, 1 / (1 - Math.Pow(1 / 1.7 / 1.8, 2)) + 0.02);
    }

    private string Table(double size)
    {
        string path = book.PathOf("other.csv");
        System.IO.File.WriteAllText(path, "fn,heading_deg,lambda_over_l,response,station,amplitude\n" + string.Concat(
            from fn in (double[])[0, 0.2]
            from ratio in (double[])[0.5, 1.5]
            select FormattableString.Invariant($"{fn},180,{ratio},vbm,5,{size * 0.01 * (ratio + fn)}\n")));
        return path;
    }
}
