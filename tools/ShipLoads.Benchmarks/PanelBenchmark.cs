using System.Globalization;

namespace ShipLoads.Benchmarks;

internal sealed class PanelBenchmark : IBenchmark
{
    private const string Hull = "config/hulls/container";
    private const int PeersPanels = 1300;

    public string Name => "panel";

    public string Description =>
        "The panel method, and how it grows. Options: [RUNS] [PYTHON_WITH_CAPYTAINE]; run it from the checkout.";

    public void Run(string shiploads, string scratch, string[] options)
    {
        int runs = options.Length > 0 ? int.Parse(options[0], CultureInfo.InvariantCulture) : 5;
        Timed ours = Job(PeersPanels, runs);
        if (options.Length > 1 && Environment.GetEnvironmentVariable("SHIPLOADS_REFERENCE_DATA") is { } folder)
        {
            Timed theirs = Timed.Median(runs, options[1], Path.Combine(folder, "peers", "capytaine_job.py"), Hull);
            Console.WriteLine(
                $"Capytaine: {theirs}; we are {theirs.Seconds / ours.Seconds:F1} times as fast, and " +
                $"{theirs.CpuSeconds / ours.CpuSeconds:F1} times by processor time; the target is 3 times, in no more memory");
        }

        foreach (int panels in new[] { 300, 600, 2600, 6000 })
        {
            Job(panels, 1);
        }

        Console.WriteLine(
            $"longterm: {Timed.Once(shiploads, "longterm", $"{Hull}/ship.toml", "--method", "panel", "--fn", "0.1")}");

        Timed Job(int panels, int count)
        {
            Timed timed = Timed.Median(
                count, shiploads, "predict", $"{Hull}/ship.toml", "--method", "panel", "--panels", $"{panels}", "--heading",
                "0:180:45", "--wavelength", "0.5:2:0.1", "--out", Path.Combine(scratch, "rao.csv"));
            Console.WriteLine($"{panels} panels: {timed}");
            return timed;
        }
    }
}
