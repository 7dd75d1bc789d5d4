using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Sheets.Figures;

namespace ShipLoads.Tank.Vibration;

/// <summary>What to know before trusting a split.</summary>
internal static class WhippingWarnings
{
    /// <summary>A peak within this factor of the transition's end still has its lower flank in it.</summary>
    private const double PeakWidth = 1.05;

    /// <summary>Of the load's range: an extreme outside the stretch is named if it passes that inside by more.</summary>
    private const double LargerOutside = 0.03;

    public static IEnumerable<string> Of(
        Source source, List<WhippingChannel> channels, WhippingChannel lead, WhippingRequest request, CutoffChoice choice)
    {
        if (choice.Warning is { } warning)
        {
            yield return warning;
        }

        foreach (WhippingChannel channel in channels)
        {
            foreach (string fault in channel.Faults)
            {
                yield return fault;
            }

            if (channel.Unsplit > 0)
            {
                yield return $"Channel '{channel.Name}' has gaps: each stretch between them was split by itself, and "
                    + $"{channel.Unsplit} samples are left out. An extreme may lie among them.";
            }
        }

        if (channels.FindAll(channel => channel.Separation != request.Separation) is [_, ..] unfitted)
        {
            yield return $"Split at the cut-off, as they have no slams whose ringing one damped sinusoid follows: "
                + $"{string.Join(", ", unfitted.Select(channel => channel.Name))}.";
        }

        if (!lead.IsLoad && Sensor.Of(source, lead.Origin).ToSi(Dimension.Pressure) is not null)
        {
            yield return $"'{lead.Name}' is a pressure, which does not ring after a slam as the hull does. The analysis of "
                + "impacts gives its peaks, rise times and impulses.";
        }

        if (lead.WhippingFrequency is { } frequency && frequency < (1 + WhippingSplit.Transition) * PeakWidth * choice.Cutoff)
        {
            yield return $"'{lead.Name}' has a peak at {Numbers.Show(frequency, 3)} Hz, so close to the cut-off that it is "
                + "shared between the parts. Move the cut-off away from it.";
        }

        if (lead.IsLoad && ExtremeOutside(lead) is { } outside)
        {
            yield return outside;
        }
    }

    private static string? ExtremeOutside(WhippingChannel lead)
    {
        if (lead.Origin.Within(lead.Stretch).Length == lead.Origin.Length)
        {
            return null;
        }

        TimeSeries whole = lead.Origin.Read();
        (int at, double most) = (-1, LargerOutside * (lead.Max - lead.Min));
        for (int i = 0; i < whole.Length; i++)
        {
            double beyond = Math.Max(whole.Values[i] - lead.Max, lead.Min - whole.Values[i]);
            (at, most) = beyond > most ? (i, beyond) : (at, most);
        }

        return at < 0 ? null
            : $"'{lead.Name}' reaches {In(whole.Values[at], lead.Unit)} at {Times.Show(whole.TimeAt(at))}, outside the steady "
                + "stretch and beyond its extremes. Give a window to count that load.";
    }
}
