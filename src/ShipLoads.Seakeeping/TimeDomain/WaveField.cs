using System.Numerics;
using System.Numerics.Tensors;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// The waves on every slice, and their linear forces, step by step. They do not depend on the ship's motion, so they are summed
/// only at every few steps, and a polynomial through six such knots gives the values and rates between.
/// </summary>
internal sealed class WaveField
{
    private const int Knots = 6;

    /// <summary>The slices, and last a probe at midship.</summary>
    private const int Points = HullCells.Count + 1;

    private readonly WaveTrain train;
    private readonly double start, interval;
    private readonly int stepsPerKnot;

    /// <summary>For each point the real and imaginary parts of ζ, then each row's force, as weights of the phasors.</summary>
    private readonly float[][] weights;

    private readonly Complex[] phasors, turns;
    private readonly float[] parts;

    /// <summary>The latest knots, oldest first. Each has the surfaces, the heads, the kinetic heads and the forces.</summary>
    private readonly double[][] knots;

    /// <summary>For each step within an interval: the knots' weights in the value, the rate and the acceleration.</summary>
    private readonly double[][][] stencils;

    private readonly double[] values;
    private readonly double[] surfaceRate = new double[Points], surfaceAcceleration = new double[Points];
    private long nextKnot = 1 - Knots / 2;
    private int stepInInterval;
    private bool breaking;

    /// <param name="forces">The rows' linear forces for each component, per metre of head.</param>
    public WaveField(WaveTrain train, Course course, HullCells hull, Complex[][] forces, TimeSteps steps)
    {
        this.train = train;
        start = steps.Start;
        stepsPerKnot = steps.PerKnot;
        interval = steps.Step * stepsPerKnot;
        WaveComponent[] components = train.Components;
        turns = Array.ConvertAll(components, one => Complex.FromPolarCoordinates(1, one.Encounter * interval));
        phasors = Array.ConvertAll(
            components, one => one.Head * Complex.FromPolarCoordinates(1, one.Encounter * (start + nextKnot * interval)));
        parts = new float[2 * components.Length];
        List<float[]> signals = [];
        for (int point = 0; point < Points; point++)
        {
            HullCell? cell = point < HullCells.Count ? hull.Cells[point] : null;
            Complex[] heads =
                Array.ConvertAll(components, one => cell is null ? 1 : MeanHead(one.WaveNumber, course, hull, cell));
            signals.Add(RealPart(heads));
            signals.Add(RealPart(Array.ConvertAll(heads, head => -Complex.ImaginaryOne * head)));
        }

        signals.AddRange(
            Enumerable.Range(0, forces[0].Length).Select(row => RealPart(Array.ConvertAll(forces, one => one[row]))));
        weights = [.. signals];
        values = new double[3 * Points + forces[0].Length];
        knots = [.. Enumerable.Range(0, Knots).Select(_ => new double[values.Length])];
        stencils = [.. Enumerable.Range(0, stepsPerKnot).Select(step => Stencil((double)step / stepsPerKnot))];
        for (int knot = 1; knot < Knots; knot++)
        {
            AddKnot();
        }
    }

    /// <summary>m above the still water, on each slice.</summary>
    public ReadOnlySpan<double> Surface => values.AsSpan(0, HullCells.Count);

    public ReadOnlySpan<double> SurfaceRate => surfaceRate.AsSpan(0, HullCells.Count);

    public ReadOnlySpan<double> SurfaceAcceleration => surfaceAcceleration.AsSpan(0, HullCells.Count);

    public ReadOnlySpan<double> Head => values.AsSpan(Points, HullCells.Count);

    public ReadOnlySpan<double> Kinetic => values.AsSpan(2 * Points, HullCells.Count);

    public ReadOnlySpan<double> Forces => values.AsSpan(3 * Points);

    /// <summary>The undisturbed surface at midship.</summary>
    public double Elevation => values[Points - 1];

    /// <summary>How many groups of waves have passed midship with a slope at which they would break.</summary>
    public int BreakingGroups { get; private set; }

    /// <summary>Moves on by one step. The first call gives the start.</summary>
    public void Advance()
    {
        if (stepInInterval == 0)
        {
            AddKnot();
        }

        double[][] stencil = stencils[stepInInterval];
        Blend(stencil[0], values);
        Blend(stencil[1], surfaceRate);
        Blend(stencil[2], surfaceAcceleration);
        stepInInterval = (stepInInterval + 1) % stepsPerKnot;
    }

    /// <summary>An oblique wave acts on the vertical plane by its mean across the waterline.</summary>
    private static Complex MeanHead(double k, Course course, HullCells hull, HullCell cell)
    {
        if (k * course.Length * Course.ShortestWave > Math.Tau)
        {
            return 0;
        }

        double across = k * course.Sin * hull.Read(cell.HalfWidth, 0);
        return (across == 0 ? 1 : Math.Sin(across) / across)
            * Complex.FromPolarCoordinates(1, -k * course.Cos * (cell.X - course.Length / 2));
    }

    private static float[] RealPart(Complex[] factors) =>
        [.. factors.SelectMany(factor => new[] { (float)factor.Real, (float)-factor.Imaginary })];

    /// <summary>Lagrange's weights and their first two derivatives, at a share of the middle interval.</summary>
    private double[][] Stencil(double share)
    {
        double[][] stencil = [new double[Knots], new double[Knots], new double[Knots]];
        for (int knot = 0; knot < Knots; knot++)
        {
            double value = 1;
            double rate = 0;
            double acceleration = 0;
            for (int other = 0; other < Knots; other++)
            {
                if (other != knot)
                {
                    double factor = (share + Knots / 2 - 1 - other) / (knot - other);
                    double slope = 1 / ((knot - other) * interval);
                    acceleration = acceleration * factor + 2 * rate * slope;
                    rate = rate * factor + value * slope;
                    value *= factor;
                }
            }

            (stencil[0][knot], stencil[1][knot], stencil[2][knot]) = (value, rate, acceleration);
        }

        return stencil;
    }

    private void Blend(double[] stencil, double[] result)
    {
        TensorPrimitives.Multiply(knots[0].AsSpan(0, result.Length), stencil[0], result);
        for (int knot = 1; knot < Knots; knot++)
        {
            TensorPrimitives.MultiplyAdd(knots[knot].AsSpan(0, result.Length), stencil[knot], result, result);
        }
    }

    private void AddKnot()
    {
        double[] knot = knots[0];
        Array.Copy(knots, 1, knots, 0, Knots - 1);
        knots[^1] = knot;
        double time = start + nextKnot++ * interval;
        double growth = train.Growth(time);
        for (int i = 0; i < phasors.Length; i++)
        {
            parts[2 * i] = (float)(growth * phasors[i].Real);
            parts[2 * i + 1] = (float)(growth * phasors[i].Imaginary);
            phasors[i] *= turns[i];
        }

        double squared = 0;
        for (int point = 0; point < Points; point++)
        {
            double head = TensorPrimitives.Dot(weights[2 * point], parts);
            double quadrature = TensorPrimitives.Dot(weights[2 * point + 1], parts);
            squared = head * head + quadrature * quadrature;
            knot[Points + point] = head;
            knot[2 * Points + point] = train.Kinetic(squared);
            knot[point] = WaveTrain.Surface(train.Carrier, head, knot[2 * Points + point]);
        }

        for (int signal = 2 * Points; signal < weights.Length; signal++)
        {
            knot[Points + signal] = TensorPrimitives.Dot(weights[signal], parts);
        }

        bool steep = train.Period is null && train.Carrier * Math.Sqrt(squared) > WaveTrain.BreakingSlope;
        BreakingGroups += steep && !breaking && train.Record.Contains(time) ? 1 : 0;
        breaking = steep;
    }
}
