using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Design;

/// <summary>
/// A study's response functions: from theory or a table, corrected by measurement if asked. It gathers what to tell the user.
/// </summary>
internal sealed class ShipResponses
{
    // Wavelength over ship length. Loads and motions have died away here; what the water does at the hull has not.
    internal const double ShortestWave = 0.06;
    private const double ShortestWaveAtHull = 0.02;

    // Resolves a roll resonance with 5 % damping.
    private const double FrequencyRatio = 1.025;
    private const double HeadingStep = 15;

    // Ratios of main dimensions that are this close are one hull's, rounded in two ways.
    private const double SameShape = 0.01;

    private readonly ShipStudy study;
    private readonly ResponseTable? table;
    private readonly double? momentAxis;
    private readonly CancellationToken stop;
    private readonly Lazy<Campaign> campaign;
    private readonly Lazy<TankEvidence> evidence;
    private readonly Lazy<ILinearTheory> theory;
    private readonly HashSet<Response> predicted = [];

    public ShipResponses(ShipStudy study, CancellationToken stop)
    {
        this.study = study;
        this.stop = stop;
        campaign = new(() => Campaign.Open(study.Campaign ?? ".").Under(study.Loading));
        evidence = new(() => new(Log ?? Logbook.Of(campaign.Value, null, stop), campaign.Value, Warnings)
        {
            Optional = MeasurementsOptional,
            Against = new()
            {
                Method = study.Method,
                Panels = study.Panels,
                Tables = study.Table is { } other ? [new(Path.GetFileName(other), other)] : [],
            },
        });
        ShipStudy.CheckOneShip(study.Ship, study.Measured ? null : study.Loading);
        Ship = study.Ship is { } path ? ShipFile.Read(path) : campaign.Value.Ship;
        table = study.Table is { } file ? new(file, study.Fn) : null;
        Fn = Require.Between(table?.Froude ?? study.Fn ?? 0, 0, 1, "The Froude number");
        Warnings.AddRange([.. table?.Warnings ?? [], .. Ship.Remarks]);
        momentAxis = study.Measured ? AxisOfComparison() : study.MomentAxis;
        var options = new TheoryOptions
        {
            Method = study.Method,
            Panels = study.Panels,
            MomentAxis = momentAxis,
            ShearCentre = Ship.ShearCentre,
            WaveHeight = study.RollWaveHeight,
            Progress = study.Progress,
        };
        theory = new(() => LinearTheory.Create(Ship, options, stop));
    }

    /// <summary>A campaign without measurements then gives plain theory, where it would be refused.</summary>
    public bool MeasurementsOptional { get; init; }

    /// <summary>The runs to measure by, where the caller has them open.</summary>
    public Logbook? Log { get; init; }

    public Ship Ship { get; }

    /// <summary>Changes with the ship's files; null if they cannot be read.</summary>
    public string? ShipDigest => ShipFiles.Read(study.Ship ?? campaign.Value.ShipPath)?.Digest;

    public string? Loading => study.Loading;

    public double Fn { get; }

    /// <summary>m above the baseline; null for the moments of vertical forces alone.</summary>
    public double? MomentAxis => momentAxis;

    /// <summary>Of the hull's form at the stated draught, whatever its weights add up to.</summary>
    public double Block => Hydrostatics.Of(Ship).BlockCoefficient;

    public List<string> Warnings { get; } = [];

    public List<MeasuredCorrection> Corrections { get; } = [];

    public TankEvidence Evidence => evidence.Value;

    /// <summary>Whether simulated runs entered the result.</summary>
    public bool Simulated => evidence.IsValueCreated && Evidence.Simulated;

    /// <summary>The runs that bear on the result and do not count.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut => evidence.IsValueCreated ? Evidence.LeftOut : [];

    public IEnumerable<string> Notes =>
    [
        $"Ship '{Ship.Name}', {Numbers.Show(Ship.Length)} m, at Fn {Numbers.Show(Fn)}. Responses are linear, from "
            + (study.Table is { } file
                ? $"{Path.GetFileName(file)}, and zero outside its wavelengths."
                : $"the {TheoryNames.Describe(study.Method, study.Panels)}, for a rigid hull.")
            + (momentAxis is { } axis && table is null ? $" Moments are about {Numbers.Show(axis)} m above the baseline." : ""),
        .. KnownError.Describe(study.Method, predicted.Select(response => (response, Fn))),
        .. evidence.IsValueCreated ? Evidence.Notes.Distinct() : [],
    ];

    /// <summary>The model's damping, for a ship that needs one and is the campaign's, or is corrected by it.</summary>
    public ModelGirder? FindTestedGirder() =>
        SimulationAnalysis.LacksDamping(Ship) && (study.Ship is null || study.Measured) ? Evidence.Girder() : null;

    /// <summary>The wave frequencies that hold all but a thousandth of the energy of seas with these periods.</summary>
    public static Interval BandOf(IEnumerable<double> periods) =>
        new(0.3 * 2 * Math.PI / periods.Max(), 6 * 2 * Math.PI / periods.Min());

    /// <summary>The frequencies at which theory is solved, rad/s.</summary>
    public static double[] FrequenciesIn(Interval band)
    {
        int steps = (int)Math.Ceiling(Math.Log(band.To / band.From) / Math.Log(FrequencyRatio));
        return [.. Enumerable.Range(0, steps + 1)
            .Select(step => band.From * Math.Pow(band.To / band.From, (double)step / steps))];
    }

    /// <summary>One for each place.</summary>
    /// <param name="places">On this ship.</param>
    /// <param name="band">The wave frequencies wanted from theory, rad/s.</param>
    public ResponseFunction[] Functions(IReadOnlyList<ResponsePlace> places, Interval band)
    {
        ResponseFunction[] plain = table is not null ? [.. places.Select(place => table.Of(Ship, place.Response, place.Station))]
            : Solve(places, band, (responses, place) => responses(place).Magnitude, places.Count);
        return [.. plain.Zip(
            places,
            (function, place) => Correction(place) is double factor and not 1 ? function.Times((_, _) => factor) : function)];
    }

    /// <summary>Sums of the responses at these places, phases kept; one for each row of weights.</summary>
    public ResponseFunction[] Sums(IReadOnlyList<ResponsePlace> places, Interval band, IReadOnlyList<double[]> weights)
    {
        double[] factors = [.. places.Select(Correction)];
        return Solve(places, band, Sum, weights.Count);

        double Sum(Func<int, Complex> responses, int row)
        {
            Complex total = 0;
            for (int place = 0; place < factors.Length; place++)
            {
                total += weights[row][place] * factors[place] * responses(place);
            }

            return total.Magnitude;
        }
    }

    /// <summary>Refuses a table that lacks the headings which the sea comes from, and warns of one that has few.</summary>
    public void CheckHeadings(ResponseFunction function, double? heading, bool shortCrested)
    {
        double gap = function.WidestGap(heading ?? 0, heading is null ? 180 : shortCrested ? 90 : 0);
        IEnumerable<double> known = function.Curves.Select(curve => curve.Heading).Order().Take(25);
        string has = $"{study.Table} has the headings {string.Join(", ", known.Select(one => Numbers.Show(one)))}";
        if (gap > 90)
        {
            throw new RefusalException(
                $"{has}, which leave {Numbers.Show(gap)} degrees of the sea unknown. "
                + "Give it headings from 0 to 180, or keep to one heading in a long-crested sea.")
            {
                Setting = "heading",
            };
        }

        if (gap > 30)
        {
            Warnings.Add(
                $"{has}; gaps of up to {Numbers.Show(gap)} degrees are interpolated. Steps of 22.5 or less are advised.");
        }
    }

    /// <summary>Warns of what is assumed beyond a table: its mirror image, and zero outside its wavelengths.</summary>
    public void CheckTable(ResponsePlace place, ResponseFunction function)
    {
        if (table is not null && place.AtPoint && function.Curves.All(curve => curve.Heading <= 180))
        {
            Warnings.Add("The table's headings are mirrored to the other side, which holds only for a point on the centreline.");
        }

        double peak = function.Curves.Max(curve => curve.Amplitudes.Max());
        double edge = function.Curves.Max(curve => Math.Max(curve.Amplitudes[0], curve.Amplitudes[^1]));
        if (table is not null && edge > 0.3 * peak)
        {
            Warnings.Add(
                $"The table's {place} is still {Numbers.Show(100 * edge / peak, 2)} % of its peak where its wavelengths end, "
                + "and counts as zero beyond them. The result may be too low.");
        }
    }

    /// <summary>Warns of a table that is not like this ship's. Each response is judged where it is largest.</summary>
    /// <param name="places">Those of the study.</param>
    /// <param name="result">What the study makes of a response function.</param>
    public void CheckAgainstStrips(IEnumerable<ResponsePlace> places, Func<ResponseFunction, double> result)
    {
        if (table is null)
        {
            return;
        }

        Warnings.AddRange(places.Select(place => (Place: place, Function: table.Of(Ship, place.Response, place.Station)))
            .GroupBy(one => one.Place.Response)
            .Select(alike => alike.MaxBy(one => one.Function.Curves.Max(curve => curve.Amplitudes.Max())))
            .Select(one => TableYardstick.Check(Ship, one.Place, one.Function, result, stop)).OfType<string>());
    }

    /// <summary>A measured ratio holds only for the theory that the runs were compared with.</summary>
    private double? AxisOfComparison()
    {
        Campaign tested = campaign.Value;
        if (study.MomentAxis is not null)
        {
            throw new RefusalException(
                "Measurements correct the theory that the runs were compared with, so it takes no other moment axis.");
        }

        if (Math.Abs(Ship.Breadth / Ship.Length / (tested.Ship.Breadth / tested.Ship.Length) - 1) > SameShape)
        {
            Warnings.Add($"The measurements are of '{tested.Ship.Name}', which is another hull than '{Ship.Name}'.");
        }
        else if (Math.Abs(Ship.Draught / Ship.Length / (tested.Ship.Draught / tested.Ship.Length) - 1) > SameShape)
        {
            Warnings.Add($"The measurements are of the loading '{tested.Loading}', which has another draught than "
                + $"'{Ship.Name}'. Name the loading whose runs are to correct it.");
        }

        return tested.Model.NeutralAxis * Ship.Length / tested.Model.Length ?? Ship.NeutralAxis;
    }

    private double Correction(ResponsePlace place)
    {
        if (!study.Measured || Evidence.Correction(place, Fn) is not { } correction)
        {
            return 1;
        }

        if (!Corrections.Contains(correction))
        {
            Corrections.Add(correction);
        }

        return correction.Factor;
    }

    private ResponseFunction[] Solve(
        IReadOnlyList<ResponsePlace> places, Interval band, Func<Func<int, Complex>, int, double> amplitude, int count)
    {
        double shortest = places.Any(place => place.Response is Response.Pressure or Response.RelativeMotion)
            ? ShortestWaveAtHull
            : ShortestWave;
        double highest = Math.Min(band.To, Core.Waves.Frequency(2 * Math.PI / (shortest * Ship.Length)));
        if (highest < 3 * band.From)
        {
            throw new RefusalException($"These waves are too short to move a ship of {Numbers.Show(Ship.Length)} m. "
                + "Periods are in seconds at the ship's scale.");
        }

        double[] frequencies = FrequenciesIn(new(band.From, highest));
        bool symmetric = places.All(place => !place.AtPoint || place.Y == 0);
        double[] headings = [.. Enumerable.Range(0, symmetric ? (int)(180 / HeadingStep) + 1 : (int)(360 / HeadingStep))
            .Select(step => step * HeadingStep)];
        double speed = Ship.SpeedAt(Fn);
        Probe[] probes = [.. places.Select(place => place.ProbeOn(Ship))];

        predicted.UnionWith(places.Select(place => place.Response));

        // Every sea has a tail of short waves, so theory's warning about those would say nothing.
        int longer = frequencies.Count(omega => omega < Core.Waves.Frequency(2 * Math.PI / (0.25 * Ship.Length)));
        ResponseGrid body = theory.Value.Solve([speed], headings, frequencies[..longer], probes, stop);
        ResponseGrid tail = theory.Value.Solve([speed], headings, frequencies[longer..], probes, stop);
        Warnings.AddRange(body.Warnings);
        if (longer < frequencies.Length / 3)
        {
            Warnings.Add("Much of this sea is shorter than a quarter of the ship, where the theory is weak.");
        }

        Complex At(int heading, int wave, int place) =>
            wave < longer ? body[0, heading, wave, place] : tail[0, heading, wave - longer, place];
        return [.. Enumerable.Range(0, count).Select(i => new ResponseFunction(speed, [.. headings.Select((heading, h) =>
            new ResponseCurve(
                heading, frequencies, [.. frequencies.Select((_, f) => amplitude(place => At(h, f, place), i))]))]))];
    }
}
