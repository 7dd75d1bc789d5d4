using Grpc.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Server.Services;

internal sealed class SeaEndpoint(ServedCampaign served) : SeaService.SeaServiceBase
{
    public override Task<ListSeaStatesResponse> ListSeaStates(ListSeaStatesRequest request, ServerCallContext context)
    {
        var log = Logbook.Of(served.Campaign, null, context.CancellationToken);
        string? loading = request.Loading.Length == 0 ? null : log.Campaign.Under(request.Loading).Loading;
        return Task.FromResult(Wire.To<ListSeaStatesResponse>(SeaStatesAnalysis.Count(log, loading)));
    }

    public override Task<AnalyseSeaStateResponse> AnalyseSeaState(AnalyseSeaStateRequest request, ServerCallContext context)
    {
        var log = Logbook.Of(served.Campaign, null, context.CancellationToken);
        Tank.Evidence.PooledSea sea = SeaStatesAnalysis.Analyse(log, RunNumbers.Parse(request.Runs)).SeaStates[0];
        return Task.FromResult(new AnalyseSeaStateResponse
        {
            SeaState = Wire.To<V1.PooledSea>(sea, "sheet"),
            Warnings = { sea.Warnings },
            Sheet = Wire.To<Sheet>(sea.ToSheet()),
        });
    }

    public override Task<AnalyseReflectionResponse> AnalyseReflection(AnalyseReflectionRequest request, ServerCallContext context)
    {
        var asked = new ReflectionRequest(
            [.. request.Probes.Select(probe => new Tank.Waves.ProbePlace(probe.Channel, probe.Position))],
            request.HasDepth ? request.Depth : null);
        return Task.FromResult(
            Wire.To<AnalyseReflectionResponse>(
                ReflectionAnalysis.Analyse(SourceReader.Open(served.SourceOf(request.Source)), asked)));
    }
}
