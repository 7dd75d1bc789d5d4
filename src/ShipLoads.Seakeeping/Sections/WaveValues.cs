using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>What the Green function needs of each field point (y, z) and node (η, ζ), where w = z + ζ + i (y - η).</summary>
internal sealed class WaveValues
{
    private readonly ContourPoint[] points;
    private readonly ContourPoint[] nodes;
    private readonly double[] nodeReal, nodeImaginary;
    private readonly double largestW;

    public WaveValues(ContourPoint[] points, ContourPoint[] nodes)
    {
        this.points = points;
        this.nodes = nodes;
        int pairs = (points.Length * nodes.Length + WaveTerm.Padding - 1) / WaveTerm.Padding * WaveTerm.Padding;
        WReal = new double[pairs];
        WImaginary = new double[pairs];
        LogReal = new double[pairs];
        LogImaginary = new double[pairs];
        FReal = new double[pairs];
        FImaginary = new double[pairs];
        ExpReal = new double[pairs];
        ExpImaginary = new double[pairs];
        nodeReal = new double[nodes.Length];
        nodeImaginary = new double[nodes.Length];
        int at = 0;
        foreach (ContourPoint point in points)
        {
            foreach (ContourPoint node in nodes)
            {
                (double x, double y) = (point.Z + node.Z, point.Y - node.Y);
                double size = Math.Sqrt(x * x + y * y);
                (WReal[at], WImaginary[at], LogReal[at], LogImaginary[at]) = (x, y, Math.Log(size), Math.Atan2(-y, -x));
                largestW = Math.Max(largestW, size);
                at++;
            }
        }
    }

    public double[] WReal { get; }

    public double[] WImaginary { get; }

    /// <summary>ln(-w).</summary>
    public double[] LogReal { get; }

    public double[] LogImaginary { get; }

    /// <summary>F(k w), for the wave number last set.</summary>
    public double[] FReal { get; }

    public double[] FImaginary { get; }

    /// <summary>exp(k w).</summary>
    public double[] ExpReal { get; }

    public double[] ExpImaginary { get; }

    public double InverseK { get; private set; }

    public void Set(double k)
    {
        InverseK = 1 / k;
        WaveTerm.Series(k, WReal, WImaginary, Math.Min(k * largestW, WaveTerm.SeriesLimit), FReal, FImaginary);

        // exp(k w) and ln(-k w) both split into parts that are known, so a pair costs no transcendental function.
        for (int node = 0; node < nodes.Length; node++)
        {
            (nodeReal[node], nodeImaginary[node]) = Exp(k * nodes[node].Z, -k * nodes[node].Y);
        }

        double logK = Math.Log(k);
        double logLimit = Math.Log(WaveTerm.SeriesLimit);
        int at = 0;
        foreach (ContourPoint point in points)
        {
            (double pointReal, double pointImaginary) = Exp(k * point.Z, k * point.Y);
            for (int node = 0; node < nodes.Length; node++, at++)
            {
                double real = ExpReal[at] = pointReal * nodeReal[node] - pointImaginary * nodeImaginary[node];
                double imaginary = ExpImaginary[at] = pointReal * nodeImaginary[node] + pointImaginary * nodeReal[node];
                (double logSize, double angle) = (logK + LogReal[at], LogImaginary[at]);
                if (logSize > logLimit)
                {
                    (FReal[at], FImaginary[at]) = WaveTerm.Asymptotic(k * WReal[at], k * WImaginary[at], real, imaginary);
                }
                else
                {
                    FReal[at] -= real * (WaveTerm.EulerGamma + logSize) - imaginary * angle;
                    FImaginary[at] -= real * angle + imaginary * (WaveTerm.EulerGamma + logSize);
                }
            }
        }
    }

    private static (double Real, double Imaginary) Exp(double x, double y) =>
        (Math.Exp(x) * Math.Cos(y), Math.Exp(x) * Math.Sin(y));
}
