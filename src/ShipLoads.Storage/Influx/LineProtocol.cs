using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace ShipLoads.Storage.Influx;

/// <summary>
/// A run's samples as InfluxDB's lines: one a sample time, with a field for each channel that has a value there.
/// </summary>
internal static partial class LineProtocol
{
    public const string Measurement = "shiploads";

    /// <summary>The measurement that has one point for each run.</summary>
    public const string Logbook = "shiploads_runs";

    /// <summary>Characters of a text; at four bytes each they stay under the 64 kB that a field may have.</summary>
    private const int MaxTextLength = 8000;

    // No version takes a field called time, 2.x keeps the next two for itself, and 3.x refuses a field named like a tag.
    private static readonly string[] Reserved = ["time", "_field", "_measurement", "run", "simulated"];

    /// <summary>Each channel's field. It is the channel's own name, unless InfluxDB cannot hold that.</summary>
    public static Dictionary<string, string> FieldsOf(IReadOnlyList<string> channels)
    {
        var taken = new HashSet<string>([.. Reserved, .. channels, ""]);
        var fields = new Dictionary<string, string>();
        foreach (string channel in channels)
        {
            string field = Unwritable().Replace(channel, "_");
            if (field != channel || field.Length == 0 || Reserved.Contains(field))
            {
                while (!taken.Add(field))
                {
                    field += "_";
                }
            }

            fields[channel] = field;
        }

        return fields;
    }

    public static string Key(string field) => Special().Replace(field, @"\$0") + "=";

    public static string Series(string run, bool simulated) => $"{Measurement},run={run}{(simulated ? ",simulated=true" : "")} ";

    public static string Entry(string run, IEnumerable<KeyValuePair<string, string>> texts, long nanoseconds)
    {
        static string Quoted(string text) => '"' + string.Concat(text.Take(MaxTextLength).Select(letter =>
            letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? " " : $"{letter}")) + '"';

        string fields = string.Join(',', texts.Select(text => Key(text.Key) + Quoted(text.Value)));
        return string.Create(CultureInfo.InvariantCulture, $"{Logbook},run={run} {fields} {nanoseconds}\n");
    }

    /// <summary>Returns how many values it wrote. Gaps are left out, and a line of nothing but gaps too.</summary>
    public static int Append(StringBuilder lines, string series, string[] keys, double[][] columns, int row, long nanoseconds)
    {
        int written = 0;
        for (int column = 0; column < keys.Length; column++)
        {
            if (double.IsFinite(columns[column][row]))
            {
                lines.Append(written++ == 0 ? series : ",").Append(keys[column]).Append(
                    CultureInfo.InvariantCulture, $"{columns[column][row]}");
            }
        }

        if (written > 0)
        {
            lines.Append(CultureInfo.InvariantCulture, $" {nanoseconds}\n");
        }

        return written;
    }

    // The protocol has no escape for a control character, nor for a backslash that would itself read as an escape.
    [GeneratedRegex("""\p{Cc}|\\(?=[,= "\\]|$)""")]
    private static partial Regex Unwritable();

    [GeneratedRegex("[,= ]")]
    private static partial Regex Special();
}
