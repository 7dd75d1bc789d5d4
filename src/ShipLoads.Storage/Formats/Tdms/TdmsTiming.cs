using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Tdms;

/// <summary>
/// Gives each channel its times: from its waveform's step, or else from a time channel, or else from a stated rate.
/// </summary>
internal sealed class TdmsTiming
{
    private readonly List<TdmsObject> all;
    private readonly double? earliest;
    private readonly Reading reading;
    private readonly List<TdmsObject> times;
    private readonly Dictionary<TdmsObject, TimeAxis> axes = [];

    /// <param name="earliest">The first start of any channel, in seconds since 1970.</param>
    public TdmsTiming(List<TdmsObject> all, double? earliest, Reading reading)
    {
        (this.all, this.earliest, this.reading) = (all, earliest, reading);
        times = reading.Options.TimeColumn is null
            ? all.FindAll(one => all.Count > 1 && LooksLikeTime(one))
            : reading.TimeColumnsAmong(all.Select(one => one.Names[1])).ConvertAll(i => all[i]);
    }

    public bool IsTime(TdmsObject channel) => times.Contains(channel);

    /// <param name="holders">Its group and the file, whose properties may state a rate.</param>
    public Channel ChannelOf(TdmsObject channel, params TdmsObject?[] holders)
    {
        // LabVIEW writes a step of 1 when it was given none, so anything else outranks that.
        double? step = channel.Number("wf_increment") is > 1e-12 and < 1e12 and var stated ? stated : null;
        bool stepped = step is not (null or 1) && reading.Options.TimeColumn is null;
        TimeAxis axis = stepped ? WaveformAxis(channel, step)
            : TimeOf(channel) is { } time ? AxisOf(time)
            : step is null or 1 && RateOf([channel, .. holders]) is { } rate ? new(0, rate)
            : WaveformAxis(channel, step);
        return axis.Channel(ColumnOf(channel).Heading, channel.Values, reading);
    }

    private static Column ColumnOf(TdmsObject channel) => new(
        (channel.Text("unit_string") ?? channel.Text("NI_UnitDescription")) is { } unit
            ? new(channel.Names[1], unit)
            : Heading.Parse(channel.Names[1]),
        channel.Values,
        channel.IsClock);

    private static bool LooksLikeTime(TdmsObject channel) =>
        channel.IsClock || (ColumnOf(channel) is var column && TimedColumns.HasTimeName(column) && TimedColumns.IsTime(column));

    private static double? RateOf(TdmsObject?[] holders) => holders.OfType<TdmsObject>()
        .SelectMany(holder => holder.Properties.Where(property => Heading.Key(property.Key) is not ("wfincrement" or "rate")))
        .Select(property => property.Value is double value
            ? StatedRate.Named(property.Key, value, null)
            : StatedRate.Named(property.Key, (string)property.Value, null))
        .FirstOrDefault(rate => rate is not null)?.Hertz;

    // The nearest in its own group, or else one of its very length that has a group to itself.
    private TdmsObject? TimeOf(TdmsObject channel)
    {
        int place = all.IndexOf(channel);
        return times.Where(time => time.Names[0] == channel.Names[0] && time.Values.Length >= channel.Values.Length)
            .OrderBy(time => (time.Values.Length, all.IndexOf(time) > place, Math.Abs(all.IndexOf(time) - place)))
            .FirstOrDefault()
            ?? times.Find(time => time.Values.Length == channel.Values.Length
                && !all.Exists(other => other.Names[0] == time.Names[0] && !times.Contains(other)));
    }

    private TimeAxis AxisOf(TdmsObject time) =>
        axes.TryGetValue(time, out TimeAxis? axis) ? axis : axes[time] = TimedColumns.Axis(ColumnOf(time), reading);

    private TimeAxis WaveformAxis(TdmsObject channel, double? step)
    {
        bool spectrum = channel.Text("wf_xname")?.StartsWith("Freq", StringComparison.OrdinalIgnoreCase) == true;
        if (step is null || spectrum || TimeNames.Seconds(channel.Text("wf_xunit_string") ?? "s") is not { } unit)
        {
            return TimeAxis.None;
        }

        if (step == 1 && reading.Options.Rate is null)
        {
            reading.Warn(
                "a step of 1 s is also what LabVIEW writes when it knows none. If the rate was not 1 Hz, give the sample rate.");
        }

        double offset = channel.Number("wf_start_offset") is > -1e12 and < 1e12 and var stated ? stated * unit : 0;
        return new(offset + Math.Round(channel.Start - earliest ?? 0, 6), 1 / (step.Value * unit));
    }
}
