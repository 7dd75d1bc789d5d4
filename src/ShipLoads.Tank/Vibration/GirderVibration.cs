using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Structure.Girder;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Vibration;

/// <summary>A mode at a station, per metre of deflection at the bow. Moments are in N m, hogging positive.</summary>
internal sealed record ModeOrdinate(double Station, double Deflection, double Moment, double DryDeflection, double DryMoment);

/// <summary>A vertical mode of the girder. Frequencies are in Hz; the measured ones are the latest hammer tests'.</summary>
/// <param name="ModalMass">kg afloat, with added mass, for unit deflection at the bow.</param>
internal sealed record GirderMode(
    int Nodes, double DryFrequency, double WetFrequency, double? MeasuredDry, double? MeasuredWet, double ModalMass,
    IReadOnlyList<ModeOrdinate> Shape);

/// <summary>The dry and wet modes of a ship, or of a campaign's model beside its hammer tests.</summary>
internal sealed class GirderVibration : IResult
{
    private const int Ordinates = 41;

    /// <summary>
    /// How far a measured higher mode may lie from theory's, after both are scaled to agree on the 2-node mode.
    /// </summary>
    private const double MatchingBand = 0.2;

    private readonly Ship ship;
    private readonly TheoryOptions theory;
    private readonly GirderModes girder;
    private readonly HammerResult? afloat, dry;

    private GirderVibration(
        Ship ship, int count, HammerResult? afloat, HammerResult? dry, TheoryOptions? theory, CancellationToken cancellationToken)
    {
        this.ship = ship;
        this.afloat = afloat;
        this.dry = dry;
        this.theory = theory ??= new();

        // Where the stiffness is known the modes are a prediction from it, not a copy of the frequency that they stand beside.
        girder = GirderModes.Solve(
            ship.Stiffness is null ? ship : ship with { TwoNodeFrequency = null }, theory, count, cancellationToken);
        TwoNodeFrequency = afloat?.TwoNode.Frequency ?? ship.TwoNodeFrequency;
        TunedStiffness = TwoNodeFrequency is null
            ? null
            : GirderModes.Solve(ship with { TwoNodeFrequency = TwoNodeFrequency }, theory, 1, cancellationToken).Stiffness;
        Modes = [.. girder.Wet.Zip(girder.Dry, (wet, inAir) => new GirderMode(
            wet.Nodes,
            inAir.Frequency,
            wet.Frequency,
            Match(dry, girder.Dry, inAir)?.Frequency,
            Match(afloat, girder.Wet, wet)?.Frequency,
            wet.ModalMass,
            [.. Enumerable.Range(0, Ordinates).Select(i => Ordinate(10.0 * i / (Ordinates - 1), wet, inAir))]))];
    }

    public string Ship => ship.Name;

    /// <summary>m: the ship's, or the model's.</summary>
    public double Length => ship.Length;

    /// <summary>Whose added mass the wet modes have.</summary>
    public TheoryMethod Method => theory.Method;

    public bool Approximate => ship.Approximate;

    public bool Simulated => afloat?.Simulated is true || dry?.Simulated is true;

    /// <summary>The midship EI behind the modes, N m2.</summary>
    public double Stiffness => girder.Stiffness;

    /// <summary>Hz afloat, as measured or else as stated.</summary>
    public double? TwoNodeFrequency { get; }

    /// <summary>The EI that would give <see cref="TwoNodeFrequency"/>; springing uses it.</summary>
    public double? TunedStiffness { get; }

    public IReadOnlyList<GirderMode> Modes { get; }

    public IReadOnlyList<string> Warnings => Hydrostatics.Of(ship).Warnings;

    public static GirderVibration Of(
        Ship ship, int count = GirderModes.UsualCount, TheoryOptions? theory = null,
        CancellationToken cancellationToken = default) =>
        new(ship, count, null, null, theory, cancellationToken);

    /// <summary>The campaign's model, with its own stiffness where the campaign gives one.</summary>
    public static GirderVibration Of(
        Campaign campaign, HammerResult? afloat, HammerResult? dry, int count, TheoryOptions? theory,
        CancellationToken cancellationToken)
    {
        Ship scaled = campaign.Ship.ScaledTo(campaign.Model.Length, campaign.Tank.WaterDensity);
        Ship model = scaled with
        {
            Name = $"the model of {scaled.Name}",
            Stiffness = campaign.Model.Stiffness ?? scaled.Stiffness,
            ShearStiffness = scaled.ShearStiffness * (campaign.Model.Stiffness / scaled.Stiffness ?? 1),
            TwoNodeFrequency = campaign.Model.TwoNodeFrequency ?? scaled.TwoNodeFrequency,
        };
        return new(model, count, afloat, dry, theory, cancellationToken);
    }

    public Sheet ToSheet()
    {
        List<Fact> facts = [new("Length", $"{Numbers.Show(Length)} m"), new("Midship EI", $"{Numbers.Show(Stiffness)} N m2")];
        if (TwoNodeFrequency is { } frequency && TunedStiffness is { } tuned && ship.Stiffness is not null)
        {
            facts.Add(new(
                afloat is null ? "Stated 2-node frequency" : $"2-node frequency of run {afloat.Run}",
                $"{Numbers.Show(frequency)} Hz, which needs an EI of {Numbers.Show(tuned)} N m2 " +
                $"({Numbers.Show(tuned / Stiffness, 3)} times this)"));
        }

        int columns = (afloat ?? dry) is null ? 4 : 6;
        string[] headers = ["nodes", "dry [Hz]", "wet [Hz]", "wet modal mass [kg]", "hammer, dry [Hz]", "hammer, wet [Hz]"];
        return new($"Girder modes of {Ship}")
        {
            Facts = facts,
            Tables = [new("Vertical modes", headers[..columns], [.. Modes.Select(mode => Row(mode)[..columns])])],
            Charts =
            [
                new(
                    "Deflection afloat",
                    "station",
                    "over the bow's [-]",
                    [.. Modes.Select(mode => Curve(mode, point => point.Deflection))]),
                new("Bending moment afloat", "station", "over its largest [-]", [.. Modes.SelectMany(MomentTraces)]),
            ],
            Notes = [.. Notes()],
        };
    }

    private static Cell[] Row(GirderMode mode) =>
        [mode.Nodes, mode.DryFrequency, mode.WetFrequency, mode.ModalMass, mode.MeasuredDry, mode.MeasuredWet];

    private static HammerMode? Match(HammerResult? test, IReadOnlyList<BeamMode> modes, BeamMode mode)
    {
        double? expected = test?.TwoNode.Frequency * mode.Frequency / modes[0].Frequency;
        double Miss(HammerMode measured) => Math.Abs(measured.Frequency / expected - 1 ?? 1);
        return test?.Modes.Where(measured => measured.Direction is null or HammerDirection.Vertical)
            .Where(measured => Miss(measured) < MatchingBand).MinBy(Miss);
    }

    private static Trace Curve(GirderMode mode, Func<ModeOrdinate, double> value) =>
        new($"{mode.Nodes}-node", [.. mode.Shape.Select(point => point.Station)], [.. mode.Shape.Select(value)])
        {
            Group = $"{mode.Nodes}",
        };

    private ModeOrdinate Ordinate(double station, BeamMode wet, BeamMode inAir)
    {
        double x = Station.ToX(station, Length);
        return new(station, wet.Deflection(x), wet.Moment(x), inAir.Deflection(x), inAir.Moment(x));
    }

    private IEnumerable<Trace> MomentTraces(GirderMode mode, int index)
    {
        double largest = mode.Shape.MaxBy(point => Math.Abs(point.Moment))!.Moment;
        yield return Curve(mode, point => point.Moment / largest);

        // A measured shape has no size or sign of its own, so it is fitted to theory's.
        BeamMode wet = girder.Wet[index];
        ShapePoint[] gauges = [.. Match(afloat, girder.Wet, wet)?.Shape
            .Where(point => point.Station is not null && point.Unit == Dimension.Moment.SiSymbol) ?? []];
        if (gauges.Length > 0)
        {
            double fit = gauges.Sum(gauge => gauge.Value * wet.Moment(Station.ToX(gauge.Station!.Value, Length)) / largest)
                / gauges.Sum(gauge => gauge.Value * gauge.Value);
            yield return new(
                $"{mode.Nodes}-node, hammer",
                [.. gauges.Select(gauge => gauge.Station!.Value)],
                [.. gauges.Select(gauge => fit * gauge.Value)],
                TraceStyle.Points)
            {
                Group = $"{mode.Nodes}",
                Error = [.. gauges.Select(gauge => Math.Abs(fit) * gauge.Uncertainty)],
            };
        }
    }

    private IEnumerable<string> Notes()
    {
        string shear = ship.ShearStiffness is null
            ? "without shear deformation (the ship file has no shear_stiffness), so higher modes come out high"
            : "with shear deformation";
        yield return $"A free-free beam of {(ship.StiffnessCurve.Count == 0 ? "uniform" : "varying")} stiffness, {shear}.";
        yield return Method == TheoryMethod.Panel
            ? $"The added mass is from the {TheoryNames.Describe(Method, theory.Panels)}."
            : "The added mass is the sections', reduced for the flow along the hull.";
        if (ship.Stiffness is null)
        {
            yield return "No stiffness is given: it is the one that gives the stated 2-node frequency.";
        }

        if (Simulated)
        {
            yield return "The hammer test is simulated.";
        }
    }
}
