using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Seakeeping.Statistics;

namespace ShipLoads.Tank.Design;

/// <summary>The ship of a study and where its responses come from. Everything is SI at full scale.</summary>
internal sealed record ShipStudy
{
    /// <summary>A ship file; by default the campaign's.</summary>
    public string? Ship { get; init; }

    /// <summary>The campaign's folder, for its ship and its measurements.</summary>
    public string? Campaign { get; init; }

    /// <summary>The campaign's loading, for its ship and its runs; null for the default one.</summary>
    public string? Loading { get; init; }

    /// <summary>Responses in the columns that <c>predict</c> writes, in place of theory.</summary>
    public string? Table { get; init; }

    /// <summary>Froude number; by default 0, or the table's only one.</summary>
    public double? Fn { get; init; }

    public TheoryMethod Method { get; init; }

    /// <summary>For the panel method: how many on the whole wetted hull.</summary>
    public int? Panels { get; init; }

    /// <summary>Told how far the panel method has come.</summary>
    public IProgress<string>? Progress { get; init; }

    /// <summary>m above the baseline: moments about this axis, those of longitudinal forces included.</summary>
    public double? MomentAxis { get; init; }

    /// <summary>Crest to trough, m: the wave in which a quadratic roll damping is linearised.</summary>
    public double? RollWaveHeight { get; init; }

    /// <summary>Multiplies theory by the ratio that the campaign's regular-wave runs found.</summary>
    public bool Measured { get; init; }

    internal static void CheckOneShip(string? ship, string? loading)
    {
        if (ship is not null && loading is not null)
        {
            throw new RefusalException("A loading has its own ship. Name the ship file or the loading, not both.");
        }
    }
}

/// <summary>Which responses, and where. Every response is taken at every station.</summary>
internal sealed record ResponseChoice
{
    /// <summary>By default the vertical bending moment.</summary>
    public IReadOnlyList<Response> Responses { get; init; } = [];

    /// <summary>By default midship.</summary>
    public IReadOnlyList<double> Stations { get; init; } = [];

    /// <summary>
    /// m to port, for an acceleration, relative motion or pressure. By default the centreline; for a pressure, the starboard
    /// side.
    /// </summary>
    public double? Y { get; init; }

    /// <summary>m above the baseline. By default the centre of gravity's height; for a pressure, the waterline.</summary>
    public double? Z { get; init; }

    /// <summary>Reads responses' names; <c>loads</c> and <c>motions</c> stand for all six.</summary>
    public static IReadOnlyList<Response> Parse(IEnumerable<string> names, string place) =>
    [
        .. names.SelectMany(name => name.Trim() switch
        {
            "loads" => [Response.Vbm, Response.Vsf, Response.Hbm, Response.Hsf, Response.Torsion, Response.Axial],
            "motions" => Enum.GetValues<Response>().Where(response => response.IsMotion()),
            _ => [Names.Parse<Response>(name, place)],
        }).Distinct(),
    ];
}

/// <summary>The seas of a ship's life.</summary>
internal sealed record ClimateChoice
{
    /// <summary>A scatter diagram's file; by default the North Atlantic.</summary>
    public string? Scatter { get; init; }

    /// <summary>Which period that file gives, where it does not say.</summary>
    public WavePeriodKind? ScatterPeriod { get; init; }

    /// <summary>JONSWAP gamma; 1 is the ISSC spectrum.</summary>
    public double PeakEnhancement { get; init; } = 1;

    public bool LongCrested { get; init; }

    /// <summary>The one mean heading, degrees; by default all alike.</summary>
    public double? Heading { get; init; }

    /// <summary>Weights each sea state also by how many response cycles it brings.</summary>
    public bool ByCycles { get; init; }

    internal static string SeaText(double gamma, bool longCrested) =>
        $"{(gamma == 1 ? "ISSC spectrum" : $"JONSWAP spectrum (gamma {Numbers.Show(gamma)})")}, "
        + $"{(longCrested ? "long-crested" : "spread by cos^2")}";

    internal WaveClimate Read(List<string> warnings) =>
        new(Scatter is null ? ScatterDiagram.NorthAtlantic : ScatterFile.Read(Scatter, ScatterPeriod, warnings))
        {
            PeakEnhancement = Require.Between(PeakEnhancement, 1, 20, "The peak enhancement gamma"),
            ShortCrested = !LongCrested,
            Heading = Heading is { } heading ? Require.Between(heading, -360, 360, "The heading") : null,
            WeightByCycles = ByCycles,
        };

    internal string Describe(WaveClimate climate) =>
        $"Seas: {climate.Scatter.Name}, {SeaText(PeakEnhancement, LongCrested)}, "
        + $"{(Heading is { } one ? $"at heading {Numbers.Show(one)}" : "all headings alike")}; "
        + $"each sea state is weighted by {(ByCycles ? "its response cycles" : "its frequency alone")}."
        + (Scatter is null ? " IACS has superseded this table by Rec. 34 Rev. 2, which is not built in." : "");
}
