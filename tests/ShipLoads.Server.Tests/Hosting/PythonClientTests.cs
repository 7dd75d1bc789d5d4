using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Server.Tests.Hosting;

public class PythonClientTests
{
    [Fact]
    public async Task TheDocsClientRecordsAndCompares()
    {
        (string python, string protoc, string plugin) =
            (Needs.Python("grpc", "google.protobuf"), Needs.Program("protoc"), Needs.Program("grpc_python_plugin"));
        using var scratch = new ScratchFolder();
        Assert.SkipUnless(
            Child.Run(protoc, $"-o{scratch.PathOf("probe")}", "google/protobuf/descriptor.proto").ExitCode == 0,
            "Needs protoc's own protos (Debian's libprotobuf-dev).");
        string google = Path.Combine(AppContext.BaseDirectory, "protos");
        Child.Run(protoc,
        [
            "-I", Repository.PathOf("protos"), "-I", google, $"--python_out={scratch.Root}", $"--grpc_out={scratch.Root}",
            $"--plugin=protoc-gen-grpc={plugin}",
            .. Directory.GetFiles(Repository.PathOf("protos/shiploads/v1")),
            .. Directory.GetFiles(Path.Combine(google, "google", "api")),
        ]).Succeeded();
        File.Copy(Repository.PathOf("docs/examples/client.py"), scratch.PathOf("client.py"));

        string folder = Presets.Init(scratch.PathOf("day"), Preset.Container).Folder;
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        string printed = Child.Run(python, scratch.PathOf("client.py"), server.GrpcAddress.Authority).Succeeded().Output;
        Assert.Matches(@"run 0001: \d{4} samples watched, complete", printed);
        Assert.Contains("vbm at 5.0: 0.0", printed, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheDocsScriptImportsAmendsPoolsAndCompares()
    {
        string python = Needs.Python("json");
        using var scratch = new ScratchFolder();
        Campaign source = Presets.Init(scratch.PathOf("source"), Preset.Container);
        string[] files = [.. Enumerable.Range(0, 3).Select(Simulated)];
        string folder = Presets.Init(scratch.PathOf("day"), Preset.Container).Folder;
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });

        string printed = Child.Run(
            python, [Repository.PathOf("docs/examples/campaign.py"), $"http://{server.HttpAddress.Authority}", .. files])
            .Succeeded().Output;

        Assert.Matches(@"2 passes pooled: Hm0 0\.(08|09|10|11)", printed);
        Assert.Contains("run 0001, vbm at 5: 0.0", printed, StringComparison.Ordinal);
        Assert.DoesNotContain("left out", printed, StringComparison.Ordinal);
        using var http = new HttpClient();
        Assert.Contains(
            "\"/v1/amend\"",
            await http.GetStringAsync($"{server.HttpAddress}openapi.json", TestContext.Current.CancellationToken));

        string Simulated(int index)
        {
            RunConditions waves = index == 0
                ? new() { Kind = RunKind.Regular, WaveHeight = 0.06, WavePeriod = 1.7 }
                : new() { Kind = RunKind.Irregular, WaveHeight = 0.1, WavePeriod = 1.7, Notes = $"Pass {index}" };
            string run = Recorder.Record(source, new() { Conditions = waves, Seconds = 50, Fast = true, Judge = false }).Run;
            Recording values = SourceReader.Of(source, RunLog.Open(source, run)).Recording;
            IEnumerable<string> rows = values.Find("wave").Load().Zip(values.Find("gauge_5_port").Load())
                .Select((pair, i) => FormattableString.Invariant($"{i / 500.0},{pair.First:G6},{pair.Second:G6}"));
            return scratch.Write($"{index}.csv", string.Join('\n', rows.Prepend("time [s],wave [m],gauge_5_port [N m]")));
        }
    }
}
