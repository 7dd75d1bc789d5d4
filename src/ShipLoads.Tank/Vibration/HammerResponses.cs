using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>What a measured force adds to a hammer test: each channel's frequency response, and the modal masses.</summary>
internal sealed record HammerResponses(IReadOnlyList<ResponseFunction> Functions, IReadOnlyList<ModalMass> Masses)
{
    /// <summary>Of the highest mode's frequency: the functions end here, as only noise follows.</summary>
    private const double Reach = 1.5;

    /// <summary>Of the force's power at low frequencies: they also end where it has fallen by 30 dB.</summary>
    private const double MinForce = 1e-3;

    /// <summary>Nepers that the slowest mode falls in a segment, at most: a longer one adds only noise and lines.</summary>
    private const double MaxFall = 9;

    /// <summary>Of the longest decay: a hit that the next, or the record's end, cuts shorter is not used.</summary>
    private const double MinLength = 0.6;

    /// <summary>
    /// Of the largest residue: an accelerometer that shows less is near a node, and reads the neighbouring modes.
    /// </summary>
    private const double MinResidue = 0.05;

    /// <summary>Of a mass: hits that scatter more show only noise.</summary>
    private const double MaxUncertainty = 0.25;

    public static HammerResponses None { get; } = new([], []);

    /// <summary>The share of the slowest mode's amplitude that is left at a segment's end.</summary>
    public double LeftRinging { get; private init; }

    public static HammerResponses Estimate(Source source, HammerChannels channels, HammerFit fit)
    {
        TimeSeries basis = channels.Series[0];
        double end = basis.TimeAt(basis.Length);
        double[] times = [.. fit.Hits.Select(hit => channels.Pulses.Select(pulse => pulse.From)
            .Where(time => time < hit.FitFrom).DefaultIfEmpty(hit.Time).MinBy(time => Math.Abs(time - hit.Time)))];
        if (channels.Force is not { } hammer || times.Length == 0)
        {
            return None;
        }

        double slowest = fit.Modes.Min(mode => mode.Estimate.LogDecrement * mode.Estimate.Frequency);
        var hits = times.Select((time, i) =>
            (Time: time, Seconds: Math.Min(MaxFall / slowest, (i + 1 < times.Length ? times[i + 1] : end) - time)))
            .Where((_, i) => !fit.Hits[i].Clipped).ToList();
        hits = hits.FindAll(hit => hit.Seconds >= MinLength * hits.Max(other => other.Seconds));
        double seconds = hits.Select(hit => hit.Seconds).DefaultIfEmpty().Min();
        TimeSeries force = OnBasis(hammer);
        Sensor forceSensor = Sensor.Of(source, hammer);
        List<ResponseFunction> functions = [];
        List<ModalMass> masses = [];
        foreach (Channel channel in channels.Responses.Concat(channels.Accelerometers))
        {
            if (FrequencyResponse.Estimate(force, OnBasis(channel), hits.Select(hit => hit.Time), seconds) is { } found)
            {
                functions.Add(Tabulate(channel, hammer, found, Reach * fit.Modes[^1].Estimate.Frequency));
                masses.AddRange(Weigh(found, Sensor.Of(source, channel), forceSensor, fit.Modes));
            }
        }

        double lightest = masses.Select(mode => mode.Mass).DefaultIfEmpty().Min();
        masses.RemoveAll(mode => MinResidue * mode.Mass > lightest || mode.Uncertainty > MaxUncertainty * mode.Mass);
        return new(functions, masses) { LeftRinging = Math.Exp(-slowest * seconds) };

        TimeSeries OnBasis(Channel channel) =>
            Resampling.Onto(HammerChannels.TrueSamples(source, channel), basis.Start, basis.SampleRate, basis.Length);
    }

    private static ResponseFunction Tabulate(Channel channel, Channel force, FrequencyResponse response, double highest)
    {
        // Above the first lines, which the force's level at rest disturbs.
        const int PlateauLine = 4;
        CrossSpectrum spectra = response.Spectra;
        double[] power = spectra.Input.Density;
        int last = Array.FindLastIndex(
            power, (int)Math.Min(power.Length - 1, highest / spectra.Input.Step),
            value => value > MinForce * power[PlateauLine]);
        int[] lines = [.. Enumerable.Range(1, Math.Max(last, PlateauLine))];
        return new(
            channel.Name,
            channel.Unit is null && force.Unit is null ? null : $"{channel.Unit ?? "1"} per {force.Unit ?? "unit of force"}",
            response.Hits,
            [.. lines.Select(spectra.Input.FrequencyAt)],
            [.. lines.Select(line => spectra.Transfer(line).Magnitude)],
            [.. lines.Select(line => double.RadiansToDegrees(spectra.Transfer(line).Phase))],
            response.Hits > 1 ? [.. lines.Select(spectra.Coherence)] : []);
    }

    /// <summary>A mode of mass m and pole p adds p² / (2 i Im(p) m (s - p)) to an acceleration over a force.</summary>
    private static List<ModalMass> Weigh(FrequencyResponse response, Sensor sensor, Sensor force, IReadOnlyList<FittedMode> modes)
    {
        if (sensor.ToSi(Dimension.Acceleration) / force.ToSi(Dimension.Force) is not { } toSi)
        {
            return [];
        }

        return [.. modes.Select(mode => mode.Estimate).Select(mode =>
        {
            IReadOnlyList<Complex> residues = response.Residues(mode);
            Complex mean = residues.Aggregate(Complex.Add) / residues.Count;
            double mass = Math.PI * mode.Frequency / ((1 - mode.DampingRatio * mode.DampingRatio) * toSi * mean.Magnitude);
            double scatter = Math.Sqrt(residues.Sum(residue => Math.Pow((residue / mean - 1).Magnitude, 2))
                / (residues.Count * (residues.Count - 1.0)));
            double calibration = double.Hypot(sensor.CalibrationUncertainty, force.CalibrationUncertainty);
            return new ModalMass(mode.Frequency, sensor.Name, mass, mass * double.Hypot(scatter, calibration));
        })];
    }
}
