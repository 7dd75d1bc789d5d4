using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Calibration;

internal sealed class LinearVerb : CalibrateVerb
{
    private readonly Argument<string> table;
    private readonly Option<string> channel, reference, unit, factor, uncertainty;
    private readonly Option<bool> absolute, reversed;

    public LinearVerb()
        : base(
            "linear",
            "Fit a straight line to any other sensor, such as a wave probe.",
            "calibrate linear probe.csv --channel wave")
    {
        table = Argument<string>("FILE", "A table with a reference column and a column of raw readings.");
        table.Arity = ArgumentArity.ZeroOrOne;
        channel = Option<string>(
            "--channel", "NAME", "The sensor's channel. Its column has this name, or 'reading'.", required: true);
        reference = Option<string>("--reference", "COLUMN", "The column of reference values, if it has another name.");
        unit = Option<string>("--unit", "UNIT", "Of the calibrated values, where the table names none.");
        factor = Option<string>("--factor", "F", "Value per unit of reading from a certificate, in place of a table.");
        uncertainty = Option<string>(
            "--uncertainty", "U", "Of the reference or the certificate: relative and standard, as 0.5%.");
        absolute = Flag("--absolute", "Keep the line's own zero; do not take off each run's zero.");
        reversed = Flag("--reversed", "The sensor was wired backwards: take its calibration with the other sign.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.GetValue(table) is null, "without a table", reference);
        parsed.WarnIgnored(
            parsed.GetValue(reversed), "beside --reversed, which changes only the sign", unit, uncertainty, absolute);
        return LinearCalibration.Of(Filed(
            new LinearRequest(parsed.GetRequiredValue(channel))
            {
                Table = parsed.GetValue(table),
                ReferenceColumn = parsed.GetValue(reference),
                Unit = parsed.GetValue(unit),
                Factor = parsed.Si(factor),
                ReferenceUncertainty = parsed.Si(uncertainty),
                Reversed = parsed.GetValue(reversed),
                Absolute = parsed.GetValue(absolute),
            },
            parsed));
    }
}
