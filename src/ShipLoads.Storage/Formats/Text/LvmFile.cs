using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats.Text;

/// <summary>LabVIEW's measurement file: a header, then segments of tags, a row of names and rows of values.</summary>
internal sealed class LvmFile(Reading reading)
{
    public const string Signature = "LabVIEW Measurement";

    private const string EndOfHeader = "***End_of_Header***";

    private readonly OrderedDictionary<(string Name, int Column), LvmChannel> channels = [];
    private Dictionary<string, string[]> tags = [];
    private List<(int Column, LvmChannel Channel)> present = [];
    private string layout = "One";
    private char separator = '\t';
    private int line;

    private enum Expecting
    {
        FileTags,
        SegmentTags,
        Names,
        Values,
    }

    /// <param name="above">The lines that stand before its signature.</param>
    public List<Channel> Read(TextBytes text, int above)
    {
        line = above;
        (Expecting state, bool special, RefusalException? fault) = (Expecting.FileTags, false, null);
        foreach ((string row, _) in text.Lines(reading).Skip(above))
        {
            line += fault is null ? 1 : throw fault;
            separator = line == above + 1 && row.Length > Signature.Length && row[Signature.Length] is ',' or ';'
                ? row[Signature.Length]
                : separator;
            separator = state == Expecting.FileTags && row.StartsWith("Separator", StringComparison.Ordinal) && row.Length > 9
                ? row[9]
                : separator;
            string[] cells = row.Split(separator);
            if (special || cells[0] == "***Start_Special***" || Array.TrueForAll(cells, string.IsNullOrWhiteSpace))
            {
                special = (special || cells[0] == "***Start_Special***") && cells[0] != "***End_Special***";
            }
            else if (state == Expecting.Values
                && !(cells[0] is [char first, ..] && char.IsLetter(first) && !Cells.IsGap(cells[0])))
            {
                fault = Store(cells);
            }
            else
            {
                state = Header(state, cells);
            }
        }

        if (fault is not null)
        {
            reading.Warn(text.EndsWhole ? throw fault : $"the last line, {line}, is cut off and is left out.");
        }

        return [.. channels.Values.Select(channel => channel.ToChannel(reading))];
    }

    // A separator inside a name is written as a backslash and its code.
    private static string Unescaped(string text) => text
        .Replace("\\2C", ",", StringComparison.Ordinal).Replace("\\09", " ", StringComparison.Ordinal)
        .Replace("\\0D", "", StringComparison.Ordinal).Replace("\\0A", " ", StringComparison.Ordinal).Trim();

    /// <summary>
    /// NaN for a gap, null for what is not a number. No cell has thousands marks, so a comma is always the decimal mark.
    /// </summary>
    private static double? Number(string[]? cells, int column) =>
        cells is null || column >= cells.Length ? double.NaN
        : Numbers.TryParse(cells[column].Replace(',', '.'), out double value) ? value
        : Cells.IsGap(cells[column].Trim()) ? double.NaN
        : null;

    private Expecting Header(Expecting state, string[] cells)
    {
        if (cells[0] == "X_Value" || state == Expecting.Names)
        {
            Begin(cells);
            return Expecting.Values;
        }

        if (state == Expecting.Values)
        {
            tags = [];
            state = cells[0] is "Channels" or "Notes" || cells[0].Contains('_', StringComparison.Ordinal)
                ? Expecting.SegmentTags
                : throw reading.Refusal(
                    $"line {line}", $"{Reading.Quote(cells[0])} is neither a number nor the start of a segment.");
        }

        if (cells[0] != EndOfHeader)
        {
            tags[cells[0]] = tags.Count < 1000
                ? cells
                : throw reading.Refusal($"line {line}", $"the header never ends with {EndOfHeader}.");
            return state;
        }

        foreach (string key in (string[])["Operator", "Project", "Description", "Notes", "Test_Name"])
        {
            reading.Describe(key.ToLowerInvariant(), Tag(key, 1) ?? "");
        }

        if (state == Expecting.SegmentTags)
        {
            return Expecting.Names;
        }

        layout = Tag("X_Columns", 1) ?? layout;
        if (Stamp(1) is > 1e8 and < 1e10 and var started)
        {
            reading.Describe("started", DateTime.UnixEpoch.AddSeconds(started).ToString("s", CultureInfo.InvariantCulture));
        }

        tags = [];
        return Expecting.SegmentTags;
    }

    private string? Tag(string key, int column) =>
        tags.GetValueOrDefault(key)?.ElementAtOrDefault(column) is { } text && Unescaped(text) is { Length: > 0 } plain
            ? plain
            : null;

    private double Stamp(int column) =>
        ClockText.TryParse($"{Tag("Date", column)} {Tag("Time", column)}", out double seconds) ? seconds : double.NaN;

    private void Begin(string[] names)
    {
        int end = Array.FindLastIndex(names, name => name.Trim().Length > 0) is var last && names[last].Trim() == "Comment"
            ? last
            : last + 1;
        double firstStep = Number(tags.GetValueOrDefault("Delta_X"), 1) ?? double.NaN;
        present = [];
        for (int column = 1; column < end; column += layout == "Multi" ? 2 : 1)
        {
            string name = Unescaped(names[column]) is { Length: > 0 } given ? given : $"column {column + 1}";
            if (!channels.TryGetValue((name, column), out LvmChannel? channel))
            {
                reading.CheckChannels(channels.Count + 1);
                channels[(name, column)] = channel =
                    new(Tag("Y_Unit_Label", column) is { } unit ? new(name, unit) : Heading.Parse(name));
            }

            // A shared x column is right only for channels that step as the first does; 1 is a placeholder.
            double step = Number(tags.GetValueOrDefault("Delta_X"), column) ?? double.NaN;
            bool ownStep = step != 1 && firstStep != 1 && Math.Abs(step / firstStep - 1) > 0.01;
            channel.Begin(new(Number(tags.GetValueOrDefault("X0"), column) ?? 0, step, Stamp(column))
            {
                HasTimes = layout != "No" && !(layout == "One" && ownStep),
                EndsEarly = layout != "One" || ownStep,
                Seconds = Tag("X_Dimension", column) is null or "Time"
                    ? TimeNames.Seconds(Tag("X_Unit_Label", column)) ?? 1
                    : null,
            });
            present.Add((column, channel));
        }
    }

    private RefusalException? Store(string[] cells)
    {
        reading.Reserve(16.0 * present.Count, $"line {line}");
        var row = new (double X, double Value)[present.Count];
        foreach ((int i, (int column, _)) in present.Index())
        {
            int x = layout == "Multi" ? column - 1 : 0;
            if ((Number(cells, x), Number(cells, column)) is not ({ } time, { } value))
            {
                return reading.Refusal(
                    $"line {line}", $"{Reading.Quote(cells[Number(cells, x) is null ? x : column])} is not a number.");
            }

            row[i] = (time, value);
        }

        for (int i = 0; i < row.Length; i++)
        {
            present[i].Channel.Add(
                row[i].X, row[i].Value, written: cells.ElementAtOrDefault(present[i].Column) is { Length: > 0 });
        }

        return null;
    }
}
