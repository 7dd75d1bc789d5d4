using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>Parts the incident from the reflected waves, with two or more probes that stand still.</summary>
internal sealed class ReflectionAnalysis
{
    /// <summary>Of an irregular sea's variance: with more unresolved it is warned of, and with most it is refused.</summary>
    private const double MuchUnresolved = 0.1, MaxUnresolved = 0.5;

    /// <summary>A change of the reflection by this much, or an error as large, matters to a test.</summary>
    private const double Noticeable = 0.02;

    /// <summary>Of the record: waves that take longer between the probes are in only one of their records.</summary>
    private const double LongTravel = 0.05;

    /// <summary>Of the variance, at each end of the spectrum: too little to list or draw.</summary>
    private const double Fringe = 0.01;

    private const int DrawnLines = 60;
    private const int MaxNamedBands = 4;

    private readonly ProbePlace[] places;
    private readonly IrregularSea sea;
    private readonly TimeSeries[] probes;
    private readonly WaveSeparation separation;
    private readonly double depth;
    private readonly double? metres;
    private readonly List<string> warnings = [];

    private ReflectionAnalysis(Source source, ReflectionRequest request)
    {
        Encounter hull = WaveProbe.HullOf(source, new() { Depth = request.Depth });
        depth = hull.Depth;
        places = [.. (request.Probes.Count > 0 ? request.Probes : Standing(source, hull)).OrderBy(place => place.Position)];
        CheckedChannel[] channels = [.. places.Select(place => new CheckedChannel(source, source.Recording.Find(place.Channel)))];
        RefuseUnfit(source, channels);
        Interval[] steady = [.. channels.Select(channel => SteadyStretch.Find(source, channel).Window)];
        var window = new Interval(steady.Max(one => one.From), steady.Min(one => one.To));
        sea = IrregularSea.Of(channels[0].Unbroken.Within(window), chosen: true);
        metres = channels[0].Sensor.ToSi(Dimension.Length);
        probes = [.. channels.Select(InFirstUnit)];
        separation = new([.. places.Select(place => place.Position)], depth);
        warnings.AddRange(channels.SelectMany(channel => channel.Warnings));

        TimeSeries InFirstUnit(CheckedChannel channel)
        {
            double factor = channel.Sensor.Unit == channels[0].Sensor.Unit ? 1 : channel.Sensor.ToSi(Dimension.Length) / metres
                ?? throw new RefusalException(
                    $"Probe '{channels[0].Sensor.Name}' reads in '{channels[0].Sensor.Unit}' and '{channel.Sensor.Name}' in "
                    + $"'{channel.Sensor.Unit}'. Calibrate both to a length.");
            TimeSeries series = sea.Beside(channel.Unbroken);
            return series with { Values = Array.ConvertAll(series.Values, value => factor * value) };
        }
    }

    private double Span => places[^1].Position - places[0].Position;

    /// <summary>Hz.</summary>
    private double Peak =>
        sea.Spectrum.FrequencyAt(Enumerable.Range(0, sea.Spectrum.Density.Length).MaxBy(line => sea.Spectrum.Density[line]));

    public static ReflectionResult Analyse(Source source, ReflectionRequest request)
    {
        var analysis = new ReflectionAnalysis(source, request);
        ReflectionResult result = analysis.sea.IsRegular ? analysis.OfRegular(source) : analysis.OfIrregular(source);
        return result with
        {
            Simulated = source.Simulated,
            Warnings =
            [
                .. source.Warnings,
                .. analysis.warnings,
                .. Wording.If(result.Reflection > 1, "More comes back than goes out: the probes' order is probably reversed."),
            ],
            Notes =
            [
                .. source.Notes,
                "Least squares for two linear waves, in "
                    + $"{(double.IsFinite(analysis.depth) ? $"water {Numbers.Show(analysis.depth)} m deep" : "deep water")}. "
                    + "Noise, and errors of the probes' calibrations and places, pass for reflection.",
            ],
        };
    }

    /// <summary>The fixed probes; and those on the carriage, if that stays at rest.</summary>
    private static IEnumerable<ProbePlace> Standing(Source source, Encounter hull) =>
        from channel in source.Channels
        let settings = source.SettingsOf(channel)
        where settings is { Kind: SensorKind.WaveProbe, X: not null } && (settings.FixedInTank || Math.Round(hull.Speed, 2) == 0)
        select new ProbePlace(
            channel.Name, settings.X!.Value * double.CosPi(hull.Heading / 180) + settings.Y * double.SinPi(hull.Heading / 180));

    private void RefuseUnfit(Source source, CheckedChannel[] channels)
    {
        Array.ForEach(places, place => Require.Finite(place.Position, $"The place of '{place.Channel}'"));
        string? problem = channels.DistinctBy(channel => channel.Sensor.Name).Count() < Math.Max(2, places.Length)
            ? $"Parting reflected waves needs two or more probes that stand still, each with one known place; {source.Name} has "
                + $"{channels.DistinctBy(channel => channel.Sensor.Name).Count()}."
            : Span == 0 ? "The probes are all at one place along the waves."
            : channels.FirstOrDefault(channel => channel.Ruin is not null) is { } ruined
                ? $"Probe '{ruined.Sensor.Name}' {ruined.Ruin}."
            : null;
        if (problem is not null)
        {
            throw new RefusalException(problem) { Setting = "probe" };
        }
    }

    private ReflectionResult OfRegular(Source source)
    {
        SeparatedLine wave = separation.SeparateRegular(probes, Peak);
        double number = Core.Waves.Number(Math.Tau * wave.Frequency, depth);
        if (double.IsNaN(wave.Incident))
        {
            throw Unresolved($"at {Numbers.Show(wave.Frequency, 3)} Hz", wave.Frequency);
        }

        // The reflection comes back later than the waves arrive, so a mean over the whole run would understate it.
        Interval window = sea.Window;
        int third = sea.Wave.Length / 3;
        SeparatedLine Part(int first) =>
            separation.SeparateRegular([.. probes.Select(probe => probe.Slice(first, third))], wave.Frequency);
        SeparatedLine early = Part(0);
        SeparatedLine late = Part(sea.Wave.Length - third);
        if (Math.Abs(ShareOf(late) - ShareOf(early)) > Noticeable)
        {
            warnings.Add($"The reflection changes from {Wording.Percent(ShareOf(early))} in the first third of "
                + $"{Times.Show(window)} to {Wording.Percent(ShareOf(late))} in the last."
                + (source.Window is null ? " The figures are of the last third." : ""));
            if (source.Window is null)
            {
                wave = late;
                window = new(sea.Wave.TimeAt(sea.Wave.Length - third), window.To);
            }
        }

        double misfit = Math.Sqrt(wave.Misfit / wave.Incident);
        warnings.AddRange(Wording.If(
            misfit > Noticeable,
            $"The probes differ from one incident and one reflected wave by {Wording.Percent(misfit)} of the height, and the "
            + "reflection may be as far off. Check their calibrations and places, or leave out one that the model disturbs."));

        // A steep wave is longer than a linear one by (k a)², and that phase adds up over the distance.
        double slip = 2 * wave.Incident * Math.Pow(number * (metres ?? 0), 2) * number * Span;
        double spurious = slip / 2 / Math.Sqrt(separation.Determinant(wave.Frequency));
        warnings.AddRange(Wording.If(
            spurious > 2 * Noticeable,
            $"The probes span {Numbers.Show(number * Span / Math.Tau, 3)} wavelengths. Waves this steep run faster than linear "
            + $"ones, which over that distance may pass for a reflection of {Wording.Percent(Math.Min(1, spurious))}."));
        return new(source.Name, places, sea.Wave.Unit, window, true, Math.Sqrt(8 * wave.Incident), ShareOf(wave));

        static double ShareOf(SeparatedLine line) => Math.Sqrt(line.Reflected / line.Incident);
    }

    private ReflectionResult OfIrregular(Source source)
    {
        IReadOnlyList<SeparatedLine> lines = separation.SeparateIrregular(probes, sea.Band);
        SeparatedLine[] resolved = [.. lines.Where(line => !double.IsNaN(line.Incident))];
        double total = lines.Sum(line => line.Total);
        double unresolved = 1 - resolved.Sum(line => line.Total) / total;
        if (unresolved > MaxUnresolved)
        {
            throw Unresolved($"for {Wording.Percent(unresolved)} of this sea's variance", Peak);
        }

        double passed = 0;
        SeparatedLine[] body = [.. lines.Where(line => (passed += line.Total / total) is > Fringe and < 1 - Fringe)];
        List<Interval> bands = BlindBands(body);
        warnings.AddRange(Wording.If(
            unresolved > MuchUnresolved,
            $"The probes' spacing cannot tell the two ways apart for {Wording.Percent(unresolved)} of the variance, at "
            + string.Join(
                ", ", bands.Take(MaxNamedBands).Select(band => $"{Numbers.Show(band.From, 3)} to {Numbers.Show(band.To, 3)}"))
            + $" Hz{(bands.Count > MaxNamedBands ? " and more" : "")}. The rest's reflection is taken to hold there."));

        // The groups of deep-water waves run at g / (2 ω).
        double travel = Span * 2 * Math.Tau * Peak / Physics.Gravity;
        warnings.AddRange(Wording.If(
            travel > LongTravel * sea.Seconds,
            $"The waves take about {Numbers.Show(travel, 2)} s from the first probe to the last, so the probes record partly "
            + "different waves. That passes for reflection."));
        double incident = resolved.Sum(line => line.Incident);
        double height = 4 * Math.Sqrt(incident / (1 - unresolved));
        return new(source.Name, places, sea.Wave.Unit, sea.Window, false, height,
            Math.Sqrt(resolved.Sum(line => line.Reflected) / incident))
        {
            UnresolvedShare = unresolved,
            UnresolvedBands = bands,
            Lines = [.. body.Chunk(body.Length / DrawnLines + 1)
                .Select(near => Averaged(near, lines[1].Frequency - lines[0].Frequency))],
        };
    }

    private static ReflectionLine Averaged(SeparatedLine[] near, double step)
    {
        double Density(Func<SeparatedLine, double> variance) =>
            near.Select(variance).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average() / step;
        return new(near.Average(line => line.Frequency), Density(line => line.Incident), Density(line => line.Reflected));
    }

    private static List<Interval> BlindBands(SeparatedLine[] lines)
    {
        var bands = new List<Interval>();
        for (int first = 0; (first = Array.FindIndex(lines, first, line => double.IsNaN(line.Incident))) >= 0;)
        {
            int count = lines.Skip(first).TakeWhile(line => double.IsNaN(line.Incident)).Count();
            bands.Add(new(lines[first].Frequency, lines[first + count - 1].Frequency));
            first += count;
        }

        return bands;
    }

    private RefusalException Unresolved(string where, double frequency)
    {
        double length = Math.Tau / Core.Waves.Number(Math.Tau * frequency, depth);
        return new($"The probes' spacing cannot tell incident from reflected waves {where}: they span "
            + $"{Numbers.Show(Span / length, 3)} wavelengths, and every pair is near a whole number of half wavelengths apart. "
            + $"Set two of them a quarter wavelength apart, {Numbers.Show(length / 4, 2)} m.");
    }
}
