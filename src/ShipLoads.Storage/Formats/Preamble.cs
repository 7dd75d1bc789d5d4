using System.Globalization;
using System.Text.RegularExpressions;
using ShipLoads.Storage.Tables;

namespace ShipLoads.Storage.Formats;

/// <summary>What a logger writes above its table: kept as provenance, and searched for a sample rate and a date.</summary>
internal static partial class Preamble
{
    /// <summary>The sample rate, if the rows state one and no other.</summary>
    /// <param name="knownHeader">Numbers under the names are known to be settings.</param>
    public static StatedRate? Read(List<Row> above, TableLayout layout, Reading reading, bool knownHeader = false)
    {
        List<Row> notes = above.FindAll(row => !Array.Exists(layout.HeaderRows, header => header.Line == row.Line));
        if (!knownHeader && layout.HeaderRows is [Row names, ..]
            && notes.Find(row => row.Line > names.Line && !row.Commented && row.Values > 0) is { } skipped)
        {
            reading.Warn($"line {skipped.Line} is under the header but is not a row of values, and is left out: "
                + $"{Reading.Quote(skipped.ToString())}.");
        }

        reading.Describe(
            "notes", string.Join('\n', notes.Take(50).Select(row => row.Text?.Trim(',', ';', '\t', ' ') ?? row.ToString())));
        IEnumerable<string> dates = notes.Take(200).Select(row => DateIn(row.ToString())).OfType<string>();
        reading.Describe("date", dates.FirstOrDefault(""));
        StatedRate[] rates = [.. notes.SelectMany(row => RatesIn(row.Text ?? string.Join('\t', row.Cells)))];
        rates = Array.Exists(rates, rate => rate.HasUnit) ? Array.FindAll(rates, rate => rate.HasUnit) : rates;
        return rates.Length > 0 && rates.Max(rate => rate.Hertz) / rates.Min(rate => rate.Hertz) < 1.001 ? rates[0] : null;
    }

    // Only forms in which the day cannot be mistaken for the month.
    private static string? DateIn(string line)
    {
        GroupCollection parts = DateLine().Match(line.Length <= 200 ? line : "").Groups;
        string time = parts["time"].Success ? parts["time"].Value : "0:00";
        return ClockText.TryParse($"{parts["date"]} {time}", out double seconds) && seconds is > 0 and < 1e10
            ? DateTime.UnixEpoch.AddSeconds(seconds).ToString("s", CultureInfo.InvariantCulture)
            : null;
    }

    private static IEnumerable<StatedRate> RatesIn(string line) =>
        Statement().Matches(line.Length <= 2000 ? line : line[..2000]).Select(RateIn).OfType<StatedRate>();

    // A bare step is as often milliseconds as seconds, but an oscilloscope's horizontal resolution is always seconds.
    private static StatedRate? RateIn(Match match) =>
        (StatedRate.Number(match.Groups["number"].Value), match.Groups["scope"].Success ? "s" : match.Groups["unit"].Value) switch
        {
            ({ } value, string unit) when match.Groups["rate"].Success => StatedRate.OfRate(value, unit),
            ({ } value, { Length: > 0 } unit) => StatedRate.OfStep(value, unit),
            _ => null,
        };

    [GeneratedRegex("""
        (?<![a-z])((?<rate>fs|(sampl(e|ing)|scan)[ _]?(rate|freq(uency)?)|abtast(rate|frequenz)|messrate|サンプリング周波数)
          |dt|delta[ _]?t|time[ _]?step|sampl(e|ing)[ _]?(interval|period)|abtastintervall|サンプリング(間隔|周期)
          |(?<scope>hresolution))
        [ ]*([(\[](?<unit>[a-zµμ/]+)[)\]])?["\t ,;:=：]+(?<number>(?>[0-9]+([.,][0-9]+)?(e[-+]?[0-9]+)?))(?![0-9.])
        (?(unit)|(["\t ,;]*(?<unit>[a-zµμ/]+)|["\t ,;]*$|(?(scope)|(?!))))
        """, RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Statement();

    [GeneratedRegex("""
        ^\W*((test|start|trigger|measurement|recording)[ _]?)?(date|time|date\W{0,3}time|datum|startzeit|started|(試験|測定|計測|開始)日時?)
        [ :=：\]]+(?<date>[0-9]{4}[-/][0-9]{1,2}[-/][0-9]{1,2}|[0-9]{1,2}\.[0-9]{1,2}\.[0-9]{4})
        ([T ,]+(?<time>[0-9]{1,2}:[0-9]{2}(:[0-9]{2})?([ ]?[AP]M)?))?
        """, RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture | RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex DateLine();
}
