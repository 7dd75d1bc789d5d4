using ShipLoads.Core;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Comparison;

/// <summary>
/// The simulated hogging and sagging through a series of wave heights. They are solved once for all stations, and kept.
/// </summary>
/// <param name="Steepness">H/λ of each simulated wave; one that cannot be simulated is missing.</param>
/// <param name="Cuts">x of each cut.</param>
/// <param name="Peaks">By wave and cut, in N m per metre of wave amplitude.</param>
/// <param name="ModelWarnings">What the simulation lacks of the model, in any wave.</param>
/// <param name="WaveWarnings">What it says of single waves, and why it refused one. Each begins with their steepness.</param>
internal sealed record SimulatedSteepness(
    double[] Steepness, double[] Cuts, MomentPeaks[][] Peaks, string[] ModelWarnings, string[] WaveWarnings)
{
    private const int Heights = 4;

    /// <summary>Of the steepest measured wave: the curves start near the linear limit.</summary>
    private const double Mildest = 0.1;

    /// <param name="series">Points of one gauge, course and wavelength, by rising steepness.</param>
    /// <param name="warnings">Gets what the simulation says of the curves.</param>
    public static Trace[] Draw(ComparedPoint[] series, ShownScale shown, List<string> warnings)
    {
        ComparedPoint mildest = series[0];
        RunSetup setup = shown.Theory.SetupOf(mildest);
        MeasuredRun run = shown.Theory.RunOf(mildest);
        Logbook log = shown.Theory.Log;
        double steepest = Math.Ceiling(200 * series[^1].Steepness) / 200;
        SimulatedSteepness curves = log.Keep(
            $"steepness-{mildest.Run}",
            $"{setup.Key} {run.Hull} {run.WaveFrequency} {steepest}",
            () => Solve(setup, run, steepest, log.CancellationToken));
        string runs = RunNumbers.Label(series.Select(point => point.Run).Distinct());
        warnings.AddRange(curves.ModelWarnings.Select(warning => $"Simulated hogging and sagging: {warning}"));
        warnings.AddRange(curves.WaveWarnings.Select(warning => $"{runs}, simulated at {warning}"));
        int cut = Array.IndexOf(curves.Cuts, mildest.Probe.X);
        double scale = shown.Factor(mildest) / run.Model.Norm(Response.Vbm, mildest.LambdaOverL);
        return cut < 0 || curves.Steepness.Length < 2 ? [] :
        [
            new("hogging, simulated", curves.Steepness,
                [.. curves.Peaks.Select(wave => scale * wave[cut].Hogging)]) { Group = "hogging" },
            new("sagging, simulated", curves.Steepness,
                [.. curves.Peaks.Select(wave => -scale * wave[cut].Sagging)]) { Group = "sagging" },
        ];
    }

    private static SimulatedSteepness Solve(RunSetup setup, MeasuredRun run, double steepest, CancellationToken cancellationToken)
    {
        double waveNumber = Core.Waves.Number(Math.Tau * run.WaveFrequency);
        List<(double Steepness, MomentPeaks[] Peaks)> solved = [];
        List<(double Steepness, string Text)> ofWaves = [];
        string[] ofModel = [];
        double[] cuts = [];
        double steepness = steepest * Mildest;
        try
        {
            var solver = ModelSolver.Of(setup.Campaign, run.Hull.Speed, null, cancellationToken);
            (cuts, ofModel) = ([.. solver.Cuts], [.. solver.Warnings]);
            for (int step = 0; step <= Heights; step++)
            {
                // Each wave keeps the series' length, so by Stokes's dispersion a steep one has a shorter period.
                steepness = steepest * Math.Max(Mildest, (double)step / Heights);
                double amplitude = Math.PI * steepness / waveNumber;
                double period = 1 / (run.WaveFrequency * Math.Sqrt(1 + Math.Pow(Math.PI * steepness, 2)));
                SimulatedResponse response = solver.Run(
                    run.Hull.Speed, run.Hull.Heading, IncidentWaves.Regular(2 * amplitude, period), null, cancellationToken);
                ofWaves.AddRange(response.Warnings.Except(ofModel).Select(warning => (steepness, warning)));
                solved.Add((steepness, [.. response.Cuts.Select(cut => cut.Extremes).Select(peaks => new MomentPeaks(
                    peaks.Hogging / amplitude, peaks.Sagging / amplitude, peaks.TotalHogging / amplitude,
                    peaks.TotalSagging / amplitude))]));
            }
        }
        catch (RefusalException refusal)
        {
            // The curves end at the last wave that the method can take; the measured points stand without them.
            ofWaves.Add((steepness, $"The curves end before this wave. {refusal.Message}"));
        }

        return new(
            [.. solved.Select(one => one.Steepness)], cuts, [.. solved.Select(one => one.Peaks)], ofModel,
            [.. ofWaves.GroupBy(one => one.Text, one => Numbers.Show(one.Steepness, 2))
                .Select(same => $"H/λ {string.Join(", ", same)}: {same.Key}")]);
    }
}
