using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Tests.Vibration;

/// <summary>Which mode is which, and what a force channel adds, on records in closed form.</summary>
public class HammerModeTests
{
    private const double Rate = 500;
    private static readonly double[] Hits = [1, 11, 21];

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(null, 3.873)]
    [InlineData(HammerDirection.Horizontal, 5.6)]
    [InlineData(HammerDirection.Torsion, 2.87)]
    public void TorsionBelowTheVerticalModeIsNotTakenForIt(HammerDirection? wanted, double frequency)
    {
        HammerResult result = HammerTest.Analyse(OpenShip(vertical: 6), new(Mode: wanted), Cancel);
        Assert.Equal(frequency, result.TwoNode.Frequency, 0.001);
        Assert.Equal(
            [HammerDirection.Torsion, HammerDirection.Vertical, HammerDirection.Horizontal],
            result.Modes.Select(mode => mode.Direction));
        Assert.Null(result.Mismatch);
        Assert.Equal(wanted == HammerDirection.Torsion ? 0 : 1, result.Warnings.Count);
    }

    [Fact]
    public void ATestWithNoVerticalModeSaysSo()
    {
        HammerResult result = HammerTest.Analyse(OpenShip(vertical: 0), cancellation: Cancel);
        Assert.Contains("2.87 Hz is torsional", result.Mismatch, StringComparison.Ordinal);
        Assert.Contains(result.Mismatch, result.Warnings);
    }

    [Fact]
    public void NoiseIsNoModeShape()
    {
        HammerResult result = HammerTest.Analyse(
            Of(Make("aft", "ue", t => 50 * Ring(9.7, t)), Make("fore", "ue", t => 80 * Ring(9.7, t)), Make("z", "mm", _ => 0)),
            cancellation: Cancel);
        Assert.Equal([0.625, 1, double.NaN], result.TwoNode.Shape.Select(point => Math.Round(point.Value, 3)));
        Assert.Equal([1, 2], result.ToSheet().Charts.Single(chart => chart.Title == "Mode shapes").Traces.Single().X);
    }

    [Fact]
    public void AFrequencyIsNoSurerThanTheClockAndARejectedPoleSaysWhy()
    {
        HammerResult result =
            HammerTest.Analyse(Of(Make("g", "ue", t => 80 * Ring(9.7, t) + 3 * double.SinPi(100 * t))), cancellation: Cancel);
        Assert.InRange(result.TwoNode.FitFrequencyUncertainty, 1e-6, 1e-4);
        Near.Relative(9.7e-4, result.TwoNode.FrequencyUncertainty, 0.01);
        Assert.Equal((50, "it is a steady tone"), (Math.Round(result.Rejected[0].Frequency), result.Rejected[0].Reason));
    }

    [Fact]
    public void AnOscillatorGivesItsFrequencyResponseAndItsMass()
    {
        // Two modes of 120 and 300 kg at the struck point, integrated through half-sine blows of 20 ms.
        (double Mass, double Frequency, double Ratio)[] modes = [(120, 6.1, 0.02), (300, 15.3, 0.015)];
        static double Force(double t) =>
            Hits.Sum(hit => t > hit && t < hit + 0.02 ? (200 + 5 * hit) * double.SinPi((t - hit) / 0.02) : 0);
        (double[] position, double[] speed) = (new double[2], new double[2]);
        double Acceleration(double t)
        {
            const int Steps = 100;
            double sum = Enumerable.Range(0, 2).Sum(k => Own(k, t)), step = 1 / (Rate * Steps);
            for (int i = 0; i < 2 * Steps; i++)
            {
                int k = i / Steps;
                position[k] += speed[k] * step / 2;
                speed[k] += Own(k, t + (i % Steps + 0.5) * step) * step;
                position[k] += speed[k] * step / 2;
            }

            return sum;
        }

        double Own(int k, double t) => Force(t) / modes[k].Mass - Math.Tau * modes[k].Frequency
            * (2 * modes[k].Ratio * speed[k] + Math.Tau * modes[k].Frequency * position[k]);

        HammerResult result = HammerTest.Analyse(
            Of(Make("force", "kN", t => Force(t) / 1000, noise: 1e-5), Make("bow", "m/s2", Acceleration, noise: 1e-3)),
            cancellation: Cancel);
        ResponseFunction function = Assert.Single(result.FrequencyResponses);
        Assert.Equal((3, "m/s2 per kN"), (function.Hits, function.Unit));
        foreach ((int line, double frequency) in function.Frequencies.Index()
            .Where(line => line.Item is > 5 and < 7 or > 14 and < 17))
        {
            Complex exact = modes.Select(mode => (mode.Mass, mode.Ratio, Tuning: frequency / mode.Frequency))
                .Select(m => -1000 * m.Tuning * m.Tuning
                    / (m.Mass * new Complex(1 - m.Tuning * m.Tuning, 2 * m.Ratio * m.Tuning)))
                .Aggregate(Complex.Add);
            Complex found =
                Complex.FromPolarCoordinates(function.Magnitudes[line], double.DegreesToRadians(function.Phases[line]));
            Assert.InRange((found - exact).Magnitude, 0, 0.02 * exact.Magnitude + 0.2);
            Assert.InRange(function.Coherences[line], 0.99, 1);
        }

        Assert.Equal(2, result.ModalMasses.Count);
        Assert.All(modes.Zip(result.ModalMasses), pair => Near.Relative(pair.First.Mass, pair.Second.Mass, 0.02));
        Sheet sheet = result.ToSheet();
        Assert.Contains(sheet.Charts, chart => chart.Title == "Coherence over 3 hits");
        Assert.Contains(sheet.Tables, table => table.Title == "Modal masses");
    }

    [Fact]
    public void RingingThatIsLeftFromTheLastHitDoesNotChangeTheMass()
    {
        // An impulse of 2 N s on 150 kg at 1.3 Hz, which still has over a quarter of its amplitude at the next hit.
        static double Force(double t) =>
            Hits.Sum(hit => 2 / (0.006 * Math.Sqrt(Math.PI)) * Math.Exp(-Math.Pow((t - hit) / 0.006, 2)));
        Channel bow = Make("bow", "m/s2", t => (Force(t) - 2 * Math.Tau * 1.3 * Ring(1.3, t)) / 150, noise: 1e-3);
        ModalMass found = HammerTest.Analyse(Of(Make("force", "N", Force), bow), new(new(1, 2)), Cancel).ModalMasses[0];
        Near.Relative(150, found.Mass, 0.03);
        Assert.InRange(found.Uncertainty, 0, 3);
    }

    [Theory]
    [InlineData(1, 2)]
    [InlineData(3, 0)]
    public void AHitWhoseForceIsClippedGivesNoMass(int hard, int left)
    {
        // 150 kg at 6 Hz. A hit of 1 N s peaks at 70 N, and one of 3 N s would pass the amplifier's 120 N.
        double Impulse(double hit) => Array.IndexOf(Hits, hit) < hard ? 3 : 1 + hit / 100;
        double Force(double t) =>
            Hits.Sum(hit => Impulse(hit) / (0.008 * Math.Sqrt(Math.PI)) * Math.Exp(-Math.Pow((t - hit) / 0.008, 2)));
        double Rings(double t) => Hits.Where(hit => hit < t)
            .Sum(hit => Impulse(hit) * Math.Exp(-0.6 * (t - hit)) * double.SinPi(12 * (t - hit)));
        double[] force = Array.ConvertAll(Make("force", "N", Force).Load(), value => Math.Min(value, 120));
        Channel bow = Make("bow", "m/s2", t => (Force(t) - Math.Tau * 6 * Rings(t)) / 150, noise: 1e-3);

        HammerResult result = HammerTest.Analyse(Of(Channel.Of(new("force", "N", 0, Rate, force)), bow), cancellation: Cancel);

        Assert.Contains(result.Warnings, warning => warning.StartsWith("Channel 'force' is clipped"));
        Assert.Equal(left, result.FrequencyResponses.Sum(function => function.Hits));
        Assert.Equal(Math.Sign(left), result.ModalMasses.Count);
        Assert.All(result.ModalMasses, found => Near.Relative(150, found.Mass, 0.04));
    }

    /// <summary>Three bridges at one cut, with cross-talk, and one more vertical bridge.</summary>
    private static Source OpenShip(double vertical) => Of(
        Make("vbm2", "N m", t => 0.78 * vertical * Ring(3.873, t)),
        Make("vbm3", "N m", t => vertical * Ring(3.873, t) + 0.48 * Ring(5.6, t) + 0.36 * Ring(2.87, t)),
        Make("hbm3", "N m", t => 0.04 * vertical * Ring(3.873, t) + 8 * Ring(5.6, t) + 0.6 * Ring(2.87, t)),
        Make("tor3", "N m", t => 0.05 * vertical * Ring(3.873, t) + 0.64 * Ring(5.6, t) + 12 * Ring(2.87, t)));

    private static double Ring(double frequency, double time) => Hits.Where(hit => hit < time)
        .Sum(hit => Math.Exp(-0.1 * frequency * (time - hit)) * double.SinPi(2 * frequency * (time - hit)));

    private static Source Of(params Channel[] channels) => SourceReader.Of(new Recording("file", channels));

    private static Channel Make(string name, string? unit, Func<double, double> signal, double noise = 0.1)
    {
        var random = new Random(name.Sum(letter => letter));
        return Channel.Of(new(name, unit, 0, Rate,
            [.. Enumerable.Range(0, (int)(31 * Rate)).Select(i => signal(i / Rate) + noise * (random.NextDouble() - 0.5))]));
    }
}
