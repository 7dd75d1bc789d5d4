using ShipLoads.Core;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The modes and damping of a model from a record of hammer blows.</summary>
internal static class HammerTest
{
    /// <summary>A file with more channels is not searched one channel at a time, which would take minutes.</summary>
    private const int MaxTriedAlone = 16;

    /// <summary>Of the vertical 2-node frequency: torsion of an open hull can lie this low.</summary>
    private const double LowestOtherMode = 0.5;

    /// <summary>Of the expected frequency: a model is built more closely, and its next mode is twice as high.</summary>
    private const double FarFromExpected = 0.3;

    public static HammerResult Analyse(Source source, HammerRequest? request = null, CancellationToken cancellation = default)
    {
        var channels = HammerChannels.Of(source);
        RunConditions? stored = source.Run?.Conditions;
        HammerDirection wanted = request?.Mode ?? stored?.Mode ?? HammerDirection.Vertical;
        Campaign? model = stored?.Kind == RunKind.Trial ? null : source.Campaign;
        double? nominal = source.Run?.ImportedFrom is null ? model?.Model.TwoNodeFrequency : null;
        var hints = new HammerHints
        {
            // A stored band is around the stored mode, and says nothing of another.
            Band = request?.Band ?? (wanted == (stored?.Mode ?? HammerDirection.Vertical) ? stored?.Band : null),
            ExpectedFrequency = wanted == HammerDirection.Vertical ? nominal : LowestOtherMode * nominal,
            Pulses = channels.Pulses,
        };
        (HammerFit? fit, RefusalException? refusal) = Fit(channels);
        if (fit is null && source.Run is null && !source.ChannelsChosen && channels.Series.Count is > 1 and <= MaxTriedAlone)
        {
            // A file may hold anything beside the gauges, and that can hide them.
            HammerChannels all = channels;
            HammerChannels ringing = all.Only(c => Fit(all.Only(other => other == c)).Fit is not null);
            (channels, fit) = ringing.Series.Count > 0 ? (ringing, Fit(ringing).Fit) : (all, null);
        }

        return fit is null ? throw Named(source, channels, refusal!) : Describe(source, channels, fit, wanted, model);

        (HammerFit? Fit, RefusalException? Refusal) Fit(HammerChannels some)
        {
            try
            {
                HammerHints own = hints with
                {
                    Ranges = [.. some.Responses.Select(channel => channel.Range)],
                    Preferences = new ModeShapes(source, some.Responses, wanted).Preferences,
                };
                return (HammerFit.Of(some.Series, own, cancellation), null);
            }
            catch (RefusalException refused)
            {
                return (null, refused);
            }
        }
    }

    /// <summary>Such as "vertical" or "torsional".</summary>
    public static string Adjective(HammerDirection? direction) => direction switch
    {
        HammerDirection.Vertical => "vertical",
        HammerDirection.Horizontal => "horizontal",
        HammerDirection.Torsion => "torsional",
        _ => "",
    };

    private static RefusalException Named(Source source, HammerChannels channels, RefusalException refusal)
    {
        const int NamesShown = 8;
        string names = string.Join(", ", channels.Responses.Take(NamesShown).Select(channel => channel.Name));
        return new($"{source.Name} ({names}{(channels.Responses.Count > NamesShown ? ", ..." : "")}): {refusal.Message}")
        {
            Setting = refusal.Setting,
        };
    }

    private static HammerResult Describe(
        Source source, HammerChannels channels, HammerFit fit, HammerDirection wanted, Campaign? model)
    {
        var shapes = new ModeShapes(source, channels.Responses, wanted);
        HammerMode twoNode = shapes.Describe(fit.TwoNode, ModeUncertainty.Widen(fit.TwoNode.Estimate, fit.ByAmplitude));
        HammerMode[] modes = [.. fit.Modes.Select(
            mode => ReferenceEquals(mode, fit.TwoNode) ? twoNode : shapes.Describe(mode, ModeUncertainty.Widen(mode.Estimate)))];

        // A few gauges miss the changes of sign of a high mode, which has more nodes than any below it.
        modes = [.. modes.Select(mode => !ReferenceEquals(mode, twoNode) && Array.Exists(modes, lower =>
            lower.Frequency < mode.Frequency && lower.Direction == mode.Direction && lower.Nodes >= mode.Nodes)
            ? mode with { Nodes = null }
            : mode)];
        bool dry = source.Run?.Conditions.Dry ?? false;
        bool vertical = (twoNode.Direction ?? wanted) == HammerDirection.Vertical;
        ModelSettings? expected = vertical && !dry ? model?.Model : null;
        string? mismatch = (twoNode.Direction ?? wanted) == wanted ? null
            : $"The test shows no {Adjective(wanted)} mode: the one at {Numbers.Show(twoNode.Frequency)} Hz is "
                + $"{Adjective(twoNode.Direction)}. Strike again, or state which mode the test was for.";
        string[] timing = channels.Force is { } force ? [$"Hits were also timed by '{force.Name}'."] : [];
        return new(source.Name, channels.Responses[fit.Lead].Name, fit.Hits, twoNode, modes)
        {
            Run = source.Run?.Id,
            Mode = wanted,
            Mismatch = mismatch,
            Dry = dry,
            Simulated = source.Simulated,
            Scaled = model is null ? null : new(() => ShipModes.Beside(twoNode, model, dry, vertical)),
            Forced = new(() => HammerResponses.Estimate(source, channels, fit)),
            Warnings =
            [
                .. source.Warnings, .. channels.Warnings, .. fit.Warnings,
                .. mismatch is null ? FindWarnings(twoNode, modes, expected?.TwoNodeFrequency) : [mismatch],
            ],
            Expected = expected,
            Fit = fit,
            Measured = channels.Series[fit.Lead],
            Notes = [.. source.Notes, .. timing],
        };
    }

    private static IEnumerable<string> FindWarnings(HammerMode twoNode, HammerMode[] modes, double? nominal)
    {
        string at = $"{Numbers.Show(twoNode.Frequency)} Hz";
        if (nominal is { } expected && Math.Abs(twoNode.Frequency / expected - 1) > FarFromExpected)
        {
            yield return $"{at} is far from the {Numbers.Show(expected)} Hz that campaign.toml expects. If the model was struck "
                + "at a node of the 2-node mode, this is a higher one.";
        }

        if (twoNode.Nodes > 2)
        {
            yield return $"The moment of the mode at {at} changes its sign along the hull, as a {twoNode.Nodes}-node mode's "
                + "does. The model was struck at a node of the 2-node mode, or a gauge is wired backwards.";
        }

        string? unit = twoNode.Shape.FirstOrDefault(point => point.Drawn)?.Unit;
        if (modes.MaxBy(Size) is { Direction: { } direction } largest && direction != (twoNode.Direction ?? direction))
        {
            yield return $"The largest vibration, at {Numbers.Show(largest.Frequency)} Hz, is {Adjective(direction)}. The "
                + $"figures are of the {Adjective(twoNode.Direction)} mode at {at}, which the test is taken to be for.";
        }

        double Size(HammerMode mode) => mode.Shape.Max(point => point.Unit == unit ? Math.Abs(point.Amplitude) : 0);
    }
}
