using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;

namespace ShipLoads.Simulator.Scenes;

/// <summary>
/// The model under way in regular or long-crested irregular waves, by strip theory, with bow slams that ring the girder.
/// In steep waves the vertical plane comes from the time-domain solver instead.
/// </summary>
internal sealed class Seaway
{
    private const int Components = 300;
    private const double RampPeriods = 2;
    private const double BowStation = 9;

    private readonly ElasticModel model;
    private readonly RunConditions run;
    private readonly double period;
    private readonly double[] omegas;
    private readonly double[] encounters;
    private readonly Complex[] waves;
    private readonly Dictionary<Probe, Complex[]> transfers;
    private readonly Probe bow;
    private readonly Ringing girder;
    private readonly Slams slams;
    private readonly SteepSeaway? steep;

    public Seaway(ElasticModel model, RunConditions run, IEnumerable<SimulatedSensor> sensors, Chance chance)
    {
        this.model = model;
        this.run = run;
        period = run.WavePeriod ?? 2 * Math.PI / Waves.Frequency(2 * Math.PI / model.Length, model.WaterDepth);
        (omegas, waves) = run.Kind is RunKind.Irregular or RunKind.Trial
            || run is { Kind: RunKind.WaveCalibration, PeakEnhancement: > 1 }
            ? Irregular(WaveSpectrum.Jonswap(run.WaveHeight ?? model.Length / 35, period, run.PeakEnhancement), chance)
            : ([2 * Math.PI / period], [(run.WaveHeight ?? model.Length / 75) / 2]);
        encounters = [.. omegas.Select(omega => Waves.EncounterFrequency(omega, run.Speed, run.Heading, model.WaterDepth))];

        bow = new Probe(Response.RelativeMotion, Station.ToX(BowStation, model.Length), 0, model.Draught);
        transfers = model.Transfers(
            run.Speed, run.Heading, omegas, [.. sensors.SelectMany(PartsOf).Select(part => part.Probe).Append(bow).Distinct()]);
        girder = new(model, model.Modes(dry: false), bow.X, 0.02 * Math.Sqrt(model.Length));
        slams = new(model, Ramped(transfers[bow], encounters));
        if (SteepSeaway.Suits(run.WaveHeight ?? 0, Math.Tau / Waves.Number(Math.Tau / period), model.Length))
        {
            double[] cuts = [.. sensors.SelectMany(PartsOf).Where(part => SteepSeaway.Gives(part.Probe.Response))
                .Select(part => part.Probe.X).Append(model.Length / 2).Distinct()];
            var sea = IncidentWaves.Sum([.. omegas.Zip(encounters, waves)], RampPeriods * period);
            steep = new(model.Follow(run.Speed, run.Heading, sea, cuts), cuts);
        }
    }

    /// <summary>
    /// The amplitude of the wave that comes back from the beach, over the incident wave's. Only fixed probes see it.
    /// </summary>
    public double Reflection { get; init; }

    public Func<double, double> Signal(SimulatedSensor sensor)
    {
        if (sensor.Senses is Sensing.WaveInTank or Sensing.WaveOnCarriage)
        {
            double downWave = (sensor.X - model.Length / 2) * double.CosPi(run.Heading / 180)
                + sensor.Y * double.SinPi(run.Heading / 180);
            double reflected = sensor.Senses == Sensing.WaveInTank ? Reflection : 0;
            return Ramped(
                [.. omegas.Select(omega => Complex.FromPolarCoordinates(1, -Waves.Number(omega, model.WaterDepth) * downWave))
                    .Select(incident => incident + reflected * Complex.Conjugate(incident))],
                sensor.Senses == Sensing.WaveInTank ? omegas : encounters);
        }

        if (IsFlarePanel(sensor))
        {
            return slams.Pressure(Ramped(transfers[bow], encounters), sensor.Z!.Value - model.Draught);
        }

        (Probe Probe, double Weight)[] parts = PartsOf(sensor);
        if (steep is not null && parts is [var (probe, weight), .. var others] && SteepSeaway.Gives(probe.Response))
        {
            Func<double, double> vertical = steep.Signal(probe.Response, probe.X);
            Func<double, double> lateral = Linear(others);
            return time => weight * vertical(time) + lateral(time);
        }

        Func<double, double> rigid = Linear(parts);
        Func<double, double> whipping = girder.Signal(sensor, slams.At);
        return time => rigid(time) + whipping(time);
    }

    private Func<double, double> Linear((Probe Probe, double Weight)[] parts) => Ramped(
        [.. omegas.Select((_, i) => parts.Aggregate(Complex.Zero, (sum, part) => sum + part.Weight * transfers[part.Probe][i]))],
        encounters);

    /// <summary>Each component lies somewhere in its own band, so that the sea does not repeat.</summary>
    private static (double[] Omegas, Complex[] Waves) Irregular(WaveSpectrum spectrum, Chance chance)
    {
        double peak = 2 * Math.PI / spectrum.PeakPeriod;
        double band = (3.5 - 0.55) * peak / Components;
        double[] omegas =
            [.. Enumerable.Range(0, Components).Select(i => 0.55 * peak + band * (i + 0.5 + chance.Even(2 * i) / 2))];
        return (omegas, [.. omegas.Select((omega, i) =>
            Complex.FromPolarCoordinates(Math.Sqrt(2 * spectrum.Density(omega) * band), Math.PI * chance.Even(2 * i + 1)))]);
    }

    private bool IsFlarePanel(SimulatedSensor sensor) =>
        sensor.Measures(Response.Pressure) && sensor.Z > model.Draught && sensor.X > 0.8 * model.Length;

    private (Probe Probe, double Weight)[] PartsOf(SimulatedSensor sensor) => sensor.Senses switch
    {
        _ when IsFlarePanel(sensor) => [],
        Sensing.Strain =>
        [
            (new(Response.Vbm, sensor.X, 0, 0), model.PerVerticalMoment(sensor)),
            (new(Response.Hbm, sensor.X, 0, 0), model.PerHorizontalMoment(sensor)),
        ],
        Sensing.Response => [(new(sensor.Response, sensor.X, sensor.Y, sensor.Z ?? model.Draught), 1)],
        _ => [],
    };

    /// <summary>The wavemaker starts gently.</summary>
    private Func<double, double> Ramped(Complex[] transfer, double[] frequencies)
    {
        var sum = new WaveSum([.. waves.Zip(transfer, (wave, response) => wave * response)], frequencies);
        double ramp = RampPeriods * period;
        return time => time < ramp ? (1 - double.CosPi(time / ramp)) / 2 * sum.At(time) : sum.At(time);
    }
}
