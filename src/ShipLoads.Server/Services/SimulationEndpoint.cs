using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Server.Services;

internal sealed class SimulationEndpoint(ServedCampaign served) : SimulationService.SimulationServiceBase
{
    /// <summary>Clients write records only here, so that none can replace a file of the campaign's own.</summary>
    private const string RecordFolder = "simulations";

    public override Task<SimulateResponse> Simulate(SimulateRequest request, ServerCallContext context)
    {
        string? record = request.Out.Length > 0 ? $"{RecordFolder}/{request.Out}" : null;
        Tank.Campaigns.Campaign campaign = served.Campaign.Under(request.Loading.Length > 0 ? request.Loading : null);
        SimulationResult result = SimulationAnalysis.Run(
            campaign.Ship,
            new(request.WaveHeight, request.WavePeriod)
            {
                Fn = request.Fn,
                Heading = request.HasHeading ? request.Heading : 180,
                Gamma = request.HasGamma ? request.Gamma : null,
                Seconds = request.HasSeconds ? request.Seconds : null,
                Seed = request.HasSeed ? request.Seed : null,
                Stations = request.Stations.Count > 0 ? request.Stations : [5],
                Method = request.Method.Length > 0 ? Names.Parse<TheoryMethod>(request.Method, "method") : null,
                Panels = request.HasPanels ? request.Panels : null,
                MomentAxis = request.HasMomentAxis ? request.MomentAxis : null,
                Rigid = request.Rigid,
                TwoNodeFrequency = request.HasTwoNodeFrequency ? request.TwoNodeFrequency : null,
                LogDecrement = request.HasLogDecrement ? request.LogDecrement : null,
                Tested = TestedGirder.Measured(Logbook.Of(campaign, null, context.CancellationToken), campaign.Loading),
                Refine = request.HasRefine ? request.Refine : 1,
                Out = record is null ? null : served.PathOf(record),
            },
            cancellationToken: context.CancellationToken);
        return Task.FromResult(Wire.To<SimulateResponse>(result with { File = record }));
    }

    public override Task<ReplayResponse> Replay(ReplayRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<ReplayResponse>(ReplayAnalysis.Analyse(
            SourceReader.Open(served.SourceOf(request.Source)),
            new() { Wave = request.Wave.Length > 0 ? request.Wave : null },
            context.CancellationToken)));

    public override Task<ExpectLoadsResponse> ExpectLoads(ExpectLoadsRequest request, ServerCallContext context) =>
        Task.FromResult(
            Wire.To<ExpectLoadsResponse>(ExpectedLoadsAnalysis.Analyse(served.Campaign, null, context.CancellationToken)));
}
