using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;

namespace ShipLoads.Seakeeping.TimeDomain;

/// <summary>A spectrum as sinusoids of random phase. Each lies at a random place in its band, so the sea never repeats.</summary>
internal sealed class RandomSea(WaveSpectrum spectrum, double duration, int seed) : IncidentWaves
{
    private const int Bands = 400;

    /// <summary>Over the peak frequency. Outside lies at most 1.2 % of the variance, nearly all in the short waves.</summary>
    private const double Lowest = 0.55, Highest = 3.2;

    /// <summary>Hs over the peak's wavelength: the steepest seas that are observed, and those that cannot stand.</summary>
    private const double Steep = 1 / 15.0, Impossible = 0.11;

    private const int RampPeriods = 4;

    private readonly double duration = Require.Positive(duration, "The duration");

    internal override WaveTrain Meet(Course course)
    {
        double peak = Math.Tau / spectrum.PeakPeriod;
        double steepness = spectrum.SignificantHeight * Waves.Number(peak) / Math.Tau;
        string ratio = $"its significant height is {Numbers.Show(steepness, 3)} of the peak's wavelength";
        if (steepness > Impossible)
        {
            throw new RefusalException($"Most waves of this sea break: {ratio} (limit {Numbers.Show(Impossible)}).");
        }

        double carrier = Waves.Number(Math.Tau / spectrum.MeanPeriod);
        course.RequireResolved(carrier);

        // Bands of equal ratio are narrowest where the energy is.
        var random = new Random(seed);
        double widening = Math.Pow(Highest / Lowest, 1.0 / Bands);
        var components = new WaveComponent[Bands];
        for (int band = 0; band < Bands; band++)
        {
            double from = Lowest * peak * Math.Pow(widening, band);
            double width = from * (widening - 1);
            double omega = from + width * random.NextDouble();
            double amplitude = Math.Sqrt(2 * spectrum.Density(from + width / 2) * width);
            double k = Waves.Number(omega);
            components[band] =
                new(k, course.Encounter(omega, k), Complex.FromPolarCoordinates(amplitude, Math.Tau * random.NextDouble()));
        }

        double settled = -RampPeriods * spectrum.PeakPeriod;
        return new(components, carrier, 1)
        {
            Ramp = new(2 * settled, settled),
            Record = new(0, duration),
            Warnings = steepness > Steep ? [$"The sea is steeper than real ones: {ratio} (limit {Numbers.Show(Steep, 2)})."] : [],
        };
    }
}
