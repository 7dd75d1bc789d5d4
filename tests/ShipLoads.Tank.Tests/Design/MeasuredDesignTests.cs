using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Design;

public class MeasuredDesignTests
{
    [Fact]
    public void AModelThatFeelsATenthMoreThanTheoryRaisesTheDesignMomentByATenth()
    {
        using var scratch = new ScratchFolder();
        Campaign campaign = Presets.Init(scratch.PathOf("tank"), Preset.Container);
        CancellationToken stop = TestContext.Current.CancellationToken;
        string Record(RunConditions conditions, double seconds) =>
            Recorder.Record(
                campaign, new() { Conditions = conditions, Seconds = seconds, Fast = true, Judge = false }, stop: stop).Run;

        string bend = Record(new() { Kind = RunKind.Bend, Bend = new(1, 9, 5, [0, 200, 400, 0]) }, 8);
        Record(new() { Kind = RunKind.Regular, WaveHeight = 0.04, WavePeriod = 1.7 }, 25);

        // A 10 Hz burst of a quarter of the wave's amplitude, on one crest.
        double[] moment = [.. Enumerable.Range(0, 4000).Select(i => i / 200.0 - 10)
            .Select(t => double.CosPi(2 * t) + 0.25 * Math.Exp(-t * t * 9) * double.CosPi(20 * t))];
        NewRun.Import(
            campaign,
            new("sea", [Channel.Of(new("gauge_5_port", "N m", 0, 200, moment))]),
            new() { Kind = RunKind.Irregular, WaveHeight = 0.2, WavePeriod = 1.7 });
        LongTermResult nominal = DesignValues.Of(campaign, 0, stop).Moment;
        Assert.Empty(nominal.Corrections);
        Assert.Contains(nominal.Notes, note => note.Contains("head seas only", StringComparison.Ordinal));
        Assert.Contains(nominal.Warnings, warning => warning.Contains("design episodes", StringComparison.Ordinal));
        string kept = Assert.Single(Directory.GetFiles(Path.Combine(campaign.Folder, KeptResults.FolderName), "steep-seas-*"));
        DateTime written = File.GetLastWriteTimeUtc(kept);
        LongTermResult again = DesignValues.Of(campaign, 0, stop).Moment;
        Assert.Equal((nominal.SteepWaves, written), (again.SteepWaves, File.GetLastWriteTimeUtc(kept)));
        Assert.Equal(nominal.Warnings, again.Warnings);

        // Calibrating as if the lever were a tenth longer makes every measured moment a tenth larger.
        BendCalibration.Of(new()
        {
            Campaign = campaign.Folder,
            Sources = [bend],
            SetUps = [new(0.6, 9.4, 5)],
            Gauges = [new("gauge_5_port"), new("gauge_5_starboard")],
            Save = true,
        });
        LongTermResult corrected = DesignValues.Of(campaign, 0, stop).Moment;
        Near.Relative(1.1 * nominal.Value, corrected.Value, 0.015);
        Assert.Equal(1.25, corrected.WhippingFactor!.Value, 0.005);
        Assert.True(corrected.Simulated);
        Near.Relative(corrected.SteepWaves!.HoggingFactor * corrected.Value, corrected.SteepWaves.Hogging, 1e-9);
    }

    [Fact]
    public void ASteepRunCorrectsLinearTheoryOnlyWhereNoMildOneWasMade()
    {
        using var book = new Logbooks.Book();
        LongTermResult Moment() => DesignValues.Of(book.Campaign, 0.15, TestContext.Current.CancellationToken).Moment;
        static bool CountedTwice(string warning) => warning.Contains("counted twice", StringComparison.Ordinal);

        // Four times the wave gives only three times the moment.
        book.Regular(moment: 180, height: 0.24);
        LongTermResult steep = Moment();
        book.Regular(moment: 60, height: 0.06);
        LongTermResult both = Moment();

        Assert.Contains(steep.Warnings, CountedTwice);
        Assert.DoesNotContain(both.Warnings, CountedTwice);
        Assert.Equal(1, Assert.Single(both.Corrections).Runs);
        Near.Relative(4.0 / 3, both.Value / steep.Value, 0.01);
        Assert.Contains(both.Notes, note => note.Contains("leaves out the steep run 0001", StringComparison.Ordinal));
    }

    [Fact]
    public void AShipThatStatesNoDampingTakesThatOfTheHammerTestThatCounts()
    {
        using var book = new Logbooks.Book();
        LongTermResult Moment() => DesignValues.Of(book.Campaign, 0.15, TestContext.Current.CancellationToken).Moment;
        static string Said(LongTermResult moment) => string.Join('\n', [.. moment.Warnings, moment.SteepWaves!.Note]);

        string hammer = book.Hammer(10);
        LongTermResult tested = Moment();
        Assert.DoesNotContain("is assumed", Said(tested));
        Assert.Matches(@"the model's is taken: 0\.0(6|599|601), from the hammer test of run 0001", Said(tested));

        book.Amend(hammer, request => request with { SetAside = true });
        LongTermResult assumed = Moment();
        Assert.Contains("0.1 is assumed", Said(assumed));
        Assert.NotEqual(assumed.SteepWaves!.WhippingFactor, tested.SteepWaves!.WhippingFactor);
    }

    [Fact]
    public void TheEpisodesWarningsAreCountedAndTheWorstIsGiven() => Assert.Equal(
        ["In 3 of the 18 design episodes, at worst: Up to 11.5 m.", "In 1 of the 18 design episodes: It breaks."],
        SteepSeaFactors.Summarise(["Up to 9 m.", "It breaks.", "Up to 11.5 m.", "Up to 0.2 m."], 18));
}
