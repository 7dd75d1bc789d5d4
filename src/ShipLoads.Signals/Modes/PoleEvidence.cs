using System.Numerics;

namespace ShipLoads.Signals.Modes;

/// <summary>What a hammer record shows of each fitted pole: whether a blow set it going, and whether it decays freely.</summary>
internal sealed class PoleEvidence
{
    /// <summary>Standard uncertainties by which a blow must change a mode to count.</summary>
    private const double LeastJumpSignificance = 5;

    /// <summary>Of a decay rate: beyond the first its uncertainty is suspect, and beyond the second it is hardly known.</summary>
    private const double SuspectUncertainty = 0.05, VagueUncertainty = 0.1;

    /// <summary>Nepers over the longest stretch: a pole that falls this far plainly dies away.</summary>
    private const double PlainFall = 0.3;

    private readonly HammerRecord record;
    private readonly IReadOnlyList<Blow> blows;

    /// <param name="blows">One for each part of the fit.</param>
    public PoleEvidence(HammerRecord record, PoleFit fit, IReadOnlyList<Blow> blows)
    {
        (this.record, Fit, this.blows) = (record, fit, blows);
        Poles = [.. fit.Poles.Select((_, k) => new PoleEstimate(fit, k)).OrderBy(estimate => estimate.Pole.Turn)];
    }

    public PoleFit Fit { get; }

    /// <summary>Lowest first.</summary>
    public PoleEstimate[] Poles { get; }

    public static bool IsVague(PoleEstimate estimate) => estimate.DecayUncertainty > VagueUncertainty * estimate.Pole.Decay;

    /// <summary>Why the pole is no free decay of the structure; null if it is one.</summary>
    public string? Objection(PoleEstimate estimate) => WhyNoDecay(estimate)
        ?? (IsSatellite(estimate) ? "it only patches a far stronger mode beside it" : IsHum(estimate) ? "it is mains hum" : null);

    public bool Decays(PoleEstimate estimate) => WhyNoDecay(estimate) is null;

    /// <summary>Whether a pole that failed as a decay may still be a mode that rings.</summary>
    public bool MayRing(PoleEstimate estimate) => estimate.Pole.DampingRatio < PoleSearch.Heavy && !IsSatellite(estimate)
        && (IsStruck(estimate) || Fall(estimate) > PlainFall);

    /// <summary>What a blow added to a mode: its amplitude after the blow less what was left of it from before.</summary>
    public double Jump(PoleEstimate mode, int blow)
    {
        StretchFit part = Fit.Parts[blow];
        Complex jump = mode.Amplitude(part);
        double uncertainty = mode.AmplitudeUncertainty(part);
        if (blow > 0)
        {
            StretchFit earlier = Fit.Parts[blow - 1];
            int elapsed = part.Stretch.First - earlier.Stretch.First;
            Complex left = mode.Amplitude(earlier) * mode.Pole.At(elapsed);
            jump -= left;
            uncertainty = double.Hypot(uncertainty, mode.AmplitudeUncertainty(earlier) * mode.Pole.At(elapsed).Magnitude)
                + left.Magnitude * elapsed * mode.TurnUncertainty;
        }

        return jump.Magnitude > LeastJumpSignificance * uncertainty ? jump.Magnitude : 0;
    }

    public double Largest(PoleEstimate mode) => Fit.Parts.Max(part => mode.Amplitude(part).Magnitude);

    /// <summary>The pole with its amplitude in each channel after the strongest hit.</summary>
    public FittedMode Shaped(PoleEstimate mode)
    {
        // Undo the slight loss of taking block means.
        double turn = mode.Pole.Turn;
        double amplitude = Largest(mode) * record.Block * Math.Sin(turn / (2 * record.Block)) / Math.Sin(turn / 2);
        return new(
            ModeEstimate.Of(mode, record.Rate),
            [.. mode.Shape.Select(ratio => amplitude * Math.CopySign(ratio.Magnitude, ratio.Real))],
            [.. mode.ShapeUncertainty.Select(uncertainty => amplitude * uncertainty)],
            [.. mode.Shape.Select(ratio => double.RadiansToDegrees(ratio.Phase))]);
    }

    /// <summary>Whether a blow that was seen set it going.</summary>
    public bool IsStruck(PoleEstimate estimate) =>
        Enumerable.Range(0, blows.Count).Any(i => blows[i].Seen && Jump(estimate, i) > Contacts.LeastJump * Largest(estimate));

    public bool IsSteady(PoleEstimate estimate)
    {
        // Noise variances that a tone must explain to be worth naming, and nepers that it may fall and still be steady.
        const double LeastEnergy = 200, MaxFall = 0.1;
        return estimate.Energy > LeastEnergy * estimate.Noise && Fall(estimate) < MaxFall && !Decays(estimate)
            && !IsStruck(estimate);
    }

    /// <summary>Waves or machinery can leave scraps that fit a decay. The whole record then tells that they are none.</summary>
    /// <param name="leftovers">The poles that are neither elastic nor rigid.</param>
    public bool IsDriven(PoleEstimate mode, IEnumerable<PoleEstimate> leftovers)
    {
        // The log of a frequency ratio: a sea's spectrum is about this wide.
        const double Reach = 0.9;

        // Of the mode's energy: a leftover as strong as this rivals it.
        const double RivalShare = 0.5;

        // A leftover with this share of the energy that grows by these nepers is forced. Less will do if most blows seem double.
        const double GrowingShare = 0.25, Growth = 0.5, RestlessShare = 0.1, RestlessGrowth = 0.1;

        // A struck model rings freely for more cycles than this, or for more than this share of the record.
        const double FewCycles = 20, LeastFreeShare = 1.0 / 3;
        double uncertainty = mode.DecayUncertainty / mode.Pole.Decay;
        List<PoleEstimate> rivals = [.. leftovers.Where(other => Math.Abs(Math.Log(other.Pole.Turn / mode.Pole.Turn)) < Reach
            && !SpectralPeak.IsMains(record.Frequency(other.Pole)))];
        bool rivalled = rivals.Exists(other => other.Energy > RivalShare * mode.Energy);
        bool restless = 2 * blows.Count(blow => blow.Doubled) >= blows.Count;
        bool growing = rivals.Exists(other => other.Energy > (restless ? RestlessShare : GrowingShare) * mode.Energy
            && -Fall(other) > (restless ? RestlessGrowth : Growth));
        bool seldomFree = restless && Fit.Longest < FewCycles * record.Period
            && blows.Sum(blow => blow.End - blow.Free) < LeastFreeShare * (record.Channels[0].Length - blows[0].Onset);
        return seldomFree || growing || (uncertainty > SuspectUncertainty && rivalled)
            || (uncertainty > VagueUncertainty && (restless || !record.MainStandsOut));
    }

    /// <summary>Nepers over the longest stretch.</summary>
    private double Fall(PoleEstimate estimate) => estimate.Pole.Decay * Fit.Longest;

    /// <summary>Without a blow to vouch for it, a vibration must fall further and follow the curve more closely.</summary>
    private string? WhyNoDecay(PoleEstimate estimate)
    {
        // Noise this much denser at the pole than elsewhere, with this misfit, is more vibration at the same frequency.
        const double DenserNoise = 3, DrivenMisfit = 0.03;

        // A machine's tone drifts as if it had this damping ratio, and no structure in air or water has less.
        const double LeastDamping = 4e-4;

        // Noise variances that the lines at a pole hold by chance, and that are no misfit.
        const double NoiseAllowance = 20;

        // Of its energy: a mode that was struck before the record began is there from its start.
        const double LeastAtStart = 0.02;
        const int FewestCycles = 2;
        bool struck = IsStruck(estimate);
        Demands demands = struck ? Demands.IfStruck : Demands.IfNotStruck;
        Pole pole = estimate.Pole;
        if (estimate.Noise > DenserNoise * Fit.Noise && estimate.Misfit > DrivenMisfit
            && estimate.DecayUncertainty > SuspectUncertainty * pole.Decay)
        {
            return "something keeps driving it";
        }

        if (!(pole.Decay > demands.Significance * estimate.DecayUncertainty && Fall(estimate) > demands.Fall))
        {
            return "it does not die away measurably";
        }

        if (!struck && pole.DampingRatio <= LeastDamping
            && !Poles.Any(other => Fall(other) > PlainFall && other.Energy >= estimate.Energy))
        {
            return "no blow starts it, and it has hardly any damping";
        }

        return Fit.Longest <= FewestCycles * pole.Period ? $"it swings freely for under {FewestCycles} cycles"
            : !(estimate.Misfit < demands.Misfit + NoiseAllowance * Fit.Noise / estimate.Energy)
                ? "it does not follow a damped sinusoid"
            : !struck && !(Fit.Energy(estimate.Index, Fit.Parts[0]) > LeastAtStart * estimate.Energy) ? "it starts with no blow"
            : null;
    }

    /// <summary>A weak pole on the skirt of a strong one only patches that one's departure from a pure exponential.</summary>
    private bool IsSatellite(PoleEstimate estimate)
    {
        // The strong one has ten times the amplitude, and its skirt reaches this many half-widths.
        const double Stronger = 100, Skirt = 6;
        return Poles.Any(other => other.Energy > Stronger * estimate.Energy && other.Pole.DampingRatio < PoleSearch.Heavy
            && Math.Abs(other.Pole.Turn - estimate.Pole.Turn)
                < Skirt * Math.Max(other.Pole.Decay + estimate.Pole.Decay, Math.Tau / Fit.Longest));
    }

    /// <summary>Hum that wavers takes two poles, of which one seems to decay.</summary>
    private bool IsHum(PoleEstimate estimate)
    {
        // The mains wander by about a tenth of a hertz: as a damping ratio, and as the two poles' relative distance.
        const double SeemingDamping = 0.002, Apart = 0.003;
        return SpectralPeak.IsMains(record.Frequency(estimate.Pole)) && estimate.Pole.DampingRatio < SeemingDamping
            && Poles.Any(other => other != estimate && Math.Abs(other.Pole.Turn / estimate.Pole.Turn - 1) < Apart);
    }

    /// <summary>What a decay must show.</summary>
    /// <param name="Significance">Its rate, in standard uncertainties.</param>
    /// <param name="Fall">Nepers over the longest stretch.</param>
    /// <param name="Misfit">At most.</param>
    private sealed record Demands(double Significance, double Fall, double Misfit)
    {
        public static Demands IfStruck { get; } = new(Significance: 4, Fall: 0.01, Misfit: 0.25);

        public static Demands IfNotStruck { get; } = new(Significance: 6, Fall: 0.08, Misfit: 0.04);
    }
}
