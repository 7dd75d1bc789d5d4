namespace ShipLoads.Structure.Girder;

/// <summary>The state of a beam at one place. Curvature is the gradient of the section's rotation.</summary>
internal readonly record struct BeamShape(double Deflection, double Slope, double Rotation, double Curvature)
{
    public double StiffnessWith(BeamShape other, BeamSlice slice)
    {
        double shear = double.IsFinite(slice.ShearStiffness)
            ? slice.ShearStiffness * (Slope - Rotation) * (other.Slope - other.Rotation)
            : 0;
        return slice.Length * (slice.Stiffness * Curvature * other.Curvature + shear);
    }
}

/// <summary>Legendre polynomials as shapes of pure bending and, for a beam that shears, again as shapes of pure shear.</summary>
internal sealed record RitzBasis(double Aft, double Fore, bool Shears)
{
    private const int Terms = 16;

    public int Count => Shears ? 2 * Terms - 1 : Terms;

    public BeamShape[] At(double x)
    {
        double scale = 2 / (Fore - Aft);
        double u = Math.Clamp((x - Aft) * scale - 1, -1, 1);
        var shapes = new BeamShape[Count];
        double value = 1;
        double before = 0;
        double first = 0;
        double second = 0;
        for (int n = 0; n < Terms; n++)
        {
            shapes[n] = new(value, first * scale, first * scale, second * scale * scale);
            if (Shears && n > 0)
            {
                shapes[Terms + n - 1] = new(value, first * scale, 0, 0);
            }

            second = u * second + (n + 2) * first;
            first = u * first + (n + 1) * value;
            (before, value) = (value, ((2 * n + 1) * u * value - n * before) / (n + 1));
        }

        return shapes;
    }

    public BeamShape Sum(double[] coefficients, double x)
    {
        BeamShape[] shapes = At(x);
        double deflection = 0;
        double slope = 0;
        double rotation = 0;
        double curvature = 0;
        for (int n = 0; n < shapes.Length; n++)
        {
            deflection += coefficients[n] * shapes[n].Deflection;
            slope += coefficients[n] * shapes[n].Slope;
            rotation += coefficients[n] * shapes[n].Rotation;
            curvature += coefficients[n] * shapes[n].Curvature;
        }

        return new(deflection, slope, rotation, curvature);
    }
}
