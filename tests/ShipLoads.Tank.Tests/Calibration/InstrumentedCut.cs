using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Calibration;

/// <summary>A campaign of imported files with three bridges at one cut, whose cross-talk is known, and two load cells.</summary>
internal sealed class InstrumentedCut : IDisposable
{
    public const string Header = "applied vbm [N m],applied hbm [N m],applied tor [N m],vbm [V],hbm [V],tor [V]";

    public static readonly string[] Bridges = ["vbm", "hbm", "tor"];
    public static readonly double[] Factors = [100, 80, 20];

    /// <summary>Each load alone at two levels, and none.</summary>
    public static readonly double[][] Cases =
        [[0, 0, 0], [-150, 0, 0], [-300, 0, 0], [0, -100, 0], [0, -200, 0], [0, 0, 15], [0, 0, 30], [0, 0, 0]];

    private static readonly double[][] CrossTalk = [[1, 0.06, 0.03], [0.04, 1, 0.05], [0.05, 0.08, 1]];
    private readonly ScratchFolder scratch = new();

    public InstrumentedCut()
    {
        Presets.Init(Folder, Preset.Container);
        Configure("");
    }

    public string Folder => scratch.PathOf("tank");

    public Campaign Campaign => Campaign.Open(Folder);

    public static double[] Read(double[] loads) =>
        [.. Factors.Select((factor, k) => CrossTalk[k].Zip(loads, (share, load) => share * load).Sum() / factor)];

    public void Configure(string more) => File.WriteAllText(Path.Combine(Folder, Campaign.FileName), $$"""
        channel = [
          { name = "vbm", measures = "vbm", station = 5, unit = "V" },
          { name = "hbm", measures = "hbm", station = 5, unit = "V" },
          { name = "tor", measures = "torsion", station = 5, unit = "V" },
          { name = "deck", unit = "V" },
          { name = "keel", unit = "V" },
          {{more}}
        ]
        [model]
        length = 4.5
        """);

    public string Table(IEnumerable<double[]> cases, Func<double[], double[]>? read = null, string header = Header)
    {
        string path = scratch.PathOf($"{Guid.NewGuid():N}.csv");
        File.WriteAllLines(path, cases.Select(loads => string.Join(
            ',', loads.Concat((read ?? Read)(loads)).Select(value => value.ToString("R", CultureInfo.InvariantCulture))))
                .Prepend(header));
        return path;
    }

    public MatrixResult SaveMatrix(string? table = null, string? runs = null) => MatrixCalibration.Fit(new()
    {
        Campaign = Folder,
        Sources = [table ?? Table(Cases)],
        Save = true,
        Runs = runs is null ? null : RunNumbers.Parse(runs),
    });

    public LinearResult SaveFactor(
        string channel, double? factor, string? runs = null, int? corrects = null, bool newSensor = false, string unit = "N m") =>
        LinearCalibration.Of(new(channel)
        {
            Campaign = Folder,
            Save = true,
            Factor = factor,
            Reversed = factor is null,
            ReferenceUncertainty = 0.01,
            Unit = unit,
            Runs = runs is null ? null : RunNumbers.Parse(runs),
            Corrects = corrects,
            NewSensor = newSensor,
        });

    /// <summary>Ten periods of a cosine in each channel, with these amplitudes.</summary>
    public string Import(params (string Name, string? Unit, double Amplitude)[] channels) => NewRun.Import(
        Campaign,
        new("file", [.. channels.Select(one => Channel.Of(new(
            one.Name, one.Unit, 0, 50, [.. Enumerable.Range(0, 500).Select(i => one.Amplitude * double.CosPi(i / 25.0))])))]),
        new()).Id;

    public string ImportReadings(double[] volts) =>
        Import([.. Bridges.Zip(volts, (name, reading) => (name, (string?)"V", reading))]);

    public Source Open(string run, params string[] channels) => SourceReader.Open(new(run, Folder, Channels: channels));

    public double Amplitude(string run, string channel) => Math.Round(Open(run).Recording.Find(channel).Load()[0], 9);

    public double[] Loads(string run) => [.. Bridges.Select(bridge => Amplitude(run, bridge))];

    public double Uncertainty(string run, string channel) => Open(run) is var source
        ? new CheckedChannel(source, source.Recording.Find(channel)).Sensor.CalibrationUncertainty
        : 0;

    public void Dispose() => scratch.Dispose();
}
