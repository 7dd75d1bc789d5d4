namespace ShipLoads.Corpora;

/// <summary>The figures that sum up a corpus.</summary>
internal static class Scores
{
    /// <summary>The least value that this share of them does not exceed; NaN if there are none.</summary>
    public static double Quantile(this IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values.Order()];
        return sorted.Length == 0 ? double.NaN : sorted[Math.Max(0, (int)Math.Ceiling(share * sorted.Length) - 1)];
    }

    /// <summary>Relative errors as "median 0.1 %, nine of ten 0.4 %, worst 2 %".</summary>
    public static string Spread(this IEnumerable<double> errors)
    {
        double[] percent = [.. errors.Select(error => 100 * Math.Abs(error))];
        return $"median {percent.Quantile(0.5):G2} %, nine of ten {percent.Quantile(0.9):G2} %, worst {percent.Quantile(1):G2} %";
    }
}
