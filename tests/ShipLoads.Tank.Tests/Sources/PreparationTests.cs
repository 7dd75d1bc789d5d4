using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Sources;

public class PreparationTests
{
    private readonly Random random = new(1);

    [Theory]
    [InlineData(-9999, 1500)]
    [InlineData(-9999, 7)]
    [InlineData(-999.9f, 100)]
    [InlineData(9.9e37, 3)]
    [InlineData(-4321.5, 11)]
    public void ALoggersMarkIsAGap(double mark, int every)
    {
        bool Marked(double time) => (int)Math.Round(time * Rate) % every == 2;
        Source source =
            File(Sampled("moment", "N m", 30, time => Marked(time) ? mark : 100 * Math.Sin(5 * time) + Noise(random, 1)));

        var channel = new CheckedChannel(source, source.Channels[0]);

        Assert.Equal(FaultKind.Gaps, Assert.Single(channel.Faults).Flag);
        Assert.All(channel.Sound.Values.Index(), one => Assert.Equal(Marked(one.Index / Rate), double.IsNaN(one.Item)));
    }

    [Fact]
    public void AReadingThatHappensToBeAMarkIsKept()
    {
        Source source = File(Sampled("moment", "N m", 30, time => Math.Round(999 * Math.Sin(5 * time))));
        Assert.Empty(new CheckedChannel(source, source.Channels[0]).Faults);
    }

    [Theory]
    [InlineData(null, 187)]
    [InlineData(30.0, 187)]
    [InlineData(null, 0)]
    public void StillWaterIsTheCalmStartAlsoBeforeAWindowAndAfterPadding(double? from, double padding)
    {
        // The carriage's start lowers the level before the waves come, and the waves lower it more.
        double Moment(double time) => time < 2 && padding == 0 ? 0
            : 187 - 8 * Rise(time, 7, 11) + Rise(time, 14, 20) * (100 * Math.Sin(5 * time) - 30) + Noise(random, 0.5);
        Source source = SourceReader.Of(
            new Recording("run.csv", [Sampled("moment", "N m", 50, Moment)]),
            new("run.csv", Window: from is { } start ? new(start, 45) : null));

        Assert.Equal(187, new CheckedChannel(source, source.Channels[0]).StillWater!.Level, 0.3);
    }

    [Fact]
    public void StillWaterIsUnknownInARecordThatBeginsInWaves() => Assert.All(Enumerable.Range(0, 20), seed =>
    {
        var sea = Sea(0.1, 1.5, seed, seed == 0 ? 1 : 40);
        Source source = File(Sampled("wave", "m", 40, time => sea.Sum(part => Wave(part.Amplitude, part.Omega, time)), 20));
        Assert.Null(new CheckedChannel(source, source.Channels[0]).StillWater);
    });

    [Fact]
    public void TheStretchLeavesOutCalmWaterAndRamps()
    {
        Source source = File(Sampled(
            "moment", "N m", 70, time =>
                10 * (Rise(time, 35, 38) - Rise(time, 60, 64)) * Math.Sin(5 * time) + Noise(random, 0.1)));

        Interval window = SteadyStretch.Find(source, new(source, source.Channels[0])).Window;

        Assert.InRange(window.From, 36.5, 38.5);
        Assert.InRange(window.To, 59.5, 62);
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1, 0.01)]
    [InlineData(-1, 0.002)]
    public void TheCarriageGivesItsSteadyStretchSpeedAndTravel(int sign, double noise)
    {
        Source source = File(
            Sampled("wave", "m", 70, time => Math.Sin(5 * time)),
            Sampled("Carriage speed", "m/s", 70, time =>
                sign * 1.5 * (Rise(time, 10, 16) - Rise(time, 60, 66)) + Noise(random, noise)));

        var stretch = SteadyStretch.Find(source, new(source, source.Channels[0]));

        Assert.Equal(16, stretch.Window.From, 0.7);
        Assert.Equal(60, stretch.Window.To, 0.7);
        Carriage carriage = Carriage.Of(source)!;
        Assert.Equal(1.5, carriage.Speed, 0.002);
        Assert.Equal(1.5 * (30 - 13), carriage.TravelAt(30), 0.02);
        Assert.Null(carriage.Disagreement(1.51));
        Assert.Contains("reads 1.5 m/s, and 1.2", carriage.Disagreement(1.2));
    }

    [Fact]
    public void ACarriageThatStandsAndThenRunsIsNotClipped()
    {
        Source source = SourceReader.Open(new(Needs.ReferenceData("cases/carriage-rest-clipped/run.csv")));
        Assert.Empty(ChannelFlags.Faults(source.Channels[0]));
    }

    [Theory]
    [InlineData("N m", true)]
    [InlineData("kN", true)]
    [InlineData("MPa", true)]
    [InlineData("V", true)]
    [InlineData(null, true)]
    [InlineData("kPa", false)]
    [InlineData("m/s", false)]
    [InlineData("mm", false)]
    [InlineData("deg", false)]
    public void OnlyAUnitCanDenyThatAFilesChannelIsALoad(string? unit, bool load) =>
        Assert.Equal(load, new Sensor("x", unit, null, null).IsLoad);

    [Fact]
    public void TimesSince1970AreShownAsDates()
    {
        Assert.Equal("2023-11-14 22:13:20.25 to 22:13:50 UTC", Times.Show(new Interval(1.7e9 + 0.25, 1.7e9 + 30)));
        Assert.Equal("36000.25 to 36030 s", Times.Show(new Interval(36000.25, 36030)));
    }

    private static double Rise(double time, double from, double to) =>
        0.5 - 0.5 * double.CosPi(Math.Clamp((time - from) / (to - from), 0, 1));
}
