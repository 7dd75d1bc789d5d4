using System.CommandLine;
using System.Net;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Server;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Campaigns;

internal sealed class ServeVerb : Verb
{
    private readonly Option<string> campaign;
    private readonly Option<int?> grpcPort;
    private readonly Option<int?> httpPort;
    private readonly Option<string> host;
    private readonly Option<string> tokenFile;
    private readonly Option<string[]> allowHost;
    private readonly Option<string> certificate;
    private readonly Option<string> key;
    private readonly Option<bool> service;

    public ServeVerb()
        : base(
            "serve", "Serve the operator's console, JSON and gRPC until Ctrl-C.",
            "serve --campaign my-model --grpc-port 5051 --http-port 5080")
    {
        campaign = CampaignOption();
        grpcPort = Option<int?>("--grpc-port", "P", "For gRPC; by default 5051. 0 takes a free port.");
        httpPort = Option<int?>("--http-port", "Q", "For the console and JSON; by default 5080. 0 takes a free port.");
        host = Option<string>("--host", "ADDRESS", "Where to listen; by default 127.0.0.1. Any but loopback needs a token.");
        tokenFile = Option<string>("--token-file", "FILE", "Holds the token that clients must send; or set SHIPLOADS_TOKEN.");
        allowHost = Option<string[]>("--allow-host", "NAME", "A further name by which clients reach this computer.");
        certificate = Option<string>(
            "--certificate", "FILE", "Use TLS: PEM or PKCS #12, with any password in SHIPLOADS_CERTIFICATE_PASSWORD.");
        key = Option<string>("--key", "FILE", "The certificate's private key, if it is in a PEM file of its own.");
        service = Flag("--service", "Answer to Windows' service manager, which must have started it.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        var options = new ServerOptions
        {
            CampaignFolder = parsed.GetRequiredValue(campaign),
            Address = AddressOf(parsed.GetValue(host) ?? "localhost"),
            GrpcPort = (int)Require.Between(parsed.GetValue(grpcPort) ?? 5051, 0, IPEndPoint.MaxPort, "--grpc-port"),
            HttpPort = (int)Require.Between(parsed.GetValue(httpPort) ?? 5080, 0, IPEndPoint.MaxPort, "--http-port"),
            Token = parsed.GetValue(tokenFile) is { } file ? File.ReadAllText(file).Trim() : Variable("SHIPLOADS_TOKEN"),
            HostNames = parsed.GetValue(allowHost) ?? [],
            CertificateFile = parsed.GetValue(certificate),
            KeyFile = parsed.GetValue(key),
            CertificatePassword = Variable("SHIPLOADS_CERTIFICATE_PASSWORD"),
            Log = Console.Error.WriteLine,
        };
        if (!parsed.GetValue(service))
        {
            return Serve(options).GetAwaiter().GetResult();
        }

        if (!OperatingSystem.IsWindows())
        {
            throw new RefusalException("--service is for Windows. Under systemd, run serve without it.");
        }

        ServerService.Serve(options);
        return new Stopped([]);
    }

    private static async Task<IResult> Serve(ServerOptions options)
    {
        using var stop = new StopSignal();
        await using TankServer server = await TankServer.StartAsync(options);
        if (!IPAddress.IsLoopback(options.Address) && options.CertificateFile is null)
        {
            await Console.Error.WriteLineAsync("warning: without --certificate the token crosses the network as plain text.");
        }

        await Console.Error.WriteLineAsync(
            $"Console and JSON: {server.HttpAddress}\ngRPC: {server.GrpcAddress}\nCtrl-C stops the server.");
        await Task.Delay(Timeout.Infinite, stop.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        return new Stopped([]);
    }

    private static IPAddress AddressOf(string text) =>
        text.Equals("localhost", StringComparison.OrdinalIgnoreCase) ? IPAddress.Loopback
        : IPAddress.TryParse(text, out IPAddress? address) ? address
        : throw new RefusalException(
            $"--host: '{text}' is not an IP address. Give one of this computer's, or 0.0.0.0 for all, with a token.");

    private static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    private sealed record Stopped(IReadOnlyList<string> Warnings) : IResult
    {
        public Sheet ToSheet() => new("The server has stopped.");
    }
}
