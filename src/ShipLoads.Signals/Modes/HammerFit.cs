using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>What is known of a hammer test beside its responses.</summary>
public sealed record HammerHints
{
    /// <summary>Hz: the 2-node mode is the lowest within this.</summary>
    public Interval? Band { get; init; }

    /// <summary>Hz: roughly where the 2-node mode should be. Anything below 0.4 of it is rigid-body motion.</summary>
    public double? ExpectedFrequency { get; init; }

    /// <summary>From <see cref="HammerPulses"/>, where the force was measured.</summary>
    public IReadOnlyList<Interval> Pulses { get; init; } = [];

    /// <summary>The readings at which each channel clips, or empty. Clipping is also recognised in the samples.</summary>
    public IReadOnlyList<Interval?> Ranges { get; init; } = [];

    /// <summary>What the wanted mode looks like, weightiest first. One that no elastic mode meets is passed over.</summary>
    public IReadOnlyList<Predicate<FittedMode>> Preferences { get; init; } = [];
}

/// <summary>
/// The modes of a struck structure, from damped sinusoids fitted to the unfiltered decays of all hits and channels at once.
/// </summary>
/// <param name="Modes">The elastic modes, lowest first.</param>
/// <param name="TwoNode">The lowest of them that is not faint, within the band if one is given.</param>
/// <param name="Lead">The index of the channel that shows the 2-node mode best.</param>
public sealed record HammerFit(IReadOnlyList<HammerHit> Hits, IReadOnlyList<FittedMode> Modes, FittedMode TwoNode, int Lead)
{
    /// <summary>Fewer cannot hold a blow and two cycles after it.</summary>
    private const int FewestSamples = 32;

    /// <summary>Of the strongest mode's energy: a weaker mode is too noisy to tell whether a blow fell.</summary>
    private const double TellingShare = 0.1;

    /// <summary>Of a mode's largest amplitude: the least change that is a hit, if its blow was seen and if it was not.</summary>
    private const double LeastSeenHit = 0.04, LeastUnseenHit = 0.15;

    /// <summary>The other poles of the fit, strongest first, each with the reason why it is no mode.</summary>
    public IReadOnlyList<RejectedPole> Rejected { get; init; } = [];

    public required IReadOnlyList<ModeEstimate> RigidBody { get; init; }

    /// <summary>Hz: hum and other tones, which were fitted and set aside.</summary>
    public required IReadOnlyList<double> SteadyTones { get; init; }

    public required IReadOnlyList<DampingAtAmplitude> ByAmplitude { get; init; }

    /// <summary>The lead channel's fitted curve, NaN outside the free decays.</summary>
    public required TimeSeries Curve { get; init; }

    /// <summary>Of the whole record: the mean over the channels, each scaled to unit variance.</summary>
    public required Spectrum Spectrum { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <param name="channels">On one time base.</param>
    public static HammerFit Of(IReadOnlyList<TimeSeries> channels, HammerHints hints, CancellationToken cancellation = default)
    {
        if (channels[0].Length < FewestSamples)
        {
            throw new RefusalException($"{channels[0].Length} samples are too few for a hammer test; it needs {FewestSamples}.");
        }

        if (hints.Band is { } band && (band.From >= channels[0].SampleRate / 2 || band.To <= 0))
        {
            throw new RefusalException(
                $"The band {band} lies outside the record's 0 to {Numbers.Show(channels[0].SampleRate / 2)} Hz.")
            {
                Setting = "band",
            };
        }

        (HammerRecord record, PoleFit fit, List<Blow> blows) = Solve(channels, hints, cancellation);
        var evidence = new PoleEvidence(record, fit, blows);
        return Describe(channels, record, evidence, blows, new(record, evidence, hints));
    }

    /// <summary>Saturation that the rough fit suggests is left out, if the better fit that this gives still shows it.</summary>
    private static (HammerRecord Record, PoleFit Fit, List<Blow> Blows) Solve(
        IReadOnlyList<TimeSeries> channels, HammerHints hints, CancellationToken cancellation)
    {
        IReadOnlyList<Interval?> given = hints.Ranges.Count > 0 ? hints.Ranges : new Interval?[channels.Count];
        var plain = new HammerSearch(new(channels, given, hints.Band, hints.Pulses), cancellation);
        Interval?[] suspected = Indexed.Table(channels.Count, plain.SaturatedRange);
        if (Array.Exists(suspected, range => range is not null))
        {
            var record =
                new HammerRecord(channels, [.. suspected.Select((range, c) => range ?? given[c])], hints.Band, hints.Pulses);
            (PoleFit better, List<Blow> cut) = new HammerSearch(record, cancellation).Finish(hints.Band);
            bool Confirmed(int c) => suspected[c] is not null && Saturation.Range(plain.Record, better, cut, c) is not null;
            if (Enumerable.Range(0, channels.Count).Any(Confirmed))
            {
                return (record, better, cut);
            }
        }

        (PoleFit fit, List<Blow> blows) = plain.Finish(hints.Band);
        return (plain.Record, fit, blows);
    }

    private static HammerFit Describe(
        IReadOnlyList<TimeSeries> channels, HammerRecord record, PoleEvidence evidence, List<Blow> blows, ModeChoice choice)
    {
        PoleFit fit = evidence.Fit;
        PoleEstimate twoNode = choice.TwoNode;
        double strongest = choice.Elastic.Max(mode => mode.Energy);
        List<PoleEstimate> telling = choice.Elastic.FindAll(mode => mode == twoNode || mode.Energy > TellingShare * strongest);
        var hits = new List<HammerHit>();
        var curve = new double[record.Channels[0].Length];
        Array.Fill(curve, double.NaN);
        foreach ((int i, Blow blow) in blows.Index())
        {
            StretchFit part = fit.Parts[i];
            part.Curve(twoNode.Lead, blow.Free, blow.End - blow.Free).CopyTo(curve, blow.Free);
            double least = blow.Seen ? LeastSeenHit : LeastUnseenHit;
            if (telling.Exists(mode => evidence.Jump(mode, i) > least * evidence.Largest(mode)))
            {
                Range samples = (blow.Onset * record.Block)..(blow.End * record.Block);
                bool clipped = channels.Where((channel, c) => record.Rails[c].Count(channel.Values.AsSpan(samples)) > 0).Any();
                hits.Add(new(
                    Time(blow.Onset), Time(blow.Free), Time(blow.End), twoNode.Amplitude(part).Magnitude, blow.Doubled, clipped));
            }
            else if (hits.Count > 0)
            {
                hits[^1] = hits[^1] with { FitTo = Time(blow.End) };
            }
        }

        FittedMode[] modes = [.. choice.Elastic.Select(evidence.Shaped)];
        return new(hits, modes, modes[choice.Elastic.IndexOf(twoNode)], twoNode.Lead)
        {
            RigidBody = [.. choice.Rigid.Select(mode => ModeEstimate.Of(mode, record.Rate))],
            SteadyTones = [.. choice.Steady.Select(tone => record.Frequency(tone.Pole))],
            Rejected = choice.Rejected,
            ByAmplitude = AmplitudeDependence.Of(fit, twoNode, record.Rate),
            Curve = channels[twoNode.Lead] with { Name = "fit", Start = record.Start, SampleRate = record.Rate, Values = curve },
            Spectrum = record.Spectrum,
            Warnings = [.. HammerWarnings.Of(channels, record, hits, twoNode), .. choice.Warnings],
        };

        double Time(int sample) => record.Start + sample / record.Rate;
    }
}
