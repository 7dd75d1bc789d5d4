using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Vibration;

internal sealed record ImpactsRequest
{
    /// <summary>The least rise that is an impact, in the channel's unit. Null: clear of the noise and of the waves.</summary>
    public double? Threshold { get; init; }

    /// <summary>s. What rises more slowly is a wave. Null: 50 ms for a model, and 0.3 s in a sea trial.</summary>
    public double? MaxRise { get; init; }

    /// <summary>Ship length over model length. Null: the campaign's; a file then has no full-scale values.</summary>
    public double? Ratio { get; init; }
}

/// <summary>An impact scaled by Froude's law, in SI.</summary>
internal sealed record ScaledImpact(double Peak, double RiseTime, double Duration, double Impulse);

/// <summary>One impact, in its channel's unit and seconds.</summary>
/// <param name="Peak">As the channel reads it, the baseline included.</param>
/// <param name="Duration">NaN if the next impact, a gap or the end comes first; so is the impulse.</param>
/// <param name="Impulse">The area above the baseline.</param>
internal sealed record Impact(string Channel, double Time, double Peak, double RiseTime, double Duration, double Impulse)
{
    /// <summary>The level just before it.</summary>
    public double Baseline { get; init; }

    /// <summary>Enough samples lie in its rise.</summary>
    public bool Resolved { get; init; }

    public bool Clipped { get; init; }

    /// <summary>Null without a scale, or for a channel that is neither a pressure nor a force.</summary>
    public ScaledImpact? FullScale { get; init; }
}

/// <summary>The impacts of one panel together, in its own unit. Figures of its peaks are NaN if it has none.</summary>
/// <param name="SampleRate">Hz.</param>
/// <param name="Threshold">The least rise that counted.</param>
internal sealed record ImpactChannel(string Name, string? Unit, double SampleRate, double Threshold, int Count)
{
    public double Largest { get; init; } = double.NaN;

    public double Mean { get; init; } = double.NaN;

    /// <summary>The mean of the highest third of the peaks.</summary>
    public double HighestThird { get; init; } = double.NaN;

    /// <summary>Fitted to the peaks; null for fewer than 10.</summary>
    public Weibull? Weibull { get; init; }

    /// <summary>Pa or N: the unit of the full-scale peaks.</summary>
    public string? FullScaleUnit { get; init; }

    /// <summary>The samples around the largest impact.</summary>
    internal Trace? Strongest { get; init; }
}

/// <param name="Impacts">Channel by channel, in order of time.</param>
internal sealed record ImpactsResult(string Source, IReadOnlyList<Impact> Impacts, IReadOnlyList<ImpactChannel> Channels)
    : IResult
{
    /// <summary>Ship length over model length; null if there are no full-scale values.</summary>
    public double? Ratio { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => ImpactsSheet.Of(this);
}
