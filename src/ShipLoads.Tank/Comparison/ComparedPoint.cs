using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// One response in one regular-wave run. Values are first-harmonic amplitudes, non-dimensional unless said otherwise.
/// </summary>
/// <param name="Station">Null for a motion.</param>
internal sealed record ComparedPoint(string Run, Response Response, double? Station, double Measured, UncertaintyBudget Budget)
{
    /// <summary>Combined and standard.</summary>
    public double Uncertainty => Budget.Combined;

    /// <summary>Half the 95 % interval.</summary>
    public double ExpandedUncertainty => Budget.CoverageFactor * Budget.Combined;

    public double Predicted { get; init; }

    /// <summary>A moment's crest above still water. Null where that level is unknown.</summary>
    public double? Hogging { get; init; }

    /// <summary>Its trough, negative.</summary>
    public double? Sagging { get; init; }

    /// <summary>The measured amplitude, in <see cref="Unit"/>.</summary>
    public double ModelScale { get; init; }

    /// <summary>The ship's amplitude in the similar wave, in <see cref="Unit"/>.</summary>
    public double FullScale { get; init; }

    /// <summary>The ship's amplitude per metre of wave amplitude.</summary>
    public double FullScalePerMetre { get; init; }

    /// <summary>SI.</summary>
    public string Unit => Response.GetDimension().SiSymbol;

    /// <summary>Degrees of lead on the wave at midship; null if the probe's place is not known.</summary>
    public double? Phase { get; init; }

    public double PredictedPhase { get; init; }

    public double Fn { get; init; }

    /// <summary>Degrees.</summary>
    public double Heading { get; init; }

    /// <summary>Wavelength over the length between perpendiculars.</summary>
    public double LambdaOverL { get; init; }

    /// <summary>In the tank, m.</summary>
    public double WaveAmplitude { get; init; }

    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The run's.</summary>
    public Verdict Verdict { get; init; }

    public string Loading { get; init; } = Campaign.DefaultLoading;

    /// <summary>False for a run that should be repeated and was not accepted: no other result uses it.</summary>
    public bool Counted { get; init; }

    /// <summary>Amplitude, made non-dimensional as the first is.</summary>
    public double? SecondHarmonic { get; init; }

    public double? ThirdHarmonic { get; init; }

    /// <summary>Wave height over wavelength.</summary>
    public double Steepness { get; init; }

    /// <summary>The value rests on a nominal stiffness, not on a calibration.</summary>
    public bool Nominal { get; init; }

    /// <summary>From the tables of other codes that cover this point.</summary>
    public IReadOnlyList<OtherPrediction> Others { get; init; } = [];

    internal Probe Probe { get; init; }

    /// <summary>Names the channel where a section may have several such sensors.</summary>
    internal string Aside => Response == Response.Pressure || Probe.Y != 0 ? $" ({Channels[0]})" : "";

    internal string Name => Names.Of(Response) + Aside;

    /// <summary>Such as "vbm at 5".</summary>
    internal string Label => Name + (Station is { } station ? $" at {Numbers.Show(station)}" : "");

    internal string Course => Wording.Course(Fn, Heading);

    /// <summary>Points of one kind are of one sensor, or one set of them.</summary>
    internal (Response, double?, Probe, string) Kind => (Response, Station, Probe, Channels[0]);
}

/// <param name="Predicted">Non-dimensional.</param>
internal sealed record OtherPrediction(string Name, double Predicted);
