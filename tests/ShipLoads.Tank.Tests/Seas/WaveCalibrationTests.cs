using ShipLoads.Core;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;
using static ShipLoads.Tank.Tests.Responses.Made;
using static ShipLoads.Tank.Tests.Seas.SeaCampaign;

namespace ShipLoads.Tank.Tests.Seas;

/// <summary>In each test the model's own waves raise its probe by a tenth.</summary>
public sealed class WaveCalibrationTests : IDisposable
{
    private const double Disturbed = 1.1;
    private static readonly RunConditions Regular = new() { Kind = RunKind.Regular, WaveHeight = 0.06, WavePeriod = 1.25 };

    private readonly SeaCampaign tank = new();

    public void Dispose() => tank.Dispose();

    [Fact]
    public void ARegularRunIsSetAgainstTheCalibrationThatItRepeats()
    {
        Func<double, double> wave = time => 0.029 * Math.Cos(Math.Tau * time / 1.25);
        Calibrate(Regular, wave);
        Source repeated = Run(Regular, wave);
        Source other = Run(Regular with { WaveHeight = 0.065 }, wave);

        Near.Relative(Gain, GainOf(repeated), 0.002);
        Near.Relative(Gain / Disturbed, GainOf(other), 0.002);
        Assert.Equal(0.029, ComparedAmplitude(), 1e-4);
        tank.SetAside("1");
        Assert.Equal(Disturbed * 0.029, ComparedAmplitude(), 1e-4);
        Near.Relative(Gain / Disturbed, GainOf(repeated), 0.002);

        double ComparedAmplitude() =>
            ComparisonAnalysis.Of(tank.Log, new()).Points.First(point => point.Run == "0002").WaveAmplitude;

        static double GainOf(Source run) =>
            WaveCalibrations.AnalyseRegular(run, new(), Cancel).Responses[0].Gain!.Value;
    }

    [Fact]
    public void ARepeatedTrainOfWavesIsSetAgainstTheUndisturbedOne()
    {
        Func<double, double> wave = Train(1);
        Calibrate(Nominal, wave);
        Run(Nominal, time => wave(time + 7.013));
        Run(Nominal, Train(2));

        IrregularWaves repeated = PooledWaves.Analyse(tank.Runs("2"), new(), Cancel);
        IrregularWaves another = PooledWaves.Analyse(tank.Runs("3"), new(), Cancel);
        IrregularWaves byProbe = PooledWaves.Analyse(tank.Runs("2"), new() { Wave = "wave" }, Cancel);

        Assert.Equal(("0001", true), (repeated.Calibration!.Run, repeated.Calibration.IsReference));
        Near.Relative(Gain, 4 * repeated.Responses[0].Std!.Value / repeated.Sea.SignificantHeight, 0.01);
        Assert.False(another.Calibration!.IsReference);
        Near.Relative(Disturbed * repeated.Sea.SignificantHeight, byProbe.Sea.SignificantHeight, 0.01);
        Assert.Empty(PooledWaves.Analyse(tank.Runs("2-3"), new(), Cancel).LeftOut.Select(one => one.Reason));
    }

    [Fact]
    public void ARunWithNoProbeTakesTheCalibratedSea()
    {
        Func<double, double> wave = Train(1, height: 0.09);
        Calibrate(Nominal, wave);
        tank.Made.Store(Nominal, Sampled(Gauge, "N m", Seconds, time => Gain * wave(time)));

        IrregularWaves result = PooledWaves.Analyse(tank.Runs("2"), new(), Cancel);

        Assert.False(result.WaveStated);
        Assert.Equal(
            PooledWaves.Analyse(tank.Runs("1"), new(), Cancel).Sea.SignificantHeight, result.Sea.SignificantHeight, 1e-4);
    }

    private void Calibrate(RunConditions conditions, Func<double, double> wave) =>
        tank.Made.Store(conditions with { Kind = RunKind.WaveCalibration }, Sampled("wave", "m", 70, wave));

    private Source Run(RunConditions conditions, Func<double, double> wave) => tank.Made.Store(
        conditions,
        Sampled("wave", "m", Seconds, time => Disturbed * wave(time)),
        Sampled(Gauge, "N m", Seconds, time => Gain * wave(time)));
}
