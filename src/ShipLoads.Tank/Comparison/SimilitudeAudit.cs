using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;
using ShipLoads.Tank.Waves;

namespace ShipLoads.Tank.Comparison;

/// <summary>One property of the model against the ship's. SI; null where it is not known.</summary>
/// <param name="Target">The ship's, at model scale.</param>
/// <param name="Uncertainty">Of the as-built value, standard.</param>
/// <param name="FullScale">The as-built value, as a ship's.</param>
/// <param name="Tolerance">How far the ratio may be from 1.</param>
/// <param name="Basis">Where the as-built value comes from.</param>
internal sealed record AuditItem(
    string Name, string Unit, double? Target, double? AsBuilt, double? Uncertainty, double? Ship, double? FullScale,
    double Tolerance, string Basis)
{
    /// <summary>As built over target.</summary>
    public double? Ratio => AsBuilt / Target;

    public bool? Similar => Ratio is { } ratio ? Math.Abs(ratio - 1) <= Tolerance : null;
}

/// <summary>
/// How nearly the model as built is the ship: stiffness, mass, 2-node frequency and damping against their targets.
/// </summary>
internal sealed record SimilitudeAudit(double ScaleRatio, double DensityRatio, IReadOnlyList<AuditItem> Items) : IResult
{
    /// <summary>The hammer test was simulated.</summary>
    public bool Simulated { get; init; }

    public string Loading { get; init; } = Campaign.DefaultLoading;

    /// <summary>The hammer tests afloat that do not count.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    public IReadOnlyList<string> Warnings =>
    [
        .. LeftOutRun.Describe(LeftOut),
        .. Items.Where(item => item.Similar == false).Select(item =>
            $"The model's {item.Name} is {Numbers.Show(item.Ratio!.Value)} times its target; "
            + $"the tolerance is {Wording.Percent(item.Tolerance)}."),
    ];

    /// <summary>Under the campaign's loading.</summary>
    public static SimilitudeAudit Of(Campaign campaign, Logbook? log = null)
    {
        log ??= Logbook.Of(campaign);
        Ship ship = campaign.Ship;
        ModelSettings model = campaign.Model;
        Similitude scale = campaign.Similitude;
        IReadOnlyDictionary<string, ChannelCalibration> calibrations = Calibrations.InForce(campaign);
        AsBuilt? stiffness = AsBuilt.Stiffness(
            campaign,
            campaign.Channels.Select(
                channel => new Sensor(channel.Name, null, channel, calibrations.GetValueOrDefault(channel.Name))));
        HammerResult? hammer = ModelVibration.Latest(log, campaign.Loading);
        string test = $"hammer test {hammer?.Run}";
        AsBuilt? frequency = hammer is null
            ? Nominal(model.TwoNodeFrequency)
            : new(hammer.TwoNode.Frequency, hammer.TwoNode.FrequencyUncertainty, test);
        AsBuilt? damping = hammer is null
            ? Nominal(model.LogDecrement)
            : new(hammer.TwoNode.LogDecrement, hammer.TwoNode.LogDecrementUncertainty, test);
        return new(
            scale.LengthRatio,
            scale.DensityRatio,
            [
                Item("stiffness", Dimension.BendingStiffness, ship.Stiffness, stiffness, 0.1),
                Item("mass", Dimension.Mass, ship.Mass, model.Mass is { } mass ? new(mass, null, "as weighed") : null, 0.01),
                Item("2-node frequency", Dimension.Frequency, ship.TwoNodeFrequency, frequency, 0.05),
                Item("log decrement", Dimension.None, ship.LogDecrement, damping, 0.25),
                .. Beside("horizontal", HammerDirection.Horizontal),
                .. Beside("torsional", HammerDirection.Torsion),
            ])
        {
            Simulated = hammer?.Simulated == true,
            Loading = campaign.Loading,
            LeftOut = [.. Enum.GetValues<HammerDirection>()
                .SelectMany(direction => ModelVibration.Tests(log, campaign.Loading, direction: direction).LeftOut).Distinct()],
        };

        // From a test made for that mode, or else from the vertical test if it shows the mode too. A ship file has no targets.
        AuditItem[] Beside(string name, HammerDirection direction)
        {
            HammerResult? own = ModelVibration.Latest(log, campaign.Loading, direction: direction);
            string basis = $"hammer test {(own ?? hammer)?.Run}";
            return (own?.TwoNode ?? hammer?.Modes.FirstOrDefault(mode => mode.Direction == direction)) is not { } found ? [] :
            [
                Item($"{name} frequency", Dimension.Frequency, null,
                    new(found.Frequency, found.FrequencyUncertainty, basis), 0.05),
                Item($"{name} log decrement", Dimension.None, null,
                    new(found.LogDecrement, found.LogDecrementUncertainty, basis), 0.25),
            ];
        }

        static AsBuilt? Nominal(double? value) => value is { } given ? new(given, null, "nominal") : null;

        AuditItem Item(string name, Dimension dimension, double? ships, AsBuilt? built, double tolerance) => new(
            name,
            dimension == Dimension.None ? "-" : dimension.SiSymbol,
            ships / scale.Factor(dimension),
            built?.Value,
            built?.Uncertainty,
            ships, built?.Value * scale.Factor(dimension), tolerance, built?.Basis ?? "not in campaign.toml");
    }

    public Sheet ToSheet() => new(Loading == Campaign.DefaultLoading ? "Similitude audit" : $"Similitude audit: {Loading}")
    {
        Facts =
            [new("Scale", $"1:{Numbers.Show(ScaleRatio, 5)}"), new("Water density, ship over model", Numbers.Show(DensityRatio))],
        Tables =
        [
            new(
                "As built against target",
                ["property", "unit", "target", "as built", "± standard", "ratio", "finding", "ship", "model as a ship", "from"],
                [.. Items.Select(item => (Cell[])[
                    item.Name, item.Unit, item.Target, item.AsBuilt, item.Uncertainty, item.Ratio, Finding(item), item.Ship,
                    item.FullScale, item.Basis])]),
        ],
        Notes =
        [
            "Targets by Froude scaling: EI as q r^5, mass as q r^3, frequency as 1/sqrt(r), damping as 1.",
            "A mismatch in stiffness, frequency or damping changes whipping and springing; "
            + "it hardly changes moments at the wave frequency.",
            .. Wording.If(Simulated, "Simulated data."),
        ],
    };

    private static string Finding(AuditItem item) => item.Similar switch
    {
        true => $"within {Wording.Percent(item.Tolerance)}",
        false => $"{Wording.Percent(Math.Abs(item.Ratio!.Value - 1))} too {(item.Ratio > 1 ? "high" : "low")}",
        null => item.Target is null ? "no target in the ship file" : "not measured",
    };
}
