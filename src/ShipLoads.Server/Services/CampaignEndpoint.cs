using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Server.Services;

internal sealed class CampaignEndpoint(ServedCampaign served) : CampaignService.CampaignServiceBase
{
    public override Task<GetCampaignResponse> GetCampaign(GetCampaignRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<GetCampaignResponse>(CampaignSummary.Of(served.Campaign)));

    public override Task<ScaleQuantityResponse> ScaleQuantity(ScaleQuantityRequest request, ServerCallContext context)
    {
        Similitude usual = request.HasRatio ? Scaling.SimilitudeOf(request.Ratio) : served.Campaign.Similitude;
        Similitude similitude = request.HasDensityRatio ? Scaling.SimilitudeOf(usual.LengthRatio, request.DensityRatio) : usual;
        return Task.FromResult(Wire.To<ScaleQuantityResponse>(
            Scaling.Of(request.Quantity, similitude, Names.Parse<ScaleTarget>(request.To, "to"))));
    }
}
