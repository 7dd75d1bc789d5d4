using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

public class ComparisonTests
{
    private static readonly RunConditions Waves = new() { Kind = RunKind.Regular, WaveHeight = 0.06, WavePeriod = 1.7 };
    private static readonly double Omega = Math.Tau / 1.7;

    [Fact]
    public void ValuesAreMadeNonDimensionalAndScaledByTheirDefinitions()
    {
        using var made = new Made();
        made.Store(
            Waves,
            Sampled("wave", "mm", 25, time => 30 * Math.Cos(Omega * time)),
            Sampled("pitch", "deg", 25, time => 2 * Math.Sin(Omega * time)),
            Sampled("gauge_5_port", "kgf m", 25, time => 6 * Math.Cos(Omega * time)));

        var comparison = made.Compare();

        const double Ratio = 175 / 4.5, Moment = 6 * 9.80665;
        (ComparedPoint pitch, ComparedPoint vbm) = (comparison.Points[0], comparison.Points[1]);
        Near.Relative(double.DegreesToRadians(2) / (Omega * Omega / 9.81 * 0.03), pitch.Measured, 1e-3);
        Near.Relative(Moment / (1000 * 9.81 * 4.5 * 4.5 * 25.4 / Ratio * 0.03), vbm.Measured, 1e-3);
        Near.Relative(Moment * 1.025 * Math.Pow(Ratio, 4), vbm.FullScale, 1e-3);
        Assert.Equal((Response.Vbm, 5, null), (vbm.Response, vbm.Station, pitch.Station));

        // The same theory solved at full scale, about the neutral axis.
        ResponseGrid ship = new StripTheory(made.Campaign.Ship, new() { MomentAxis = 0.177 * Ratio })
            .Solve([0], [180], [Omega / Math.Sqrt(Ratio)], [new(Response.Vbm, 87.5)], Cancel);
        Near.Relative(ship[0, 0, 0, 0].Magnitude / (1025 * 9.81 * 175 * 175 * 25.4), vbm.Predicted, 1e-3);

        Near.Relative(Moment / 0.03, Drawn(Scale.Model).Y[0], 1e-3);
        Near.Relative(vbm.FullScale / 1e6 / (0.03 * Ratio), Drawn(Scale.Ship).Y[0], 1e-3);
        Near.Relative(vbm.LambdaOverL * 175, Drawn(Scale.Ship).X[0], 1e-9);

        Trace Drawn(Scale scale) => comparison.ToSheet(scale).Charts
            .Single(chart => chart.Title == "Vertical bending moment at station 5").Traces[0];
    }

    [Fact]
    public void EveryResponseThatAChannelMeasuresComesBackFromTheSimulator()
    {
        string[] more =
        [
            "surge", "sway", "yaw", "axial", "hsf", "vsf", "torsion", "acceleration-x", "acceleration-y", "relative-motion",
            "pressure",
        ];
        using var made = new Made(text => text.Replace("seed = 1", "tracking = 1") + string.Concat(more.Select((name, i) =>
            $"\n[[channel]]\nname = \"{name}\"\nmeasures = \"{name}\"\n"
            + $"{(i < 3 ? "" : "station = 7")}\n{(i < 7 ? "" : "y = 0.2\nz = 0.1")}\n")));
        made.Simulate(Waves with { Speed = 1, Heading = 130 }, 20);

        IReadOnlyList<ComparedPoint> points = made.Compare().Points;

        Assert.Equal(Enum.GetValues<Response>(), points.Select(point => point.Response).Distinct().Order());
        Assert.All(points, point =>
        {
            Assert.Equal(point.Predicted, point.Measured, 0.002 * point.Predicted + 4 * point.Budget.Fit);
            Assert.Equal(
                0,
                Math.IEEERemainder(point.Phase!.Value - point.PredictedPhase, 360),
                0.2 + double.RadiansToDegrees(4 * point.Budget.Fit / point.Predicted));
        });
    }

    [Fact]
    public void ManyHeadingsAreSpreadOverCharts()
    {
        using var made = new Made();
        Enumerable.Range(0, 8).ToList().ForEach(step => made.Simulate(Waves with { Heading = 180 - 10 * step }, 12));

        IEnumerable<Chart> heave = made.Compare().ToSheet().Charts
            .Where(chart => chart.Title.StartsWith("Heave", StringComparison.Ordinal));

        Assert.Equal([4, 4], heave.Select(chart => chart.Traces.Count(trace => trace.Style == TraceStyle.Points)));
    }

    [Fact]
    public void TwoPressureSensorsOnOneSectionAreToldApart()
    {
        static string Sensor(string name, string place) =>
            $"\n[[channel]]\nname = \"{name}\"\nmeasures = \"pressure\"\nstation = 5\n{place}\n";
        using var made = new Made(text => text + Sensor("keel", "z = 0") + Sensor("side", "y = 0.32\nz = 0.2"));
        made.Simulate(Waves, 15);

        Sheet sheet = made.Compare().ToSheet();

        Assert.All(["keel", "side"], name => Assert.Single(sheet.Charts, chart => chart.Title.Contains($"({name}) at")));
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.004)]
    public void NinetyFivePercentIntervalsHoldTheTruth(double calibration)
    {
        using var made = new Made(text => text.Replace("length_uncertainty = \"1 mm\"", ""));
        double truth = 60 / (0.03 * ModelTheory.Of(made.Campaign).Norm(Response.Vbm, 1));
        int held = Enumerable.Range(0, 300).Count(seed =>
        {
            var random = new Random(seed);
            Channel Sensor(string name, string unit, Complex amplitude)
            {
                (double factor, double coloured) = (1 + Noise(random, calibration), 0);
                return Sampled(
                    name, unit, 36, rate: 20, shape: time => factor * Wave(amplitude * Math.Min(1, time / 4), Omega, time)
                    + amplitude.Magnitude
                        * (0.003 * time + Noise(random, 0.02) + (coloured = 0.8 * coloured + Noise(random, 0.01))));
            }

            Channel[] channels =
            [
                Sensor("wave", "m", 0.03),
                Sensor("gauge_5_port", "N m", new(0, 60)),
                Sensor("gauge_5_starboard", "N m", new(0, 60)),
            ];
            var source = new Source(new("made", channels), null, [])
            {
                Campaign = made.Campaign,
                Calibrations = channels.ToDictionary(
                    channel => channel.Name, channel => new ChannelCalibration(1, 0, channel.Unit, calibration, 1)),
            };
            ComparedPoint point = ComparedRun.Points(made.Campaign, RegularAnalysis.Analyse(source), [], default).Single();
            return Math.Abs(point.Measured - truth) <= point.ExpandedUncertainty;
        });

        TestContext.Current.TestOutputHelper!.WriteLine($"{held} of 300");
        Assert.InRange(held, 270, 297);
    }

    [Fact]
    public void RepeatsAddTheirScatterAndAFailedRunIsNamed()
    {
        using var made = new Made();
        foreach (double moment in new[] { 59.0, 60, 61 })
        {
            made.Store(
                Waves,
                Sampled("wave", "m", 25, time => 0.03 * Math.Cos(Omega * time)),
                Sampled("gauge_5_port", "N m", 25, time => moment * Math.Sin(Omega * time)));
        }

        made.Store(Waves, Sampled("wave", "m", 25, _ => 0), Sampled("gauge_5_port", "N m", 25, Math.Sin));

        var comparison = made.Compare();

        Assert.Equal(3, comparison.Points.Count);
        Assert.All(comparison.Points, point => Near.Relative(1.0 / 60, point.Budget.Repeats / point.Measured, 0.01));
        Near.Relative(4.303, comparison.Points[0].Budget.CoverageFactor, 0.01);
        Assert.Contains(comparison.Warnings, warning => warning.StartsWith("Run 0004 is left out", StringComparison.Ordinal));
    }

    [Fact]
    public void TheLiveEstimateWaitsForASteadyWaveAndThenMeetsTheCurve()
    {
        using var made = new Made(text => text.Replace("seed = 1", "tracking = 1"));
        Recording run = made.Simulate(Waves, 12).Recording;
        LiveEstimate After(double seconds) =>
            LiveEstimate.Of(
                made.Campaign,
                Waves,
                run with { Channels = [.. run.Channels.Select(channel => channel.Within(new(0, seconds)))] });

        Assert.All([0, 0.5, 3], seconds => Assert.Equal("Waiting for a steady wave.", After(seconds).Waiting));
        LivePoint point = After(12).Points.Single(point => point.Name == "vbm at 5");
        Near.Relative(SeaPrediction.Between(point.CurveLambdaOverL, point.Curve, point.LambdaOverL), point.Measured, 0.02);
    }

    [Theory]
    [InlineData(Preset.Bulk, 1.666, 1.053)]
    [InlineData(Preset.Patrol, 1.045, 2.632)]
    [InlineData(Preset.Container, 1.518, 1.555)]
    internal void TheAuditShowsSawadasMismatches(Preset preset, double stiffness, double frequency)
    {
        using var made = new Made(text => text.Replace("water_density = 1000", "water_density = 1025"), preset);

        var audit = SimilitudeAudit.Of(made.Campaign);

        Near.Relative(stiffness, audit.Items[0].Ratio!.Value, 0.001);
        Near.Relative(frequency, audit.Items[2].FullScale!.Value, 0.001);
        Assert.Equal(preset == Preset.Patrol, audit.Items[0].Similar);
    }
}
