using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using Tomlyn.Parsing;
using Tomlyn.Syntax;

namespace ShipLoads.Storage;

/// <summary>Reads TOML into settings that know their lines.</summary>
public static class TomlFile
{
    private const int MaxBytes = 4_000_000;
    private const int MaxNesting = 16;

    public static SettingsTable Read(string path) => Parse(ReadText(path), path);

    public static string ReadText(string path) => TextFile.Read(path, MaxBytes);

    /// <param name="name">The file's name, for messages.</param>
    public static SettingsTable Parse(string text, string name)
    {
        DocumentSyntax document = ParseSyntax(text, name);
        var root = new Draft(name);
        AddAll(root, document.KeyValues, name);
        foreach (TableSyntaxBase table in document.Tables)
        {
            string place = PlaceOf(table.Name!, name);
            string[] path = PathOf(table.Name!, place);
            Draft parent = root.Descend(path[..^1], place);
            AddAll(table is TableArraySyntax
                ? parent.Append(path[^1], place)
                : parent.Descend([path[^1]], place), table.Items, name);
        }

        return root.Finish();
    }

    private static DocumentSyntax ParseSyntax(string text, string name)
    {
        DocumentSyntax document;
        try
        {
            document = SyntaxParser.Parse(text, name, validate: true);
        }
        catch (Tomlyn.TomlException error)
        {
            throw new RefusalException($"{name} is not TOML: {error.Message}", cause: error);
        }

        if (document.Diagnostics.FirstOrDefault(found => found.Kind == DiagnosticMessageKind.Error) is not { } first)
        {
            return document;
        }

        // Text copied from a web page, or typed in Japanese, has spaces that TOML does not know. Nor does it take a stray byte.
        if (text.AsSpan().ContainsAny('\u00A0', '\u3000', '\uFFFD'))
        {
            return ParseSyntax(text.Replace('\u00A0', ' ').Replace('\u3000', ' ').Replace('\uFFFD', '?'), name);
        }

        string line = text.Split('\n').ElementAtOrDefault(first.Span.Start.Line)?.Trim() ?? "";
        string help = first.Message.Contains("already", StringComparison.Ordinal) ? "It is given twice."
            : line.Contains('\\', StringComparison.Ordinal) ? @"Put a Windows path in single quotes, as in 'C:\tank\offsets.csv'."
            : "Write key = value, with a decimal point in numbers, "
                + "and straight quotes around text and around a number with a unit.";
        string shown = line.Contains("token", StringComparison.OrdinalIgnoreCase)
            || line.Contains("password", StringComparison.OrdinalIgnoreCase)
            ? "this line"
            : $"'{line[..Math.Min(line.Length, 60)]}'";
        throw new RefusalException($"{name}, line {first.Span.Start.Line + 1}: cannot read {shown}. {help}");
    }

    private static void AddAll(Draft table, IEnumerable<KeyValueSyntax> pairs, string name, int depth = 0)
    {
        foreach (KeyValueSyntax pair in pairs)
        {
            string place = PlaceOf(pair.Key!, name);
            string[] path = PathOf(pair.Key!, place);
            table.Descend(path[..^1], place).Add(path[^1], ValueOf(pair.Value!, name, depth), place);
        }
    }

    private static object ValueOf(ValueSyntax value, string name, int depth)
    {
        if (depth > MaxNesting)
        {
            throw TooDeep(PlaceOf(value, name));
        }

        switch (value)
        {
            case InlineTableSyntax inline:
                var table = new Draft(PlaceOf(value, name));
                AddAll(table, inline.Items.Select(item => item.KeyValue!), name, depth + 1);
                return table;
            case ArraySyntax array:
                return array.Items.Select(item => ValueOf(item.Value!, name, depth + 1)).ToList();
            default:
                return value switch
                {
                    StringValueSyntax text => text.Value ?? "",
                    IntegerValueSyntax whole => (double)whole.Value,
                    FloatValueSyntax number => number.Value,
                    BooleanValueSyntax flag => flag.Value,
                    _ => value.ToString().Trim(),
                };
        }
    }

    private static string[] PathOf(KeySyntax key, string place) => key.DotKeys.ChildrenCount > MaxNesting
        ? throw TooDeep(place)
        : [.. key.DotKeys.Select(item => item.Key).Prepend(key.Key).Select(part => part switch
        {
            BareKeySyntax bare => bare.Key?.Text ?? "",
            _ => (part as StringValueSyntax)?.Value ?? "",
        })];

    private static string PlaceOf(SyntaxNode node, string name) => $"{name}, line {node.Span.Start.Line + 1}";

    private static RefusalException TooDeep(string place) =>
        new($"{place}: settings nest at most {MaxNesting} deep.", RefusalKind.OverLimit);

    /// <summary>A table that later lines may still add to.</summary>
    private sealed class Draft(string place)
    {
        private readonly OrderedDictionary<string, (object Value, string Place)> entries = new(StringComparer.OrdinalIgnoreCase);

        public void Add(string key, object value, string where)
        {
            if (!entries.TryAdd(key, (value, where)))
            {
                throw new RefusalException($"{where}: {key} is given twice.");
            }
        }

        public Draft Descend(string[] path, string where) => path.Aggregate(this, (table, key) =>
            table.Entry(key, new Draft(where), where) switch
            {
                Draft below => below,
                List<object> and [.., Draft last] => last,
                _ => throw new RefusalException($"{where}: {key} is given twice."),
            });

        public Draft Append(string key, string where)
        {
            var table = new Draft(where);
            (Entry(key, new List<object>(), where) as List<object>
                ?? throw new RefusalException($"{where}: {key} is given twice.")).Add(table);
            return table;
        }

        public SettingsTable Finish() => entries.Aggregate(
            new SettingsTable(place), (table, entry) => table.Add(entry.Key, Finished(entry.Value.Value), entry.Value.Place));

        private static object Finished(object value) => value switch
        {
            Draft table => table.Finish(),
            List<object> items => items.ConvertAll(Finished),
            _ => value,
        };

        private object Entry(string key, object fresh, string where)
        {
            entries.TryAdd(key, (fresh, where));
            return entries[key].Value;
        }
    }
}
