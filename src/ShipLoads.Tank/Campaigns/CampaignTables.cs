using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Simulator;

namespace ShipLoads.Tank.Campaigns;

/// <summary>The tables of campaign.toml, as docs/configuration.md lists them.</summary>
internal static class CampaignTables
{
    private const int MaxChannels = 4096;
    private const int LongestName = 100;

    public static ModelSettings Model(SettingsTable table)
    {
        double length = table.Between("length", 0.1, 1000, Dimension.Length) ?? throw table.Missing("length");

        // A block of water as wide and deep as it is long, and a solid steel bar a fifth as thick: beyond these the unit is
        // wrong.
        double heaviest = 1000 * Math.Pow(length, 3);
        double stiffest = 2e7 * Math.Pow(length, 4);
        double? AtMost(string key, double most, Dimension dimension) => table.Positive(key, dimension) switch
        {
            double value when value > most => throw new RefusalException(
                $"{table.PlaceOf(key)}: {Numbers.Show(value)} {dimension.SiSymbol} is impossible for a model "
                + $"{Numbers.Show(length)} m long. Write it in quotes with its unit."),
            var value => value,
        };

        return new(length)
        {
            LengthUncertainty = table.Between("length_uncertainty", 0, length / 10, Dimension.Length) ?? 0,
            Mass = AtMost("mass", heaviest, Dimension.Mass),
            Stiffness = AtMost("stiffness", stiffest, Dimension.BendingStiffness),
            HorizontalStiffness = AtMost("horizontal_stiffness", stiffest, Dimension.BendingStiffness),
            NeutralAxis = table.Between("neutral_axis", 0, length / 2, Dimension.Length),
            TwoNodeFrequency = table.Between("two_node_frequency", 0.01, 10_000, Dimension.Frequency),
            LogDecrement = table.Between("log_decrement", 1e-5, 3),
        };
    }

    public static TankSettings Tank(SettingsTable? table, ModelSettings model) => new(
        table?.Between("water_density", 900, 1300, Dimension.Density) ?? 1000,
        table?.Between("depth", model.Length / 200, 12_000, Dimension.Length) ?? double.PositiveInfinity);

    public static IReadOnlyList<DeviceSettings> Devices(IReadOnlyList<SettingsTable> tables)
    {
        CheckNames(tables, "device");
        return [.. tables.Select(table => Drivers.Read(table, SimulatorSettings.Simulator))];
    }

    public static IReadOnlyList<ChannelSettings> Channels(
        IReadOnlyList<SettingsTable> tables, IReadOnlyList<DeviceSettings> devices, ModelSettings model)
    {
        CheckNames(tables, "channel");
        var wired = new Dictionary<(string, string), string>();
        ChannelSettings[] channels =
        [
            .. tables.Select(table =>
            {
                ChannelSettings channel = Channel(table, devices, model.Length);
                (string, string) input = (channel.Device, channel.Input.ToUpperInvariant());
                return wired.TryAdd(input, channel.Name) ? channel : throw new RefusalException(
                    $"{table.PlaceOf("input")} {channel.Input}{(devices.Count == 0 ? "" : $" of '{channel.Device}'")} "
                    + $"is already channel '{wired[input]}'.");
            }),
        ];
        ChannelSums.Check(channels, tables);
        return channels;
    }

    /// <summary>Why a device or channel cannot be called so; null if it can.</summary>
    public static string? FaultOfName(string name) => name.Length is 0 or > LongestName ? $"needs 1 to {LongestName} characters"
        : name.Any(char.IsControl) || name != name.Trim() ? "has a control character, or a space at an end"
        : name.Equals("time", StringComparison.OrdinalIgnoreCase) ? "cannot be 'time', which is the time axis's"
        : null;

    private static void CheckNames(IReadOnlyList<SettingsTable> tables, string what)
    {
        if (tables.Count > MaxChannels)
        {
            throw new RefusalException(
                $"{tables[MaxChannels].Place}: the limit is {MaxChannels} {what}s.", RefusalKind.OverLimit);
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        foreach (SettingsTable table in tables)
        {
            string name = table.Text("name") ?? throw table.Missing("name");
            string? fault = FaultOfName(name) ?? (names.Add(name) ? null : $"'{name}' is another {what}'s already");
            if (fault is not null)
            {
                throw new RefusalException($"{table.PlaceOf("name")} {fault}.");
            }
        }
    }

    private static ChannelSettings Channel(SettingsTable table, IReadOnlyList<DeviceSettings> devices, double length)
    {
        string name = table.Text("name")!;
        ChannelSum? sum = ChannelSums.Read(table);
        DeviceSettings? device = sum is null ? DeviceOf(table, devices) : null;
        string? input = table.Text("input");
        if (device is not (null or SimulatorSettings))
        {
            input = device.Inputs[device.IndexOf(input ?? throw table.Missing("input"), table.PlaceOf("input"))].Name;
        }

        (SensorKind kind, Response? response) = Measures(table);
        bool fixedInTank = table.Flag("fixed") ?? false;
        double reach = kind == SensorKind.WaveProbe ? 1000 : length * 1.1;
        double? station = table.StationAt("station");
        double? x = table.Between("x", kind == SensorKind.WaveProbe ? -reach : -length / 10, reach, Dimension.Length);
        double? y = table.Between("y", -reach, reach, Dimension.Length);
        Side side = table.Choice<Side>("side")
            ?? (kind != SensorKind.Gauge || y is null or 0 ? Side.Centre : y > 0 ? Side.Port : Side.Starboard);
        var channel = new ChannelSettings(name, device?.Name ?? "", input ?? name, kind)
        {
            Response = response,
            Station = station ?? (kind != SensorKind.WaveProbe && x is { } along ? Station.FromX(along, length) : null),
            Side = side,
            X = station is { } at ? Station.ToX(at, length) : x,
            Y = y ?? 0,
            Z = table.Between("z", -length, length, Dimension.Length),
            FixedInTank = fixedInTank,
            GaugeDistance = table.Between("gauge_distance", -length / 2, length / 2, Dimension.Length),
            Unit = table.Text("unit"),
            Range = table.Positive("range"),
            HighPass = table.Between("high_pass", 0.001, 1000, Dimension.Frequency),
            HighPassOrder = table.Whole("high_pass_order", 1, 8),
            LowPass = table.Between("low_pass", 0.01, 1e6, Dimension.Frequency),
            LowPassOrder = table.Whole("low_pass_order", 1, 8),
            Sum = sum,
        };
        if (channel is { HighPass: null, HighPassOrder: not null } or { LowPass: null, LowPassOrder: not null })
        {
            throw table.Missing(channel is { HighPass: null, HighPassOrder: not null } ? "high_pass" : "low_pass");
        }

        bool needsPlace = kind is SensorKind.Gauge or SensorKind.WaveProbe || response?.IsMotion() == false;
        return station is not null && x is not null
            ? throw new RefusalException($"{table.PlaceOf("x")}: give station or x, not both.")
            : needsPlace && channel.X is null ? throw table.Missing(kind == SensorKind.WaveProbe ? "x" : "station")
            : fixedInTank && kind != SensorKind.WaveProbe
                ? throw new RefusalException($"{table.PlaceOf("fixed")} is for wave probes only.")
            : channel.GaugeDistance == 0
                ? throw new RefusalException($"{table.PlaceOf("gauge_distance")}: a gauge on the neutral axis reads no moment.")
            : (side, y) is (Side.Port, < 0) or (Side.Starboard, > 0)
                ? throw new RefusalException($"{table.PlaceOf("y")} is positive to port, against the side given.")
            : channel;
    }

    private static DeviceSettings? DeviceOf(SettingsTable table, IReadOnlyList<DeviceSettings> devices) =>
        table.Text("device") switch
        {
            null when devices.Count == 0 => null,
            _ when devices.Count == 0 => throw new RefusalException(
                $"{table.PlaceOf("device")}: there is no [[device]]. In a campaign of imported files, leave this key out."),
            null => devices is [DeviceSettings only] ? only : throw table.Missing("device"),
            string name => devices.FirstOrDefault(device => device.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                ?? throw new RefusalException(
                    $"{table.PlaceOf("device")}: no [[device]] is called '{name}'. There are: "
                    + $"{string.Join(", ", devices.Select(device => device.Name))}."),
        };

    private static (SensorKind, Response?) Measures(SettingsTable table)
    {
        List<(string Name, SensorKind Kind, Response? Response)> known = ChannelSettings.Measurable;
        string text = table.Text("measures") ?? "other";
        return known.FindIndex(one => one.Name.Equals(text.Replace('_', '-'), StringComparison.OrdinalIgnoreCase)) is int index
            and >= 0
            ? (known[index].Kind, known[index].Response)
            : throw new RefusalException(
                $"{table.PlaceOf("measures")}: '{text}' is not one of {string.Join(", ", known.Select(one => one.Name))}.");
    }
}
