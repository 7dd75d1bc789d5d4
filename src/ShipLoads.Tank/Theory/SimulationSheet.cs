using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

internal static class SimulationSheet
{
    /// <summary>What every use of the solver says of its accuracy. The figures are those of docs/methods/simulation.md.</summary>
    public const string Standing =
        "On a container ship's model at rest in steep regular head waves, the simulation on the panel solution was within " +
        "7 % RMS of the measured hogging and sagging, and on strips within 38 %. Whipping amplitudes, irregular seas, " +
        "oblique waves and speed have no measured reference yet.";

    private const int MaxTraces = 8;

    public static Sheet Of(SimulationResult result)
    {
        SimulationRequest request = result.Request;
        bool regular = request.Gamma is null;
        List<Fact> facts =
        [
            new("Waves",
                $"{Waves(request)}; lambda/L {Numbers.Show(result.LambdaOverL, 3)}{(regular ? "" : " at the mean period")}"),
            new("Course", Wording.Course(request.Fn, request.Heading)),
            new("Linear part", LinearPart(result.Method)
                + (request is { Method: null, Panels: null } ? ", the default at this speed" : "")),
            new("Girder", Girder(result.TwoNodeFrequency, result.LogDecrement)),
            new("Heave", $"{Numbers.Show(result.Heave.Min)} to {Numbers.Show(result.Heave.Max)} m"),
            new("Pitch", $"{Degrees(result.Pitch.Min)} to {Degrees(result.Pitch.Max)} deg"),
            new("Bottom slams", Rate(result.BottomSlams)),
            new("Deck wettings", Rate(result.DeckWettings)),
        ];
        if (result.File is { } file)
        {
            facts.Add(new("Written", file));
        }

        return new($"Simulation of {result.Ship}{(result.Approximate ? " (approximate data)" : "")}")
        {
            Facts = facts,
            Tables = [Moments(result.Loads, regular), Others(result.Loads)],
            Charts = [.. Charts(result, regular)],
            Notes =
            [
                Axis(request.MomentAxis),
                regular
                    ? $"The figures are of the last cycles, {result.Window} s. The wave part is the mean and up to five "
                        + "harmonics."
                    : $"The figures are of one realisation, {result.Window} s; another seed gives other extremes."
                        + (result.Cutoff is { } cutoff ? $" The wave part lies below {Numbers.Show(cutoff)} Hz." : ""),
                Standing,
            ],
        };

        string Rate(int count) => $"{count} in {Numbers.Show(result.Window.To - result.Window.From)} s";

        static string Degrees(double radians) => Numbers.Show(double.RadiansToDegrees(radians));
    }

    public static string Waves(SimulationRequest request) => request.Gamma is { } gamma
        ? $"JONSWAP, Hm0 {Numbers.Show(request.WaveHeight)} m, Tp {Numbers.Show(request.WavePeriod)} s, " +
            $"gamma {Numbers.Show(gamma)}, seed {request.Seed ?? 1}"
        : $"regular, {Numbers.Show(request.WaveHeight)} m, {Numbers.Show(request.WavePeriod)} s";

    public static string LinearPart(TheoryMethod method) => method switch
    {
        TheoryMethod.Stf => "Salvesen-Tuck-Faltinsen strips",
        TheoryMethod.Osm => "the ordinary strip method",
        _ => "three-dimensional panels",
    };

    public static string Girder(double? frequency, double? logDecrement) => frequency is { } hertz
        ? $"2-node mode at {Numbers.Show(hertz)} Hz, log decrement {Numbers.Show(logDecrement ?? 0)}"
        : "rigid";

    public static string Axis(double? height) => height is { } axis
        ? $"vbm is from still water, about {Numbers.Show(axis)} m above the baseline, with the moments of longitudinal forces."
        : "vbm is from still water, and is the moment of vertical forces alone.";

    private static ResultTable Moments(IReadOnlyList<SimulatedLoad> loads, bool regular) => new(
        "Vertical bending moment",
        [
            "station", regular ? "first harmonic [N m]" : "deviation [N m]", "hogging [N m]", "sagging [N m]",
            "total hogging [N m]",
            "total sagging [N m]",
        ],
        [.. loads.Select(load => new Cell[]
        {
            Numbers.Show(load.Station, 6), load.First
                ?? load.Deviation, load.Hogging, load.Sagging, load.TotalHogging, load.TotalSagging,
        })]);

    private static ResultTable Others(IReadOnlyList<SimulatedLoad> loads) => new(
        "Other loads",
        ["station", "still water [N m]", "whipping deviation [N m]", "largest shear [N]", "largest acceleration [m/s2]"],
        [.. loads.Select(load => new Cell[]
        {
            Numbers.Show(load.Station, 6), load.StillWater, load.WhippingDeviation, load.MaxShear, load.MaxAcceleration,
        })]);

    private static IEnumerable<Chart> Charts(SimulationResult result, bool regular)
    {
        string when = regular ? "at the end of the record" : "around the largest moment";
        SimulatedLoad[] shown = [.. result.Loads.OrderBy(load => load.TotalSagging - load.TotalHogging).Take(MaxTraces)];
        yield return new(
            $"Bending moment {when}", "time [s]", "vbm [N m]",
            [.. shown.Select(load => Of(SimulatedRecord.Name("vbm", load.Station)))]);
        yield return new(
            $"Wave and heave {when}", "time [s]", "height [m]", [Of(SimulatedRecord.Wave), Of(SimulatedRecord.Heave)]);
        yield return new($"Pitch {when}", "time [s]", "pitch [rad]", [Of(SimulatedRecord.Pitch)]) { Detail = true };
        if (result.Loads.Count > 2)
        {
            yield return new(
                "Peaks along the hull",
                "station",
                "vbm [N m]",
                [
                    Along("hogging", load => load.Hogging, "hogging", TraceStyle.Line),
                    Along("total hogging", load => load.TotalHogging, "hogging", TraceStyle.Dashed),
                    Along("sagging", load => load.Sagging, "sagging", TraceStyle.Line),
                    Along("total sagging", load => load.TotalSagging, "sagging", TraceStyle.Dashed),
                ]);
        }

        Trace Of(string name) => Trace.Of(result.Excerpt.First(series => series.Name == name));

        Trace Along(string name, Func<SimulatedLoad, double> peak, string group, TraceStyle style)
        {
            SimulatedLoad[] loads = [.. result.Loads.OrderBy(load => load.Station)];
            return new(name, [.. loads.Select(load => load.Station)], [.. loads.Select(peak)], style) { Group = group };
        }
    }
}
