namespace ShipLoads.Signals.Modes;

/// <summary>
/// With the poles roughly known, finds the hammer's last contact in each blow, and blows that prediction missed.
/// </summary>
internal sealed class Contacts
{
    /// <summary>Further contacts that are looked for after the first.</summary>
    private const int MaxBounces = 2;

    /// <summary>Of the energy in one cycle, times two: a change that explains less is the model's own error.</summary>
    private const double LeastGain = 0.002;

    /// <summary>A contact must also explain this much of what the fit still leaves.</summary>
    private const double LeastGainOverMisfit = 0.25;

    /// <summary>
    /// The log of a frequency ratio within which two poles are one, and within which a broad pole patches the main one.
    /// </summary>
    private const double SamePole = 0.003, SameAsMain = 0.3;

    /// <summary>
    /// A pole is no patch if it falls by fewer nepers than the first, or lies this many half-widths from the main one.
    /// </summary>
    private const double SteadyFall = 0.05, ResolvedWidths = 12;

    /// <summary>Of the spread after a change: with less before it, the change is the blow itself.</summary>
    private const double QuietBefore = 0.2;

    /// <summary>A change is abrupt if it leaves no more than this many noise variances, or this share of the misfit.</summary>
    private const double AbruptNoise = 3, AbruptShare = 0.1;

    /// <summary>Two contacts closer than this are one long contact.</summary>
    private const double LeastApartCycles = 0.45, LeastApartSamples = 8;

    /// <summary>Before a blow: what is fitted to see whether there was a first contact.</summary>
    private const int LeadCycles = 3;

    /// <summary>Noise variances, beyond four for each pole, that the best of many cuts gains by chance.</summary>
    private const double ChanceMargin = 25;

    /// <summary>After a record's start: a contact sooner than this may be the first.</summary>
    private const double UnseenCycles = 1.6;

    /// <summary>Of the amplitude after a contact: the ringing before it, and its spread, that prove an earlier one.</summary>
    private const double LeastEarlier = 0.25, LeastEarlierSpread = 0.15;

    /// <summary>A window for missed blows has several times as many samples as unknowns.</summary>
    private const int FewestWindowSamples = 60;

    /// <summary>
    /// What a missed blow must explain: of twice a cycle's energy at the largest amplitude, and of the window's noise.
    /// </summary>
    private const double LeastMissedGain = 0.005, LeastMissedOverNoise = 0.3;

    /// <summary>
    /// What it may leave: under this share of the misfit, and under the model's error with the noise and a margin.
    /// </summary>
    private const double MissedLeft = 0.7, MissedModelError = 0.05, NoiseMargin = 1.5;

    /// <summary>Of the largest amplitude: a missed blow that changes the ringing less does not bias the damping.</summary>
    private const double LeastMissedJump = 0.08;

    /// <summary>Long enough to fit both sides of a change, and short enough to hold only one.</summary>
    private const int WindowInCycles = 10;

    /// <summary>Of the main mode's amplitude: a smaller change is no contact.</summary>
    public const double LeastJump = 0.12;

    private readonly double[] samples;
    private readonly Pole[] poles;
    private readonly double period;
    private readonly double noise;
    private readonly double largest;

    /// <param name="fleeting">Higher modes that had died before the stretches of <paramref name="fit"/> began.</param>
    public Contacts(PoleFit fit, PoleEstimate main, IEnumerable<Pole> fleeting)
    {
        (samples, period) = (fit.Channels[main.Lead], main.Pole.Period);
        noise = Floor(fit.Parts.MaxBy(part => part.Used[main.Lead])!, main);
        largest = fit.Parts.Max(part => main.Amplitude(part).Magnitude);

        // A broad pole beside the main one may itself be patching over a missed blow.
        var kept = new List<Pole> { main.Pole };
        var strongestFirst = fit.Poles.Index().OrderByDescending(pair => fit.Energy(pair.Index)).Select(pair => pair.Item);
        foreach (Pole pole in strongestFirst.Concat(fleeting))
        {
            bool resolved = Math.Abs(pole.Decay) * fit.Longest < SteadyFall
                || Math.Abs(pole.Turn - main.Pole.Turn)
                    > ResolvedWidths * Math.Max(pole.Decay + main.Pole.Decay, Math.PI / fit.Longest);
            double LeastApart(Pole other) => resolved || other != main.Pole ? SamePole : SameAsMain;
            if (kept.TrueForAll(other => Math.Abs(Math.Log(pole.Turn / other.Turn)) > LeastApart(other)))
            {
                kept.Add(pole);
            }
        }

        poles = [.. kept];
    }

    /// <summary>The blow with its free stretch starting just after the last contact.</summary>
    public Blow Settled(Blow blow)
    {
        // The search finds one contact at a time, and the hammer may have bounced more than once.
        Blow settled = AfterContact(blow);
        for (int round = 0; round < MaxBounces && settled.Released > blow.Released; round++)
        {
            blow = settled with { Free = Math.Max(blow.Free, Math.Min(settled.Free + (int)(2 * period), blow.End)) };
            settled = AfterContact(blow);
        }

        return settled;
    }

    private Blow AfterContact(Blow blow)
    {
        int guard = Math.Max(2, (int)(period / 4)), first = Math.Max(blow.Onset + guard, blow.Released);
        int end = Math.Min(blow.End, blow.Free + (int)(WindowInCycles / 2 * period));
        double shortest = Math.Max(period, Blow.FewestSamples);
        if (end - first < shortest)
        {
            return blow with { Free = Math.Min(blow.Free, Math.Max(first, blow.End - (int)shortest)) };
        }

        var change = new ChangePoint(samples.AsSpan(first..end), poles, noise);
        var (before, after) = change.MainAmplitudes();
        double jump = (after - before).Magnitude / Math.Max(after.Magnitude, before.Magnitude);

        // A change that leaves the main mode as it was comes of a mode that the fit lacks, or of a decay that is not exponential.
        double leastGain = LeastGain * period * Fourier.Power(after);
        if (change.At == 0 || change.Cost - change.Left < Math.Max(leastGain, LeastGainOverMisfit * change.Left)
            || (jump < LeastJump && change.At > period / 2))
        {
            return blow with { Free = first };
        }

        int contact = first + change.At;
        int free = Math.Min(contact + guard, blow.End - (int)shortest);
        Blow settled = blow with { Free = free, Released = jump < LeastJump ? blow.Released : free };
        if (!blow.Seen && Spread(first, contact) < QuietBefore * Spread(contact, end))
        {
            return settled with { Onset = contact, Seen = true };
        }

        double scatter = change.Left / (end - first);
        bool abrupt = scatter < AbruptNoise * noise || change.Left < AbruptShare * change.Cost;
        if (jump < LeastJump || !abrupt || contact - blow.Onset < Math.Max(LeastApartCycles * period + 1, LeastApartSamples))
        {
            return settled;
        }

        // It is a second contact only if there was a first.
        int lead = Math.Min(blow.Onset, (int)(LeadCycles * period));
        bool again = blow.Seen && lead > period
            ? new ChangePoint(samples.AsSpan((blow.Onset - lead)..(contact - guard / 2)), poles, noise) is var earlier
                && earlier.Cost - earlier.Left > Math.Max((4 * poles.Length + ChanceMargin) * noise, leastGain)
            : contact - blow.Onset > (blow.Seen ? 0 : UnseenCycles * period) && before.Magnitude > LeastEarlier * after.Magnitude
                && Spread(first, contact) > LeastEarlierSpread * after.Magnitude;
        return again ? settled with { Doubled = true } : settled with { Onset = contact, Seen = true };
    }

    /// <summary>Sudden changes within a free stretch that are large enough to be blows.</summary>
    public IEnumerable<int> Missed(Blow blow)
    {
        int window = (int)Math.Max(WindowInCycles * period, FewestWindowSamples);
        for (int first = blow.Free; first + window / 2 < blow.End; first += window / 2)
        {
            int count = Math.Min(window, blow.End - first);
            double least = Math.Max(LeastMissedGain * period * largest * largest, LeastMissedOverNoise * count * noise);
            var whole = new StretchFit([samples], [1], new(first, count, 2), poles);
            if (whole.Squares[0] < least + count * noise / 2)
            {
                continue;
            }

            var change = new ChangePoint(samples.AsSpan(first, count), poles, noise);
            if (change.At > 0 && change.Cost - change.Left > least
                && change.Left < Math.Min(MissedLeft * change.Cost, MissedModelError * change.Cost + NoiseMargin * count * noise)
                && change.MainAmplitudes() is var (before, after) && (after - before).Magnitude > LeastMissedJump * largest)
            {
                yield return first + change.At;
                first += change.At + (int)period - window / 2;
            }
        }
    }

    /// <summary>The variance of the noise under the residual's spectrum, to which modes that the fit lacks add nothing.</summary>
    private static double Floor(StretchFit part, PoleEstimate main)
    {
        // From half the main frequency over three octaves, and some lines more if those are few.
        const int Reach = 4, MoreLines = 32;
        int size = Fourier.SizeFor(part.Stretch.Count), line = (int)(size / main.Pole.Period);
        double[] powers =
            [.. Fourier.Forward(part.Residual(main.Lead), size).Skip(line / 2).Take(Reach * line + MoreLines)
                .Select(Fourier.Power)];
        return Samples.Quantile(powers, 0.5) / (Math.Log(2) * Math.Max(1, part.Used[main.Lead]));
    }

    private double Spread(int from, int to)
    {
        double[] rest = Samples.Detrended(samples.AsSpan(from..to));
        return Math.Sqrt(Kernels.Dot(rest, rest) / rest.Length);
    }
}
