using System.Net;
using System.Text;
using System.Text.Json;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server.Tests.Hosting;

public sealed class JsonRouteTests : IAsyncLifetime
{
    private readonly ScratchFolder scratch = new();
    private readonly HttpClient http = new();
    private Campaign campaign = null!;
    private TankServer server = null!;

    private static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public async ValueTask InitializeAsync()
    {
        campaign = Presets.Init(scratch.PathOf("campaign"), Preset.Patrol);
        server = await TankServer.StartAsync(new() { CampaignFolder = campaign.Folder });
    }

    public async ValueTask DisposeAsync()
    {
        http.Dispose();
        await server.DisposeAsync();
        scratch.Dispose();
    }

    [Fact]
    public async Task AWrongRequestIsRefusedWithItsPlaceAndStartsNothing()
    {
        (string Route, string Body, string Reason)[] wrong =
        [
            ("rig/start", """{"conditions": {"waveHeigth": 0.1}}""", "request.conditions has no key 'waveHeigth'. It has: kind,"),
            ("rig/start", """{"conditions": {"speed": "1.3"}}""", "request.conditions.speed must be a number."),
            ("rig/start", """{"conditions": {"dry": "no"}}""", "request.conditions.dry must be true or false."),
            ("rig/start", """{"conditions": {"bend": {"loads": [1, null]}}}""", "request.conditions.bend.loads[1] must be a"),
            ("rig/start", "{\n\"seconds\": 1,,}", "not JSON at line 2"),
            ("rig/start", "", "takes {}"),
            ("rig/start", "null", "request must be an object."),
            ("hammer", """{"source": {"name": 4}}""", "request.source.name must be in quotes."),
            ("hammer", """{"source": {"channels": "wave"}}""", "request.source.channels must be a list."),
            ("files/import", """{"renames": {"CH1": 1}}""", "request.renames.CH1 must be in quotes."),
        ];
        foreach ((string route, string body, string reason) in wrong)
        {
            (HttpStatusCode status, JsonElement reply) = await Post(route, body);
            Assert.Equal(HttpStatusCode.BadRequest, status);
            Assert.Contains(reason, reply.GetProperty("message").GetString(), StringComparison.Ordinal);
        }

        Assert.Empty(RunLog.List(campaign));
    }

    [Fact]
    public async Task BothSpellingsOfAKeyAreTaken()
    {
        foreach (string more in (string[])["\"densityRatio\": 1", "\"density_ratio\": 1"])
        {
            (_, JsonElement reply) = await Post("scale", $$"""{"quantity": "1 kg", "to": "ship", "ratio": 10, {{more}}}""");
            Assert.Equal(1000, reply.GetProperty("value").GetDouble(), 6);
        }
    }

    [Fact]
    public async Task WhatIsNotThereIsNamedWithoutTheServersFolders()
    {
        foreach ((string route, string name) in new[] { ("hammer", "7"), ("hammer", "missing.csv"), ("hamer", "7") })
        {
            (HttpStatusCode status, JsonElement reply) = await Post(route, $$$"""{"source": {"name": "{{{name}}}"}}""");
            Assert.Equal(HttpStatusCode.NotFound, status);
            Assert.DoesNotContain(scratch.Root, reply.GetProperty("message").GetString(), StringComparison.Ordinal);
            Assert.All(reply.EnumerateObject(), key => Assert.Contains(key.Name, (string[])["code", "message", "details"]));
        }
    }

    private async Task<(HttpStatusCode, JsonElement)> Post(string route, string body)
    {
        using var content = new StringContent(body, Encoding.UTF8, "application/json");
        using HttpResponseMessage response = await http.PostAsync(new Uri(server.HttpAddress, $"v1/{route}"), content, Cancel);
        return (response.StatusCode, JsonElement.Parse(await response.Content.ReadAsStringAsync(Cancel)));
    }
}
