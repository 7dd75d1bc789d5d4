using System.Numerics.Tensors;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>
/// What linear theory leaves out, slice by slice: the pressure on the instantaneous hull less its first-order part, and the
/// forces of the added mass that a slice gains or loses as it is immersed.
/// </summary>
internal sealed class NonlinearForces
{
    private const int Count = HullCells.Count;

    /// <summary>3°. A flatter bottom traps air, which spreads its impact as this deadrise would.</summary>
    private const double MinDeadrise = 0.05;

    private readonly HullCells hull;
    private readonly HullShapes shapes;
    private readonly PressureTable pressure;
    private readonly ImpactTable impact;
    private readonly double speed, step, gravityHeight;
    private readonly (SliceForce AtRest, SliceForce PerRise, SliceForce PerHead)[] linear;
    private readonly double[] perSpan, minSpan;
    private readonly double[] rise = new double[Count], immersion = new double[Count], rate = new double[Count];
    private readonly double[] velocity = new double[Count], level = new double[Count], mass = new double[Count];
    private readonly double[] lift = new double[Count], thrust = new double[Count], couple = new double[Count];
    private readonly double[] scratch = new double[Count];

    public NonlinearForces(
        Ship ship, HullCells hull, HullShapes shapes, ImpactTable impact, double waveNumber, double speed, double step)
    {
        this.hull = hull;
        this.shapes = shapes;
        this.impact = impact;
        this.speed = speed;
        this.step = step;
        gravityHeight = ship.Kg - ship.Draught;
        pressure = new(ship, hull, waveNumber);
        perSpan =
            [.. hull.Cells.Select((_, i) => 1 / (hull.Cells[Math.Min(i + 1, Count - 1)].X - hull.Cells[Math.Max(i - 1, 0)].X))];
        minSpan = Array.ConvertAll(hull.Cells, cell => MinDeadrise * hull.Read(cell.HalfWidth, 0));
        double small = 1e-3 * hull.Spacing;
        linear = [.. Enumerable.Range(0, Count).Select(cell => (
            pressure.On(cell, default),
            0.5 / small * (pressure.On(cell, new(small, -small, 0, 0, 0)) - pressure.On(cell, new(-small, small, 0, 0, 0))),
            0.5 / small * (pressure.On(cell, new(0, small, small, 0, 0)) - pressure.On(cell, new(0, -small, -small, 0, 0)))))];
    }

    /// <summary>The height of the undisturbed surface on each slice, above its still waterline.</summary>
    public ReadOnlySpan<double> Level => level;

    /// <summary>The speed at which the water that passes each slice rises along it.</summary>
    public ReadOnlySpan<double> Velocity => velocity;

    /// <summary>Finds the slices' forces for the ship's displacements and velocities.</summary>
    public void Set(WaveField waves, ReadOnlySpan<double> displacements, ReadOnlySpan<double> velocities)
    {
        ReadOnlySpan<double> surface = waves.Surface;
        ReadOnlySpan<double> head = waves.Head;
        ReadOnlySpan<double> kinetic = waves.Kinetic;
        ReadOnlySpan<double> surfaceAcceleration = waves.SurfaceAcceleration;
        Array.Clear(rise);
        waves.SurfaceRate.CopyTo(rate);
        for (int motion = 0; motion < shapes.Surge; motion++)
        {
            TensorPrimitives.MultiplyAdd(shapes.Deflection[motion], displacements[motion], rise, rise);
            TensorPrimitives.MultiplyAdd(shapes.Deflection[motion], -velocities[motion], rate, rate);
        }

        // With D = ∂/∂t - U ∂/∂x and the immersion h: V = D h, and D V = ∂²h/∂t² - U ∂/∂x (∂h/∂t + V).
        TensorPrimitives.Subtract(surface, rise, immersion);
        for (int i = 0; i < Count; i++)
        {
            velocity[i] = rate[i] - speed * Gradient(immersion, i);
            scratch[i] = rate[i] + velocity[i];
        }

        double pitch = displacements[HullShapes.Pitch];
        double axis = shapes.AxisHeight ?? 0;
        for (int i = 0; i < Count; i++)
        {
            double length = hull.Cells[i].Length;
            double lean = pitch * Gradient(surface, i);
            level[i] = (immersion[i] - lean * gravityHeight) / (1 - lean);
            SliceForce force = pressure.On(i, new(rise[i], level[i], head[i], pitch * Gradient(head, i), kinetic[i]))
                - linear[i].AtRest - rise[i] * linear[i].PerRise - head[i] * linear[i].PerHead;

            (double gain, double gainGradient) = impact.Gain(i, level[i]);
            double span = double.MaxNative(
                minSpan[i], double.MaxNative(Math.Abs(rate[i] * step), Math.Abs(Gradient(immersion, i) * length)));
            double dynamic = gain * (surfaceAcceleration[i] - speed * Gradient(scratch, i)) - speed * velocity[i] * gainGradient
                + impact.Force(i, level[i], velocity[i], span);
            mass[i] = gain * length;
            lift[i] = force.Lift + dynamic * length;
            thrust[i] = force.Thrust;
            couple[i] = force.ThrustMoment - axis * force.Thrust;
        }
    }

    /// <summary>A row's force. It lacks the inertia of the added mass gained, until <see cref="Accelerate"/>.</summary>
    public double Force(int row)
    {
        if (row == shapes.Surge)
        {
            return shapes.AxisHeight is null ? 0 : TensorPrimitives.Sum<double>(thrust);
        }

        RowWeights weights = shapes.Rows[row];
        return TensorPrimitives.Dot<double>(weights.Lift, lift)
            + (weights.Couple is null || shapes.AxisHeight is null ? 0 : TensorPrimitives.Dot<double>(weights.Couple, couple));
    }

    /// <summary>Adds the added mass gained to a square matrix of all the motions, stored by rows.</summary>
    public void AddInertia(Span<double> matrix)
    {
        int size = shapes.Surge + 1;
        for (int motion = 0; motion < shapes.Surge; motion++)
        {
            TensorPrimitives.Multiply<double>(mass, shapes.Deflection[motion], scratch);
            for (int other = 0; other <= motion; other++)
            {
                double sum = TensorPrimitives.Dot<double>(shapes.Deflection[other], scratch);
                matrix[other * size + motion] += shapes.Reduction[motion] * sum;
                matrix[motion * size + other] += other < motion ? shapes.Reduction[other] * sum : 0;
            }
        }
    }

    /// <summary>Completes the slices' forces, once the accelerations are known.</summary>
    public void Accelerate(ReadOnlySpan<double> accelerations)
    {
        Array.Clear(scratch);
        for (int motion = 0; motion < shapes.Surge; motion++)
        {
            TensorPrimitives.MultiplyAdd(
                shapes.Deflection[motion], -shapes.Reduction[motion] * accelerations[motion], scratch, scratch);
        }

        TensorPrimitives.MultiplyAdd<double>(mass, scratch, lift, lift);
    }

    private double Gradient(ReadOnlySpan<double> values, int i) =>
        (values[Math.Min(i + 1, Count - 1)] - values[Math.Max(i - 1, 0)]) * perSpan[i];
}
