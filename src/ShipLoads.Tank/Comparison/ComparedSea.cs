using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Comparison;

/// <summary>A moment's whipping in one sea, in N m at model scale. Peaks are sizes from the mean, with the whipping.</summary>
/// <param name="SlamsPerHour">In an hour of the ship's time.</param>
/// <param name="HoggingShare">What whipping adds, as a part of the largest peak.</param>
internal sealed record SeaFigures(
    double WaveStd, double WhippingStd, double SlamsPerHour, double Hogging, double Sagging, double HoggingShare,
    double SaggingShare)
{
    /// <param name="toSi">Takes the channel's unit to N m.</param>
    public static SeaFigures Of(WhippingChannel channel, double toSi, Similitude scale) => new(
        toSi * channel.WaveStd,
        toSi * channel.WhippingStd,
        channel.SlamCount * 3600 / scale.ToShip(channel.Seconds, Dimension.Time),
        toSi * channel.Hogging.Largest,
        toSi * channel.Sagging.Largest,
        channel.Hogging.WhippingShare,
        channel.Sagging.WhippingShare);
}

/// <summary>A sea state's measured whipping beside that of a simulated sea of the same height, period and length.</summary>
/// <param name="Runs">Its passes that count.</param>
/// <param name="Channel">The gauge nearest midship.</param>
internal sealed record ComparedSea(
    string Conditions, IReadOnlyList<string> Runs, string Channel, double Station, SeaFigures Measured, SeaFigures Predicted)
{
    internal string Note { get; init; } = "";

    /// <summary>Adds the table of the sea states to a sheet.</summary>
    public static Sheet AddTo(Sheet sheet, IReadOnlyList<ComparedSea> seas) => seas.Count == 0 ? sheet : sheet with
    {
        Tables =
        [
            .. sheet.Tables,
            new(
                "Sea states against the simulation, at model scale",
                [
                    "runs", "conditions", "station", "from", "wave std [N m]", "whipping std [N m]", "slams an hour, ship",
                    "hogging [N m]", "sagging [N m]", "whipping's share of hogging [%]", "of sagging [%]",
                ],
                [.. seas.SelectMany(sea => new[] { sea.Line("measured", sea.Measured), sea.Line("predicted", sea.Predicted) })]),
        ],
        Notes =
        [
            .. sheet.Notes,
            "A sea state is simulated with its measured height and its stated period, and both records get the same whipping "
            + "analysis. Their waves differ, so their largest peaks, which are from the mean, differ by chance as well.",
            .. seas.Select(sea => sea.Note).Distinct(),
            SimulationSheet.Standing,
        ],
    };

    private Cell[] Line(string from, SeaFigures figures) =>
    [
        RunNumbers.Show(Runs), Conditions, Station, from, figures.WaveStd, figures.WhippingStd, Math.Round(figures.SlamsPerHour),
        figures.Hogging, figures.Sagging, Math.Round(100 * figures.HoggingShare, 1), Math.Round(100 * figures.SaggingShare, 1),
    ];
}
