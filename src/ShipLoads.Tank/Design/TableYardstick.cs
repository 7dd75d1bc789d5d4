using MathNet.Numerics.Statistics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;

namespace ShipLoads.Tank.Design;

/// <summary>
/// Holds a table's response against strip theory for the same ship, to find a wrong divisor, a wrong column, or too few
/// wavelengths.
/// </summary>
internal sealed class TableYardstick
{
    // Codes of one method agree on heave, pitch and the vertical moment to a quarter; wave height for amplitude is a factor of 2.
    private const double MaxFirmRatio = 1.5;

    // The rest depend on roll damping, the axis or the point. L for B in a divisor is a factor of 5 or more.
    private const double MaxLooseRatio = 4;

    // The cosine between the two sets of amplitudes: about 0.99 between codes, and 0.8 with frequency for wavelength.
    private const double MinLikeness = 0.9;

    // A ratio is taken only where there is a response: symmetry leaves round-off, and codes differ in the troughs.
    private const double RoundOff = 1e-7, MinShareOfPeak = 0.02;

    // Of the result. Steps of 0.1 L cost up to 2 %.
    private const double MaxSpacingError = 0.03;

    // Lateral responses hold the roll resonance, which is sharper in theory than in a table with viscous damping.
    private const double MaxLateralSpacingError = 0.15;

    // Bounds the work for a table of very many headings.
    private const double HeadingStep = 2.5;

    // Wavelength over ship length: where a ship responds and strips hold, and where the yardstick is solved.
    private static readonly Interval Compared = new(0.25, 5);
    private static readonly Interval Solved = new(ShipResponses.ShortestWave, 20);

    // Stations. Towards the ends a load is a small difference, which codes do not agree on; at the ends it is zero.
    private static readonly Interval MidBody = new(2, 8);
    private static readonly Interval Loaded = new(1, 9);

    private readonly Ship ship;
    private readonly ResponsePlace place;
    private readonly ResponseFunction table;
    private readonly double[] frequencies;
    private readonly Dictionary<double, double[]> strips;

    private TableYardstick(Ship ship, ResponsePlace place, ResponseFunction table, TheoryMethod method, CancellationToken stop)
    {
        (this.ship, this.place, this.table) = (ship, place, table);
        frequencies = ShipResponses.FrequenciesIn(new(FrequencyOf(Solved.To, ship), FrequencyOf(Solved.From, ship)));
        double[] headings = [.. table.Curves.Select(HeadingOf).Distinct()];
        ResponseGrid grid = LinearTheory.Create(ship, new() { Method = method, ShearCentre = ship.ShearCentre }, stop)
            .Solve([table.Speed], headings, frequencies, [place.ProbeOn(ship)], stop);
        strips = headings.Index().ToDictionary(
            heading => heading.Item,
            heading => frequencies.Select((_, wave) => grid[0, heading.Index, wave, 0].Magnitude).ToArray());
    }

    private bool IsFirm => place.Response is Response.Heave or Response.Pitch
        || (place is { Response: Response.Vbm, Station: { } station } && MidBody.Contains(station));

    /// <summary>A warning, or null for a table that passes.</summary>
    /// <param name="ship">That the table is said to be of.</param>
    /// <param name="place">Of the response.</param>
    /// <param name="table">As read, in SI.</param>
    /// <param name="result">What the study makes of a response function.</param>
    /// <param name="stop">Stops the work.</param>
    public static string? Check(
        Ship ship, ResponsePlace place, ResponseFunction table, Func<ResponseFunction, double> result, CancellationToken stop)
    {
        double[] waves = [.. table.Curves.SelectMany(curve => curve.Frequencies).Select(omega => WavelengthOf(omega, ship))];
        if (!waves.Any(Compared.Contains))
        {
            return $"The table's {place} is at wavelengths of {Numbers.Show(waves.Min(), 3)} to {Numbers.Show(waves.Max(), 3)} "
                + $"ship lengths, and at none from {Numbers.Show(Compared.From)} to {Numbers.Show(Compared.To)}, where a ship "
                + "responds. lambda_over_l is the wavelength over the ship's length, not in metres.";
        }

        // A pressure changes severalfold around a section, and the table's point need not be ours.
        if (place.Response == Response.Pressure || (place.Response.IsLoad() && !Loaded.Contains(place.Station ?? 5)))
        {
            return null;
        }

        var stf = new TableYardstick(ship, place, table, TheoryMethod.Stf, stop);
        if (stf.CheckAmplitudes() is not { } unlike)
        {
            return stf.CheckSpacing(result);
        }

        // Under way the two strip methods' moments differ by up to a factor of two, and a table may follow either.
        var osm = new TableYardstick(ship, place, table, TheoryMethod.Osm, stop);
        return osm.CheckAmplitudes() is null ? osm.CheckSpacing(result) : unlike;
    }

    private static double HeadingOf(ResponseCurve curve) => Math.Round(curve.Heading / HeadingStep) * HeadingStep;

    private static double FrequencyOf(double wavelength, Ship ship) =>
        Core.Waves.Frequency(Math.Tau / (wavelength * ship.Length));

    private static double WavelengthOf(double omega, Ship ship) => Math.Tau * Physics.Gravity / (omega * omega * ship.Length);

    private static string DivisorOf(Response response) => response.GetDimension() switch
    {
        var moment when moment == Dimension.Moment => "rho g L^2 B a",
        var force when force == Dimension.Force => "rho g L B a",
        var angle when angle == Dimension.Angle => "k a, in radians",
        var length when length == Dimension.Length => "a",
        _ => "g a / L",
    };

    private string? CheckAmplitudes()
    {
        (double Given, double Ours)[] pairs =
        [
            .. from curve in table.Curves
               from wave in curve.Frequencies.Index()
               let wavelength = WavelengthOf(wave.Item, ship)
               let ours = StripsAt(curve, wave.Item)
               let norm = place.Response.Norm(Math.Tau / (wavelength * ship.Length), ship.Length, ship.Breadth, ship.WaterDensity)
               where Compared.Contains(wavelength) && ours > RoundOff * norm
               select (curve.Amplitudes[wave.Index], ours),
        ];
        if (pairs.Length == 0)
        {
            return null;
        }

        double likeness = pairs.Sum(pair => pair.Given * pair.Ours)
            / Math.Sqrt(pairs.Sum(pair => pair.Given * pair.Given) * pairs.Sum(pair => pair.Ours * pair.Ours));
        if (IsFirm && likeness < MinLikeness)
        {
            return $"The table's {place} does not vary with wavelength and heading as strip theory's does for this ship "
                + $"(likeness {Numbers.Show(likeness, 2)}; limit {Numbers.Show(MinLikeness)}). lambda_over_l is the wavelength "
                + "over the ship's length, not a frequency, and head seas are at 180 degrees.";
        }

        // The median passes over the roll resonance and zero encounter frequency, where codes differ without bound.
        double least = MinShareOfPeak * pairs.Max(pair => pair.Ours);
        double ratio = pairs.Where(pair => pair.Ours >= least).Select(pair => pair.Given / pair.Ours).Median();
        double limit = IsFirm ? MaxFirmRatio : MaxLooseRatio;
        return ratio > limit || ratio < 1 / limit
            ? $"The table's {place} is {Numbers.Show(ratio, 3)} times strip theory's for this ship (limit: a factor of "
                + $"{Numbers.Show(limit)}). Its amplitudes must be over {DivisorOf(place.Response)}, where a is the wave's "
                + "amplitude. Check that, its wavelengths and stations, and the ship file."
            : null;
    }

    /// <summary>Strip theory at the table's wavelengths alone, against the same with every wavelength between them.</summary>
    private string? CheckSpacing(Func<ResponseFunction, double> result)
    {
        // Without viscous damping, theory's roll resonance is a spike that no table has.
        if (ship is { RollDampingRatio: 0, RollDecayDampingRatio: null }
            && place.Response is Response.Roll or Response.Torsion)
        {
            return null;
        }

        double ResultAt(Func<double[], double[]> waves) => result(table with
        {
            Curves =
            [
                .. from curve in table.Curves
                   let omegas = waves(curve.Frequencies)
                   select new ResponseCurve(curve.Heading, omegas, Array.ConvertAll(omegas, omega => StripsAt(curve, omega))),
            ],
        });

        double error = ResultAt(given => given)
            / ResultAt(given => [.. given.Union(frequencies.Where(omega => omega > given[0] && omega < given[^1])).Order()]) - 1;
        double limit = place.Response.IsLateral() ? MaxLateralSpacingError : MaxSpacingError;
        return Math.Abs(error) > limit
            ? $"The table's wavelengths are too far apart for {place}: at the same ones, strip theory's result would be "
                + $"{Numbers.Show(100 * Math.Abs(error), 2)} % too {(error < 0 ? "low" : "high")} (limit "
                + $"{Numbers.Show(100 * limit)} %). Add wavelengths around the response's peak."
            : null;
    }

    /// <summary>Linear between the solved frequencies, and held beyond them.</summary>
    private double StripsAt(ResponseCurve curve, double omega)
    {
        double[] amplitudes = strips[HeadingOf(curve)];
        int found = Array.BinarySearch(frequencies, omega);
        int above = Math.Clamp(found < 0 ? ~found : found, 1, frequencies.Length - 1);
        double part = (omega - frequencies[above - 1]) / (frequencies[above] - frequencies[above - 1]);
        return double.Lerp(amplitudes[above - 1], amplitudes[above], Math.Clamp(part, 0, 1));
    }
}
