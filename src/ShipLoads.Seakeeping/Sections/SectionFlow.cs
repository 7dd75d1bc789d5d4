using System.Numerics;
using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>
/// Added mass plus damping over iω, per unit density and length. Roll is about the centreline point of the waterline.
/// </summary>
internal readonly record struct AddedMass(Complex Heave, Complex Sway, Complex SwayRoll, Complex Roll);

/// <summary>The potentials of unit heave, sway and roll velocity on one panel.</summary>
internal struct Potentials
{
    public double HeaveReal, HeaveImaginary, SwayReal, SwayImaginary, RollReal, RollImaginary;
}

/// <summary>One section's flow at any frequency. Each node of the grid is solved when first needed, by any thread.</summary>
internal sealed class SectionFlow
{
    private readonly FrequencyGrid grid;
    private readonly ContourPoint[] nodes;
    private readonly Potentials[]?[] radiation = new Potentials[FrequencyGrid.Count][];
    private readonly Complex[]?[] unitFlows = new Complex[FrequencyGrid.Count][];

    public SectionFlow(Section section, FrequencyGrid grid)
    {
        Section = section;
        this.grid = grid;
        nodes = section.IsDry ? [] : Sections.Panels.Nodes(section);
        Panels = new Panel[Math.Max(0, nodes.Length - 1)];
        for (int i = 0; i < Panels.Length; i++)
        {
            Panels[i] = new(nodes[i], nodes[i + 1]);
        }
    }

    public Section Section { get; }

    public Panel[] Panels { get; }

    /// <summary>Writes the panels' potentials at a frequency to the start of <paramref name="potentials"/>.</summary>
    public AddedMass Radiate(GridWeights weights, Potentials[] potentials)
    {
        Array.Clear(potentials);
        for (int i = 0; i < FrequencyGrid.Order; i++)
        {
            double real = weights.Real[i];
            double imaginary = weights.Imaginary[i];
            Potentials[] solved = real == 0 ? [] : Radiation(weights.First + i);
            for (int j = 0; j < solved.Length; j++)
            {
                ref Potentials sum = ref potentials[j];
                ref Potentials term = ref solved[j];
                sum.HeaveReal += real * term.HeaveReal;
                sum.HeaveImaginary += imaginary * term.HeaveImaginary;
                sum.SwayReal += real * term.SwayReal;
                sum.SwayImaginary += imaginary * term.SwayImaginary;
                sum.RollReal += real * term.RollReal;
                sum.RollImaginary += imaginary * term.RollImaginary;
            }
        }

        Potentials own = default;
        double couplingReal = 0;
        double couplingImaginary = 0;
        for (int j = 0; j < Panels.Length; j++)
        {
            ref Panel panel = ref Panels[j];
            ref Potentials potential = ref potentials[j];
            double weight = -2 * panel.Length;
            double heave = weight * panel.NormalZ;
            double sway = weight * panel.NormalY;
            double roll = weight * panel.NormalRoll;
            own.HeaveReal += heave * potential.HeaveReal;
            own.HeaveImaginary += heave * potential.HeaveImaginary;
            own.SwayReal += sway * potential.SwayReal;
            own.SwayImaginary += sway * potential.SwayImaginary;
            own.RollReal += roll * potential.RollReal;
            own.RollImaginary += roll * potential.RollImaginary;
            couplingReal += (roll * potential.SwayReal + sway * potential.RollReal) / 2;
            couplingImaginary += (roll * potential.SwayImaginary + sway * potential.RollImaginary) / 2;
        }

        return new(
            new(own.HeaveReal, own.HeaveImaginary),
            new(own.SwayReal, own.SwayImaginary),
            new(couplingReal, couplingImaginary),
            new(own.RollReal, own.RollImaginary));
    }

    public AddedMass AddedMassAt(double omega) => Radiate(grid.At(omega), new Potentials[Panels.Length]);

    /// <summary>The potential on one panel for unit normal velocity on another and on its mirror image.</summary>
    public Complex Influence(GridWeights weights, bool even, int panel, int moving)
    {
        Complex sum = 0;
        for (int i = 0; i < FrequencyGrid.Order; i++)
        {
            Complex value = UnitFlows(weights.First + i)[((even ? 0 : Panels.Length) + moving) * Panels.Length + panel];
            sum += new Complex(weights.Real[i] * value.Real, weights.Imaginary[i] * value.Imaginary);
        }

        return sum;
    }

    public bool Has(bool[] wanted)
    {
        for (int node = 0; node < wanted.Length; node++)
        {
            if (wanted[node] && radiation[node] is null)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Solves the marked nodes together, so that they share the solver's geometry and working memory.</summary>
    public void Prepare(bool[] wanted)
    {
        PanelSolver? solver = null;
        for (int node = 0; node < wanted.Length; node++)
        {
            if (wanted[node] && radiation[node] is null)
            {
                SolveRadiation(node, ref solver);
            }
        }
    }

    private Potentials[] Radiation(int node)
    {
        PanelSolver? solver = null;
        return Volatile.Read(ref radiation[node]) ?? SolveRadiation(node, ref solver);
    }

    // Two threads may both solve a node; they get the same answer.
    private Potentials[] SolveRadiation(int node, ref PanelSolver? solver)
    {
        var potentials = new Potentials[Panels.Length];
        if (Panels.Length > 0)
        {
            solver ??= RadiationSolver();
            solver.Solve(grid.WaveNumber(node));
            for (int j = 0; j < potentials.Length; j++)
            {
                ref Potentials potential = ref potentials[j];
                (potential.HeaveReal, potential.HeaveImaginary) = solver.Even.Solution(0, j);
                (potential.SwayReal, potential.SwayImaginary) = solver.Odd.Solution(0, j);
                (potential.RollReal, potential.RollImaginary) = solver.Odd.Solution(1, j);
            }
        }

        Volatile.Write(ref radiation[node], potentials);
        return potentials;
    }

    private PanelSolver RadiationSolver()
    {
        double[] heave = new double[Panels.Length];
        double[] sway = new double[Panels.Length];
        double[] roll = new double[Panels.Length];
        for (int j = 0; j < Panels.Length; j++)
        {
            (heave[j], sway[j], roll[j]) = (Panels[j].NormalZ, Panels[j].NormalY, Panels[j].NormalRoll);
        }

        return new(nodes, Panels, [heave], [sway, roll]);
    }

    private Complex[] UnitFlows(int node) => Volatile.Read(ref unitFlows[node]) ?? SolveUnitFlows(node);

    private Complex[] SolveUnitFlows(int node)
    {
        double[][] identity = [.. Panels.Select((_, row) => Panels.Select((_, column) => row == column ? 1.0 : 0).ToArray())];
        var solver = new PanelSolver(nodes, Panels, identity, identity);
        solver.Solve(grid.WaveNumber(node));
        Complex[] both =
        [
            .. from system in new[] { solver.Even, solver.Odd }
               from moving in Enumerable.Range(0, Panels.Length)
               from panel in Enumerable.Range(0, Panels.Length)
               let value = system.Solution(moving, panel)
               select new Complex(value.Real, value.Imaginary),
        ];
        Volatile.Write(ref unitFlows[node], both);
        return both;
    }
}
