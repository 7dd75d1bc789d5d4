using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Waves;

/// <summary>The passes of one sea as a single record, with a gap at each joint so that no segment or filter spans it.</summary>
internal static class JoinedPasses
{
    /// <summary>Samples in a joint: enough to stay a gap if the record is thinned again.</summary>
    private const int Joint = 2;

    /// <param name="passes">Of stored runs, with their waves measured in one way.</param>
    public static IrregularWaves Analyse(string name, IReadOnlyList<SeaPass> passes)
    {
        SeaPass first = passes[0];
        double rate = passes.Min(pass => pass.Lead.Series!.SampleRate);
        double[] seconds = [.. passes.Select(pass => pass.Lead.Series!.Duration)];
        var sea = IrregularSea.OfThinned(Join(pass => pass.Lead.Series), Mean(pass => pass.Lead.ThinnedAway));
        double speed = Mean(pass => pass.Hull.Speed);
        string[] strays = [.. StrayPasses.Warnings(passes)];
        SeaPass pool = first with
        {
            Source = name,
            Run = null,
            Hull = first.Hull with { Speed = speed },
            Probe = first.Midship is null ? first.Probe : first.Probe! with { Speed = first.Probe.Speed == 0 ? 0 : speed },
            Midship = first.Midship is null ? null : sea.Beside(Join(pass => pass.Midship)),
            Notes = [.. ByRun(passes, pass => pass.Notes)],
            Warnings = [.. ByRun(passes, pass => pass.Warnings), .. strays],
        };
        var spectra = new SeaSpectra(pool, sea, SeaMap.Of(pool, sea));
        IrregularWaves joined = spectra.Finish(
            [.. passes.SelectMany(pass => pass.Responses).DistinctBy(one => one.Sensor.Name).Select(Joined)
                .Select(spectra.Respond)]);
        return joined with { Strays = strays };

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

    private static IEnumerable<string> ByRun(IReadOnlyList<SeaPass> passes, Func<SeaPass, IEnumerable<string>> sentences) =>
        PassSentences.Merge([.. passes.Select(pass => (pass.Run!, sentences(pass)))]);

    private static IEnumerable<double> OnPoolsRate(TimeSeries? series, TimeSeries frame, double rate)
    {
        int length = (int)((frame.Length - 1) / frame.SampleRate * rate + 1e-6) + 1;
        return series is null ? Enumerable.Repeat(double.NaN, length) : Resampling.Onto(series, frame.Start, rate, length).Values;
    }
}
