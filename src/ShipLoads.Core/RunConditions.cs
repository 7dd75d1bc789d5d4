namespace ShipLoads.Core;

public enum RunKind
{
    Other,
    Zero,
    Bend,
    Hammer,
    Decay,
    Calm,
    Regular,
    Irregular,

    /// <summary>A sea trial: its values and conditions are the ship's, not the model's.</summary>
    Trial,

    /// <summary>Waves without the model.</summary>
    WaveCalibration,
}

/// <summary>The kind of mode that a hammer test is meant to excite.</summary>
public enum HammerDirection
{
    Vertical,
    Horizontal,
    Torsion,
}

/// <summary>
/// What the operator set for a run, in SI at model scale. It is stored with the run: add members, never rename one.
/// </summary>
public sealed record RunConditions
{
    public RunKind Kind { get; init; }

    /// <summary>m/s.</summary>
    public double Speed { get; init; }

    /// <summary>Degrees, where the waves travel: 180 head seas, 90 from starboard.</summary>
    public double Heading { get; init; } = 180;

    /// <summary>m: crest to trough of a regular wave, Hm0 of an irregular sea.</summary>
    public double? WaveHeight { get; init; }

    /// <summary>s: the period of a regular wave, the peak period of an irregular sea.</summary>
    public double? WavePeriod { get; init; }

    /// <summary>JONSWAP gamma of an irregular sea; 1 is the ISSC spectrum.</summary>
    public double PeakEnhancement { get; init; } = 1;

    /// <summary>A hammer test out of the water.</summary>
    public bool Dry { get; init; }

    /// <summary>The name of the loading condition; null for the campaign's default one.</summary>
    public string? Loading { get; init; }

    /// <summary>What a hammer test is for, or how a bend run is loaded; null where it was not said.</summary>
    public HammerDirection? Mode { get; init; }

    /// <summary>Hz: where a hammer test's mode is to be sought.</summary>
    public Interval? Band { get; init; }

    /// <summary>The weights hung in a bend run.</summary>
    public BendLoading? Bend { get; init; }

    public string Notes { get; init; } = "";

    /// <summary>For the simulator alone, during a calibration's reading. It is never stored.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public HeldReference? Reference { get; init; }
}

/// <summary>A known value at which one sensor is held while it is calibrated.</summary>
public sealed record HeldReference(string Channel, double Value, string Unit);

/// <summary>A three-point bend: supports and load point as stations, and the loads in N in the order they are hung.</summary>
public sealed record BendLoading(double AftSupport, double ForeSupport, double LoadAt, IReadOnlyList<double> Loads)
{
    /// <summary>In a torsional set-up, how far to starboard of the centreline the weights hang, m.</summary>
    public double? Arm { get; init; }
}
