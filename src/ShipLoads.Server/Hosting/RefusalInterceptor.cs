using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Grpc.Core.Interceptors;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Server.Hosting;

/// <summary>Turns whatever stops a call into its status code and a message without a stack trace.</summary>
internal sealed class RefusalInterceptor(ServedCampaign served) : Interceptor
{
    /// <summary>A message travels percent-encoded in a header, and many clients drop headers over 8 kB.</summary>
    private const int LongestMessage = 800;
    private const int MaxFieldDepth = 2;

    /// <summary>Carries <see cref="RefusalException.Setting"/> to programs.</summary>
    private const string SettingTrailer = "shiploads-setting";

    public override Task<TResponse> UnaryServerHandler<TRequest, TResponse>(
        TRequest request, ServerCallContext context, UnaryServerMethod<TRequest, TResponse> continuation) =>
        Translate(() => continuation(request, context), request, context);

    public override Task ServerStreamingServerHandler<TRequest, TResponse>(
        TRequest request,
        IServerStreamWriter<TResponse> responseStream,
        ServerCallContext context,
        ServerStreamingServerMethod<TRequest, TResponse> continuation) => Translate(
        async () =>
        {
            await continuation(request, responseStream, context);
            return true;
        },
        request,
        context);

    private static StatusCode CodeOf(RefusalKind kind) => kind switch
    {
        RefusalKind.NotFound => StatusCode.NotFound,
        RefusalKind.WrongState => StatusCode.FailedPrecondition,
        RefusalKind.Unavailable => StatusCode.Unavailable,
        RefusalKind.OverLimit => StatusCode.ResourceExhausted,
        _ => StatusCode.InvalidArgument,
    };

    /// <summary>What is long in a message is a list of names, with the cause before it or after.</summary>
    private static string Shortened(string message) =>
        message.Length <= LongestMessage ? message : $"{message[..(LongestMessage / 2)]} ... {message[^(LongestMessage / 2)..]}";

    /// <summary>The path of the request's field that is named as the setting is, such as <c>source.window</c>.</summary>
    private static string? FieldFor(string setting, MessageDescriptor message, int depth = 0)
    {
        string name = setting.Replace('-', '_');
        return (message.FindFieldByName(name) ?? message.FindFieldByName(name + "s"))?.Name
            ?? message.Fields.InDeclarationOrder()
                .Where(field => field.FieldType == FieldType.Message && depth < MaxFieldDepth)
                .Select(field => FieldFor(setting, field.MessageType, depth + 1) is { } below ? $"{field.Name}.{below}" : null)
                .FirstOrDefault(path => path is not null);
    }

    private async Task<T> Translate<T>(Func<Task<T>> call, object request, ServerCallContext context)
    {
        try
        {
            return await call();
        }
        catch (Exception error) when (error is not RpcException)
        {
            Exception cause = error is AggregateException many ? many.Flatten().InnerExceptions[0] : error;
            (StatusCode code, string message) = Describe(cause, context);
            string? setting = (cause as RefusalException)?.Setting;
            if (setting is not null && request is IMessage asked && FieldFor(setting, asked.Descriptor) is { } field)
            {
                message += $" Set the field '{field}'.";
            }

            throw new RpcException(new(code, Shortened(message)), setting is null ? [] : [new(SettingTrailer, setting)]);
        }
    }

    private (StatusCode Code, string Message) Describe(Exception error, ServerCallContext context)
    {
        if (error is OperationCanceledException || context.CancellationToken.IsCancellationRequested)
        {
            return served.Stopping.IsCancellationRequested
                ? (StatusCode.Unavailable, "The server is shutting down.")
                : (context.Deadline <= DateTime.UtcNow ? StatusCode.DeadlineExceeded : StatusCode.Cancelled, "Stopped early.");
        }

        if (error is OutOfMemoryException)
        {
            return (StatusCode.ResourceExhausted, Tank.Sources.LowMemory.Advice);
        }

        if (error is RefusalException or IOException or UnauthorizedAccessException)
        {
            StatusCode code = error is RefusalException refusal ? CodeOf(refusal.Kind) : StatusCode.Unavailable;
            return (code, served.WithoutFolder(error.Message));
        }

        served.Rig.Log.Failed(error, context.Method);
        return (
            StatusCode.Internal,
            $"This is a defect in shiploads ({error.GetType().Name}: {error.Message}). The server's log has more.");
    }
}
