using Grpc.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Server.Services;

internal sealed class ImpactEndpoint(ServedCampaign served) : ImpactService.ImpactServiceBase
{
    public override Task<AnalyseImpactsResponse> AnalyseImpacts(AnalyseImpactsRequest request, ServerCallContext context)
    {
        var asked = new ImpactsRequest
        {
            Threshold = request.HasThreshold ? request.Threshold : null,
            MaxRise = request.HasMaxRise ? request.MaxRise : null,
            Ratio = request.HasRatio ? request.Ratio : null,
        };
        return Task.FromResult(Wire.To<AnalyseImpactsResponse>(
            ImpactsAnalysis.Analyse(SourceReader.Open(served.SourceOf(request.Source)), asked, context.CancellationToken)));
    }
}
