using System.Runtime.CompilerServices;
using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Sources;

/// <summary>An opened run or file, ready for analysis. <see cref="SourceReader"/> makes one.</summary>
internal sealed class Source
{
    private readonly IReadOnlyList<string> warnings;

    internal Source(Recording recording, IReadOnlyList<Channel>? chosen, IReadOnlyList<string> warnings)
    {
        Recording = recording;
        this.warnings = warnings;
        Channels = chosen ?? (recording.Channels.Any(HasTimes) ? [.. recording.Channels.Where(HasTimes)] : recording.Channels);
        ChannelsChosen = chosen is not null;
        Whole = recording;
    }

    /// <summary>The file's path, or such as <c>run 0003</c>.</summary>
    public string Name => Recording.Origin;

    /// <summary>Every channel, within the window. A run's are zeroed and calibrated unless it is <see cref="Raw"/>.</summary>
    public Recording Recording { get; }

    /// <summary>The same without the window: the calm start and the carriage's travel lie before it.</summary>
    public Recording Whole { get; internal init; }

    /// <summary>
    /// The channels that the user named, in that order, or else all; spectra and the like beside timed channels are not.
    /// </summary>
    public IReadOnlyList<Channel> Channels { get; }

    /// <summary>Whether the user named <see cref="Channels"/>.</summary>
    public bool ChannelsChosen { get; }

    /// <summary>The window in force, given or saved with the run; null for everything.</summary>
    public Interval? Window { get; internal init; }

    public bool Raw { get; internal init; }

    /// <summary>With the run's own set-up and loading; null for a file.</summary>
    public Campaign? Campaign { get; internal init; }

    /// <summary>Null for a file.</summary>
    public StoredRun? Run { get; internal init; }

    public bool Simulated => Recording.Properties.GetValueOrDefault("simulated") == "true";

    /// <summary>For a sheet: the input, its window, rates and calibrations, and whether it is simulated.</summary>
    public IReadOnlyList<string> Notes => [.. Describe()];

    /// <summary>For a result. Take them after the channels are loaded, since damage in a run shows only then.</summary>
    public IReadOnlyList<string> Warnings =>
        [.. Recording.Warnings.Concat(warnings)
            .Concat(Channels.Select(channel => CalibrationOf(channel)?.Warning).OfType<string>()).Distinct()];

    internal IReadOnlyDictionary<string, ChannelCalibration>? Calibrations { get; init; }

    /// <summary>Each analysis loads a channel anew, to save memory, but its faults are sought once.</summary>
    internal ConditionalWeakTable<Channel, IReadOnlyList<ChannelFault>> KnownFaults { get; } = [];

    /// <summary>What the channel measures and where; null for a file, or a channel that the campaign does not know.</summary>
    public ChannelSettings? SettingsOf(Channel channel) =>
        Campaign?.Channels.FirstOrDefault(settings => settings.Name == channel.Name);

    /// <summary>The calibration that is already in the channel's values; null for a file or raw readings.</summary>
    public ChannelCalibration? CalibrationOf(Channel channel) => Calibrations?.GetValueOrDefault(channel.Name);

    private static bool HasTimes(Channel channel) => channel.SampleRate is not null;

    private IEnumerable<string> Describe()
    {
        string[] rates =
            [.. Channels.Select(channel => channel.SampleRate).OfType<double>().Select(rate => Numbers.Show(rate, 6)).Distinct()];
        yield return $"From {Name}"
            + (Campaign is null ? "" : $" of {Campaign.Name}")
            + (Window is { } window ? $", window {window} s" : "")
            + (rates.Length == 0 ? ", which has no times." : $", sampled at {string.Join(", ", rates)} Hz.");
        if (Run is not null)
        {
            IEnumerable<string> applied =
                Channels.GroupBy(channel => CalibrationOf(channel)?.Description, channel => channel.Name)
                .Select(group => $"{group.Key}: {(group.Count() > 4 ? $"{group.Count()} channels" : string.Join(", ", group))}");
            yield return Raw
                ? "Raw device readings, without zero or calibration."
                : $"{(Run.ZeroBefore is null ? "Not zeroed" : "Zeroed before the run")}; {string.Join("; ", applied)}.";
        }

        if (Run is not null && RunSetup.Of(Campaign!, Run).Unknown is { } unknown)
        {
            yield return unknown;
        }

        if (Simulated)
        {
            yield return "Simulated data.";
        }
    }
}
