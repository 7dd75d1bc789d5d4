using System.Numerics;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>A signal's extremes, deviation and harmonics, gathered a sample at a time.</summary>
/// <param name="harmonics">How many are wanted. The samples must then cover whole cycles.</param>
internal sealed class SignalTally(int harmonics = 0)
{
    /// <summary>Phases at which the sum of the harmonics is searched for its peaks.</summary>
    private const int Phases = 720;

    private readonly Complex[] sums = new Complex[harmonics];
    private double sum, squares;
    private long count;

    public double Min { get; private set; } = double.PositiveInfinity;

    public double Max { get; private set; } = double.NegativeInfinity;

    public double MaxSize => Math.Max(Max, -Min);

    public double Mean => sum / count;

    public double Deviation => Math.Sqrt(Math.Max(0, squares / count - Mean * Mean));

    /// <summary>The amplitude of the first harmonic, if any was wanted.</summary>
    public double? First => harmonics > 0 ? Harmonic(1).Magnitude : null;

    /// <summary>The standard deviation of the sum of the harmonics.</summary>
    public double HarmonicDeviation =>
        Math.Sqrt(Enumerable.Range(1, harmonics).Sum(order => Math.Pow(Harmonic(order).Magnitude, 2)) / 2);

    /// <param name="value">The sample.</param>
    /// <param name="turn">exp(-i ω t), where harmonics are wanted.</param>
    public void Add(double value, Complex turn = default)
    {
        Min = double.MinNative(Min, value);
        Max = double.MaxNative(Max, value);
        sum += value;
        squares += value * value;
        count++;
        Complex term = value;
        for (int i = 0; i < sums.Length; i++)
        {
            sums[i] += term *= turn;
        }
    }

    /// <summary>The extremes of the mean plus the harmonics.</summary>
    public (double Min, double Max) HarmonicRange()
    {
        double[] cycle =
        [
            .. Enumerable.Range(0, Phases).Select(phase => Mean + Enumerable.Range(1, harmonics).Sum(order =>
                (Harmonic(order) * Complex.FromPolarCoordinates(1, Math.Tau * order * phase / Phases)).Real)),
        ];
        return (cycle.Min(), cycle.Max());
    }

    public MotionResponse ToMotion() => new(First, Min, Max, Deviation);

    private Complex Harmonic(int order) => 2 * sums[order - 1] / count;
}
