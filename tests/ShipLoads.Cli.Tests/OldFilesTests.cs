using System.Globalization;
using System.Text.Json;

namespace ShipLoads.Cli.Tests;

/// <summary>The job of docs/old-files.md, on four raw runs of the 6750 TEU model of Ecole Centrale de Nantes.</summary>
public sealed class OldFilesTests
{
    private const double Length = 4.4092;

    [Fact]
    public void RawRunsWithoutUnitsOrAProbeGiveTheirFirstHarmonicsAndAReport()
    {
        string data = Needs.ReferenceData("measured/6750teu");
        string[][] table = [.. File.ReadLines(Path.Combine(data, "measured.csv")).Select(line => line.Split(','))];
        Dictionary<string, string>[] tests = [.. table[1..].Select(row => table[0].Zip(row).ToDictionary())];
        string RecordOf(Dictionary<string, string> test) => Path.Combine(data, "records", $"Experiments_{test["test"]}.dat");
        using var scratch = new ScratchFolder();
        string tank = scratch.PathOf("old-tests");

        Shiploads.Run(
            "init", tank, "--from", RecordOf(tests[0]), "--ship", Path.Combine(data, "ship.toml"), "--model-length", "4.4092")
            .Succeeded();
        Describe(tank, "VBM_4", "measures = 'vbm'\nstation = 4.3195");
        Describe(tank, "HEAVE", "measures = 'heave'\nunit = 'm'");
        Describe(tank, "PITCH", "measures = 'pitch'\nunit = 'rad'");
        foreach (Dictionary<string, string> test in tests)
        {
            Shiploads.Run(
                "import", RecordOf(test), "--campaign", tank, "--unit", "VBM_4=N m", "--zero-window", "-10:0",
                "--wave-height", test["height_m"], "--wave-period", test["period_s"]).Succeeded();
        }

        JsonElement[] points =
            [.. Shiploads.Run("compare", "--campaign", tank, "--json").Json().GetProperty("points").EnumerateArray()];
        Assert.Equal(3 * tests.Length, points.Length);
        Assert.All(points, point =>
        {
            Dictionary<string, string> test =
                tests[int.Parse(point.GetProperty("run").GetString()!, CultureInfo.InvariantCulture) - 1];
            double Stated(string column) => double.Parse(test[column], CultureInfo.InvariantCulture);
            string response = point.GetProperty("response").GetString()!;

            // The reference divides pitch by the steep wave's nominal k, and we by the linear k of its period, up to 12 % more.
            double nominal = 2 * Math.PI / (Stated("lambda_over_l") * Length);
            double linear = Math.Pow(2 * Math.PI / Stated("period_fitted_s"), 2) / 9.81;
            double expected = Stated($"{response}_1") * (response == "pitch" ? nominal / linear : 1);
            Near.Relative(expected, point.GetProperty("measured").GetDouble(), 0.03);
        });

        Shiploads.Run("report", "--campaign", tank, "--out", scratch.PathOf("report.html")).Succeeded();
        Assert.Contains("VBM_4", File.ReadAllText(scratch.PathOf("report.html")), StringComparison.Ordinal);
    }

    private static void Describe(string tank, string channel, string keys)
    {
        string path = Path.Combine(tank, "campaign.toml");
        File.WriteAllText(path, File.ReadAllText(path).Replace(
            $"name = \"{channel}\"\nmeasures = \"other\"", $"name = '{channel}'\n{keys}", StringComparison.Ordinal));
    }
}
