using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Waves;

/// <summary>A response that theory also predicts, as a weighted sum of channels in a regular wave.</summary>
/// <param name="Terms">Each weight takes its channel's unit to the response's in SI.</param>
/// <param name="WaveAmplitude">In the wave channel's unit.</param>
internal sealed record Measurand(
    Response Response, IReadOnlyList<(RegularResponse Channel, double Weight)> Terms, double WaveAmplitude)
{
    // Channels whose sum has this share of their amplitudes crest together, and their extremes add up within 1 %.
    private const double InPhase = 0.99;

    public ChannelSettings Place => Terms[0].Channel.Sensor.Settings!;

    public double? Station => Response.IsMotion() ? null : Place.Station;

    public IReadOnlyList<string> Channels => [.. Terms.Select(term => term.Channel.Name)];

    /// <summary>SI.</summary>
    public Complex Amplitude =>
        WaveAmplitude * Terms.Aggregate(Complex.Zero, (sum, term) => sum + term.Weight * term.Channel.Phasor);

    /// <summary>Whether the phase of <see cref="Amplitude"/> is one against the wave.</summary>
    public bool HasPhase => Terms.All(term => term.Channel.Phase is not null);

    /// <summary>
    /// SI: the trough and crest from still water. Null where that is unknown, and where gauges that read differently were
    /// resolved, since the extremes of a sum are then not the sum of theirs.
    /// </summary>
    public Interval? FromStillWater =>
        Terms.All(term => term.Weight > 0 && term.Channel.HoggingFromStillWater is not null)
        && Amplitude.Magnitude >= InPhase * WaveAmplitude * Terms.Sum(term => term.Weight * term.Channel.Gain!.Value)
            ? new(
                Terms.Sum(term => term.Weight * term.Channel.SaggingFromStillWater!.Value),
                Terms.Sum(term => term.Weight * term.Channel.HoggingFromStillWater!.Value))
            : null;

    /// <summary>The amplitude of a higher harmonic, SI; null where a channel has none.</summary>
    public double? Harmonic(int order) => Terms.All(term => term.Channel.Harmonics.Count >= order)
        ? Terms.Select(term => (term.Weight, Part: term.Channel.Harmonics[order - 1])).Aggregate(
            Complex.Zero,
            (sum, term) => sum + term.Weight * Complex.FromPolarCoordinates(
                term.Part.Amplitude, double.IsFinite(term.Part.Phase) ? double.DegreesToRadians(term.Part.Phase) : 0)).Magnitude
        : null;

    /// <summary>Standard, SI: the fit and the choice of window.</summary>
    public double FitUncertainty => WaveAmplitude * double.Hypot(
        Terms.All(term => term.Channel.Paired is not null)
            ? SteadyResponse.UncertaintyOf([.. Terms.Select(term => (term.Channel.Paired!, term.Weight))])
            : Terms.Sum(term => Math.Abs(term.Weight) * term.Channel.GainFitUncertainty!.Value),
        Terms.Sum(term => Math.Abs(term.Weight) * term.Channel.WindowUncertainty));

    /// <summary>
    /// Standard, SI. How far the gauges' errors go together is not known, so it is the worse of wholly and not at all.
    /// </summary>
    public double CalibrationUncertainty
    {
        get
        {
            Complex along = Complex.FromPolarCoordinates(WaveAmplitude, -Amplitude.Phase);
            double[] parts =
            [
                .. Terms.Select(
                    term => (term.Weight * term.Channel.Phasor * along).Real * term.Channel.Sensor.CalibrationUncertainty),
            ];
            return Math.Max(Math.Abs(parts.Sum()), Math.Sqrt(parts.Sum(part => part * part)));
        }
    }

    public double DegreesOfFreedom => Terms.Min(term => term.Channel.Fit!.DegreesOfFreedom);

    /// <summary>Each motion, acceleration, load and pressure channel; and the gauges, resolved station by station.</summary>
    public static IEnumerable<Measurand> Of(Campaign campaign, RegularWaves run, ICollection<string> warnings)
    {
        var gauges = new List<(RegularResponse Channel, double ToSi)>();
        foreach (RegularResponse channel in run.Responses)
        {
            if (channel is not { Gain: not null, Sensor.Settings: { Response: { } response } settings })
            {
                continue;
            }

            if (channel.Sensor.ToSi(response.GetDimension()) is not { } toSi)
            {
                warnings.Add(channel.Sensor.UnitProblem
                    ?? $"Channel '{channel.Name}' reads in '{channel.Unit}', not as {response.GetDimension()}, and is left out. "
                    + "Calibrate it.");
            }
            else if (!response.IsMotion() && settings.X is null)
            {
                warnings.Add($"Channel '{channel.Name}' has no station in campaign.toml, and is left out.");
            }
            else if (channel.Sensor.IsGauge)
            {
                gauges.Add((channel, toSi));
            }
            else
            {
                yield return new(response, [(channel, toSi)], run.WaveAmplitude);
            }
        }

        foreach (var station in gauges.GroupBy(gauge => gauge.Channel.Sensor.Settings!.X).OrderBy(station => station.Key))
        {
            var section =
                new GaugedSection(campaign.Model, [.. station.Select(gauge => gauge.Channel.Sensor.Settings!)], run.Hull.Heading);
            if (section.Vertical is null)
            {
                warnings.Add(
                    $"Gauge '{station.First().Channel.Name}' is off the centreline with none opposite, so in oblique waves it "
                    + "mixes vertical and horizontal bending. Its station gives no moment.");
            }

            foreach ((Response response, double[]? weights)
                in new[] { (Response.Vbm, section.Vertical), (Response.Hbm, section.Horizontal) })
            {
                if (weights is not null)
                {
                    yield return new(
                        response, [.. station.Select((gauge, i) => (gauge.Channel, gauge.ToSi * weights[i]))], run.WaveAmplitude);
                }
            }
        }
    }
}
