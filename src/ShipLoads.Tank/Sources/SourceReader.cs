using ShipLoads.Core;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Sources;

/// <summary>Opens a stored run or a plain file, so that every analysis takes either.</summary>
internal static class SourceReader
{
    /// <summary>In a campaign, a name of digits alone is a run; a file called that is <c>./12</c>.</summary>
    public static Source Open(SourceRequest request)
    {
        bool numbered = request.Name.Length > 0 && request.Name.All(char.IsAsciiDigit);
        if (numbered && (!File.Exists(request.Name) || File.Exists(Path.Combine(request.CampaignFolder, Campaign.FileName))))
        {
            Campaign campaign = Campaign.Open(request.CampaignFolder);
            return Of(campaign, RunLog.Open(campaign, request.Name), request);
        }

        return Of(RecordingFile.Read(request.Name, request.Reading), request);
    }

    /// <summary>A run that is already open. Of the request, only the window, channels, rate and rawness count.</summary>
    public static Source Of(Campaign campaign, StoredRun run, SourceRequest? request = null)
    {
        request ??= new(run.Id);
        RunSetup setup = RunSetup.Of(campaign, run);
        campaign = setup.Campaign;
        Recording recording = request.Raw ? run.Recording : run.Calibrated(campaign);
        var warnings = new List<string>();
        if (request.WarnOfStanding)
        {
            warnings.AddRange(Wording.If(run.SetAside, $"Run {run.Id} is set aside: {run.SetAsideReason}"));
            warnings.AddRange(Wording.If(setup.Warning is not null, $"Run {run.Id}: {setup.Warning}"));
        }

        warnings.AddRange(Wording.If(
            request.Reading with { Rate = null } != new ReadOptions(),
            $"The settings for reading a file are ignored: run {run.Id} is stored already."));
        if (request.Reading.Rate is { } rate)
        {
            Require.Positive(rate, "The sample rate");
            warnings.Add(recording.Channels.Any(channel => channel.UnevenTimes is not null)
                ? $"The rate given replaces the uneven times of run {run.Id}."
                : $"The rate given is ignored: run {run.Id} has its own times.");
            recording = recording with
            {
                Channels = [.. recording.Channels.Select(channel =>
                    channel.UnevenTimes is null ? channel : channel with { UnevenTimes = null, SampleRate = rate })],
            };
        }

        IReadOnlyDictionary<string, ChannelCalibration>? calibrations = request.Raw ? null : Calibrations.For(campaign, run);
        foreach ((string name, ChannelCalibration unformed) in calibrations?.Where(one => !one.Value.HasValues) ?? [])
        {
            warnings.Add(request.Channels?.SelectMany(names => names.Split(',')).Contains(name) == true
                ? throw new RefusalException(unformed.Warning!, RefusalKind.WrongState)
                : unformed.Warning!);
        }

        recording = request.Raw ? recording : FilteredChannels.Corrected(recording, campaign, warnings);
        Interval? window = Bounded(request.Window ?? run.Window);
        Recording part = Within(recording, window);
        List<Channel>? chosen = Chosen(part, request);
        if (request is { WarnOfStanding: true, Raw: false })
        {
            // An analysis of some channels still measures them against a wave probe.
            IEnumerable<string>? used = chosen?.Select(channel => channel.Name)
                .Concat(campaign.Channels.Where(one => one.Kind == SensorKind.WaveProbe).Select(probe => probe.Name));
            warnings.AddRange(CalibrationDoubts.Of(campaign).For(run, used).Select(doubt => $"Run {run.Id}: {doubt}"));
        }

        return new(part, chosen, warnings)
        {
            Whole = recording,
            Window = window,
            Raw = request.Raw,
            Campaign = campaign,
            Run = run,
            Calibrations = calibrations,
        };
    }

    /// <summary>Channels in memory, as if from a file. Of the request, only the window and channels count.</summary>
    public static Source Of(Recording recording, SourceRequest? request = null)
    {
        Interval? window = Bounded(request?.Window);
        Recording part = Within(recording, window);
        return new(part, Chosen(part, request), []) { Whole = recording, Window = window };
    }

    private static Interval? Bounded(Interval? window) => window == SourceRequest.Everything ? null : window;

    private static Recording Within(Recording recording, Interval? window)
    {
        if (window is not { } wanted)
        {
            return recording;
        }

        List<Channel> timed = [.. recording.Channels.Where(channel => channel.SampleRate is not null)];
        if (timed.Count == 0)
        {
            throw new RefusalException($"{recording.Origin} has no times, so a window needs its sample rate.")
            {
                Setting = "rate",
            };
        }

        List<Channel> parts = timed.ConvertAll(channel => RecordingFile.Within(channel, wanted));
        if (parts.TrueForAll(channel => channel.Length == 0))
        {
            var span = new Interval(timed.Min(channel => channel.Start), timed.Max(
                channel => channel.Start + channel.Length / channel.SampleRate!.Value));
            throw new RefusalException($"The window {wanted} s holds no samples of {recording.Origin}, which spans {span} s.");
        }

        return timed.Count == recording.Channels.Count ? recording with { Channels = parts } : recording with
        {
            Channels = parts,
            Warnings = [.. recording.Warnings, $"{recording.Origin}: its channels without times are left out of the window."],
        };
    }

    private static List<Channel>? Chosen(Recording recording, SourceRequest? request)
    {
        // A name may hold a comma, so a list is split only if it is not itself a name.
        IEnumerable<string> Split(string names) =>
            recording.Channels.Any(channel => channel.Name.Equals(names, StringComparison.OrdinalIgnoreCase))
            ? [names]
            : names.Split(',', StringSplitOptions.TrimEntries);

        return request?.Channels is { Count: > 0 } wanted
            ? [.. wanted.SelectMany(Split).Select(recording.Find).DistinctBy(channel => channel.Name)]
            : null;
    }
}
