using ShipLoads.Core;
using ShipLoads.Tank.Calibration;

namespace ShipLoads.Tank.Tests.Calibration;

public sealed class BendTableTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("load [N]", "", 1)]
    [InlineData("Load (kgf)", "", 9.80665)]
    [InlineData("load [kg]", "", 9.80665)]
    [InlineData("weight [g]", "", 0.00980665)]
    [InlineData("load_kN", "", 1000)]
    [InlineData("load", " kg", 9.80665)]
    public void ALoadIsAForceOrTheMassHung(string header, string inCell, double newtons)
    {
        BendResult result = Fit($"{header},mid\n0{inCell},3\n1{inCell},1\n2{inCell},-1\n");
        Near.Relative(0.5625 * newtons / 2, result.Gauges.Single().Factor, 1e-12);
        Assert.Empty(result.Warnings);
    }

    [Fact]
    public void ALoadWithoutAUnitIsWarnedOfUnlessTheOptionSettlesIt()
    {
        const string Table = "load,mid\n0,3\n1,1\n2,-1\n";
        Assert.Contains("TAKEN AS NEWTONS", Fit(Table).Warnings.Single(), StringComparison.Ordinal);
        Near.Relative(0.5625 * 9.80665 / 2, Fit(Table, request => request with { LoadUnit = "kg" }).Gauges[0].Factor, 1e-12);
    }

    [Theory]
    [InlineData("weight,mid\n0,3\n1,1\n2,-1\n", "has no unit")]
    [InlineData("load [mm],mid\n0,3\n1,1\n2,-1\n", "a force")]
    [InlineData("load [N],mid\n0,3\n,1\n2,-1\n", "line 3")]
    [InlineData("load [N],other\n0,3\n1,1\n2,-1\n", "no column 'mid'")]
    [InlineData("load [N],mid\n5,3\n5,1\n5,-1\n", "two different loads")]
    [InlineData("load [N],mid\n0,3\n1,3\n2,3\n", "do not follow the load")]
    public void ATableThatCannotGiveAFactorIsRefused(string table, string reason) =>
        Assert.Contains(reason, Assert.Throws<RefusalException>(() => Fit(table)).Message, StringComparison.Ordinal);

    [Fact]
    public void AGaugeAtASupportIsSkippedUntilAnotherSetUpSpansIt()
    {
        var request = new BendRequest
        {
            Sources = [Repository.PathOf("docs/examples/bend-midship.csv")],
            SetUps = [new(3, 8, 5.5)],
            Length = 4.5,
            Gauges = [new("aft", 3), new("mid", 5.5), new("fore", 7.5)],
        };
        Assert.Equal("aft", BendCalibration.Of(request).Skipped.Single().Name);

        BendResult pooled = BendCalibration.Of(
            request with
            {
                Sources = [.. request.Sources, Repository.PathOf("docs/examples/bend-wide.csv")],
                SetUps = [new(3, 8, 5.5), new(1, 9, 4)],
            });
        Assert.Equal([1, 2, 2], pooled.Gauges.Select(gauge => gauge.SetUps));
        Assert.All(pooled.Gauges.Zip([2.05, 2.10, 2.16]), gauge => Near.Relative(gauge.Second, gauge.First.Factor, 0.004));
    }

    [Fact]
    public void OneTableMayHoldSeveralSetUps()
    {
        BendResult result = Fit(
            "aft_support,fore_support,load_at,load [N],mid\n3,8,5.5,0,0\n,,,160,-45\n1,9,5.5,0,100\n,,,160,29.125\n",
            request => request with { SetUps = [] });
        Near.Relative(2, result.Gauges[0].Factor, 1e-12);
        Assert.Equal(2, result.Gauges[0].SetUps);
    }

    [Fact]
    public void TrackingCorrectsTheStiffnessAndNotTheFactor()
    {
        const string Table = "load [N],mid [ue]\n0,0\n80,-36\n160,-72\n";
        GaugeFactor gauge = Fit(Table, request => request with { Gauges = [new("mid", 5.5, 0.2)], Tracking = 0.8 }).Gauges[0];
        Near.Relative(1.25, gauge.Factor, 1e-12);
        Near.Relative(90 * 0.2 / (72e-6 / 0.8), gauge.Stiffness!.Value, 1e-12);
    }

    [Fact]
    public void TheUncertaintyCoversTheTruthAsOftenAsItShould()
    {
        var random = new Random(7);
        double[] loads = [0, 50, 100, 150, 200, 150, 100, 50, 0];
        int covered = Enumerable.Range(0, 400).Count(_ =>
        {
            double[] readings =
                [.. loads.Select(load => -0.5625 * load / 2 + MathNet.Numerics.Distributions.Normal.Sample(random, 10, 0.2))];
            GaugeFactor gauge = BendCalibration.Of(new()
            {
                Length = 4.5,
                Gauges = [new("mid", 5.5)],
                Steps = [new(new(3, 8, 5.5, loads), [new("mid", null, readings)])],
            }).Gauges[0];
            return Math.Abs(gauge.Factor - 2) < 2.365 * gauge.FactorUncertainty;
        });
        Assert.InRange(covered, 368, 392);
    }

    [Fact]
    public void ACantileverGivesSawadasTracking()
    {
        TrackingResult result = TrackingCalibration.Of(
            new()
            {
                Table = Repository.PathOf("docs/examples/tracking-strip.csv"),
                Length = 0.23,
                Thickness = 5.189e-3,
                GaugeAt = 0.18,
            });
        Assert.Equal(0.825, result.Tracking, 1e-3);
        Near.Relative(3.180e5 * 9.80665e-6, result.Stiffness!.Value, 1e-3);
    }

    private BendResult Fit(string table, Func<BendRequest, BendRequest>? change = null)
    {
        var request = new BendRequest
        {
            Sources = [scratch.Write(
            "bend.csv", table)],
            Length = 4.5,
            SetUps = [new(3, 8, 5.5)],
            Gauges = [new("mid", 5.5)]
        };
        return BendCalibration.Of(change?.Invoke(request) ?? request);
    }
}
