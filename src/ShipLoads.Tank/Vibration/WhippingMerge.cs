using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

/// <summary>
/// Joins the figures of passes that were split one by one, so that no joint can make a cycle, a peak or a slam.
/// </summary>
internal static class WhippingMerge
{
    /// <summary>s of the ship's time for which a sea state is taken to last.</summary>
    public const double SeaDuration = 3 * 3600;

    /// <param name="passes">Split at one cut-off.</param>
    /// <param name="slope">Of the S-N curve that their fatigue was counted with.</param>
    public static WhippingPass Join(
        IReadOnlyList<WhippingPass> passes, double slope, RunKind kind, Similitude scale, IReadOnlyList<ChannelSettings> settings)
    {
        string lead = passes.CountBy(pass => pass.Lead).MaxBy(one => one.Value).Key;
        var figures = new List<WhippingPassFigures>();
        double end = 0;
        foreach (WhippingPass pass in passes)
        {
            WhippingChannel own =
                pass.Channels.FirstOrDefault(one => one.Name == lead) ?? pass.Channels.First(one => one.Name == pass.Lead);
            figures.Add(new(pass.Run, own.Stretch, end, own.SlamCount, FactorOf(own)));
            end += own.Stretch.To - own.Stretch.From;
        }

        var missing = new List<string>();
        WhippingChannel[] channels = [.. passes.SelectMany(pass => pass.Channels).DistinctBy(one => one.Name).Select(Joined)];
        WhippingChannel leading = channels.First(channel => channel.Name == lead);
        bool isSea = kind is RunKind.Irregular or RunKind.Trial;
        ShipExtreme[] extremes = isSea ? [.. channels.Select(one => ExtremeOf(one, settings, scale)).OfType<ShipExtreme>()] : [];
        double perHour = leading.SlamCount * 3600 / scale.ToShip(leading.Seconds, Dimension.Time);
        string[] overlapping = [.. passes.Where(pass => pass.BandsOverlap).Select(pass => pass.Run)];
        return passes[0] with
        {
            Lead = lead,
            Channels = channels,
            Pool = new(figures, perHour, FactorOf(leading), extremes) { BandsOverlap = overlapping.Length > 0 },
            Warnings =
            [
                .. PassSentences.Merge([.. passes.Select(pass => (pass.Run, pass.Warnings.AsEnumerable()))]),
                .. missing,
                .. Wording.If(
                    overlapping.Length > 0,
                    $"{RunNumbers.Label(overlapping)}: The wave load and the vibration of '{lead}' overlap, so the whipping "
                    + "shares and factor depend on the cut-off. Each run alone shows by how much."),
                .. Wording.If(
                    isSea && leading.IsLoad && leading.Sagging.Peaks < TailExtreme.FewestPeaks,
                    $"A three-hour extreme needs {TailExtreme.FewestPeaks} peaks, and '{lead}' has {leading.Sagging.Peaks}."),
            ],
        };

        WhippingChannel Joined(WhippingChannel first)
        {
            WhippingChannel?[] parts =
                [.. passes.Select(pass => pass.Channels.FirstOrDefault(one => one.Name == first.Name && one.Unit == first.Unit))];
            if (passes.Where((_, i) => parts[i] is null).Select(pass => pass.Run).ToArray() is [_, ..] without)
            {
                missing.Add($"{RunNumbers.Label(without)}: Channel '{first.Name}' is missing, or reads in another unit.");
            }

            IEnumerable<Slam> slams = parts.SelectMany((part, i) =>
                (part?.Slams ?? []).Select(slam => slam with { Time = slam.Time - figures[i].Window.From + figures[i].Start }));
            return Join([.. parts.OfType<WhippingChannel>()], slope) with { Slams = [.. slams], Stretch = new(0, end) };
        }
    }

    /// <summary>The largest load over the largest of its wave part, both from the mean.</summary>
    public static double FactorOf(WhippingChannel gauge) =>
        Math.Max(gauge.Hogging.Largest, gauge.Sagging.Largest) / Math.Max(gauge.Hogging.WaveLargest, gauge.Sagging.WaveLargest);

    private static WhippingChannel Join(WhippingChannel[] parts, double slope)
    {
        double seconds = parts.Sum(part => part.Seconds);
        double Average(Func<WhippingChannel, double> value) => parts.Sum(part => value(part) * part.Seconds) / seconds;

        // A zero may drift from one pass to the next, so they are levelled on their still water, or else on their means.
        bool rested = parts.All(part => part.Rest is not null);
        double LevelOf(WhippingChannel part) => rested ? part.Rest!.Level : part.Mean;
        (double level, double mean) = (Average(LevelOf), Average(part => part.Mean));
        double Shift(WhippingChannel part) => level - LevelOf(part);
        double Raised(WhippingChannel part) => part.Mean + Shift(part) - mean;
        CyclePeaks Peaks(Func<WhippingChannel, CyclePeaks> side, int sign) => new(
            [.. parts.SelectMany(part => side(part).Wave.Select(peak => peak + sign * Raised(part)))],
            [.. parts.SelectMany(part => side(part).Total.Select(peak => peak + sign * Raised(part)))]);
        WhippingChannel joined = parts[0] with
        {
            Mean = mean,
            WaveStd = Math.Sqrt(Average(part => Math.Pow(part.WaveStd, 2) + Math.Pow(Raised(part), 2))),
            WhippingStd = Math.Sqrt(Average(part => Math.Pow(part.WhippingStd, 2))),
            Max = parts.Max(part => part.Max + Shift(part)),
            Min = parts.Min(part => part.Min + Shift(part)),
            WaveMax = parts.Max(part => part.WaveMax + Shift(part)),
            WaveMin = parts.Min(part => part.WaveMin + Shift(part)),
            WhippingMax = parts.Max(part => part.WhippingMax),
            WhippingFrequency =
                parts.Where(part => part.WhippingFrequency is not null).MaxBy(part => part.WhippingStd)?.WhippingFrequency,
            UnderWay = parts.Select(part => part.UnderWay).MinBy(mode => mode?.FrequencyUncertainty ?? double.MaxValue),
            Rest = rested ? parts[0].Rest! with { Level = level } : null,
            Above = Peaks(part => part.Above, 1),
            Below = Peaks(part => part.Below, -1),
            Seconds = seconds,
            Unsplit = parts.Sum(part => part.Unsplit),
        };
        return !joined.IsLoad ? joined : joined with
        {
            Hogging = WhippingExtremes.Of(joined.Above, joined.Max - mean, joined.WaveMax - mean, joined.WaveStd),
            Sagging = WhippingExtremes.Of(joined.Below, mean - joined.Min, mean - joined.WaveMin, joined.WaveStd),
            Fatigue = Sum([.. parts.Select(part => part.Fatigue).Where(fatigue => fatigue.WaveCycles > 0)], slope),
        };
    }

    private static WhippingFatigue Sum(WhippingFatigue[] parts, double slope)
    {
        double cycles = parts.Sum(part => part.WaveCycles);
        double total = parts.Sum(part => Math.Pow(part.EquivalentRange, slope) * part.WaveCycles);
        double wave = parts.Sum(part => Math.Pow(part.WaveEquivalentRange, slope) * part.WaveCycles);
        bool stressed = parts.Length > 0 && parts.All(part => part.Damage is not null);
        return new(
            parts.Sum(part => part.Cycles), cycles, Math.Pow(total / cycles, 1 / slope), Math.Pow(wave / cycles, 1 / slope),
            total / wave,
            stressed ? parts.Sum(part => part.Damage) : null, stressed ? parts.Sum(part => part.WaveDamage) : null);
    }

    /// <summary>Null for a channel that does not read a force or a moment.</summary>
    private static ShipExtreme? ExtremeOf(WhippingChannel channel, IReadOnlyList<ChannelSettings> settings, Similitude scale)
    {
        Dimension dimension =
            settings.FirstOrDefault(one => one.Name == channel.Name)?.Response?.GetDimension() ?? Dimension.Moment;
        if (!channel.IsLoad || !Unit.TryParse(channel.Unit, dimension, out Unit? unit))
        {
            return null;
        }

        double factor = unit.Factor * scale.Factor(dimension);
        double lengths = scale.ToModel(SeaDuration, Dimension.Time) / channel.Seconds;
        double mean = channel.Mean - channel.StillWater ?? 0;
        return new(
            channel.Name, dimension.SiSymbol, channel.StillWater is not null, Side(channel.Above.Total, 1),
            Side(channel.Below.Total, -1),
            Side(channel.Above.Wave, 1), Side(channel.Below.Wave, -1));

        TailExtreme? Side(IReadOnlyList<double> peaks, int sign)
        {
            double ToShip(double peak) => factor * (mean + sign * peak);
            return TailExtreme.Estimate(peaks, lengths * peaks.Count) is { } model
                ? new(ToShip(model.MostProbable), ToShip(sign > 0 ? model.Lower : model.Upper),
                    ToShip(sign > 0 ? model.Upper : model.Lower))
                : null;
        }
    }
}
