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

        // The likeliest guide is split first, so that it is loaded once for both uses and then let go.
        int first = channels.IndexOf(Ranked(source, channels).First());
        Lazy<PreparedLoad>? shared = new(() => new(source, channels[first]));
        PreparedLoad Prepare(Channel channel) =>
            ReferenceEquals(channel, channels[first]) && shared is { } held ? held.Value : new(source, channel);
        var guide = new Lazy<WaveGuide>(() => WaveGuide.Find(source, Ranked(source, channels), Prepare, choice.Cutoff));
        var outcomes = new (WhippingChannel? Figures, RefusalException? Refusal)[channels.Count];

        // Each worker holds up to three copies of its channel.
        int workers = channels.Max(channel => channel.Length) >= SampleArray.LargeLength ? 1 : MostWorkers;
        double[]? spare = EachInParallel(channels.Count, workers, (turn, buffer) =>
        {
            int index = (first + turn) % channels.Count;
            progress?.Report($"Splitting {channels[index].Name}");
            PreparedLoad load = Prepare(channels[index]);
            try
            {
                Interval window = guide.Value.WindowOf(load.Origin);
                WhippingSplit split = WhippingFigures.SplitWithin(load.Series, choice.Cutoff, window, buffer);
                outcomes[index].Figures = WhippingFigures.Of(source, load, split, window, choice.Vibration, request);
                return split.Wave.Length == load.Series.Length ? split.Wave.Values : null;
            }
            catch (RefusalException refusal)
            {
                outcomes[index].Refusal = refusal;
                return buffer;
            }
            finally
            {
                if (index == first)
                {
                    shared = null;
                }
            }
        }, cancellation);

        List<WhippingChannel> done = [.. outcomes.Select(outcome => outcome.Figures).OfType<WhippingChannel>()];
        List<RefusalException> refusals = [.. outcomes.Select(outcome => outcome.Refusal).OfType<RefusalException>()];
        if (done.Count == 0 || (source.ChannelsChosen && refusals.Count > 0))
        {
            throw refusals[0];
        }

        List<WhippingChannel> moving =
            done.Preferring(channel => channel.WaveStd > 0 && !guide.Value.Still.Contains(channel.Name));
        WhippingChannel lead = Gauges(source, moving, channel => channel.Origin)
            .Preferring(channel => channel.WhippingFrequency is not null)
            .Preferring(channel => channel.WhippingStd < channel.WaveStd)
            .MaxBy(channel => channel.WhippingStd / channel.WaveStd)!;
        var sensitivity = SplitSensitivity.Of(lead, choice, request, spare);
        warnings.AddRange(refusals.Select(refusal => $"Left out: {refusal.Message}"));
        warnings.AddRange(guide.Value.Warnings);
        warnings.AddRange(guide.Value.Stretch.Warnings);
        warnings.AddRange(WhippingWarnings.Of(source, done, lead, request, choice));
        warnings.AddRange(new[] { sensitivity.Warning(lead) }.OfType<string>());
        return new(source.Name, choice.Cutoff, choice.Basis, lead.Name, done)
        {
            TwoNodeFrequency = choice.TwoNode,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings, .. warnings],
            Sensitivity = sensitivity,
            Vibration = choice.Vibration,
            Request = request,
            Notes = () => [.. source.Notes, .. guide.Value.Stretch.Notes, $"The cut-off is {choice.Reason}."],
        };
    }

    /// <summary>The series behind a result, split again one channel at a time.</summary>
    public static IEnumerable<WhippingSplit> Splits(WhippingResult result) =>
        result.Channels.Select(figures => Split(result, figures));

    /// <summary>One channel's whole record, split again as it was for the result.</summary>
    public static WhippingSplit Split(WhippingResult result, WhippingChannel figures)
    {
        TimeSeries total = figures.Origin.Read();
        return figures.Separation == Separation.Fft
            ? WhippingSplit.Of(total, result.Cutoff)
            : WhippingFigures.Within(
                WhippingFigures.ByRinging(figures.Surroundings, result.Cutoff, result.Vibration, result.Request)!.Split,
                new(total.Start, total.TimeAt(total.Length - 1)));
    }

    /// <summary>The total, wave part and whipping of each channel; with one channel they are called just that.</summary>
    internal static Recording Parts(WhippingResult result) => new(result.Source, [.. result.Channels.SelectMany(figures =>
    {
        Channel total = figures.Origin with { Range = null };
        return new[]
        {
            Named("total", total.Load),
            Named("wave", () => Split(result, figures).Wave.Values),
            Named("whipping", () => Split(result, figures).Whipping().Values),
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
        if (result.Pool is not null)
        {
            throw new RefusalException("The parts are written for one run at a time, not for a pool.");
        }

        RecordingFile.Write(path, Parts(result));
    }

    private static WhippingRequest Checked(WhippingRequest request)
    {
        Require.Between(request.SnSlope, 1, 20, "The S-N slope");
        Require.Positive(request.FatigueClass, "The fatigue class");
        Require.Positive(request.StressFactor ?? 1, "The stress factor");
        Require.Positive(request.SlamThreshold ?? 1, "The slam threshold");
        Require.Between(request.RainflowGate, 0, 0.5, "The rainflow gate");
        return request;
    }

    /// <summary>Each worker hands its buffer on from one channel to the next. One of them is returned.</summary>
    private static double[]? EachInParallel(
        int count, int workers, Func<int, double[]?, double[]?> work, CancellationToken cancellation)
    {
        int next = -1;
        double[]? spare = null;
        Task[] helpers = [.. Enumerable.Range(1, Math.Min(count, Math.Min(workers, Environment.ProcessorCount)) - 1)
            .Select(_ => Task.Run(Work))];
        try
        {
            spare = Work();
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

        return spare;

        double[]? Work()
        {
            double[]? buffer = null;
            for (int index; (index = Interlocked.Increment(ref next)) < count;)
            {
                cancellation.ThrowIfCancellationRequested();
                buffer = work(index, buffer);
            }

            return buffer;
        }
    }

    /// <summary>
    /// The channels that best stand for the girder: the gauges nearest midship, or else whatever is most like a gauge.
    /// </summary>
    private static List<T> Gauges<T>(Source source, List<T> channels, Func<T, Channel> channelOf)
    {
        double nearest = double.PositiveInfinity;
        channels.ForEach(one => nearest = Math.Min(nearest, FromMidship(one)));
        return channels
            .Preferring(one => source.SettingsOf(channelOf(one)) is { IsGirderMoment: true } && FromMidship(one) == nearest)
            .Preferring(one => PreparedLoad.IsLoad(source, channelOf(one)))
            .Preferring(one => !ChannelNames.IsWave(channelOf(one)))
            .Preferring(one => ChannelNames.IsGirderLoad(channelOf(one)));

        double FromMidship(T one) => source.SettingsOf(channelOf(one)) is { IsGirderMoment: true, Station: { } station }
            ? Math.Abs(station - 5)
            : double.PositiveInfinity;
    }

    /// <summary>Every channel, from the one that best stands for the girder to the one that least does.</summary>
    private static IEnumerable<Channel> Ranked(Source source, List<Channel> channels)
    {
        for (List<Channel> rest = [.. channels]; rest.Count > 0;)
        {
            foreach (Channel channel in Gauges(source, rest, one => one).ToArray())
            {
                rest.Remove(channel);
                yield return channel;
            }
        }
    }
}
