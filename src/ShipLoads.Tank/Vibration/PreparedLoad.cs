using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>
/// A checked channel made fit for a filter. A gap would cut the wave cycle and the rainflow count in two, so a spike is bridged
/// by a straight line. Clipped samples stay, and every other fault is a gap.
/// </summary>
internal sealed class PreparedLoad
{
    public PreparedLoad(Source source, Channel channel)
    {
        Checked = new(source, channel);
        Series = Checked.Ruin is not null ? Checked.Channel.Read()
            : Checked.Has(FaultKind.Spikes) ? Bridged(Checked)
            : Checked.Unbroken;
        Origin =
            Checked.Faults.Count == 0 ? channel : channel with { Load = () => new PreparedLoad(source, channel).Series.Values };
    }

    public CheckedChannel Checked { get; }

    public TimeSeries Series { get; }

    /// <summary>Gives <see cref="Series"/> again, and holds no samples meanwhile.</summary>
    public Channel Origin { get; }

    /// <summary>Gaps are not among them: the split says how much it left out.</summary>
    public IEnumerable<string> Warnings => Checked.Faults.Where(fault => fault.Flag != FaultKind.Gaps).Select(fault =>
        $"Channel '{Series.Name}' {fault.Description}" + fault.Flag switch
        {
            _ when Checked.Ruin is not null => ".",
            FaultKind.Clipped =>
                ": its extremes are too small, and the flat tops pass for whipping. Widen the range and repeat the run.",
            FaultKind.Spikes => "; those samples are left out, and bridged for the split.",
            _ => "; those samples are left out.",
        });

    /// <summary>Whether hogging, sagging and fatigue mean anything for it, by its settings, its unit, or else its name.</summary>
    public static bool IsLoad(Source source, Channel channel) => Sensor.Of(source, channel) is { IsLoad: true } sensor
        && (sensor.Settings?.Response is not null || ChannelNames.IsGirderLoad(channel) || !ChannelNames.IsNoLoad(channel));

    /// <summary>
    /// As <see cref="Origin"/>, with what was recorded for so many seconds to each side of the source's window.
    /// </summary>
    public Channel Widened(Source source, double seconds)
    {
        Channel? whole = source.Whole.Channels.FirstOrDefault(one => one.Name == Origin.Name);
        if (whole is not { UnevenTimes: null } || whole.Length == Origin.Length)
        {
            return Origin;
        }

        Channel wide = whole.Within(new(Series.Start - seconds, Series.TimeAt(Series.Length - 1) + seconds));
        return wide with { Load = () => new PreparedLoad(source, wide).Series.Values };
    }

    private static TimeSeries Bridged(CheckedChannel channel)
    {
        double[] values = [.. channel.Unbroken.Values];
        foreach ((int first, int count) in channel.Faults.First(fault => fault.Flag == FaultKind.Spikes).Stretches)
        {
            double before = values[Math.Max(first - 1, 0)], after = values[Math.Min(first + count, values.Length - 1)];
            for (int i = 0; i < count; i++)
            {
                values[first + i] = before + (after - before) * (i + 1) / (count + 1);
            }
        }

        return channel.Unbroken with { Values = values };
    }
}
