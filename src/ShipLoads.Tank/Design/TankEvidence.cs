using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Design;

/// <summary>Measured over predicted, from the campaign's regular waves.</summary>
/// <param name="Response">Which.</param>
/// <param name="Station">Null for a motion.</param>
/// <param name="Factor">What theory is multiplied by.</param>
/// <param name="Uncertainty">Of the factor, standard.</param>
/// <param name="Runs">How many stand behind it.</param>
internal sealed record MeasuredCorrection(Response Response, double? Station, double Factor, double Uncertainty, int Runs)
{
    /// <summary>The least-squares ratio, in which the large responses that make a design value count most.</summary>
    internal static MeasuredCorrection Of(IReadOnlyList<ComparedPoint> points)
    {
        double squares = points.Sum(point => point.Predicted * point.Predicted);
        double factor = points.Sum(point => point.Measured * point.Predicted) / squares;
        double misfit = points.Sum(point => Math.Pow(point.Measured - factor * point.Predicted, 2));
        double fromScatter = Math.Sqrt(misfit / Math.Max(points.Count - 1, 1) / squares);

        // Calibration errors are common to all runs, so they do not average out.
        double common = points.Sum(point => point.Predicted * double.Hypot(point.Budget.Calibration, point.Budget.WaveAmplitude));
        int runs = points.DistinctBy(point => point.Run).Count();
        return new(points[0].Response, points[0].Station, factor, double.Hypot(fromScatter, common / squares), runs);
    }
}

/// <summary>What a campaign's runs say about its ship: how far theory is off, and how much whipping adds.</summary>
internal sealed class TankEvidence(Logbook log, Campaign campaign, List<string> warnings)
{
    // A nominal moment is less sure than the theory it would correct.
    private const double WorstCalibration = 0.1;
    private const int MinWavelengths = 3;

    // H/lambda. Tanks take linear responses at about 1/50, and make waves steeper than this to see the nonlinear ones.
    private const double MaxLinearSteepness = 1.0 / 30;

    // Linear theories miss measured moments by up to a third, and their ratio scatters by a tenth over the wavelengths.
    private const double MaxFactor = 1.5, MaxRelativeUncertainty = 0.15;

    private double steepestOfMoment;

    /// <summary>Where there is no measurement, theory stands with a note; otherwise that is refused or warned of.</summary>
    public bool Optional { get; init; }

    /// <summary>What is to be corrected: its theory, or its one table.</summary>
    public ComparisonRequest Against { get; init; } = new();

    /// <summary>The runs that bear on what has been asked so far, and do not count.</summary>
    public List<LeftOutRun> LeftOut { get; } = [];

    /// <summary>The warnings that name them.</summary>
    public List<string> LeftOutWarnings { get; } = [];

    public bool Simulated { get; private set; }

    public List<string> Notes { get; } = [];

    private ComparedPoint[] Points => field ??= Usable(ComparisonAnalysis.Of(log, Against with { Loading = campaign.Loading }));

    /// <summary>
    /// Between gauge stations the factor is interpolated, and beyond them held. Null where nothing was measured.
    /// </summary>
    public MeasuredCorrection? Correction(ResponsePlace place, double fn)
    {
        ComparedPoint[] points = Array.FindAll(Points, point => point.Response == place.Response && IsAt(point, place));
        if (points.Length == 0)
        {
            (Optional ? Notes : warnings).Add(
                $"The campaign has no calibrated measurement of {Names.Of(place.Response)} there, so theory stands uncorrected.");
            return null;
        }

        points = WithoutSteepRepeats(points);
        warnings.AddRange(Repeats.Outliers(points).Concat(GrossErrors.Sizes(points)));
        steepestOfMoment = place.Response == Response.Vbm
            ? Math.Max(steepestOfMoment, points.Max(point => point.Steepness))
            : steepestOfMoment;
        if (points.DistinctBy(point => Math.Round(point.LambdaOverL, 2)).Count() < MinWavelengths)
        {
            warnings.Add($"The correction of {Names.Of(place.Response)} rests on fewer than {MinWavelengths} wavelengths.");
        }

        string speed = points.Any(point => Math.Abs(point.Fn - fn) < 0.05) ? "" : "; none was at this speed";
        Notes.Add($"Theory's {Names.Of(place.Response)} is multiplied at every heading and wavelength by its least-squares ratio "
            + $"to the {(Simulated ? "simulated " : "")}{RunNumbers.Label(points.Select(point => point.Run)).ToLowerInvariant()} "
            + $"at Fn {Span(points, point => point.Fn)}, "
            + $"heading {Span(points, point => point.Heading)}, lambda/L {Span(points, point => point.LambdaOverL)}{speed}.");
        MeasuredCorrection[] known = [.. points.GroupBy(point => point.Station).OrderBy(station => station.Key)
            .Select(station => MeasuredCorrection.Of([.. station]))];
        MeasuredCorrection aft = known.LastOrDefault(one => one.Station <= place.Station, known[0]);
        MeasuredCorrection fore = known.FirstOrDefault(one => one.Station >= place.Station, known[^1]);
        double part = aft == fore ? 0 : (place.Station - aft.Station) / (fore.Station - aft.Station) ?? 0;
        var correction = new MeasuredCorrection(
            place.Response, place.Station, double.Lerp(aft.Factor, fore.Factor, part),
            double.Lerp(aft.Uncertainty, fore.Uncertainty, part), Math.Min(aft.Runs, fore.Runs));
        warnings.AddRange(Wording.If(
            correction.Factor is > MaxFactor or < 1 / MaxFactor
                || correction.Uncertainty > MaxRelativeUncertainty * correction.Factor,
            $"The measured {Names.Of(place.Response)}{(place.Station is { } at ? $" at {Numbers.Show(at)}" : "")} is "
            + $"{Numbers.Show(correction.Factor, 3)} ± {Numbers.Show(correction.Uncertainty, 2)} times the predicted, which is "
            + "a worse fit than theory explains. Check the runs' speeds and wave heights, the stations and the calibrations."));
        return correction;
    }

    /// <summary>For a result that puts the steep-sea factors on top of the moment's correction.</summary>
    public void WarnOfSteepnessCountedTwice() => warnings.AddRange(Wording.If(
        steepestOfMoment > MaxLinearSteepness,
        "The steep-wave factors multiply a moment that is already corrected by runs of H/lambda up to "
        + $"{Numbers.Show(steepestOfMoment, 2)}, so their nonlinearity is counted twice. Repeat those runs in lower waves."));

    /// <summary>From the severest sea state, at the nearest gauges.</summary>
    public double? WhippingFactor(double station)
    {
        var evidence = SeaEvidence.WhippingFactor(log, campaign.Loading, station);
        Leave(evidence.LeftOut);
        warnings.AddRange(evidence.Warnings);
        Notes.Add(evidence.Note);
        Simulated |= evidence.Simulated;
        return evidence.Factor;
    }

    /// <summary>The hammer test afloat that gives a log decrement; null if there is none.</summary>
    public ModelGirder? Girder()
    {
        ModelGirder? tested = TestedGirder.Measured(log, campaign.Loading) is { LogDecrement: not null } found ? found : null;
        Leave(ModelVibration.Tests(log, campaign.Loading).LeftOut);
        Simulated |= tested?.Simulated == true;
        return tested;
    }

    /// <summary>
    /// It is linear theory that is corrected, so a run is left out where a milder one has its course and wavelength. The
    /// steep-sea factors would count its nonlinearity a second time.
    /// </summary>
    private ComparedPoint[] WithoutSteepRepeats(ComparedPoint[] points)
    {
        ComparedPoint[] steep =
        [
            .. from place in points.GroupBy(point => (point.Kind, point.Course))
               from same in WaveSeries.ByWavelength(place)
               from point in same
               where point.Steepness > MaxLinearSteepness && WaveSeries.IsSteeper(point, same[0])
               select point,
        ];
        Notes.AddRange(Wording.If(
            steep.Length > 0,
            $"The correction of {Names.Of(points[0].Response)} is of linear theory, and leaves out the steep "
            + $"{RunNumbers.Label(steep.Select(point => point.Run)).ToLowerInvariant()} for milder ones "
            + "of the same wavelength."));
        return [.. points.Except(steep)];
    }

    private static string Span(ComparedPoint[] points, Func<ComparedPoint, double> figure) =>
        string.Join(
            " to ",
            new[] { points.Min(figure), points.Max(figure) }.Select(value => Numbers.Show(Math.Round(value, 2))).Distinct());

    /// <summary>A sensor at a point says nothing of points elsewhere.</summary>
    private bool IsAt(ComparedPoint point, ResponsePlace place)
    {
        double ratio = campaign.Similitude.LengthRatio;
        double near = 0.1 * campaign.Ship.Breadth;
        bool heightMatters = place.Response is not (Response.AccelerationZ or Response.RelativeMotion);
        double off = double.Hypot(ratio * point.Probe.Y - place.Y, heightMatters ? ratio * point.Probe.Z - place.Z : 0);
        return !place.AtPoint || (off <= near && Math.Abs((point.Station - place.Station) ?? 0) <= 0.5);
    }

    private void Leave(IEnumerable<LeftOutRun> runs)
    {
        LeftOutRun[] fresh = [.. runs.ExceptBy(LeftOut.Select(run => run.Run), run => run.Run)];
        LeftOut.AddRange(fresh);
        string[] described = [.. LeftOutRun.Describe(fresh)];
        LeftOutWarnings.AddRange(described);
        warnings.AddRange(described);
    }

    private ComparedPoint[] Usable(ComparisonResult comparison)
    {
        ComparedPoint[] calibrated =
            [.. comparison.Counted.Where(point => point.Budget.Calibration <= WorstCalibration * point.Measured)];
        ComparedPoint[] points =
        [
            .. calibrated
                .Select(point =>
                    Against.Tables.Count == 0 ? point : point with { Predicted = point.Others.Sum(one => one.Predicted) })
                .Where(point => point.Predicted > 0),
        ];
        IEnumerable<LeftOutRun> Without(IEnumerable<ComparedPoint> before, ComparedPoint[] after, string reason) => before
            .Select(point => point.Run).Except(after.Select(point => point.Run)).Select(run => new LeftOutRun(run, reason));

        warnings.AddRange(GrossErrors.Places(comparison.Counted));
        Leave(comparison.LeftOut);
        Leave(Without(comparison.Counted, calibrated, "Its calibration is less sure than the theory that it would correct."));
        Leave(Without(calibrated, points, "The table has nothing at its speed, heading, wavelength and stations."));
        HashSet<string> used = [.. points.Select(point => point.Run)];
        warnings.AddRange(log.SetupWarnings(log.Runs.Where(run => used.Contains(run.Id))));
        warnings.AddRange(Wording.If(
            log.Runs.Where(run => used.Contains(run.Id)).DistinctBy(run => run.Simulated).Count() > 1,
            "Simulated runs count beside measured ones in the correction. Set them aside."));
        Simulated |= points.Length > 0 && comparison.Simulated;
        return points.Length > 0 || Optional ? points : throw new RefusalException(
            $"{campaign.Name} has no sound, calibrated run in regular waves to correct theory with. "
                + string.Join(' ', LeftOutRun.Describe(LeftOut).Take(3)),
            RefusalKind.WrongState);
    }
}
