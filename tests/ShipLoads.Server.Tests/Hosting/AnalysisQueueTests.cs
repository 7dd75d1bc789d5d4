using Grpc.Core;
using ShipLoads.Server.Hosting;

namespace ShipLoads.Server.Tests.Hosting;

public class AnalysisQueueTests
{
    private const string Predict = "/shiploads.v1.TheoryService/Predict";

    [Fact]
    public async Task AnalysesWaitTheirTurnOrGiveUpButStopNeverWaits()
    {
        using var queue = new AnalysisQueue();
        using var deadline = new CancellationTokenSource();
        var working = new TaskCompletionSource<string>();
        Task<string> Send(string method, Task<string> work, CancellationToken cancel) =>
            queue.UnaryServerHandler("", new Call(method, cancel), (_, _) => work);
        CancellationToken never = TestContext.Current.CancellationToken;
        Task<string>[] first = [.. Enumerable.Range(0, AnalysisQueue.MaxAtOnce).Select(_ => Send(Predict, working.Task, never))];

        Task<string> patient = Send(Predict, Task.FromResult("solved"), never);
        Task<string> impatient = Send(Predict, Task.FromResult("solved"), deadline.Token);

        Assert.Equal("stopped", await Send("/shiploads.v1.RigService/StopRun", Task.FromResult("stopped"), never));
        await deadline.CancelAsync();
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() => impatient);
        Assert.False(patient.IsCompleted);
        working.SetException(new InvalidOperationException());
        await Assert.ThrowsAsync<InvalidOperationException>(() => Task.WhenAll(first));
        Assert.Equal("solved", await patient);
    }

    private sealed class Call(string method, CancellationToken cancel) : ServerCallContext
    {
        protected override string MethodCore => method;

        protected override CancellationToken CancellationTokenCore => cancel;

        protected override string HostCore => "";

        protected override string PeerCore => "";

        protected override DateTime DeadlineCore => DateTime.MaxValue;

        protected override Metadata RequestHeadersCore => [];

        protected override Metadata ResponseTrailersCore => [];

        protected override Status StatusCore { get; set; }

        protected override WriteOptions? WriteOptionsCore { get; set; }

        protected override AuthContext AuthContextCore => throw new NotSupportedException();

        protected override Task WriteResponseHeadersAsyncCore(Metadata responseHeaders) => throw new NotSupportedException();

        protected override ContextPropagationToken CreatePropagationTokenCore(ContextPropagationOptions? options) =>
            throw new NotSupportedException();
    }
}
