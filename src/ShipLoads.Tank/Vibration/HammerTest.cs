using ShipLoads.Core;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The modes and damping of a model from a record of hammer blows.</summary>
internal static class HammerTest
{
    private const int MostTriedAlone = 16;

    public static HammerResult Analyse(Source source, HammerRequest? request = null, CancellationToken cancellation = default)
    {
        var channels = HammerChannels.Of(source);
        Campaign? model = source.Run?.Conditions.Kind == RunKind.Trial ? null : source.Campaign;
        double? nominal = model?.Model.TwoNodeFrequency;
        var hints = new HammerHints
        {
            Band = request?.Band,
            ExpectedFrequency = source.Run?.ImportedFrom is null ? nominal : null,
            Pulses = channels.Pulses,
        };
        (HammerFit? fit, RefusalException? refusal) = Fit(channels, hints, cancellation);
        if (fit is null && source.Run is null && !source.ChannelsChosen && channels.Series.Count is > 1 and <= MostTriedAlone)
        {
            // A file may hold anything beside the gauges, and that can hide them.
            HammerChannels all = channels;
            HammerChannels ringing = all.Only(c => Fit(all.Only(other => other == c), hints, cancellation).Fit is not null);
            (channels, fit) = ringing.Series.Count > 0 ? (ringing, Fit(ringing, hints, cancellation).Fit) : (all, null);
        }

        if (fit is null)
        {
            string names = string.Join(", ", channels.Responses.Take(8).Select(channel => channel.Name));
            throw new RefusalException(
                $"{source.Name} ({names}{(channels.Responses.Count > 8 ? ", ..." : "")}): {refusal!.Message}");
        }

        string[] timing = channels.Force is { } force ? [$"Hits were also timed by '{force}'."] : [];
        bool dry = source.Run?.Conditions.Dry ?? false;
        HammerMode twoNode = Mode(fit.TwoNode, channels.Responses, source);
        return new(source.Name, channels.Responses[fit.Lead].Name, fit.Hits, twoNode,
            [.. fit.Modes.Select(mode => Mode(mode, channels.Responses, source))])
        {
            Run = source.Run?.Id,
            Dry = dry,
            Simulated = source.Simulated,
            Scaled = model is null ? null : new(() => ShipModes.Beside(twoNode, model, dry)),
            Warnings = [.. source.Warnings, .. channels.Warnings, .. fit.Warnings, .. Unexpected(twoNode, dry ? null : nominal)],
            Expected = dry ? null : model?.Model,
            Fit = fit,
            Measured = channels.Series[fit.Lead],
            Notes = [.. source.Notes, .. timing],
        };
    }

    private static (HammerFit? Fit, RefusalException? Refusal) Fit(
        HammerChannels channels, HammerHints hints, CancellationToken cancellation)
    {
        try
        {
            HammerHints ranged = hints with { Ranges = [.. channels.Responses.Select(channel => channel.Range)] };
            return (HammerFit.Of(channels.Series, ranged, cancellation), null);
        }
        catch (RefusalException refusal)
        {
            return (null, refusal);
        }
    }

    private static IEnumerable<string> Unexpected(HammerMode twoNode, double? nominal)
    {
        if (nominal is { } expected && Math.Abs(twoNode.Frequency / expected - 1) > 0.3)
        {
            yield return $"{Numbers.Show(twoNode.Frequency)} Hz is far from the {Numbers.Show(expected)} Hz that "
                + "campaign.toml expects. If the model was struck at a node of the 2-node mode, this is a higher one.";
        }
    }

    private static HammerMode Mode(FittedMode mode, IReadOnlyList<Channel> channels, Source source)
    {
        ShapePoint[] shape = [.. channels.Select((channel, c) =>
        {
            int top = Enumerable.Range(0, channels.Count).Where(i => channels[i].Unit == channel.Unit)
                .MaxBy(i => Math.Abs(mode.Amplitudes[i]));
            double value = mode.Amplitudes[c] / mode.Amplitudes[top];
            double fitted =
                double.Hypot(mode.AmplitudeUncertainties[c], value * mode.AmplitudeUncertainties[top]) / mode.Amplitudes[top];
            double calibrated = value * double.Hypot(Calibration(channel), Calibration(channels[top]));
            ChannelSettings? place = source.SettingsOf(channel);
            return new ShapePoint(
                channel.Name, place?.Station, place?.Side, channel.Unit, mode.Amplitudes[c], value,
                c == top ? 0 : double.Hypot(fitted, calibrated), mode.Phases[c]);
        })];
        ModeEstimate pole = mode.Estimate;
        return new(
            pole.Frequency, pole.FrequencyUncertainty, pole.LogDecrement, pole.LogDecrementUncertainty, pole.DampingRatio, shape);

        double Calibration(Channel channel) => source.CalibrationOf(channel)?.RelativeUncertainty ?? 0;
    }
}
