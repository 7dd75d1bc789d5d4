namespace ShipLoads.Simulator;

/// <summary>How imperfect the simulated sensors are.</summary>
public sealed record SensorErrors
{
    /// <summary>The same seed and conditions give the same sea, blows and noise.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Noise, offset and drift, as a multiple of the usual; 0 gives none.</summary>
    internal double Noise { get; init; } = 1;

    /// <summary>A gauge's reading over the true strain; each gauge is within 2 % of this, unless it is 1.</summary>
    public double Tracking { get; init; } = 0.825;

    /// <summary>The most that a load's bridge reads of each other load at its cut, as a share; the least is half of it.</summary>
    public double CrossTalk { get; init; }

    /// <summary>The amplitude of the beach's reflection at the fixed probes, over the incident wave's.</summary>
    internal double Reflection { get; init; }

    /// <summary>What that bridge reads of that other load, as a share.</summary>
    public double CrossTalkOf(string bridge, string load) =>
        CrossTalk * (0.75 + 0.25 * new Chance((ulong)Seed).For(bridge).For(load).Even(0));
}
