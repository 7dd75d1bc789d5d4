using ShipLoads.Seakeeping.Sections;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>The undisturbed wave on one section, per unit elevation at its centreline. Pressures are over ρ g.</summary>
internal sealed class SectionWave(SectionFlow flow)
{
    /// <summary>The wave's normal velocity on each port panel is i Even + Odd, and on its mirror image i Even - Odd.</summary>
    public double[] Even { get; } = new double[flow.Panels.Length];

    public double[] Odd { get; } = new double[flow.Panels.Length];

    /// <summary>The Froude-Krylov force in heave.</summary>
    public double Lift { get; private set; }

    /// <summary>The Froude-Krylov force in sway, over i.</summary>
    public double Side { get; private set; }

    /// <summary>The Froude-Krylov moment in roll, over i.</summary>
    public double Heel { get; private set; }

    /// <summary>The pressure integrated over the section's area.</summary>
    public double Thrust { get; private set; }

    /// <summary>The moment of <see cref="Thrust"/> about the waterline.</summary>
    public double ThrustMoment { get; private set; }

    /// <summary>The ordinary strip method's one vertical orbital velocity for the section, over i.</summary>
    public double MeanRise { get; private set; }

    /// <summary>Its one horizontal orbital velocity.</summary>
    public double MeanDrift { get; private set; }

    /// <summary>Its Froude-Krylov force in heave.</summary>
    public double MeanLift { get; private set; }

    public void Set(in Encounter wave)
    {
        double k = wave.WaveNumber;
        double across = wave.Sin;
        double omega = wave.WaveFrequency;
        double lift = 0;
        double side = 0;
        double heel = 0;
        double thrust = 0;
        double thrustMoment = 0;
        Panel[] panels = flow.Panels;
        for (int j = 0; j < panels.Length; j++)
        {
            ref Panel panel = ref panels[j];
            double phase = k * across * panel.Y;
            double decay = Math.Exp(k * panel.Z);
            (double sin, double cos) = Math.SinCos(phase);
            Even[j] = omega * decay * (panel.NormalZ * cos - panel.NormalY * across * sin);
            Odd[j] = omega * decay * (panel.NormalZ * sin + panel.NormalY * across * cos);
            double weight = 2 * panel.Length * decay;
            lift -= weight * cos * panel.NormalZ;
            side += weight * sin * panel.NormalY;

            // Pressure and lever both vary along a panel. GM is a small difference, so the midpoint rule alone would show in it.
            double gradient = k * (panel.NormalY * sin - panel.NormalZ * across * cos);
            heel += weight * (sin * panel.NormalRoll - panel.Length * panel.Length / 12 * gradient);
            double band = weight * panel.NormalY * panel.Y * (phase == 0 ? 1 : sin / phase);
            thrust += band;
            thrustMoment += band * panel.Z;
        }

        Lift = lift;
        Side = side;
        Heel = heel;
        Thrust = thrust;
        ThrustMoment = thrustMoment;
        SetMeans(k, across, omega);
    }

    /// <summary>
    /// The diffracted flow's momentum over ρ in each direction, from the radiation potentials by Haskind's relation.
    /// </summary>
    public Potentials Diffract(Potentials[] potentials)
    {
        Potentials sum = default;
        Panel[] panels = flow.Panels;
        for (int j = 0; j < panels.Length; j++)
        {
            ref Potentials potential = ref potentials[j];
            double even = 2 * panels[j].Length * Even[j];
            double odd = 2 * panels[j].Length * Odd[j];
            sum.HeaveReal -= even * potential.HeaveImaginary;
            sum.HeaveImaginary += even * potential.HeaveReal;
            sum.SwayReal += odd * potential.SwayReal;
            sum.SwayImaginary += odd * potential.SwayImaginary;
            sum.RollReal += odd * potential.RollReal;
            sum.RollImaginary += odd * potential.RollImaginary;
        }

        return sum;
    }

    private void SetMeans(double k, double across, double omega)
    {
        double area = flow.Section.Area;
        double breadth = flow.Section.Breadth;
        double draught = flow.Section.Draught;

        // Under a bulb's narrow waterline the mean draught A/B would lie far below the keel.
        bool bulbous = area >= breadth * draught;
        double phase = k * across * breadth / 2;
        double elevation = (phase == 0 ? 1 : Math.Sin(phase) / phase) * Math.Exp(-k * (bulbous ? draught : area / breadth));
        MeanRise = omega * elevation;
        MeanDrift = omega * across * Math.Exp(-k * draught / 2);
        MeanLift = bulbous ? Lift : breadth * elevation;
    }
}
