using System.Text.Json.Serialization;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

/// <summary>The loads at one station, in SI and from still water. Sagging is negative.</summary>
/// <param name="First">The amplitude of vbm's first harmonic; null in an irregular sea.</param>
/// <param name="Hogging">The largest of the wave part.</param>
/// <param name="TotalHogging">The largest with the whipping.</param>
/// <param name="StillWater">The moment in calm water, from vertical forces. The others leave it out.</param>
/// <param name="Deviation">The standard deviation of the wave part.</param>
/// <param name="WhippingDeviation">That of the rest.</param>
/// <param name="MaxShear">The largest size of vsf.</param>
/// <param name="MaxAcceleration">The largest size of the vertical acceleration.</param>
internal sealed record SimulatedLoad(
    double Station, double? First, double Hogging, double Sagging, double TotalHogging, double TotalSagging, double StillWater,
    double Deviation, double WhippingDeviation, double MaxShear, double MaxAcceleration);

/// <summary>A ship's motions and vertical loads in steep waves. SI.</summary>
internal sealed record SimulationResult : IResult
{
    public required string Ship { get; init; }

    /// <summary>Some of the ship's data is estimated; the warnings say which.</summary>
    public required bool Approximate { get; init; }

    /// <summary>The linear part.</summary>
    public required TheoryMethod Method { get; init; }

    /// <summary>Afloat, Hz; null for a rigid hull.</summary>
    public required double? TwoNodeFrequency { get; init; }

    public required double? LogDecrement { get; init; }

    /// <summary>Of the regular wave, or of a wave of the sea's mean period.</summary>
    public required double LambdaOverL { get; init; }

    /// <summary>Hz.</summary>
    public double EncounterFrequency => Response.EncounterFrequency;

    public double SampleRate => Response.SampleRate;

    /// <summary>Hz, between the wave part and the whipping; null for a rigid hull.</summary>
    public double? Cutoff => Response.Cutoff;

    /// <summary>The stretch of the record that the figures cover.</summary>
    public Interval Window => Response.Window;

    public MotionResponse Wave => Response.Wave;

    public MotionResponse Heave => Response.Heave;

    public MotionResponse Pitch => Response.Pitch;

    public required IReadOnlyList<SimulatedLoad> Loads { get; init; }

    /// <summary>Within the window, by Ochi's criterion at station 8.5.</summary>
    public int BottomSlams => Response.BottomSlams;

    public int DeckWettings => Response.DeckWettings;

    public double MaxWaterOnDeck => Response.MaxWaterOnDeck;

    /// <summary>Where the record was written.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    internal required SimulationRequest Request { get; init; }

    internal required SimulatedResponse Response { get; init; }

    /// <summary>A stretch of each channel of the record, for drawing.</summary>
    internal required IReadOnlyList<TimeSeries> Excerpt { get; init; }

    public Sheet ToSheet() => SimulationSheet.Of(this);
}
