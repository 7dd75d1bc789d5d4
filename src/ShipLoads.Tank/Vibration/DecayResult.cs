using ShipLoads.Core;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sheets;
using static ShipLoads.Tank.Sheets.Figures;

namespace ShipLoads.Tank.Vibration;

/// <summary>A free decay. Uncertainties are standard (k = 1), and amplitudes are in the channel's unit.</summary>
/// <param name="Frequency">Hz, as it swings.</param>
/// <param name="DampingRatio">Equivalent linear, from <see cref="From"/> to <see cref="To"/>.</param>
internal sealed record DecayResult(
    string Source, string Channel, string? Unit, double Frequency, double FrequencyUncertainty, double DampingRatio,
    double DampingRatioUncertainty)
    : IResult
{
    /// <summary>s.</summary>
    public double Period => 1 / Frequency;

    public double LogDecrement { get; init; }

    /// <summary>The fit's alone, without the clock and the change with amplitude.</summary>
    public double FitFrequencyUncertainty { get; init; }

    public double FitDampingRatioUncertainty { get; init; }

    /// <summary>s: the part of the record that was fitted.</summary>
    public double From { get; init; }

    public double To { get; init; }

    public double FirstAmplitude { get; init; }

    public double LastAmplitude { get; init; }

    /// <summary>
    /// Hz: w / 2 pi in x'' + 2 zeta w x' + q x' |x'| + w^2 x = 0. It and the two dampings are null if the decay is too short.
    /// </summary>
    public double? NaturalFrequency { get; init; }

    /// <summary>zeta in that equation.</summary>
    public double? LinearDamping { get; init; }

    public double? LinearDampingUncertainty { get; init; }

    /// <summary>q in that equation, in <see cref="QuadraticDampingUnit"/>.</summary>
    public double? QuadraticDamping { get; init; }

    public double? QuadraticDampingUncertainty { get; init; }

    /// <summary><c>1/rad</c> for an angle, and otherwise one over the channel's unit.</summary>
    public string QuadraticDampingUnit { get; init; } = "";

    /// <summary>s; null for a file.</summary>
    public double? FullScalePeriod { get; init; }

    public IReadOnlyList<DampingAtAmplitude> DampingByAmplitude => Decay.ByAmplitude;

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal FreeDecay Decay { get; init; } = null!;

    internal TimeSeries Measured { get; init; } = null!;

    internal bool IsRoll { get; init; }

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet() => new($"Decay of {Channel}: {Source}")
    {
        Facts = [.. Facts()],
        Tables = DampingByAmplitude.Count > 0 ? [HammerSheet.DampingTable(DampingByAmplitude, Unit)] : [],
        Charts = [.. Charts()],
        Notes =
        [
            .. Notes,
            $"Fitted by least squares from {Times.Show(new Interval(From, To))} at {In(Decay.Curve.SampleRate, "Hz")}, "
            + "with no band filter.",
            "The intervals of the period, the frequency and the equivalent damping include the sample clock and their change "
            + "with amplitude. Those of the two damping terms are the fit's alone.",
            "Linear and quadratic damping are zeta and q in x'' + 2 zeta w x' + q x'|x'| + w² x = 0; at amplitude A they act as "
            + "zeta + 4 q A / 3 pi.",
        ],
    };

    private IEnumerable<Fact> Facts()
    {
        yield return new("Period", Within(Period, Period * FrequencyUncertainty / Frequency, "s"));
        yield return new("Frequency", Within(Frequency, FrequencyUncertainty, "Hz"));
        if (FullScalePeriod is { } period)
        {
            yield return new("Period at full scale", In(period, "s"));
        }

        yield return new("Equivalent damping ratio", Within(DampingRatio, DampingRatioUncertainty));
        yield return new("Amplitude", $"{Numbers.Show(FirstAmplitude)} falling to {In(LastAmplitude, Unit)}");
        if (LinearDamping is { } linear && QuadraticDamping is { } quadratic)
        {
            yield return new("Linear damping ratio", Within(linear, LinearDampingUncertainty ?? double.NaN));
            yield return new(
                "Quadratic damping", Within(quadratic, QuadraticDampingUncertainty ?? double.NaN, QuadraticDampingUnit));
            if (IsRoll)
            {
                yield return new("For the ship file",
                    $"roll_decay_damping_ratio = {Numbers.Show(linear)}, roll_quadratic_damping = {Numbers.Show(quadratic)}");
            }
        }
    }

    private IEnumerable<Chart> Charts()
    {
        yield return new("Decay", "time [s]", ChannelNames.Label(Channel, Unit),
            [Trace.Of(Measured), Trace.Of(Decay.Curve, style: TraceStyle.Dashed)]);
        if (DampingByAmplitude.Count > 1)
        {
            Chart chart = HammerSheet.DampingChart(DampingByAmplitude, Unit);
            double[] amplitudes = [0, FirstAmplitude];
            yield return Decay.Damping is not { } damping ? chart : chart with
            {
                Traces = [.. chart.Traces, new("linear and quadratic", amplitudes,
                    [.. amplitudes.Select(a => 2 * Math.PI * damping.RatioAt(a))], TraceStyle.Dashed)],
            };
        }
    }
}
