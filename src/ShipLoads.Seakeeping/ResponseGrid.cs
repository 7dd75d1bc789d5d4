using System.Numerics;

namespace ShipLoads.Seakeeping;

/// <summary>
/// Responses in SI per metre of wave amplitude. Each is Re(value exp(i we t)) when the elevation at midship is cos(we t).
/// The encounter frequency we is negative where the ship overtakes the waves: a record then shows the conjugate.
/// </summary>
public sealed class ResponseGrid
{
    private readonly int headings;
    private readonly int frequencies;
    private readonly int probes;
    private readonly Complex[] values;

    internal ResponseGrid(int speeds, int headings, int frequencies, int probes, IReadOnlyList<string> warnings)
    {
        this.headings = headings;
        this.frequencies = frequencies;
        this.probes = probes;
        Warnings = warnings;
        values = new Complex[speeds * headings * frequencies * probes];
    }

    /// <summary>Where the ship's data or the theory is weak, each with its value and its limit.</summary>
    public IReadOnlyList<string> Warnings { get; }

    /// <summary>By position in the lists that were solved.</summary>
    public Complex this[int speed, int heading, int frequency, int probe] => values[Start(speed, heading, frequency) + probe];

    internal void Set(int speed, int heading, int frequency, Complex[] responses) =>
        responses.CopyTo(values, Start(speed, heading, frequency));

    private int Start(int speed, int heading, int frequency) => ((speed * headings + heading) * frequencies + frequency) * probes;
}
