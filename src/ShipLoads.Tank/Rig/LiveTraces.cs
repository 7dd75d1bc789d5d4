using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// The rig's last seconds as charts against the time before now, loads split as the whipping analysis splits them.
/// </summary>
/// <param name="Cutoff">Hz; null where nothing was split.</param>
internal sealed record LiveTraces(double? Cutoff, IReadOnlyList<string> Warnings) : IResult
{
    private const int MaxPoints = 1200;

    // s. Doubtful scans wait for up to a second before they are passed on.
    private const double MaxDelay = 1.5;

    private IReadOnlyList<Chart> Charts { get; init; } = [];

    /// <param name="recent">From <see cref="LiveRig.Recent"/>.</param>
    /// <param name="now">On the live clock, s.</param>
    /// <param name="names">Empty for all.</param>
    /// <param name="uncalibrated">Channels whose values rest on nominal figures.</param>
    public static LiveTraces Of(
        Campaign campaign, Recording recent, double now, IReadOnlyList<string> names, bool split,
        IEnumerable<string> uncalibrated)
    {
        List<Channel> channels = [.. names.Count == 0 ? recent.Channels : names.Distinct().Select(recent.Find)];
        List<Channel> whipping = split ? channels.FindAll(channel => Whips(campaign, channel)) : [];
        double? cutoff = whipping.Count > 0 ? ModelVibration.CutoffFor(campaign) : null;
        List<string> warnings = whipping.Count > 0 && cutoff is null
            ? ["To split off the whipping, make a hammer test or give two_node_frequency under [model] in campaign.toml."]
            : [];
        var charts = new List<Chart>();
        foreach (Channel channel in channels)
        {
            TimeSeries total = channel.Read() with { Start = channel.Start - now };
            List<Trace> traces = [Trace.Of(total, MaxPoints)];
            if (total.Length == 0 || total.TimeAt(total.Length) < -MaxDelay - 1 / total.SampleRate)
            {
                warnings.Add($"No samples are coming from '{channel.Name}'.");
            }

            if (total.Length > 0 && cutoff is { } hertz && whipping.Contains(channel))
            {
                traces = Parts(total, hertz, warnings) ?? traces;
            }

            string title = uncalibrated.Contains(channel.Name) ? $"{channel.Name} (not calibrated)" : channel.Name;
            charts.Add(new(title, "time before now [s]", $"[{channel.Unit ?? "no unit given"}]", traces));
        }

        return new(charts.Exists(chart => chart.Traces.Count > 1) ? cutoff : null, warnings) { Charts = charts };
    }

    public Sheet ToSheet() => new("Live traces")
    {
        Charts = Charts,
        Notes = Cutoff is { } cutoff
            ? [$"Wave and whipping parts are split at {Numbers.Show(cutoff, 3)} Hz, with no phase shift."]
            : [],
    };

    private static bool Whips(Campaign campaign, Channel channel) =>
        campaign.Channels.FirstOrDefault(settings => settings.Name == channel.Name)?.Response is { } response
        && (response.IsLoad() || response.GetDimension() == Dimension.Acceleration);

    private static List<Trace>? Parts(TimeSeries total, double cutoff, List<string> warnings)
    {
        if (total.SampleRate < 2 * (1 + WhippingSplit.Transition) * cutoff)
        {
            warnings.Add($"'{total.Name}' is sampled too slowly to show whipping.");
            return null;
        }

        var parts = WhippingSplit.Of(total, cutoff);
        return
        [
            Trace.Of(total with { Name = "total" }, MaxPoints),
            Trace.Of(parts.Wave with { Name = "wave part" }, MaxPoints, TraceStyle.Dashed),
            Trace.Of(parts.Whipping() with { Name = "whipping" }, MaxPoints),
        ];
    }
}
