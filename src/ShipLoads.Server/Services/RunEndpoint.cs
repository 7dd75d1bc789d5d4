using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Influx;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server.Services;

internal sealed class RunEndpoint(ServedCampaign served) : RunService.RunServiceBase
{
    public override Task<ListRunsResponse> ListRuns(ListRunsRequest request, ServerCallContext context)
    {
        if (!request.PageToken.All(char.IsAsciiDigit))
        {
            throw new RefusalException("page_token must be one that the page before gave.");
        }

        int size = Require.NotNegative(request.PageSize, "page_size") == 0 ? 200 : Math.Min(request.PageSize, 1000);
        Judge judge = request.KeptVerdictsOnly ? Judge.Never : Judge.IfQuick;
        (RunListing page, string? last) =
            RunListing.Page(served.Campaign, request.PageToken, size, judge, context.CancellationToken);
        ListRunsResponse response = Wire.To<ListRunsResponse>(page, "next_page_token");
        response.NextPageToken = last ?? "";
        return Task.FromResult(response);
    }

    public override Task<GetRunResponse> GetRun(GetRunRequest request, ServerCallContext context)
    {
        Campaign campaign = served.Campaign;
        Judge judge = request.KeptVerdictOnly ? Judge.Never : Judge.IfQuick;
        var summary = Tank.Evidence.RunSummary.Of(campaign, RunLog.Open(campaign, request.Id), judge: judge);
        return Task.FromResult(new GetRunResponse { Summary = Wire.To<V1.RunSummary>(summary) });
    }

    public override Task<NoteRunResponse> NoteRun(NoteRunRequest request, ServerCallContext context) =>
        Task.FromResult(
            new NoteRunResponse { Run = EntryOf(RunLog.Note(served.Campaign, request.Id, request.Text, request.Replace)) });

    public override Task<SetRunWindowResponse> SetRunWindow(SetRunWindowRequest request, ServerCallContext context)
    {
        StoredRun run = RunLog.SaveWindow(served.Campaign, request.Id, request.Window.ToInterval("window"));
        return Task.FromResult(new SetRunWindowResponse { Run = EntryOf(run) });
    }

    public override Task<AmendRunsResponse> AmendRuns(AmendRunsRequest request, ServerCallContext context)
    {
        var amendment = new AmendRequest(RunNumbers.Parse(request.Runs), request.Reason)
        {
            Conditions = request.Conditions.ToRequest(),
            SetAside = request.HasSetAside ? request.SetAside : null,
            Accepted = request.HasAccept ? request.Accept : null,
            Window = request.Window.ToOpenInterval("window"),
            ZeroWindow = request.ZeroWindow.ToInterval("zero_window"),
            ZeroRun = request.HasZeroRun ? request.ZeroRun : null,
            Units = request.Units.Count > 0 ? request.Units : null,
            AdoptSetup = AmendRequest.IsCurrent(request.Setup),
        };
        return Task.FromResult(Wire.To<AmendRunsResponse>(Amending.Amend(served.Campaign, amendment)));
    }

    public override Task<GetRunPlanResponse> GetRunPlan(GetRunPlanRequest request, ServerCallContext context) =>
        Task.FromResult(Wire.To<GetRunPlanResponse>(RunPlan.Of(served.Campaign)));

    public override Task<SyncRunsResponse> SyncRuns(SyncRunsRequest request, ServerCallContext context) =>
        Task.FromResult(
            Wire.To<SyncRunsResponse>(InfluxSync.Run(served.Campaign, request.Again, null, context.CancellationToken)));

    private V1.RunEntry EntryOf(StoredRun run) =>
        Wire.To<V1.RunEntry>(new Tank.Evidence.RunEntry(Logbook.Of(served.Campaign), run));
}
