using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

internal static class ImpactsSheet
{
    private const int MaxListed = 100;
    private const int MaxCharted = 4;

    public static Sheet Of(ImpactsResult result)
    {
        ILookup<string, Impact> impacts = result.Impacts.ToLookup(impact => impact.Channel);
        ImpactChannel[] struck = [.. result.Channels.Where(panel => panel.Count > 0)];
        return new($"Impacts: {result.Source}")
        {
            Facts =
            [
                new("Impacts", $"{result.Impacts.Count}"),
                .. struck.Take(MaxCharted)
                    .Select(panel => new Fact($"Largest on {panel.Name}", Wording.Amount(panel.Largest, panel.Unit))),
            ],
            Tables =
            [
                new(
                    "Peaks",
                    ["channel", "unit", "rate [Hz]", "threshold", "impacts", "largest", "highest third", "mean", "Weibull shape",
                        "Weibull scale"],
                    [.. result.Channels.Select(panel => (Cell[])[
                        panel.Name, panel.Unit, panel.SampleRate, panel.Threshold, panel.Count, panel.Largest, panel.HighestThird,
                        panel.Mean, panel.Weibull?.Shape, panel.Weibull?.Scale])]),
                .. struck.Select(panel => List(panel, impacts[panel.Name])),
                .. result.Ratio is { } ratio ? [FullScale(ratio, struck, impacts)] : Array.Empty<ResultTable>(),
            ],
            Charts = [.. struck.SelectMany((panel, i) => Charts(panel, [.. impacts[panel.Name]], detail: i >= MaxCharted))],
            Notes = result.Notes,
        };
    }

    private static ResultTable List(ImpactChannel panel, IEnumerable<Impact> impacts) => new(
        panel.Count > MaxListed ? $"The {MaxListed} largest impacts on {panel.Name}" : $"Impacts on {panel.Name}",
        [
            "time [s]", Wording.Label("peak", panel.Unit), "rise time [ms]", "duration [ms]",
            Wording.Label("impulse", $"{panel.Unit} s".TrimStart()), "remark",
        ],
        [.. impacts.OrderByDescending(impact => impact.Peak).Take(MaxListed).OrderBy(impact => impact.Time)
            .Select(impact => (Cell[])[
            Times.IsDate(impact.Time) ? (Cell)Times.Show(impact.Time) : impact.Time,
            impact.Peak, 1000 * impact.RiseTime, 1000 * impact.Duration, impact.Impulse,
            impact.Clipped ? "clipped" : impact.Resolved ? "" : "not resolved"])]);

    private static ResultTable FullScale(double ratio, ImpactChannel[] panels, ILookup<string, Impact> impacts) => new(
        $"The largest impact at full scale, 1:{Numbers.Show(ratio)}, by Froude's law",
        ["channel", "unit", "peak", "rise time [ms]", "duration [ms]", "impulse [unit s]"],
        [
            .. from panel in panels
               let ship = impacts[panel.Name].MaxBy(impact => impact.Peak)!.FullScale
               where ship is not null
               select (Cell[])[
                   panel.Name, $"k{panel.FullScaleUnit}", ship.Peak / 1000, 1000 * ship.RiseTime, 1000 * ship.Duration,
                   ship.Impulse / 1000],
        ]);

    private static IEnumerable<Chart> Charts(ImpactChannel panel, Impact[] impacts, bool detail)
    {
        string axis = Wording.Label("peak", panel.Unit);
        yield return new($"The largest impact on {panel.Name}", "time from the peak [ms]", Wording.Label(panel.Name, panel.Unit),
            [panel.Strongest!])
        {
            Detail = detail,
        };

        double[] falling = [.. impacts.Select(impact => impact.Peak).OrderDescending()];
        Trace ranked =
            new("measured", falling, [.. falling.Select((_, rank) => (rank + 1.0) / (falling.Length + 1))], TraceStyle.Points);
        Trace[] law = panel.Weibull is { } weibull
            ? [new("Weibull fit", falling, [.. falling.Select(weibull.Exceedance)], TraceStyle.Dashed)]
            : [];
        yield return new(
            $"Peaks on {panel.Name}", axis, "share of peaks above [-]", [ranked, .. law])
        { LogY = true, Detail = detail };

        Trace rises = new(
            "impacts", [.. impacts.Select(impact => 1000 * impact.RiseTime)], [.. impacts.Select(impact => impact.Peak)],
            TraceStyle.Points);
        yield return new($"Peak against rise time on {panel.Name}", "rise time [ms]", axis, [rises]) { Detail = true };
    }
}
