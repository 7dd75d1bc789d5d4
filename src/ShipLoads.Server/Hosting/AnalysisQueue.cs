using Grpc.Core;
using Grpc.Core.Interceptors;
using ShipLoads.Server.V1;

namespace ShipLoads.Server.Hosting;

/// <summary>
/// Lets only so many analyses run at once, and the rest wait without a thread. However many are asked for, threads are left for
/// the live stream and for Stop. Streams do not queue, since a client that stalls would keep its place.
/// </summary>
internal sealed class AnalysisQueue : Interceptor, IDisposable
{
    public const int MaxAtOnce = 16;

    private static readonly string[] NeverWait =
    [
        $"/{RigService.Descriptor.FullName}/", $"/{TraceService.Descriptor.FullName}/",
        $"/{CampaignService.Descriptor.FullName}/", "/grpc.health.",
    ];

    private readonly SemaphoreSlim places = new(MaxAtOnce);

    public override async Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation)
    {
        if (NeverWait.Any(service => context.Method.StartsWith(service, StringComparison.Ordinal)))
        {
            return await continuation(request, context);
        }

        await places.WaitAsync(context.CancellationToken);
        try
        {
            return await continuation(request, context);
        }
        finally
        {
            places.Release();
        }
    }

    public void Dispose() => places.Dispose();
}
