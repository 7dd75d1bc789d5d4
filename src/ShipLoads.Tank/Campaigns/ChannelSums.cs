using ShipLoads.Core;

namespace ShipLoads.Tank.Campaigns;

/// <summary>One channel of a sum.</summary>
/// <param name="Weight">SI.</param>
/// <param name="Dimension">Of the weight.</param>
internal sealed record SumTerm(string Channel, double Weight, Dimension Dimension)
{
    public override string ToString() =>
        $"{Numbers.Show(Weight, 9)}{(Dimension == Dimension.None ? "" : $" {Dimension.SiSymbol}")} x {Channel}";
}

/// <summary>A derived channel: a weighted sum of calibrated channels. Two with the same terms are equal.</summary>
internal sealed record ChannelSum(IReadOnlyList<SumTerm> Terms)
{
    public bool Equals(ChannelSum? other) => other is not null && Terms.SequenceEqual(other.Terms);

    public override int GetHashCode() => Terms.Count;

    public override string ToString() => string.Join(" + ", Terms).Replace(" + -", " - ", StringComparison.Ordinal);
}

/// <summary>Reads and checks the <c>sum</c> keys of campaign.toml.</summary>
internal static class ChannelSums
{
    private const int MaxTerms = 64;
    private const int MaxDepth = 8;

    private static readonly string[] WiringKeys = ["device", "input", "range"];

    /// <summary>Null for a channel that is no sum.</summary>
    public static ChannelSum? Read(SettingsTable channel)
    {
        if (channel.Table("sum") is not { } table)
        {
            return null;
        }

        if (table.Keys.Count is 0 or > MaxTerms)
        {
            throw new RefusalException(
                $"{channel.PlaceOf("sum")} needs 1 to {MaxTerms} channels with weights, "
                + """as { a = "0.12 m", b = "-0.12 m" }.""");
        }

        if (WiringKeys.FirstOrDefault(key => channel.Text(key) is not null) is { } wiring)
        {
            throw new RefusalException($"{channel.PlaceOf(wiring)}: a sum is not wired to a device, so it has none.");
        }

        return new([.. table.Keys.Select(name =>
        {
            string text = table.Text(name)!;
            Dimension dimension =
                Numbers.TryParse(text, out _) ? default : Quantity.Parse(text, table.PlaceOf(name)).Unit.Dimension;
            return new SumTerm(name, Quantity.ParseSi(text, dimension, table.PlaceOf(name)), dimension);
        })]);
    }

    /// <summary>Refuses a sum of unknown channels, of itself, of unlike units or of several devices.</summary>
    /// <param name="tables">One for each channel.</param>
    public static void Check(IReadOnlyList<ChannelSettings> channels, IReadOnlyList<SettingsTable> tables)
    {
        Dictionary<string, int> indexes = channels.Index().ToDictionary(channel => channel.Item.Name, channel => channel.Index);
        var known = new Dictionary<int, (Dimension? Dimension, string Device, int Depth)>();
        for (int i = 0; i < channels.Count; i++)
        {
            Visit(i, []);
        }

        (Dimension? Dimension, string Device, int Depth) Visit(int index, string[] path)
        {
            ChannelSettings channel = channels[index];
            RefusalException Refusal(string fault) => new($"{tables[index].PlaceOf("sum")}: '{channel.Name}' {fault}.");
            if (channel.Sum is not { } sum)
            {
                return (MeasuredBy(channel) ?? ReadBy(channel), channel.Device, 0);
            }

            if (known.TryGetValue(index, out var found))
            {
                return found;
            }

            if (Array.IndexOf(path, channel.Name) is int start and >= 0)
            {
                throw Refusal("refers to itself"
                    + (start + 1 < path.Length ? $", by way of {string.Join(", ", path[(start + 1)..])}" : ""));
            }

            var parts = sum.Terms.Select(term =>
                !indexes.TryGetValue(term.Channel, out int other) ? throw Refusal(
                    $"adds '{term.Channel}', which is no channel. There are: {string.Join(", ", indexes.Keys.Take(40))}")
                : path.Length < MaxDepth ? Visit(other, [.. path, channel.Name])
                : throw Refusal($"is among sums of sums more than {MaxDepth} deep")).ToList();
            if (parts.Max(part => part.Depth) >= MaxDepth)
            {
                throw Refusal($"is among sums of sums more than {MaxDepth} deep");
            }

            if (UnitFault(channel, [.. parts.Select(part => part.Dimension)]) is { } fault)
            {
                throw Refusal($"cannot be formed: {fault}");
            }

            if (parts.Select(part => part.Device).Distinct().ToList() is [string one, string another, ..])
            {
                throw Refusal($"adds channels of the devices '{one}' and '{another}', which are not sampled together");
            }

            Dimension? dimension = sum.Terms.Zip(parts, (term, part) => term.Dimension * part.Dimension)
                .FirstOrDefault(product => product is not null);
            return known[index] = (dimension ?? MeasuredBy(channel), parts[0].Device, parts.Max(part => part.Depth) + 1);
        }
    }

    /// <summary>The channel, and those of its sum, under the names that these give them.</summary>
    public static ChannelSettings Rename(ChannelSettings channel, IReadOnlyDictionary<string, string> names) => channel with
    {
        Name = names.GetValueOrDefault(channel.Name, channel.Name),
        Sum = channel.Sum is { } sum
            ? new([.. sum.Terms.Select(term => term with { Channel = names.GetValueOrDefault(term.Channel, term.Channel) })])
            : null,
    };

    /// <summary>What a channel's calibrated values must be; null where <c>measures</c> leaves that open.</summary>
    public static Dimension? MeasuredBy(ChannelSettings? channel) => channel?.Kind switch
    {
        SensorKind.WaveProbe => Dimension.Length,
        SensorKind.Hammer => Dimension.Force,
        SensorKind.Response => channel.Response?.GetDimension(),
        _ => null,
    };

    /// <summary>
    /// Why the terms cannot be added, or are not what the sum measures; null if nothing known speaks against it.
    /// </summary>
    /// <param name="dimensions">Of each term's channel, where known.</param>
    public static string? UnitFault(ChannelSettings channel, IReadOnlyList<Dimension?> dimensions)
    {
        (SumTerm Term, Dimension Dimension)[] products =
        [
            .. channel.Sum!.Terms.Zip(dimensions).Where(pair => pair.Second is not null)
                .Select(pair => (pair.First, pair.First.Dimension * pair.Second!.Value)),
        ];
        if (products is not [var first, ..])
        {
            return null;
        }

        return products.Where(other => other.Dimension != first.Dimension).ToList() is [var unlike, ..]
            ? $"its units are unlike, since {first.Term} is {first.Dimension} but {unlike.Term} is {unlike.Dimension}"
            : MeasuredBy(channel) is { } measured && measured != first.Dimension
                ? $"it should measure {measured}, but {first.Term} is {first.Dimension}"
            : channel.Unit is { } unit && !Unit.TryParse(unit, first.Dimension, out _)
                ? $"its unit is {unit}, but {first.Term} is {first.Dimension}"
            : null;
    }

    /// <summary>The dimension of a channel's readings, unless they are of a kind that awaits a calibration.</summary>
    private static Dimension? ReadBy(ChannelSettings channel) =>
        Unit.TryParse(channel.Unit, out Unit? unit)
        && !new[] { Dimension.None, Dimension.Voltage, Dimension.BridgeOutput, Dimension.Strain }.Contains(unit.Dimension)
            ? unit.Dimension
            : null;
}
