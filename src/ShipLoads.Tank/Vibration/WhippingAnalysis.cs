using System.Runtime.ExceptionServices;
using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Loads;
using ShipLoads.Storage;
using ShipLoads.Storage.Formats;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>
/// Splits loads into their wave part and their whipping, and says what the whipping adds to extremes and to fatigue.
/// </summary>
internal static class WhippingAnalysis
{
    /// <summary>Channels held in memory at once.</summary>
    private const int MostWorkers = 4;

    /// <summary>Unless the user chose channels, it takes all but a run's wave probes, hammer and rigid-body motions.</summary>
    public static WhippingResult Analyse(
        Source source, WhippingRequest? request = null, IProgress<string>? progress = null,
        CancellationToken cancellation = default)
    {
        request = Checked(request ?? new());
        List<Channel> channels = ChannelNames.Timed(source);
        var warnings = new List<string>();
        if (!source.ChannelsChosen)
        {
            warnings.AddRange(source.Channels.Where(channel => channel.UnevenTimes is not null)
                .Select(channel => $"Channel '{channel.Name}' is not evenly sampled, and is left out."));
            channels = channels.Preferring(channel => source.SettingsOf(channel) is not { } settings
                || (settings.Kind is not (SensorKind.WaveProbe or SensorKind.Hammer) && settings.Response?.IsMotion() != true));
        }

        var choice = CutoffChoice.Of(source, channels, request);
        var outcomes = new (WhippingChannel? Figures, RefusalException? Refusal)[channels.Count];
        EachInParallel(channels.Count, (index, buffer) =>
        {
            progress?.Report($"Splitting {channels[index].Name}");
            TimeSeries total = channels[index].Read();
            try
            {
                var split = WhippingSplit.Of(
                    total, choice.Cutoff, buffer?.Length == total.Length ? buffer : SampleArray.Uninitialised(total.Length));
                outcomes[index].Figures = WhippingFigures.Of(source, channels[index], split, choice.TwoNode, request);
                return split.Wave.Values;
            }
            catch (RefusalException refusal)
            {
                outcomes[index].Refusal = refusal;
                return buffer;
            }
        }, cancellation);

        List<WhippingChannel> done = [.. outcomes.Select(outcome => outcome.Figures).OfType<WhippingChannel>()];
        List<RefusalException> refusals = [.. outcomes.Select(outcome => outcome.Refusal).OfType<RefusalException>()];
        if (done.Count == 0 || (source.ChannelsChosen && refusals.Count > 0))
        {
            throw refusals[0];
        }

        WhippingChannel lead = Lead(source, done);
        warnings.AddRange(refusals.Select(refusal => $"Left out: {refusal.Message}"));
        warnings.AddRange(Doubts(choice, done, lead));
        return new(source.Name, choice.Cutoff, choice.Basis, lead.Name, done)
        {
            TwoNodeFrequency = choice.TwoNode,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings, .. warnings],
            Request = request,
            Notes = () => source.Notes.Append($"The cut-off is {choice.Reason}."),
        };
    }

    /// <summary>The series behind a result, split again one channel at a time.</summary>
    public static IEnumerable<WhippingSplit> Splits(WhippingResult result) =>
        result.Channels.Select(figures => WhippingSplit.Of(figures.Origin.Read(), result.Cutoff));

    /// <summary>The total, wave part and whipping of each channel; with one channel they are called just that.</summary>
    internal static Recording Parts(WhippingResult result) => new(result.Source, [.. result.Channels.SelectMany(figures =>
    {
        Channel total = figures.Origin with { Range = null };
        return new[]
        {
            Named("total", total.Load),
            Named("wave", () => WhippingSplit.Of(total.Read(), result.Cutoff).Wave.Values),
            Named("whipping", () => WhippingSplit.Of(total.Read(), result.Cutoff).Whipping().Values),
        };

        Channel Named(string part, Func<double[]> load) => result.Channels.Count == 1
            ? total with { Name = part, Unit = null, Load = load }
            : total with { Name = $"{total.Name} {part}", Load = load };
    })])
    {
        Properties = new Dictionary<string, string>
        {
            ["source"] = result.Source,
            ["cut-off"] = $"{Numbers.Exact(result.Cutoff)} Hz",
            ["channels"] = string.Join(", ", result.Channels.Select(channel => ChannelNames.Label(channel.Name, channel.Unit))),
            ["simulated"] = result.Simulated ? "true" : "false",
        },
    };

    /// <summary>Writes <see cref="Parts"/> in the format that the extension names.</summary>
    public static void Write(WhippingResult result, string path)
    {
        if (File.Exists(result.Source)
            && Path.GetFullPath(result.Source).Equals(Path.GetFullPath(path), StringComparison.OrdinalIgnoreCase))
        {
            throw new RefusalException($"--out {path} would overwrite the recording itself.");
        }

        RecordingFile.Write(path, Parts(result));
    }

    private static WhippingRequest Checked(WhippingRequest request)
    {
        Require.Between(request.SnSlope, 1, 20, "--sn-slope");
        Require.Positive(request.FatigueClass, "--fatigue-class");
        Require.Positive(request.StressFactor ?? 1, "--stress-factor");
        Require.Positive(request.SlamThreshold ?? 1, "--slam-threshold");
        Require.Between(request.RainflowGate, 0, 0.5, "--rainflow-gate");
        return request;
    }

    /// <summary>Each worker hands its buffer on from one channel to the next.</summary>
    private static void EachInParallel(int count, Func<int, double[]?, double[]?> work, CancellationToken cancellation)
    {
        int next = -1;
        Task[] helpers = [.. Enumerable.Range(1, Math.Min(count, Math.Min(MostWorkers, Environment.ProcessorCount)) - 1)
            .Select(_ => Task.Run(Work))];
        try
        {
            Work();
            Task.WaitAll(helpers, CancellationToken.None);
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
        finally
        {
            next = count;
        }

        void Work()
        {
            double[]? buffer = null;
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                cancellation.ThrowIfCancellationRequested();
                buffer = work(index, buffer);
            }
        }
    }

    private static WhippingChannel Lead(Source source, List<WhippingChannel> channels) =>
        channels.FindAll(channel => source.SettingsOf(channel.Origin) is { Response: Response.Vbm, Station: not null })
            is [_, ..] gauges
            ? gauges.Preferring(gauge => gauge.WaveStd > 0).MinBy(gauge => Math.Abs(gauge.Station!.Value - 5))!
            : channels.Preferring(channel => channel.WhippingFrequency is not null)
                .Preferring(channel => channel.WhippingStd < channel.WaveStd)
                .MaxBy(channel => channel.WhippingStd / channel.WaveStd)!;

    private static IEnumerable<string> Doubts(CutoffChoice choice, List<WhippingChannel> channels, WhippingChannel lead)
    {
        if (choice.Warning is { } warning)
        {
            yield return warning;
        }

        foreach (WhippingChannel channel in channels.Where(channel => channel.Unsplit > 0))
        {
            yield return $"Channel '{channel.Name}' has gaps: each stretch between them was split by itself, and "
                + $"{channel.Unsplit} samples are left out. An extreme may lie among them.";
        }

        foreach (WhippingChannel channel in channels.Where(channel => channel.Clipped > 0))
        {
            yield return $"Channel '{channel.Name}' is clipped in {channel.Clipped} samples: its extremes are too small, "
                + "and the flat tops pass for whipping. Widen the range and repeat the run.";
        }

        if (lead.WhippingFrequency is { } frequency && frequency < (1 + WhippingSplit.Transition) * 1.05 * choice.Cutoff)
        {
            yield return $"'{lead.Name}' has a peak at {Numbers.Show(frequency, 3)} Hz, so close to the cut-off that it is "
                + "shared between the parts. Move --cutoff away from it.";
        }
    }
}
