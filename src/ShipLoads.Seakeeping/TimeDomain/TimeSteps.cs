using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>How one simulation divides its time.</summary>
/// <param name="Start">s. The ship is at rest then.</param>
/// <param name="Step">s. The nonlinear forces are found, and the record is sampled, once in each.</param>
/// <param name="PerKnot">Steps between sums of the waves.</param>
/// <param name="Substeps">Runge-Kutta steps in each, for the highest mode's sake.</param>
internal sealed record TimeSteps(double Start, double Step, int PerKnot, int Substeps)
{
    /// <summary>Of Runge-Kutta steps: some hundred hours of a sea, and a few minutes of work.</summary>
    private const double MaxSubsteps = 1e8;

    /// <summary>A peak of the 2-node vibration is then missed by 0.3 % at most.</summary>
    private const int PerVibration = 40;

    /// <summary>A rigid hull needs more, since no vibration sets the step and its slams show as sharp spikes.</summary>
    private const int PerWave = 240, PerRigidWave = 400;

    /// <summary>Steps in √(L/g). Heave and pitch take about twice that time.</summary>
    private const int PerUnitTime = 20;

    /// <summary>Knots in the period of a regular wave, whose crest has harmonics, and in that of a sea's shortest wave.</summary>
    private const int KnotsPerRegularWave = 40, KnotsPerShortestWave = 6;

    /// <summary>Radians of the highest mode in a substep. Runge-Kutta then adds under 0.007 to its decrement.</summary>
    private const double MaxTurn = 0.7;

    /// <param name="train">The waves.</param>
    /// <param name="length">The ship's.</param>
    /// <param name="twoNode">Hz; 0 for a rigid hull.</param>
    /// <param name="highest">rad/s, of the fastest free motion.</param>
    /// <param name="refinement">Divides the step.</param>
    public static TimeSteps Choose(WaveTrain train, double length, double twoNode, double highest, int refinement)
    {
        double interval = train.Period / KnotsPerRegularWave
            ?? Math.Tau / train.Components.Max(one => Math.Abs(one.Encounter)) / KnotsPerShortestWave;
        double rate = Math.Max(
            Math.Max(PerVibration * twoNode, (twoNode > 0 ? PerWave : PerRigidWave) * train.MeanEncounter / Math.Tau),
            PerUnitTime * Math.Sqrt(Physics.Gravity / length));
        double perKnot = refinement * Math.Ceiling(rate * interval - 1e-6);
        double step = interval / perKnot;
        double substeps = Math.Ceiling(highest * step / MaxTurn);
        double lead = Math.Ceiling(Math.Max(0, train.Record.From - train.Ramp.From) / interval) * interval;
        double work = (train.Record.To - train.Record.From + lead) / step * substeps;
        return work <= MaxSubsteps
            ? new(train.Record.From - lead, step, (int)perKnot, (int)substeps)
            : throw new RefusalException(
                $"This simulation needs {Numbers.Show(work, 2)} steps (limit {Numbers.Show(MaxSubsteps)}). Make it shorter" +
                (twoNode > 0 ? $", or take the girder, which rings at {Numbers.Show(twoNode, 3)} Hz, as rigid." : "."),
                RefusalKind.OverLimit);
    }
}
