using System.Globalization;
using System.Text.Json;

namespace ShipLoads.Cli.Tests.Segmented;

/// <summary>
/// A campaign of 31 runs made from closed forms, with an operator's slips in it. It is put right by amendments and calibrations,
/// and must then give its true values. Making it takes long, so this is one test, which names every miss.
/// </summary>
[Collection(nameof(InProcess))]
public sealed class SegmentedCampaignTests : IDisposable
{
    private static readonly string[] Bend = ["--supports", "0.5,9.5", "--load-at", "5", "--gauge", "vbm2=3.3333"];
    private readonly ScratchFolder scratch = new();
    private readonly List<string> misses = [];

    private string Folder => scratch.PathOf("camp");

    public void Dispose() => scratch.Dispose();

    [Fact]
    public void PutRightItGivesItsTrueValues()
    {
        Build();
        ExpectText("run 24", Run("analyze 24"), "'vbm3' is in antiphase");
        ExpectText("run 26", Run("analyze 26"), "1.2 m/s");
        PutRight();
        Action[] checks = [CheckModes, CheckRegularWaves, CheckSeaState, CheckImpactsAndTrial, CheckCampaign];
        misses.AddRange([.. checks.Select(check => Record.Exception(check)?.Message).OfType<string>()]);
        Assert.True(misses.Count == 0, string.Join('\n', misses));
    }

    private static JsonElement Named(JsonElement result, string list, string name) =>
        result.GetProperty(list).EnumerateArray().Single(item => item.GetProperty("name").GetString() == name);

    private static double Number(JsonElement result, string path) => path.Split('.')
        .Aggregate(result, (part, key) => part.GetProperty(key)) is { ValueKind: JsonValueKind.Number } number
        ? number.GetDouble()
        : double.NaN;

    /// <summary>The script makes the files, and tells a stand-in for the command how to import them.</summary>
    private void Build()
    {
        string script = Needs.ReferenceData("cases/segmented-model/build.sh");
        Needs.Linux();
        Needs.Python("scipy", "pandas", "h5py");
        string standIn = scratch.PathOf("note");
        File.WriteAllText(standIn, "#!/bin/bash\nIFS=$'\\t'; echo \"$*\" >> ../commands\n");
        Child.Run("chmod", "+x", standIn).Succeeded();
        Child.Run("bash", script, standIn, scratch.Root).Succeeded();
        foreach (string line in File.ReadAllLines(scratch.PathOf("commands")))
        {
            Run("", [.. line.Split('\t')
                .Select(word => word.StartsWith("../", StringComparison.Ordinal) ? scratch.PathOf(word[3..]) : word)]);
        }
    }

    private void PutRight()
    {
        File.AppendAllText(
            Path.Combine(Folder, "campaign.toml"),
                "[[loading]]\nname = 'ballast'\nship = 'ballast.toml'\ntwo_node_frequency = 4.65\n");
        string[] amendments =
        [
            "4 --mode horizontal", "5 --mode torsion", "7 --kind wave-calibration", "23 --loading ballast", "25 --set-aside",
            "26 --speed 1.2", "27 --heading 150",
        ];
        Array.ForEach(amendments, amendment => Run($"amend {amendment} --reason slip"));
        Run("calibrate matrix", LoadCases());
        Run("calibrate linear --channel vbm3 --reversed --runs 24");
        Run("calibrate bend --runs 28", [scratch.PathOf("data/bend_new2.csv"), .. Bend]);

        // These were imported after the new gauge's calibration, but their files were made with the old gauge.
        Run("calibrate bend --runs 29-30", [scratch.PathOf("data/bend_v.csv"), .. Bend]);
    }

    /// <summary>The cut's true cross-talk and factors, with the noise of the runs.</summary>
    private string LoadCases()
    {
        double[][] crossTalk = [[1, 0.06, 0.03], [0.04, 1, 0.05], [0.05, 0.08, 1]];
        double[] factors = [100, 80, 20];
        double[] fullLoads = [-300, -200, 30];
        var random = new Random(1);
        IEnumerable<string> rows =
            from load in Enumerable.Range(0, 3)
            from level in Enumerable.Range(0, 4)
            let applied = fullLoads.Select((full, j) => j == load ? full * level / 3 : 0).ToArray()
            let read = factors.Select(
                (factor, k) => crossTalk[k][load] * applied[load] / factor + 1.7e-3 * (random.NextDouble() - 0.5))
            select string.Join(',', applied.Concat(read).Select(value => value.ToString("F5", CultureInfo.InvariantCulture)));
        string path = scratch.PathOf("cut.csv");
        File.WriteAllLines(
            path, ["applied vbm3 [N m],applied hbm3 [N m],applied tor3 [N m],vbm3 [V],hbm3 [V],tor3 [V]", .. rows]);
        return path;
    }

    private void CheckModes()
    {
        foreach ((int run, double frequency) in new[] { (3, 3.873), (4, 5.6), (5, 2.87) })
        {
            Expect($"mode of run {run}", frequency, Number(Run($"hammer {run}"), "twoNode.frequency"), 0.002);
        }

        Expect("audit's frequency", 3.873, Number(Named(Run("audit"), "items", "2-node frequency"), "asBuilt"), 0.002);
    }

    private void CheckRegularWaves()
    {
        (int Run, string Channel, double Gain)[] gains =
        [
            (15, "vbm3", 2824.7), (15, "hbm3", 1546.6), (15, "tor3", 135.33), (27, "tor3", 54.07), (24, "vbm3", 3994.8),
            (28, "vbm2", 3115.9), (10, "vbm2", 3115.9),
        ];
        foreach (var run in gains.GroupBy(gain => gain.Run))
        {
            JsonElement rao = Run($"rao {run.Key}");
            run.ToList().ForEach(one =>
                Expect($"{one.Channel} of run {one.Run}", one.Gain, Number(Named(rao, "responses", one.Channel), "gain"), 0.01));
        }

        Expect("mean of run 13", -8, Number(Named(Run("rao 13 --channel vbm3"), "responses", "vbm3"), "mean"), 0.05);
        Expect("phase of run 29", 20, Number(Named(Run("rao 29 --channel vbm3"), "responses", "vbm3"), "phase"), 0.1);
    }

    private void CheckSeaState()
    {
        JsonElement pass = Run("irregular 20 --channel vbm3");
        Expect("start of run 20", 16, Number(pass, "window.from"), 0.03);
        Expect("end of run 20", 60, Number(pass, "window.to"), 0.01);
        JsonElement line = Named(pass, "responses", "vbm3").GetProperty("transfer").EnumerateArray()
            .MinBy(one => Math.Abs(Number(one, "waveFrequency") - 0.418));
        Expect("phase of run 20", 20, Number(line, "phase"), 0.15);

        // The waves reach into the hull's own band, so no cut-off can part them. That must be said, and the fitted ringing can.
        JsonElement whipping = Run("whipping 20 --window 16:60 --channel vbm3");
        Assert.True(whipping.GetProperty("bandsOverlap").GetBoolean());
        Expect("sagging share", 0.178, Number(whipping, "sharesByRinging.saggingShare"), 0.05);
        Expect("hogging share", 0.187, Number(whipping, "sharesByRinging.hoggingShare"), 0.05);
        Expect("slams", 7, Number(Named(whipping, "channels", "vbm3"), "slamCount"), 0);

        using var truth = JsonDocument.Parse(File.ReadAllText(scratch.PathOf("truth.json")));
        double Pooled(string key) =>
            Math.Sqrt(Enumerable.Range(1, 6).Average(i => Math.Pow(Number(truth.RootElement, $"irr{i}.{key}"), 2)));
        Expect("pooled Hm0", Pooled("hm0"), Number(Run("irregular 17-22 --channel vbm3"), "sea.significantHeight"), 0.02);
        Expect("pooled deviation", Pooled("std"),
            Number(Named(Run("whipping 17-22 --channel vbm3"), "channels", "vbm3"), "waveStd"), 0.02);
    }

    private void CheckImpactsAndTrial()
    {
        JsonElement panel = Named(Run("impacts 30 --channel p_bow"), "channels", "p_bow");
        Expect("impacts", 20, Number(panel, "count"), 0);
        Expect("largest impact", 25_956, Number(panel, "largest"), 0.01);
        Expect("mean impact", 17_724, Number(panel, "mean"), 0.01);

        JsonElement trial = Run("whipping 31");
        ExpectText("trial's lead", trial.GetProperty("lead"), "deck_P");
        Expect("trial's fatigue ratio", 1.07, Number(Named(trial, "channels", "deck_P"), "fatigue.damageRatio"), 0.01);
    }

    private void CheckCampaign()
    {
        JsonElement[] points = [.. Run("compare").GetProperty("points").EnumerateArray()];
        double largest = points
            .Where(point => point.GetProperty("counted").GetBoolean() && point.GetProperty("response").GetString() == "vbm")
            .Max(point => Number(point, "fullScalePerMetre"));
        Expect("largest moment", 884e6, largest, 0.01);
        Expect("points of runs 7 and 25", 0, points.Count(point => point.GetProperty("run").GetString() is "0007" or "0025"), 0);
        Expect("whipping factor", 1.07, Number(Run("longterm --measured --fn 0.05 --station 5"), "whippingFactor"), 0.02);
    }

    private void Expect(string what, double truth, double found, double share)
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{what}: {found:G6} for {truth:G6}");
        if (!(Math.Abs(found - truth) <= share * Math.Abs(truth)))
        {
            misses.Add($"{what}: {found} for {truth}");
        }
    }

    private void ExpectText(string what, JsonElement result, string words)
    {
        string text = result.ValueKind == JsonValueKind.Object
            ? string.Join(' ', result.GetProperty("reasons").EnumerateArray().Select(reason => reason.GetString()))
            : result.GetString()!;
        if (!text.Contains(words, StringComparison.Ordinal))
        {
            misses.Add($"{what}: '{text}' lacks '{words}'");
        }
    }

    private JsonElement Run(string words, params string[] more) =>
        InProcess.Json([.. words.Split(' ', StringSplitOptions.RemoveEmptyEntries), .. more, "--campaign", Folder]);
}
