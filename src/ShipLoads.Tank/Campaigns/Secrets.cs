using System.Text.RegularExpressions;

namespace ShipLoads.Tank.Campaigns;

/// <summary>Keeps tokens and passwords out of what is stored, logged or sent for a bug report.</summary>
internal static partial class Secrets
{
    // A shorter value would be found in ordinary words.
    private const int MinLength = 6;

    /// <summary>
    /// Empties each token, in a comment too, and takes the user and password out of addresses. It stays valid TOML.
    /// </summary>
    public static string RemoveFromSettings(string toml) => Credentials().Replace(Token().Replace(toml, "$1\"\""), "");

    /// <summary>For any text. It also hides the secrets of environment variables and settings, wherever they stand.</summary>
    public static string Hide(string text, string settings = "")
    {
        IEnumerable<string> tokens = Token().Matches(settings).Select(token => token.Groups[2].Value.Trim('"', '\''));
        IEnumerable<string> passwords = Credentials().Matches(settings).Select(found => found.Value.TrimEnd('@').Split(':')[^1]);
        foreach (string secret in tokens.Concat(passwords).Where(secret => secret.Length >= MinLength))
        {
            text = text.Replace(secret, "***", StringComparison.Ordinal);
        }

        foreach (System.Collections.DictionaryEntry variable in Environment.GetEnvironmentVariables())
        {
            if (variable.Value is string { Length: >= MinLength } value && SecretName().IsMatch($"{variable.Key}"))
            {
                text = text.Replace(value, "***", StringComparison.Ordinal);
            }
        }

        return Authorization().Replace(RemoveFromSettings(text), "$1***");
    }

    [GeneratedRegex(
        """"(\btoken["']?\s*=\s*)("{3}[\s\S]*?"{3,5}|'{3}[\s\S]*?'{3,5}|"(\\.|[^"\\\n])*"|'[^'\n]*'|[^\s,}]+)"""",
        RegexOptions.IgnoreCase)]
    private static partial Regex Token();

    [GeneratedRegex("""(?<=://)[^/\s"]*@""")]
    private static partial Regex Credentials();

    [GeneratedRegex("""(\bAuthorization:\s*\w+\s+|[?&](?:p|password)=)[^\s&"']+""", RegexOptions.IgnoreCase)]
    private static partial Regex Authorization();

    [GeneratedRegex("TOKEN|PASSWORD|SECRET", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();
}
