using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>The flows of all a hull's sections, on one grid of frequencies.</summary>
internal sealed class HullFlow
{
    public HullFlow(Hull hull)
    {
        Grid = new(Math.Max(hull.Breadth / 2, hull.Draught));
        Sections = Array.ConvertAll(hull.Sections, section => new SectionFlow(section, Grid));
        foreach (SectionFlow section in Sections)
        {
            MaxPanels = Math.Max(MaxPanels, section.Panels.Length);
        }
    }

    public FrequencyGrid Grid { get; }

    public SectionFlow[] Sections { get; }

    public int MaxPanels { get; }

    /// <summary>Solves the marked nodes of the grid for every section, on all cores.</summary>
    public void Prepare(bool[] nodes, CancellationToken token)
    {
        if (!Sections[^1].Has(nodes))
        {
            Workers.Run(Sections.Length, () => section => Sections[section].Prepare(nodes), token);
        }
    }

    /// <summary>A sectional coefficient at each strip, per unit density and length.</summary>
    public double[] Along(Strip[] strips, double omega, Func<AddedMass, double> coefficient)
    {
        double[] values = Array.ConvertAll(Sections, section => coefficient(section.AddedMassAt(omega)));
        return Array.ConvertAll(strips, strip => strip.Stencil.Of(values));
    }
}
