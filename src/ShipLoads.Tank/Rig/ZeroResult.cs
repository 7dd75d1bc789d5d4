using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

/// <summary>A channel's mean and standard deviation as its device reads them, with no zero or calibration.</summary>
internal sealed record ChannelReading(string Name, string? Unit, double Mean, double Std, bool Clipping)
{
    internal static ChannelReading[] Of(DeviceRig rig, ZeroReading reading)
    {
        IReadOnlyList<string> clipping = rig.Clipping();
        return
        [
            .. from channel in rig.Streams.SelectMany(stream => stream.Channels)
               join mean in reading.Channels on channel.Name equals mean.Name
               select new ChannelReading(channel.Name, channel.Unit, mean.Mean, mean.Std, clipping.Contains(channel.Name)),
        ];
    }
}

/// <summary>A zero that was just taken.</summary>
/// <param name="AfterRun">The run whose zero after it is, and whose <paramref name="Drift"/> it shows.</param>
internal sealed record ZeroResult(
    double Seconds,
    bool Simulated,
    IReadOnlyList<ChannelReading> Channels,
    string? AfterRun,
    IReadOnlyList<ZeroDrift> Drift,
    IReadOnlyList<string> Warnings)
    : IResult
{
    public Sheet ToSheet() => new($"Zero over {Numbers.Show(Seconds)} s{(Simulated ? " (simulated)" : "")}")
    {
        Tables =
        [
            new(
                "",
                ["channel", "mean", "std", "unit"],
                [.. Channels.Select(one => new Cell[] { one.Name, one.Mean, one.Std, one.Unit })]),
            .. ZeroDrift.Table(AfterRun ?? "", Drift),
        ],
        Notes = ["It serves every run until the next zero."],
    };

    internal static ZeroResult Take(DeviceRig rig, double seconds, bool force, CancellationToken stop)
    {
        rig.AwaitDevices(stop);
        (ZeroReading zero, IReadOnlyList<string> ofZero) = rig.Zero.Take(seconds, force, stop);
        ChannelReading[] channels = ChannelReading.Of(rig, zero);
        List<string> warnings = [.. rig.Problems(), .. ofZero, .. channels
            .Where(one => one.Clipping)
            .Select(one => $"{one.Name} is at the end of its range.")];
        StoredRun? closed = RunLog.Open(rig.Campaign, rig.Store.Ids().TakeLast(1), warnings)
            is [{ ZeroBefore: not null, ZeroAfter: null } last]
            && zero.Taken - last.Started.AddSeconds(last.Seconds) < ZeroDrift.Stale
            && Wires(RunSetup.Of(rig.Campaign, last).Campaign).SequenceEqual(Wires(rig.Campaign))
            && !channels.Select(one => (one.Name, one.Unit)).Except(last.Channels.Select(one => (one.Name, one.Unit))).Any()
            ? new(last.File.Amend(remarks => remarks with { ZeroAfter = zero }))
            : null;
        return new(
            seconds, rig.Simulated, channels, closed?.Id, closed is null ? [] : ZeroDrift.Of(rig.Campaign, closed), warnings);
    }

    private static IEnumerable<(string, string, string)> Wires(Campaign campaign) =>
        campaign.Channels.Select(channel => (channel.Name, channel.Device, channel.Input));
}
