namespace ShipLoads.Core;

/// <summary>
/// A table of a settings file that knows each key's line and which keys were asked for, so that a wrong value
/// or a misspelt key is refused with its place. Ask for every key, then call <see cref="RefuseUnknownKeys"/>.
/// </summary>
/// <param name="place">Such as <c>campaign.toml, line 12</c>.</param>
public sealed class SettingsTable(string place)
{
    private readonly Dictionary<string, (object Value, string Place)> entries = new(StringComparer.OrdinalIgnoreCase);
    private readonly HashSet<string> asked = new(StringComparer.OrdinalIgnoreCase);

    public string Place => place;

    /// <summary>As written, for a table whose keys are the user's own names.</summary>
    public IReadOnlyCollection<string> Keys => entries.Keys;

    /// <summary>Supplies the keys that this table lacks.</summary>
    public SettingsTable? Defaults { get; set; }

    /// <param name="key">Unique in this table, in any letter case.</param>
    /// <param name="value">A string, double, bool, <see cref="SettingsTable"/>, or a list of objects that are those.</param>
    /// <param name="where">The key's place; by default the table's.</param>
    public SettingsTable Add(string key, object value, string? where = null) => entries.TryAdd(key, (value, where ?? place))
        ? this
        : throw new RefusalException($"{where ?? place}: {key} is given twice.");

    /// <summary>Such as <c>campaign.toml, line 14: rate</c>, to begin a message with.</summary>
    public string PlaceOf(string key) => $"{(entries.TryGetValue(key, out var entry) ? entry.Place : place)}: {key}";

    /// <summary>For a key that is needed: <c>table.Text("port") ?? throw table.Missing("port")</c>.</summary>
    public RefusalException Missing(string key) =>
        Names.Nearest(key, entries.Keys.Where(other => !asked.Contains(other))) is { } slip
            ? new($"{entries[slip].Place}: unknown key '{slip}'. Did you mean '{key}'?")
            : new($"{place}: the key '{key}' is missing.");

    public string? Text(string key) => Find(key) is { } value ? AsText(value, key) : null;

    public bool? Flag(string key) => Find(key) switch
    {
        null => null,
        bool flag => flag,
        _ => throw new RefusalException($"{PlaceOf(key)} must be true or false."),
    };

    /// <summary>
    /// The SI value of a number or of text with a unit. A bare number is in <paramref name="bareUnit"/>, or else SI.
    /// </summary>
    public double? Number(string key, Dimension dimension = default, string? bareUnit = null) =>
        Text(key) is { } text ? Quantity.ParseSi(text, dimension, PlaceOf(key), bareUnit) : null;

    public double? Positive(string key, Dimension dimension = default) =>
        Number(key, dimension) is { } value ? Require.Positive(value, PlaceOf(key)) : null;

    public double? Between(string key, double least, double most, Dimension dimension = default) =>
        Number(key, dimension) is { } value ? Require.Between(value, least, most, PlaceOf(key)) : null;

    public int? Whole(string key, int least, int most) => Between(key, least, most) switch
    {
        null => null,
        double value when double.IsInteger(value) => (int)value,
        _ => throw new RefusalException($"{PlaceOf(key)} must be a whole number."),
    };

    public double? StationAt(string key) => Text(key) is { } text ? Station.Parse(text, PlaceOf(key)) : null;

    public T? Choice<T>(string key)
        where T : struct, Enum => Text(key) is { } text ? Names.Parse<T>(text, PlaceOf(key)) : null;

    /// <summary>The items of a list as text; one value counts as a list of one.</summary>
    public IReadOnlyList<string>? Texts(string key) => Find(key) switch
    {
        null => null,
        IReadOnlyList<object> items => [.. items.Select(item => AsText(item, key))],
        object one => [AsText(one, key)],
    };

    public SettingsTable? Table(string key) => Find(key) switch
    {
        null => null,
        SettingsTable table => table,
        _ => throw new RefusalException($"{PlaceOf(key)} must be a table, written [{key}]."),
    };

    public IReadOnlyList<SettingsTable> Tables(string key) => Find(key) switch
    {
        null => [],
        SettingsTable table => [table],
        IReadOnlyList<object> items when items.All(item => item is SettingsTable) => [.. items.Cast<SettingsTable>()],
        _ => throw new RefusalException($"{PlaceOf(key)} must be a list of tables, each written [[{key}]]."),
    };

    /// <summary>Refuses the first key, here or in a table below, that nobody asked for.</summary>
    public void RefuseUnknownKeys()
    {
        foreach ((string key, (object value, string where)) in entries)
        {
            if (!asked.Contains(key))
            {
                string help = Names.Nearest(key, asked) is { } meant
                    ? $"Did you mean '{meant}'?"
                    : $"The keys here are: {string.Join(", ", asked)}.";
                throw new RefusalException($"{where}: unknown key '{key}'. {help}");
            }

            foreach (SettingsTable table in (value as IReadOnlyList<object> ?? [value]).OfType<SettingsTable>())
            {
                table.RefuseUnknownKeys();
            }
        }
    }

    private object? Find(string key)
    {
        asked.Add(key);
        return entries.TryGetValue(key, out var entry) ? entry.Value : Defaults?.Find(key);
    }

    private string AsText(object value, string key) => value switch
    {
        string text => text,
        double number => Numbers.Exact(number),
        _ => throw new RefusalException($"{PlaceOf(key)} must be a number or a text in quotes."),
    };
}
