using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>A preset campaign in a scratch folder.</summary>
internal sealed class Tankside : IDisposable
{
    public static readonly RunConditions Calm = new() { Kind = RunKind.Calm };
    private readonly ScratchFolder scratch = new();
    private readonly string preset;

    public Tankside()
    {
        Presets.Init(Folder, Preset.Patrol);
        preset = File.ReadAllText(PathOf("campaign.toml"));
    }

    public string Folder => scratch.PathOf("tank");

    public Campaign Campaign => Campaign.Open(Folder);

    public string PathOf(string name) => Path.Combine(Folder, name);

    /// <summary>The preset's settings, and these after them.</summary>
    public void Add(string toml) => File.WriteAllText(PathOf("campaign.toml"), $"{preset}\n{toml}\n");

    /// <summary>The preset's settings, and a second device with one channel, which is named as its input.</summary>
    public void AddDevice(string name, string keys, string channel) => File.WriteAllText(PathOf("campaign.toml"), $"""
        {preset.Replace("measures =", "device = 'rig'\nmeasures =", StringComparison.Ordinal)}
        [[device]]
        name = '{name}'
        {keys}
        [[channel]]
        name = '{channel}'
        device = '{name}'
        input = '{channel}'
        """);

    /// <summary>
    /// The preset's model, with no device but one called mock, and no channel but one, which is named as its input.
    /// </summary>
    public void UseOnly(string keys, string channel) => File.WriteAllText(PathOf("campaign.toml"), $"""
        {preset[..preset.IndexOf("\n[[device]]", StringComparison.Ordinal)]}
        [[device]]
        name = 'mock'
        port = 'unused'
        {keys}
        [[channel]]
        name = '{channel}'
        input = '{channel}'
        """);

    public void SendTo(Uri url, string bucket, string more = "") =>
        Add($"[influx]\nurl = \"{url}\"\nbucket = '{bucket}'\n{more}");

    public RunSummary Record(double seconds, RunConditions? conditions = null) =>
        Record(new() { Seconds = seconds, Conditions = conditions ?? Calm });

    public RunSummary Record(RecordRequest request) => Recorder.Record(Campaign, request with { Fast = true, Judge = false });

    public Recording Values(string run) => RunLog.Open(Campaign, run).Calibrated(Campaign);

    public void Dispose() => scratch.Dispose();
}
