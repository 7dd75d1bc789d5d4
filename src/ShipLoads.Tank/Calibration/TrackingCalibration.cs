using ShipLoads.Core;
using ShipLoads.Storage.Tables;
using ShipLoads.Structure.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>A cantilever test of how much of the true strain a gauge reads on soft material, or its known outcome. SI.</summary>
internal sealed record TrackingRequest : CalibrationRequest
{
    /// <summary>
    /// A table of <c>load</c> (or <c>moment</c> at the gauge), <c>strain</c> and, unless EI is known, <c>deflection</c>.
    /// </summary>
    public string? Table { get; init; }

    /// <summary>Measured over true strain, where it is known already.</summary>
    public double? Ratio { get; init; }

    /// <summary>Relative, standard: of <see cref="Ratio"/>, or of the strip's dimensions.</summary>
    public double? Uncertainty { get; init; }

    /// <summary>Of the strip.</summary>
    public double? Thickness { get; init; }

    /// <summary>From the clamp to the load.</summary>
    public double? Length { get; init; }

    /// <summary>From the load to the strain gauge.</summary>
    public double? GaugeAt { get; init; }

    /// <summary>From the load to where the deflection is measured.</summary>
    public double DeflectionAt { get; init; }

    /// <summary>The strip's EI, where it is known.</summary>
    public double? Stiffness { get; init; }

    /// <summary>Of a load column that names none.</summary>
    public string? LoadUnit { get; init; }

    /// <summary>Those with this kind of gauge; by default all the campaign's gauges.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];
}

/// <param name="Tracking">Measured over true strain.</param>
/// <param name="TrackingUncertainty">Standard.</param>
internal sealed record TrackingResult(double Tracking, double TrackingUncertainty) : CalibrationResult
{
    /// <summary>The strip's EI, N m2.</summary>
    public double? Stiffness { get; init; }

    /// <summary>Strain per N m.</summary>
    public double? TrueStrain { get; init; }

    /// <summary>Strain per N m.</summary>
    public double? MeasuredStrain => Tracking * TrueStrain;

    public IReadOnlyList<string> Channels { get; init; } = [];

    internal IReadOnlyList<Chart> Charts { get; init; } = [];

    public override Sheet ToSheet() => new("Gauge tracking")
    {
        Facts =
        [
            new("Measured over true strain", $"{Numbers.Show(100 * Tracking)} ± {Numbers.Show(100 * TrackingUncertainty, 2)} %"),
            .. Filed,
        ],
        Tables =
        [
            new(
                "Cantilever",
                ["tracking", "EI [N m2]", "true strain [um/m per N m]", "measured strain [um/m per N m]"],
                [[Tracking, Stiffness, 1e6 * TrueStrain, 1e6 * MeasuredStrain]]),
        ],
        Charts = Charts,
        Notes =
        [
            Provenance,
            "It corrects strain, EI and nominal moments, never a bend-calibrated moment.",
        ],
    };
}

internal static class TrackingCalibration
{
    private const double StatedUncertainty = 0.02;

    public static TrackingResult Of(TrackingRequest request)
    {
        Campaign? campaign = request.Campaign is { } folder ? Campaign.Open(folder) : null;
        double? uncertainty = request.Uncertainty is { } given
            ? Require.Between(given, 0, 0.5, "The relative uncertainty")
            : null;
        TrackingResult result = (request.Table, request.Ratio) switch
        {
            ({ } path, null) => FromTable(request, TableFile.Read(path), uncertainty ?? 0),
            (null, { } ratio) => new(Plausible(ratio), ratio * (uncertainty ?? StatedUncertainty)) { Origin = "a stated ratio" },
            _ => throw new RefusalException("Give either the table of a cantilever test, or a known ratio."),
        };
        string[] channels = request.Channels.Count > 0
            ? [.. request.Channels.Select(name => CalibrationFiling.Find(campaign, name)?.Name ?? name).Distinct()]
            : [.. campaign?.Channels.Where(channel => channel.Kind == SensorKind.Gauge).Select(channel => channel.Name) ?? []];
        if (request.Save && campaign is not null && channels.Length == 0)
        {
            throw new RefusalException("The campaign has no gauges. Name the strain channels.") { Setting = "channel" };
        }

        CalibrationEntry[] entries =
        [
            .. channels.Select(name => new CalibrationEntry(name, result.Tracking, result.TrackingUncertainty / result.Tracking)),
        ];
        return CalibrationFiling.File(result with { Channels = channels }, request, campaign, CalibrationKind.Tracking, entries);
    }

    internal static double Plausible(double tracking) => tracking is >= 0.2 and <= 1.2
        ? tracking
        : throw new RefusalException(
            $"A tracking of {Numbers.Show(tracking)} is not possible: "
            + "a gauge reads between 0.2 and 1.2 of the true strain. Check the units.");

    private static TrackingResult FromTable(TrackingRequest request, Table table, double ofDimensions)
    {
        var warnings = new List<string>(table.Warnings);
        double Needed(double? value, string option, string what) =>
            Require.Positive(value ?? throw new RefusalException($"Give {what}.") { Setting = option }, $"The value of {what}");
        double Lever() => Needed(request.GaugeAt, "gauge-at", "the distance from the load to the strain gauge");
        double[] Column(Dimension dimension, params string[] names) => table.Require(names) is var column && column.Unit is null
            ? throw new RefusalException($"{table.Origin}, column '{column.Name}' has no unit. "
                + "Write it in the header, as 'strain [um/m]' or 'deflection [mm]'.")
            : column.Si(dimension);
        LineReview Line(string name, double[] applied, double[] readings) =>
            LineReview.Of(name, applied, readings) is { Responds: true } line
                ? line
                : throw new RefusalException($"{table.Origin}: the {name} does not follow the load.");

        double[] moments = table.Find("load", "weight") is null && table.Find("moment") is not null
            ? Column(Dimension.Moment, "moment")
            : [.. LoadColumn.Read(table, table.Require("load", "weight"), request.LoadUnit, warnings)
            .Select(load => load * Lever())];
        LineReview strain = Line(
            "strain", moments, [.. Column(Dimension.Strain, "strain", "gauge").Select(value => value * 1e6)]);
        LineReview? deflection = request.Stiffness is null
            ? Line("deflection", moments, Column(Dimension.Length, "deflection", "displacement"))
            : null;
        double stiffness = deflection is null
            ? Needed(request.Stiffness, "stiffness", "the strip's EI")
            : Cantilever.Stiffness(
                Math.Abs(deflection.Line.Slope) * Lever(),
                Needed(request.Length, "length", "the distance from the clamp to the load"), request.DeflectionAt);
        if (request.GaugeAt > request.Length)
        {
            throw new RefusalException(
                "The gauge is beyond the clamp: its place is measured from the load, and the length is the whole strip's.");
        }

        double truth = Cantilever.StrainPerMoment(Needed(request.Thickness, "thickness", "the strip's thickness"), stiffness);
        double tracking = Plausible(Math.Abs(strain.Line.Slope) * 1e-6 / truth);
        return new(
            tracking,
            tracking * double.Hypot(double.Hypot(strain.RelativeUncertainty, deflection?.RelativeUncertainty ?? 0), ofDimensions))
        {
            Stiffness = stiffness,
            TrueStrain = truth,
            Origin = Path.GetFileName(table.Origin),
            Charts = LineReview.Charts([strain], "moment at the gauge [N m]", "um/m"),
            Warnings =
            [
                .. warnings,
                .. new[] { strain, deflection }.OfType<LineReview>()
                    .SelectMany(line => line.Warnings((_, row) => table.Place(row))),
            ],
        };
    }
}
