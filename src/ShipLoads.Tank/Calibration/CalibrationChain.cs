using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Calibration;

/// <summary>Where a run's readings come from.</summary>
internal enum ReadingOrigin
{
    Instrument,
    Simulator,

    /// <summary>Another system's file, whose values may be calibrated already.</summary>
    File,

    /// <summary>An export of calibrated values, imported again.</summary>
    Export,
}

/// <summary>
/// One channel from reading to value: its fitted factor; then, only if the value is still a strain, its tracking;
/// then, for a gauge, the nominal moment. A fitted moment therefore never meets tracking.
/// </summary>
internal sealed class CalibrationChain(RunChannel channel, ChannelSettings? settings, ModelSettings model, ReadingOrigin origin)
{
    // Sawada's gauges read 82.5 and 91.9 % of the strain in resin.
    private const double UnknownTracking = 0.15;

    // His resin's modulus scatters by 12 %. Away from midship the section is not the one that the nominal EI describes.
    private const double NominalStiffness = 0.12;
    private const double NominalStiffnessAtEnds = 0.5;

    /// <summary>How many of the calibration's reading units one raw unit is; null if they measure different things.</summary>
    public static double? Conversion(string? rawUnit, string? readingUnit) =>
        string.IsNullOrEmpty(rawUnit) || string.IsNullOrEmpty(readingUnit) || rawUnit == readingUnit ? 1
        : !Unit.TryParse(rawUnit, out Unit? from) ? null
        : Unit.TryParse(readingUnit, from.Dimension, out Unit? to) ? from.Factor / to.Factor
        : null;

    /// <summary>
    /// EI = M y / strain, where the true strain is the reading over the tracking. Null unless the reading is a strain.
    /// </summary>
    public static double? AsBuiltStiffness(double factor, string? readingUnit, double? distance, double? tracking) =>
        Unit.TryParse(readingUnit, Dimension.Strain, out Unit? strain) && distance is { } y and not 0
            ? Math.Abs(factor / strain.Factor * y) * (tracking ?? 1)
            : null;

    /// <summary>
    /// Whether an imported channel holds a calibration's values, not its readings, though the units could pass.
    /// </summary>
    public static bool HoldsValues(string? rawUnit, ReadingOrigin origin, string? valueUnit, string? readingUnit) =>
        !string.IsNullOrEmpty(rawUnit)
        && Conversion(rawUnit, valueUnit) is not null
        && (origin == ReadingOrigin.Export || (origin == ReadingOrigin.File && string.IsNullOrEmpty(readingUnit)));

    public ChannelCalibration Through(HeldCalibrations held)
    {
        CalibrationFile? tracking = held.Of(channel.Name, CalibrationLayer.Tracking);
        CalibrationEntry? follows = tracking?.Of(channel.Name);
        ChannelCalibration value = held.Of(channel.Name, CalibrationLayer.Factor) is { } fitted
            ? Fitted(fitted, follows, held.IsNamedBy(fitted))
            : ChannelCalibration.None(channel.Unit);
        if (!Unit.TryParse(value.Unit, Dimension.Strain, out Unit? strain))
        {
            return value;
        }

        if (tracking is not null && follows is not null && (origin != ReadingOrigin.Export || held.IsNamedBy(tracking)))
        {
            value = value with
            {
                Kind = CalibrationKind.Tracking,
                Factor = value.Factor / follows.Factor,
                RelativeUncertainty = double.Hypot(value.RelativeUncertainty, follows.RelativeUncertainty),
                Version = Math.Max(value.Version, tracking.Version),
                Description = value.Kind == CalibrationKind.None ? tracking.Label : $"{value.Description} and {tracking.Label}",
            };
        }

        return settings is { Kind: SensorKind.Gauge, GaugeDistance: { } distance and not 0 } && model.Stiffness is { } stiffness
            ? Nominal(value, strain.Factor * stiffness / distance, tracked: follows is not null)
            : value;
    }

    /// <param name="named">The calibration was saved for this very run, so its values are known to need it.</param>
    private ChannelCalibration Fitted(CalibrationFile file, CalibrationEntry? tracking, bool named)
    {
        CalibrationEntry entry = file.Of(channel.Name)!;
        if (!named && HoldsValues(channel.Unit, origin, entry.Unit, entry.ReadingUnit))
        {
            return ChannelCalibration.None(channel.Unit);
        }

        if (Conversion(channel.Unit, entry.ReadingUnit) is not { } conversion)
        {
            // A file of moments, imported under the gauge's name, is calibrated already.
            return ChannelCalibration.None(channel.Unit) with
            {
                Warning = Conversion(channel.Unit, entry.Unit) is null
                    ? $"Channel '{channel.Name}' reads in {channel.Unit} but {file.Label} is for {entry.ReadingUnit}, "
                        + "so it is not applied."
                    : null,
            };
        }

        bool assumed = origin is ReadingOrigin.File or ReadingOrigin.Export && !named
            && string.IsNullOrEmpty(channel.Unit) && !Unit.IsBlank(entry.ReadingUnit);
        double factor = entry.Factor * conversion;
        double? stiffness = file.Kind is CalibrationKind.Bend or CalibrationKind.Matrix
            && settings?.Response is null or Response.Vbm
            ? AsBuiltStiffness(factor, channel.Unit, settings?.GaugeDistance, tracking?.Factor)
            : null;
        return new(factor, 0, entry.Unit, entry.RelativeUncertainty, file.Version)
        {
            Kind = file.Kind,
            Absolute = entry.Absolute,
            ReadingAtZero = entry.ReadingAtZero / conversion,
            Stiffness = stiffness,
            StiffnessUncertainty = stiffness * double.Hypot(
                entry.RelativeUncertainty, tracking?.RelativeUncertainty ?? UnknownTracking),
            Description = file.Label + (file.Simulated ? " (simulated)" : ""),
            Warning = assumed
                ? $"Channel '{channel.Name}' was imported without a unit, and {file.Label} takes it as readings in "
                    + $"{entry.ReadingUnit}. If it was in {entry.Unit} already, its values are now wrong: import "
                    + "it with its unit."
                : file.Simulated && origin != ReadingOrigin.Simulator
                ? $"Real readings are converted by {file.Label}, which was made from SIMULATED load steps. "
                    + $"Calibrate the real sensors, as a correction of version {file.Version}."
                : null,
        };
    }

    private ChannelCalibration Nominal(ChannelCalibration strain, double momentPerUnit, bool tracked)
    {
        double fromMidship = Math.Clamp((Math.Abs((settings?.Station ?? 5) - 5) - 1.5) / 2.5, 0, 1);
        double ofStiffness = double.Lerp(NominalStiffness, NominalStiffnessAtEnds, fromMidship);
        return strain with
        {
            Kind = CalibrationKind.Nominal,
            Factor = strain.Factor * momentPerUnit,
            Unit = Dimension.Moment.SiSymbol,
            RelativeUncertainty = double.Hypot(
                double.Hypot(strain.RelativeUncertainty, ofStiffness), tracked ? 0 : UnknownTracking),
            Description = "nominal moment from strain and the model's EI"
                + (strain.Kind == CalibrationKind.None ? "" : $", with {strain.Description}"),
            Warning = strain.Warning
                ?? "A gauge without a bend calibration gives only a nominal moment, "
                + "from its strain and the model's EI. Calibrate it with weights.",
        };
    }
}
