using System.Numerics;
using MathNet.Numerics.Distributions;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Tests.Responses;

/// <summary>Records written from closed forms, and a campaign of the 4.5 m container ship to store them in.</summary>
internal sealed class Made : IDisposable
{
    public const double Rate = 50;
    private readonly ScratchFolder scratch = new();

    /// <param name="edit">Changes campaign.toml.</param>
    public Made(Func<string, string>? edit = null, Preset preset = Preset.Container)
    {
        string text = Presets.Init(scratch.Root, preset).Text;
        scratch.Write("campaign.toml", edit?.Invoke(text) ?? text);
        Campaign = Campaign.Open(scratch.Root);
    }

    public Campaign Campaign { get; }

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static Channel Sampled(
        string name, string? unit, double seconds, Func<double, double> shape, double rate = Rate, double start = 0) =>
        Channel.Of(
            new(name, unit, start, rate, [.. Enumerable.Range(0, (int)(seconds * rate)).Select(i => shape(start + i / rate))]));

    public static Source File(params Channel[] channels) => SourceReader.Of(new Recording("made.csv", channels));

    public static IrregularWaves AnalyseSea(Source source, WaveRequest? request = null) =>
        IrregularAnalysis.Analyse(source, request ?? new(), null, Cancel);

    public static double Noise(Random random, double size) => Normal.Sample(random, 0, size);

    public static double Wave(Complex amplitude, double omega, double time) =>
        (amplitude * Complex.FromPolarCoordinates(1, omega * time)).Real;

    /// <summary>The components of a Pierson-Moskowitz sea, at jittered frequencies in rad/s.</summary>
    public static (double Omega, Complex Amplitude)[] Sea(double height, double peakPeriod, int seed, int count = 150)
    {
        var random = new Random(seed);
        double peak = Math.Tau / peakPeriod, step = 3 * peak / count;
        return
        [
            .. Enumerable.Range(0, count).Select(i => 0.5 * peak + (i + random.NextDouble()) * step)
                .Select(omega => (omega, Complex.FromPolarCoordinates(
                Math.Sqrt(
                    2 * step * 5 / 16 * height * height * Math.Pow(peak / omega, 4) / omega
                        * Math.Exp(-1.25 * Math.Pow(peak / omega, 4))),
                Math.Tau * random.NextDouble()))),
        ];
    }

    public Source Store(RunConditions conditions, params Channel[] channels) =>
        SourceReader.Of(Campaign, NewRun.Import(Campaign, new("made.csv", channels), conditions));

    public Source Simulate(RunConditions conditions, double seconds)
    {
        Recorder.Record(Campaign, new() { Conditions = conditions, Seconds = seconds, Fast = true, Judge = false });
        return SourceReader.Of(Campaign, RunLog.List(Campaign)[^1]);
    }

    public ComparisonResult Compare() => ComparisonAnalysis.Of(Logbook.Of(Campaign, null, Cancel), new());

    public void Dispose() => scratch.Dispose();
}
