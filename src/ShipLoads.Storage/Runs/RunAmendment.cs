using System.Text.Json.Serialization;
using ShipLoads.Core;

namespace ShipLoads.Storage.Runs;

// These records are stored as JSON in amended runs: add members, never rename one.

/// <summary>One change to what was stated of a run. A member that is null leaves that fact as it was.</summary>
public sealed record RunAmendment(Guid Id, DateTimeOffset Time, string Reason)
{
    /// <summary>What it changed, in words.</summary>
    public IReadOnlyList<string> Changes { get; init; } = [];

    /// <summary>All of them, as they stand afterwards; their notes are not used.</summary>
    public RunConditions? Conditions { get; init; }

    public string? Notes { get; init; }

    /// <summary>The stretch to analyse, s; one that is unbounded both ways clears it.</summary>
    public Interval? Window { get; init; }

    public bool? SetAside { get; init; }

    /// <summary>The run counts despite its verdict.</summary>
    public bool? Accepted { get; init; }

    /// <summary>Stands in for the zero before the run. One without channels undoes the earlier ones.</summary>
    public ZeroReading? Zero { get; init; }

    public StoredSetup? Setup { get; init; }

    /// <summary>The raw units of channels, by name, where they were stated wrongly or not at all.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, string>? Units { get; init; }

    /// <summary>Replace those of the header that have the same names.</summary>
    public IReadOnlyDictionary<string, string>? Properties { get; init; }

    /// <summary>Notes and a window are also among the remarks, where release 1.0.0 reads them rightly.</summary>
    [JsonIgnore]
    public bool OnlyRemarks =>
        (Conditions, SetAside, Accepted, Zero, Setup, Units, Properties) is (null, null, null, null, null, null, null);

    internal RunHeader ApplyTo(RunHeader header) => Units is null ? header : header with
    {
        Streams =
        [
            .. header.Streams.Select(stream => stream with
            {
                Channels = [.. stream.Channels.Select(one => one with { Unit = Units.GetValueOrDefault(one.Name) ?? one.Unit })],
            }),
        ],
    };

    internal RunRemarks ApplyTo(RunRemarks remarks) => remarks with
    {
        Notes = Notes ?? remarks.Notes,
        Window = Window is { From: double.NegativeInfinity, To: double.PositiveInfinity } ? null : Window ?? remarks.Window,
    };
}

/// <summary>The channels, model, tank and ship that a run is analysed with.</summary>
/// <param name="Configuration">The text of campaign.toml, less its secrets.</param>
/// <param name="Ship">Names the campaign's copy of the ship's files; null where none could be made.</param>
public sealed record StoredSetup(string Configuration, string? Ship)
{
    /// <summary>A later campaign.toml that gives the model, for a run whose loading was amended.</summary>
    public string? ModelConfiguration { get; init; }

    /// <summary>For channels that the configuration has renamed since: the run's own name, by the new one.</summary>
    public IReadOnlyDictionary<string, string>? Renamed { get; init; }
}
