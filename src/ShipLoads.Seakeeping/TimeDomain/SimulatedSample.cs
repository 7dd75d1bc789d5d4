namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>One instant of a simulation, in SI and from the ship's state at rest. The solver reuses it for the next.</summary>
public sealed class SimulatedSample
{
    internal SimulatedSample(double sampleRate, int cuts)
    {
        SampleRate = sampleRate;
        Cuts = new CutSample[cuts];
    }

    public double SampleRate { get; }

    public double Time { get; internal set; }

    /// <summary>The undisturbed elevation at midship.</summary>
    public double Wave { get; internal set; }

    public double Heave { get; internal set; }

    public double Pitch { get; internal set; }

    internal CutSample[] Cuts { get; }

    /// <summary>At one of <see cref="SimulationOptions.Cuts"/>.</summary>
    public CutSample this[int cut] => Cuts[cut];
}

/// <param name="Shear">N.</param>
/// <param name="Moment">N m, hogging positive.</param>
/// <param name="Acceleration">m/s², upward.</param>
/// <param name="RelativeMotion">m, of the undisturbed surface up the hull's side.</param>
public readonly record struct CutSample(double Shear, double Moment, double Acceleration, double RelativeMotion);
