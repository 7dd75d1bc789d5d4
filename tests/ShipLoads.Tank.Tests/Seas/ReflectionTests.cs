using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Seas;

public class ReflectionTests
{
    private const double Depth = 1.5, Omega = 4;
    private static readonly double Length = Math.Tau / Core.Waves.Number(Omega, Depth);

    [Theory]
    [InlineData(0.0, 0.25)]
    [InlineData(0.15, 0.1)]
    [InlineData(0.4, 0.8)]
    [InlineData(0.15, 0.5, 0.7)]
    public void ARegularWaveIsPartedFromItsReflection(double reflection, params double[] wavelengths)
    {
        ReflectionResult result =
            Analyse([(Omega, 0.02)], _ => reflection, 40, [0, .. wavelengths.Select(share => share * Length)]);

        Assert.True(result.Regular);
        Near.Relative(0.04, result.IncidentHeight, 0.005);
        Assert.Equal(reflection, result.Reflection, 0.003);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void AReflectionThatArrivesLateIsNotAveragedAway()
    {
        ReflectionResult result = Analyse([(Omega, 0.02)], time => Math.Clamp((time - 25) / 5, 0, 1) * 0.2, 60, [0, Length / 4]);

        Assert.Equal(0.2, result.Reflection, 0.005);
        Assert.Contains("The reflection changes", Assert.Single(result.Warnings));
    }

    [Fact]
    public void AProbeThatDisagreesWithTheOthersIsWarnedOf()
    {
        ReflectionResult result =
            Analyse([(Omega, 0.02)], _ => 0.1, 40, [0, 0.1 * Length, 0.25 * Length], misplaced: 0.03 * Length);

        Assert.Contains("The probes differ", Assert.Single(result.Warnings));
    }

    [Fact]
    public void ProbesHalfAWavelengthApartAreRefused() => Assert.Contains(
        "spacing cannot tell",
        Assert.Throws<RefusalException>(() => Analyse([(Omega, 0.02)], _ => 0.1, 40, [0, 0.51 * Length])).Message);

    [Fact]
    public void OneProbeIsRefused() =>
        Assert.Equal("probe", Assert.Throws<RefusalException>(() => Analyse([(Omega, 0.02)], _ => 0.1, 40, [0])).Setting);

    [Fact]
    public void ThreeProbesPartASeaWhereTwoLeaveABand()
    {
        (double, Complex)[] sea = Sea(0.1, 1.5, seed: 3);

        ReflectionResult three = Analyse(sea, _ => 0.2, 300, [0, 0.35, 0.9]);
        ReflectionResult two = Analyse(sea, _ => 0.2, 300, [0, 1.2]);

        Near.Relative(0.1, three.IncidentHeight, 0.03);
        Assert.Equal(0.2, three.Reflection, 0.01);
        Assert.Empty(three.Warnings);
        Assert.Equal(0.2, two.Reflection, 0.02);
        double blind = Core.Waves.Frequency(Math.PI / 1.2, Depth) / Math.Tau;
        Assert.Contains(two.UnresolvedBands, band => band.Contains(blind));
        Assert.Contains("spacing cannot tell", Assert.Single(two.Warnings));
        Assert.Equal(2, two.ToSheet().Charts.Count);
    }

    private static ReflectionResult Analyse(
        (double Omega, Complex Amplitude)[] waves, Func<double, double> reflection, double seconds, double[] places,
        double misplaced = 0)
    {
        var random = new Random(1);
        Channel Probe(double x, int index)
        {
            x += index == 1 ? misplaced : 0;
            Complex[] turns =
                [.. waves.Select(wave => Complex.FromPolarCoordinates(1, Core.Waves.Number(wave.Omega, Depth) * (x - 7)))];
            double At(double time) =>
                waves.Select((wave, i) => Wave(wave.Amplitude * (1 / turns[i] + reflection(time) * turns[i]), wave.Omega, time))
                    .Sum();
            return Sampled($"p{index}", "m", seconds, time => At(time) + Noise(random, 1e-4), rate: 20);
        }

        return ReflectionAnalysis.Analyse(
            File([.. places.Select(Probe)]), new([.. places.Select((x, i) => new ProbePlace($"p{i}", x))], Depth));
    }
}
