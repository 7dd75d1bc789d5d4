using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using static ShipLoads.Tank.Sheets.Figures;
using static ShipLoads.Tank.Vibration.ChannelNames;

namespace ShipLoads.Tank.Vibration;

internal static class WhippingSheet
{
    private const int SlamsShown = 20;
    private const int RangeBins = 12;
    private const int MostPeaksDrawn = 300;

    /// <summary>The lead channel is split again, since a result keeps no series.</summary>
    public static Sheet Of(WhippingResult result)
    {
        WhippingChannel lead = result.LeadChannel;
        WhippingSplit split = WhippingFigures.Within(WhippingAnalysis.Split(result, lead), lead.Stretch);
        (IReadOnlyList<LoadCycle> total, IReadOnlyList<LoadCycle> wave) =
            WhippingFigures.Cycles(split, lead.Max - lead.Min, result.Request);
        double width = Math.Max(lead.Max - lead.Min, lead.WaveMax - lead.WaveMin) / RangeBins;
        (double[] ranges, double[] totalCounts, double[] waveCounts) =
            ([.. Enumerable.Range(1, RangeBins).Select(bin => bin * width)], Histogram(total, width), Histogram(wave, width));
        ResultTable rainflow = new(
            $"Rainflow counts of {lead.Name}", [Label("range up to", lead.Unit), "with whipping", "wave part alone"],
            [.. ranges.Select((range, bin) => new Cell[] { range, totalCounts[bin], waveCounts[bin] })]);
        Chart counts = new("Rainflow counts", Label("range up to", lead.Unit), "cycles [-]",
            [new("with whipping", ranges, totalCounts, TraceStyle.Bars),
                new("wave part alone", ranges, waveCounts, TraceStyle.Bars)])
        { LogY = true };
        return new($"Whipping: {result.Source}")
        {
            Facts = [.. Facts(result, lead)],
            Tables = [.. Tables(result, lead), .. lead.IsLoad ? new[] { rainflow with { Detail = true } } : []],
            Charts =
            [
                .. Charts(split, lead),
                .. PeakCharts(lead),
                .. lead.IsLoad ? new[] { counts with { Detail = lead.SlamCount == 0 } } : [],
            ],
            Notes = [.. result.Notes(), .. Method(result)],
        };
    }

    public static IEnumerable<Fact> Facts(WhippingResult result, WhippingChannel lead)
    {
        yield return new("Cut-off", In(result.Cutoff, "Hz"));
        yield return new($"Slams in {lead.Name}", $"{lead.SlamCount}");
        foreach (Fact fact in lead.IsLoad ? LoadFacts(result, lead) : [])
        {
            yield return fact;
        }

        string atRest = result.CutoffFrom == CutoffBasis.Hammer ? $"; {In(result.TwoNodeFrequency!.Value, "Hz")} at rest" : "";
        if (lead.UnderWay is { } mode)
        {
            yield return new("Frequency under way", Within(mode.Frequency, mode.FrequencyUncertainty, "Hz") + atRest);
            yield return new("Log decrement under way", Within(mode.LogDecrement, mode.LogDecrementUncertainty));
        }
        else if (lead.WhippingFrequency is { } frequency)
        {
            yield return new(
                "Vibration's spectral peak", $"{Numbers.Show(frequency, 3)} Hz{atRest}; no clean decay to take the damping from");
        }
    }

    private static IEnumerable<Fact> LoadFacts(WhippingResult result, WhippingChannel lead)
    {
        if (lead is { HoggingFromStillWater: { } hogging, SaggingFromStillWater: { } sagging })
        {
            yield return new("Largest from still water", $"{In(hogging, lead.Unit)} hogging, {In(sagging, lead.Unit)} sagging");
        }

        yield return new("Largest hogging (above the mean)",
            $"{In(lead.Hogging.Largest, lead.Unit)}, {Percent(lead.Hogging.WhippingShare)} of it whipping");
        yield return new("Largest sagging (below the mean)",
            $"{In(lead.Sagging.Largest, lead.Unit)}, {Percent(lead.Sagging.WhippingShare)} of it whipping");
        yield return new("Fatigue damage", $"{Numbers.Show(lead.Fatigue.DamageRatio, 3)} times that of the wave part alone");
        if (lead.Separation == Separation.Ringing)
        {
            yield return new("Separation", "by the fitted ringing");
        }
        else if (result is { BandsOverlap: true, SharesByRinging: { } fitted })
        {
            yield return new("By the fitted ringing",
                $"{Percent(fitted.HoggingShare)} of hogging, {Percent(fitted.SaggingShare)} of sagging, "
                + $"{Numbers.Show(fitted.DamageRatio, 3)} times the damage");
        }
    }

    private static IEnumerable<ResultTable> LoadTables(WhippingResult result, List<WhippingChannel> loads, WhippingChannel lead)
    {
        if (loads.FindAll(c => c.StillWater is not null) is [_, ..] levelled)
        {
            yield return new(
                "Extremes from still water",
                ["channel", "unit", "still water", "hogging", "sagging", "hogging, wave part", "sagging, wave part"],
                [.. levelled.Select(c => new Cell[]
                {
                    c.Name, c.Unit, c.StillWater, c.HoggingFromStillWater, c.SaggingFromStillWater, c.WaveHoggingFromStillWater,
                    c.WaveSaggingFromStillWater,
                })]);
        }

        if (result.SharesByCutoff.Count > 0)
        {
            IEnumerable<Cell[]> rows = result.SharesByCutoff.Select(
                shares => Shares($"at {Numbers.Show(shares.Cutoff, 3)} Hz", shares.HoggingShare, shares.SaggingShare));
            yield return new(
                $"Whipping shares of {lead.Name} against the cut-off", ["split", "hogging [%]", "sagging [%]"],
                [.. result.SharesByRinging is { } fitted
                    ? rows.Append(Shares("by the fitted ringing", fitted.HoggingShare, fitted.SaggingShare))
                    : rows])
            { Detail = !result.BandsOverlap };
        }

        yield return new(
            "Extremes from the mean", ["channel", "unit", "side", "peaks", "largest", "whipping [%]", "wave part", "by Rayleigh",
                "Weibull shape", "Weibull scale"],
            [.. loads.SelectMany(
                c => new[] { (Name: "hogging", Side: c.Hogging), (Name: "sagging", Side: c.Sagging) }.Select(pair => new Cell[]
            {
                c.Name, c.Unit, pair.Name, pair.Side.Peaks, pair.Side.Largest, 100 * pair.Side.WhippingShare,
                pair.Side.WaveLargest, pair.Side.RayleighLargest, pair.Side.Weibull?.Shape, pair.Side.Weibull?.Scale,
            }))])
        { Detail = true };
        yield return new(
            "Fatigue",
            ["channel", "unit", "cycles", "wave cycles", "equivalent range", "without whipping", "damage ratio", "Miner's sum"],
            [.. loads.Select(c => new Cell[]
            {
                c.Name, c.Unit, c.Fatigue.Cycles, c.Fatigue.WaveCycles, c.Fatigue.EquivalentRange, c.Fatigue.WaveEquivalentRange,
                c.Fatigue.DamageRatio, c.Fatigue.Damage,
            })])
        { Detail = lead.SlamCount == 0 };

        static Cell[] Shares(string split, double hogging, double sagging) =>
            [split, Math.Round(100 * hogging, 1), Math.Round(100 * sagging, 1)];
    }

    public static IEnumerable<ResultTable> Tables(WhippingResult result, WhippingChannel lead)
    {
        yield return new(
            "Parts",
            ["channel", "unit", "wave std", "whipping std", "max", "min", "wave max", "wave min", "slams", "frequency [Hz]"],
            [.. result.Channels.Select(c => new Cell[]
            {
                c.Name, c.Unit, c.WaveStd, c.WhippingStd, c.Max, c.Min, c.WaveMax, c.WaveMin, c.SlamCount,
                c.UnderWay?.Frequency ?? c.WhippingFrequency,
            })]);
        List<WhippingChannel> loads = [.. result.Channels.Where(channel => channel.IsLoad)];
        foreach (ResultTable table in loads.Count > 0 ? LoadTables(result, loads, lead) : [])
        {
            yield return table;
        }

        if (lead.SlamCount > 0)
        {
            yield return new(
                lead.SlamCount > SlamsShown
                    ? $"The {SlamsShown} strongest slams in {lead.Name}"
                    : $"Slams in {lead.Name}",
                ["time [s]", Label("whipping", lead.Unit), Label("max", lead.Unit), Label("min", lead.Unit)],
                [.. lead.Slams.OrderByDescending(slam => slam.Amplitude).Take(SlamsShown).OrderBy(slam => slam.Time)
                    .Select(slam => new Cell[] { HammerSheet.When(slam.Time), slam.Amplitude, slam.Max, slam.Min })])
            { Detail = true };
        }
    }

    private static IEnumerable<Chart> Charts(WhippingSplit split, WhippingChannel lead)
    {
        TimeSeries[] parts =
            [split.Total with { Name = "total" }, split.Wave with { Name = "wave" }, split.Whipping() with { Name = "whipping" }];
        string axis = Label(lead.Name, lead.Unit);
        Trace[] marks = lead.SlamCount is > 0 and <= 2000
            ? [new("slams", [.. lead.Slams.Select(slam => slam.Time)],
                [.. lead.Slams.Select(_ => lead.Max + 0.05 * (lead.Max - lead.Min))], TraceStyle.Points)]
            : [];
        if (lead.Slams.MaxBy(slam => slam.Amplitude) is { } strongest)
        {
            var window = new Interval(strongest.Time - 8 / split.Cutoff, strongest.Time + 16 / split.Cutoff);
            yield return new("The strongest slam", "time [s]", axis, [.. parts.Select(part => Trace.Of(part.Within(window)))]);
        }

        yield return new("Analysed stretch", "time [s]", axis, [.. parts.Select(part => Trace.Of(part)), .. marks]);
        if (split.Total.Length - lead.Unsplit >= 64 && split.Cutoff < split.Total.SampleRate / 4)
        {
            double highest = Math.Max(6 * split.Cutoff, 1.5 * lead.WhippingFrequency ?? 0);
            Trace spectrum = HammerSheet.SpectrumTrace("total", Spectra.Welch(split.Total, 100 / split.Cutoff), highest);
            Trace cut = new("cut-off", [split.Cutoff, split.Cutoff], [spectrum.Y.Min(), spectrum.Y.Max()], TraceStyle.Dashed);
            yield return new("Spectrum", "frequency [Hz]", $"density [({lead.Unit ?? "1"})²/Hz]",
                [spectrum, cut])
            { LogY = true };
        }
    }

    public static IEnumerable<Chart> PeakCharts(WhippingChannel lead)
    {
        var sides = new[] { ("Hogging", lead.Above, lead.Hogging), ("Sagging", lead.Below, lead.Sagging) };
        foreach ((string side, CyclePeaks peaks, WhippingExtremes figures) in sides)
        {
            if (figures.Weibull is { } weibull)
            {
                yield return new($"{side} peaks", Label("peak from the mean", lead.Unit), "share of peaks above [-]",
                [
                    Ranked("with whipping", peaks.Total) with { Group = "total" },
                    Law("Weibull fit", weibull, figures.Peaks) with { Group = "total" },
                    Ranked("wave part", peaks.Wave) with { Group = "wave" },
                    Law("Rayleigh", Weibull.Rayleigh(lead.WaveStd), figures.Peaks) with { Group = "wave" },
                ])
                { LogY = true, Detail = lead.SlamCount == 0 };
            }
        }
    }

    /// <summary>Every one of the largest peaks, and ever fewer of the rest.</summary>
    private static Trace Ranked(string name, IReadOnlyList<double> peaks)
    {
        double[] falling = [.. peaks.OrderDescending()];
        int[] ranks = [.. Enumerable.Range(0, MostPeaksDrawn)
            .Select(i => Math.Max(i, (int)Math.Pow(falling.Length, (double)i / MostPeaksDrawn) - 1))
            .Where(rank => rank < falling.Length).Distinct()];
        return new(name, [.. ranks.Select(rank => falling[rank])], [.. ranks.Select(rank => (rank + 1.0) / (falling.Length + 1))],
            TraceStyle.Points);
    }

    private static Trace Law(string name, Weibull law, int count)
    {
        double[] levels = [.. Enumerable.Range(0, 61).Select(i => law.LargestOf(2.0 * count) * i / 60)];
        return new(name, levels, [.. levels.Select(law.Exceedance)], TraceStyle.Dashed);
    }

    private static double[] Histogram(IReadOnlyList<LoadCycle> cycles, double width)
    {
        var counts = new double[RangeBins];
        foreach (LoadCycle cycle in cycles)
        {
            counts[(int)Math.Clamp(Math.Ceiling(cycle.Range / width) - 1, 0, RangeBins - 1)] += cycle.Count;
        }

        return counts;
    }

    public static IEnumerable<string> Method(WhippingResult result)
    {
        (double from, double to) =
            ((1 - WhippingSplit.Transition) * result.Cutoff, (1 + WhippingSplit.Transition) * result.Cutoff);
        yield return $"Split by FFT without phase shift, with a raised cosine from {Numbers.Show(from, 3)} to "
            + $"{Numbers.Show(to, 3)} Hz; ends continued by linear prediction. "
            + "The whipping part holds all above that, noise included.";
        if (result.SharesByRinging is not null || result.Channels.Any(channel => channel.Separation == Separation.Ringing))
        {
            yield return "The fitted ringing is a damped sinusoid that each slam starts afresh. What it leaves is split at 0.75 "
                + "of its frequency.";
        }

        if (!result.Channels.Any(channel => channel.IsLoad))
        {
            yield break;
        }

        yield return result.LeadChannel.Rest is { } rest
            ? $"The still-water level of {result.Lead} is from {rest.Basis}. Whipping shares are of the extremes from the mean."
            : StillWater.Unknown;
        yield return "Rainflow by ASTM E1049, the residue as half cycles, reversals under "
            + $"{Percent(result.Request.RainflowGate)} of the range passed over; "
            + $"S-N slope {Numbers.Show(result.Request.SnSlope)}."
            + (result.Channels.Any(channel => channel.Fatigue.Damage is not null)
                ? $" Miner's sum is for a detail of class {Numbers.Show(result.Request.FatigueClass)} MPa over this record, a "
                    + "gauge's at full scale."
                : "");
    }
}
