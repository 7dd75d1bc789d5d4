using System.Numerics;
using System.Text.Json.Serialization;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Hulls;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Theory;

/// <summary>
/// One response against the prediction's wavelengths: non-dimensional amplitudes, and phases in degrees, lead positive.
/// </summary>
internal sealed record PredictedCurve(
    double Fn, double Heading, Response Response, double? Station, double? Y, double? Z,
    IReadOnlyList<double> Amplitudes, IReadOnlyList<double> Phases);

/// <summary>The case in which a response is largest.</summary>
/// <param name="Amplitude">Non-dimensional.</param>
/// <param name="PerMetre">The same case in SI per metre of wave amplitude, at the ship's scale.</param>
internal sealed record PredictedPeak(
    Response Response, double? Station, double? Y, double? Z, double Amplitude, double PerMetre,
    double Fn, double Heading, double LambdaOverL);

/// <summary>A ship's motions and loads in regular waves.</summary>
internal sealed class Prediction : IResult
{
    /// <summary>On each side of a section, the keel and the waterline included.</summary>
    private const int GirthPoints = 9;
    private const int MaxPlaces = 1000;

    private readonly ResponseGrid grid;

    private Prediction(ILinearTheory theory, PredictionRequest request, CancellationToken token)
    {
        Theory = theory;
        Request = request;
        Ship ship = theory.Ship;
        Places = Place.AllOf(ship, request);
        double[] speeds = new double[request.FroudeNumbers.Count];
        for (int i = 0; i < speeds.Length; i++)
        {
            speeds[i] = ship.SpeedAt(Require.Between(request.FroudeNumbers[i], 0, 2, "A Froude number"));
        }

        foreach (double heading in request.Headings)
        {
            Require.Between(heading, -360, 360, "A heading");
        }

        double[] frequencies = new double[LambdaOverL.Count];
        for (int i = 0; i < frequencies.Length; i++)
        {
            frequencies[i] =
                Core.Waves.Frequency(
                    Math.Tau / (ship.Length * Require.Between(LambdaOverL[i], 0.01, 1e4, "A wavelength (lambda/L)")));
        }

        grid = theory.Solve(speeds, request.Headings, frequencies, Array.ConvertAll(Places, place => place.Probe), token);
    }

    public string Ship => Theory.Ship.Name;

    public TheoryMethod Method => Theory.Options.Method;

    /// <summary>On the whole wetted hull, for the panel method.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? Panels => Theory.Panels;

    /// <summary>Some of the ship's data is estimated; the warnings say which.</summary>
    public bool Approximate => Theory.Ship.Approximate;

    /// <summary>Over the ship's length.</summary>
    public IReadOnlyList<double> LambdaOverL => Request.Wavelengths;

    /// <summary>Where the values were written.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; private set; }

    public IReadOnlyList<PredictedPeak> Peaks => field ??= FindPeaks();

    /// <summary>Every value, unless they went to a file.</summary>
    public IEnumerable<PredictedCurve> Curves => File is not null ? [] :
        from speed in Enumerable.Range(0, Request.FroudeNumbers.Count)
        from heading in Enumerable.Range(0, Request.Headings.Count)
        from place in Enumerable.Range(0, Places.Length)
        select Curve(speed, heading, place);

    public IReadOnlyList<string> Warnings => grid.Warnings;

    internal ILinearTheory Theory { get; }

    internal PredictionRequest Request { get; }

    internal Place[] Places { get; }

    public static Prediction Of(Ship ship, PredictionRequest request, CancellationToken token = default)
    {
        if (request.FroudeNumbers.Count == 0 || request.Headings.Count == 0 || request.Wavelengths.Count == 0)
        {
            throw new RefusalException("A prediction needs at least one Froude number, one heading and one wavelength.");
        }

        if (!request.Options.Springing && (request.TwoNodeFrequency ?? request.LogDecrement) is not null)
        {
            throw new RefusalException("A 2-node frequency and a log decrement count only with springing.")
            { Setting = "springing" };
        }

        ship = ship with
        {
            TwoNodeFrequency =
                request.TwoNodeFrequency is { } hertz ? Require.Positive(hertz, "The 2-node frequency") : ship.TwoNodeFrequency,
            LogDecrement =
                request.LogDecrement is { } damping ? Require.Between(damping, 1e-4, 3, "The log decrement") : ship.LogDecrement,
        };
        TheoryOptions options = request.Options with { ShearCentre = request.Options.ShearCentre ?? ship.ShearCentre };
        return new(LinearTheory.Create(ship, options, token), request, token);
    }

    /// <summary>Writes every value as CSV, a row each.</summary>
    public Prediction WriteTo(string path)
    {
        PredictionFile.Write(path, this);
        File = path;
        return this;
    }

    public Sheet ToSheet() => PredictionSheet.Of(this);

    /// <summary>The SI response per metre of wave whose non-dimensional value is 1.</summary>
    internal double Norm(int wave, int place)
    {
        Ship ship = Theory.Ship;
        return Places[place].Probe.Response.Norm(
            Math.Tau / (LambdaOverL[wave] * ship.Length), ship.Length, ship.Breadth, ship.WaterDensity);
    }

    internal Complex PerMetre(int speed, int heading, int wave, int place) => grid[speed, heading, wave, place];

    internal PredictedCurve Curve(int speed, int heading, int place)
    {
        double[] amplitudes = new double[LambdaOverL.Count];
        double[] phases = new double[LambdaOverL.Count];
        for (int wave = 0; wave < amplitudes.Length; wave++)
        {
            Complex value = grid[speed, heading, wave, place];
            (amplitudes[wave], phases[wave]) = (value.Magnitude / Norm(wave, place), PhaseOf(value));
        }

        Place at = Places[place];
        return new(
            Request.FroudeNumbers[speed],
            Request.Headings[heading],
            at.Probe.Response,
            at.Station,
            at.Y,
            at.Z,
            amplitudes,
            phases);
    }

    internal static double PhaseOf(Complex value) => value == Complex.Zero ? 0 : value.Phase * (180 / Math.PI);

    private PredictedPeak[] FindPeaks()
    {
        var peaks = new PredictedPeak[Places.Length];
        int speeds = Request.FroudeNumbers.Count;
        int headings = Request.Headings.Count;
        for (int place = 0; place < peaks.Length; place++)
        {
            Place at = Places[place];
            for (int wave = 0; wave < LambdaOverL.Count; wave++)
            {
                double norm = Norm(wave, place);
                for (int course = 0; course < speeds * headings; course++)
                {
                    (int speed, int heading) = (course / headings, course % headings);
                    double size = grid[speed, heading, wave, place].Magnitude;
                    if (peaks[place] is null || size / norm > peaks[place].Amplitude)
                    {
                        peaks[place] = new(
                            at.Probe.Response, at.Station, at.Y, at.Z, size / norm, size,
                            Request.FroudeNumbers[speed], Request.Headings[heading], LambdaOverL[wave]);
                    }
                }
            }
        }

        return peaks;
    }

    /// <summary>A probe, and its place as the user named it.</summary>
    internal sealed record Place(Probe Probe, double? Station = null, double? Y = null, double? Z = null)
    {
        public static Place[] AllOf(Ship ship, PredictionRequest request)
        {
            if (request.Stations.Count + request.Points.Count + request.PressureStations.Count > MaxPlaces)
            {
                throw new RefusalException(
                    $"A prediction takes at most {MaxPlaces} stations and points.", RefusalKind.OverLimit);
            }

            List<Place> places = [];
            for (Response response = Response.Surge; response <= Response.Pressure; response++)
            {
                bool named = request.Responses.Count > 0 && request.Responses.Contains(response);
                int before = places.Count;
                if (named || (request.Responses.Count == 0 && response != Response.Pressure))
                {
                    Add(places, response, ship, request);
                }

                if (named && places.Count == before && (response != Response.Pressure || request.PressureStations.Count == 0))
                {
                    throw new RefusalException(
                        $"{Names.Of(response)} needs a place: give a {(response.IsLoad() ? "station" : "point")}.")
                    { Setting = response.IsLoad() ? "stations" : "point" };
                }
            }

            foreach (double station in request.PressureStations)
            {
                places.AddRange(Around(ship, station));
            }

            return [.. places];
        }

        private static void Add(List<Place> places, Response response, Ship ship, PredictionRequest request)
        {
            if (response.IsMotion())
            {
                places.Add(new(new Probe(response)));
            }
            else if (response.IsLoad())
            {
                foreach (double station in request.Stations)
                {
                    places.Add(new(new(response, XOf(station, ship)), station));
                }
            }
            else
            {
                foreach ((double station, double y, double z) in request.Points)
                {
                    places.Add(new(new(response, XOf(station, ship), y, z), station, y, z));
                }
            }
        }

        /// <summary>From the starboard waterline under the keel to the port waterline.</summary>
        private static IEnumerable<Place> Around(Ship ship, double station)
        {
            IReadOnlyList<Offset> port = ship.Hull.Girth(XOf(station, ship), GirthPoints);
            return port.Count == 0
                ? throw new RefusalException($"Station {Numbers.Show(station)} is clear of the water, so it has no pressure.")
                : port.Skip(1).Reverse().Select(point => point with { Y = -point.Y }).Concat(port)
                    .Select(at => new Place(new(Response.Pressure, at.X, at.Y, at.Z), station, Rounded(at.Y), Rounded(at.Z)));

            static double Rounded(double metres) => Math.Round(metres, 4);
        }

        private static double XOf(double station, Ship ship) =>
            Core.Station.ToX(Require.Between(station, -1, 11, "A station"), ship.Length);
    }
}
