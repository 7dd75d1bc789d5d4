using System.Net;
using System.Net.Sockets;
using System.Reflection;
using System.Security.Cryptography.X509Certificates;
using Grpc.Core;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using ShipLoads.Core;
using ShipLoads.Server.Hosting;

namespace ShipLoads.Server;

/// <summary>
/// A campaign served over gRPC on one port, and as the console and JSON on another. Disposing it finishes the run in progress.
/// </summary>
public sealed class TankServer : IAsyncDisposable
{
    private const int MaxConnections = 500;

    private static readonly Type[] Endpoints =
    [
        .. typeof(TankServer).Assembly.GetTypes()
            .Where(type => type.BaseType?.IsDefined(typeof(BindServiceMethodAttribute)) == true),
    ];

    private readonly WebApplication application;
    private readonly X509Certificate2? certificate;
    private readonly List<ListenOptions> listeners = [];

    private TankServer(ServerOptions options)
    {
        var guard = new RequestGuard(options);
        certificate = Certificates.Load(options);

        // The empty builder reads no settings file or variable, so nothing but the options can open a port.
        WebApplicationBuilder builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel => Listen(kestrel, options));
        AddServices(builder.Services, options);
        application = builder.Build();
        application.Use(guard.Check).Use(ConsoleFiles.Send).UseRouting().Use(JsonRequests.Check);
        MethodInfo map = typeof(GrpcEndpointRouteBuilderExtensions)
            .GetMethod(nameof(GrpcEndpointRouteBuilderExtensions.MapGrpcService), 1, [typeof(IEndpointRouteBuilder)])!;
        Array.ForEach(Endpoints, endpoint => map.MakeGenericMethod(endpoint).Invoke(null, [application]));
        application.MapGrpcHealthChecksService();
        application.MapGrpcReflectionService();
    }

    public Uri GrpcAddress => AddressOf(listeners[0]);

    public Uri HttpAddress => AddressOf(listeners[1]);

    public static async Task<TankServer> StartAsync(ServerOptions options)
    {
        // Analyses block their threads, and the live stream must not wait for the pool to grow.
        ThreadPool.SetMinThreads(Math.Max(2 * AnalysisQueue.MaxAtOnce, Environment.ProcessorCount), 32);
        var server = new TankServer(options);
        try
        {
            ServedCampaign served = server.application.Services.GetRequiredService<ServedCampaign>();
            await server.application.StartAsync();
            served.ReadAhead();
            return server;
        }
        catch (Exception error)
        {
            await server.DisposeAsync();
            if (error is IOException or SocketException)
            {
                throw new RefusalException(
                    $"Cannot listen on {options.Address}, ports {options.GrpcPort} and {options.HttpPort}: {error.Message}",
                    RefusalKind.Unavailable, error);
            }

            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await application.StopAsync();
        await application.DisposeAsync();
        certificate?.Dispose();
    }

    private static void AddServices(IServiceCollection services, ServerOptions options)
    {
        services.AddSingleton(options).AddSingleton<ServedCampaign>().AddSingleton<AnalysisQueue>();
        services.AddSingleton<IHostLifetime, CallersLifetime>().AddRoutingCore();
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        services.AddGrpc(grpc =>
        {
            grpc.MaxReceiveMessageSize = RequestGuard.MaxRequestBytes;
            grpc.Interceptors.Add<RefusalInterceptor>();
            grpc.Interceptors.Add<AnalysisQueue>();
        }).AddJsonTranscoding();
        services.AddGrpcReflection();
        services.AddGrpcHealthChecks(
            health => Array.ForEach(Endpoints, endpoint => health.Services.Map(NameOf(endpoint), _ => true)))
            .AddCheck("campaign", () => HealthCheckResult.Healthy());
        Array.ForEach(Endpoints, endpoint => services.AddSingleton(endpoint));
    }

    /// <summary>Such as shiploads.v1.RigService: a generated base class is nested in one that has its service's name.</summary>
    private static string NameOf(Type endpoint) =>
        $"{V1.CommonReflection.Descriptor.Package}.{endpoint.BaseType!.DeclaringType!.Name}";

    private void Listen(KestrelServerOptions kestrel, ServerOptions options)
    {
        kestrel.AddServerHeader = false;
        kestrel.Limits.MaxRequestBodySize = RequestGuard.MaxRequestBytes;
        kestrel.Limits.MaxConcurrentConnections = MaxConnections;

        // Without TLS a port cannot negotiate its protocol, and browsers speak only HTTP/1.1 there.
        Add(options.GrpcPort, HttpProtocols.Http2);
        Add(options.HttpPort, certificate is null ? HttpProtocols.Http1 : HttpProtocols.Http1AndHttp2);

        void Add(int port, HttpProtocols protocols) => kestrel.Listen(options.Address, port, listener =>
        {
            listener.Protocols = protocols;
            listeners.Add(certificate is null ? listener : listener.UseHttps(certificate));
        });
    }

    private Uri AddressOf(ListenOptions listener)
    {
        IPEndPoint bound = listener.IPEndPoint!;
        bool everywhere = bound.Address.Equals(IPAddress.Any) || bound.Address.Equals(IPAddress.IPv6Any);
        string host = everywhere ? "localhost" : bound.Address.ToString();
        return new UriBuilder(certificate is null ? "http" : "https", host, bound.Port).Uri;
    }

    /// <summary>Leaves Ctrl-C to whoever started the server.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
