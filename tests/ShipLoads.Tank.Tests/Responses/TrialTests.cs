using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Trials;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Responses;

public sealed class TrialTests : IDisposable
{
    private const double Modulus = 13;
    private static readonly RunConditions Voyage = new() { Speed = 6.2, WaveHeight = 4, WavePeriod = 10 };

    // The model's gauges read 10 % low.
    private readonly Made made = new(text => text.Replace("seed = 1", "tracking = 0.9"));

    public void Dispose() => made.Dispose();

    [Fact]
    public void StressStrainAndMomentGiveTheShipBesideModelAndTheory()
    {
        made.Simulate(new() { Kind = RunKind.Irregular, Speed = 1, WaveHeight = 0.06, WavePeriod = 1.8 }, 100);
        var setup = new TrialSetup
        {
            Gauges = [new("stress", 5), new("strain", 5, -Modulus), new("moment", 5)],
            SectionModulus = Modulus,
            Wave = "wave",
        };

        string run = TrialImport.Import(made.Campaign, Record(), Voyage, setup, null, Cancel).Run;
        TrialComparison trial = RunAnalysis.Of(SourceReader.Of(made.Campaign, RunLog.Open(made.Campaign, run)), cancel: Cancel)
            .Trial!;

        Near.Relative(4, trial.SignificantHeight, 0.04);
        Assert.All(trial.Gauges, gauge =>
        {
            Near.Relative(trial.Gauges[2].Std, gauge.Std, 1e-9);
            Near.Relative(1.2, gauge.PerHeight / gauge.TheoryPerHeight, 0.03);
            Near.Relative(0.9, gauge.ModelPerHeight!.Value / gauge.TheoryPerHeight, 0.04);
            Near.Relative(gauge.ModelPerHeight.Value, gauge.ScaledModelPerHeight!.Value, 0.15);
        });

        // Another theory predicts another moment, and leaves what ship and model measured nearly as it was.
        TrialComparison other = TrialComparison.Of(made.Campaign, run, null, new() { Method = TheoryMethod.Osm }, Cancel);
        double change = other.Gauges[2].TheoryPerHeight / trial.Gauges[2].TheoryPerHeight - 1;
        Assert.InRange(Math.Abs(change), 0.02, 0.3);
        Near.Relative(trial.Gauges[2].ModelPerHeight!.Value, other.Gauges[2].ModelPerHeight!.Value, Math.Abs(change) / 3);
        Assert.Contains(other.ToSheet().Notes, note => note.StartsWith("Theory: ordinary strip", StringComparison.Ordinal));

        var report = new ReportResults(Logbook.Of(made.Campaign, null, Cancel), new() { Method = TheoryMethod.Osm }, []);
        TrialComparison[] alike =
        [
            report.Trial(RunLog.Open(made.Campaign, run)),
            TrialImport.Import(made.Campaign, Record(), Voyage, setup, new() { Method = TheoryMethod.Osm }, Cancel),
        ];
        Assert.All(alike, one =>
        {
            Assert.Equal(TheoryMethod.Osm, one.Method);
            Near.Relative(other.Gauges[2].TheoryPerHeight, one.Gauges[2].TheoryPerHeight, 1e-9);
        });

        TrialComparison own = TrialComparison.Of(
            made.Campaign, run, setup with { Gauges = [setup.Gauges[0] with { SectionModulus = Modulus }] }, null, Cancel);
        Assert.Contains(own.Warnings, warning => warning.Contains("section modulus is ignored"));
        Assert.DoesNotContain(trial.Warnings, warning => warning.Contains("is ignored"));

        TrialVibration whipping = trial.Whipping.Single(one => one.From == "trial");
        Near.Relative(1.52, whipping.Frequency, 0.002);
        Near.Relative(0.08, whipping.LogDecrement!.Value, 0.05);
        Assert.All(Enum.GetValues<Scale>(), scale => Assert.Equal(3, trial.ToSheet(scale).Charts[0].Traces.Count));
    }

    [Fact]
    public void RegularRunsAndAReportedSeaWillDo()
    {
        Array.ForEach(
            [1.5, 1.7, 1.9],
            period => made.Simulate(new() { Kind = RunKind.Regular, Speed = 1, WaveHeight = 0.04, WavePeriod = period }, 14));

        TrialMoment moment =
            TrialImport.Import(made.Campaign, Record(), Voyage, new() { Gauges = [new("moment", 5)] }, null, Cancel).Gauges[0];

        Near.Relative(1.2, moment.PerHeight / moment.TheoryPerHeight, 0.06);
        Near.Relative(0.9, moment.ModelPerHeight!.Value / moment.TheoryPerHeight, 0.03);

        TrialMoment other = TrialComparison.Of(made.Campaign, "4", null, new() { Method = TheoryMethod.Osm }, Cancel).Gauges[0];
        double change = Math.Abs(other.TheoryPerHeight / moment.TheoryPerHeight - 1);
        Near.Relative(moment.ModelPerHeight.Value, other.ModelPerHeight!.Value, change / 2);
    }

    [Theory]
    [InlineData("stress", 8, "section modulus at station 8")]
    [InlineData("wave", 5, "not a stress, a strain or a moment")]
    [InlineData("bare", 5, "has no unit")]
    [InlineData("deck", 5, "has no channel")]
    public void AGaugeThatGivesNoMomentIsRefusedAndNothingIsStored(string channel, double station, string saying)
    {
        Source file =
            File(Sampled("stress", "MPa", 9, Math.Sin), Sampled("wave", "m", 9, Math.Sin), Sampled("bare", null, 9, Math.Sin));
        Assert.Contains(
            saying,
            Assert.Throws<RefusalException>(
                () => TrialImport.Import(made.Campaign, file, Voyage, new()
                {
                    Gauges =
                    [new(channel, station)]
                }, null, Cancel)).Message);
        Assert.Empty(RunLog.List(made.Campaign));
    }

    [Fact]
    public void GaugesStoredByANewerVersionAreRefused()
    {
        var stored = new Dictionary<string, string> { ["trial"] = """{"version":2}""" };
        var recording = new Recording("run", []) { Properties = stored };
        Assert.Contains("newer", Assert.Throws<RefusalException>(() => TrialSetup.StoredWith(recording)).Message);
    }

    /// <summary>A ship that bends 1.2 times as much as theory, and rings at 1.52 Hz after a slam each minute.</summary>
    private Source Record()
    {
        (double Omega, Complex Amplitude)[] sea = Sea(4, 10, 7, count: 100);
        Ship ship = made.Campaign.Ship;
        ResponseGrid grid = new StripTheory(ship, new() { MomentAxis = ship.NeutralAxis })
            .Solve([6.2], [180], [.. sea.Select(part => part.Omega)], [new(Response.Vbm, 87.5)]);
        double[] met = [.. sea.Select(part => part.Omega + part.Omega * part.Omega / 9.81 * 6.2)];
        Channel moment = Sampled("moment", "MN m", 1200, rate: 10, shape: time =>
            1.2e-6 * sea.Select((part, i) => Wave(part.Amplitude * grid[0, 0, i, 0], met[i], time)).Sum()
            + 80 * Math.Exp(-0.08 * 1.52 * (time % 60)) * Math.Sin(Math.Tau * 1.52 * (time % 60)));
        Channel As(string name, string unit, double factor) =>
            moment with { Name = name, Unit = unit, Load = () => [.. moment.Load().Select(value => factor * value)] };
        return File(
            Sampled("wave", "m", 1200, time => sea.Select((part, i) => Wave(part.Amplitude, met[i], time)).Sum(), rate: 4),
            moment,
            As("stress", "MPa", 1 / Modulus),
            As("strain", "um/m", -1e6 / Modulus / 206_000));
    }
}
