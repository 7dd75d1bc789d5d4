namespace ShipLoads.Structure.Girder;

/// <summary>An elastic mode of a free beam, per metre of upward deflection at the fore end. x is in metres.</summary>
public sealed class BeamMode
{
    private readonly IReadOnlyList<BeamSlice> slices;
    private readonly RitzBasis basis;
    private readonly double[] coefficients;
    private readonly (double Force, double Moment)[] loads;

    internal BeamMode(
        int nodes, double omega, IReadOnlyList<BeamSlice> slices, RitzBasis basis, double[] coefficients,
        Func<double[], double[]>? coupledMass)
    {
        Nodes = nodes;
        Frequency = omega / Math.Tau;
        this.slices = slices;
        this.basis = basis;
        this.coefficients = coefficients;
        double[]? coupled = coupledMass?.Invoke([.. slices.Select(slice => Deflection(slice.X))]);
        loads = new (double, double)[slices.Count];
        for (int i = 0; i < loads.Length; i++)
        {
            BeamSlice slice = slices[i];
            (double deflection, _, double rotation, _) = basis.Sum(coefficients, slice.X);
            double momentum = slice.Mass * deflection + (coupled?[i] ?? 0);
            ModalMass += momentum * deflection + slice.RotaryInertia * rotation * rotation;
            loads[i] = (omega * omega * momentum - slice.Foundation * deflection, omega * omega * slice.RotaryInertia * rotation);
        }
    }

    /// <summary>2 for the lowest mode.</summary>
    public int Nodes { get; }

    /// <summary>Hz.</summary>
    public double Frequency { get; }

    /// <summary>kg, with the added mass if the mode is wet.</summary>
    public double ModalMass { get; }

    public double Deflection(double x) => basis.Sum(coefficients, x).Deflection;

    /// <summary>The deflection's gradient, bow-up positive.</summary>
    public double Slope(double x) => basis.Sum(coefficients, x).Slope;

    /// <summary>The cross-section's rotation, bow-up positive: the slope less the shear strain.</summary>
    public double Rotation(double x) => basis.Sum(coefficients, x).Rotation;

    /// <summary>The stiffness between this mode and another of the same beam, N/m, without the foundation's.</summary>
    public double StiffnessWith(BeamMode other) => slices.Sum(slice =>
    {
        BeamShape one = basis.Sum(coefficients, slice.X);
        BeamShape two = other.basis.Sum(other.coefficients, slice.X);
        return one.StiffnessWith(two, slice);
    });

    /// <summary>N m, hogging positive. Summing the inertia forces converges much faster than EI times the curvature.</summary>
    public double Moment(double x)
    {
        double moment = 0;
        for (int i = 0; i < loads.Length; i++)
        {
            BeamSlice slice = slices[i];
            double share = x <= basis.Aft ? 1
                : x >= basis.Fore ? 0
                : slice.Length > 0 ? Math.Clamp(0.5 + (slice.X - x) / slice.Length, 0, 1)
                : slice.X > x ? 1 : 0;
            moment -= share * (loads[i].Force * (slice.X + (1 - share) * slice.Length / 2 - x) + loads[i].Moment);
        }

        return moment;
    }
}
