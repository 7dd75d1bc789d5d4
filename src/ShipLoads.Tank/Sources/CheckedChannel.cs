using System.Runtime.ExceptionServices;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;

namespace ShipLoads.Tank.Sources;

/// <summary>
/// A channel prepared for analysis: loaded once, with its faults and its still-water level. Every analysis starts from it,
/// and from the <see cref="SteadyStretch"/>, so that none can disagree with another.
/// </summary>
internal sealed class CheckedChannel
{
    private const int MaxAtOnce = 2;
    private readonly Lazy<TimeSeries> sound;
    private readonly Lazy<CheckedChannel> whole;
    private readonly Lazy<StillWater?> stillWater;

    public CheckedChannel(Source source, Channel channel)
    {
        double[] values = channel.Load();
        Sensor = Sensor.Of(source, channel) with { Calibration = source.CalibrationInRun(channel) };
        Channel = Math.Tau / Sensor.ToSi(Dimension.Angle) is { } turn && Unwrapped(values, turn) is { } angles
            ? channel with { Load = () => angles, Range = null }
            : channel with { Load = () => values };
        Faults = source.KnownFaults.GetValue(channel, _ => source.FaultsOfReadings(channel) ?? ChannelFlags.Faults(Channel));
        sound = new(() => ChannelFlags.Without(Channel.Read(), Faults));
        whole = new(() =>
            source.Whole.Channels.FirstOrDefault(one => one.Name == channel.Name) is { UnevenTimes: null } all
            && all.Length > channel.Length
                ? new(source, all)
                : this);
        stillWater = new(() => StillWater.Find(source, this));
    }

    public Channel Channel { get; }

    public Sensor Sensor { get; }

    public IReadOnlyList<ChannelFault> Faults { get; }

    /// <summary>From the run's zero, or else from its calm start. Null if it has neither.</summary>
    public StillWater? StillWater => stillWater.Value;

    /// <summary>The same channel without the source's window.</summary>
    public CheckedChannel Whole => whole.Value;

    /// <summary>Frozen, clipped and spiky samples, and loggers' marks, are gaps here.</summary>
    public TimeSeries Sound => sound.Value;

    /// <summary>As <see cref="Sound"/>, but with its clipped samples, without which no cycle would be whole.</summary>
    public TimeSeries Unbroken => Has(FaultKind.Clipped)
        ? ChannelFlags.Without(Channel.Read(), Faults.Where(fault => fault.Flag != FaultKind.Clipped))
        : Sound;

    /// <summary>Why nothing can be had from it, if so.</summary>
    public string? Ruin => Faults.FirstOrDefault(fault => fault.Samples == Channel.Length)?.Description;

    public IEnumerable<string> Warnings =>
        Faults.Select(fault => $"Channel '{Sensor.Name}' {fault.Description}; those samples are left out.");

    /// <summary>For spectra, which are taken of <see cref="Unbroken"/>.</summary>
    public IEnumerable<string> SpectralWarnings => Faults.Select(fault =>
        $"Channel '{Sensor.Name}' {fault.Description}; "
        + (fault.Flag == FaultKind.Clipped ? "its figures are too low." : "no segment spans those samples."));

    public bool Has(FaultKind flag) => Faults.Any(fault => fault.Flag == flag);

    /// <summary>Two channels are in memory at a time, whatever their number.</summary>
    public static T[] Each<T>(
        Source source, IReadOnlyList<Channel> channels, Func<CheckedChannel, T> analyse, CancellationToken cancel)
    {
        var results = new T[channels.Count];
        try
        {
            Parallel.For(
                0,
                channels.Count,
                new() { MaxDegreeOfParallelism = MaxAtOnce, CancellationToken = cancel },
                i => results[i] = analyse(new(source, channels[i])));
        }
        catch (AggregateException errors)
        {
            ExceptionDispatchInfo.Throw(errors.InnerExceptions[0]);
        }

        return results;
    }

    /// <summary>An angle that passes from one end of its turn to the other, made continuous. Null if it never does.</summary>
    private static double[]? Unwrapped(double[] values, double turn)
    {
        double[]? angles = null;
        (double previous, double shift) = (double.NaN, 0);
        for (int i = 0; i < values.Length; i++)
        {
            double step = values[i] - previous;
            if (Math.Abs(step) > 1.001 * turn)
            {
                return null;
            }

            if (Math.Abs(step) > turn / 2)
            {
                angles ??= [.. values];
                shift -= Math.CopySign(turn, step);
            }

            angles?[i] += shift;
            previous = double.IsFinite(values[i]) ? values[i] : previous;
        }

        return angles;
    }
}
