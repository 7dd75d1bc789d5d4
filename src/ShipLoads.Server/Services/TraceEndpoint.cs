using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Server.Services;

internal sealed class TraceEndpoint(ServedCampaign served) : TraceService.TraceServiceBase
{
    public override Task<GetLiveTracesResponse> GetLiveTraces(GetLiveTracesRequest request, ServerCallContext context)
    {
        double seconds = request.HasSeconds ? request.Seconds : 10;
        return Task.FromResult(
            Wire.To<GetLiveTracesResponse>(served.Rig.Traces(served.Campaign, seconds, request.Channels, request.Split)));
    }
}
