using ShipLoads.Core;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Seakeeping.PanelMethod;

namespace ShipLoads.Seakeeping.Strips;

/// <summary>Where a linear theory is weak: one warning for each reason, with the worst value met and the limit.</summary>
internal sealed class Validity(Ship ship, double? waveHeight, Probe[] probes)
{
    /// <summary>|we| sqrt(L/g).</summary>
    private const double LowEncounter = 1.2;
    private const double HighFroudeNumber = 0.4;
    private const double ShortWave = 0.25;
    private const double MinSlenderness = 4;
    private const int MinStations = 11;

    /// <summary>With fewer panels in a wavelength, the wave forces or the damping change when the mesh is refined.</summary>
    private const double MinPanelsPerWave = 6, MinPanelsPerRadiatedWave = 2.5;

    /// <summary>Above this Froude number, the panel method is no nearer to measurement than strips.</summary>
    private const double SlowFroudeNumber = 0.1;

    private int cases, slowCases, shortCases, coarseCases;
    private double lowestEncounter = double.PositiveInfinity, shortestOnMesh = double.PositiveInfinity, highestSpeed;

    /// <summary>Null for strips.</summary>
    public HullMesh? Mesh { get; init; }

    public GirderModes? Modes { get; init; }

    /// <summary>Metres, among the cases added.</summary>
    public double ShortestWave { get; private set; } = double.PositiveInfinity;

    private string Theory => Mesh is null ? "strip theory" : "the panel method";

    public static void Refuse(
        Ship ship,
        IReadOnlyList<double> speeds,
        IReadOnlyList<double> headings,
        IReadOnlyList<double> frequencies,
        Probe[] probes)
    {
        double count = (double)speeds.Count * headings.Count * frequencies.Count * Math.Max(1, probes.Length);
        if (count > StripTheory.MaxValues)
        {
            throw new RefusalException(
                $"Speeds, headings, waves and responses multiply to {Numbers.Show(count)} values; the limit is " +
                $"{StripTheory.MaxValues}. Split the job.",
                RefusalKind.OverLimit);
        }

        foreach (double speed in speeds)
        {
            Require.NotNegative(speed, "A speed");
        }

        foreach (double heading in headings)
        {
            Require.Finite(heading, "A heading");
        }

        foreach (double frequency in frequencies)
        {
            Require.Positive(frequency, "A wave frequency");
        }

        foreach (Probe probe in probes)
        {
            Require.Between(probe.X, -ship.Length, 2 * ship.Length, "A point's x");
            Require.Between(probe.Y, -ship.Length, ship.Length, "A point's y");
            Require.Between(probe.Z, -ship.Length, ship.Length, "A point's z");
        }
    }

    public void Add(Encounter encounter)
    {
        double frequency = Math.Abs(encounter.Omega) * Math.Sqrt(ship.Length / Physics.Gravity);
        double wavelength = Math.Tau / encounter.WaveNumber;
        cases++;
        highestSpeed = Math.Max(highestSpeed, encounter.Speed);

        // A long wave is slow too, but the ship simply follows it.
        if (frequency < LowEncounter && Math.Abs(encounter.Omega) < 0.75 * encounter.WaveFrequency)
        {
            slowCases++;
            lowestEncounter = Math.Min(lowestEncounter, frequency);
        }

        ShortestWave = Math.Min(ShortestWave, wavelength);
        shortCases += wavelength < ShortWave * ship.Length * (1 - 1e-9) ? 1 : 0;
        AddToMesh(Math.Min(wavelength, Radiated(encounter)));
    }

    /// <summary>A forced oscillation in calm water.</summary>
    public void AddOscillation(Encounter encounter)
    {
        cases++;
        highestSpeed = Math.Max(highestSpeed, encounter.Speed);
        AddToMesh(Radiated(encounter));
    }

    public List<string> Warnings()
    {
        List<string> warnings = [.. Hydrostatics.Of(ship).Warnings];
        if (slowCases > 0)
        {
            warnings.Add(
                $"The encounter frequency is near zero in {slowCases} of {cases} cases: |we| sqrt(L/g) falls to " +
                $"{Numbers.Show(lowestEncounter, 2)} (limit {Numbers.Show(LowEncounter)}). " +
                $"{(Mesh is null ? "Strip" : "Linear")} theory is weak there, and surge, sway and yaw are held softly to " +
                "keep them finite.");
        }

        if (highestSpeed > ship.SpeedAt(HighFroudeNumber))
        {
            warnings.Add(
                $"The speed is high for {Theory}: the Froude number reaches " +
                $"{Numbers.Show(highestSpeed / ship.SpeedAt(1), 3)} (limit {Numbers.Show(HighFroudeNumber)}). Running trim " +
                "and the ship's own waves are left out.");
        }

        if (Mesh is not null)
        {
            AddOnMesh(warnings, Mesh);
        }
        else if (shortCases > 0)
        {
            warnings.Add(
                $"The waves are very short in {shortCases} of {cases} cases: lambda/L falls to " +
                $"{Numbers.Show(ShortestWave / ship.Length, 2)} (limit {Numbers.Show(ShortWave)}). Diffraction along the " +
                "hull, which strips leave out, matters there.");
        }

        AddOnShip(warnings);
        return warnings;
    }

    /// <summary>The length of an incident wave that needs as fine a mesh as the waves that the ship radiates.</summary>
    private static double Radiated(Encounter encounter) =>
        Math.Tau * Physics.Gravity / (encounter.Omega * encounter.Omega) * MinPanelsPerWave / MinPanelsPerRadiatedWave;

    private void AddToMesh(double wavelength)
    {
        shortestOnMesh = Math.Min(shortestOnMesh, wavelength);
        coarseCases += wavelength < MinPanelsPerWave * Mesh?.LongestPanel ? 1 : 0;
    }

    private void AddOnMesh(List<string> warnings, HullMesh mesh)
    {
        if (coarseCases > 0)
        {
            double excess = MinPanelsPerWave * mesh.LongestPanel / shortestOnMesh;
            double needed = 2 * mesh.Panels.Length * excess * excess;
            warnings.Add(
                $"The mesh is too coarse for the waves in {coarseCases} of {cases} cases: its panels are up to " +
                $"{Numbers.Show(mesh.LongestPanel, 3)} m long (limit {Numbers.Show(mesh.LongestPanel / excess, 3)} m, for " +
                $"{Numbers.Show(MinPanelsPerWave)} in an incident wave and {Numbers.Show(MinPanelsPerRadiatedWave)} in a " +
                "radiated one). It needs " +
                (needed > PanelTheory.MaxPanels
                    ? $"more than the {PanelTheory.MaxPanels} panels that are allowed."
                    : $"about {100 * Math.Ceiling(needed / 100 + 0.5)} panels."));
        }

        if (highestSpeed > ship.SpeedAt(SlowFroudeNumber))
        {
            warnings.Add(
                "At speed the panel method is no better than strips: the Froude number reaches " +
                $"{Numbers.Show(highestSpeed / ship.SpeedAt(1), 3)} (limit {Numbers.Show(SlowFroudeNumber)}). It solves the " +
                "flow of a ship at rest, and takes its speed terms from strip theory.");
        }
    }

    private void AddOnShip(List<string> warnings)
    {
        Hull hull = ship.Hull;
        if (Modes?.DampingWarning is { } damping)
        {
            warnings.Add(damping);
        }

        if (Mesh is null && ship.Length < MinSlenderness * ship.Breadth)
        {
            warnings.Add(
                $"The hull is not slender: L/B is {Numbers.Show(ship.Length / ship.Breadth, 3)} (limit " +
                $"{Numbers.Show(MinSlenderness)}).");
        }

        if (hull.Sections.Length < MinStations)
        {
            warnings.Add($"The hull has only {hull.Sections.Length} stations in the water (limit {MinStations}).");
        }

        if (ship.RollQuadraticDamping > 0 && waveHeight is null && Array.Exists(probes, StripModel.IsLateral))
        {
            warnings.Add("The ship's quadratic roll damping is left out, because it needs a wave height.");
        }

        foreach (Probe probe in probes)
        {
            if (probe.Response == Response.Pressure && !HullPressure.IsWet(hull, probe))
            {
                warnings.Add(
                    $"The point at x = {Numbers.Show(probe.X)} m, z = {Numbers.Show(probe.Z)} m is clear of the still water " +
                    $"(draught {Numbers.Show(ship.Draught)} m), so linear theory gives it no pressure.");
            }
        }
    }
}
