namespace ShipLoads.Tank.Runs;

/// <summary>The mean and deviation of the finite values, by Welford's running sums; the deviation also in two parts.</summary>
internal struct RunningSpread
{
    private double squares;
    private double stepSquares;
    private double last;

    public long Count { get; private set; }

    public double Mean { get; private set; }

    public readonly double Deviation => Math.Sqrt(squares / Count);

    /// <summary>The part that changes from sample to sample: white noise steps by twice its variance.</summary>
    public readonly double Noise => Math.Sqrt(stepSquares / (2 * Math.Max(1, Count - 1)));

    /// <summary>The smooth part, without the noise.</summary>
    public readonly double Motion => Math.Sqrt(Math.Max(0, squares / Count - Noise * Noise));

    public static RunningSpread Of(double[] values)
    {
        RunningSpread spread = default;
        foreach (double value in values)
        {
            spread.Add(value);
        }

        return spread;
    }

    public void Add(double value)
    {
        if (double.IsFinite(value))
        {
            stepSquares += Count > 0 ? (value - last) * (value - last) : 0;
            last = value;
            double step = value - Mean;
            Mean += step / ++Count;
            squares += step * (value - Mean);
        }
    }
}
