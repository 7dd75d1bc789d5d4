using System.Globalization;

namespace ShipLoads.Benchmarks;

internal sealed class SimulateBenchmark : IBenchmark
{
    public string Name => "simulate";

    public string Description =>
        "Hours of a sea with whipping, and one regular wave on panels. Options: [RUNS] [SHIP.toml]; run it from the checkout.";

    public void Run(string shiploads, string scratch, string[] options)
    {
        int runs = options.Length > 0 ? int.Parse(options[0], CultureInfo.InvariantCulture) : 3;
        string ship = options.Length > 1 ? options[1] : "config/presets/container/ship.toml";
        string[] waves = ["simulate", ship, "--wave-height", "7", "--wave-period", "11", "--stations", "2.5,5,7.5", "--json"];
        string[] sea = [.. waves, "--gamma", "3.3", "--seed", "1"];
        foreach ((string fn, string seconds) in new[] { ("0.2", "3600"), ("0.2", "10800"), ("0.2", "21600"), ("0", "10800") })
        {
            Timed run = Timed.Median(runs, shiploads, [.. sea, "--fn", fn, "--seconds", seconds]);
            Console.WriteLine($"{seconds} s of a sea at Fn {fn}: {run}; the target for 10800 s is 60 s and 500 MB");
        }

        string record = Path.Combine(scratch, "record.csv");
        Timed written = Timed.Median(runs, shiploads, [.. sea, "--fn", "0.2", "--seconds", "10800", "--out", record]);
        Console.WriteLine($"10800 s at Fn 0.2, with its record of {new FileInfo(record).Length / 1e6:F0} MB: {written}");
        Timed regular = Timed.Median(runs, shiploads, [.. waves, "--method", "panel"]);
        Console.WriteLine($"One regular wave on panels: {regular}; the target is 5 s");
    }
}
