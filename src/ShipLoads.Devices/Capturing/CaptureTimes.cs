using ShipLoads.Core;
using ShipLoads.Devices.Decoding;
using ShipLoads.Devices.Timing;

namespace ShipLoads.Devices.Capturing;

/// <summary>Gives each captured scan a time, from the best evidence there is. Unlike a run, it leaves no scan out.</summary>
internal static class CaptureTimes
{
    // Seconds.
    private const double Resolution = 1e-6;
    private const double LongestStep = 60;
    private const double Pause = 0.25;
    private const double MinSpan = 0.05;

    /// <param name="stamps">One for each scan; NaN where it has none.</param>
    public static CapturedScans Of(Batch[] batches, double[] stamps, ScanLayout layout)
    {
        double[] steps =
            [.. stamps.Where(double.IsFinite).Zip(stamps.Where(double.IsFinite).Skip(1), (from, to) => to - from).Order()];
        if (steps.Length == 0 || steps[steps.Length / 2] is not (> 0 and double median))
        {
            return Counted(batches, layout);
        }

        // Stamps are rounded, so that 40 Hz in hundredths steps by 0.02 and 0.03 s in turn. No single step is the period.
        return Stamped(stamps, steps.Where(step => step > 0.55 * median && step < 1.6 * median).Average());
    }

    private static CapturedScans Stamped(double[] stamps, double usualStep)
    {
        double[] times = new double[stamps.Length];
        double origin = Array.Find(stamps, double.IsFinite);
        double last = double.NaN;
        long lost = 0;
        int restarts = 0;
        for (int i = 0; i < stamps.Length; i++)
        {
            double earliest = i == 0 ? 0 : times[i - 1] + Resolution;
            double step = stamps[i] - last;
            if (step is < 0 or > LongestStep)
            {
                origin = stamps[i] - times[i - 1] - usualStep;
                restarts++;
            }
            else if (step > 0)
            {
                lost += Math.Max(0, (long)Math.Round(step / usualStep) - 1);
            }

            times[i] = Math.Round(double.IsFinite(stamps[i]) ? Math.Max(earliest, stamps[i] - origin) : earliest, 9);
            last = double.IsFinite(stamps[i]) ? stamps[i] : last;
        }

        return new([], times, [], TimeBase.Device, Math.Round(1 / usualStep, 6))
        {
            LostScans = lost,
            Warnings = restarts > 0
                ? [$"The device's clock stepped back or leapt {restarts} time(s); the times run on from there."]
                : [],
        };
    }

    private static CapturedScans Counted(Batch[] batches, ScanLayout layout)
    {
        bool known = layout.Rate > 0;
        (double arrivalRate, double span) = ArrivalRate(batches);
        double rate = known ? layout.Rate : arrivalRate;
        var times = new List<double>();
        long end = 0;
        var timeline = new ScanTimeline(rate, 0, Place, maxDeviation: 0.02) { ReportsLoss = layout.ReportsLoss };
        foreach (IGrouping<double, Batch> read in batches.GroupBy(batch => batch.Arrival))
        {
            // With no rate to hold arrivals against, skipped bytes say nothing of what was lost.
            timeline.Advance([.. read.Select(batch => known ? batch : batch with { Before = default })], read.Key);
        }

        timeline.Flush();
        bool paced = span >= MinSpan;
        string? warning = known
            ? span > 1 && Math.Abs(arrivalRate / rate - 1) > 0.05
                ? $"The times are for {Numbers.Show(rate)} Hz, but scans arrived at {Numbers.Show(arrivalRate)} Hz."
                : null
            : paced ? "The frames carry no time, so the times follow their arrival. Give the device's rate."
            : "The frames carry no time and came all at once, so the times show only their order. Give its rate.";
        return new(
            [], [.. times], [], known ? TimeBase.Count : TimeBase.Arrival, times.Count > 1 && (known || paced) ? rate : null)
        {
            LostScans = end - times.Count,
            Warnings = warning is null ? [] : [warning],
        };

        void Place(Placed placed)
        {
            end = placed.First + placed.Batch.Count;
            times.AddRange(Enumerable.Range(0, placed.Batch.Count).Select(scan => Math.Round((placed.First + scan) / rate, 9)));
        }
    }

    /// <summary>Scans per second over the longest stretch with no pause, and that stretch's length in s.</summary>
    private static (double Rate, double Span) ArrivalRate(Batch[] batches)
    {
        var reads = new List<Arrival>();
        foreach (IGrouping<double, Batch> read in batches.GroupBy(batch => batch.Arrival))
        {
            reads.Add(new(reads.LastOrDefault().Scan + read.Sum(batch => batch.Count), read.Key));
        }

        if (reads.Count < 2)
        {
            return (1 / Resolution, 0);
        }

        double[] waits = [.. reads.Zip(reads.Skip(1), (from, to) => to.Time - from.Time)];
        double pause = Pause + 3 * waits.Order().ElementAt(waits.Length / 2);
        int[] cuts = [0, .. Enumerable.Range(1, waits.Length).Where(read => waits[read - 1] > pause), reads.Count];
        List<Arrival> longest = cuts.Zip(cuts.Skip(1), (from, to) => reads[from..to]).MaxBy(stretch => stretch.Count)!;
        return (1 / Math.Max(Resolution, Arrival.PeriodUnder(longest)), longest[^1].Time - longest[0].Time);
    }
}
