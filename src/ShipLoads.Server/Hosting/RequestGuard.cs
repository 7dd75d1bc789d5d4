using System.Net;
using System.Security.Cryptography;
using System.Text;
using Grpc.Core;
using Microsoft.AspNetCore.Http;
using ShipLoads.Core;

namespace ShipLoads.Server.Hosting;

/// <summary>Keeps other web pages and strangers out: every request passes here first.</summary>
internal sealed class RequestGuard
{
    public const int MaxRequestBytes = 8_000_000;
    public const string TooLarge = "A request may be at most 8 MB. Send a file in chunks.";
    private const int ShortestToken = 16;
    private readonly byte[]? tokenHash;
    private readonly bool loopbackOnly;
    private readonly HashSet<string> hostNames;

    public RequestGuard(ServerOptions options)
    {
        loopbackOnly = IPAddress.IsLoopback(options.Address);
        if (options.Token is null && !loopbackOnly)
        {
            throw new RefusalException(
                $"Serving on {options.Address} lets other computers start and stop runs, so it needs a token. "
                + "Give one in SHIPLOADS_TOKEN, or in a file.")
            {
                Setting = "token-file",
            };
        }

        if (options.Token is { } token && (token.Length < ShortestToken || token.Any(letter => letter is < '!' or > '~')))
        {
            throw new RefusalException($"The token needs at least {ShortestToken} ASCII characters, without spaces.");
        }

        tokenHash = options.Token is null ? null : Hash(options.Token);
        string[] ownName = loopbackOnly ? [] : [Environment.MachineName];
        hostNames = new(["localhost", .. ownName, .. options.HostNames], StringComparer.OrdinalIgnoreCase);
    }

    public Task Check(HttpContext context, RequestDelegate next)
    {
        HttpRequest request = context.Request;
        context.Response.Headers.XContentTypeOptions = "nosniff";
        context.Response.Headers.CacheControl = "no-store";
        if (!IsOurs(request.Host.Host))
        {
            return context.Refuse(
                StatusCode.PermissionDenied, "The Host header does not name this server. Allow a name with --allow-host.");
        }

        if (ConsoleFiles.Serves(request))
        {
            return next(context);
        }

        if (IsFromAnotherPage(request))
        {
            return context.Refuse(StatusCode.PermissionDenied, "Requests from another web page's Origin are refused.");
        }

        if (request.ContentLength > MaxRequestBytes)
        {
            return context.Refuse(StatusCode.ResourceExhausted, TooLarge);
        }

        return HasToken(request)
            ? next(context)
            : context.Refuse(StatusCode.Unauthenticated, "Send this server's token as 'Authorization: Bearer TOKEN'.");
    }

    private static bool IsFromAnotherPage(HttpRequest request) =>
        request.Headers["Sec-Fetch-Site"].ToString() is "cross-site" or "same-site"
        || (request.Headers.Origin.Count > 0
            && !string.Equals(request.Headers.Origin, $"{request.Scheme}://{request.Host}", StringComparison.OrdinalIgnoreCase));

    private static byte[] Hash(string text) => SHA256.HashData(Encoding.UTF8.GetBytes(text));

    // A page can point a name of its own at this computer (DNS rebinding), but cannot do that with an address.
    private bool IsOurs(string host) =>
        hostNames.Contains(host)
        || (IPAddress.TryParse(host, out IPAddress? address) && (!loopbackOnly || IPAddress.IsLoopback(address)));

    private bool HasToken(HttpRequest request) => tokenHash is null
        || (request.Headers.Authorization.ToString().Split(' ', 2) is [string scheme, string token]
            && scheme.Equals("Bearer", StringComparison.OrdinalIgnoreCase)
            && CryptographicOperations.FixedTimeEquals(Hash(token.Trim()), tokenHash));
}
