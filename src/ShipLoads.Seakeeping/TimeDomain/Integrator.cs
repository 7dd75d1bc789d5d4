using System.Numerics.Tensors;
using ShipLoads.Core;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// Marches the equations of motion. The nonlinear forces and the mass matrix are found once a step, for the motion that is
/// expected at its end. They then vary linearly through the step, while Runge-Kutta's classical method integrates the rest.
/// </summary>
internal sealed class Integrator
{
    private readonly LinearSystem system;
    private readonly NonlinearForces nonlinear;
    private readonly WaveField waves;
    private readonly TimeSteps steps;
    private readonly int motions;
    private readonly double[] state, rate, trial, trialRate, sum, expected, net, matrix, earlierAccelerations;
    private Loading before, after;
    private long count = -1;

    public Integrator(LinearSystem system, NonlinearForces nonlinear, WaveField waves, TimeSteps steps)
    {
        this.system = system;
        this.nonlinear = nonlinear;
        this.waves = waves;
        this.steps = steps;
        motions = system.Motions;
        state = new double[system.Size];
        rate = new double[system.Size];
        trial = new double[system.Size];
        trialRate = new double[system.Size];
        sum = new double[system.Size];
        expected = new double[2 * motions];
        net = new double[motions];
        matrix = new double[motions * motions];
        earlierAccelerations = new double[motions];
        before = new(new double[motions], new double[motions * motions]);
        after = new(new double[motions], new double[motions * motions]);
    }

    public double Time => steps.Start + count * steps.Step;

    /// <summary>They may be set before the first step, to let the ship go from there.</summary>
    public Span<double> Displacements => state.AsSpan(0, motions);

    public ReadOnlySpan<double> Accelerations => rate.AsSpan(motions, motions);

    /// <summary>Moves on by one step. The first call gives the start.</summary>
    public void Advance()
    {
        double step = ++count == 0 ? 0 : steps.Step;
        for (int i = 0; i < motions; i++)
        {
            double acceleration = rate[motions + i];
            double change = count > 1 ? acceleration - earlierAccelerations[i] : 0;
            expected[i] = state[i] + step * (state[motions + i] + step * (acceleration / 2 + change / 6));
            expected[motions + i] = state[motions + i] + step * (acceleration + change / 2);
            earlierAccelerations[i] = acceleration;
        }

        (before, after) = (after, before);
        Load();
        for (int substep = 0; substep < steps.Substeps && count > 0; substep++)
        {
            RungeKutta((double)substep / steps.Substeps, 1.0 / steps.Substeps);
        }

        if (count == 0)
        {
            Differentiate(state, 1, rate);
        }

        nonlinear.Accelerate(Accelerations);
    }

    /// <summary>The sum of all forces in a row, inertia included: at a cut, its load.</summary>
    public double NetForce(int row)
    {
        double force = system.Force(row, state) + waves.Forces[row] + nonlinear.Force(row);
        for (int motion = 0; motion < motions; motion++)
        {
            force -= system.Inertia[row, motion] * rate[motions + motion];
        }

        return force;
    }

    private void Load()
    {
        waves.Advance();
        nonlinear.Set(waves, expected.AsSpan(0, motions), expected.AsSpan(motions));
        for (int row = 0; row < motions; row++)
        {
            after.Forces[row] = waves.Forces[row] + nonlinear.Force(row);
        }

        Buffer.BlockCopy(system.Inertia, 0, matrix, 0, matrix.Length * sizeof(double));
        nonlinear.AddInertia(matrix);
        Invert(after.InverseMass);
    }

    /// <summary>
    /// Gauss-Jordan. A mass matrix needs no pivoting, and a pivot that is not positive is a fault of the model.
    /// </summary>
    private void Invert(double[] inverse)
    {
        matrix.CopyTo(inverse, 0);
        for (int pivot = 0; pivot < motions; pivot++)
        {
            Span<double> line = inverse.AsSpan(pivot * motions, motions);
            double scale = line[pivot] > 0 ? 1 / line[pivot] : throw new RefusalException(
                $"At {Numbers.Show(Time, 4)} s so much of the hull is out of the water that the added mass lost exceeds its " +
                "whole inertia. The method does not hold for this hull in waves so high.");
            line[pivot] = 1;
            for (int column = 0; column < line.Length; column++)
            {
                line[column] *= scale;
            }

            for (int row = 0; row < motions; row++)
            {
                if (row != pivot)
                {
                    Span<double> other = inverse.AsSpan(row * motions, line.Length);
                    double factor = other[pivot];
                    other[pivot] = 0;
                    for (int column = 0; column < line.Length; column++)
                    {
                        other[column] -= factor * line[column];
                    }
                }
            }
        }
    }

    /// <summary>Starts from the rate of the state, and leaves that of the new state. Times are shares of the step.</summary>
    private void RungeKutta(double from, double span)
    {
        double h = span * steps.Step;
        TensorPrimitives.MultiplyAdd(rate, h / 6, state, sum);
        TensorPrimitives.MultiplyAdd(rate, h / 2, state, trial);
        Differentiate(trial, from + span / 2, trialRate);
        TensorPrimitives.MultiplyAdd(trialRate, h / 3, sum, sum);
        TensorPrimitives.MultiplyAdd(trialRate, h / 2, state, trial);
        Differentiate(trial, from + span / 2, trialRate);
        TensorPrimitives.MultiplyAdd(trialRate, h / 3, sum, sum);
        TensorPrimitives.MultiplyAdd(trialRate, h, state, trial);
        Differentiate(trial, from + span, trialRate);
        TensorPrimitives.MultiplyAdd(trialRate, h / 6, sum, state);
        Differentiate(state, from + span, rate);
    }

    private void Differentiate(double[] at, double share, double[] result)
    {
        system.Differentiate(at, result);
        for (int row = 0; row < net.Length; row++)
        {
            net[row] = system.Force(row, at) + (1 - share) * before.Forces[row] + share * after.Forces[row];
        }

        for (int row = 0; row < net.Length; row++)
        {
            ReadOnlySpan<double> early = before.InverseMass.AsSpan(row * motions, net.Length);
            ReadOnlySpan<double> late = after.InverseMass.AsSpan(row * motions, net.Length);
            double acceleration = 0;
            for (int column = 0; column < net.Length; column++)
            {
                acceleration += ((1 - share) * early[column] + share * late[column]) * net[column];
            }

            result[motions + row] = acceleration;
        }
    }

    private sealed record Loading(double[] Forces, double[] InverseMass);
}
