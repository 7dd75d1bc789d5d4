namespace ShipLoads.Devices.Timing;

/// <summary>A scan's number or stamp, and the campaign time in s by which it had arrived.</summary>
internal readonly record struct Arrival(double Scan, double Time)
{
    /// <summary>When scan 0 would have arrived, with the same delay.</summary>
    public double Origin(double period) => Time - Scan * period;

    /// <summary>
    /// Seconds per scan. A scan can arrive late but never early, so the best line runs under all the arrivals and as close to
    /// them as it can: along the edge of their lower convex hull that spans the middle.
    /// </summary>
    /// <param name="arrivals">Two or more, of rising scans.</param>
    public static double PeriodUnder(IReadOnlyList<Arrival> arrivals)
    {
        var hull = new List<Arrival>();
        foreach (Arrival arrival in arrivals)
        {
            while (hull.Count >= 2 && Slope(hull[^2], hull[^1]) >= Slope(hull[^1], arrival))
            {
                hull.RemoveAt(hull.Count - 1);
            }

            hull.Add(arrival);
        }

        double middle = (arrivals[0].Scan + arrivals[^1].Scan) / 2;
        int after = hull.FindIndex(arrival => arrival.Scan > middle);
        return Slope(hull[after - 1], hull[after]);
    }

    private static double Slope(Arrival from, Arrival to) => (to.Time - from.Time) / (to.Scan - from.Scan);
}
