using ShipLoads.Core;
using ShipLoads.Signals;

namespace ShipLoads.Tank.Campaigns;

internal enum Side
{
    Centre,
    Port,
    Starboard,
}

internal enum SensorKind
{
    Other,

    /// <summary>Wave elevation, up positive.</summary>
    WaveProbe,

    /// <summary>A strain gauge on the hull girder; a bend calibration turns it into vertical bending moment.</summary>
    Gauge,

    /// <summary>The force of an instrumented hammer.</summary>
    Hammer,

    /// <summary>A motion, acceleration, load or pressure that theory also predicts.</summary>
    Response,

    /// <summary>The carriage's or the ship's speed.</summary>
    Speed,
}

/// <summary>A <c>[[channel]]</c> of campaign.toml: what one input of a device measures, and where. SI, at model scale.</summary>
/// <param name="Device">Empty for a sum, and in a campaign of imported files.</param>
/// <param name="Input">The device's own name for the input, such as <c>3</c>; without a device, the files' name.</param>
internal sealed record ChannelSettings(string Name, string Device, string Input, SensorKind Kind)
{
    /// <summary>The words that <c>measures</c> takes.</summary>
    internal static List<(string Name, SensorKind Kind, Response? Response)> Measurable { get; } =
    [
        ("wave", SensorKind.WaveProbe, null),
        ("strain", SensorKind.Gauge, Core.Response.Vbm),
        ("hammer", SensorKind.Hammer, null),
        ("speed", SensorKind.Speed, null),
        ("other", SensorKind.Other, null),
        .. Enum.GetValues<Response>().Select(response => (Names.Of(response), SensorKind.Response, (Response?)response)),
    ];

    /// <summary>Its kind and response, in the word of campaign.toml.</summary>
    internal string Measures =>
        Measurable.Find(one => one.Kind == Kind && (Kind != SensorKind.Response || one.Response == Response)).Name;

    /// <summary>Vbm for a gauge; null for a wave probe, a hammer or anything else that theory does not predict.</summary>
    public Response? Response { get; init; }

    /// <summary>It gives the girder's vertical bending moment: a strain gauge, or a transducer between segments.</summary>
    internal bool IsGirderMoment => Response == Core.Response.Vbm;

    public double? Station { get; init; }

    public Side Side { get; init; }

    /// <summary>
    /// m forward of the AP. From the station where one is given; for a fixed probe, from where the AP is as the run starts.
    /// </summary>
    public double? X { get; init; }

    /// <summary>m to port of the centreline.</summary>
    public double Y { get; init; }

    /// <summary>m above the baseline.</summary>
    public double? Z { get; init; }

    /// <summary>A wave probe that stands in the tank and does not travel with the carriage.</summary>
    public bool FixedInTank { get; init; }

    /// <summary>A gauge's height above the neutral axis, m; negative below it.</summary>
    public double? GaugeDistance { get; init; }

    /// <summary>The unit of the device's reading, where the device cannot say.</summary>
    public string? Unit { get; init; }

    /// <summary>The unit of an imported file that gives none. A device's unit says nothing of another logger's file.</summary>
    internal string? UnitOfFiles => Device.Length == 0 && !string.IsNullOrWhiteSpace(Unit) ? Unit : null;

    /// <summary>The reading at which the input clips, in the device's unit, where the device cannot say.</summary>
    public double? Range { get; init; }

    /// <summary>The corner of a high-pass filter that the readings have passed, such as AC coupling, Hz.</summary>
    public double? HighPass { get; init; }

    public int? HighPassOrder { get; init; }

    /// <summary>The corner of a low-pass filter that the readings have passed, Hz.</summary>
    public double? LowPass { get; init; }

    public int? LowPassOrder { get; init; }

    /// <summary>A derived channel's sum, in words.</summary>
    public string? Formula => Sum?.ToString();

    internal ChannelSum? Sum { get; init; }

    public IEnumerable<SensorFilter> Filters() => new SensorFilter?[]
    {
        HighPass is { } high ? new(IsHighPass: true, high, HighPassOrder ?? 1) : null,
        LowPass is { } low ? new(IsHighPass: false, low, LowPassOrder ?? 1) : null,
    }.OfType<SensorFilter>();
}
