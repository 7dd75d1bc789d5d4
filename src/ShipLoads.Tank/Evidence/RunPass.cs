using ShipLoads.Core;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Evidence;

/// <summary>
/// One pass over a source, each channel loaded once: its faults, and the wave analysis that suits the run's kind.
/// </summary>
internal sealed record RunPass(
    Source Source, IReadOnlyList<(Sensor Sensor, int Length, IReadOnlyList<ChannelFault> Faults)> Channels)
{
    public RegularWaves? Regular { get; private init; }

    public IrregularWaves? Irregular { get; private init; }

    /// <summary>Each wave probe's smooth deviation, in a run that should have still water.</summary>
    public IReadOnlyList<(Sensor Sensor, double Motion)> ProbeMotions { get; private init; } = [];

    /// <summary>Why the waves could not be analysed.</summary>
    public string? Refusal { get; private init; }

    public RunKind Kind => Source.Run?.Conditions.Kind ?? RunKind.Other;

    public bool HasProbe => Source.Recording.Channels.Any(channel => Source.SettingsOf(channel)?.Kind == SensorKind.WaveProbe);

    public static RunPass Of(Source source, CancellationToken cancel)
    {
        RunKind? kind = source.Run?.Conditions.Kind;
        string? refusal = null;
        T? Try<T>(bool suits, Func<T> begin)
            where T : class
        {
            try
            {
                return suits ? begin() : null;
            }
            catch (RefusalException error)
            {
                refusal ??= error.Message;
                return null;
            }
        }

        // A wave calibration may be of either sort of wave, and only its probes are in the water.
        bool probesOnly = kind == RunKind.WaveCalibration;
        RegularAnalysis? regular = Try(kind == RunKind.Regular || probesOnly, () => new RegularAnalysis(source, new()));
        IrregularRun? irregular =
            Try(kind == RunKind.Irregular || (probesOnly && regular is null), () => new IrregularRun(source, new()));
        HashSet<string> responses =
            [.. (regular?.Responses ?? irregular?.Responses ?? []).Select(channel => channel.Name)];
        bool still = source.Run?.Conditions is { Dry: false, Kind: RunKind.Zero or RunKind.Calm };
        var taken = CheckedChannel.Each(
            source,
            [.. source.Channels.Where(channel => !probesOnly || source.SettingsOf(channel)?.Kind == SensorKind.WaveProbe)],
            channel =>
            {
                bool responds = responses.Contains(channel.Sensor.Name);
                return (
                    Checked: (channel.Sensor, channel.Channel.Length, channel.Faults),
                    Motion: still && channel is { Sensor.Settings.Kind: SensorKind.WaveProbe, Channel.SampleRate: not null }
                        ? RunningSpread.Of(channel.Sound.Values).Motion
                        : double.NaN,
                    Regular: responds ? regular?.Take(channel) : null,
                    Irregular: responds ? irregular?.Take(channel) : null);
            },
            cancel);
        return new(source, [.. taken.Select(one => one.Checked)])
        {
            Regular = regular?.Finish([.. taken.Select(one => one.Regular).OfType<RegularResponse>()]),
            Irregular = irregular?.Finish([.. taken.Select(one => one.Irregular).OfType<IrregularResponse>()]),
            ProbeMotions = [.. taken.Where(one => double.IsFinite(one.Motion)).Select(one => (one.Checked.Sensor, one.Motion))],
            Refusal = irregular is null ? refusal : null,
        };
    }
}
