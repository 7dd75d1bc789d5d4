using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Reports;

/// <summary>What was tested, and with what.</summary>
internal static class ReportSetUp
{
    public static Sheet Particulars(Campaign campaign)
    {
        Ship ship = campaign.Ship;
        (string Name, Dimension Dimension, double? Value)[] particulars =
        [
            ("length between perpendiculars", Dimension.Length, ship.Length),
            ("breadth", Dimension.Length, ship.Breadth),
            ("depth", Dimension.Length, ship.Depth),
            ("draught", Dimension.Length, ship.Draught),
            ("mass", Dimension.Mass, ship.Mass),
            ("centre of gravity, forward of the AP", Dimension.Length, ship.Lcg),
            ("centre of gravity, above the baseline", Dimension.Length, ship.Kg),
            ("neutral axis, above the baseline", Dimension.Length, ship.NeutralAxis),
        ];
        return new("")
        {
            Facts = [.. CampaignSummary.Of(campaign).ToSheet().Facts.Where(fact => fact.Label != "Rig")],
            Tables =
            [
                new("Particulars", ["particular", "ship", "at model scale"],
                [
                    .. particulars.Where(row => row.Value is not null).Select(row => new Cell[]
                    {
                        row.Name,
                        row.Dimension == Dimension.Mass ? Show(row.Value / 1000, "t") : Show(row.Value, row.Dimension.SiSymbol),
                        Show(row.Value / campaign.Similitude.Factor(row.Dimension), row.Dimension.SiSymbol),
                    }),
                ]),
            ],
            Notes =
            [
                .. ship.Approximations,
                "Station 0 is the aft perpendicular (AP) and 10 the forward one. Heading 180° is head seas.",
                "The vertical bending moment, vbm, is positive in hogging, and pitch bow down. Phases lead the wave at midship.",
            ],
        };
    }

    public static Sheet Rig(Campaign campaign) => new("")
    {
        Tables =
        [
            new("Devices", ["device", "driver", "rate [Hz]", "latency [ms]", "channels", "kind"],
            [
                .. campaign.Devices.Select(device => new Cell[]
                {
                    device.Name, device.Driver, device.Rate, 1000 * device.Latency,
                    campaign.Channels.Count(channel => channel.Device == device.Name),
                    device.Simulated ? "simulated" : "instrument",
                }),
            ]),
            .. CampaignSummary.Of(campaign).ToSheet().Tables,
        ],
        Notes = ["As campaign.toml now gives it. Each run keeps its own set-up; any that differs is named among the amendments."],
    };

    private static string Show(double? value, string unit) => $"{Numbers.Show(value!.Value)} {unit}";
}
