using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

internal static class PredictionSheet
{
    private const int MaxCharts = 24;
    private const int MaxTraces = 12;

    public static Sheet Of(Prediction prediction)
    {
        PredictionRequest request = prediction.Request;
        List<Fact> facts =
        [
            new("Method", TheoryNames.Describe(prediction.Theory)),
            new(
                "Cases",
                $"{request.FroudeNumbers.Count} x {request.Headings.Count} x {request.Wavelengths.Count} (speeds, headings, " +
                "wavelengths)"),
        ];
        if (prediction.Theory.Modes is { } modes)
        {
            facts.Add(new(
                "Springing",
                $"2-node mode at {Numbers.Show(modes.Wet[0].Frequency)} Hz, log decrement " +
                $"{Numbers.Show(prediction.Theory.Ship.LogDecrement ?? 0)} afloat, of which waves give " +
                Numbers.Show(modes.WaveLogDecrement, 2)));
        }

        if (prediction.File is { } file)
        {
            facts.Add(new("Written", file));
        }

        string caveat = prediction.Approximate ? " (approximate data)" : "";
        return new($"{TheoryNames.Family(prediction.Method)} for {prediction.Ship}{caveat}")
        {
            Facts = facts,
            Tables = [Peaks(prediction)],
            Charts = Charts(prediction),
            Notes = [.. Notes(prediction.Theory), .. KnownError.Describe(prediction.Method, Kinds(prediction))],
        };
    }

    private static IEnumerable<(Response, double)> Kinds(Prediction prediction)
    {
        foreach (PredictedPeak peak in prediction.Peaks)
        {
            foreach (double fn in prediction.Request.FroudeNumbers)
            {
                yield return (peak.Response, fn);
            }
        }
    }

    private static ResultTable Peaks(Prediction prediction)
    {
        List<IReadOnlyList<Cell>> rows = [];
        foreach (PredictedPeak peak in prediction.Peaks)
        {
            rows.Add(new Cell[]
            {
                Names.Of(peak.Response), Where(peak.Station, peak.Y, peak.Z), peak.Amplitude, peak.PerMetre,
                peak.Response.GetDimension().SiSymbol, peak.Fn, peak.Heading, peak.LambdaOverL,
            });
        }

        return new(
            "Largest of each response",
            ["response", "station", "non-dimensional", "per m of wave", "unit", "Fn", "heading [deg]", "lambda/L"],
            rows);
    }

    /// <summary>A chart for each response, at the station where it is largest.</summary>
    private static List<Chart> Charts(Prediction prediction)
    {
        PredictionRequest request = prediction.Request;
        IReadOnlyList<PredictedPeak> peaks = prediction.Peaks;
        List<Chart> charts = [];
        int courses = request.FroudeNumbers.Count * request.Headings.Count;
        for (int first = 0, end = 0; first < peaks.Count && charts.Count < MaxCharts; first = end)
        {
            int largest = first;
            for (; end < peaks.Count && peaks[end].Response == peaks[first].Response; end++)
            {
                largest = peaks[end].Amplitude > peaks[largest].Amplitude ? end : largest;
            }

            PredictedPeak peak = peaks[largest];
            List<Trace> traces = [];
            for (int course = 0; course < courses && traces.Count < MaxTraces; course++)
            {
                // Where all will not fit, the speed of the peak is shown at headings spread over the list.
                int speed = course / request.Headings.Count;
                int heading = course % request.Headings.Count;
                int stride = 1 + (request.Headings.Count - 1) / MaxTraces;
                if (courses <= MaxTraces || (request.FroudeNumbers[speed] == peak.Fn && heading % stride == 0))
                {
                    PredictedCurve curve = prediction.Curve(speed, heading, largest);
                    traces.Add(new(
                        $"Fn {Numbers.Show(curve.Fn)}, {Numbers.Show(curve.Heading)}°",
                        request.Wavelengths,
                        curve.Amplitudes,
                        request.Wavelengths.Count > 1 ? TraceStyle.Line : TraceStyle.Points));
                }
            }

            string title =
                Names.Of(peak.Response) + (peak.Station is null ? "" : $" at station {Where(peak.Station, peak.Y, peak.Z)}");
            if (peak.Amplitude > 0)
            {
                bool usual = peak.Response is Response.Heave or Response.Roll or Response.Pitch or Response.Vsf or Response.Vbm
                    || !(peak.Response.IsMotion() || peak.Response.IsLoad());
                charts.Add(new(title, "λ/L [-]", "amplitude [-]", traces) { Detail = !usual && request.Responses.Count == 0 });
            }
        }

        return charts;
    }

    private static string Where(double? station, double? y, double? z) => station is not { } at ? ""
        : y is { } across && z is { } up ? $"{Numbers.Show(at)}, y {Numbers.Show(across)} m, z {Numbers.Show(up)} m"
        : Numbers.Show(at);

    private static List<string> Notes(ILinearTheory theory)
    {
        (Ship ship, TheoryOptions options) = (theory.Ship, theory.Options);
        string linear = ship.RollDecayDampingRatio is { } whole
            ? $"{Numbers.Show(100 * whole)} % of critical, waves included"
            : $"waves, plus {Numbers.Show(100 * ship.RollDampingRatio)} % of critical";
        return
        [
            options.MomentAxis is { } axis
                ? $"vbm is about {Numbers.Show(axis)} m above the baseline, with the moments of longitudinal forces."
                : "vbm is the moment of vertical forces alone; a moment axis adds the longitudinal ones, as a gauge feels them.",
            options.ShearCentre is { } centre
                ? $"Torsion is about {Numbers.Show(centre)} m above the baseline."
                : "Torsion is about the waterline.",
            $"Roll damping: {linear}" + (options.WaveHeight is { } height
                ? $", plus a quadratic {Numbers.Show(ship.RollQuadraticDamping)} /rad in waves {Numbers.Show(height)} m high."
                : "."),
            "Deep water. Non-dimensional: translations over a, rotations over k a, forces over rho g L B a,",
            "moments over rho g L^2 B a, accelerations over g a / L, pressure over rho g a.",
        ];
    }
}
