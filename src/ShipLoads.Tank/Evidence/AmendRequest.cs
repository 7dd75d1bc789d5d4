using ShipLoads.Core;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Evidence;

/// <summary>What to put right in some runs, and why. What is not given stays as it is in each run.</summary>
internal sealed record AmendRequest(RunNumbers Runs, string Reason)
{
    /// <summary>As <see cref="ZeroRun"/>, it gives each run back the zero that it was stored with.</summary>
    public const string OriginalZero = "original";

    public ConditionsRequest Conditions { get; init; } = new();

    /// <summary>False restores.</summary>
    public bool? SetAside { get; init; }

    /// <summary>Count them despite their verdicts.</summary>
    public bool? Accepted { get; init; }

    /// <summary>The stretch to analyse, s; unbounded for the whole run.</summary>
    public Interval? Window { get; init; }

    /// <summary>A quiet stretch of each run, s, whose means become its zero.</summary>
    public Interval? ZeroWindow { get; init; }

    /// <summary>A run at rest whose means become their zero; with <see cref="ZeroWindow"/>, that stretch of it.</summary>
    public string? ZeroRun { get; init; }

    /// <summary>The right raw units of channels, by name; null for none.</summary>
    public IReadOnlyDictionary<string, string>? Units { get; init; }

    /// <summary>Take the channels, model, tank and ship from today's files.</summary>
    public bool AdoptSetup { get; init; }

    /// <summary>What an upper room stores with a run, and the change in words.</summary>
    public (IReadOnlyDictionary<string, string> Values, IReadOnlyList<string> Changes)? Properties { get; init; }

    /// <summary>Reads the one word that names a set-up.</summary>
    public static bool IsCurrent(string? setup) => setup is not (null or "")
        && (setup.Equals("current", StringComparison.OrdinalIgnoreCase)
            ? true
            : throw new RefusalException($"The setup can only be amended to 'current', not to '{setup}'."));
}
