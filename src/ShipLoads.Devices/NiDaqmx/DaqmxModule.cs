using System.Globalization;
using System.Text.RegularExpressions;
using ShipLoads.Core;

namespace ShipLoads.Devices.NiDaqmx;

internal enum DaqmxType
{
    Voltage,
    Bridge,
    Strain,
    Accelerometer,
}

// The members of the next five carry NI's constants.
internal enum DaqmxCoupling
{
    Ac = 10045,
    Dc = 10050,
}

internal enum DaqmxTiming
{
    HighResolution = 10195,
    HighSpeed = 14712,
}

internal enum DaqmxTerminal
{
    Default = -1,
    Nrse = 10078,
    Rse = 10083,
    Differential = 10106,
    PseudoDifferential = 12529,
}

internal enum DaqmxBridge
{
    Full = 10182,
    Half = 10187,
    Quarter = 10270,
}

internal enum DaqmxStrainBridge
{
    Full1 = 10183,
    Full2 = 10184,
    Full3 = 10185,
    Half1 = 10188,
    Half2 = 10189,
    Quarter1 = 10271,
    Quarter2 = 10272,
}

/// <summary>Inputs of one NI device or module that measure in the same way.</summary>
/// <param name="Device">Its name in NI MAX, such as cDAQ1Mod1.</param>
/// <param name="Range">The largest reading expected, in <see cref="Unit"/>.</param>
internal sealed partial record DaqmxModule(string Device, IReadOnlyList<string> Inputs, DaqmxType Type, double Range)
{
    public DaqmxTerminal Terminal { get; init; }

    /// <summary>Null leaves it as the module has it.</summary>
    public DaqmxCoupling? Coupling { get; init; }

    /// <summary>Of a slow module's converter. Null takes high speed where there is a choice.</summary>
    public DaqmxTiming? Timing { get; init; }

    /// <summary>A <see cref="DaqmxBridge"/> or a <see cref="DaqmxStrainBridge"/>, by the type.</summary>
    public int Bridge { get; init; }

    /// <summary>V across a bridge, or A through an accelerometer; 0 for none.</summary>
    public double Excitation { get; init; }

    /// <summary>Ohms of a gauge.</summary>
    public double Resistance { get; init; }

    /// <summary>Ohms of a lead.</summary>
    public double LeadResistance { get; init; }

    public double GaugeFactor { get; init; }

    public double PoissonRatio { get; init; }

    /// <summary>mV/g.</summary>
    public double Sensitivity { get; init; }

    public string Unit =>
        Type switch { DaqmxType.Voltage => "V", DaqmxType.Bridge => "mV/V", DaqmxType.Strain => "strain", _ => "m/s2" };

    public static DaqmxModule Read(SettingsTable table) => ReadType(table) with
    {
        Coupling = table.Choice<DaqmxCoupling>("coupling"),
        Timing = table.Choice<DaqmxTiming>("timing"),
    };

    private static DaqmxModule ReadType(SettingsTable table)
    {
        string device = table.Text("port") ?? throw table.Missing("port");
        string[] inputs =
            [.. (table.ReadList("inputs") is [_, ..] given ? given : ["ai0"]).SelectMany(text => Expand(text, table))];
        DaqmxType type = table.Choice<DaqmxType>("type") ?? DaqmxType.Voltage;
        return type switch
        {
            DaqmxType.Voltage => new(device, inputs, type, table.Positive("range", Dimension.Voltage) ?? 10)
            {
                Terminal = table.Choice<DaqmxTerminal>("terminal") ?? DaqmxTerminal.Default,
            },
            DaqmxType.Bridge => Excited(table, new(device, inputs, type, ReadRange(table, Dimension.BridgeOutput, "mV/V", 25))
            {
                Bridge = (int)(table.Choice<DaqmxBridge>("bridge") ?? throw table.Missing("bridge")),
            }),
            DaqmxType.Strain => Excited(table, new(device, inputs, type, ReadRange(table, Dimension.Strain, "strain", 0.005))
            {
                Bridge = (int)(table.Choice<DaqmxStrainBridge>("bridge") ?? throw table.Missing("bridge")),
                GaugeFactor = table.Positive("gauge_factor") ?? throw table.Missing("gauge_factor"),
                PoissonRatio = table.Between("poisson_ratio", 0, 0.5) ?? 0.3,
                LeadResistance = table.Between("lead_resistance", 0, 1000) ?? 0,
            }),
            _ => new(device, inputs, type, table.Positive("range", Dimension.Acceleration) ?? 50)
            {
                Terminal = table.Choice<DaqmxTerminal>("terminal") ?? DaqmxTerminal.Default,
                Sensitivity = table.Positive("sensitivity") ?? throw table.Missing("sensitivity"),
                Excitation = table.Between("current", 0, 0.02) ?? 0.002,
            },
        };
    }

    [GeneratedRegex("^ai([0-9]{1,3})(?::(?:ai)?([0-9]{1,3}))?$", RegexOptions.IgnoreCase)]
    private static partial Regex InputNames();

    private static double ReadRange(SettingsTable table, Dimension dimension, string unit, double usual) =>
        table.Number("range", dimension, unit) is { } si
            ? Require.Positive(si / Core.Unit.Parse(unit, dimension, table.Place).Factor, table.PlaceOf("range"))
            : usual;

    private static DaqmxModule Excited(SettingsTable table, DaqmxModule module) => module with
    {
        Excitation = table.Between("excitation", 0.1, 15, Dimension.Voltage) ?? 2.5,
        Resistance = table.Positive("resistance") ?? throw table.Missing("resistance"),
    };

    private static IEnumerable<string> Expand(string text, SettingsTable table)
    {
        int[] ends =
        [
            .. InputNames().Match(text).Groups.Values.Skip(1).Where(group => group.Success)
                .Select(group => int.Parse(group.Value, CultureInfo.InvariantCulture)),
        ];
        return ends.Length > 0 && ends[^1] >= ends[0]
            ? Enumerable.Range(ends[0], ends[^1] - ends[0] + 1).Select(number => $"ai{number}")
            : throw new RefusalException($"{table.PlaceOf("inputs")}: write '{text}' like ai0 or ai0:3.");
    }
}
