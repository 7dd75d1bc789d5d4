using MathNet.Numerics.LinearAlgebra;
using ShipLoads.Core;

namespace ShipLoads.Structure.Girder;

/// <summary>Vertical vibration of a free-free beam with shear deformation and rotary inertia, by Rayleigh-Ritz.</summary>
public static class TimoshenkoBeam
{
    /// <summary>The basis resolves this many elastic modes to 0.1 %.</summary>
    public const int MostModes = 6;

    private const int RigidModes = 2;

    /// <summary>The lowest elastic modes, from the 2-node mode up.</summary>
    /// <param name="aft">x of the aft end.</param>
    /// <param name="fore">x of the fore end.</param>
    /// <param name="slices">A quadrature of a hundred points or more between the ends.</param>
    public static IReadOnlyList<BeamMode> Modes(double aft, double fore, IReadOnlyList<BeamSlice> slices, int count) =>
        Modes(aft, fore, slices, count, null);

    /// <summary>The same with a mass that couples the slices, as water flowing along a hull does.</summary>
    /// <param name="aft">x of the aft end.</param>
    /// <param name="fore">x of the fore end.</param>
    /// <param name="slices">A quadrature of a hundred points or more between the ends.</param>
    /// <param name="count">How many modes.</param>
    /// <param name="coupledMass">A symmetric matrix: from the slices' deflections to the forces on them over ω².</param>
    public static IReadOnlyList<BeamMode> Modes(
        double aft, double fore, IReadOnlyList<BeamSlice> slices, int count, Func<double[], double[]>? coupledMass)
    {
        Require.Between(count, 1, MostModes, "The number of modes");
        var basis = new RitzBasis(aft, fore, slices.All(slice => double.IsFinite(slice.ShearStiffness)));
        (Matrix<double> stiffness, Matrix<double> mass) = Assemble(basis, slices);
        if (coupledMass is not null)
        {
            var shapes = Matrix<double>.Build.DenseOfRows(slices.Select(slice => basis.At(slice.X).Select(at => at.Deflection)));
            var forces = Matrix<double>.Build.DenseOfColumnArrays(shapes.ToColumnArrays().Select(coupledMass));
            mass += shapes.TransposeThisAndMultiply(forces);
        }

        // K is singular (rigid motion) and M may be (no rotary inertia), but K + shift M never is.
        double shift = 100 * slices.Min(slice => slice.Stiffness) / (slices.Sum(slice => slice.Mass) * Math.Pow(fore - aft, 3));
        Matrix<double> inverse = (stiffness + shift * mass).Cholesky().Factor.Inverse();
        Matrix<double> reduced = shift * inverse * mass * inverse.Transpose();
        var eigen = ((reduced + reduced.Transpose()) / 2).Evd(Symmetricity.Symmetric);

        var modes = new BeamMode[count];
        for (int n = 0; n < count; n++)
        {
            int column = basis.Count - 1 - RigidModes - n;
            double omega = Math.Sqrt(shift * (1 / eigen.EigenValues[column].Real - 1));
            Vector<double> shape = inverse.TransposeThisAndMultiply(eigen.EigenVectors.Column(column));
            modes[n] = new(n + 2, omega, slices, basis, [.. shape / basis.Sum([.. shape], fore).Deflection], coupledMass);
        }

        return modes;
    }

    private static (Matrix<double> Stiffness, Matrix<double> Mass) Assemble(RitzBasis basis, IReadOnlyList<BeamSlice> slices)
    {
        int size = basis.Count;
        double[] stiffness = new double[size * size];
        double[] mass = new double[size * size];
        foreach (BeamSlice slice in slices)
        {
            BeamShape[] shapes = basis.At(slice.X);
            for (int i = 0; i < size; i++)
            {
                for (int j = 0; j < size; j++)
                {
                    double deflections = shapes[i].Deflection * shapes[j].Deflection;
                    stiffness[i * size + j] += shapes[i].StiffnessWith(shapes[j], slice) + slice.Foundation * deflections;
                    mass[i * size + j] += slice.Mass * deflections
                        + slice.RotaryInertia * shapes[i].Rotation * shapes[j].Rotation;
                }
            }
        }

        return (Matrix<double>.Build.Dense(size, size, stiffness), Matrix<double>.Build.Dense(size, size, mass));
    }
}
