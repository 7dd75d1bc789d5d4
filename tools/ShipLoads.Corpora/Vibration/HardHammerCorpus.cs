using ShipLoads.Core;

namespace ShipLoads.Corpora.Vibration;

/// <summary>The hammer corpus, with one grave fault in every record.</summary>
internal sealed class HardHammerCorpus : HammerCorpus
{
    public override string Name => "hammer-hard";

    public override string Description => "Hammer tests with a wandering level, spikes, saturation, strong heave or strong hum";

    public override int Size => 216;

    protected override string Spoil(TimeSeries record, Random random, double[] hits, double frequency)
    {
        switch (random.Next(5))
        {
            case 0:
                double step = random.Uniform(0.02, 0.08) / Math.Sqrt(record.SampleRate), level = 0;
                record.Change((_, value) => value + (level += step * random.Gauss()));
                return "wandering level";
            case 1:
                for (int spikes = random.Next(1, 6); spikes > 0; spikes--)
                {
                    record.Values[random.Next(record.Length)] += random.OneOf(-1, 1) * random.Uniform(0.5, 5);
                }

                return "spikes";
            case 2:
                double rail = random.Uniform(0.5, 0.8) * record.Values.Max();
                record.Change((_, value) => Math.Clamp(value, -rail, rail) + 0.005 * random.Gauss());
                return "saturated";
            case 3:
                double heave = random.Uniform(0.7, 1.4), size = random.Uniform(2, 5);
                Array.ForEach(hits, time => record.AddRinging(time, size, heave, 1));
                return "strong heave";
            default:
                double hum = random.Uniform(0.5, 2);
                record.Change((time, value) => value + hum * Math.Sin(Math.Tau * 49.97 * time));
                return "strong hum";
        }
    }
}
