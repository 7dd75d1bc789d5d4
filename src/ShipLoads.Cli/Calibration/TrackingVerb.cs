using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Calibration;

internal sealed class TrackingVerb : CalibrateVerb
{
    private readonly Argument<string> table;
    private readonly Option<string> ratio, uncertainty, thickness, length, gaugeAt, deflectionAt, stiffness, loadUnit;
    private readonly Option<string[]> channels;

    public TrackingVerb()
        : base(
            "tracking",
            "Measure how much of the true strain a gauge reads, on a cantilever of the model's material.",
            "calibrate tracking strip.csv --length 230mm --thickness 5.19mm --gauge-at 180mm")
    {
        table = Argument<string>("FILE", "A table of load, deflection and strain.");
        table.Arity = ArgumentArity.ZeroOrOne;
        length = Option<string>("--length", "L", "From the clamp to the load, m.");
        thickness = Option<string>("--thickness", "T", "The strip's, m.");
        gaugeAt = Option<string>("--gauge-at", "X", "From the load to the strain gauge, m.");
        deflectionAt = Option<string>(
            "--deflection-at", "X", "From the load to where the deflection is measured, m; by default 0.");
        stiffness = Option<string>("--stiffness", "EI", "The strip's EI, N m2, in place of a deflection column.");
        loadUnit = Option<string>("--load-unit", "UNIT", "Of a load column that names none.");
        ratio = Option<string>("--ratio", "RATIO", "A known tracking, such as 0.825, in place of a table.");
        uncertainty = Option<string>(
            "--uncertainty", "U", "Relative and standard: of the ratio (2% by default), or of the strip's dimensions.");
        channels = Option<string[]>(
            "--channel", "NAME", "A channel with this kind of gauge; by default all the campaign's gauges.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.Has(ratio), "beside --ratio", length, thickness, gaugeAt, deflectionAt, stiffness, loadUnit);
        parsed.WarnIgnored(!parsed.Has(ratio) && parsed.Has(stiffness), "beside --stiffness", deflectionAt);
        return TrackingCalibration.Of(Filed(
            new TrackingRequest
            {
                Table = parsed.GetValue(table),
                Ratio = parsed.Si(ratio),
                Uncertainty = parsed.Si(uncertainty),
                Thickness = parsed.Si(thickness, Dimension.Length),
                Length = parsed.Si(length, Dimension.Length),
                GaugeAt = parsed.Si(gaugeAt, Dimension.Length),
                DeflectionAt = parsed.Si(deflectionAt, Dimension.Length) ?? 0,
                Stiffness = parsed.Si(stiffness, Dimension.BendingStiffness),
                LoadUnit = parsed.GetValue(loadUnit),
                Channels = parsed.GetValue(channels) ?? [],
            },
            parsed));
    }
}
