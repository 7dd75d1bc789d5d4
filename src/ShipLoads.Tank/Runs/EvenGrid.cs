namespace ShipLoads.Tank.Runs;

/// <summary>Carries samples from the times at which they were taken to an even time base, which every analysis needs.</summary>
internal static class EvenGrid
{
    // s. A time this close to a sample's is that sample's.
    private const double Same = 1e-6;

    /// <summary>By cubic Hermite interpolation between neighbours. A gap stays a gap.</summary>
    /// <param name="times">One for each value; NaN where unknown.</param>
    public static double[] Resample(double[] values, double[] times, double start, double rate)
    {
        bool Sound(int i) => i >= 0 && i < values.Length && double.IsFinite(values[i] + times[i]);
        bool Joined(int i) => Sound(i) && Sound(i + 1) && times[i + 1] > times[i];

        // Across both neighbours, so that two samples taken almost at once cannot turn their noise into a steep slope.
        double SlopeAt(int i)
        {
            (int from, int to) = (Joined(i - 1) ? i - 1 : i, Joined(i) ? i + 1 : i);
            return (values[to] - values[from]) / (times[to] - times[from]);
        }

        double[] even = new double[values.Length];
        Array.Fill(even, double.NaN);
        for (int i = 0; i < values.Length; i++)
        {
            if (!Sound(i))
            {
                continue;
            }

            double step = Joined(i) ? times[i + 1] - times[i] : 0;
            (double leaving, double arriving) = step > 0 ? (step * SlopeAt(i), step * SlopeAt(i + 1)) : (0, 0);
            double rise = step > 0 ? values[i + 1] - values[i] : 0;
            long last = Math.Min(even.Length - 1, (long)Math.Floor((times[i] + step + Same - start) * rate));
            for (long at = Math.Max(0, (long)Math.Ceiling((times[i] - Same - start) * rate)); at <= last; at++)
            {
                double u = step > 0 ? Math.Clamp((start + at / rate - times[i]) / step, 0, 1) : 0;
                even[at] = values[i]
                    + u * (leaving + u * (3 * rise - 2 * leaving - arriving + u * (leaving + arriving - 2 * rise)));
            }
        }

        return even;
    }
}
