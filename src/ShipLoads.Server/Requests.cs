using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Server;

/// <summary>The shared messages of a request as the use cases take them.</summary>
internal static class Requests
{
    /// <param name="name">The field's name, for a refusal.</param>
    public static Interval? ToInterval(this V1.Interval? interval, string name) =>
        interval is null or { HasFrom: false, HasTo: false } ? null : Interval.Checked(
            interval.HasFrom ? interval.From : double.NegativeInfinity,
            interval.HasTo ? interval.To : double.PositiveInfinity,
            name);

    /// <summary>One that is given with neither end is unbounded, not absent.</summary>
    public static Interval? ToOpenInterval(this V1.Interval? interval, string name) =>
        interval is null ? null : interval.ToInterval(name) ?? new(double.NegativeInfinity, double.PositiveInfinity);

    /// <param name="planned">Stands where the request has no conditions at all.</param>
    public static RunConditions ToConditions(this V1.RunConditions? given, Campaign campaign, RunConditions? planned = null) =>
        given is null ? planned ?? new() : new ConditionsRequest
        {
            Kind = given.Kind.Length == 0 ? RunKind.Other : Names.Parse<RunKind>(given.Kind, "kind"),
            Speed = given.Speed,
            Heading = given.HasHeading ? given.Heading : null,
            WaveHeight = given.HasWaveHeight ? given.WaveHeight : null,
            WavePeriod = given.HasWavePeriod ? given.WavePeriod : null,
            PeakEnhancement = given.HasPeakEnhancement ? given.PeakEnhancement : null,
            Dry = given.Dry,
            Loading = given.Loading.Length > 0 ? given.Loading : null,
            Mode = given.Mode.Length > 0 ? Names.Parse<HammerDirection>(given.Mode, "mode") : null,
            Band = given.Band.ToInterval("band"),
            Bend = given.Bend.ToLoading(),
            Notes = given.Notes,
        }.Resolve(campaign);

    public static ConditionsRequest ToRequest(this V1.ConditionChanges? given) => given is null ? new() : new()
    {
        Kind = given.HasKind ? Names.Parse<RunKind>(given.Kind, "kind") : null,
        Speed = given.HasSpeed ? given.Speed : null,
        Froude = given.HasFn ? given.Fn : null,
        Heading = given.HasHeading ? given.Heading : null,
        WaveHeight = given.HasWaveHeight ? given.WaveHeight : null,
        WavePeriod = given.HasWavePeriod ? given.WavePeriod : null,
        Wavelength = given.HasWavelength ? given.Wavelength : null,
        PeakEnhancement = given.HasPeakEnhancement ? given.PeakEnhancement : null,
        Dry = given.HasDry ? given.Dry : null,
        Loading = given.HasLoading ? given.Loading : null,
        Mode = given.HasMode ? Names.Parse<HammerDirection>(given.Mode, "mode") : null,
        Band = given.Band.ToOpenInterval("band"),
        Bend = given.Bend.ToLoading(),
        Notes = given.HasNotes ? given.Notes : null,
    };

    public static BendLoading? ToLoading(this V1.BendLoading? bend) =>
        bend is null ? null
            : new(bend.AftSupport, bend.ForeSupport, bend.LoadAt, [.. bend.Loads]) { Arm = bend.HasArm ? bend.Arm : null };
}
