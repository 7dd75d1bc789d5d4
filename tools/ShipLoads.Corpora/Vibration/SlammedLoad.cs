using ShipLoads.Core;
using ShipLoads.Signals.Loads;

namespace ShipLoads.Corpora.Vibration;

/// <summary>A bending moment whose wave part and slams are known.</summary>
/// <param name="Frequency">Hz, of the hull's vibration.</param>
/// <param name="Slams">s.</param>
internal sealed record SlammedLoad(TimeSeries Total, TimeSeries Wave, double Frequency, double Decrement, List<double> Slams)
{
    /// <summary>A slam counts as found if one is listed within this many cycles of the vibration.</summary>
    private const double Reach = 2;

    /// <summary>How many true slams were found, and how many of those listed are false.</summary>
    public (int Found, int False) Match(IReadOnlyList<Slam> listed)
    {
        int found = Slams.Count(time => listed.Any(slam => Math.Abs(slam.Time - time) * Frequency < Reach));
        return (found, Math.Max(0, listed.Count - found));
    }
}
