using ShipLoads.Core;
using ShipLoads.Seakeeping;

namespace ShipLoads.Tank.Theory;

/// <summary>The least and the largest RMS error of the measured curves, as a percentage of each one's peak.</summary>
/// <param name="Hulls">How many were measured.</param>
internal sealed record ErrorRange(int Min, int Max, int Hulls);

/// <summary>
/// How far each method has been found from other tanks' measurements. The validation tool checks these figures.
/// </summary>
internal static class KnownError
{
    /// <summary>Below this Froude number a case counts as at rest. The slowest measurement under way is at 0.19.</summary>
    private const double Slow = 0.1;

    /// <summary>Null where there is no measurement of that kind of case.</summary>
    public static ErrorRange? Find(TheoryMethod method, Response response, double froudeNumber)
    {
        // In the order of the methods: stf, osm, panel.
        (int Hulls, (int Min, int Max)[] Ranges)? known = (response, froudeNumber >= Slow) switch
        {
            (Response.Heave, false) => (4, [(5, 28), (5, 28), (4, 22)]),
            (Response.Heave, true) => (4, [(3, 17), (4, 16), (5, 25)]),
            (Response.Roll, true) => (1, [(18, 25), (12, 24), (18, 27)]),
            (Response.Pitch, false) => (4, [(6, 11), (6, 10), (6, 9)]),
            (Response.Pitch, true) => (3, [(5, 48), (5, 33), (6, 44)]),
            (Response.Vbm, false) => (2, [(8, 20), (8, 20), (6, 28)]),
            _ => null,
        };
        return known is var (hulls, ranges) ? new(ranges[(int)method].Min, ranges[(int)method].Max, hulls) : null;
    }

    /// <summary>Says which kinds of case among these have been measured, which have not, and where the methods part.</summary>
    public static List<string> Describe(TheoryMethod method, IEnumerable<(Response Response, double FroudeNumber)> cases)
    {
        // Plain loops: queries over tuples would be compiled at every start of a job that lasts a quarter of a second.
        bool[] met = new bool[2 * ((int)Response.Pressure + 1)];
        foreach ((Response response, double froudeNumber) in cases)
        {
            met[2 * (int)response + (froudeNumber < Slow ? 0 : 1)] = true;
        }

        List<string> found = [], unknown = [], sentences = [];
        bool atRest = false, girderUnderWay = false;
        for (int kind = Array.IndexOf(met, true); kind >= 0; kind = Array.IndexOf(met, true, kind + 1))
        {
            var response = (Response)(kind / 2);
            string name = $"{Names.Of(response)} {(kind % 2 == 0 ? "at rest" : "under way")}";
            girderUnderWay |= kind % 2 == 1 && response is Response.Vbm or Response.Vsf;
            if (Find(method, response, kind % 2 * Slow) is var (min, max, hulls))
            {
                found.Add($"{name} {min} to {max} % ({hulls} {(hulls == 1 ? "hull" : "hulls")})");
                atRest |= kind % 2 == 0;
            }
            else
            {
                unknown.Add(name);
            }
        }

        if (found.Count > 0)
        {
            sentences.Add(
                $"Known error of {Names.Of(method)} against other tanks' measurements, RMS over the curve's peak: " +
                $"{string.Join("; ", found)}." +
                (atRest ? " The figures at rest are from head seas only; at other headings the error is not known." : ""));
        }

        if (unknown.Count > 0)
        {
            sentences.Add(
                $"The error of {Names.Of(method)} is not known for {string.Join(", ", unknown)}: " +
                "it has not been checked against such measurements.");
        }

        if (method == TheoryMethod.Osm && girderUnderWay)
        {
            sentences.Add(
                "Under way, the vertical moments and shear forces of osm can be well below those of stf. " +
                "Run both before you rely on either.");
        }

        return sentences;
    }
}
