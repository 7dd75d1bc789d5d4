using System.Globalization;
using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Corpora;

/// <summary>
/// Whole campaigns, from the table of load cases to the gain that <c>rao</c> gives. The bridges have 3 to 8 % of cross-talk, and
/// the
/// bending moments are 3 to 30 times the torsion. Half the campaigns have errors in the applied loads, and state their size.
/// </summary>
internal sealed class TorsionCorpus : ICorpus
{
    private const double Rate = 50;
    private const int Samples = 1500;
    private const double WaveAmplitude = 0.025;

    private static readonly string[] Bridges = ["vbm", "hbm", "tor"];
    private static readonly double[] FullLoads = [300, 200, 30];

    public string Name => "torsion";

    public string Description => "Resolved torsion and its 95 % interval, after a matrix calibration";

    public int Size => 400;

    public void Score(IReadOnlyList<int> seeds)
    {
        (double Error, double Uncertainty, double Unresolved)[] results = [.. seeds.Select(Play)];
        double held = results.Count(one => Math.Abs(one.Error) <= 2 * one.Uncertainty) / (double)results.Length;
        Console.WriteLine($"The 95 % interval held the truth in {100 * held:F1} % of {results.Length} campaigns.");
        Console.WriteLine($"Error of resolved torsion: {results.Select(one => one.Error).Spread()}.");
        Console.WriteLine($"Without the matrix: {results.Select(one => one.Unresolved).Spread()}.");
    }

    private static (double Error, double Uncertainty, double Unresolved) Play(int seed)
    {
        Random random = Draws.Seeded(seed);
        double[][] voltsPerLoad = [.. FullLoads.Select((full, bridge) =>
        {
            double gain = random.Uniform(1, 4) / full;
            return FullLoads.Select(
                (_, load) => gain * (load == bridge ? 1 : random.OneOf(-1, 1) * random.Uniform(0.03, 0.08))).ToArray();
        })];
        Complex[] loads = [.. new[] { random.LogUniform(3, 30), random.LogUniform(3, 30), 1 }
            .Select(ratio => Complex.FromPolarCoordinates(3 * ratio, random.Uniform(0, Math.Tau)))];
        Complex[] volts = [.. voltsPerLoad.Select(
            row => row.Zip(loads).Aggregate(Complex.Zero, (sum, one) => sum + one.First * one.Second))];

        DirectoryInfo folder = Directory.CreateTempSubdirectory("shiploads-torsion-");
        try
        {
            Campaign campaign = Calibrate(folder.FullName, voltsPerLoad, random);
            double frequency = random.Uniform(0.5, 1.2);
            Channel Sampled(string name, string unit, Complex amplitude, double noise) => Channel.Of(new(name, unit, 0, Rate,
            [
                .. Enumerable.Range(0, Samples).Select(i =>
                    (amplitude * Complex.FromPolarCoordinates(1, Math.Tau * frequency * i / Rate)).Real + noise * random.Gauss()),
            ]));

            Channel[] channels = [Sampled("wave", "m", WaveAmplitude, 2e-5),
                .. Bridges.Select((name, k) => Sampled(name, "V", volts[k], 5e-4))];
            Source source =
                SourceReader.Of(campaign, NewRun.Import(campaign, new("run", channels), new() { Kind = RunKind.Regular }));
            RegularResponse torsion = RegularAnalysis.Analyse(source).Responses.Single(response => response.Name == "tor");
            double truth = loads[2].Magnitude / WaveAmplitude;
            return (
                torsion.Gain!.Value / truth - 1,
                torsion.GainUncertainty!.Value / truth,
                volts[2].Magnitude / voltsPerLoad[2][2] / loads[2].Magnitude - 1);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static Campaign Calibrate(string folder, double[][] voltsPerLoad, Random random)
    {
        Presets.Init(folder, Preset.Container);
        File.WriteAllText(Path.Combine(folder, Campaign.FileName), """
            channel = [
              { name = "wave", measures = "wave", x = 2.25 },
              { name = "vbm", measures = "vbm", station = 5, unit = "V" },
              { name = "hbm", measures = "hbm", station = 5, unit = "V" },
              { name = "tor", measures = "torsion", station = 5, unit = "V" },
            ]
            model = { length = 4.5 }
            """);

        int levels = random.Next(2, 7);
        double noise = random.LogUniform(3e-4, 3e-3);
        double loadUncertainty = random.Chance(0.5) ? random.Uniform(0.001, 0.005) : 0;
        double[] scales = [.. FullLoads.Select(_ => 1 + loadUncertainty * random.Gauss())];
        double[] zeros = [.. FullLoads.Select(_ => random.Uniform(-0.4, 0.4))];
        IEnumerable<string> rows =
            from loaded in Enumerable.Range(0, FullLoads.Length)
            from level in Enumerable.Range(0, levels)
            let stated = FullLoads.Select((full, load) => load == loaded ? full * level / (levels - 1) : 0).ToArray()
            let read = voltsPerLoad.Select((row, bridge) =>
                zeros[bridge] + row[loaded] * scales[loaded] * stated[loaded] + noise * random.Gauss())
            select string.Join(',', stated.Concat(read).Select(value => value.ToString("R", CultureInfo.InvariantCulture)));
        string table = Path.Combine(folder, "cut.csv");
        File.WriteAllLines(table, ["applied vbm [N m],applied hbm [N m],applied tor [N m],vbm [V],hbm [V],tor [V]", .. rows]);
        MatrixCalibration.Fit(new() { Campaign = folder, Sources = [table], LoadUncertainty = loadUncertainty, Save = true });
        return Campaign.Open(folder);
    }
}
