using System.Net;

namespace ShipLoads.Server;

/// <summary>Where and how a campaign is served. A class and not a record, so that printing it cannot show a secret.</summary>
public sealed class ServerOptions
{
    public required string CampaignFolder { get; init; }

    /// <summary>Any address but loopback needs a <see cref="Token"/>.</summary>
    public IPAddress Address { get; init; } = IPAddress.Loopback;

    /// <summary>0 takes a free port.</summary>
    public int GrpcPort { get; init; }

    /// <summary>0 takes a free port.</summary>
    public int HttpPort { get; init; }

    /// <summary>What clients send as <c>Authorization: Bearer</c>.</summary>
    public string? Token { get; init; }

    /// <summary>Names by which clients reach this computer, besides its addresses and its own name.</summary>
    public IReadOnlyList<string> HostNames { get; init; } = [];

    /// <summary>A PEM or PKCS #12 file; with it both ports use TLS.</summary>
    public string? CertificateFile { get; init; }

    /// <summary>The PEM file of the private key, where the certificate's own file lacks it.</summary>
    public string? KeyFile { get; init; }

    public string? CertificatePassword { get; init; }

    /// <summary>Is given each entry of the campaign's log, defects among them, on a thread of its own.</summary>
    public Action<string>? Log { get; init; }
}
