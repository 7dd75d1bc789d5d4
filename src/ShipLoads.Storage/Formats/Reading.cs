using System.Globalization;
using ShipLoads.Core;

namespace ShipLoads.Storage.Formats;

/// <summary>
/// One file being read: its options, what was left out or assumed so far, and how much memory it may still take.
/// </summary>
internal sealed class Reading(string path, long fileBytes, ReadOptions options)
{
    private const int MostWarnings = 30;
    private const int MostProperties = 200;
    private const int LongestProperty = 64_000;
    private const int NamesShown = 8;

    private readonly List<string> warnings = [];
    private readonly Dictionary<string, string> properties = [];
    private readonly Dictionary<string, List<string>> leftOut = [];
    private readonly HashSet<string> heeded = [];
    private long bytesTaken;

    /// <summary>The file as messages call it.</summary>
    public string Path => path;

    public ReadOptions Options => options;

    /// <summary>False for a table, whose commands have no options for reading it.</summary>
    public bool HasOptions { get; init; } = true;

    /// <summary>The file's clock times have a zone, and are held in UTC. Otherwise they are the logger's local time.</summary>
    public bool ClocksAreUtc { get; set; }

    public long MostBytes =>
        Math.Min(FileLimits.Values * sizeof(double), FileLimits.FreeExpansionBytes + fileBytes * FileLimits.Expansion);

    public IReadOnlyDictionary<string, string> Properties => properties;

    public IReadOnlyList<string> Warnings =>
    [
        .. warnings,
        .. leftOut.Select(group => $"{path}: left out {group.Key}: {string.Join(", ", group.Value.Take(NamesShown))}"
            + (group.Value.Count > NamesShown ? $" and {group.Value.Count - NamesShown} more." : ".")),
    ];

    /// <summary>A user's text, short enough for a message.</summary>
    public static string Quote(string text) =>
        $"'{string.Concat(text.Take(60).Select(letter => char.IsControl(letter) ? ' ' : letter))}"
        + (text.Length > 60 ? "...'" : "'");

    public void Warn(string message)
    {
        if (warnings.Count < MostWarnings && !warnings.Contains($"{path}: {message}"))
        {
            warnings.Add($"{path}: {message}");
        }
    }

    /// <summary>Notes that these options, by the names of their properties, apply to this file.</summary>
    public void Heed(params string[] names) => heeded.UnionWith(names);

    /// <summary>Once the file is read.</summary>
    public void WarnOfOptionsIgnored()
    {
        (string Name, string? Value, string Sentence)[] all =
        [
            (nameof(options.Sheet), options.Sheet, "sheet given is ignored: it is no workbook"),
            (nameof(options.Separator), options.Separator, "separator given is ignored: its format has its own"),
            (nameof(options.DecimalMark), options.DecimalMark, "decimal mark given is ignored: its format has its own"),
            (nameof(options.Encoding), options.Encoding, "encoding given is ignored: its format has its own"),
            (nameof(options.TimeColumn), options.TimeColumn, "time column given is ignored: its format has its own times"),
            (nameof(options.TimeUnit), options.TimeUnit, "time unit given is ignored: no column of numbers gives its times"),
        ];
        foreach ((_, _, string sentence) in all.Where(option => option.Value is not null && !heeded.Contains(option.Name)))
        {
            Warn($"the {sentence}.");
        }
    }

    /// <summary>For a file that is sound up to this byte.</summary>
    public void WarnOfDamage(long sound, RefusalException damage) =>
        Warn($"it is read only as far as byte {sound} of {fileBytes}. At {damage.Message[(path.Length + 2)..]}");

    /// <param name="why">Completes "left out ...", as in "as text".</param>
    public void LeaveOut(string name, string why)
    {
        leftOut.TryAdd(why, []);
        leftOut[why].Add(Quote(name));
    }

    public void Describe(string key, string value)
    {
        if (value.Trim().Length > 0 && key.Length is > 0 and <= 200 && properties.Count < MostProperties)
        {
            properties[key] = value[..Math.Min(value.Length, LongestProperty)].Trim();
        }
    }

    public RefusalException Refusal(string message) => new($"{path}: {message}");

    public RefusalException Refusal(string place, string message) => new($"{path}, {place}: {message}");

    /// <summary>For what the file leaves open, and a setting can settle.</summary>
    public RefusalException Undecided(string setting, string message, string? place = null) =>
        new($"{path}{(place is null ? "" : $", {place}")}: {message}") { Setting = HasOptions ? setting : null };

    public RefusalException OverLimit(string message) => new($"{path}: {message}", RefusalKind.OverLimit);

    /// <summary>Counts memory against the cap before it is taken, so that a size which lies costs nothing.</summary>
    public void Reserve(double bytes, string what)
    {
        if (!(bytes >= 0 && bytes <= MostBytes - bytesTaken && bytes < Array.MaxLength))
        {
            throw OverLimit($"{what} would pass the limit of {MostBytes >> 20} MiB in memory for a file of this size.");
        }

        bytesTaken += (long)bytes;
    }

    /// <summary>
    /// For memory that is soon given back: all of it must fit now, and a share stays counted so that the work is bounded too.
    /// </summary>
    public void Borrow(double bytes, string what)
    {
        Reserve(bytes, what);
        bytesTaken -= (long)(bytes * 7 / 8);
    }

    public double[] Allocate(long count, string what)
    {
        Reserve(8.0 * count, what);
        return SampleArray.Uninitialised((int)count);
    }

    /// <summary>
    /// The places of the time column that was asked for: all those of its name, or the one of its number, or none.
    /// </summary>
    public List<int> TimeColumnsAmong(IEnumerable<string> names)
    {
        Heed(nameof(options.TimeColumn));
        string wanted = options.TimeColumn!;
        List<(int Index, string Item)> all = [.. names.Index()];
        List<int> named =
            [.. all.Where(one => one.Item.Equals(wanted, StringComparison.OrdinalIgnoreCase)).Select(one => one.Index)];
        return named.Count > 0 || wanted == "none" ? named
            : int.TryParse(wanted, CultureInfo.InvariantCulture, out int number) && number >= 1 && number <= all.Count
                ? [number - 1]
            : throw Undecided("time-column", $"it has no column {Quote(wanted)} of numbers or clock times.");
    }

    public void CheckChannels(long count)
    {
        if (count > FileLimits.Channels)
        {
            throw OverLimit($"it has more than the limit of {FileLimits.Channels} channels or columns.");
        }
    }

    public void CheckNesting(int depth, string name)
    {
        if (depth > FileLimits.Nesting)
        {
            throw OverLimit($"{Quote(name)} is nested deeper than the limit of {FileLimits.Nesting} levels.");
        }
    }
}
