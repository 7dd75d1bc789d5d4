using System.IO.Compression;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;

namespace ShipLoads.Cli.Tests.Instruments;

public sealed class DiagnosisTests : IDisposable
{
    private const string Token = "s3cret-Tok3n==";
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void TheLogTellsOfTheDayAndTheBundleHoldsItWithNoSecretEvenOfACampaignThatCannotBeOpened()
    {
        string tank = folder.PathOf("tank");
        Shiploads.Run("init", tank, "--preset", "patrol").Succeeded();
        Shiploads.RunIn(tank, "record", "--fast", "--seconds", "1", "--zero-before", "0.2").Succeeded();
        Shiploads.RunIn(tank, "amend", "1", "--set-aside", "--reason", $"pasted {Token}\n2026 fail forged").Succeeded();
        File.AppendAllText(
            Path.Combine(tank, "campaign.toml"),
            $"\n[influx]\nurl = 'http://me:passw0rd@127.0.0.1:9'\ntoken = '{Token}'\nbucket = ");

        JsonElement result = Shiploads.RunIn(tank, "doctor", "--bundle", "report.zip", "--json").Json();

        Dictionary<string, string?> states = result.GetProperty("checks").EnumerateArray()
            .ToDictionary(check => check.GetProperty("name").GetString()!, check => check.GetProperty("state").GetString());
        Assert.Equal(
            (false, "good", "failed"), (result.GetProperty("sound").GetBoolean(), states["Trial run"], states["Campaign"]));
        using ZipArchive zip = ZipFile.OpenRead(Path.Combine(tank, "report.zip"));
        Dictionary<string, string> texts =
            zip.Entries.ToDictionary(entry => entry.FullName, entry => new StreamReader(entry.Open()).ReadToEnd());
        Assert.Superset(new HashSet<string> { "checks.json", "campaign.toml", "zero.json" }, texts.Keys.ToHashSet());
        Assert.All(texts.Values, text => Assert.DoesNotMatch("s3cret|passw0rd", text));
        Assert.Matches(
            @"(?s)connects the rig.*Zero over 0.2 s.*0001 started.*0001 stopped.*Amended 0001: set aside.*\n    2026 fail",
            texts["logs/shiploads.log"]);
    }

    [Fact]
    public async Task ABoardThatMissesItsFirstStartIsCapturedAndItsReplayGivesTheSameRows()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        Task board = Task.Run(() => Board(listener), TestContext.Current.CancellationToken);
        string[] device =
            ["monitor", "--driver", "text", "--set", "inputs=t [ms],f [N]", "--set", "time=t", "--set", @"start=GO\n"];
        (string live, string replayed, string bytes) =
            (folder.PathOf("a.csv"), folder.PathOf("b.csv"), folder.PathOf("c.capture"));

        Shiploads.Run([.. device, "--port", $"tcp://{listener.LocalEndpoint}", "--capture", bytes, "--out", live]).Succeeded();
        await board;
        File.AppendAllText(bytes, "9.5 1 < 3");
        Shiploads.Run([.. device, "--replay", bytes, "--out", replayed]).Succeeded();

        Assert.Equal(51, File.ReadAllLines(live).Length);
        Assert.Equal(File.ReadAllLines(live), File.ReadAllLines(replayed));
        Shiploads.Run([.. device, "--replay", live]).Refused("a.csv is not a capture");
    }

    /// <summary>It is deaf for 2.5 s after the port opens, as in a boot loader.</summary>
    private static void Board(TcpListener listener)
    {
        using Socket line = listener.AcceptSocket();
        byte[] heard = new byte[1000];
        Thread.Sleep(2500);
        line.Receive(heard);
        line.Receive(heard);
        for (int scan = 0; scan < 50; scan++)
        {
            line.Send(Encoding.ASCII.GetBytes($"{10 * scan} {scan * scan}\n"));
            Thread.Sleep(5);
        }

        line.Shutdown(SocketShutdown.Send);
        while (line.Receive(heard) > 0)
        {
        }
    }
}
