using ShipLoads.Core;
using static ShipLoads.Core.Numbers;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// Sorts a fit's poles into elastic modes, rigid-body motion, steady tones and leftovers, and names the 2-node mode.
/// </summary>
internal sealed class ModeChoice
{
    /// <summary>Of the strongest mode's energy: a weaker mode is listed, but is not taken for the 2-node mode.</summary>
    private const double MinShare = 1e-3;

    /// <summary>The same for a mode whose damping is hardly known, as slow noise such as the tank's own ripple leaves.</summary>
    private const double MinVagueShare = 0.05;

    /// <summary>Of the strongest mode's energy: a weaker pole only patches the fit, and is not listed.</summary>
    private const double MinListedShare = 1e-5;

    /// <summary>The damping ratio that no hull's elastic mode reaches; the second holds if a band was given.</summary>
    private const double MaxDamping = 0.15, MaxDampingInBand = 0.3;

    /// <summary>Of the expected frequency: no error of building or ballast puts the 2-node mode lower.</summary>
    private const double LowestOfExpected = 0.4;

    /// <summary>Damping ratios: heave and pitch exceed the first, and roll or slings may be as low as the second.</summary>
    private const double RigidDamping = 0.065, MinRigidDamping = 0.025;

    /// <summary>A beam's second mode is 2 to 2.8 times its first, so these ratios are too near and too far for it.</summary>
    private const double TooNear = 1.6, TooFar = 3.5;

    /// <summary>Of the 2-node mode's energy and power: something lower and stronger than this must be accounted for.</summary>
    private const double NotableShare = 0.05;

    /// <summary>Of the spectrum's main peak: a pole this near is that peak.</summary>
    private const double SamePeak = 0.15;

    /// <summary>Of the 2-node frequency: a main peak below this is another vibration, whatever poles lie near it.</summary>
    private const double WellBelow = 0.7;

    private readonly HammerRecord record;
    private readonly PoleFit fit;
    private readonly PoleEvidence evidence;
    private readonly double? expected;

    public ModeChoice(HammerRecord record, PoleEvidence evidence, HammerHints hints)
    {
        this.record = record;
        this.evidence = evidence;
        fit = evidence.Fit;
        expected = hints.ExpectedFrequency;
        Interval? band = hints.Band;
        PoleEstimate[] all = evidence.Poles;
        List<PoleEstimate> decaying = [.. all.Where(estimate => evidence.Objection(estimate) is null)];
        Rigid = decaying.FindAll(estimate => !InBand(estimate) && IsRigid(estimate));
        double maxDamping = band is null ? MaxDamping : MaxDampingInBand;
        Elastic = [.. decaying.Except(Rigid).Where(estimate => estimate.Pole.DampingRatio < maxDamping)];
        double strongest = Elastic.Select(mode => mode.Energy).DefaultIfEmpty().Max();
        Elastic.RemoveAll(mode => mode.Energy < MinListedShare * strongest && !InBand(mode));
        Steady = [.. all.Where(evidence.IsSteady)];
        Rejected = [.. all.Except(Elastic).Except(Rigid).OrderByDescending(estimate => estimate.Energy)
            .Select(estimate => new RejectedPole(Frequency(estimate), Steady.Contains(estimate) ? "it is a steady tone"
                : evidence.Objection(estimate)
                    ?? (estimate.Pole.DampingRatio < maxDamping ? "it is too faint" : "it is too heavily damped for a hull")))];

        List<PoleEstimate> wanted = [.. all.Where(estimate => band is null || InBand(estimate))];
        foreach (Predicate<FittedMode> preference in hints.Preferences)
        {
            List<PoleEstimate> preferred = wanted.FindAll(estimate => preference(evidence.Shaped(estimate)));
            wanted = preferred.Exists(Elastic.Contains) ? preferred : wanted;
        }

        List<PoleEstimate> eligible = wanted.FindAll(Elastic.Contains);
        double best = eligible.Select(mode => mode.Energy).DefaultIfEmpty().Max();
        TwoNode = eligible.Find(mode => mode.Energy >= (PoleEvidence.IsVague(mode) ? MinVagueShare : MinShare) * best
                && !eligible.Exists(other => Overshadows(other, mode)))
            ?? throw NoMode(band);
        if (evidence.IsDriven(TwoNode, all.Except(Elastic).Except(Rigid)))
        {
            throw new RefusalException(
                $"No free decay was found: the vibration around {Show(record.MainFrequency, 3)} Hz is irregular, as if driven.");
        }

        wanted.FindAll(other => other.Pole.Turn < TwoNode.Pole.Turn).ForEach(Judge);
        if (band is null && expected is null && Frequency(TwoNode) < HammerRecord.RigidBodyLimit
            && FarAbove(TwoNode) is { } above)
        {
            Warnings.Add(
                $"The mode at {Show(Frequency(TwoNode))} Hz may be roll, or the model bouncing on its slings. If the 2-node mode "
                + $"is the one at {Show(Frequency(above))} Hz, give a band around that.");
        }

        CheckMainPeak();

        bool InBand(PoleEstimate estimate) => band?.Contains(Frequency(estimate)) == true;
    }

    public List<PoleEstimate> Elastic { get; }

    public List<PoleEstimate> Rigid { get; }

    public List<PoleEstimate> Steady { get; }

    /// <summary>The poles that are neither elastic nor rigid, strongest first.</summary>
    public List<RejectedPole> Rejected { get; }

    public PoleEstimate TwoNode { get; }

    public List<string> Warnings { get; } = [];

    private double Frequency(PoleEstimate estimate) => record.Frequency(estimate.Pole);

    /// <summary>The weighted square of the amplitude, which unlike the energy does not favour what lasts.</summary>
    private double Power(PoleEstimate estimate) => estimate.Energy / estimate.Pole.Persistence(fit.Longest);

    /// <summary>Refuses if the fit has nothing at the spectrum's main peak, which could well be the 2-node mode.</summary>
    private void CheckMainPeak()
    {
        double main = record.MainFrequency;
        bool passedOver = main < WellBelow * Frequency(TwoNode)
            ? !HasNear(evidence.Poles)
            : !MayBeElastic(Frequency(TwoNode)) && !HasNear([.. Elastic, .. Steady]);
        if (passedOver && record.MainStandsOut && MayBeElastic(main) && !SpectralPeak.IsMains(main))
        {
            throw Unmeasured(main);
        }

        bool HasNear(PoleEstimate[] estimates) => estimates.Any(estimate => Math.Abs(Frequency(estimate) / main - 1) < SamePeak);
    }

    /// <summary>
    /// Horizontal bending and torsion show faintly close to the vertical mode, and no beam has two modes so close.
    /// </summary>
    private static bool Overshadows(PoleEstimate strong, PoleEstimate weak)
    {
        // Of the strong one's energy. A pole that dies several times as fast is likelier a patch on its skirt than a mode.
        const double FaintShare = 0.03, PatchShare = 0.3, PatchDecay = 5;
        return strong.Pole.Turn < TooNear * weak.Pole.Turn && strong.Pole.Turn > weak.Pole.Turn
            && weak.Energy < (weak.Pole.Decay > PatchDecay * strong.Pole.Decay ? PatchShare : FaintShare) * strong.Energy;
    }

    private bool IsRigid(PoleEstimate estimate)
    {
        double damping = estimate.Pole.DampingRatio;
        return Frequency(estimate) < LowestOfExpected * expected || (Frequency(estimate) < HammerRecord.RigidBodyLimit
            && (damping > RigidDamping || (damping > MinRigidDamping && FarAbove(estimate) is not null)));
    }

    /// <summary>The next lightly damped mode up, if it is too far off to be the same beam's second.</summary>
    private PoleEstimate? FarAbove(PoleEstimate estimate)
    {
        // Of the lower one's energy: a swing on slings can be a hundred times as large as the hull's vibration.
        const double MinEnergy = 1e-4;
        PoleEstimate? next = Array.Find(evidence.Poles, other => other.Pole.Turn > TooNear * estimate.Pole.Turn
            && other.Pole.DampingRatio < RigidDamping && other.Energy > MinEnergy * estimate.Energy
            && (evidence.Decays(other) || evidence.IsStruck(other)));
        return next?.Pole.Turn > TooFar * estimate.Pole.Turn ? next : null;
    }

    /// <summary>Says what was passed over below the 2-node mode, and refuses if that could well be the mode itself.</summary>
    private void Judge(PoleEstimate lower)
    {
        string at = $"{Show(Frequency(lower))} Hz";
        bool notable = lower.Energy > NotableShare * TwoNode.Energy && MayBeElastic(Frequency(lower));
        if (Elastic.Contains(lower))
        {
            Warnings.Add($"A faint mode at {at} was not taken for the 2-node mode. If it is that, give a band around it.");
        }
        else if (Rigid.Contains(lower))
        {
            if (lower.Pole.DampingRatio < RigidDamping && expected is null)
            {
                Warnings.Add($"The mode at {at} was taken for rigid-body motion. If it is elastic, give a band around it.");
            }
        }
        else if (notable && Power(lower) > NotableShare * Power(TwoNode) && evidence.MayRing(lower))
        {
            throw Unmeasured(Frequency(lower));
        }
        else if (notable && Steady.Contains(lower) && !SpectralPeak.IsMains(Frequency(lower)))
        {
            Warnings.Add(
                $"The vibration at {at} does not decay measurably, and was set aside. If it is the 2-node mode, record "
                + "for longer.");
        }
    }

    private bool MayBeElastic(double frequency) => frequency > (LowestOfExpected * expected ?? HammerRecord.RigidBodyLimit);

    private RefusalException Unmeasured(double frequency) => new(
        $"There is a vibration at {Show(frequency)} Hz whose decay cannot be measured: it falls too little between hits, or is "
        + "disturbed. Let it ring for longer, choose a window with a clean decay, or give a band for the mode at "
        + $"{Show(Frequency(TwoNode))} Hz.")
    {
        Setting = "band",
    };

    private RefusalException NoMode(Interval? band)
    {
        string where = band is { } given ? $" between {Show(given.From)} and {Show(given.To)} Hz" : "";
        string found = Elastic.Count > 0 ? $" There are modes at {List(Elastic)} Hz: check the band."
            : Rigid.Count > 0 ? $" The decay at {List(Rigid)} Hz looks like rigid-body motion: analyse it as a decay, or give "
                + "a band around it."
            : Steady.Count > 0 ? $" The vibration at {List(Steady.OrderByDescending(tone => tone.Energy).Take(1))} Hz is steady."
            : Rejected is [var first, ..] ? $" The vibration at {Show(first.Frequency)} Hz is none, as {first.Reason}."
            : "";
        return new($"No hit followed by a free decay was found{where}.{found}")
        {
            Setting = Elastic.Count + Rigid.Count > 0 ? "band" : null,
        };
    }

    private string List(IEnumerable<PoleEstimate> estimates) =>
        string.Join(", ", estimates.Select(estimate => Show(Frequency(estimate))));
}
