using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Cli.Theory;

internal sealed class PredictVerb : Verb
{
    private readonly Argument<string> ship;
    private readonly Option<string> fn, heading, wavelength, stations, momentAxis, shearCentre, output;
    private readonly Option<string> responses, pressure, waveHeight, twoNode, logDecrement;
    private readonly Option<string[]> points;
    private readonly Option<bool> springing;
    private readonly MethodOptions method;

    public PredictVerb()
        : base(
            "predict",
            "Motions, sectional loads, accelerations and pressures in regular waves, by strips or panels.",
            "predict ship.toml --fn 0,0.2 --heading 180,150 --wavelength 0.5:2:0.1 --stations 2.5,5,7.5 --out rao.csv",
            analysis: true)
    {
        ship = Argument<string>("SHIP.toml", "The ship's particulars, offsets and weights.");
        fn = Option<string>("--fn", "LIST", "Froude numbers, as a,b,c or first:last:step. Default: 0.");
        heading = Option<string>("--heading", "LIST", "Degrees: 180 is head seas, 90 from starboard. Default: 180.");
        wavelength = Option<string>("--wavelength", "LIST", "Wavelengths over the ship's length. Default: 0.3:2.5:0.05.");
        stations = Option<string>("--stations", "LIST", "Where loads are wanted: 0 is the AP, 10 the FP. Default: 5.");
        output = Output("--out", "FILE.csv", "Write every amplitude and phase.");
        method = new(this);
        momentAxis = Option<string>(
            "--moment-axis", "Z", "Take vbm, with longitudinal forces, about Z m above the baseline, 'waterline' or 'neutral'.");
        shearCentre =
            Option<string>("--shear-centre", "Z", "Take torsion about this height above the baseline (m), or 'waterline'.");
        responses = Option<string>("--response", "LIST", "Only these, such as heave,pitch,vbm.");
        points = Option<string[]>(
            "--point", "STATION,Y,Z", "Add accelerations and relative motion here (m to port, m up). Repeatable.");
        pressure = Option<string>("--pressure", "LIST", "Add the pressure around the section at these stations.");
        waveHeight = Option<string>("--wave-height", "H", "Crest to trough (m): turns on the ship's quadratic roll damping.");
        springing = Flag("--springing", "Let the hull girder vibrate in its wet modes.");
        twoNode = Option<string>("--two-node-frequency", "HZ", "For springing: as measured, at the ship's scale.");
        logDecrement = Option<string>("--log-decrement", "D", "For springing: as measured.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        string? file = parsed.GetValue(output);
        if (file is not null && Path.GetExtension(file).ToUpperInvariant() is ".TOML" or ".XLSX" or ".HTML")
        {
            throw new RefusalException($"--out writes CSV, which {file} is not. --table writes a workbook, and --plot a page.");
        }

        Ship floating = ShipFile.Read(parsed.GetRequiredValue(ship));
        parsed.WarnIgnored(!(floating.RollQuadraticDamping > 0), "for a ship with no quadratic roll damping", waveHeight);
        using var stop = new StopSignal();
        using var status = new StatusLine();
        var request = new PredictionRequest(List(fn, "0"), List(heading, "180"), List(wavelength, "0.3:2.5:0.05"))
        {
            Stations = StationList.Parse(parsed.GetValue(stations) ?? "5", stations.Name),
            PressureStations = StationList.Parse(parsed.GetValue(pressure), pressure.Name),
            Points = Array.ConvertAll(parsed.GetValue(points) ?? [], Point),
            Responses = parsed.GetValue(responses) is { } names ? Named(names) : Array.Empty<Response>(),
            Options = method.Read(parsed) with
            {
                Progress = status,
                MomentAxis = Height(momentAxis),
                ShearCentre = Height(shearCentre),
                WaveHeight = parsed.Si(waveHeight, Dimension.Length),
                Springing = parsed.GetValue(springing),
            },
            TwoNodeFrequency = parsed.Si(twoNode, Dimension.Frequency),
            LogDecrement = parsed.Si(logDecrement, Dimension.None),
        };
        var prediction = Prediction.Of(floating, request, stop.Token);
        return file is null ? prediction : prediction.WriteTo(file);

        double[] List(Option<string> option, string usual) => Numbers.ParseList(parsed.GetValue(option) ?? usual, option.Name);

        double? Height(Option<string> option) => parsed.GetValue(option) switch
        {
            "waterline" => floating.Draught,
            "neutral" =>
                floating.NeutralAxis ?? throw new RefusalException($"{option.Name} neutral: the ship file has no neutral_axis."),
            _ => parsed.Si(option, Dimension.Length),
        };
    }

    private Response[] Named(string names) =>
        Array.ConvertAll(names.Split(',', StringSplitOptions.TrimEntries), name => Names.Parse<Response>(name, responses.Name));

    private HullPoint Point(string text) => text.Split(',') is [string station, string y, string z]
        ? new(
            Station.Parse(station, points.Name),
            Quantity.ParseSi(y, Dimension.Length, points.Name),
            Quantity.ParseSi(z, Dimension.Length, points.Name))
        : throw new RefusalException($"{points.Name}: '{text}' is not STATION,Y,Z, such as 9.5,0,15.4.");
}
