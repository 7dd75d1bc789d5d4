using ShipLoads.Core;
using ShipLoads.Devices;

namespace ShipLoads.Simulator;

/// <summary>The <c>simulator</c> device: a 16-bit converter on the sensors of a <see cref="SimulatedRig"/>.</summary>
public sealed record SimulatorSettings : SimulatedDevice
{
    private IReadOnlyList<SimulatedSensor> sensors = [];
    private Func<SimulatedRig>? newRig;

    public static Driver Simulator { get; } = new("simulator", "A simulated model in waves", table => new SimulatorSettings
    {
        Rate = table.Between("rate", 1, 200_000, Dimension.Frequency) ?? 500,
        Errors = new()
        {
            Seed = table.Whole("seed", 0, int.MaxValue) ?? 1,
            Noise = table.Between("noise", 0, 1000) ?? 1,
            Tracking = table.Between("tracking", 0.1, 1.5) ?? new SensorErrors().Tracking,
            CrossTalk = table.Between("cross_talk", 0, 0.3) ?? 0,
            Reflection = table.Between("reflection", 0, 1) ?? 0,
        },
    });

    public SensorErrors Errors { get; init; } = new();

    /// <summary>This device with an input for each sensor. A unit or range left out is the usual one for such a sensor.</summary>
    public SimulatorSettings Sensing(IReadOnlyList<(string Input, SimulatedSensor Sensor, string? Unit, double? Range)> inputs,
        Func<SimulatedRig> rig) => this with
        {
            sensors = [.. inputs.Select(input => input.Sensor)],
            newRig = rig,
            Inputs =
        [
            .. inputs.Select(input =>
            {
                string unit = input.Unit ?? input.Sensor.Usual.Unit;
                double range = input.Range
                    ?? input.Sensor.Usual.Range * SizeOf(input.Sensor.Usual.Unit, input.Sensor) / SizeOf(unit, input.Sensor);
                return new DeviceInput(input.Input, unit, new(-range, range));
            }),
        ],
        };

    public override IScanSource Open() =>
        new Converter(this, newRig?.Invoke() ?? throw new InvalidOperationException($"The simulator '{Name}' has no sensors."));

    /// <summary>The SI quantity that reads as one unit.</summary>
    private static double SizeOf(string unit, SimulatedSensor sensor) =>
        Unit.TryParse(unit, sensor.Dimension, out Unit? same) ? same.Factor

        // A quarter bridge with gauge factor 2 gives half its strain.
        : sensor.Senses == ShipLoads.Simulator.Sensing.Strain && Unit.TryParse(unit, Dimension.BridgeOutput, out Unit? bridge)
            ? 2 * bridge.Factor

        // Any other unit is an amplifier's output, 10 at the sensor's usual range.
        : sensor.Usual.Range * Unit.Parse(sensor.Usual.Unit, null, sensor.Name).Factor / 10;

    private sealed class Converter(SimulatorSettings device, SimulatedRig rig) : IScanSource
    {
        private const int Steps = 32_768;

        private readonly (Func<double, double> Signal, double StepsPerSi, double Step)[] inputs =
        [
            .. device.sensors.Zip(device.Inputs, (sensor, input) =>
            {
                double step = input.Range!.Value.To / Steps;
                return (rig.Signal(sensor), 1 / (SizeOf(input.Unit!, sensor) * step), step);
            }),
        ];

        public void Begin(RunConditions conditions, double time) => rig.Begin(conditions, time);

        public void Fill(long first, Span<double> scans)
        {
            for (int at = 0; at < scans.Length; first++)
            {
                double time = first / device.Rate;
                foreach ((Func<double, double> signal, double stepsPerSi, double step) in inputs)
                {
                    scans[at++] = Math.Clamp(Math.Round(signal(time) * stepsPerSi), -Steps, Steps) * step;
                }
            }
        }
    }
}
