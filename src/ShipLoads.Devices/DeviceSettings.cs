using ShipLoads.Core;

namespace ShipLoads.Devices;

/// <summary>One value of every scan of a device.</summary>
/// <param name="Name">The device's own name for it, such as <c>3</c> or <c>pitch</c>.</param>
/// <param name="Unit">Null where the device does not say, or says so only once connected.</param>
/// <param name="Range">The readings at which it clips, where known.</param>
public sealed record DeviceInput(string Name, string? Unit, Interval? Range = null)
{
    /// <summary>The device says that this input passes through a high-pass filter.</summary>
    public bool AcCoupled { get; init; }
}

/// <summary>A <c>[[device]]</c> of campaign.toml, as <see cref="Drivers.Read"/> gives it.</summary>
public abstract record DeviceSettings
{
    public string Name { get; init; } = "";

    public string Driver { get; init; } = "";

    /// <summary>In the order of a scan's values.</summary>
    public IReadOnlyList<DeviceInput> Inputs { get; init; } = [];

    /// <summary>Nominal scans per second. The true rate is in each block's <see cref="SampleClock"/>.</summary>
    public double Rate { get; init; }

    /// <summary>s from the event to its earliest arrival here: the device's filters and the link.</summary>
    public double Latency { get; init; }

    /// <summary>The simulator or an emulator stands in for an instrument.</summary>
    public bool Simulated { get; init; }

    /// <summary>The input's position in a scan. Refuses an input that the device lacks.</summary>
    public int IndexOf(string input, string place)
    {
        for (int i = 0; i < Inputs.Count; i++)
        {
            if (Inputs[i].Name.Equals(input, StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        string known = string.Join(", ", Inputs.Take(40).Select(other => other.Name));
        throw new RefusalException($"{place}: device '{Name}' has no input '{input}'. Its inputs are: {known}.");
    }
}
