using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// A linear part's reactions in the time domain, at one speed: -M q'' - B q' - C q - the memory of the radiated waves.
/// The memory is a bank of damped oscillators, y'' + 2 ζ ω y' + ω² y = q' for each motion, whose weights are fitted to the
/// reactions by least squares. It stands for the convolution with the retardation function, at a fixed cost for each step.
/// </summary>
/// <remarks>The state is q, then q', then every oscillator's y, then their y'.</remarks>
internal sealed class LinearSystem
{
    /// <summary>Neighbouring oscillators overlap at this damping, so their sum can follow any smooth curve.</summary>
    private const double OscillatorDamping = 0.55;

    /// <summary>ω √(L/g) below which stiffness outweighs inertia. Errors are weighed against the larger of the two.</summary>
    private const double Resonance = 2.5;

    /// <summary>The weight of a frequency at which the ship will move, beside 1 for the others.</summary>
    private const double Emphasis = 30;

    /// <summary>Keeps neighbouring oscillators from cancelling each other with large weights.</summary>
    private const double Ridge = 2e-3;

    /// <summary>Of the mooring, which is damped so that drift settles quickly.</summary>
    private const double MooringDamping = 0.5;

    /// <summary>ω √(L/g), closest where ships respond to waves.</summary>
    private static readonly double[] Samples =
        [0.08, 0.2, 0.4, 0.7, 1, 1.3, 1.6, 1.9, 2.2, 2.5, 2.8, 3.1, 3.45, 3.8, 4.2, 4.7, 5.3, 6, 7, 8.5, 10.5, 13, 17, 24];

    private static readonly double[] Oscillators = [0.2, 0.55, 1.1, 1.7, 2.4, 3.2, 4.2, 5.6, 8, 13];

    private readonly double unit;
    private readonly double[] frequencies;
    private readonly double[][] weights;

    /// <param name="inertia">By row and motion.</param>
    /// <param name="length">The ship's.</param>
    /// <param name="samples">The reactions at <see cref="SampleFrequencies"/>.</param>
    /// <param name="emphasised">Those at the frequencies that matter most: a regular wave's and the girder's.</param>
    /// <param name="mooring">rad/s, of surge on its spring.</param>
    public LinearSystem(double[,] inertia, double length, Reaction[] samples, Reaction[] emphasised, double mooring)
    {
        Inertia = inertia;
        Motions = inertia.GetLength(1);
        unit = Math.Sqrt(Physics.Gravity / length);
        frequencies = Array.ConvertAll(Oscillators, oscillator => oscillator * unit);
        weights = [.. Enumerable.Range(0, inertia.GetLength(0)).Select(_ => new double[Size])];
        (Reaction, double)[] points = [.. samples.Select(one => (one, 1.0)), .. emphasised.Select(one => (one, Emphasis))];
        for (int motion = 0; motion < Motions; motion++)
        {
            Fit(motion, points);
        }

        // The mooring's force is spread like the inertia that it replaces, so it changes no load.
        int surge = Motions - 1;
        for (int row = 0; row < weights.Length; row++)
        {
            weights[row][surge] = mooring * mooring * inertia[row, surge];
            weights[row][Motions + surge] += 2 * MooringDamping * mooring * inertia[row, surge];
        }
    }

    public double[,] Inertia { get; }

    public int Motions { get; }

    public int Size => 2 * Motions * (1 + Oscillators.Length);

    /// <summary>rad/s, of the fastest oscillator.</summary>
    public static double MaxFrequency(double length) => Oscillators[^1] * Math.Sqrt(Physics.Gravity / length);

    public static double[] SampleFrequencies(double length) =>
        Array.ConvertAll(Samples, sample => sample * Math.Sqrt(Physics.Gravity / length));

    /// <summary>A row's reaction to the state, which is all of it but the inertia.</summary>
    public double Force(int row, ReadOnlySpan<double> state) => -TensorPrimitives.Dot(weights[row], state);

    /// <summary>Fills in the state's rate of change, but for the accelerations.</summary>
    public void Differentiate(ReadOnlySpan<double> state, Span<double> rate)
    {
        int count = Motions * frequencies.Length;
        ReadOnlySpan<double> velocity = state.Slice(Motions, Motions);
        ReadOnlySpan<double> swing = state.Slice(2 * Motions, count);
        ReadOnlySpan<double> swingRate = state.Slice(2 * Motions + count, count);
        Span<double> swingAcceleration = rate.Slice(2 * Motions + count, count);
        velocity.CopyTo(rate);
        swingRate.CopyTo(rate[(2 * Motions)..]);
        int i = 0;
        foreach (double omega in frequencies)
        {
            foreach (double drive in velocity)
            {
                swingAcceleration[i] = drive - omega * (2 * OscillatorDamping * swingRate[i] + omega * swing[i]);
                i++;
            }
        }
    }

    /// <summary>A row's net force in the steady motion that the rows' wave forces cause at a signed frequency.</summary>
    public Complex Respond(double omega, Complex[] waveForces, int row)
    {
        Complex[] terms = [.. Enumerable.Range(0, Size / Motions).Select(term => Term(term, omega))];
        MathNet.Numerics.LinearAlgebra.Vector<Complex> motions = Matrix<Complex>.Build.Dense(Motions, Motions, Impedance)
            .Solve(CreateVector.Dense(waveForces[..Motions]));
        return Enumerable.Range(0, Motions)
            .Aggregate(waveForces[row], (sum, motion) => sum - Impedance(row, motion) * motions[motion]);

        Complex Impedance(int of, int motion)
        {
            Complex sum = -omega * omega * Inertia[of, motion];
            for (int term = 0; term < terms.Length; term++)
            {
                sum += weights[of][term * Motions + motion] * terms[term];
            }

            return sum;
        }
    }

    private void Fit(int motion, (Reaction Reaction, double Weight)[] points)
    {
        int terms = 2 + 2 * frequencies.Length;
        Matrix<double> design = Matrix<double>.Build.Dense(2 * points.Length + terms, terms);
        Matrix<double> targets = Matrix<double>.Build.Dense(design.RowCount, weights.Length);
        for (int point = 0; point < points.Length; point++)
        {
            (double omega, Complex[,] forces) = points[point].Reaction;
            double weight = points[point].Weight / SizeAt(omega);
            for (int term = 0; term < terms; term++)
            {
                // Nothing restores surge, and a stiffness fitted to it would only be noise beside the mooring's.
                Complex value = term == 0 && motion == Motions - 1 ? 0 : weight * Scale(term) * Term(term, omega);
                design[2 * point, term] = value.Real;
                design[2 * point + 1, term] = value.Imaginary;
            }

            for (int row = 0; row < weights.Length; row++)
            {
                Complex value = weight * (omega * omega * Inertia[row, motion] - forces[row, motion]);
                targets[2 * point, row] = value.Real;
                targets[2 * point + 1, row] = value.Imaginary;
            }
        }

        // The girder's stiffness and damping may be huge, so those two terms are left free.
        for (int term = motion == Motions - 1 ? 0 : 2; term < terms; term++)
        {
            design[2 * points.Length + term, term] = Ridge;
        }

        Matrix<double> solution = design.QR().Solve(targets);
        for (int row = 0; row < weights.Length; row++)
        {
            for (int term = 0; term < terms; term++)
            {
                weights[row][term * Motions + motion] = Scale(term) * solution[term, row];
            }
        }
    }

    /// <summary>The state's entries that belong to one motion, per unit amplitude of it.</summary>
    private Complex Term(int term, double omega)
    {
        var s = new Complex(0, omega);
        if (term < 2)
        {
            return term == 0 ? 1 : s;
        }

        double own = frequencies[(term - 2) % frequencies.Length];
        Complex swing = s / (s * s + 2 * OscillatorDamping * own * s + own * own);
        return term - 2 < frequencies.Length ? swing : s * swing;
    }

    /// <summary>Brings a term to the size of the reactions where it is strongest.</summary>
    private double Scale(int term)
    {
        double omega = term < 2 ? Resonance * unit : frequencies[(term - 2) % frequencies.Length];
        return SizeAt(omega) / Term(term, omega).Magnitude;
    }

    private double SizeAt(double omega) => omega * omega + Resonance * Resonance * unit * unit;
}

/// <summary>The rows' forces per unit amplitude of each motion, at a frequency in rad/s.</summary>
internal sealed record Reaction(double Frequency, Complex[,] Forces);
