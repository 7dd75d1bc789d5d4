using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>A regular wave with Stokes's dispersion, whose surface has the given height from crest to trough.</summary>
internal sealed class RegularWave(double height, double period, double duration) : IncidentWaves
{
    /// <summary>The last cycles, which give the result.</summary>
    public const int SteadyCycles = 5;

    private const int CalmCycles = 3, RampCycles = 5, MinSettlingCycles = 6;

    /// <summary>Height over length. Tank waves steeper than this break here and there.</summary>
    private const double NearBreaking = 0.11;

    /// <summary>|ωe| √(L/g). More slowly than this the ship rides on one wave, and its surge decides what happens.</summary>
    private const double MinEncounter = 0.2;

    private readonly double height = Require.NotNegative(height, "The wave height");
    private readonly double omega = Math.Tau / Require.Positive(period, "The wave period");
    private readonly double duration = Require.NotNegative(duration, "The duration");

    internal override WaveTrain Meet(Course course)
    {
        double k = WaveTrain.SteepWaveNumber(omega, height / 2);
        double steepness = k * height / Math.Tau;
        if (!(k * height / 2 <= WaveTrain.BreakingSlope))
        {
            throw new RefusalException(
                $"A wave {Numbers.Show(height)} m high with a period of {Numbers.Show(Math.Tau / omega)} s breaks: its height "
                + "is " +
                $"{Numbers.Show(steepness, 3)} of its length (limit {Numbers.Show(WaveTrain.BreakingSlope / Math.PI, 3)}).");
        }

        course.RequireResolved(k);
        double encounter = course.Encounter(omega, k);
        double slowness = Math.Abs(encounter) * Math.Sqrt(course.Length / Physics.Gravity);
        if (slowness < MinEncounter && Math.Abs(encounter) < omega / 2)
        {
            throw new RefusalException(
                $"The ship keeps pace with this wave: |we| sqrt(L/g) is {Numbers.Show(slowness, 2)} (limit " +
                $"{Numbers.Show(MinEncounter)}), so it meets no cycles. Change the speed, the heading or the period.");
        }

        double cycle = Math.Tau / Math.Abs(encounter);
        double settling = Math.Max(MinSettlingCycles, Math.Ceiling(course.SettlingTime / cycle));
        double cycles = Math.Max(CalmCycles + RampCycles + settling + 2 * SteadyCycles, Math.Ceiling(duration / cycle));
        double dispersion = Waves.Number(omega) / k;
        return new([new(k, encounter, Head(k, dispersion))], k, dispersion)
        {
            Ramp = new(CalmCycles * cycle, (CalmCycles + RampCycles) * cycle),
            Record = new(0, cycles * cycle),
            Period = cycle,
            Warnings = steepness <= NearBreaking ? [] :
            [
                $"The wave is close to breaking: its height is {Numbers.Show(steepness, 3)} of its length (limit " +
                $"{Numbers.Show(NearBreaking)}). Its real crests are sharper than those simulated.",
            ],
        };
    }

    private double Head(double k, double dispersion)
    {
        double head = height / 2;
        for (int i = 0; i < 30 && height > 0; i++)
        {
            double kinetic = k * head * head / (2 * dispersion);
            head *= height / (WaveTrain.Surface(k, head, kinetic) - WaveTrain.Surface(k, -head, kinetic));
        }

        return head;
    }
}
