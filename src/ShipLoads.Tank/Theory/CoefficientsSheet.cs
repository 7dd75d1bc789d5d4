using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

internal static class CoefficientsSheet
{
    private const int MaxTraces = 12;

    /// <summary>The terms that tanks measure, by the usual indices: 1 to 6 are surge, sway, heave, roll, pitch and yaw.</summary>
    private static readonly int[] VerticalTerms = [33, 55, 35, 53, 11], LateralTerms = [22, 44, 66, 24, 26];

    public static Sheet Of(CoefficientsResult result)
    {
        Ship ship = result.Theory.Ship;
        return new($"Hydrodynamic coefficients of {result.Ship}{(result.Approximate ? " (approximate data)" : "")}")
        {
            Facts = [new("Method", TheoryNames.Describe(result.Theory))],
            Tables =
            [
                Radiation(result, "Vertical plane", VerticalTerms), Radiation(result, "Horizontal plane", LateralTerms),
                Waves(result),
            ],
            Charts =
                [.. VerticalTerms.Concat(LateralTerms).SelectMany(term => RadiationCharts(result, term)), .. WaveCharts(result)],
            Notes =
            [
                "aij and bij are the added mass and damping in force i from motion j; 1 to 6 are surge, sway, heave, roll, " +
                "pitch, yaw.",
                "Added mass is over rho V, times L for each rotation in its indices; damping is also over sqrt(g/L).",
                "Wave forces are over rho g L B a, and moments over rho g L^2 B a, with the phase lead in degrees.",
                $"Moments are about the centre of gravity, {Numbers.Show(ship.Lcg)} m from the AP and " +
                $"{Numbers.Show(ship.Kg)} m above the baseline. Viscous damping is left out. " +
                "The JSON result has every term in SI.",
                .. result.Method == TheoryMethod.Panel
                    ? Array.Empty<string>()
                    : ["Strips have no added mass in surge, and their pitch moment is that of vertical forces."],
            ],
        };
    }

    private static bool Turns(Response motion) => motion >= Response.Roll;

    private static IEnumerable<RadiationCurve> Term(CoefficientsResult result, int term)
    {
        Ship ship = result.Theory.Ship;
        var force = (Response)(term / 10 - 1);
        var motion = (Response)(term % 10 - 1);
        double mass = ship.WaterDensity * ship.Hull.Volume * (Turns(force) ? ship.Length : 1) * (Turns(motion) ? ship.Length : 1);
        double damping = mass * Math.Sqrt(Physics.Gravity / ship.Length);
        return result.Radiation.Where(curve => curve.Force == force && curve.Motion == motion).Select(curve => curve with
        {
            AddedMass = [.. curve.AddedMass.Select(value => value / mass)],
            Damping = [.. curve.Damping.Select(value => value / damping)],
        });
    }

    private static double[] Scaled(CoefficientsResult result, WaveForceCurve curve)
    {
        Ship ship = result.Theory.Ship;
        double norm = (Turns(curve.Force) ? Response.Vbm : Response.Vsf).Norm(1, ship.Length, ship.Breadth, ship.WaterDensity);
        return [.. curve.Amplitudes.Select(value => value / norm)];
    }

    private static ResultTable Radiation(CoefficientsResult result, string title, int[] terms)
    {
        RadiationCurve[][] curves = [.. terms.Select(term => Term(result, term).ToArray())];
        return new(
            title,
            ["Fn", "omega sqrt(L/g)", .. terms.SelectMany(term => new[] { $"a{term}", $"b{term}" })],
            [
                .. from speed in Enumerable.Range(0, curves[0].Length)
                   from frequency in result.Frequencies.Index()
                   select (Cell[])
                   [
                       curves[0][speed].Fn,
                       frequency.Item,
                       .. curves.SelectMany(term =>
                           new Cell[] { term[speed].AddedMass[frequency.Index], term[speed].Damping[frequency.Index] }),
                   ],
            ]);
    }

    private static ResultTable Waves(CoefficientsResult result) => new(
        "Wave forces",
        [
            "Fn", "heading [deg]", "lambda/L",
            .. Enumerable.Range(1, 6).SelectMany(force => new[] { $"F{force}", $"phase {force}" }),
        ],
        [
            .. from course in result.WaveForces.Chunk(6)
               let amplitudes = course.Select(curve => Scaled(result, curve)).ToArray()
               from wave in result.LambdaOverL.Index()
               select (Cell[])
               [
                   course[0].Fn,
                   course[0].Heading,
                   wave.Item,
                   .. course.SelectMany((curve, force) =>
                       new Cell[] { amplitudes[force][wave.Index], Math.Round(curve.Phases[wave.Index], 1) }),
               ],
        ]);

    private static IEnumerable<Chart> RadiationCharts(CoefficientsResult result, int term)
    {
        RadiationCurve[] curves = [.. Term(result, term).Take(MaxTraces)];
        return curves[0].AddedMass.All(value => value == 0)
            ? []
            : [Draw($"Added mass a{term}", curve => curve.AddedMass), Draw($"Damping b{term}", curve => curve.Damping)];

        Chart Draw(string title, Func<RadiationCurve, IReadOnlyList<double>> values) => new(
            title,
            "ω √(L/g) [-]",
            "coefficient [-]",
            [.. curves.Select(curve => Line($"Fn {Numbers.Show(curve.Fn)}", result.Frequencies, values(curve)))])
        { Detail = term is not (33 or 55) };
    }

    private static IEnumerable<Chart> WaveCharts(CoefficientsResult result) =>
        from curve in result.WaveForces
        where curve.Amplitudes.Any(value => value > 0)
        group curve by curve.Force into force
        select new Chart(
            $"Wave {(Turns(force.Key) ? "moment" : "force")} in {Names.Of(force.Key)}",
            "λ/L [-]",
            "amplitude [-]",
            [
                .. force.Take(MaxTraces).Select(curve =>
                    Line($"Fn {Numbers.Show(curve.Fn)}, {Numbers.Show(curve.Heading)}°", result.LambdaOverL,
                        Scaled(result, curve))),
            ])
        { Detail = force.Key is not (Response.Heave or Response.Pitch) };

    private static Trace Line(string name, IReadOnlyList<double> x, IReadOnlyList<double> y) =>
        new(name, x, y, x.Count > 1 ? TraceStyle.Line : TraceStyle.Points);
}
