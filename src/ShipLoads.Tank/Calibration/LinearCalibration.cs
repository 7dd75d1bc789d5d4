using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>A straight line for any sensor: from a table, from values given directly, or from its maker's factor.</summary>
/// <param name="Channel">The sensor's channel, and its column in a table.</param>
internal sealed record LinearRequest(string Channel) : CalibrationRequest
{
    /// <summary>A table with a <c>reference</c> column, and one of readings.</summary>
    public string? Table { get; init; }

    /// <summary>The name of the table's column of reference values, if it is another.</summary>
    public string? ReferenceColumn { get; init; }

    public IReadOnlyList<double> References { get; init; } = [];

    /// <summary>Raw, one for each reference value.</summary>
    public IReadOnlyList<double> Readings { get; init; } = [];

    /// <summary>Value per unit of reading, from a certificate.</summary>
    public double? Factor { get; init; }

    /// <summary>Of the reference values or the certificate's factor: relative, standard.</summary>
    public double? ReferenceUncertainty { get; init; }

    /// <summary>Of the values, where the table names none.</summary>
    public string? Unit { get; init; }

    /// <summary>The line's own zero holds, whatever a run's zero reads.</summary>
    public bool Absolute { get; init; }

    /// <summary>The sensor was wired backwards: its calibration is taken with the other sign.</summary>
    public bool Reversed { get; init; }
}

/// <param name="Channel">By name.</param>
/// <param name="Factor">Value per unit of reading.</param>
/// <param name="FactorUncertainty">Standard.</param>
/// <param name="Unit">Of the values.</param>
internal sealed record LinearResult(string Channel, double Factor, double FactorUncertainty, string Unit) : CalibrationResult
{
    public string? ReadingUnit { get; init; }

    /// <summary>The reading at which the line gives zero.</summary>
    public double ReadingAtZero { get; init; }

    /// <summary>A share of the span.</summary>
    public double? NonLinearity => Review?.Line.NonLinearity;

    /// <summary>A share of the span.</summary>
    public double? Hysteresis => Review?.Line.Hysteresis;

    internal LineReview? Review { get; init; }

    private string FactorUnit => $"{Unit} per {ReadingUnit ?? "unit"}";

    public override Sheet ToSheet() => new($"Calibration of {Channel}")
    {
        Facts = [new("Factor", $"{Numbers.Show(Factor, 6)} ± {Numbers.Show(FactorUncertainty, 2)} {FactorUnit}"), .. Filed],
        Tables =
        [
            new(
                "Line",
                ["channel", "factor", "uncertainty [%]", "reading at zero", "non-linearity [%]", "hysteresis [%]"],
                [
                    [
                        Channel, Factor, 100 * FactorUncertainty / Math.Abs(Factor), ReadingAtZero, 100 * NonLinearity,
                        100 * Hysteresis,
                    ],
                ]),
        ],
        Charts = LineReview.Charts(Review is null ? [] : [Review], $"reference [{Unit}]", ReadingUnit),
        Notes = [Provenance],
    };
}

internal static class LinearCalibration
{
    private const double CertificateUncertainty = 0.01;

    public static LinearResult Of(LinearRequest request)
    {
        bool[] ways = [request.Table is not null, request.Factor is not null, request.References.Count > 0, request.Reversed];
        if (ways.Count(given => given) != 1)
        {
            throw new RefusalException(
                "Give one of these: a table of reference values and readings, a factor, or a reversed sign.");
        }

        Campaign? campaign = request.Campaign is { } folder ? Campaign.Open(folder) : null;
        ChannelSettings? channel = CalibrationFiling.Find(campaign, request.Channel);
        string name = channel?.Name ?? request.Channel;
        var units = new ReadingUnits(campaign, request);
        if (request.Reversed)
        {
            return Reverse(request, campaign, name, units.Stated(name));
        }

        double? ofReference = request.ReferenceUncertainty is { } given
            ? Require.Between(given, 0, 0.5, "The reference's relative uncertainty")
            : null;
        LinearResult result = request.Factor is { } factor ? FromCertificate(request, factor, ofReference)
            : request.Table is { } path ? FromTable(request, TableFile.Read(path), ofReference ?? 0)
            : Fit(request, request.References, request.Readings, request.Unit, ofReference ?? 0, point => $"point {point + 1}");
        result = result with
        {
            Channel = name,
            ReadingUnit = result.ReadingUnit ?? units.Of(name, result.Unit),
            Simulated = request.Readings.Count > 0 && CalibrationFiling.IsSimulated(campaign, request.Channel),
        };
        if (ChannelSums.MeasuredBy(channel) is { } measured && !Unit.TryParse(result.Unit, measured, out _))
        {
            result = result with
            {
                Warnings = [.. result.Warnings,
                    $"Channel '{result.Channel}' measures {measured}, and {result.Unit} is no unit of that."],
            };
        }

        var entry = new CalibrationEntry(result.Channel, result.Factor, result.FactorUncertainty / Math.Abs(result.Factor))
        {
            Unit = result.Unit,
            ReadingUnit = result.ReadingUnit,
            Absolute = request.Absolute,
            ReadingAtZero = result.ReadingAtZero,
            Points = result.Review?.Points,
        };
        return CalibrationFiling.File(result, request, campaign, CalibrationKind.Linear, [entry]);
    }

    private static LinearResult Reverse(LinearRequest request, Campaign? campaign, string name, string? rawUnit)
    {
        if (campaign is null)
        {
            throw new RefusalException("A sign is reversed in a campaign's calibration.") { Setting = "campaign" };
        }

        // Named runs are reversed against what held before any was named, so that saying it twice does not undo it.
        CalibrationHistory history = Reversals.Without(CalibrationHistory.Read(campaign.Folder));
        IEnumerable<CalibrationFile?> held = request.Runs?.In(campaign).Select(id => RunLog.Open(campaign, id)).Select(run =>
            Calibrations.For(campaign, run, history).GetValueOrDefault(name)?.Kind == CalibrationKind.None
                ? null
                : history.For(run).Of(name, CalibrationLayer.Factor))
            ?? [history.Holding(name, CalibrationLayer.Factor)];
        if (held.DistinctBy(file => file?.Version).ToList() is not [var file])
        {
            throw new RefusalException($"These runs have different calibrations of '{name}'. Reverse those of one at a time.");
        }

        CalibrationEntry right = file?.Of(name) is { } used && CalibrationChain.Conversion(rawUnit, used.ReadingUnit) is not null
            ? used
            : new(name, 1, 0) { Unit = rawUnit, ReadingUnit = rawUnit };
        var result = new LinearResult(name, -right.Factor, Math.Abs(right.Factor) * right.RelativeUncertainty, right.Unit ?? "")
        {
            ReadingUnit = right.ReadingUnit,
            ReadingAtZero = right.ReadingAtZero,
            Origin = Reversals.Source,
            Reverses = ReferenceEquals(right, file?.Of(name)) ? file!.Version : null,
            Simulated = file?.Simulated == true,
        };
        return CalibrationFiling.File(
            result, request, campaign, CalibrationKind.Linear, [right with { Factor = -right.Factor, Points = null }]);
    }

    private static LinearResult FromCertificate(LinearRequest request, double factor, double? uncertainty)
    {
        double size = Require.Positive(Math.Abs(factor), "The factor's size");
        return new(request.Channel, factor, size * (uncertainty ?? CertificateUncertainty), Needed(request.Unit))
        {
            Origin = "a stated factor",
            Warnings = uncertainty is null
                ? ["The factor's uncertainty is taken as 1 %. Give the certificate's, if it has one."]
                : [],
        };
    }

    private static LinearResult FromTable(LinearRequest request, Table table, double ofReference)
    {
        TableColumn readings = table.Require(request.Channel, "reading", "raw", "output");
        TableColumn references = request.ReferenceColumn is { } name ? table.Require(name)
            : table.Columns.Count == 2 ? table.Columns.First(column => column.Name != readings.Name)
            : table.Require("reference", "applied", "value");
        if (CalibrationChain.Conversion(references.Unit, request.Unit) is not 1)
        {
            throw new RefusalException(
                $"{table.Origin}, column '{references.Name}' is in {references.Unit}, but the unit given is {request.Unit}.");
        }

        LinearResult result = Fit(
            request, references.Numbers(), readings.Numbers(), references.Unit ?? request.Unit, ofReference, table.Place);
        return result with
        {
            ReadingUnit = readings.Unit,
            Origin = Path.GetFileName(table.Origin),
            Warnings = [.. table.Warnings, .. result.Warnings],
        };
    }

    private static LinearResult Fit(
        LinearRequest request, IReadOnlyList<double> references, IReadOnlyList<double> readings, string? unit, double ofReference,
        Func<int, string> placeOf)
    {
        if (references.Count != readings.Count || references.Count > BendSteps.MaxSteps
            || !references.Concat(readings).All(double.IsFinite))
        {
            throw new RefusalException(
                $"Give one finite reading for each reference value, and at most {BendSteps.MaxSteps} of them.");
        }

        LineReview review = LineReview.Of(request.Channel, references, readings)
            ?? throw new RefusalException("A line needs readings at two different reference values or more.");
        double factor = review.Responds ? 1 / review.Line.Slope
            : throw new RefusalException(
                $"The readings of {request.Channel} do not follow the reference. Check its wiring, and the columns.");
        return new(
            request.Channel, factor, Math.Abs(factor) * double.Hypot(review.RelativeUncertainty, ofReference), Needed(unit))
        {
            ReadingAtZero = review.Line.Intercepts[0],
            Review = review,
            Origin = "readings given directly",
            Warnings = [.. review.Warnings((_, point) => placeOf(point))],
        };
    }

    private static string Needed(string? unit) => unit is { Length: > 0 and <= 40 }
        ? unit
        : throw new RefusalException(
            "The calibrated values need a unit. Write it in the header, as 'reference [mm]', or give it.")
        { Setting = "unit" };
}
