using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

internal sealed record KnownDriver(string Name, string Description);

/// <param name="Rate">Hz, as set.</param>
internal sealed record SurveyedDevice(
    string Name, string Driver, string? Port, double Rate, IReadOnlyList<string> Inputs, bool Simulated)
{
    /// <summary>Whether it delivered scans; null if it was not tried.</summary>
    public bool? Works { get; init; }

    /// <summary>Hz, as measured.</summary>
    public double? MeasuredRate { get; init; }

    public long? LostScans { get; init; }

    public string? Problem { get; init; }
}

/// <summary>This computer's serial ports, the drivers, and a campaign's devices.</summary>
internal sealed record DeviceSurvey(
    IReadOnlyList<string> Ports, IReadOnlyList<KnownDriver> Drivers, IReadOnlyList<SurveyedDevice> Devices)
    : IResult
{
    private const double ConnectSeconds = 10;

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>From the settings alone: no device is touched.</summary>
    public static DeviceSurvey Of(Campaign? campaign)
    {
        IReadOnlyList<DeviceSettings> devices = campaign?.Devices ?? [];
        IEnumerable<string> shared = devices.OfType<Instrument>()
            .GroupBy(device => device.Address, StringComparer.OrdinalIgnoreCase)
            .Where(on => on.Count() > 1 && on.Any(device => device.Driver != "qualisys"))
            .Select(on => $"Devices {string.Join(" and ", on.Select(device => $"'{device.Name}'"))} are both on {on.Key}.");
        IEnumerable<string> concerns = devices.OfType<Instrument>()
            .SelectMany(device => device.Concerns.Select(concern => About(device.Name, concern)));
        return new(
            SerialPorts.List(),
            [.. ShipLoads.Devices.Drivers.All.Select(driver => new KnownDriver(driver.Name, driver.Description))],
            [.. devices.Select(device => new SurveyedDevice(
                device.Name, device.Driver, (device as Instrument)?.Address, device.Rate,
                [.. device.Inputs.Select(input => input.Name)], device.Simulated))])
        {
            Warnings = [.. shared, .. concerns],
        };
    }

    /// <summary>Connects each device as a run would, under the campaign's recorder lock, and listens for a while.</summary>
    public static DeviceSurvey Check(
        Campaign campaign, double seconds, IProgress<string>? progress = null, CancellationToken stop = default)
    {
        Require.Between(seconds, 0.1, 3600, "The seconds to listen");
        using IDisposable claim = new RunStore(campaign.Folder).ClaimRecorder();
        using var acquisition = new Acquisition(campaign.Devices, TimeProvider.System);
        double startUp = campaign.Devices.OfType<Instrument>().Select(device => device.StartUp).DefaultIfEmpty().Max();
        var latest = new SampleBlock?[campaign.Devices.Count];
        for (double end = ConnectSeconds + startUp + seconds; acquisition.Now < end;)
        {
            stop.ThrowIfCancellationRequested();
            if (acquisition.TryTake(out SampleBlock? block, TimeSpan.FromMilliseconds(50)))
            {
                latest[block.Device] = block;
            }

            IReadOnlyList<DeviceHealth> now = acquisition.Health;
            int streaming = now.Count(device => device.State == DeviceState.Streaming);
            end = now.Any(device => device.State == DeviceState.Connecting)
                ? end
                : Math.Min(end, acquisition.Now + (streaming > 0 ? seconds : 0));
            progress?.Report($"Checking: {streaming} of {now.Count} devices deliver");
        }

        IReadOnlyList<DeviceHealth> health = acquisition.Health;
        DeviceSurvey survey = Of(campaign);
        return survey with
        {
            Devices = [.. survey.Devices.Select((device, i) => device with
            {
                Works = health[i].State == DeviceState.Streaming,
                MeasuredRate = latest[i]?.Clock.Rate,
                LostScans = health[i].LostScans,
                Problem = health[i].State == DeviceState.Connecting ? "It has not answered." : health[i].Problem,
            })],
            Warnings =
            [
                .. survey.Warnings,
                .. health.SelectMany((one, i) => Findings(campaign, one, latest[i]).Select(text => About(one.Name, text))),
            ],
        };
    }

    public Sheet ToSheet() => new("Devices")
    {
        Facts = [new("Serial ports", Ports.Count > 0 ? string.Join(", ", Ports) : "none")],
        Tables =
        [
            Devices.Count > 0
                ? new("", ["device", "driver", "port", "rate [Hz]", "measured [Hz]", "lost", "state"], [.. Devices.Select(Row)])
                : new("Drivers", ["driver", "for"],
                    [.. Drivers.Select(driver => (IReadOnlyList<Cell>)[driver.Name, driver.Description])]),
        ],
        Notes = [.. Devices.Where(device => device.Problem is not null).Select(device => About(device.Name, device.Problem!))],
    };

    private static string About(string device, string text) => $"Device '{device}': {text}";

    private static IReadOnlyList<Cell> Row(SurveyedDevice device) =>
    [
        device.Name, device.Driver, device.Port, device.Rate, device.MeasuredRate, device.LostScans,
        device.Works switch { null => "not tried", true => "works", false => "FAILS" } + (device.Simulated ? " (simulated)" : ""),
    ];

    private static IEnumerable<string> Findings(Campaign campaign, DeviceHealth health, SampleBlock? block)
    {
        bool Lacks(string input) => block is not null
            && double.IsNaN(block.Values[^(block.Inputs.Count - campaign.Devices[block.Device].IndexOf(input, health.Name))]);
        string[] empty =
            [.. campaign.Channels.Where(one => one.Device == health.Name && Lacks(one.Input)).Select(one => one.Name)];
        string?[] findings =
        [
            .. health.Warnings,
            health.SkippedBytes > 0
                ? $"{health.SkippedBytes} bytes were no sound frames. Check the cable, its screen and the baud rate."
                : null,
            health.Reconnections > 0 ? $"It had to be reconnected {health.Reconnections} time(s)." : null,
            empty.Length > 0 ? $"It sends no value for {string.Join(", ", empty)}." : null,
        ];
        return findings.OfType<string>();
    }
}
