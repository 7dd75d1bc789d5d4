using MathNet.Numerics.Statistics;
using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Waves;

/// <summary>The passes of one sea as a single record, with a gap at each joint so that no segment or filter spans it.</summary>
internal static class JoinedPasses
{
    /// <summary>Samples in a joint: enough to stay a gap if the record is thinned again.</summary>
    private const int Joint = 2;

    /// <summary>Earlier passes that each is compared with, so that a very large pool stays quick.</summary>
    private const int MaxCompared = 20;

    /// <summary>
    /// The natural logarithm of a ratio between passes, and so many sampling errors of Hm0. A response follows the waves that a
    /// pass happened to meet, so over theirs its deviation scatters less than Hm0 does.
    /// </summary>
    private const double MaxResponseApart = 0.15, ByChance = 2;

    /// <param name="passes">Of stored runs, with their waves measured in one way.</param>
    public static IrregularWaves Analyse(string name, IReadOnlyList<SeaPass> passes)
    {
        SeaPass first = passes[0];
        double rate = passes.Min(pass => pass.Lead.Series!.SampleRate);
        double[] seconds = [.. passes.Select(pass => pass.Lead.Series!.Duration)];
        var sea = IrregularSea.OfThinned(Join(pass => pass.Lead.Series), Mean(pass => pass.Lead.ThinnedAway));
        double speed = Mean(pass => pass.Hull.Speed);
        SeaPass pool = first with
        {
            Source = name,
            Run = null,
            Hull = first.Hull with { Speed = speed },
            Probe = first.Midship is null ? first.Probe : first.Probe! with { Speed = first.Probe.Speed == 0 ? 0 : speed },
            Midship = first.Midship is null ? null : sea.Beside(Join(pass => pass.Midship)),
            Notes = [.. ByRun(passes, pass => pass.Notes)],
            Warnings = [.. ByRun(passes, pass => pass.Warnings), .. RepeatedTrains(passes), .. StrayResponses(passes)],
        };
        var spectra = new SeaSpectra(pool, sea, SeaMap.Of(pool, sea));
        return spectra.Finish(
            [.. passes.SelectMany(pass => pass.Responses).DistinctBy(one => one.Sensor.Name).Select(Joined)
                .Select(spectra.Respond)]);

        double Mean(Func<SeaPass, double> value) => passes.Select((pass, i) => value(pass) * seconds[i]).Sum() / seconds.Sum();

        TimeSeries Join(Func<SeaPass, TimeSeries?> series) => new(first.Lead.Sensor.Name, first.Lead.Sensor.Unit, 0, rate,
        [
            .. passes.SelectMany(
                pass => OnPoolsRate(series(pass), pass.Lead.Series!, rate).Concat(Enumerable.Repeat(double.NaN, Joint)))
                .SkipLast(Joint),
        ]);

        SeaChannel Joined(SeaChannel earliest)
        {
            string channel = earliest.Sensor.Name;
            string? unit = earliest.Sensor.Unit;
            SeaChannel? Own(SeaPass pass) =>
                pass.Responses.FirstOrDefault(one => one.Sensor.Name == channel && one.Sensor.Unit == unit);
            IEnumerable<string> WarningsOf(SeaPass pass) => Own(pass) is { Series: not null } own
                ? own.Warnings
                : [$"Channel '{channel}' is left out: {Own(pass)?.Problem ?? "it is missing, or reads in another unit"}."];
            return passes.All(pass => Own(pass)?.Series is null)
                ? earliest
                : new(earliest.Sensor, sea.Beside(Join(pass => Own(pass)?.Series)), Mean(pass => Own(pass)?.ThinnedAway ?? 0))
                {
                    Warnings = [.. ByRun(passes, WarningsOf)],
                };
        }
    }

    /// <summary>A wave maker that is started from the same seed makes the same waves, and the pass adds nothing new.</summary>
    private static string[] RepeatedTrains(IReadOnlyList<SeaPass> passes)
    {
        string[] repeated =
        [
            .. passes.Where((pass, i) => passes.Take(i).TakeLast(MaxCompared)
                .Any(earlier => WaveMatch.FindDelay(pass.Lead.Series!, earlier.Lead.Series!) is not null))
                .Select(pass => pass.Run!),
        ];
        return Wording.If(
            repeated.Length > 0,
            $"{RunNumbers.Label(repeated)} met the same train of waves as an earlier pass. The encounters are then fewer, "
            + "and the uncertainties larger, than stated. Give each pass another part of the sea.");
    }

    /// <summary>A gauge that was replaced, or a loading that was changed, shows as another response to the same sea.</summary>
    private static IEnumerable<string> StrayResponses(IReadOnlyList<SeaPass> passes) =>
        from pass in passes
        let waves = BandVariance.Total(pass.Lead.Series!)
        from response in pass.Responses
        where response is { Series: not null, Sensor.Settings.Response: { } kind } && (kind.IsLoad() || kind.IsMotion())
            && !(kind.IsLateral() && GaugedSection.IsSymmetric(pass.Hull.Heading))
        let ratio = Math.Sqrt(BandVariance.Total(response.Series!) / waves)
        group (Pass: pass, Ratio: ratio) by (response.Sensor.Name, response.Sensor.Unit) into channel
        let median = channel.Select(one => one.Ratio).Median()
        let stray = channel.Where(one =>
            Math.Abs(Math.Log(one.Ratio / median)) > MaxResponseApart + ByChance * one.Pass.Figures!.SamplingError).ToArray()
        where stray.Length > 0
        select $"{RunNumbers.Label(stray.Select(one => one.Pass.Run!))}: for the same waves, '{channel.Key.Name}' responds "
            + $"{string.Join(" and ", stray.Select(one => Numbers.Show(one.Ratio / median, 2)).Distinct())} times as much as in "
            + "the median pass. It counts until it is amended or set aside: check its loading and calibration.";

    private static IEnumerable<string> ByRun(IReadOnlyList<SeaPass> passes, Func<SeaPass, IEnumerable<string>> sentences) =>
        PassSentences.Merge([.. passes.Select(pass => (pass.Run!, sentences(pass)))]);

    private static IEnumerable<double> OnPoolsRate(TimeSeries? series, TimeSeries frame, double rate)
    {
        int length = (int)((frame.Length - 1) / frame.SampleRate * rate + 1e-6) + 1;
        return series is null ? Enumerable.Repeat(double.NaN, length) : Resampling.Onto(series, frame.Start, rate, length).Values;
    }
}
