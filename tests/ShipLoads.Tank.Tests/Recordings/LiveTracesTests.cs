using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Tests.Recordings;

public sealed class LiveTracesTests
{
    [Fact]
    public void ALoadIsSplitAndADeviceThatFellSilentEndsBeforeNow()
    {
        using var scratch = new ScratchFolder();
        Campaign campaign = Presets.Init(scratch.Root, Preset.Container);
        static double Wave(double time) => 100 * Math.Sin(Math.Tau * 0.9 * time);
        double[] moment = [.. Enumerable.Range(0, 1000).Select(i => Wave(i / 100.0) + 30 * Math.Sin(Math.Tau * 9.7 * i / 100))];
        var recent = new Recording("rig",
        [
            Channel.Of(new("gauge_5_port", "N m", 500, 100, moment)),
            Channel.Of(new("pitch", "deg", 500, 100, new double[600])),
            Channel.Of(new("roll", "deg", 0, 100, [])),
        ]);

        var traces = LiveTraces.Of(campaign, recent, now: 510, [], split: true, uncalibrated: ["pitch"]);

        IReadOnlyList<Chart> charts = traces.ToSheet().Charts;
        Trace wave = charts[0].Traces.Single(trace => trace.Name == "wave part");
        Assert.All(wave.X.Zip(wave.Y), point => Assert.Equal(Wave(point.First + 10), point.Second, 1.0));
        Assert.Equal(-4.01, Assert.Single(charts[1].Traces).X[^1], 1e-9);
        Assert.Equal(["No samples are coming from 'pitch'.", "No samples are coming from 'roll'."], traces.Warnings);
        Assert.Equal(["gauge_5_port", "pitch (not calibrated)", "roll"], charts.Select(chart => chart.Title));
    }
}
