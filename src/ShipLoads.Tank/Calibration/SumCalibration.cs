using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>
/// Turns each <c>sum</c> of calibrated channels into a sum of raw ones, with the errors of all their calibrations.
/// </summary>
internal sealed class SumCalibration
{
    private readonly Dictionary<string, ChannelCalibration> all;
    private readonly IReadOnlyDictionary<string, ChannelSettings> settings;
    private readonly IReadOnlyDictionary<string, RawChannel> raw;

    private SumCalibration(
        Dictionary<string, ChannelCalibration> all, IReadOnlyDictionary<string, ChannelSettings> settings,
        IReadOnlyDictionary<string, RawChannel> raw)
    {
        this.all = all;
        this.settings = settings;
        this.raw = raw;
    }

    /// <summary>A run that stores a channel under a sum's name, as an imported export does, keeps that.</summary>
    public static void AddTo(
        Dictionary<string, ChannelCalibration> all, IReadOnlyDictionary<string, ChannelSettings> settings,
        IReadOnlyDictionary<string, RawChannel> raw)
    {
        var sums = new SumCalibration(all, settings, raw);
        foreach (string name in settings.Keys)
        {
            sums.Find(name);
        }
    }

    private static ChannelCalibration Unformed(string name, string reason) => ChannelCalibration.None(null) with
    {
        Kind = CalibrationKind.Sum,
        Description = "a sum that cannot be formed",
        Warning = $"The sum '{name}' cannot be formed: {reason}.",
    };

    /// <summary>Null for a channel that was not recorded, and for a sum of which nothing was.</summary>
    private ChannelCalibration? Find(string name)
    {
        if (!all.ContainsKey(name) && settings.GetValueOrDefault(name) is { Sum: { } sum } channel
            && Form(channel, sum) is { } formed)
        {
            all[name] = formed;
        }

        return all.GetValueOrDefault(name);
    }

    private ChannelCalibration? Form(ChannelSettings channel, ChannelSum sum)
    {
        ChannelCalibration?[] found = [.. sum.Terms.Select(term => Find(term.Channel))];
        if (sum.Terms.Where((_, i) => found[i] is not { HasValues: true }).FirstOrDefault() is { } missing)
        {
            return found.All(part => part is null) ? null : Unformed(channel.Name, $"'{missing.Channel}' has no values");
        }

        ChannelCalibration[] parts = [.. found.OfType<ChannelCalibration>()];
        (string? unit, double[] weights, string? fault) = Weigh(channel, sum, parts);
        if (fault is not null)
        {
            return Unformed(channel.Name, fault);
        }

        var expanded = parts.Select((part, i) => (Weight: weights[i], Of: part.Expand(sum.Terms[i].Channel))).ToList();
        CalibrationTerm[] terms =
        [
            .. expanded.SelectMany(part => part.Of.Terms.Select(term => term with { Factor = part.Weight * term.Factor }))
                .GroupBy(term => term.Channel, (_, same) => same.First() with { Factor = same.Sum(term => term.Factor) }),
        ];
        if (Array.Find(terms, term => raw[term.Channel].Clock != raw[terms[0].Channel].Clock) is { } apart)
        {
            return Unformed(channel.Name, $"'{apart.Channel}' and '{terms[0].Channel}' were not sampled together");
        }

        var changes =
            from part in expanded
            from error in part.Of.Errors
            from term in part.Of.Terms.Index()
            group (term.Item.Channel, Change: part.Weight * error.ByTerm[term.Index]) by (error.Cause, error.OfOneSensor);
        return new(1, 0, unit, parts.Max(part => part.RelativeUncertainty), parts.Max(part => part.Version))
        {
            Kind = CalibrationKind.Sum,
            Description = $"{sum} ({string.Join("; ", parts.Select(part => part.Description).Distinct())})",
            Warning = parts.Select(part => part.Warning).FirstOrDefault(warning => warning is not null),
            Terms = terms,
            Errors = [.. changes.Select(cause => new FactorError(cause.Key.Cause, cause.Key.OfOneSensor, [.. terms.Select(
                term => cause.Where(one => one.Channel == term.Channel).Sum(one => one.Change))]))],
        };
    }

    /// <summary>The sum's unit, and what takes each channel's own unit to it; or else why there is none.</summary>
    private (string? Unit, double[] Weights, string? Fault) Weigh(
        ChannelSettings channel, ChannelSum sum, ChannelCalibration[] parts)
    {
        Unit?[] units = [.. parts.Select((part, i) =>
            Unit.TryParse(part.Unit, ChannelSums.MeasuredBy(settings.GetValueOrDefault(sum.Terms[i].Channel)), out Unit? unit)
            || Unit.TryParse(part.Unit, out unit) ? unit : null)];

        // Channels in one unit can be added even if it is unknown here, such as degrees Celsius.
        bool plain = sum.Terms.All(term => term.Dimension == Dimension.None) && parts.All(part => part.Unit == parts[0].Unit);
        if (Array.IndexOf(units, null) is int unknown and >= 0)
        {
            return plain && (channel.Unit ?? parts[0].Unit) == parts[0].Unit
                ? (parts[0].Unit, [.. sum.Terms.Select(term => term.Weight)], null)
                : (null, [], $"'{sum.Terms[unknown].Channel}' has no known unit. Calibrate it, or give its unit");
        }

        if (ChannelSums.UnitFault(channel, [.. units.Select(unit => unit?.Dimension)]) is { } fault)
        {
            bool calibrated = parts.All(part => part.Kind != CalibrationKind.None);
            return (null, [], calibrated ? fault : $"{fault}. Calibrate its channels first");
        }

        Dimension dimension = sum.Terms[0].Dimension * units[0]!.Dimension;
        string? symbol = channel.Unit ?? (plain ? parts[0].Unit : null);
        double size = Unit.TryParse(symbol, dimension, out Unit? own) ? own.Factor : 1;
        return (symbol ?? dimension.SiSymbol, [.. sum.Terms.Select((term, i) => term.Weight * units[i]!.Factor / size)], null);
    }
}
