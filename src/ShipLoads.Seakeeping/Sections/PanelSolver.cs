using ShipLoads.Seakeeping.Hulls;

namespace ShipLoads.Seakeeping.Sections;

/// <summary>
/// Potential flow round an oscillating section in deep water: Green's identity on panels of constant potential,
/// π φ + ∫ φ ∂G/∂n ds = ∫ G ∂φ/∂n ds, with G = ln r - ln r' - 2 Re F(k w) + 2 π i Re exp(k w) and w = z + ζ + i (y - η).
/// Flows even and odd in y are solved on the port half. The identity is also imposed at points of the waterline inside
/// the hull, which removes the irregular frequencies. Every integral over a panel is in closed form.
/// </summary>
internal sealed class PanelSolver
{
    /// <summary>Wave number times the waterline's half-breadth. The first irregular frequency is near π/2 or above.</summary>
    private const double BelowIrregular = 0.7;

    /// <summary>Of the half-breadth. No sloshing mode of the interior has a node at all three.</summary>
    private static readonly double[] InteriorPoints = [0.13, 0.47, 0.79];

    private readonly ContourPoint[] nodes;

    /// <summary>Each collocation point, followed by its mirror image.</summary>
    private readonly ContourPoint[] points;

    /// <summary>The integrals of ln r - ln r' and of its normal derivative, for each point and panel.</summary>
    private readonly double[] source, dipole;

    private readonly double[][] even, odd;
    private readonly WaveValues waveValues;
    private readonly Influence[] port, starboard;

    /// <param name="nodes">From the keel up.</param>
    /// <param name="panels">Between the nodes.</param>
    /// <param name="even">Sets of normal velocities on the panels, of flows that are the same on both sides.</param>
    /// <param name="odd">Those of flows that change sign.</param>
    public PanelSolver(ContourPoint[] nodes, Panel[] panels, double[][] even, double[][] odd)
    {
        this.nodes = nodes;
        Panels = panels;
        this.even = even;
        this.odd = odd;
        int rows = panels.Length + (nodes[^1].Z == 0 ? InteriorPoints.Length : 0);
        Even = new(rows, panels.Length, even.Length);
        Odd = new(rows, panels.Length, odd.Length);
        port = new Influence[panels.Length];
        starboard = new Influence[panels.Length];
        points = new ContourPoint[2 * rows];
        for (int row = 0; row < rows; row++)
        {
            points[2 * row] = row < panels.Length
                ? Collocation(row)
                : new(InteriorPoints[row - panels.Length] * nodes[^1].Y, 0);
            points[2 * row + 1] = points[2 * row] with { Y = -points[2 * row].Y };
        }

        waveValues = new(points, nodes);
        source = new double[points.Length * nodes.Length];
        dipole = new double[points.Length * nodes.Length];
        for (int point = 0; point < points.Length; point++)
        {
            IntegrateLogarithms(point);
        }
    }

    /// <summary>After <see cref="Solve"/>, the potentials on the panels for each set of even velocities.</summary>
    public LeastSquares Even { get; }

    public LeastSquares Odd { get; }

    private Panel[] Panels { get; }

    /// <param name="k">ω² / g; may be infinite.</param>
    public void Solve(double k)
    {
        WaveValues? waves = double.IsFinite(k) ? waveValues : null;
        waves?.Set(k);
        Even.Clear();
        Odd.Clear();

        // On a thin section the interior points would outweigh the panels' equations, so they are used only where needed.
        int rows = waves is not null && k * nodes[^1].Y > BelowIrregular ? points.Length / 2 : Panels.Length;
        for (int row = 0; row < rows; row++)
        {
            Integrate(2 * row, waves, port);
            Integrate(2 * row + 1, waves, starboard);
            Fill(Even, row, port, starboard, 1, even);
            Fill(Odd, row, port, starboard, -1, odd);
        }

        Even.Solve();
        Odd.Solve();
    }

    /// <summary>
    /// The middle of a panel in the variable in which the nodes are evenly spaced. Where panels are graded this is off
    /// the geometric middle, and it makes a thin section converge as fast as a full one.
    /// </summary>
    private ContourPoint Collocation(int panel)
    {
        double own = Panels[panel].Length;

        // A sharp keel is a turning point of that variable, so the step before it counts as negative.
        double before = panel > 0 ? Panels[panel - 1].Length : own * (1 - 2 * Panels[0].NormalY * Panels[0].NormalY);
        double after = panel + 1 < Panels.Length ? Panels[panel + 1].Length : own;
        return nodes[panel].Towards(nodes[panel + 1], Math.Clamp(0.5 + (before - after) / (16 * own), 0.25, 0.75));
    }

    private static void Fill(
        LeastSquares system, int row, Influence[] port, Influence[] starboard, double sign, double[][] velocities)
    {
        for (int j = 0; j < port.Length; j++)
        {
            system.Real[j * system.Stride + row] = port[j].DipoleReal + sign * starboard[j].DipoleReal;
            system.Imaginary[j * system.Stride + row] = port[j].DipoleImaginary + sign * starboard[j].DipoleImaginary;
        }

        for (int side = 0; side < velocities.Length; side++)
        {
            double[] velocity = velocities[side];
            (double real, double imaginary) = (0, 0);
            for (int j = 0; j < port.Length; j++)
            {
                real += (port[j].SourceReal + sign * starboard[j].SourceReal) * velocity[j];
                imaginary += (port[j].SourceImaginary + sign * starboard[j].SourceImaginary) * velocity[j];
            }

            system.Real[(port.Length + side) * system.Stride + row] = real;
            system.Imaginary[(port.Length + side) * system.Stride + row] = imaginary;
        }
    }

    // Along a panel dw = (n_y + i n_z) ds. So for analytic f, ∫ ∂(Re f)/∂n ds = Im Δf and ∫ Re f' ds = n_y Re Δf + n_z Im Δf.
    private void Integrate(int point, WaveValues? waves, Influence[] influences)
    {
        double[] logReal = waveValues.LogReal;
        double[] logImaginary = waveValues.LogImaginary;
        for (int j = 0, at = point * nodes.Length; j < influences.Length; j++, at++)
        {
            ref Influence influence = ref influences[j];
            (influence.SourceReal, influence.DipoleReal) = (source[at], dipole[at]);
            if (waves is null)
            {
                (influence.SourceImaginary, influence.DipoleImaginary) = (0, 0);
                continue;
            }

            double alongReal = Panels[j].NormalY * waves.InverseK;
            double alongImaginary = Panels[j].NormalZ * waves.InverseK;
            double fReal = waves.FReal[at + 1] - waves.FReal[at];
            double fImaginary = waves.FImaginary[at + 1] - waves.FImaginary[at];
            double expReal = waves.ExpReal[at + 1] - waves.ExpReal[at];
            double expImaginary = waves.ExpImaginary[at + 1] - waves.ExpImaginary[at];

            // F + ln(-w) is the antiderivative of F.
            influence.SourceReal -= 2 * (alongReal * (fReal + logReal[at + 1] - logReal[at])
                + alongImaginary * (fImaginary + logImaginary[at + 1] - logImaginary[at]));
            influence.SourceImaginary = Math.Tau * (alongReal * expReal + alongImaginary * expImaginary);
            influence.DipoleReal -= 2 * fImaginary;
            influence.DipoleImaginary = Math.Tau * expImaginary;
        }
    }

    private void IntegrateLogarithms(int point)
    {
        double[] wReal = waveValues.WReal;
        double[] wImaginary = waveValues.WImaginary;
        double[] logReal = waveValues.LogReal;
        double[] logImaginary = waveValues.LogImaginary;
        ContourPoint field = points[point];
        double logFrom = Math.Log(field.DistanceTo(nodes[0]));
        for (int j = 0, at = point * nodes.Length; j < Panels.Length; j++, at++)
        {
            Panel panel = Panels[j];
            double logTo = Math.Log(field.DistanceTo(nodes[j + 1]));
            double across = (panel.Y - field.Y) * panel.NormalY + (panel.Z - field.Z) * panel.NormalZ;
            double along = (panel.Z - field.Z) * panel.NormalY - (panel.Y - field.Y) * panel.NormalZ;
            double from = along - panel.Length / 2;
            double to = along + panel.Length / 2;

            // On its own panel the angle is the identity's free term.
            double angle = point == 2 * j ? Math.PI : Math.Atan2(across * panel.Length, across * across + from * to);
            double imageReal = wReal[at + 1] * logReal[at + 1] - wImaginary[at + 1] * logImaginary[at + 1]
                - (wReal[at] * logReal[at] - wImaginary[at] * logImaginary[at]);
            double imageImaginary = wReal[at + 1] * logImaginary[at + 1] + wImaginary[at + 1] * logReal[at + 1]
                - (wReal[at] * logImaginary[at] + wImaginary[at] * logReal[at]);
            source[at] =
                to * logTo - from * logFrom + across * angle - (panel.NormalY * imageReal + panel.NormalZ * imageImaginary);
            dipole[at] = angle - (logImaginary[at + 1] - logImaginary[at]);
            logFrom = logTo;
        }
    }

    private struct Influence
    {
        public double SourceReal, SourceImaginary, DipoleReal, DipoleImaginary;
    }
}
