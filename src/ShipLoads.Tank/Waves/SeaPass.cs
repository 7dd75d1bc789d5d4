using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The sea that a run's conditions ask for: Hm0 in m, the peak period in s, and JONSWAP's gamma.</summary>
internal sealed record NominalSea(double Height, double Period, double PeakEnhancement)
{
    public static NominalSea? Of(RunConditions? conditions) =>
        conditions is { Kind: not RunKind.Regular, WaveHeight: > 0 and double height, WavePeriod: { } period }
            ? new(height, period, conditions.PeakEnhancement)
            : null;

    public WaveSpectrum ToSpectrum() => WaveSpectrum.Jonswap(Height, Period, PeakEnhancement);
}

/// <summary>A channel cut to the steady stretch and thinned to the waves' band.</summary>
/// <param name="Series">Null if it has a <see cref="Problem"/>.</param>
/// <param name="ThinnedAway">The variance that lay above the thinned rate.</param>
internal sealed record SeaChannel(Sensor Sensor, TimeSeries? Series, double ThinnedAway)
{
    public string? Problem { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>In another's unit if that is of the same dimension; else as it is.</summary>
    public SeaChannel InUnitOf(SeaChannel? other) => other is null || FactorTo(other) is not { } factor ? this : this with
    {
        Sensor = Sensor with { Unit = other.Sensor.Unit },
        Series = Scaled(Series, factor, other.Sensor.Unit),
        ThinnedAway = factor * factor * ThinnedAway,
    };

    /// <summary>Null where there is nothing to convert, or no way to.</summary>
    internal double? FactorTo(SeaChannel other) =>
        (Sensor.Unit, other.Sensor.Unit) is ({ Length: > 0 } own, { Length: > 0 } wanted) && own != wanted
            ? CalibrationChain.Conversion(own, wanted)
            : null;

    internal static TimeSeries? Scaled(TimeSeries? series, double factor, string? unit) =>
        series is null ? null : series with { Unit = unit, Values = Array.ConvertAll(series.Values, value => factor * value) };
}

/// <summary>One pass through an irregular sea, or several joined: all that its spectra need, as data that can be kept.</summary>
/// <param name="Lead">The wave probe; or, with none, the response that sets the time base.</param>
/// <param name="Probe">How the probe meets the waves; null if there is none.</param>
internal sealed record SeaPass(string Source, Encounter Hull, SeaChannel Lead, Encounter? Probe)
{
    public string? Run { get; init; }

    public NominalSea? Nominal { get; init; }

    /// <summary>The wave at midship; null where the probe does not meet the waves as the hull does.</summary>
    public TimeSeries? Midship { get; init; }

    /// <summary>Hz, as the model is expected to have it.</summary>
    public double? TwoNodeFrequency { get; init; }

    /// <summary>The same waves without the model.</summary>
    public SeaPass? Calibration { get; init; }

    /// <summary>The calibration is the sea that the responses are set against.</summary>
    public bool Calibrated { get; init; }

    /// <summary>Of a stored run's own pass.</summary>
    public PassFigures? Figures { get; init; }

    public IReadOnlyList<SeaChannel> Responses { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Notes { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Each channel in the unit that it has in another pass: one file may be in mm, and the next in m.</summary>
    public SeaPass InUnitsOf(SeaPass other)
    {
        SeaPass pass = this with
        {
            Responses =
            [
                .. Responses.Select(own =>
                    own.InUnitOf(other.Responses.FirstOrDefault(theirs => theirs.Sensor.Name == own.Sensor.Name))),
            ],
        };
        return Lead.FactorTo(other.Lead) is not { } factor ? pass : pass with
        {
            Lead = Lead.InUnitOf(other.Lead),
            Midship = SeaChannel.Scaled(Midship, factor, other.Lead.Sensor.Unit),
            Figures = Figures is { Sea: var sea }
                ? Figures with { Sea = sea with { SignificantHeight = factor * sea.SignificantHeight } }
                : null,
        };
    }
}
