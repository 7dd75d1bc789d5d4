using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>Long-crested waves in deep water, for <see cref="TimeDomainSolver"/>.</summary>
public abstract class IncidentWaves
{
    private protected IncidentWaves()
    {
    }

    /// <summary>A regular wave. Its record starts in calm water, as a tank's does, and ends in steady cycles.</summary>
    /// <param name="height">Crest to trough, m.</param>
    /// <param name="period">At a fixed point, s.</param>
    /// <param name="duration">The least length of the record, s.</param>
    public static IncidentWaves Regular(double height, double period, double duration = 0) =>
        new RegularWave(height, period, duration);

    /// <summary>An irregular sea, fully grown throughout its record. The same seed gives the same waves.</summary>
    public static IncidentWaves Irregular(WaveSpectrum spectrum, double duration, int seed) =>
        new RandomSea(spectrum, duration, seed);

    /// <summary>The waves that a probe moving with the ship recorded. The record keeps the probe's time axis.</summary>
    /// <param name="elevation">m, without gaps.</param>
    /// <param name="x">Of the probe, m forward of the aft perpendicular.</param>
    /// <param name="y">m to port.</param>
    public static IncidentWaves Measured(TimeSeries elevation, double x, double y = 0) => new MeasuredWaves(elevation, x, y);

    /// <summary>Sinusoids that start from calm water at time 0, for <see cref="TimeDomainSolver.Follow"/>.</summary>
    /// <param name="waves">
    /// Each one's frequency and frequency of encounter in rad/s, and its complex amplitude at midship.
    /// </param>
    /// <param name="ramp">s, in which they grow to their full height.</param>
    public static IncidentWaves Sum(IReadOnlyList<(double Frequency, double Encounter, Complex Amplitude)> waves, double ramp) =>
        new GivenWaves(waves, ramp);

    internal abstract WaveTrain Meet(Course course);

    private sealed class GivenWaves(IReadOnlyList<(double Frequency, double Encounter, Complex Amplitude)> waves, double ramp)
        : IncidentWaves
    {
        internal override WaveTrain Meet(Course course)
        {
            double carrier = Waves.Number(waves.Sum(wave => wave.Frequency * Math.Pow(wave.Amplitude.Magnitude, 2))
                / waves.Sum(wave => Math.Pow(wave.Amplitude.Magnitude, 2)));
            course.RequireResolved(carrier);
            return new([.. waves.Select(wave =>
                new WaveComponent(Waves.Number(wave.Frequency), wave.Encounter, wave.Amplitude))], carrier, 1)
            {
                Ramp = new(0, Require.Positive(ramp, "The ramp")),
                Record = new(0, ramp),
                Period = waves is [{ Encounter: not 0 } only] ? Math.Tau / Math.Abs(only.Encounter) : null,
            };
        }
    }
}

/// <summary>A ship under way.</summary>
/// <param name="Length">m.</param>
/// <param name="Speed">m/s.</param>
/// <param name="Heading">Degrees.</param>
/// <param name="SettlingTime">s, in which its free motions and vibrations die away.</param>
internal sealed record Course(double Length, double Speed, double Heading, double SettlingTime)
{
    /// <summary>Of the length. Shorter waves pass between the hull's slices.</summary>
    public const double ShortestWave = 0.05;

    public double Cos => double.CosPi(Heading / 180);

    public double Sin => double.SinPi(Heading / 180);

    public double Encounter(double omega, double waveNumber) => omega - waveNumber * Speed * Cos;

    /// <summary>Refuses waves that the hull's slices cannot resolve, or that are tides rather than waves.</summary>
    public void RequireResolved(double waveNumber)
    {
        const double LongestWave = 1000;
        double ratio = Math.Tau / waveNumber / Length;
        if (ratio is not (>= ShortestWave and <= LongestWave))
        {
            throw new RefusalException(
                $"The waves are {Numbers.Show(ratio, 3)} times as long as the ship (limits {Numbers.Show(ShortestWave)} and " +
                $"{Numbers.Show(LongestWave)}). Give the wave period at the ship's own scale.");
        }
    }
}
