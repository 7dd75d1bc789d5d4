using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Runs;

/// <summary>
/// A run's conditions as an operator gives them, in options, a request or a plan's row: in part, and in either of two forms. SI.
/// </summary>
internal sealed record ConditionsRequest
{
    private const int LongestNotes = 100_000;

    public RunKind? Kind { get; init; }

    public double? Speed { get; init; }

    public double? Froude { get; init; }

    public double? Heading { get; init; }

    public double? WaveHeight { get; init; }

    public double? WavePeriod { get; init; }

    /// <summary>Over the model's length.</summary>
    public double? Wavelength { get; init; }

    public double? PeakEnhancement { get; init; }

    public bool? Dry { get; init; }

    public string? Loading { get; init; }

    public HammerDirection? Mode { get; init; }

    /// <summary>Hz; unbounded both ways to clear it.</summary>
    public Interval? Band { get; init; }

    public BendLoading? Bend { get; init; }

    public string? Notes { get; init; }

    /// <param name="planned">Supplies what is not given here.</param>
    /// <remarks>Every front end comes through here, so that none can complete or check conditions in its own way.</remarks>
    public RunConditions Resolve(Campaign campaign, RunConditions? planned = null)
    {
        if ((Speed, Froude) is (not null, not null))
        {
            throw new RefusalException("Give the speed or the Froude number, not both.");
        }

        if ((WavePeriod, Wavelength) is (not null, not null))
        {
            throw new RefusalException("Give the wave's period or its length, not both.");
        }

        campaign = Loading is null && planned?.Loading is { } kept && campaign.Today.FindLoading(kept) is null
            ? campaign
            : campaign.Under(Loading ?? planned?.Loading ?? campaign.Loading);
        RunKind implied = Bend is not null ? RunKind.Bend
            : Mode is not null || Band is not null ? RunKind.Hammer
            : PeakEnhancement is not null ? RunKind.Irregular
            : (WaveHeight ?? WavePeriod ?? Wavelength) is not null ? RunKind.Regular
            : RunKind.Other;
        RunConditions basis = planned ?? new() { Loading = Stored(campaign.Loading) };
        RunKind kind = Kind ?? (basis.Kind == RunKind.Other ? implied : basis.Kind);
        if (kind != RunKind.Hammer && (Band is not null || (Mode is not null && kind != RunKind.Bend)))
        {
            throw new RefusalException($"A mode and a band belong to a hammer test, and this run is {Names.Of(kind)}.");
        }

        // A trial's conditions are the ship's.
        (double length, double depth) = kind == RunKind.Trial && (Froude ?? Wavelength) is not null
            ? (campaign.Ship.Length, double.PositiveInfinity)
            : (campaign.Model.Length, campaign.Tank.Depth);
        double? period = Wavelength is { } ratio
            ? 2 * Math.PI / Core.Waves.Frequency(
                2 * Math.PI / (Require.Positive(ratio, "The wavelength") * length), depth)
            : WavePeriod;
        return Checked(new()
        {
            Kind = kind,
            Speed = Speed ?? Froude * Math.Sqrt(Physics.Gravity * length) ?? basis.Speed,
            Heading = Heading ?? basis.Heading,
            WaveHeight = WaveHeight ?? basis.WaveHeight,
            WavePeriod = period ?? basis.WavePeriod,
            PeakEnhancement = PeakEnhancement ?? basis.PeakEnhancement,
            Dry = Dry ?? basis.Dry,
            Loading = Loading is null ? basis.Loading : Stored(campaign.Loading),
            Mode = kind is RunKind.Hammer or RunKind.Bend
                ? Mode ?? (Bend?.Arm is null ? basis.Mode : HammerDirection.Torsion)
                : null,
            Band = kind != RunKind.Hammer || Band is { From: <= 0, To: double.PositiveInfinity } ? null : Band ?? basis.Band,
            Bend = Bend ?? basis.Bend,
            Notes = Notes ?? basis.Notes,
        });
    }

    internal static RunConditions Checked(RunConditions conditions)
    {
        Require.Between(conditions.Speed, 0, 100, "The speed in m/s");
        Require.Between(conditions.Heading, -360, 360, "The heading in degrees");
        Require.Between(Require.Positive(conditions.WaveHeight ?? 1, "The wave height"), 0, 50, "The wave height in m");
        Require.Between(conditions.WavePeriod ?? 1, 0.05, 100, "The wave period in s");
        Require.Between(conditions.PeakEnhancement, 1, 20, "The peak enhancement");
        Require.Positive(Math.Min(conditions.Band?.To ?? 1, 1), "The top of the band in Hz");
        CheckedNotes(conditions.Notes);
        if (conditions.Bend is { } bend)
        {
            if (!(bend.AftSupport < bend.LoadAt && bend.LoadAt < bend.ForeSupport
                && double.IsFinite(bend.ForeSupport - bend.AftSupport)))
            {
                throw new RefusalException("The load must hang between the supports, and the aft support comes first.");
            }

            if ((conditions.Mode == HammerDirection.Torsion) != (bend.Arm is { } arm && double.IsNormal(arm)))
            {
                throw new RefusalException("A torsional set-up, and no other, has an arm: the weights' distance to starboard.")
                {
                    Setting = "arm",
                };
            }

            Require.Between(bend.Loads.Count, 0, 1000, "The number of loads");
            bend.Loads.ToList().ForEach(load => Require.Finite(load, "A load"));
        }

        return conditions;
    }

    private static string? Stored(string loading) => loading == Campaign.DefaultLoading ? null : loading;

    internal static string CheckedNotes(string notes) => notes.Length <= LongestNotes
        ? notes
        : throw new RefusalException($"A run's notes may have {LongestNotes} characters at most.", RefusalKind.OverLimit);
}
