using ShipLoads.Core;
using ShipLoads.Signals.Impacts;
using ShipLoads.Signals.Loads;
using ShipLoads.Signals.Quality;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The impacts on pressure sensors and force panels.</summary>
internal static class ImpactsAnalysis
{
    /// <summary>s. A model's impacts rise in milliseconds, and its waves in a quarter of a second or more.</summary>
    private const double ModelRise = 0.05, ShipRise = 0.3;

    /// <summary>Sample steps in a rise. With fewer, the highest sample may miss a sharp peak by over a tenth.</summary>
    private const double MinInRise = 5;

    /// <summary>Sample steps. An event no longer than this may be an electrical spike.</summary>
    private const double SpikeSteps = 3;

    /// <summary>It is one if the panel's usual impact is this many times longer.</summary>
    private const double UsualOverSpike = 4;

    private const string ScaleCaveat =
        "Full-scale values follow Froude's law, which does not scale trapped air, compressibility, the structure's elasticity "
        + "or the sensor's size. Peaks are usually too high and rise times too short; the impulse scales best.";

    public static ImpactsResult Analyse(
        Source source, ImpactsRequest? request = null, CancellationToken cancellationToken = default)
    {
        request ??= new();
        RequirePositive(request.Threshold, "threshold");
        RequirePositive(request.MaxRise, "max-rise");
        RequirePositive(request.Ratio, "ratio");
        bool trial = source.Run?.Conditions.Kind == RunKind.Trial;
        request = request with { MaxRise = request.MaxRise ?? (trial ? ShipRise : ModelRise) };
        Similitude? scale =
            trial ? null : request.Ratio is { } ratio ? Scaling.SimilitudeOf(ratio) : source.Campaign?.Similitude;
        Panel[] panels =
            CheckedChannel.Each(source, PanelsOf(source), channel => Search(channel, request, scale), cancellationToken);
        Impact[] impacts = [.. panels.SelectMany(panel => panel.Impacts)];
        bool scaled = impacts.Any(impact => impact.FullScale is not null);
        return new(source.Name, impacts, [.. panels.Select(panel => panel.Figures)])
        {
            Ratio = scaled ? scale!.LengthRatio : null,
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings, .. panels.SelectMany(panel => panel.Warnings), .. Wording.If(scaled, ScaleCaveat)],
            Notes =
            [
                .. source.Notes,
                $"An impact rises within {Numbers.Show(1000 * request.MaxRise.Value)} ms, out of a quiet level. Samples are not "
                    + "filtered. Rise time and duration are those of a triangle, from 10 and 90 % of the rise.",
            ],
        };
    }

    private static void RequirePositive(double? value, string setting)
    {
        if (value is { } given && !(double.IsFinite(given) && given > 0))
        {
            throw new RefusalException(
                $"The {setting.Replace("max-", "longest ")} must be greater than 0, not {Numbers.Exact(given)}.")
            {
                Setting = setting,
            };
        }
    }

    /// <summary>
    /// Those chosen; or else the pressures and the forces that are not the girder's; or all of a file that has neither.
    /// </summary>
    private static List<Channel> PanelsOf(Source source)
    {
        List<Channel> timed = ChannelNames.Timed(source);
        HashSet<string> ofGirder =
        [
            .. from load in source.Campaign?.Channels ?? []
               where load.Response is { } response && response.IsLoad()
               from term in load.Sum?.Terms ?? []
               select term.Channel,
        ];
        List<Channel> panels = timed.FindAll(channel => Sensor.Of(source, channel) is var sensor
            && (sensor.Settings?.Response == Response.Pressure
                || (sensor.Settings?.Kind is null or SensorKind.Other && DimensionOf(sensor) is not null
                    && !ofGirder.Contains(channel.Name))));
        return source.ChannelsChosen || (panels.Count == 0 && source.Run is null) ? timed
            : panels.Count > 0 ? panels
            : throw new RefusalException(
                $"No channel of {source.Name} measures a pressure or a panel's force.")
            { Setting = "channel" };
    }

    private static Dimension? DimensionOf(Sensor sensor) =>
        sensor.ToSi(Dimension.Pressure) is not null ? Dimension.Pressure
        : Unit.TryParse(sensor.Unit, out Unit? unit) && unit.Dimension == Dimension.Force ? Dimension.Force
        : null;

    private static Panel Search(CheckedChannel channel, ImpactsRequest request, Similitude? scale)
    {
        // A dry panel looks frozen or clipped, and an impact like a spike, so only missing samples are left out.
        ChannelFault[] gaps = [.. channel.Faults.Where(fault => fault.Flag is FaultKind.Gaps or FaultKind.Dead)];
        TimeSeries series = ChannelFlags.Without(channel.Channel.Read(), gaps);
        Sensor sensor = channel.Sensor;
        double threshold = request.Threshold ?? PulseSearch.Threshold(series);
        IReadOnlyList<Pulse> found = PulseSearch.Find(series, threshold, request.MaxRise!.Value, channel.Channel.Range?.To);
        double spike = SpikeSteps / series.SampleRate;
        bool wellSampled = found.Count(pulse => pulse.Duration > UsualOverSpike * spike) * 2 >= found.Count;
        Pulse[] spikes = [.. found.Where(pulse => wellSampled && pulse.Duration <= spike)];
        Dimension? dimension = scale is null ? null : DimensionOf(sensor);
        Impact[] impacts = [.. found.Except(spikes).Select(ImpactOf)];
        var figures = new ImpactChannel(sensor.Name, sensor.Unit, series.SampleRate, threshold, impacts.Length)
        {
            FullScaleUnit = dimension?.SiSymbol,
        };
        int downward = PulseSearch.Find(
            series with { Values = Array.ConvertAll(series.Values, value => -value) }, threshold, request.MaxRise.Value).Count;
        string[] warnings =
        [
            .. gaps.Select(fault => $"Channel '{sensor.Name}' {fault.Description}; an impact may lie there."),
            .. spikes is [var first, ..]
                ? [$"Channel '{sensor.Name}' has {spikes.Length} spike{(spikes.Length > 1 ? "s" : "")} far shorter than its "
                    + $"impacts, the first at {Times.Show(first.Time)}; they are left out."]
                : Array.Empty<string>(),
            .. Wording.If(
                downward > 2 * impacts.Length,
                $"Channel '{sensor.Name}' falls suddenly {downward} times, and rises {impacts.Length} times: its sign may "
                + "be reversed."),
            .. FindWarnings(figures, impacts),
        ];
        return new(impacts.Length == 0 ? figures : WithDistribution(figures, impacts, series), impacts, warnings);

        Impact ImpactOf(Pulse pulse) => new(sensor.Name, pulse.Time, pulse.Peak, pulse.RiseTime, pulse.Duration, pulse.Impulse)
        {
            Baseline = pulse.Baseline,
            Resolved = pulse.RiseTime * series.SampleRate >= MinInRise,
            Clipped = pulse.Clipped,
            FullScale = dimension is { } kind
                ? Scaled(pulse, sensor.ToSi(kind)!.Value * scale!.Factor(kind), scale.Factor(Dimension.Time))
                : null,
        };
    }

    private static ScaledImpact Scaled(Pulse pulse, double size, double time) =>
        new(size * pulse.Peak, time * pulse.RiseTime, time * pulse.Duration, size * time * pulse.Impulse);

    private static ImpactChannel WithDistribution(ImpactChannel figures, Impact[] impacts, TimeSeries series)
    {
        double[] falling = [.. impacts.Select(impact => impact.Peak).OrderDescending()];
        Impact largest = impacts.MaxBy(impact => impact.Peak)!;
        double span = double.IsFinite(largest.Duration) ? largest.Duration : 10 * largest.RiseTime;
        TimeSeries around = series.Within(new(largest.Time - span, largest.Time + 2 * span));
        return figures with
        {
            Largest = falling[0],
            Mean = falling.Average(),
            HighestThird = falling.Take(Math.Max(1, falling.Length / 3)).Average(),
            Weibull = Weibull.Fit(falling),
            Strongest =
                Trace.Of(around with { Start = 1000 * (around.Start - largest.Time), SampleRate = around.SampleRate / 1000 }),
        };
    }

    private static IEnumerable<string> FindWarnings(ImpactChannel panel, Impact[] impacts)
    {
        Impact[] unresolved = [.. impacts.Where(impact => !impact.Resolved)];
        if (unresolved.Length > 0)
        {
            yield return $"At {Numbers.Show(panel.SampleRate, 6)} Hz the sample rate cannot resolve the rise of "
                + $"{unresolved.Length} of the {impacts.Length} impacts on '{panel.Name}': it takes fewer than {MinInRise} "
                + "samples. Their peaks may be far too low and their rise times too long. Sample at over "
                + $"{Numbers.Show(MinInRise / unresolved.Min(impact => impact.RiseTime), 2)} Hz.";
        }

        if (impacts.Count(impact => impact.Clipped) is > 0 and int clipped)
        {
            yield return $"Channel '{panel.Name}' is clipped in {clipped} of its {impacts.Length} impacts, whose peaks are "
                + "too low. Widen the range and repeat the run.";
        }

        if (impacts.Length == 0 && panel.SampleRate * ModelRise < 10 * MinInRise)
        {
            yield return $"Channel '{panel.Name}' shows no impact, but at {Numbers.Show(panel.SampleRate, 6)} Hz the sample rate "
                + "cannot resolve a model's: they last milliseconds.";
        }
    }

    private sealed record Panel(ImpactChannel Figures, Impact[] Impacts, string[] Warnings);
}
