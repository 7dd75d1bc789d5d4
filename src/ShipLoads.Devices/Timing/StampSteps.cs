namespace ShipLoads.Devices.Timing;

/// <summary>The usual step of a device's time stamps and its jitter, by which a long step is told from lost scans.</summary>
/// <param name="declared">s per scan, as set or reported.</param>
internal sealed class StampSteps(double declared)
{
    public const int MinSteps = 4;
    private const int Remembered = 128;
    private const int LearnEvery = 8;

    // Normal jitter makes a step this many deviations too long once in a million scans.
    private const double MaxDeviations = 4.75;

    // A device that keeps within this share of its declared rate is taken at its word, however unevenly it picks its scans.
    private const double SameRate = 0.03;
    private readonly Queue<double> steps = new();
    private int unlearnt;
    private double jitter;
    private double? measured;

    /// <summary>s per scan, by the device's clock.</summary>
    public double Usual => measured ?? declared;

    public void Add(double step)
    {
        steps.Enqueue(step);
        if (steps.Count > Remembered)
        {
            steps.Dequeue();
        }

        if (++unlearnt >= LearnEvery)
        {
            Learn();
        }
    }

    public void Learn()
    {
        unlearnt = 0;
        if (steps.Count < MinSteps)
        {
            return;
        }

        // A loss only lengthens a step, so the short ones show the jitter.
        double[] sorted = [.. steps.Order()];
        double centre = Math.Abs(sorted.Average() / declared - 1) < SameRate ? declared : sorted[(sorted.Length - 1) / 2];
        double limit = Longest(centre, JitterBelow(sorted, centre));
        double mean = sorted.Where(step => step <= limit).Average();
        jitter = JitterBelow(sorted, mean);
        measured = Math.Abs(mean - declared) <= 1e-6 * declared + 3 * jitter / Math.Sqrt(sorted.Length) ? null : mean;
    }

    /// <summary>The scans that are missing within a step.</summary>
    public long LostIn(double step) =>
        step < Longest(Usual, jitter) ? 0 : (long)Math.Round(step / Usual, MidpointRounding.AwayFromZero) - 1;

    private static double Longest(double usual, double jitter) => usual + Math.Max(0.5 * usual, MaxDeviations * jitter);

    private static double JitterBelow(double[] steps, double centre) =>
        Math.Sqrt(2 * steps.Sum(step => step < centre ? (centre - step) * (centre - step) : 0) / steps.Length);
}
