using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Tests.Responses;
using static ShipLoads.Tank.Tests.Responses.Made;

namespace ShipLoads.Tank.Tests.Logbooks;

/// <summary>An import-only campaign of a 4.5 m model with a ballast loading, and runs for it written from closed forms.</summary>
internal sealed class Book : IDisposable
{
    public const double Height = 0.06;
    private readonly ScratchFolder scratch = new();

    public Book()
    {
        Presets.Init(scratch.Root, Preset.Container);
        System.IO.File.Delete(PathOf("plan.csv"));
        string ship = """
            length = 175
            breadth = 25.4
            draught = 9.5
            block_coefficient = 0.57
            two_node_frequency = 1.6
            section_modulus = 15
            """;
        scratch.Write("ship.toml", ship);
        scratch.Write("ballast.toml", ship.Replace("draught = 9.5", "draught = 7"));
        scratch.Write("campaign.toml", """
            # Kept as typed.
            version = 1
            [model]
            length = 4.5
            two_node_frequency = 10
            [[loading]]
            name = "ballast"
            ship = "ballast.toml"
            two_node_frequency = 11
            [[channel]]
            name = "wave"
            measures = "wave"
            x = 2.25
            [[channel]]
            name = "mid"
            measures = "vbm"
            station = 5
            """);
    }

    public string Folder => scratch.Root;

    public Campaign Campaign => Campaign.Open(Folder);

    public string PathOf(string name) => scratch.PathOf(name);

    public void Edit(string file, string from, string to)
    {
        string text = System.IO.File.ReadAllText(PathOf(file));
        Assert.Contains(from, text);
        System.IO.File.WriteAllText(PathOf(file), text.Replace(from, to));
    }

    /// <param name="spoilt">The wave is twice as high as was typed.</param>
    public string Regular(
        double period = 1.7, double moment = 60, bool spoilt = false, string? loading = null, double offset = 0,
        double height = Height)
    {
        double Grown(double time) => Math.Clamp((time - 3) / 3, 0, 1);
        var noise = new Random(1);
        return Store(
            new() { Kind = RunKind.Regular, WaveHeight = spoilt ? height / 2 : height, WavePeriod = period, Loading = loading },
            Sampled("wave", "m", 32, time => Grown(time) * height / 2 * Math.Cos(Math.Tau * time / period) + Noise(noise, 2e-5)),
            Sampled("mid", "N m", 32, time => offset + Grown(time) * moment * Math.Sin(Math.Tau * time / period)
                + Noise(noise, 0.02)));
    }

    /// <param name="spoilt">The sea is twice as high as was typed.</param>
    public string Irregular(int seed, bool spoilt = false)
    {
        var sea = Sea(Height, 1.5, seed, 60);
        var noise = new Random(seed);
        double Elevation(double time) => sea.Sum(part => Wave(part.Amplitude, part.Omega, time));
        return Store(
            new() { Kind = RunKind.Irregular, WaveHeight = spoilt ? Height / 2 : Height, WavePeriod = 1.5 },
            Sampled("wave", "m", 130, Elevation),
            Sampled("mid", "N m", 130, time => 2000 * Elevation(time) + Noise(noise, 0.1)));
    }

    public string Hammer(double frequency, string? loading = null)
    {
        var noise = new Random(2);
        double Ringing(double since) =>
            since < 0 ? 0 : 20 * Math.Exp(-0.06 * frequency * since) * Math.Sin(Math.Tau * frequency * since);
        return Store(
            new() { Kind = RunKind.Hammer, Loading = loading },
            Sampled("mid", "N m", 6, time => Ringing(time - 1) + Noise(noise, 0.02), rate: 200));
    }

    public string Store(RunConditions conditions, params Channel[] channels) =>
        NewRun.Import(Campaign, new("made.csv", channels), conditions).Id;

    public AmendResult Amend(string runs, Func<AmendRequest, AmendRequest> change) =>
        Amending.Amend(Campaign, change(new(RunNumbers.Parse(runs), "A slip")));

    public ComparisonResult Compare(ComparisonRequest? request = null) =>
        ComparisonAnalysis.Of(Logbook.Of(Campaign, null, Made.Cancel), request ?? new());

    public void Dispose() => scratch.Dispose();
}
