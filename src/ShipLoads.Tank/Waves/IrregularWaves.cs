using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A sea state in the wave channel's unit and seconds. Periods are those at a point at rest.</summary>
/// <param name="SignificantHeight">Hm0.</param>
/// <param name="MeanPeriod">T1.</param>
internal sealed record SeaState(double SignificantHeight, double PeakPeriod, double MeanPeriod, double ZeroCrossingPeriod);

/// <summary>One pass of a pool.</summary>
/// <param name="Window">s, on the run's own time axis.</param>
internal sealed record PassFigures(string Run, Interval Window, double Encounters, SeaState Sea)
{
    /// <summary>Of Hm0, relative.</summary>
    internal double SamplingError { get; init; }
}

/// <summary>The sea that a wave calibration measured with the same setting of the wave maker.</summary>
/// <param name="IsReference">The responses are set against it, and not against the run's own probe.</param>
internal sealed record SeaCalibration(string Run, SeaState Sea, bool IsReference);

/// <summary>A response function at one spectral line.</summary>
/// <param name="Frequency">Of encounter, Hz.</param>
/// <param name="WaveFrequency">Hz.</param>
/// <param name="GainUncertainty">Standard.</param>
/// <param name="Phase">Degrees, lead positive.</param>
/// <param name="Ambiguous">Waves of other lengths are met at the same frequency.</param>
internal sealed record TransferLine(
    double Frequency, double WaveFrequency, double Gain, double GainUncertainty, double Phase, double PhaseUncertainty,
    double Coherence, bool Ambiguous)
{
    public double? PredictedGain { get; init; }
}

/// <summary>One channel in an irregular sea, in its own unit and within the waves' band.</summary>
internal sealed record IrregularResponse(string Name, string? Unit)
{
    public double? Std { get; init; }

    /// <summary>Standard, from the record's finite length.</summary>
    public double? StdUncertainty { get; init; }

    /// <summary>Twice the standard deviation.</summary>
    public double? SignificantAmplitude => 2 * Std;

    /// <summary>The share of its variance that the band leaves out: drift, whipping and noise.</summary>
    public double? OutsideBand { get; init; }

    /// <summary>s, as met.</summary>
    public double? ZeroCrossingPeriod { get; init; }

    /// <summary>By strip theory, in the measured sea.</summary>
    public double? PredictedStd { get; init; }

    /// <summary>Measured over predicted.</summary>
    public double? Ratio => Std / PredictedStd;

    /// <summary>Standard: both calibrations, and the part of the sampling error that wave and response do not share.</summary>
    public double? RatioUncertainty { get; init; }

    public IReadOnlyList<TransferLine> Transfer { get; init; } = [];

    public string? Problem { get; init; }

    internal Sensor Sensor { get; init; } = new(Name, Unit, null, null);

    internal Spectrum? Spectrum { get; init; }

    /// <summary>The spectrum of the waves that it met: at midship, and over its own segments. Null if not known.</summary>
    internal Spectrum? Excitation { get; init; }

    /// <summary>The relative sampling error that does not cancel against the wave's.</summary>
    internal double UnsharedError { get; init; }

    /// <summary>By <see cref="SeaLead.Prominence"/>; only where coherence cannot tell whether it follows the waves.</summary>
    internal double? Prominence { get; init; }

    internal IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The sea and the responses to it, by spectra.</summary>
internal sealed record IrregularWaves : IResult
{
    public string Source { get; init; } = "";

    /// <summary>The wave channel's name.</summary>
    public string Wave { get; init; } = "";

    public string? WaveUnit { get; init; }

    /// <summary>No channel measures the wave, so <see cref="Sea"/> is what the run's conditions state.</summary>
    public bool WaveStated { get; init; }

    public SeaState Sea { get; init; } = new(0, 0, 0, 0);

    /// <summary>Of a sea with several peaks, each as a sea of its own, the longest first; else empty.</summary>
    public IReadOnlyList<SeaState> Peaks { get; init; } = [];

    /// <summary>It is no part of <see cref="Sea"/>.</summary>
    public Seiche? Seiche { get; init; }

    /// <summary>The share of the wave channel's variance that is no part of <see cref="Sea"/>.</summary>
    public double? OutsideBand { get; init; }

    /// <summary>Standard, from the record's finite length.</summary>
    public double SignificantHeightUncertainty { get; init; }

    /// <summary>What the run's conditions asked for, its periods taken over the same band.</summary>
    public SeaState? Target { get; init; }

    public SeaCalibration? Calibration { get; init; }

    /// <summary>Of a pool; else empty.</summary>
    public IReadOnlyList<PassFigures> Passes { get; init; } = [];

    /// <summary>The runs that a pool does not use.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    /// <summary>s. A pool's is that of its passes set end to end.</summary>
    public Interval Window { get; init; }

    public double Encounters { get; init; }

    /// <summary>Following seas leave over a tenth of the variance at frequencies that fit more than one wavelength.</summary>
    public bool Ambiguous { get; init; }

    public IReadOnlyList<IrregularResponse> Responses { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal Encounter Hull { get; init; } = new(0, 180, double.PositiveInfinity);

    /// <summary>Those of the warnings that name passes which do not fit the others.</summary>
    internal IReadOnlyList<string> Strays { get; init; } = [];

    internal Sensor WaveSensor { get; init; } = new("", null, null, null);

    /// <summary>Hz of encounter.</summary>
    internal Interval Band { get; init; }

    /// <summary>The sea, by rising wave frequency.</summary>
    internal IReadOnlyList<SeaPart> Parts { get; init; } = [];

    /// <summary>rad/s: the highest wave frequency that counts.</summary>
    internal double Highest { get; init; }

    internal Spectrum? ProbeSpectrum { get; init; }

    internal IReadOnlyList<Trace> WaveSpectra { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => IrregularSheet.Of(this);
}
