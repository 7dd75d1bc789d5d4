using System.Diagnostics;
using Grpc.Core;
using ShipLoads.Core;
using ShipLoads.Server.V1;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Server.Services;

internal sealed class RigEndpoint(ServedCampaign served) : RigService.RigServiceBase
{
    private static readonly TimeSpan SamplePace = TimeSpan.FromMilliseconds(15);
    private static readonly TimeSpan StatusPace = TimeSpan.FromMilliseconds(500);

    public override Task<GetRigStatusResponse> GetRigStatus(GetRigStatusRequest request, ServerCallContext context) =>
        Task.FromResult(new GetRigStatusResponse { Status = Wire.To<V1.RigStatus>(served.Rig.Status()) });

    public override async Task StreamSamples(
        StreamSamplesRequest request, IServerStreamWriter<StreamSamplesResponse> responseStream, ServerCallContext context)
    {
        using var leaving = CancellationTokenSource.CreateLinkedTokenSource(context.CancellationToken, served.Stopping);
        LiveCursor cursor = served.Rig.Subscribe(request.Channels, request.HasMaxRate ? request.MaxRate : null);
        Stopwatch? sinceStatus = null;
        try
        {
            while (true)
            {
                await Task.Delay(SamplePace, leaving.Token);
                StreamSamplesResponse message = Wire.To<StreamSamplesResponse>(cursor.Read(), "status");
                if (sinceStatus is null || sinceStatus.Elapsed >= StatusPace)
                {
                    (message.Status, sinceStatus) = (Wire.To<V1.RigStatus>(served.Rig.Status()), Stopwatch.StartNew());
                }

                if (message.Blocks.Count > 0 || message.Skipped > 0 || message.Status is not null)
                {
                    await responseStream.WriteAsync(message, leaving.Token);
                }
            }
        }
        catch (OperationCanceledException) when (context.CancellationToken.IsCancellationRequested)
        {
            // The client has left.
        }
    }

    public override async Task<TakeZeroResponse> TakeZero(TakeZeroRequest request, ServerCallContext context)
    {
        double seconds = request.HasSeconds ? request.Seconds : Recorder.UsualZeroSeconds;
        return Wire.To<TakeZeroResponse>(await served.Rig.ZeroAsync(seconds, request.Force, context.CancellationToken));
    }

    public override async Task<TakeReadingResponse> TakeReading(TakeReadingRequest request, ServerCallContext context)
    {
        Core.RunConditions conditions = request.Conditions.ToConditions(served.Campaign, new() { Kind = RunKind.Zero }) with
        {
            Reference = request.Reference is { } held
                ? new(held.Channel, Require.Finite(held.Value, "reference.value"), held.Unit) : null,
        };
        var channels = await served.Rig.ReadAsync(
            request.HasSeconds ? request.Seconds : 1, conditions, context.CancellationToken);
        return new() { Channels = { channels.Select(channel => Wire.To<V1.ChannelReading>(channel)) } };
    }

    public override async Task<StartRunResponse> StartRun(StartRunRequest request, ServerCallContext context)
    {
        Tank.Evidence.PlannedRun? row = request.HasPlanned ? RunPlan.Of(served.Campaign).Row(request.Planned) : null;
        string? run = await served.Rig.StartAsync(new()
        {
            Conditions = request.Conditions.ToConditions(served.Campaign, row?.Conditions),
            Seconds = request.HasSeconds ? request.Seconds : request.UntilStopped ? null : row?.Seconds,
            Planned = row?.Name,
            Trigger = request.Trigger is not { } trigger ? null : new()
            {
                Channel = trigger.HasChannel ? trigger.Channel : null,
                Level = trigger.HasLevel ? trigger.Level : null,
                PreTrigger = trigger.HasPreTrigger ? trigger.PreTrigger : new Trigger().PreTrigger,
            },
            ZeroBefore = request.HasZeroBefore ? request.ZeroBefore : null,
            ForceZero = request.Force,
            ZeroAfter = request.HasZeroAfter ? request.ZeroAfter : null,
            Settle = request.HasSettle ? request.Settle : null,
        });
        return run is null ? new() : new() { Run = run };
    }

    public override async Task<StopRunResponse> StopRun(StopRunRequest request, ServerCallContext context) =>
        new() { Summary = await served.Rig.StopAsync() is { } summary ? Wire.To<V1.RunSummary>(summary) : null };
}
