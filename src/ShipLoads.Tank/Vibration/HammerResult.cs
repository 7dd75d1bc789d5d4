using ShipLoads.Core;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

/// <summary>What is not given here is as stored with the run.</summary>
/// <param name="Band">Hz: the 2-node mode is the lowest elastic mode within this.</param>
/// <param name="Mode">What the test was for; vertical if nothing says otherwise.</param>
internal sealed record HammerRequest(Interval? Band = null, HammerDirection? Mode = null);

/// <summary>A mode in one channel.</summary>
/// <param name="Amplitude">After the strongest hit, in <paramref name="Unit"/>; signed.</param>
/// <param name="Value">The amplitude over the largest among the channels of its unit; NaN if they show only noise.</param>
/// <param name="Uncertainty">Of <paramref name="Value"/>, standard, with the calibration's share.</param>
/// <param name="Phase">Degrees of lead over the channel that shows the mode best: near 0 or 180 for a true mode.</param>
internal sealed record ShapePoint(
    string Channel, double? Station, Side? Side, string? Unit, double Amplitude, double Value, double Uncertainty, double Phase)
{
    public bool AboveNoise { get; init; }

    /// <summary>It is a point of the mode's curve: of the kind of channel that shows the mode best.</summary>
    internal bool Drawn { get; init; }
}

/// <summary>An elastic mode. Uncertainties are standard (k = 1), and include the clock and the choice of window.</summary>
/// <param name="Frequency">Hz, as it rings.</param>
internal sealed record HammerMode(
    double Frequency,
    double FrequencyUncertainty,
    double LogDecrement,
    double LogDecrementUncertainty,
    double DampingRatio,
    IReadOnlyList<ShapePoint> Shape)
{
    /// <summary>Null where the channels do not tell.</summary>
    public HammerDirection? Direction { get; init; }

    /// <summary>Of a bending mode, where gauges at three stations or more show it.</summary>
    public int? Nodes { get; init; }

    /// <summary>The fit's alone.</summary>
    public double FitFrequencyUncertainty { get; init; }

    public double FitLogDecrementUncertainty { get; init; }
}

/// <summary>One channel over the hammer's force, line by line.</summary>
/// <param name="Hits">That were averaged.</param>
/// <param name="Frequencies">Hz.</param>
/// <param name="Phases">Degrees by which the response leads the force.</param>
/// <param name="Coherences">Over the hits; empty for one hit.</param>
internal sealed record ResponseFunction(
    string Channel, string? Unit, int Hits, IReadOnlyList<double> Frequencies, IReadOnlyList<double> Magnitudes,
    IReadOnlyList<double> Phases, IReadOnlyList<double> Coherences);

/// <summary>
/// The mass of the mode at a frequency in Hz, for a shape whose values at the blow and the channel multiply to 1.
/// </summary>
/// <param name="Mass">kg.</param>
/// <param name="Uncertainty">Standard, from the hits' scatter and the calibrations; NaN for one hit.</param>
internal sealed record ModalMass(double Frequency, string Channel, double Mass, double Uncertainty);

/// <summary>The model's 2-node mode as a ship's, beside the ship's own. Frequencies are in Hz.</summary>
/// <param name="ShipFrequency">
/// Null if the ship file gives none, and for a dry test, which the ship afloat is no measure for.
/// </param>
/// <param name="TargetFrequency">The ship's at model scale.</param>
/// <param name="Deviation">Measured over target, less 1.</param>
/// <param name="TheoryFrequencies">
/// Of the ship's girder at model scale, dry or afloat as the test was, from the 2-node mode up; tuned to
/// <paramref name="ShipFrequency"/>.
/// </param>
internal sealed record HammerFullScale(
    double Frequency,
    double FrequencyUncertainty,
    double? ShipFrequency,
    double? TargetFrequency,
    double? Deviation,
    double? ShipLogDecrement,
    IReadOnlyList<double> TheoryFrequencies);

/// <param name="Source">The file or run.</param>
/// <param name="Channel">The channel that shows the 2-node mode best; amplitudes of blows and of damping are in its unit.</param>
/// <param name="TwoNode">The lowest mode in the direction that the test was for.</param>
/// <param name="Modes">The elastic modes, lowest first.</param>
internal sealed record HammerResult(
    string Source, string Channel, IReadOnlyList<HammerHit> Blows, HammerMode TwoNode, IReadOnlyList<HammerMode> Modes) : IResult
{
    public int Hits => Blows.Count;

    /// <summary>The run's id; null for a file.</summary>
    public string? Run { get; init; }

    /// <summary>What the test was for.</summary>
    public HammerDirection Mode { get; init; }

    /// <summary>Why <see cref="TwoNode"/> is not the mode that the test was for; null if nothing speaks against it.</summary>
    public string? Mismatch { get; init; }

    public bool Dry { get; init; }

    public bool Simulated { get; init; }

    /// <summary>Null for a file, and for a trial.</summary>
    public HammerFullScale? FullScale => Scaled?.Value;

    public IReadOnlyList<DampingAtAmplitude> DampingByAmplitude => Fit.ByAmplitude;

    /// <summary>Heave, pitch and the like, which were fitted and set aside.</summary>
    public IReadOnlyList<ModeEstimate> RigidBody => Fit.RigidBody;

    /// <summary>The other poles of the fit, each with the reason why it is no mode.</summary>
    public IReadOnlyList<RejectedPole> Rejected => Fit.Rejected;

    /// <summary>Empty without a force channel.</summary>
    public IReadOnlyList<ResponseFunction> FrequencyResponses => Forced.Value.Functions;

    /// <summary>Empty without a force and an acceleration in known units.</summary>
    public IReadOnlyList<ModalMass> ModalMasses => Forced.Value.Masses;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal Lazy<HammerResponses> Forced { get; init; } = new(HammerResponses.None);

    /// <summary>The girder theory is solved only for those who ask.</summary>
    internal Lazy<HammerFullScale>? Scaled { get; init; }

    /// <summary>What campaign.toml says of the model, for a test afloat.</summary>
    internal ModelSettings? Expected { get; init; }

    internal HammerFit Fit { get; init; } = null!;

    internal TimeSeries Measured { get; init; } = null!;

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => HammerSheet.Of(this);
}
