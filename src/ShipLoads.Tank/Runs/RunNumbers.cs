using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>Runs as users name them: <c>3</c>, <c>3,5</c>, <c>8-12</c>, or a mix.</summary>
internal sealed record RunNumbers(IReadOnlyList<(int First, int Last)> Ranges)
{
    /// <summary>Whether the text has that form, as opposed to being a file's name.</summary>
    public static bool IsList(string text) =>
        text is [>= '0' and <= '9', ..] && text.All(letter => char.IsAsciiDigit(letter) || letter is ',' or '-' or ' ');

    public static RunNumbers Parse(string text) => new([.. text.Split(',').Select(part =>
        part.Split(['-', '\u2013'], StringSplitOptions.TrimEntries).Select(Number).ToArray() switch
        {
            [> 0 and int only] => (only, only),
            [> 0 and int first, int last] when first <= last => (first, last),
            _ => throw new RefusalException($"'{text}' does not name runs. Write them as 3, 3,5 or 8-12, or a mix."),
        })]);

    /// <summary>Ids in order, with consecutive ones joined: <c>0003, 0008-0012</c>.</summary>
    public static string Show(IEnumerable<string> ids) => string.Join(", ", ids.Distinct().OrderBy(Number).Index()
        .GroupBy(one => Number(one.Item) - one.Index, one => one.Item)
        .Select(row => row.Count() < 3 ? string.Join(", ", row) : $"{row.First()}-{row.Last()}"));

    /// <summary>Such as <c>Run 0003</c> or <c>Runs 0003, 0008-0012</c>.</summary>
    public static string Label(IEnumerable<string> ids) => $"Run{(ids.Distinct().Skip(1).Any() ? "s" : "")} {Show(ids)}";

    /// <summary>Each sentence once, after the label of the runs that it is said of.</summary>
    public static IEnumerable<string> Gather(IEnumerable<(string Run, string Sentence)> said) =>
        said.GroupBy(one => one.Sentence, one => one.Run).Select(same => $"{Label(same)}: {same.Key}");

    public bool Contains(string id) =>
        Number(id) is int number && Ranges.Any(range => range.First <= number && number <= range.Last);

    /// <summary>
    /// The ids, oldest first. Every number that is written must be a run; inside a range, deleted runs are passed over.
    /// </summary>
    public IReadOnlyList<string> In(Campaign campaign)
    {
        var store = new RunStore(campaign.Folder);
        foreach (string id in Ranges.SelectMany(range => new[] { range.First, range.Last })
            .Select(number => number.ToString(CultureInfo.InvariantCulture)).Where(id => !store.Contains(id)))
        {
            // This refuses, and names the runs that there are.
            store.Open(id);
        }

        return [.. store.Ids().Where(Contains)];
    }

    public override string ToString() =>
        string.Join(',', Ranges.Select(range => range.First == range.Last ? $"{range.First}" : $"{range.First}-{range.Last}"));

    private static int Number(string text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : 0;
}
