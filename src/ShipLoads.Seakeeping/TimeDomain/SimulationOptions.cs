namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>What a <see cref="TimeDomainSolver"/> models, and where it gives loads.</summary>
public sealed record SimulationOptions
{
    /// <summary>Gives the radiation and diffraction forces.</summary>
    public TheoryMethod Method { get; init; }

    /// <summary>For the panel method: how many on the whole wetted hull.</summary>
    public int? Panels { get; init; }

    /// <summary>m forward of the aft perpendicular.</summary>
    public IReadOnlyList<double> Cuts { get; init; } = [];

    /// <summary>As in <see cref="TheoryOptions.MomentAxis"/>.</summary>
    public double? MomentAxis { get; init; }

    /// <summary>Lets the girder bend in its wet modes, with the ship's log decrement.</summary>
    public bool Elastic { get; init; }

    /// <summary>Divides the time step, to see whether a result has converged.</summary>
    public int Refinement { get; init; } = 1;
}
