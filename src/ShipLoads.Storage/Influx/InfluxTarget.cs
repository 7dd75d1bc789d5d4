using System.Text.Json;
using InfluxDB.Client;
using InfluxDB.Client.Api.Domain;
using InfluxDB.Client.Core.Exceptions;

namespace ShipLoads.Storage.Influx;

/// <summary>Why InfluxDB did not take a batch. The message holds no secret.</summary>
/// <param name="Status">The HTTP status; 0 if there was no answer.</param>
/// <param name="RetryAfter">How long the server asked to be left alone.</param>
public sealed record InfluxFault(int Status, string Message, TimeSpan? RetryAfter)
{
    /// <summary>The server is there, and will probably take the same batch later.</summary>
    public bool IsBusy => Status is 408 or 429 or >= 500;

    /// <summary>It objects to these lines, and may take those of another run.</summary>
    public bool IsAboutLines => Status is 400 or 413 or 422;

    /// <summary>The points are too old for the bucket. Versions differ in the status, and in the words before these.</summary>
    internal bool IsAboutRetention => Status is 400 or 422 or 500
        && (Message.Contains("beyond retention", StringComparison.Ordinal)
            || Message.Contains("outside retention", StringComparison.Ordinal)
            || Message.Contains("outside of the retention", StringComparison.Ordinal));
}

/// <summary>One bucket of one server. It tries each request once; the caller decides what to do next.</summary>
internal sealed class InfluxTarget : IDisposable
{
    private static readonly TimeSpan RequestTimeout = TimeSpan.FromSeconds(20);

    // InfluxDB Cloud counts its quotas over five minutes; the limit is only against a header that is absurd.
    private static readonly TimeSpan MaxRetryAfter = TimeSpan.FromMinutes(15);
    private readonly InfluxSettings settings;
    private readonly InfluxDialect dialect;
    private readonly HttpClient http;
    private readonly InfluxDBClient client;

    public InfluxTarget(InfluxSettings settings)
    {
        this.settings = settings;
        dialect = new(settings);
        http = new(dialect) { Timeout = RequestTimeout, MaxResponseContentBufferSize = 16 << 20 };
        client = new(new InfluxDBClientOptions(settings.Url.AbsoluteUri) { HttpClient = http, Timeout = RequestTimeout });
    }

    public int Creations => dialect.Creations;

    /// <summary>Null once the server has taken the lines.</summary>
    public InfluxFault? Write(string lines, CancellationToken cancellation)
    {
        try
        {
            // The client insists on an organisation; only 2.x reads it.
            client.GetWriteApiAsync().WriteRecordAsync(
                lines, WritePrecision.Ns, settings.Bucket, settings.Org ?? "-", cancellation)
                .GetAwaiter().GetResult();
            return null;
        }
        catch (Exception error)
            when (error is InfluxException or HttpRequestException or OperationCanceledException or TimeoutException)
        {
            cancellation.ThrowIfCancellationRequested();
            return FaultOf(error);
        }
    }

    /// <summary>
    /// Each statement's rows, by column. Null if the server does not answer them; a missing database has no rows.
    /// </summary>
    /// <param name="fault">Set if the server is away or busy.</param>
    public List<Dictionary<string, JsonElement>>[]? Ask(
        string[] statements, out InfluxFault? fault, CancellationToken cancellation)
    {
        fault = null;
        try
        {
            using HttpRequestMessage query = dialect.Query(string.Join("; ", statements));
            using HttpResponseMessage answer = http.SendAsync(query, cancellation).GetAwaiter().GetResult();
            if ((int)answer.StatusCode is 429 or 502 or 503 or 504)
            {
                fault = FaultOf((int)answer.StatusCode, "it is busy", answer.Headers.RetryAfter?.Delta);
                return null;
            }

            JsonElement[] results = [.. JsonElement.Parse(answer.Content.ReadAsStringAsync(cancellation).GetAwaiter().GetResult())
                .GetProperty("results").EnumerateArray()];
            string? refusal = results
                .Select(result => result.TryGetProperty("error", out JsonElement error) ? error.GetString() : null)
                .FirstOrDefault(error => error is not null);

            // Version 1 names a missing database only when it is asked one thing.
            bool missing = refusal?.StartsWith("database not found", StringComparison.Ordinal) == true
                || (refusal == "not executed" && statements.Length > 1 && Ask(statements[..1], out fault, cancellation) is [[]]);
            return refusal is null ? [.. results.Select(RowsOf)] : missing ? [.. statements.Select(_ => RowsOf(default))] : null;
        }
        catch (Exception error) when (error is HttpRequestException or OperationCanceledException)
        {
            cancellation.ThrowIfCancellationRequested();
            fault = FaultOf(error);
            return null;
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public void Dispose()
    {
        client.Dispose();
        http.Dispose();
    }

    private static List<Dictionary<string, JsonElement>> RowsOf(JsonElement result) =>
        result.ValueKind != JsonValueKind.Object || !result.TryGetProperty("series", out JsonElement all) ? [] :
        [
            .. from series in all.EnumerateArray()
               let columns = series.GetProperty("columns").EnumerateArray().Select(name => name.GetString()!).ToList()
               from row in series.GetProperty("values").EnumerateArray()
               select columns.Zip(row.EnumerateArray()).ToDictionary(),
        ];

    private InfluxFault FaultOf(Exception error) => error is InfluxException { Status: > 0 } refusal
        ? FaultOf(refusal.Status, refusal.Message, TimeSpan.FromSeconds((refusal as HttpException)?.RetryAfter ?? 0))
        : FaultOf(0, error.GetBaseException().Message, null);

    private InfluxFault FaultOf(int status, string said, TimeSpan? asked)
    {
        string[] secrets = settings.Token is { } token ? [token, token[(token.IndexOf(':') + 1)..]] : [];
        foreach (string secret in secrets)
        {
            said = secret.Length == 0 ? said : said.Replace(secret, "***", StringComparison.Ordinal);
        }

        said = said[..Math.Min(said.Length, 300)].ReplaceLineEndings(" ").Trim().TrimEnd('.');
        string advice = status switch
        {
            401 or 403 => $" Check token in [influx], or {InfluxSettings.TokenVariable}.",
            404 => " Check url, bucket and org in [influx]; a bucket of 2.x must exist.",
            _ => "",
        };
        string what = status == 0 ? "does not answer" : $"answered {status}";
        TimeSpan? wait = asked > MaxRetryAfter ? MaxRetryAfter : asked > TimeSpan.Zero ? asked : null;
        return new(status, $"InfluxDB at {settings} {what}: {said}.{advice}", wait);
    }
}
