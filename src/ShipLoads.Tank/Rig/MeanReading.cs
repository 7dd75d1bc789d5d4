using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Tank.Rig;

/// <summary>Each channel's mean and standard deviation over a stretch of the campaign clock, by Welford's running sums.</summary>
internal sealed class MeanReading(IReadOnlyList<Wiring> wirings, Interval stretch)
{
    private readonly (long Count, double Mean, double Squares)[][] sums =
        [.. wirings.Select(wiring => new (long, double, double)[wiring.Inputs.Length])];

    public void Add(SampleBlock? block)
    {
        if (block is null)
        {
            return;
        }

        (int[] inputs, int width) = (wirings[block.Device].Inputs, block.Inputs.Count);
        long end = Math.Min(block.End, RunCapture.ScanAt(block.Clock, stretch.To));
        for (long scan = Math.Max(block.First, RunCapture.ScanAt(block.Clock, stretch.From)); scan < end; scan++)
        {
            for (int i = 0; i < inputs.Length; i++)
            {
                double value = block.Values[(scan - block.First) * width + inputs[i]];
                if (double.IsFinite(value))
                {
                    ref (long Count, double Mean, double Squares) sum = ref sums[block.Device][i];
                    double step = value - sum.Mean;
                    sum.Mean += step / ++sum.Count;
                    sum.Squares += step * (value - sum.Mean);
                }
            }
        }
    }

    /// <summary>Those that had a sample.</summary>
    public ChannelZero[] Channels() =>
    [
        .. wirings.SelectMany((wiring, device) => wiring.Channels.Zip(sums[device]))
            .Where(pair => pair.Second.Count > 0)
            .Select(
                pair => new ChannelZero(pair.First.Name, pair.Second.Mean, Math.Sqrt(pair.Second.Squares / pair.Second.Count))),
    ];
}
