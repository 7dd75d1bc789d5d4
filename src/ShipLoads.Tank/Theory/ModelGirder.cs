namespace ShipLoads.Tank.Theory;

/// <summary>The model's 2-node vibration afloat. What is null comes from the ship file by similitude.</summary>
/// <param name="Frequency">Hz.</param>
internal sealed record ModelGirder(double? Frequency, double? LogDecrement)
{
    /// <summary>The run of the hammer test that measured it; null where it is only stated.</summary>
    public string? Run { get; init; }

    /// <summary>That test is simulated.</summary>
    public bool Simulated { get; init; }

    /// <summary>To follow its figures; empty where it is only stated.</summary>
    public string Origin => Run is null ? "" : $", from the {(Simulated ? "simulated " : "")}hammer test of run {Run}";
}
