using System.Text.Json.Serialization;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

// These records are stored as JSON in every run: add members, never rename one.

/// <summary>What is known as a run starts.</summary>
public sealed record RunHeader(DateTimeOffset Started, RunConditions Conditions, IReadOnlyList<StreamLayout> Streams)
{
    public string Software { get; init; } = $"{Product.Name} {Product.Version}";

    public bool Simulated { get; init; }

    /// <summary>The text of campaign.toml, less its secrets.</summary>
    public string Configuration { get; init; } = "";

    /// <summary>Names the campaign's copy of the ship's files; null before release 1.1, or if they were unreadable.</summary>
    public string? Ship { get; init; }

    /// <summary>The calibrations in force, as text.</summary>
    public string Calibration { get; init; } = "";

    public ZeroReading? ZeroBefore { get; init; }

    /// <summary>The name of the plan's row that gave the conditions.</summary>
    public string? Planned { get; init; }

    /// <summary>When the trigger fired, s after the start.</summary>
    public double? TriggeredAt { get; init; }

    /// <summary>The name of the file that an imported run came from.</summary>
    public string? ImportedFrom { get; init; }

    /// <summary>The imported channels whose file gave no known unit, so that it is the operator's word.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<string>? StatedUnits { get; init; }

    /// <summary>Release 1.0.0 would calibrate these imported values a second time, so it must refuse the run.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool HasCalibratedValues { get; init; }

    /// <summary>What the recorder had to warn of.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What an imported file said of itself.</summary>
    public IReadOnlyDictionary<string, string> Properties { get; init; } = new Dictionary<string, string>();

    [JsonIgnore]
    public IEnumerable<RunChannel> Channels => Streams.SelectMany(stream => stream.Channels);
}

/// <summary>The channels that are sampled together, as those of one device are.</summary>
/// <param name="NominalRate">Hz, by the device's own clock.</param>
public sealed record StreamLayout(string Device, double NominalRate, IReadOnlyList<RunChannel> Channels)
{
    /// <summary>Each sample's time is stored, as one more column after the channels.</summary>
    public bool Uneven { get; init; }

    /// <summary>Samples in a block: a second's worth, so that damage costs little, and at most what packs a page well.</summary>
    public int BlockLength { get; init; } = (int)Math.Clamp(Math.Round(NominalRate), 25, 1000);

    [JsonIgnore]
    public int Columns => Channels.Count + (Uneven ? 1 : 0);
}

/// <param name="Unit">Of the raw values.</param>
public sealed record RunChannel(string Name, string? Unit)
{
    /// <summary>The raw values at which the input clips.</summary>
    public Interval? Range { get; init; }
}

/// <summary>The mean raw reading of each channel over a quiet stretch.</summary>
public sealed record ZeroReading(DateTimeOffset Taken, double Seconds, IReadOnlyList<ChannelZero> Channels)
{
    public ChannelZero? Of(string channel) => Channels.FirstOrDefault(zero => zero.Name == channel);
}

/// <summary>Mean and standard deviation, in the raw unit.</summary>
public sealed record ChannelZero(string Name, double Mean, double Std)
{
    /// <summary>Set where it was kept from an earlier zero, because the channel gave no sample for this one.</summary>
    public DateTimeOffset? Taken { get; init; }

    /// <summary>The id of the run whose samples gave it, where that is another run than the one that it zeroes.</summary>
    public string? FromRun { get; init; }

    /// <summary>The zero was taken although the channel moved.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool Moving { get; init; }
}
