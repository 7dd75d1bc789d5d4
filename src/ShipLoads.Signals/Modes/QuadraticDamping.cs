namespace ShipLoads.Signals.Modes;

/// <summary>The damping in x'' + 2 Linear w x' + Quadratic x' |x'| + w^2 x = 0. Uncertainties are standard.</summary>
/// <param name="NaturalFrequency">Hz: w / 2 pi, undamped and at small amplitude.</param>
/// <param name="Linear">A ratio to critical damping.</param>
/// <param name="Quadratic">Per unit of x. At amplitude A it adds 4 Quadratic A / (3 pi) to the damping ratio.</param>
public sealed record QuadraticDamping(
    double NaturalFrequency, double Linear, double LinearUncertainty, double Quadratic, double QuadraticUncertainty)
{
    /// <summary>Fifty steps to a cycle keep the solver's own damping under a millionth.</summary>
    private const int StepsPerRadian = 8;

    private const int LinearIndex = 3;
    private const int QuadraticIndex = 4;

    public double RatioAt(double amplitude) => Linear + 4 * Quadratic * amplitude / (3 * Math.PI);

    /// <summary>
    /// Fits the equation's solution to the samples. A cubic restoring term and a linear drift are fitted too, or they would
    /// pass for damping. A damping term that comes out negative is held at 0, and its uncertainty is that of the free fit.
    /// </summary>
    /// <param name="amplitude">
    /// With <paramref name="pole"/> and <paramref name="level"/>, the linear fit of the same samples.
    /// </param>
    internal static (QuadraticDamping Damping, double[] Curve) Fit(
        double[] samples, double rate, Pole pole, System.Numerics.Complex amplitude, double level)
    {
        // Amplitudes are scaled to the first, and time to radians of the oscillation.
        double size = amplitude.Magnitude, ratio = pole.DampingRatio;
        var speed = amplitude * new System.Numerics.Complex(-pole.Decay / pole.Turn, 1);
        double[] start = [amplitude.Real / size, speed.Real / size, 1 / Math.Sqrt(1 - ratio * ratio), ratio, 0, 0, 0, 0];
        var free = CurveFit.Of(Residuals, start);
        int negative = Array.FindIndex(free.Parameters, LinearIndex, 2, value => value < 0);
        CurveFit fit = negative < 0
            ? free
            : CurveFit.Of(Residuals, [.. free.Parameters.Select((p, i) => i == negative ? 0 : p)], negative);

        // What is left of a real decay is a slow error of the envelope, not white noise: take its density at the oscillation.
        var left = new PoleFit([free.Residuals], [1], [new(0, samples.Length, 0)], [pole]);
        double noise = Math.Max(left.Noise, new PoleEstimate(left, 0).Noise);
        double[] p = fit.Parameters;
        return (
            new(p[2] * rate / pole.Period, Math.Max(0, p[LinearIndex]), Math.Sqrt(noise * free.Normal.Variance(LinearIndex)),
                Math.Max(0, p[QuadraticIndex]) / size, Math.Sqrt(noise * free.Normal.Variance(QuadraticIndex)) / size),
            [.. Solve(p, pole.Turn, samples.Length).Select(x => level + size * x)]);

        double[] Residuals(double[] parameters) =>
            [.. Solve(parameters, pole.Turn, samples.Length)
                .Zip(samples, (x, y) => double.IsNaN(y) ? 0 : (y - level) / size - x)];
    }

    /// <summary>Runge-Kutta of the fourth order, in at least 50 steps a cycle.</summary>
    private static double[] Solve(double[] p, double turn, int count)
    {
        (double x, double v, double omega, double linear, double quadratic, double cubic) = (p[0], p[1], p[2], p[3], p[4], p[5]);
        int steps = (int)Math.Ceiling(turn * StepsPerRadian);
        double h = turn / steps;
        var values = new double[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = x + p[6] + p[7] * i / count;
            for (int step = 0; step < steps; step++)
            {
                double a1 = Acceleration(x, v);
                double a2 = Acceleration(x + h / 2 * v, v + h / 2 * a1);
                double a3 = Acceleration(x + h / 2 * (v + h / 2 * a1), v + h / 2 * a2);
                double a4 = Acceleration(x + h * (v + h / 2 * a2), v + h * a3);
                (x, v) = (x + h * (v + h / 6 * (a1 + a2 + a3)), v + h / 6 * (a1 + 2 * a2 + 2 * a3 + a4));
            }
        }

        return values;

        double Acceleration(double at, double speed) =>
            -(2 * linear * omega + quadratic * Math.Abs(speed)) * speed - omega * omega * at * (1 + cubic * at * at);
    }
}
