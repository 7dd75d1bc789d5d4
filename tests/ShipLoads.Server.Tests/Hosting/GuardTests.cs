using System.Collections.Concurrent;
using System.Net;
using System.Net.Http.Json;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Grpc.Core;
using Grpc.Net.Client;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server.Tests.Hosting;

public sealed class GuardTests : IDisposable
{
    private const string Token = "correct-horse-battery";
    private readonly ScratchFolder scratch = new();
    private readonly HttpClient http = new();
    private readonly string folder;

    public GuardTests() => folder = Presets.Init(scratch.PathOf("campaign"), Preset.Patrol).Folder;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public void Dispose()
    {
        http.Dispose();
        scratch.Dispose();
    }

    [Fact]
    public async Task ListensOnLoopbackByDefault()
    {
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        Assert.Equal(("127.0.0.1", "127.0.0.1"), (server.GrpcAddress.Host, server.HttpAddress.Host));
        Assert.Equal(HttpStatusCode.OK, await Get(server));
    }

    [Theory]
    [InlineData(null, "needs a token")]
    [InlineData("short", "at least 16")]
    public async Task AnotherAddressIsRefusedWithoutASoundToken(string? token, string reason)
    {
        var options = new ServerOptions { CampaignFolder = folder, Address = IPAddress.Any, Token = token };
        RefusalException refusal = await Assert.ThrowsAsync<RefusalException>(() => TankServer.StartAsync(options));
        Assert.Contains(reason, refusal.Message, StringComparison.Ordinal);
        Assert.DoesNotContain("short", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public async Task TheTokenGuardsJsonAndGrpc()
    {
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder, Token = Token });
        Assert.Equal(HttpStatusCode.Unauthorized, await Get(server));
        Assert.Equal(HttpStatusCode.Unauthorized, await Get(server, "Authorization", $"Bearer {Token}x"));
        Assert.Equal(HttpStatusCode.OK, await Get(server, "Authorization", $"Bearer {Token}"));

        using var channel = GrpcChannel.ForAddress(server.GrpcAddress);
        var client = new CampaignService.CampaignServiceClient(channel);
        RpcException refusal = Assert.Throws<RpcException>(() => client.GetCampaign(new(), cancellationToken: Cancel));
        Assert.Equal(StatusCode.Unauthenticated, refusal.StatusCode);
        Assert.StartsWith("Send this server's token", refusal.Status.Detail, StringComparison.Ordinal);
        Metadata bearer = [new("authorization", $"Bearer {Token}")];
        Assert.Equal(73, client.GetCampaign(new(), bearer, cancellationToken: Cancel).ShipLength);
    }

    [Fact]
    public async Task AnotherPageOrNameIsRefused()
    {
        await using TankServer server =
            await TankServer.StartAsync(new() { CampaignFolder = folder, HostNames = ["carriage.example"] });
        Assert.Equal(HttpStatusCode.Forbidden, await Get(server, "Origin", "http://other.example"));
        Assert.Equal(HttpStatusCode.Forbidden, await Get(server, "Origin", "null"));
        Assert.Equal(HttpStatusCode.Forbidden, await Get(server, "Origin", $"http://127.0.0.1:{server.GrpcAddress.Port}"));
        Assert.Equal(HttpStatusCode.Forbidden, await Get(server, "Sec-Fetch-Site", "cross-site"));
        Assert.Equal(HttpStatusCode.Forbidden, await Get(server, "Host", "rebound.example"));
        Assert.Equal(HttpStatusCode.OK, await Get(server, "Host", "carriage.example"));
        Assert.Equal(HttpStatusCode.OK, await Get(server, "Origin", server.HttpAddress.GetLeftPart(UriPartial.Authority)));
    }

    [Fact]
    public async Task AnotherPageCanNeitherStartNorStopARun()
    {
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        const string Other = "http://other.example";

        Assert.Equal(HttpStatusCode.Forbidden, await Post(server, "v1/rig/start", Other));
        Assert.Empty(RunLog.List(Campaign.Open(folder)));
        Assert.Equal(HttpStatusCode.OK, await Post(server, "v1/rig/start"));
        Assert.Equal(HttpStatusCode.Forbidden, await Post(server, "v1/rig/stop", Other));
        Assert.Equal(RunState.Recording, RunLog.List(Campaign.Open(folder)).Single().State);
    }

    [Fact]
    public async Task NoSecretReachesAReplyTheLogOrARun()
    {
        const string InfluxToken = "the-databases-own-token";
        string settings = Path.Combine(folder, "campaign.toml");
        string url = $"http://127.0.0.1:{Influxd.FreePort()}";
        File.AppendAllText(settings, $"\n[influx]\nurl = \"{url}\"\nbucket = \"tank\"\ntoken = \"{InfluxToken}\"\n");
        var said = new ConcurrentQueue<string>();
        http.DefaultRequestHeaders.Authorization = new("Bearer", Token);
        await using (TankServer server =
            await TankServer.StartAsync(new() { CampaignFolder = folder, Token = Token, Log = said.Enqueue }))
        {
            Assert.Equal(HttpStatusCode.OK, await Post(server, "v1/rig/start"));
            Assert.Equal(HttpStatusCode.OK, await Post(server, "v1/rig/stop"));
            foreach (string route in (string[])["v1/campaign", "v1/instruments", "v1/rig", "v1/runs/1"])
            {
                said.Enqueue(await http.GetStringAsync(new Uri(server.HttpAddress, route), Cancel));
            }
        }

        IEnumerable<string> stored = Directory.GetFiles(folder, "*", SearchOption.AllDirectories)
            .Where(file => file != settings).Select(file => Encoding.Latin1.GetString(File.ReadAllBytes(file)));
        Assert.All(said.Concat(stored), text => Assert.DoesNotMatch($"{Token}|{InfluxToken}", text));
    }

    [Fact]
    public async Task AnOversizedRequestIsRefused()
    {
        await using TankServer server = await TankServer.StartAsync(new() { CampaignFolder = folder });
        string huge = new('1', 9_000_000);
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress);
        var client = new CampaignService.CampaignServiceClient(channel);
        RpcException refusal = Assert.Throws<RpcException>(
            () => client.ScaleQuantity(new() { Quantity = huge }, cancellationToken: Cancel));
        Assert.Equal(StatusCode.ResourceExhausted, refusal.StatusCode);

        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(server.HttpAddress, "v1/scale"));
        request.Content = JsonContent.Create(new { quantity = huge });
        await request.Content.LoadIntoBufferAsync(Cancel);
        request.Headers.ExpectContinue = true;
        Assert.Equal(HttpStatusCode.RequestEntityTooLarge, (await http.SendAsync(request, Cancel)).StatusCode);
    }

    [Fact]
    public async Task ServesTlsFromAPemFile()
    {
        using var key = ECDsa.Create();
        using X509Certificate2 certificate = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256)
            .CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-1), DateTimeOffset.UtcNow.AddDays(1));
        await using TankServer server = await TankServer.StartAsync(new()
        {
            CampaignFolder = folder,
            CertificateFile = scratch.Write("tank.pem", certificate.ExportCertificatePem()),
            KeyFile = scratch.Write("tank.key", key.ExportPkcs8PrivateKeyPem()),
        });
        using var handler = new HttpClientHandler();
        handler.ServerCertificateCustomValidationCallback = (_, shown, _, _) => certificate.Equals(shown);
        using var channel = GrpcChannel.ForAddress(server.GrpcAddress, new() { HttpHandler = handler });
        Assert.Equal("https", server.GrpcAddress.Scheme);
        var client = new CampaignService.CampaignServiceClient(channel);
        Assert.Equal(73, client.GetCampaign(new(), cancellationToken: Cancel).ShipLength);
    }

    [Fact]
    public async Task ATakenPortIsNamed()
    {
        await using TankServer first = await TankServer.StartAsync(new() { CampaignFolder = folder });
        RefusalException refusal = await Assert.ThrowsAsync<RefusalException>(
            () => TankServer.StartAsync(new() { CampaignFolder = folder, HttpPort = first.HttpAddress.Port }));
        Assert.Contains($"{first.HttpAddress.Port}", refusal.Message, StringComparison.Ordinal);
    }

    private async Task<HttpStatusCode> Post(TankServer server, string route, string? origin = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, new Uri(server.HttpAddress, route));
        request.Content = JsonContent.Create(new { });
        if (origin is not null)
        {
            request.Headers.Add("Origin", origin);
        }

        using HttpResponseMessage response = await http.SendAsync(request, Cancel);
        return response.StatusCode;
    }

    private async Task<HttpStatusCode> Get(TankServer server, string? header = null, string? value = null)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, new Uri(server.HttpAddress, "v1/campaign"));
        if (header is not null)
        {
            request.Headers.TryAddWithoutValidation(header, value);
        }

        using HttpResponseMessage response = await http.SendAsync(request, Cancel);
        return response.StatusCode;
    }
}
