using Grpc.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Server.Services;

internal sealed class InstrumentEndpoint(ServedCampaign served) : InstrumentService.InstrumentServiceBase
{
    public override Task<ListInstrumentsResponse> ListInstruments(ListInstrumentsRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ListInstrumentsResponse>(DeviceSurvey.Of(served.Campaign)));

    public override Task<CheckInstallationResponse> CheckInstallation(
        CheckInstallationRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<CheckInstallationResponse>(InstallationCheck.Run(served.Campaign.Folder)));
}
