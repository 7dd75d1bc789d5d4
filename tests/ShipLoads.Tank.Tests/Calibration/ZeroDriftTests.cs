using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Tests.Calibration.InstrumentedCut;

namespace ShipLoads.Tank.Tests.Calibration;

/// <summary>A verdict speaks of the drift of the load, not of the one bridge that bears its name.</summary>
public sealed class ZeroDriftTests : IDisposable
{
    private readonly InstrumentedCut cut = new();

    public void Dispose() => cut.Dispose();

    [Theory]
    [InlineData(0, 100, null)]
    [InlineData(12, -200, "The zero of 'vbm' moved by 12 N m over the run.")]
    public void TheDriftOfAResolvedLoadIsFreeOfCrossTalk(double vertical, double horizontal, string? reason)
    {
        cut.SaveMatrix();

        Assert.Equal(reason, DriftFinding(Bridges, Read([vertical, horizontal, 0])));
    }

    [Fact]
    public void TheDriftOfASumIsThatOfItsTerms()
    {
        cut.Configure("""{ name = "pair", measures = "vbm", station = 3, sum = { deck = "0.1 m", keel = "-0.1 m" } },""");
        cut.SaveFactor("deck", 500, unit: "N");
        cut.SaveFactor("keel", 500, unit: "N");

        Assert.Equal("The zero of 'pair' moved by 15 N m over the run.", DriftFinding(["deck", "keel"], [0.5, 0.2]));
    }

    /// <summary>Of a run whose channels read 0 V before it, and these volts after it.</summary>
    private string? DriftFinding(string[] names, double[] after)
    {
        const double Noise = 1e-4;
        ZeroReading Zero(IEnumerable<double> volts) =>
            new(DateTimeOffset.UtcNow, 2, [.. names.Zip(volts, (name, mean) => new ChannelZero(name, mean, Noise))]);

        Channel[] channels = [.. names.Select((name, i) => Responses.Made.Sampled(name, "V", 10, time => Math.Sin(time + i)))];
        StoredRun run = NewRun.Import(cut.Campaign, new("file", channels), new(), zero: Zero(new double[names.Length]));
        run.File.Amend(remarks => remarks with { ZeroAfter = Zero(after) });
        return RunVerdict.Of(cut.Open(run.Id), Responses.Made.Cancel).Reasons
            .SingleOrDefault(reason => reason.StartsWith("The zero of", StringComparison.Ordinal));
    }
}
