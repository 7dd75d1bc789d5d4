using System.Numerics;
using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// A hammer test's channels made ready for the fit: thinned, with clipped samples left out, and cut at the blows.
/// </summary>
internal sealed class HammerRecord
{
    /// <summary>Of the strongest peak's variance: the record is thinned without regard to a weaker one.</summary>
    private const double FaintPeak = 1e-4;

    /// <summary>
    /// Thinning leaves this many samples in a cycle of the highest peak, and of the main one, to time a contact by.
    /// </summary>
    private const int SamplesPerHighest = 8, SamplesPerMain = 40;

    /// <summary>Lower lines of the spectrum are drift.</summary>
    private const int LowestLine = 4;

    /// <summary>Of the strongest peak: hum and heave can be thirty times as large as the mode that is wanted.</summary>
    private const double PreferredShare = 1e-3;

    /// <summary>Of the strongest peak that is left: the lowest above this sets the time scale.</summary>
    private const double StrongShare = 0.05;

    /// <summary>A tone is measured in so many parts of the record, each of at least so many cycles.</summary>
    private const int ToneParts = 12, ToneCycles = 8;

    /// <summary>
    /// A tone's largest power over its least, at most. Hits disturb the mains' line, so that is judged more loosely, by a
    /// quantile.
    /// </summary>
    private const double MainsSpread = 8, MainsQuantile = 0.3, ToneSpread = 1.5;

    /// <summary>Of a short stretch: no more of it is given up for fear of an unseen contact.</summary>
    private const int BlindFifths = 2;

    /// <summary>A shorter free stretch is not fitted.</summary>
    private const double FewestCycles = 1.5;

    /// <summary>Of the largest swing: a stretch that moves less is calm.</summary>
    private const double CalmShare = 0.4;

    /// <summary>Hz: a model's heave, pitch and roll lie below this.</summary>
    public const double RigidBodyLimit = 3;

    /// <summary>Even a log decrement of 0.005 has died away by then.</summary>
    private const int LongestStretchInCycles = 2000;

    private readonly Onsets onsets;
    private readonly double[] spans;
    private readonly List<(int First, int End)> gaps;
    private readonly IReadOnlyList<Interval> pulses;

    public HammerRecord(
        IReadOnlyList<TimeSeries> series, IReadOnlyList<Interval?> ranges, Interval? band, IReadOnlyList<Interval> pulses)
    {
        double rate = series[0].SampleRate;
        Spectrum = Samples.Periodogram([.. series.Select(channel => channel.Values)], rate);
        List<SpectralPeak> peaks = SpectralPeak.Find(Spectrum);
        MainFrequency = MainPeak(peaks, band, Spectrum, peak => IsTone(series, peak.Frequency));
        MainStandsOut = peaks.Exists(peak => peak.Frequency == MainFrequency);
        double strongest = peaks.Select(peak => peak.Variance).DefaultIfEmpty().Max();
        double highest = peaks.LastOrDefault(peak => peak.Variance > FaintPeak * strongest)?.Frequency ?? 0;
        Block = (int)Math.Max(1, rate / Math.Max(SamplesPerHighest * highest, SamplesPerMain * MainFrequency));
        (Rate, Start) = (rate / Block, series[0].Start + (Block - 1) / (2 * rate));
        Rails = [.. series.Zip(ranges, (channel, range) => Modes.Rails.Of(channel.Values, range))];
        Clipped = [.. series.Zip(Rails, (channel, rails) => rails.Count(channel.Values))];
        Channels = [.. series.Zip(Rails, (channel, rails) => Samples.BlockMeans(rails.Masked(channel.Values), Block))];
        spans = [.. Channels.Select(values => Span(values))];
        double[][] unmasked = [.. series.Select(channel => Samples.BlockMeans(channel.Values, Block))];
        (onsets, gaps, this.pulses) = (new(unmasked, Period), [.. LongGaps(unmasked[0])], pulses);
    }

    public Spectrum Spectrum { get; }

    /// <summary>Hz: the peak that sets the time scale on which blows are looked for.</summary>
    public double MainFrequency { get; }

    /// <summary>False if the spectrum has no clear peak, and <see cref="MainFrequency"/> is only its highest line.</summary>
    public bool MainStandsOut { get; }

    /// <summary>The force's pulses then show every blow that matters.</summary>
    public bool ForceWasMeasured => pulses.Count > 0;

    /// <summary>Samples of the source in one of <see cref="Channels"/>.</summary>
    public int Block { get; }

    public double Rate { get; }

    public double Start { get; }

    public double Period => Rate / MainFrequency;

    public Rails[] Rails { get; }

    /// <summary>Each channel's number of clipped samples.</summary>
    public int[] Clipped { get; }

    public double[][] Channels { get; }

    public double Frequency(Pole pole) => Rate / pole.Period;

    public double Turn(double frequency) => Math.Clamp(2 * Math.PI * frequency / Rate, 0, Math.PI);

    /// <summary>The lowest strong peak, passing over steady tones and rigid-body motion where there is anything else.</summary>
    private static double MainPeak(List<SpectralPeak> peaks, Interval? band, Spectrum spectrum, Predicate<SpectralPeak> isTone)
    {
        List<SpectralPeak> left = peaks.FindAll(peak => band?.Contains(peak.Frequency) ?? true);
        if (left.Count == 0)
        {
            IEnumerable<int> lines = Enumerable.Range(LowestLine, spectrum.Density.Length - LowestLine - 1);
            return spectrum.FrequencyAt(lines.Where(line => band?.Contains(spectrum.FrequencyAt(line)) ?? true)
                .DefaultIfEmpty(LowestLine).MaxBy(line => spectrum.Density[line] * Math.Sqrt(line)));
        }

        Prefer(peak => !isTone(peak));
        Prefer(peak => peak.Frequency > RigidBodyLimit);
        double strongest = left.Max(peak => peak.Variance);
        return left.First(peak => peak.Variance >= StrongShare * strongest).Frequency;

        void Prefer(Predicate<SpectralPeak> better)
        {
            double least = PreferredShare * left.Max(peak => peak.Variance);
            left = left.FindAll(peak => peak.Variance >= least && better(peak)) is [_, ..] some ? some : left;
        }
    }

    /// <summary>
    /// Whether a frequency is as strong in every part of the record. Less is asked of one that the mains could cause.
    /// </summary>
    private static bool IsTone(IReadOnlyList<TimeSeries> series, double frequency)
    {
        var pole = new Pole(0, 2 * Math.PI * frequency / series[0].SampleRate);
        int length = (int)Math.Max(series[0].Length / ToneParts, ToneCycles * pole.Period);
        var powers = new double[series[0].Length / length];
        double[] cos = new double[length], sin = new double[length];
        for (int i = 0; i < length; i++)
        {
            Complex turn = pole.At(i) * (1 - Math.Cos(2 * Math.PI * i / length));
            (cos[i], sin[i]) = (turn.Real, turn.Imaginary);
        }

        foreach (double[] rest in series.Select(channel => Samples.Detrended(channel.Values)))
        {
            double variance = Math.Max(Kernels.Dot(rest, rest), Kernels.Tiny);
            for (int part = 0; part < powers.Length; part++)
            {
                ReadOnlySpan<double> samples = rest.AsSpan(part * length, length);
                powers[part] += Fourier.Power(new(Kernels.Dot(cos, samples), Kernels.Dot(sin, samples))) / variance;
            }
        }

        return powers.Length > 2 && (SpectralPeak.IsMains(frequency)
            ? powers.Max() < MainsSpread * Samples.Quantile(powers, MainsQuantile)
            : powers.Max() < ToneSpread * powers.Min());
    }

    /// <summary>The blows, with free stretches that start late enough to be clear of a second contact.</summary>
    /// <param name="further">Onsets found by other means.</param>
    public List<Blow> Cut(IEnumerable<int> further)
    {
        int length = Channels[0].Length, lead = (int)Period + onsets.Block;
        var marks = new List<(int At, int Before, bool Seen)> { (0, 0, false) };
        marks.AddRange(onsets.Found.Concat(further).Select(at => (at, at - lead, true)));
        marks.AddRange(pulses.Select(pulse => (At: Sample(pulse.From), Before: Sample(pulse.From) - 2, true))
            .Where(mark => mark.At < length));
        marks.AddRange(gaps.Select(gap => (gap.End, gap.First, false)));
        marks.Sort();

        // Marks close together are one blow: the last contact is found later, from the fit.
        var groups = new List<List<(int At, int Before, bool Seen)>>();
        foreach (var mark in marks)
        {
            if (groups.Count == 0 || mark.At > groups[^1][0].At + onsets.Blind + lead)
            {
                groups.Add([]);
            }

            groups[^1].Add(mark);
        }

        var blows = new List<Blow>();
        foreach ((int index, var group) in groups.Index())
        {
            int onset = Math.Max(0, group.FirstOrDefault(mark => mark.Seen, group[0]).At), last = group[^1].At;
            int next = index + 1 < groups.Count ? groups[index + 1].Min(mark => mark.Before) : length;
            int end = (int)Math.Min(next, onset + LongestStretchInCycles * Period);
            Interval[] own = [.. pulses.Where(pulse => Sample(pulse.From) >= group[0].At && Sample(pulse.From) <= last)];
            int released = own.Length > 0 ? Sample(own[^1].To) + 1 : 0;
            int free = Math.Max(released, Math.Min(last + onsets.Blind, last + (end - last) * BlindFifths / 5));
            if (end - free >= Math.Max(FewestCycles * Period, Blow.FewestSamples))
            {
                blows.Add(
                    new(onset, group.Exists(mark => mark.Seen), free, end) { Doubled = own.Length > 1, Released = released });
            }
        }

        double[] swings = [.. blows.Select(Swing)];
        return [.. blows.Select((blow, i) => blow with { Calm = swings[i] < CalmShare * swings.Max() })];
    }

    /// <summary>
    /// The sum over the channels of their range in a blow's stretch, each as a share of its range in the record.
    /// </summary>
    private double Swing(Blow blow) => Channels.Zip(spans, (values, span) => Span(values.AsSpan(blow.Onset..blow.End)) / span)
        .Where(double.IsFinite).Sum();

    private static double Span(ReadOnlySpan<double> values)
    {
        (double least, double most) = (double.NaN, double.NaN);
        foreach (double value in values)
        {
            (least, most) = (double.MinNumber(least, value), double.MaxNumber(most, value));
        }

        return most - least;
    }

    private int Sample(double time) => (int)Math.Clamp(Math.Round((time - Start) * Rate), 0, int.MaxValue);

    /// <summary>A blow could hide in these. Shorter gaps are only left out.</summary>
    private IEnumerable<(int First, int End)> LongGaps(double[] values)
    {
        List<(int First, int Count)> sound = [.. new TimeSeries("", null, 0, 1, values).SoundStretches()];
        return sound.Zip(sound.Skip(1), (a, b) => (First: a.First + a.Count, End: b.First))
            .Where(gap => gap.End - gap.First > Period);
    }
}
