using System.Runtime.Versioning;
using System.ServiceProcess;
using ShipLoads.Core;
using ShipLoads.Server;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Cli.Campaigns;

/// <summary>The server under Windows' service manager. A stop or a shutdown finishes the run in progress.</summary>
[SupportedOSPlatform("windows")]
internal sealed class ServerService : ServiceBase
{
    private readonly ServerOptions options;
    private TankServer? server;
    private bool started;

    private ServerService(ServerOptions options)
    {
        this.options = options;
        ServiceName = "shiploads";
        AutoLog = false;
        CanShutdown = true;
    }

    /// <summary>Returns once the service has stopped.</summary>
    public static void Serve(ServerOptions options)
    {
        using var service = new ServerService(options);
        Run(service);
        if (!service.started)
        {
            throw new RefusalException("--service is for Windows' service manager, which did not start this process.");
        }
    }

    protected override void OnStart(string[] args)
    {
        started = true;
        try
        {
            server = TankServer.StartAsync(options).GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            // A service has no terminal.
            using var log = new CampaignLog(options.CampaignFolder);
            log.Failed(error, "Starting the service");
            ExitCode = 1;
            throw;
        }
    }

    protected override void OnStop() => Interlocked.Exchange(ref server, null)?.DisposeAsync().AsTask().GetAwaiter().GetResult();

    protected override void OnShutdown() => OnStop();
}
