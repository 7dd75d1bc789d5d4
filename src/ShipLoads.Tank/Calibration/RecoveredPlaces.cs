using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Calibration;

/// <summary>Release 1.0.0 stored no places with a bend calibration, but its runs hold their campaign.toml.</summary>
internal static partial class RecoveredPlaces
{
    /// <summary>
    /// By channel. The file may have been edited between the run and the fit, so a place counts only if it gives the moments
    /// that were fitted.
    /// </summary>
    public static Dictionary<string, GaugePlace> Of(Campaign campaign, CalibrationFile file)
    {
        var places = new Dictionary<string, GaugePlace>();
        foreach (Match named in RunName().Matches(file.Source ?? ""))
        {
            try
            {
                StoredRun run = RunLog.Open(campaign, named.Groups[1].Value);
                Campaign then = campaign.Today.AsConfigured(run.Header.Configuration, $"run {run.Id}");
                foreach (CalibrationEntry entry in file.Channels)
                {
                    var place = GaugePlace.In(then, entry.Name);
                    if (run.Header.Conditions.Bend is { } loading && GivesMoments(place, loading, entry))
                    {
                        places.TryAdd(entry.Name, place);
                    }
                }
            }
            catch (RefusalException)
            {
                // A run that is gone or unreadable tells nothing.
            }
        }

        return places;
    }

    private static bool GivesMoments(GaugePlace place, BendLoading loading, CalibrationEntry entry)
    {
        if (place is not { Station: { } station, ModelLength: { } length })
        {
            return false;
        }

        double arm = new ThreePointBend(length, loading.AftSupport, loading.ForeSupport, loading.LoadAt).Arm(station);
        return entry.Points?.Any(series => series.All(
            point => loading.Loads.Any(load => Math.Abs(load * arm - point.Applied) <= 1e-9 * Math.Abs(point.Applied)))) == true;
    }

    [GeneratedRegex("(?:^|, )run ([0-9]+)(?=, |$)")]
    private static partial Regex RunName();
}
