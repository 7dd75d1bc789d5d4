using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>Each channel's mean and standard deviation over a stretch of the campaign clock.</summary>
internal sealed class MeanReading(IReadOnlyList<Wiring> wirings, Interval stretch)
{
    private readonly RunningSpread[][] sums = [.. wirings.Select(wiring => new RunningSpread[wiring.Inputs.Length])];

    private IEnumerable<(ChannelSettings Channel, RunningSpread Spread)> Sampled =>
        wirings.SelectMany((wiring, device) => wiring.Channels.Zip(sums[device])).Where(pair => pair.Second.Count > 0);

    public void Add(SampleBlock? block)
    {
        if (block is null)
        {
            return;
        }

        int[] inputs = wirings[block.Device].Inputs;
        int width = block.Inputs.Count;
        long end = Math.Min(block.End, RunCapture.ScanAt(block.Clock, stretch.To));
        for (long scan = Math.Max(block.First, RunCapture.ScanAt(block.Clock, stretch.From)); scan < end; scan++)
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                sums[block.Device][i].Add(block.Values[(scan - block.First) * width + inputs[i]]);
            }
        }
    }

    /// <summary>Those that had a sample.</summary>
    public ChannelZero[] Channels() =>
        [.. Sampled.Select(one => new ChannelZero(one.Channel.Name, one.Spread.Mean, one.Spread.Deviation))];

    /// <summary>Each channel's standard deviation in two parts: its smooth motion, and its noise from sample to sample.</summary>
    public IEnumerable<(ChannelSettings Channel, double Motion, double Noise)> Motions() =>
        Sampled.Select(one => (one.Channel, one.Spread.Motion, one.Spread.Noise));
}
