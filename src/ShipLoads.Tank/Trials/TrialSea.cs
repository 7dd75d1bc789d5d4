using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Trials;

/// <summary>The sea of a trial, measured or reported, and the moments that theory expects of the ship in it.</summary>
internal sealed class TrialSea
{
    private const int Solved = 48;
    private const int Bins = 60;

    /// <summary>Half an hour of a sea gives its Hm0 within this share, so a nearer stated one says the same.</summary>
    private const double MaxHeightApart = 0.1;

    private readonly double speed;
    private readonly (double Heading, double Share)[] directions;
    private readonly double[] omegas;
    private readonly List<double> stations;
    private readonly ResponseGrid grid;

    // Rising wave frequencies in rad/s, and the spectral density at each in m2 s/rad.
    private readonly double[] knots, densities;

    public TrialSea(
        Ship ship, Recording recording, RunConditions conditions, TrialSetup setup, TheoryOptions theory, List<string> warnings,
        CancellationToken cancel)
    {
        speed = conditions.Speed;
        if (setup.Wave is { } wave)
        {
            var run = new IrregularRun(
                SourceReader.Of(recording with { Warnings = [] }),
                new() { Wave = wave, Speed = speed, Heading = conditions.Heading, ProbeFixed = setup.WaveFixed });
            IrregularWaves measured = run.Finish([]);
            double metres = measured.WaveSensor.ToSi(Dimension.Length)
                ?? throw new RefusalException(
                    $"The wave channel '{measured.Wave}' needs a unit of length in its header, such as [m].");
            warnings.AddRange(run.SeaWarnings);
            Height = measured.Sea.SignificantHeight * metres;
            PeakPeriod = measured.Sea.PeakPeriod;
            warnings.AddRange(Wording.If(
                Math.Abs(conditions.WaveHeight / Height - 1 ?? 0) > MaxHeightApart,
                $"The stated Hm0 of {Numbers.Show(conditions.WaveHeight ?? 0, 3)} m is ignored: channel '{measured.Wave}' "
                + $"measures {Numbers.Show(Height, 3)} m."));
            knots = [.. measured.Parts.Select(part => part.Omega)];
            densities = [.. measured.Parts.Select(part => part.Density * metres * metres / Math.Tau)];
        }
        else if (conditions is { WaveHeight: { } height, WavePeriod: { } period })
        {
            var spectrum = WaveSpectrum.Jonswap(Height = height, PeakPeriod = period, conditions.PeakEnhancement);
            knots = [.. Enumerable.Range(40, 300).Select(i => i / 100.0 * Math.Tau / period)];
            densities = [.. knots.Select(spectrum.Density)];
        }
        else
        {
            throw new RefusalException(
                "Give the trial's sea: a wave channel, or its wave height Hm0 and its peak period.")
            {
                Setting = "wave-height",
            };
        }

        // cos^2 at steps of 22.5 degrees sums to 4.
        directions = setup.ShortCrested
            ?
            [
                .. Enumerable.Range(-3, 7)
                    .Select(step => ((conditions.Heading + 22.5 * step + 720) % 360, Math.Pow(double.CosPi(step / 8.0), 2) / 4)),
            ]
            : [(conditions.Heading, 1)];
        omegas = [.. Enumerable.Range(0, Solved).Select(i => Math.Tau / PeakPeriod * 0.5 * Math.Pow(6, i / (Solved - 1.0)))];
        stations = [.. setup.Gauges.Select(gauge => gauge.Station)];
        ILinearTheory solver = LinearTheory.Create(ship, theory with { MomentAxis = ship.NeutralAxis }, cancel);
        grid = solver.Solve(
            [speed],
            [.. directions.Select(direction => direction.Heading)],
            omegas,
            [.. stations.Select(station => new Probe(Response.Vbm, Station.ToX(station, ship.Length)))],
            cancel);

        // The panel method holds only at low speed and for waves that its mesh resolves, which its warnings tell.
        warnings.AddRange(theory.Method == TheoryMethod.Panel ? grid.Warnings : []);
        Note = $"Theory: {TheoryNames.Describe(solver)}{(ship.NeutralAxis is null ? "" : ", about the neutral axis")}, in the "
            + (
                setup.Wave is null
                    ? $"reported sea as a JONSWAP spectrum with gamma {Numbers.Show(conditions.PeakEnhancement)}"
                    : "measured sea")
            + (setup.ShortCrested ? ", spread as cos²." : ", long-crested.");
    }

    /// <summary>Hm0, m.</summary>
    public double Height { get; }

    public double PeakPeriod { get; }

    public string Note { get; }

    /// <summary>m2 s/rad.</summary>
    public double Density(double omega) =>
        SeaPrediction.Between(knots, densities, omega) is var density && double.IsFinite(density) ? density : 0;

    /// <summary>The moment's standard deviation within a band of encounter frequencies, and its spectrum there, per Hz.</summary>
    public (double Std, Trace Spectrum) Predict(double station, Interval band)
    {
        const int Steps = 4000;
        double step = (omegas[^1] - omegas[0]) / Steps;
        double width = Math.Min(band.To, 5 / PeakPeriod) / Bins;
        var bins = new double[Bins];
        double variance = 0;
        foreach ((int index, (double heading, double share)) in directions.Index())
        {
            var hull = new Encounter(speed, heading, double.PositiveInfinity);
            double[] gains = [.. omegas.Select((_, i) => grid[0, index, i, stations.IndexOf(station)].Magnitude)];
            foreach (double omega in Enumerable.Range(0, Steps).Select(i => omegas[0] + (i + 0.5) * step))
            {
                double met = Math.Abs(hull.Frequency(omega)) / Math.Tau;
                double part = share * Math.Pow(SeaPrediction.Between(omegas, gains, omega), 2) * Density(omega) * step;
                variance += band.Contains(met) ? part : 0;
                if (met < Bins * width)
                {
                    bins[Math.Min((int)(met / width), Bins - 1)] += part / width;
                }
            }
        }

        return (Math.Sqrt(variance), new("theory", [.. bins.Select((_, i) => (i + 0.5) * width)], bins, TraceStyle.Dashed));
    }
}
