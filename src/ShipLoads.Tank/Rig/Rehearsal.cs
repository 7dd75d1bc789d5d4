using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Simulator.Emulators;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Rig;

/// <param name="Folder">For the rehearsal's own campaign, so that its runs never mix with real ones.</param>
internal sealed record RehearsalRequest(string Folder)
{
    /// <summary>Put serial devices on pseudo-terminals rather than on loopback TCP.</summary>
    public bool Terminals { get; init; }

    /// <summary>ppm by which each device's clock runs faster than that of the one before.</summary>
    public double Drift { get; init; }

    /// <summary>All but their drift.</summary>
    public EmulatorFaults Faults { get; init; } = new();

    /// <summary>The devices that have the faults; all if empty.</summary>
    public IReadOnlyList<string> Faulty { get; init; } = [];
}

/// <param name="Drift">ppm.</param>
internal sealed record EmulatedDevice(string Name, string Driver, string Port, double Drift);

/// <summary>
/// A campaign's instruments, emulated, and a copy of the campaign that is wired to them. They run until it is disposed.
/// </summary>
internal sealed class Rehearsal : IResult, IDisposable
{
    private readonly EmulatedRig rig;

    public Rehearsal(Campaign campaign, RehearsalRequest request)
    {
        Instrument[] instruments = Checked(campaign, request);
        Folder = RehearsalFolder.Prepare(campaign, request.Folder);
        rig = new(campaign.Simulation.NewRig(), TimeProvider.System);
        try
        {
            double[] drifts = [.. instruments.Select((_, i) => request.Drift * (i - (instruments.Length - 1) / 2.0))];
            EmulatedPort[] ports = [.. instruments.Select((device, i) => Start(campaign, request, device, drifts[i], i))];
            Devices = [.. instruments.Select((device, i) =>
                new EmulatedDevice(device.Name, ports[i].AsText ? "text" : device.Driver, ports[i].Port, drifts[i]))];
            string? influx = campaign.Influx is null
                ? null
                : "The rehearsal has no [influx] table: its runs stay out of the database.";
            Warnings = [.. new[] { Play(new()), influx }.OfType<string>()];
            RehearsalFolder.Write(
                campaign, Folder, instruments.Zip(ports).ToDictionary(pair => pair.First.Name, pair => pair.Second), rig.CuePort);
        }
        catch
        {
            rig.Dispose();
            throw;
        }
    }

    public string Folder { get; }

    public IReadOnlyList<EmulatedDevice> Devices { get; }

    public IReadOnlyList<string> Warnings { get; }

    /// <summary>Has the model do what each zero and run of the rehearsal announces, until stopped.</summary>
    public void Follow(IProgress<string>? progress, CancellationToken stop) => rig.Follow(
        conditions =>
        {
            string? refusal = Play(conditions);
            progress?.Report(refusal ?? $"Playing: {Names.Of(conditions.Kind)}");
        },
        stop);

    public Sheet ToSheet() => new("Emulated instruments")
    {
        Tables =
        [
            new("", ["device", "driver", "port", "drift [ppm]"],
                [.. Devices.Select(one => (IReadOnlyList<Cell>)[one.Name, one.Driver, one.Port, one.Drift])]),
        ],
        Notes = [$"The rehearsal and its runs, all marked as simulated, are in {Folder}.", .. Warnings],
    };

    public void Dispose() => rig.Dispose();

    private static Instrument[] Checked(Campaign campaign, RehearsalRequest request)
    {
        Require.Between(request.Drift, -1000, 1000, "--drift");
        Require.Between(request.Faults.Garbage, 0, 1, "--garbage");
        Require.Between(request.Faults.Torn, 0, 1, "--torn");
        Instrument[] instruments = [.. campaign.Devices.OfType<Instrument>()];
        string[] names = [.. instruments.Select(device => device.Name)];
        return instruments.Length == 0
            ? throw new RefusalException(
                $"{campaign.Folder} has no instrument to emulate; its simulator needs none. See config/rig for a rig.")
            : request.Faulty.Except(names, StringComparer.OrdinalIgnoreCase).FirstOrDefault() is { } unknown
            ? throw new RefusalException($"--faulty: '{unknown}' is not one of {string.Join(", ", names)}.")
            : instruments;
    }

    /// <summary>Returns why it cannot, or null.</summary>
    private string? Play(RunConditions conditions)
    {
        try
        {
            rig.Play(ConditionsRequest.Checked(conditions));
            return null;
        }
        catch (RefusalException error)
        {
            rig.Play(new() { Kind = RunKind.Calm });
            return $"The model stays at rest: {error.Message}";
        }
    }

    private EmulatedPort Start(Campaign campaign, RehearsalRequest request, Instrument device, double drift, int position)
    {
        bool faulty = request.Faulty.Count == 0 || request.Faulty.Contains(device.Name, StringComparer.OrdinalIgnoreCase);
        return rig.Add(
            device,
            [.. campaign.Channels.Where(channel => channel.Device == device.Name)
                .Select(channel =>
                    new EmulatedInput(channel.Input, CampaignSimulation.SensorOf(channel), channel.Unit, channel.Range))],
            (faulty ? request.Faults : new()) with { Drift = drift, Seed = request.Faults.Seed + position },
            request.Terminals ? Path.Combine(Folder, $"tty{position + 1}") : null);
    }
}
