using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>Which runs to compare, and with what.</summary>
internal sealed record ComparisonRequest
{
    /// <summary>Null for every loading.</summary>
    public string? Loading { get; init; }

    /// <summary>Narrows the runs by what was stated of them.</summary>
    public Func<StoredRun, bool> Where { get; init; } = _ => true;

    /// <summary>Other codes' responses, in the columns that a prediction writes.</summary>
    public IReadOnlyList<NamedTable> Tables { get; init; } = [];

    public TheoryMethod Method { get; init; }

    /// <summary>On the whole wetted hull, for the panel method; null for its usual number.</summary>
    public int? Panels { get; init; }

    /// <summary>Let the girder bend, with the frequency and damping of the loading's latest hammer test.</summary>
    public bool Springing { get; init; }

    /// <summary>Also sets each irregular sea state beside its simulation.</summary>
    public bool SeaStates { get; init; }

    /// <summary>Names what is kept for this theory; a part of a file's name.</summary>
    public string TheoryName => $"{Names.Of(Method)}{Panels}{(Springing ? "-springing" : "")}";

    public ModelTheory TheoryFor(Logbook log, Campaign setup) =>
        ModelTheory.Of(setup, Method, Panels, GirderOf(log, setup.Loading));

    /// <summary>What the theory takes from other runs; null for a rigid hull.</summary>
    public ModelGirder? GirderOf(Logbook log, string loading) =>
        Springing ? TestedGirder.Measured(log, loading) ?? new(null, null) : null;
}

internal sealed record NamedTable(string Name, string Path)
{
    /// <summary>Reads <c>NAME=FILE</c>; a file alone is named after itself.</summary>
    public static NamedTable Parse(string text) => File.Exists(text) ? new(System.IO.Path.GetFileNameWithoutExtension(text), text)
        : text.Split('=', 2) is [{ Length: > 0 } name, { Length: > 0 } path] ? new(name, path)
        : throw new RefusalException($"There is no file '{text}'. Write a table as NAME=FILE.csv.", RefusalKind.NotFound);
}
