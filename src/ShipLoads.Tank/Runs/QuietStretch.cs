using ShipLoads.Core;
using ShipLoads.Storage.Runs;

namespace ShipLoads.Tank.Runs;

/// <summary>A zero taken from samples that are already stored: each channel's mean while the model is at rest.</summary>
internal static class QuietStretch
{
    // Waves that have arrived give a deviation near the whole record's; noise and a dying swell give a tenth of it or less.
    private const double MaxShareOfDeviation = 0.3;

    // A channel that steps from sample to sample by half its deviation holds this share of noise, which a mean removes.
    private const double MinShareOfNoise = 0.354;

    // s. A shorter window may lie on one crest, and is judged by a stretch of this length that holds it.
    private const double WavePeriod = 2;

    // Of the whole record's deviation: a tenth of a period on a crest has as much, and the calm before a blow has less.
    private const double MinShareOnCrest = 0.01;

    // A speed channel that reads this share of its highest value is under way, and has no mere offset.
    private const double MinShareOfSpeed = 0.25;

    // m/s. Where no speed was typed, a reading is no offset from here on.
    private const double MinSpeed = 0.1;

    /// <param name="raw">The whole of each channel, without zero or calibration.</param>
    /// <param name="window">Seconds on the channels' own axis; null for all of a zero run.</param>
    /// <param name="started">The date of the axis's origin.</param>
    /// <param name="warnings">Is told of channels that move in the window, or have no reading there.</param>
    /// <param name="carriage">The speed channel's name, and the typed speed; null if there is no such channel.</param>
    public static ZeroReading Zero(
        IReadOnlyList<Channel> raw, Interval? window, DateTimeOffset started, ICollection<string> warnings,
        (string Channel, double Speed)? carriage)
    {
        var zeros = new List<ChannelZero>();
        var moving = new List<string>();
        var empty = new List<string>();
        double seconds = 0;
        foreach (Channel channel in raw)
        {
            double[] all = channel.Load();
            double[] quiet = window is { } stretch ? (channel with { Load = () => all }).Within(stretch).Load() : all;
            var spread = RunningSpread.Of(quiet);
            if (spread.Count == 0)
            {
                empty.Add(channel.Name);
                continue;
            }

            if (channel.Name == carriage?.Channel && IsUnderWay(channel, spread.Mean, all, carriage.Value.Speed))
            {
                warnings.Add($"The carriage is under way during the zero, so '{channel.Name}' is not zeroed there. "
                    + "The other zeros take off the steady moment, sinkage and trim of running.");
                continue;
            }

            zeros.Add(new(channel.Name, spread.Mean, spread.Deviation));
            seconds = Math.Max(seconds, quiet.Length / channel.SampleRate ?? 0);
            if (window is { } chosen && Moves(channel with { Load = () => all }, chosen, spread))
            {
                moving.Add(channel.Name);
            }
        }

        if (zeros.Count == 0)
        {
            var span = new Interval(
                raw.Min(channel => channel.Start),
                    raw.Max(channel => channel.Start + (channel.Length / channel.SampleRate ?? 0)));
            throw new RefusalException(window is null
                ? "The zero run holds no readings."
                : $"The zero window {window} s holds no readings. The record spans {span} s.");
        }

        if (empty.Count > 0)
        {
            warnings.Add($"No zero is taken for {string.Join(", ", empty)}, for want of a reading.");
        }

        if (moving.Count > 0)
        {
            warnings.Add($"The zero window {window} s is not quiet in {string.Join(", ", moving)}: the deviation in or around "
                + $"it is over {Numbers.Show(100 * MaxShareOfDeviation)} % of the whole record's. Choose a stretch at rest.");
        }

        // Waves move most channels. One alone may be a sensor that reads only its own filtered noise.
        bool inWaves = 2 * moving.Count >= zeros.Count;
        return new(started, seconds, zeros.ConvertAll(zero => zero with { Moving = inWaves && moving.Contains(zero.Name) }));
    }

    private static bool Moves(Channel channel, Interval window, RunningSpread within)
    {
        if (!(within.Noise < MinShareOfNoise * within.Deviation))
        {
            return false;
        }

        double whole = RunningSpread.Of(channel.Load()).Deviation;
        double Around(double from) => RunningSpread.Of(channel.Within(new(from, from + WavePeriod)).Load()).Deviation;
        return within.Deviation > MaxShareOfDeviation * whole
            || (window.To - window.From < WavePeriod && within.Deviation > MinShareOnCrest * whole
                && Math.Min(Around(window.From), Around(window.To - WavePeriod)) > MaxShareOfDeviation * whole);
    }

    private static bool IsUnderWay(Channel channel, double mean, double[] all, double typed) =>
        Math.Abs(mean) > MinShareOfSpeed * all.Where(double.IsFinite).Max(Math.Abs)
        && (typed != 0
            || (Unit.TryParse(channel.Unit, Dimension.Speed, out Unit? unit) && Math.Abs(mean) * unit.Factor > MinSpeed));
}
