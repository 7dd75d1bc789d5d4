using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Cli.Theory;

internal sealed class CoefficientsVerb : Verb
{
    private readonly Argument<string> ship;
    private readonly Option<string> fn, frequency, heading, wavelength;
    private readonly MethodOptions method;

    public CoefficientsVerb()
        : base(
            "coefficients",
            "Added mass, damping and wave forces, as forced-oscillation and restrained-model tests measure them.",
            "coefficients ship.toml --fn 0,0.2 --frequency 1:6:0.5 --method panel --table coefficients.xlsx",
            analysis: true)
    {
        ship = Argument<string>("SHIP.toml", "The ship's particulars, offsets and weights.");
        fn = Option<string>("--fn", "LIST", "Froude numbers, as a,b,c or first:last:step. Default: 0.");
        frequency = Option<string>("--frequency", "LIST", "Of the forced oscillations, as omega sqrt(L/g). Default: 1:8:0.5.");
        heading = Option<string>("--heading", "LIST", "Of the waves, in degrees: 180 is head seas. Default: 180.");
        wavelength = Option<string>("--wavelength", "LIST", "Wavelengths over the ship's length. Default: 0.5:2:0.1.");
        method = new(this);
    }

    protected override IResult Run(ParseResult parsed)
    {
        using var stop = new StopSignal();
        using var status = new StatusLine();
        var request = new CoefficientsRequest(
            parsed.List(fn),
            parsed.List(frequency),
            parsed.List(heading),
            parsed.List(wavelength),
            method.Read(parsed) with { Progress = status });
        return CoefficientsAnalysis.Compute(ShipFile.Read(parsed.GetRequiredValue(ship)), request, stop.Token);
    }
}
