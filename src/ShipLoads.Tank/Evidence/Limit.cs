namespace ShipLoads.Tank.Evidence;

/// <summary>Past the first value a run is to be checked, and past the second repeated. For a count, they fall.</summary>
internal sealed record Limit(double Check, double Repeat)
{
    public Verdict Grade(double value)
    {
        double sense = Math.Sign(Repeat - Check);
        return sense * value > sense * Repeat ? Verdict.Repeat : sense * value > sense * Check ? Verdict.Check : Verdict.Good;
    }

    public Limit Plus(double allowance) => new(Check + allowance, Repeat + allowance);
}
