using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>Each channel's mean and standard deviation over a stretch of the campaign clock, by Welford's running sums.</summary>
internal sealed class MeanReading(IReadOnlyList<Wiring> wirings, Interval stretch)
{
    private readonly Sums[][] sums = [.. wirings.Select(wiring => new Sums[wiring.Inputs.Length])];

    private IEnumerable<(ChannelSettings Channel, Sums Sums)> Sampled =>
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
        [.. Sampled.Select(one => new ChannelZero(one.Channel.Name, one.Sums.Mean, Math.Sqrt(one.Sums.Variance)))];

    /// <summary>Each channel's standard deviation in two parts: its smooth motion, and its noise from sample to sample.</summary>
    public IEnumerable<(ChannelSettings Channel, double Motion, double Noise)> Motions() =>
        from one in Sampled
        let noise = one.Sums.NoiseVariance
        select (one.Channel, Math.Sqrt(Math.Max(0, one.Sums.Variance - noise)), Math.Sqrt(noise));

    private struct Sums
    {
        private double squares;
        private double stepSquares;
        private double last;

        public long Count { get; private set; }

        public double Mean { get; private set; }

        public readonly double Variance => squares / Count;

        /// <summary>White noise steps by twice its variance.</summary>
        public readonly double NoiseVariance => stepSquares / (2 * Math.Max(1, Count - 1));

        public void Add(double value)
        {
            if (double.IsFinite(value))
            {
                stepSquares += Count > 0 ? (value - last) * (value - last) : 0;
                last = value;
                double step = value - Mean;
                Mean += step / ++Count;
                squares += step * (value - Mean);
            }
        }
    }
}
