using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Calibration;

/// <summary>How a channel of the campaign is calibrated now.</summary>
/// <param name="Name">The channel's.</param>
/// <param name="Kind">Where the factor comes from.</param>
/// <param name="Factor">Value per unit of reading.</param>
/// <param name="FactorUncertainty">Standard.</param>
/// <param name="Unit">Of the values.</param>
/// <param name="ReadingUnit">Of the raw readings.</param>
/// <param name="Version">0 for none.</param>
/// <param name="Stiffness">As-built EI, N m2.</param>
internal sealed record CalibratedChannel(
    string Name, CalibrationKind Kind, double Factor, double FactorUncertainty, string? Unit, string? ReadingUnit, int Version,
    double? Stiffness);

/// <summary>One saved calibration.</summary>
internal sealed record CalibrationVersion(
    int Version, DateTimeOffset Created, CalibrationKind Kind, IReadOnlyList<string> Channels, string Source, string Note)
{
    public int? Corrects { get; init; }

    public bool NewSensor { get; init; }

    /// <summary>Those that it was saved for, such as <c>0024, 0028-0031</c>; empty if it names none.</summary>
    public string Runs { get; init; } = "";

    public bool Simulated { get; init; }

    /// <summary>A run recorded now uses it for one channel or more.</summary>
    public bool InForce { get; init; }
}

/// <summary>A campaign's calibrations: those in force, channel by channel, and every version.</summary>
internal sealed record CalibrationList(
    IReadOnlyList<CalibratedChannel> Channels, IReadOnlyList<CalibrationVersion> Versions) : IResult
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    private IReadOnlyList<Chart> Charts { get; init; } = [];

    public static CalibrationList Of(Campaign campaign)
    {
        CalibrationHistory history = CalibrationHistory.Read(campaign.Folder);
        IReadOnlyDictionary<string, ChannelCalibration> inForce = Calibrations.InForce(campaign);
        IEnumerable<CalibratedChannel> channels =
            from channel in campaign.Channels
            let held = inForce[channel.Name]
            let uncertainty = Math.Abs(held.Factor) * held.RelativeUncertainty
            let readingUnit = Calibrations.RawUnit(campaign, channel)
            select new CalibratedChannel(
                channel.Name, held.Kind, held.Factor, uncertainty, held.Unit, readingUnit, held.Version, held.Stiffness);
        IEnumerable<Chart> charts =
            from alike in history.Files.SelectMany(history.InForceOf).GroupBy(entry => (entry.Unit, entry.ReadingUnit))
            let lines = alike.Select(entry => LineReview.Of(entry.Name, entry.Points ?? [])).OfType<LineReview>()
            from chart in LineReview.Charts([.. lines], $"applied [{alike.Key.Unit}]", alike.Key.ReadingUnit)
            select chart;
        return new([.. channels], [.. history.Files.Select(file => VersionOf(file, history.InForceOf(file).Any()))])
        {
            Warnings =
            [
                .. CalibrationDoubts.Of(campaign).Now(),
                .. inForce.Values.Select(calibration => calibration.Warning).OfType<string>().Distinct(),
            ],
            Charts = [.. charts],
        };
    }

    public Sheet ToSheet()
    {
        int wired = Channels.Count(channel => channel.Kind != CalibrationKind.Sum);
        int calibrated = wired - Channels.Count(channel => channel.Kind is CalibrationKind.None or CalibrationKind.Nominal);
        var inForce = new ResultTable(
            "In force",
            ["channel", "kind", "version", "factor", "unit", "per", "uncertainty [%]", "EI [N m2]"],
            [.. Channels.Select(Row)]);
        var versions = new ResultTable(
            "Versions", ["version", "saved [UTC]", "kind", "from", "channels", "status", "note"], [.. Versions.Select(Row)]);
        return new("Calibrations")
        {
            Facts = [new("Channels calibrated", $"{calibrated} of {wired}")],
            Tables = Versions.Count > 0 ? [inForce, versions] : [inForce],
            Charts = Charts,
            Notes =
            [
                "Uncertainties are standard (k = 1). A run keeps its calibration unless a later one corrects that or names it.",
            ],
        };
    }

    private static CalibrationVersion VersionOf(CalibrationFile file, bool inForce) =>
        new(file.Version, file.Created, file.Kind, [.. file.Channels.Select(one => one.Name)], file.Source ?? "", file.Note ?? "")
        {
            Corrects = file.Corrects,
            NewSensor = file.NewSensor,
            Runs = RunNumbers.Show(file.Runs?.Select(run => $"{run:D4}") ?? []),
            Simulated = file.Simulated,
            InForce = inForce,
        };

    private static Cell[] Row(CalibratedChannel channel) => channel.Kind == CalibrationKind.None
        ? [channel.Name, "none", "", "", channel.Unit, "", "", ""]
        : channel.Kind == CalibrationKind.Sum ? [channel.Name, "sum", "", "", channel.Unit, "", "", ""]
        : [
            channel.Name, Names.Of(channel.Kind), channel.Version > 0 ? channel.Version : (double?)null, channel.Factor,
            channel.Unit, channel.ReadingUnit, 100 * channel.FactorUncertainty / Math.Abs(channel.Factor), channel.Stiffness,
        ];

    private static Cell[] Row(CalibrationVersion version) =>
    [
        version.Version, $"{version.Created.UtcDateTime:yyyy-MM-dd HH:mm}", Names.Of(version.Kind), version.Source,
        version.Channels.Count > 2 ? $"{version.Channels.Count} channels" : string.Join(", ", version.Channels),
        Status(version), version.Note,
    ];

    private static string Status(CalibrationVersion version) => string.Join(", ", new[]
    {
        version.InForce ? "in force" : version.Runs.Length > 0 ? null : "superseded",
        version.Runs.Length > 0 ? $"for {version.Runs}" : null,
        version.Corrects is { } old ? $"corrects {old}" : null,
        version.NewSensor ? "new sensor" : null,
        version.Simulated ? "simulated" : null,
    }.OfType<string>());
}
