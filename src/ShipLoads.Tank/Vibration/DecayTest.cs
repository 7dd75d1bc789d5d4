using ShipLoads.Core;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The natural period and the linear and quadratic damping of a roll, pitch or heave decay.</summary>
internal static class DecayTest
{
    /// <summary>
    /// Unless the user chose a channel, it takes the roll or the pitch, whichever swings more, or else the cleanest decay.
    /// </summary>
    /// <param name="unit">The channel's unit, for a file that gives none.</param>
    public static DecayResult Analyse(Source source, string? unit = null)
    {
        List<Channel> channels = ChannelNames.Timed(source);
        if (source.ChannelsChosen && channels.Count > 1)
        {
            throw new RefusalException("A decay is of one channel, and several were named.") { Setting = "channel" };
        }

        List<Channel> angles = channels.FindAll(channel => source.SettingsOf(channel) is { } settings
            ? settings.Response is Response.Roll or Response.Pitch
            : ChannelNames.IsRollOrPitch(channel)).Preferring(channel => AngleUnit(channel.Unit) is not null)
            .Preferring(channel => !ChannelNames.IsRate(channel));
        (CheckedChannel prepared, FreeDecay decay) = angles.Count > 0
            ? Cleanest([angles.MaxBy(angle => Swing(new(source, angle)))!], source)
            : Cleanest(
                channels.Preferring(candidate => !ChannelNames.IsWave(candidate) && !ChannelNames.IsDerived(candidate)), source);

        Channel channel = prepared.Channel;
        unit = unit is null ? channel.Unit : Unit.Parse(unit, null, "The unit").Symbol;
        double? radians = AngleUnit(unit)?.Factor;
        ModeEstimate mode = ModeUncertainty.Widen(decay.Equivalent, decay.ByAmplitude);
        QuadraticDamping? damping = decay.Damping;
        bool model = source.Campaign is not null && source.Run?.Conditions.Kind != RunKind.Trial;
        string[] unitless = damping is not null && unit is null
            ? [$"'{channel.Name}' has no unit, so its quadratic damping is per unit of the channel. State its unit, deg or "
                + "rad, to have it per radian."]
            : [];
        return new(source.Name, channel.Name, unit, mode.Frequency, mode.FrequencyUncertainty, mode.DampingRatio,
            mode.DampingRatioUncertainty)
        {
            LogDecrement = mode.LogDecrement,
            FitFrequencyUncertainty = decay.Equivalent.FrequencyUncertainty,
            FitDampingRatioUncertainty = decay.Equivalent.DampingRatioUncertainty,
            From = decay.Curve.Start,
            To = decay.Curve.TimeAt(decay.Curve.Length - 1),
            FirstAmplitude = decay.FirstAmplitude,
            LastAmplitude = decay.LastAmplitude,
            NaturalFrequency = damping?.NaturalFrequency,
            LinearDamping = damping?.Linear,
            LinearDampingUncertainty = damping?.LinearUncertainty,
            QuadraticDamping = damping?.Quadratic / (radians ?? 1),
            QuadraticDampingUncertainty = damping?.QuadraticUncertainty / (radians ?? 1),
            QuadraticDampingUnit = $"1/{(radians is null ? unit ?? "unit" : "rad")}",
            FullScalePeriod = model ? source.Campaign!.Similitude.ToShip(1 / mode.Frequency, Dimension.Time) : null,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings, .. HammerChannels.FaultWarnings(prepared), .. decay.Warnings, .. unitless],
            Decay = decay,
            Measured = prepared.Unbroken with { Unit = unit },
            IsRoll = radians is not null
                && (source.SettingsOf(channel) is { } known ? known.Response == Response.Roll : ChannelNames.IsRoll(channel)),
            Notes = source.Notes,
        };
    }

    private static Unit? AngleUnit(string? text) => Unit.TryParse(text, Dimension.Angle, out Unit? unit) ? unit : null;

    private static double Swing(CheckedChannel channel)
    {
        double[] values = [.. channel.Unbroken.Values.Where(double.IsFinite).DefaultIfEmpty()];
        return (values.Max() - values.Min()) * (AngleUnit(channel.Sensor.Unit)?.Factor ?? 1);
    }

    private static (CheckedChannel Channel, FreeDecay Decay) Cleanest(List<Channel> channels, Source source)
    {
        var fitted = new List<(CheckedChannel Channel, FreeDecay Decay)>();
        RefusalException? first = null;
        foreach (Channel channel in channels)
        {
            try
            {
                var prepared = new CheckedChannel(source, channel);
                fitted.Add((prepared, FreeDecay.Of(prepared.Unbroken, prepared.Channel.Range)));
            }
            catch (RefusalException refusal)
            {
                first ??= refusal;
            }
        }

        return fitted.Count > 0
            ? fitted.Preferring(pair => AngleUnit(pair.Channel.Sensor.Unit) is not null)
                .MinBy(pair => pair.Decay.Equivalent.LogDecrementUncertainty / pair.Decay.Equivalent.LogDecrement)
            : throw new RefusalException($"{source.Name}: {first!.Message}", first.Kind, first) { Setting = first.Setting };
    }
}
