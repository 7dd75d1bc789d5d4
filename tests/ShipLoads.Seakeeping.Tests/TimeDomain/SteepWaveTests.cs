using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;
using static ShipLoads.Seakeeping.Tests.TimeDomain.Simulated;

namespace ShipLoads.Seakeeping.Tests.TimeDomain;

public sealed class SteepWaveTests
{
    private static readonly SimulationOptions Midship = new() { Cuts = [50], Elastic = true };

    public static TheoryData<double, double, bool, bool> Cases => new()
    {
        { 0, 180, false, true }, { 0.25, 180, false, true }, { 0.25, 180, false, false }, { 0.2, 150, true, true },
        { 0.1, 180, true, false },
    };

    [Theory]
    [MemberData(nameof(Cases))]
    public void HalvingTheStepChangesTheExtremesByUnderOnePercent(double fn, double heading, bool irregular, bool elastic)
    {
        IncidentWaves waves = irregular
            ? IncidentWaves.Irregular(WaveSpectrum.Jonswap(6, Period(1.2)), 200, 3)
            : IncidentWaves.Regular(6, Period(1.1));

        MomentPeaks usual = Peaks(1);
        MomentPeaks finer = Peaks(2);

        TestContext.Current.TestOutputHelper!.WriteLine(
            $"Total hogging {usual.TotalHogging / finer.TotalHogging - 1:P2}, sagging "
            + $"{usual.TotalSagging / finer.TotalSagging - 1:P2}");
        Assert.Equal(1, usual.Hogging / finer.Hogging, 0.01);
        Assert.Equal(1, usual.Sagging / finer.Sagging, 0.01);
        Assert.Equal(1, usual.TotalHogging / finer.TotalHogging, 0.01);
        Assert.Equal(1, usual.TotalSagging / finer.TotalSagging, 0.01);

        MomentPeaks Peaks(int refinement) =>
            new TimeDomainSolver(Flared, Midship with { Refinement = refinement, Elastic = elastic }, Token)
            .Record(fn, heading, waves).Response.Cuts[0].Extremes;
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3.0)]
    public void TheLoadsCloseAtTheEndsWhileTheHullSlams(double? axis)
    {
        var solver = new TimeDomainSolver(Flared, Midship with { Cuts = [0, 50, 100], MomentAxis = axis }, Token);

        SimulatedResponse response = solver.Record(0.25, 160, IncidentWaves.Regular(7, Period(1.1))).Response;

        Assert.True(response.BottomSlams > 0);
        CutResponse middle = response.Cuts[1];
        Assert.All([response.Cuts[0], response.Cuts[2]], end =>
        {
            Assert.InRange(end.Extremes.TotalHogging - end.Extremes.TotalSagging, 0, 1e-5 * middle.Extremes.Hogging);
            Assert.InRange(end.MaxShear, 0, 1e-5 * middle.MaxShear);
        });
    }

    [Fact]
    public void FlareRaisesSaggingAgainstHoggingAndSlamsRingTheHull()
    {
        var solver = new TimeDomainSolver(Flared, Midship, Token);

        CutResponse mild = solver.Record(0.2, 180, IncidentWaves.Regular(0.5, Period(1.1))).Response.Cuts[0];
        (List<double[]> rows, SimulatedResponse steep) = solver.Record(0.25, 180, IncidentWaves.Regular(5, Period(1.1)));

        Assert.InRange(mild.WhippingDeviation / mild.Deviation, 0, 0.005);
        Assert.True(steep.Cuts[0].WhippingDeviation > 0.1 * steep.Cuts[0].Deviation);
        Assert.InRange(-mild.Extremes.Sagging / mild.Extremes.Hogging, 0.97, 1.03);
        MomentPeaks flared = steep.Cuts[0].Extremes;
        MomentPeaks walled = new TimeDomainSolver(WallSided, Midship, Token)
            .Record(0.25, 180, IncidentWaves.Regular(5, Period(1.1))).Response.Cuts[0].Extremes;
        Assert.InRange(flared.Sagging / flared.Hogging / (walled.Sagging / walled.Hogging), 1.1, 3);
        double ringing = steep.EncounterFrequency
            * Enumerable.Range(6, 40).MaxBy(order => Harmonic(rows, 4, steep.Window, order * steep.EncounterFrequency).Magnitude);
        Assert.Equal(TwoNode, ringing, 0.1 * TwoNode);
    }

    [Fact]
    public void ADesignEpisodeInASmallSeaReachesItsLinearLevel()
    {
        var solver = new TimeDomainSolver(Flared, Midship, Token);
        var sea = WaveSpectrum.Jonswap(0.005, 9);

        Assert.Equal(1, solver.RunEpisode(3, 170, sea, 0, 5, 1, Token).Peaks.Hogging, 0.02);
        Assert.Equal(-1, solver.RunEpisode(3, 170, sea, 0, -5, 2, Token).Peaks.TotalSagging, 0.02);
    }

    [Fact]
    public void AModelGivesItsShipsLoadsByFroudesLaw()
    {
        const double Ratio = 40;
        Ship model = Flared.ScaledTo(Ships.Length / Ratio);

        MomentPeaks ship = new TimeDomainSolver(Flared, Midship, Token).Record(0.2, 170, IncidentWaves.Regular(6, 8))
            .Response.Cuts[0].Extremes;
        MomentPeaks small = new TimeDomainSolver(model, Midship with { Cuts = [50 / Ratio] }, Token)
            .Record(0.2, 170, IncidentWaves.Regular(6 / Ratio, 8 / Math.Sqrt(Ratio))).Response.Cuts[0].Extremes;

        Assert.Equal(1, small.Hogging * Math.Pow(Ratio, 4) / ship.Hogging, 0.002);
        Assert.Equal(1, small.TotalSagging * Math.Pow(Ratio, 4) / ship.TotalSagging, 0.002);
    }

    [Fact]
    public void ARegularWaveHasItsHeightAndStokessSecondHarmonic()
    {
        (List<double[]> rows, SimulatedResponse response) =
            new TimeDomainSolver(Flared, new(), Token).Record(0, 180, IncidentWaves.Regular(4, 9));

        double k = Math.Tau / response.Wavelength;
        Assert.Equal(4, response.Wave.Max - response.Wave.Min, 0.002);
        Assert.Equal(Math.Pow(Math.Tau / 9, 2), Physics.Gravity * k * (1 + 4 * k * k), 1e-9);
        Ships.Close(new Complex(k * 4 / 2, 0), Harmonic(rows, 1, response.Window, 2.0 / 9), 0.02 * k * 2);
    }

    [Fact]
    public void ASeaHasItsSignificantHeightAndRepeatsOnlyWithItsSeed()
    {
        var solver = new TimeDomainSolver(Flared, new(), Token);

        MotionResponse Wave(int seed, double seconds) =>
            solver.Record(0, 180, IncidentWaves.Irregular(WaveSpectrum.Jonswap(3, 9), seconds, seed)).Response.Wave;

        Assert.Equal(3, 4 * Wave(1, 4000).Deviation, 0.1);
        Assert.Equal(Wave(1, 60), Wave(1, 60));
        Assert.NotEqual(Wave(1, 60), Wave(2, 60));
    }

    [Theory]
    [InlineData(false, 0.02)]
    [InlineData(true, 0.04)]
    public void ReplayingASimulationsOwnWaveGivesItsMomentAgain(bool irregular, double tolerance)
    {
        var solver = new TimeDomainSolver(Flared, new() { Cuts = [50] }, Token);
        (List<double[]> rows, SimulatedResponse response) = solver.Record(
            0.15, 180, irregular ? IncidentWaves.Irregular(WaveSpectrum.Jonswap(4, 9), 200, 1) : IncidentWaves.Regular(5, 8.5));
        var wave = new TimeSeries("wave", "m", 30, response.SampleRate, [.. rows.Select(row => row[1])]);

        (List<double[]> again, SimulatedResponse replayed) = solver.Record(0.15, 180, IncidentWaves.Measured(wave, 50));

        (double First, double Second)[] pairs =
        [
            .. from row in rows
               where row[0] > 60 && row[0] < rows[^1][0] - 30
               let place = row[0] * replayed.SampleRate
               select (row[4], double.Lerp(again[(int)place][4], again[(int)place + 1][4], place % 1)),
        ];
        double error =
            Math.Sqrt(pairs.Sum(pair => Math.Pow(pair.Second - pair.First, 2)) / pairs.Sum(pair => pair.First * pair.First));
        TestContext.Current.TestOutputHelper!.WriteLine($"{error:P2}");
        Assert.Equal(30, again[0][0], 1e-9);
        Assert.InRange(error, 0, tolerance);
    }

    [Fact]
    public void AWaveMeasuredAheadReachesMidshipAtItsOwnSpeed()
    {
        const double Omega = 0.8, Ahead = 70, Speed = 5;
        double k = Waves.Number(Omega);
        double encounter = Omega + k * Speed;
        double[] values = [.. Enumerable.Range(0, 1200).Select(i => 0.01 * Math.Cos(encounter * i / 4 + k * Ahead))];

        (List<double[]> rows, _) = new TimeDomainSolver(Flared, new(), Token)
            .Record(Speed / Flared.SpeedAt(1), 180, IncidentWaves.Measured(new("probe", "m", 0, 4, values), 50 + Ahead));

        Assert.All(rows.Where(row => row[0] is > 60 and < 240), row =>
            Assert.Equal(0.01 * Math.Cos(encounter * row[0]), row[1], 1e-4));
    }

    [Fact]
    public void WhatTheMethodCannotDoIsRefusedOrWarnedOfWithItsCause()
    {
        var solver = new TimeDomainSolver(Flared, new() { Cuts = [50] }, Token);

        Assert.Contains("breaks", Refusal(() => solver.Record(0, 180, IncidentWaves.Regular(18, 8))));
        Assert.Contains(
            "break", Refusal(() => solver.Record(0, 180, IncidentWaves.Irregular(WaveSpectrum.Jonswap(12, 8), 60, 1))));
        Assert.Contains("keeps pace", Refusal(() => solver.Record(0.4, 0, IncidentWaves.Regular(1, Period(1)))));
        Assert.Contains("ship's own scale", Refusal(() => solver.Record(0, 180, IncidentWaves.Regular(0.1, 1.4))));
        Assert.Contains("steps", Refusal(() => solver.Record(0, 180, IncidentWaves.Regular(1, 8, 1e9))));
        Assert.Contains("grows without bound", Refusal(() => solver.Record(2, 0, IncidentWaves.Regular(2, Period(2)))));
        Assert.Contains("no freeboard", Refusal(() => new TimeDomainSolver(Flared with { Depth = 4 }, new(), Token)));
        Assert.Contains(
            "log_decrement", Refusal(() => new TimeDomainSolver(Flared with { LogDecrement = null }, Midship, Token)));

        string warnings = string.Join(' ', solver.Record(0, 180, IncidentWaves.Regular(13, 8)).Response.Warnings);
        Assert.Contains("close to breaking", warnings);
        Assert.Contains("above the deck", warnings);
        Ship bare = Ships.Floating([.. Ships.TransomOffsets.Where(offset => offset.Z <= Ships.Draught)]);
        Assert.Contains(
            new TimeDomainSolver(bare, new(), Token).Record(0, 180, IncidentWaves.Regular(1, 8)).Response.Warnings,
            warning => warning.Contains("no topsides", StringComparison.Ordinal));

        static string Refusal(Func<object> run) => Assert.Throws<RefusalException>(run).Message;
    }
}
