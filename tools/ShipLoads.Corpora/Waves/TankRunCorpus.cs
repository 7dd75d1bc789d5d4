using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Corpora.Waves;

/// <summary>Scores the regular-wave analysis on whole tank runs, with no window given.</summary>
internal sealed class TankRunCorpus : ICorpus
{
    private const double GainTolerance = 0.02;
    private const double PhaseTolerance = 2;
    private const double Gross = 0.05;

    public string Name => "tank-runs";

    public string Description => "Whole runs in regular waves, from rest to rest: gain, phase and still water";

    public int Size => 400;

    public void Score(IReadOnlyList<int> seeds)
    {
        Outcome[] outcomes = [.. seeds.Select(Analyse)];
        Outcome[] missed = [.. outcomes.Where(outcome => !outcome.Within)];
        foreach (Outcome miss in missed)
        {
            Console.WriteLine($"seed {miss.Seed}: gain {miss.Gain:P1}, phase {miss.Phase:F1}°; {miss.Run}. {miss.Said}");
        }

        Outcome[] answered = [.. outcomes.Where(outcome => double.IsFinite(outcome.Gain))];
        Outcome[] phased = [.. answered.Where(outcome => outcome.Phase is not null)];
        double[] levels = [.. answered.Select(outcome => outcome.Level).OfType<double>()];
        Console.WriteLine($"Within 2 % and 2°: {outcomes.Length - missed.Length} of {outcomes.Length}");
        Console.WriteLine($"Of the rest, refused or warned of: {missed.Count(miss => miss.Said.Length > 0)} of {missed.Length}");
        Console.WriteLine($"Over 5 % wrong in silence: {missed.Count(miss => miss.Said.Length == 0 && miss.IsGross)}");
        Console.WriteLine($"Warned of although within: {outcomes.Count(outcome => outcome.Within && outcome.Said.Length > 0)}");
        Console.WriteLine($"Gain: {answered.Select(outcome => outcome.Gain).Spread()}");
        Console.WriteLine($"No phase given: {answered.Length - phased.Length}");
        Console.WriteLine($"No phase can be known: {answered.Count(outcome => outcome.Run.PhaseIsUnknowable)}");
        Console.WriteLine(
            $"95 % intervals that hold the truth: gain {answered.Count(outcome => outcome.HoldsGain)} of {answered.Length}, "
            + $"phase {phased.Count(outcome => outcome.HoldsPhase)} of {phased.Length}");
        Console.WriteLine($"Still water, found in {levels.Length}, as a share of the amplitude: {levels.Spread()}");
    }

    internal static Outcome Analyse(int seed)
    {
        var run = new TankRun(seed);
        try
        {
            RegularWaves result = RegularAnalysis.Analyse(SourceReader.Of(run.Record()), run.Request);
            RegularResponse moment = result.Responses[0];
            double gain = moment.Gain!.Value / run.Gain.Magnitude - 1;
            double? phase =
                moment.Phase is { } lead ? Math.IEEERemainder(lead - double.RadiansToDegrees(run.Gain.Phase), 360) : null;

            // A named spike is no warning about the figures, and a withheld phase says nothing of the gain.
            IEnumerable<string> doubts =
                result.Warnings.Where(warning =>
                    !warning.Contains("left out") && !(run.PhaseIsUnknowable && warning.Contains("no phases")));
            return new(seed, run, gain, phase, string.Join(' ', doubts))
            {
                HoldsGain = Math.Abs(gain) <= 2 * moment.GainUncertainty / moment.Gain,
                HoldsPhase = Math.Abs(phase ?? 0) <= 2 * moment.PhaseUncertainty,
                Level = (moment.StillWater - run.StillWater) / moment.Harmonics[0].Amplitude,
            };
        }
        catch (RefusalException refusal)
        {
            return new(seed, run, double.NaN, null, refusal.Message);
        }
    }

    /// <param name="Gain">Its relative error.</param>
    /// <param name="Phase">Its error, degrees.</param>
    /// <param name="Said">The refusal, or the warnings.</param>
    internal sealed record Outcome(int Seed, TankRun Run, double Gain, double? Phase, string Said)
    {
        public bool Within =>
            Math.Abs(Gain) <= GainTolerance && (Phase is { } error ? Math.Abs(error) <= PhaseTolerance : Run.PhaseIsUnknowable);

        public bool IsGross =>
            (Complex.FromPolarCoordinates(1 + Gain, double.DegreesToRadians(Phase ?? 0)) - 1).Magnitude > Gross;

        public bool HoldsGain { get; init; }

        public bool HoldsPhase { get; init; }

        public double? Level { get; init; }
    }
}
