using ShipLoads.Core;

namespace ShipLoads.Storage.Influx;

/// <summary>The <c>[influx]</c> table of campaign.toml. Not a record, so that printing it cannot print the token.</summary>
public sealed class InfluxSettings
{
    /// <summary>The environment variable that gives the token where the table does not.</summary>
    internal const string TokenVariable = "SHIPLOADS_INFLUX_TOKEN";

    /// <summary>With no credentials in it, and ending in a slash.</summary>
    public required Uri Url { get; init; }

    /// <summary>The bucket of 2.x, or the database of 1.x and 3.x; on 1.x also <c>database/retention-policy</c>.</summary>
    public required string Bucket { get; init; }

    /// <summary>Needed by 2.x alone.</summary>
    public string? Org { get; init; }

    /// <summary>The API token; <c>user:password</c> on 1.x.</summary>
    public string? Token { internal get; init; }

    /// <summary>Hz. Faster channels are thinned to about this; null sends every sample.</summary>
    public double? Rate { get; init; }

    public static InfluxSettings Read(SettingsTable table)
    {
        string? address = table.Text("url");
        string? bucket = table.Text("bucket");
        string? org = table.Text("org");
        string? token = table.Text("token");
        double? rate = table.Positive("rate", Dimension.Frequency);
        if (!Uri.TryCreate(address ?? throw table.Missing("url"), UriKind.Absolute, out Uri? url)
            || url.Scheme is not ("http" or "https") || url.Query.Length > 0)
        {
            throw new RefusalException($"{table.PlaceOf("url")} must be written like \"http://localhost:8086\".");
        }

        if (string.IsNullOrWhiteSpace(bucket ?? throw table.Missing("bucket")) || bucket.Any(char.IsControl))
        {
            throw new RefusalException($"{table.PlaceOf("bucket")} must be a name.");
        }

        token ??= url.UserInfo.Length > 0
            ? Uri.UnescapeDataString(url.UserInfo)
            : Environment.GetEnvironmentVariable(TokenVariable);
        if (token is not null && token.Trim().Any(char.IsControl))
        {
            throw new RefusalException($"{table.PlaceOf("token")} must be on one line.");
        }

        string plain = url.GetComponents(UriComponents.SchemeAndServer | UriComponents.Path, UriFormat.UriEscaped);
        return new()
        {
            Url = new(plain.TrimEnd('/') + "/"),
            Bucket = bucket,
            Org = org,
            Token = string.IsNullOrWhiteSpace(token) ? null : token.Trim(),
            Rate = rate,
        };
    }

    public override string ToString() => $"{Url.AbsoluteUri.TrimEnd('/')}, bucket {Bucket}";
}
