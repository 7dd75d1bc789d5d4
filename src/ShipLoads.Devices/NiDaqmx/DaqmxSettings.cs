using ShipLoads.Core;
using ShipLoads.Devices.Decoding;

namespace ShipLoads.Devices.NiDaqmx;

/// <summary>One task, so all its modules share one sample clock.</summary>
internal sealed record DaqmxSettings(IReadOnlyList<DaqmxModule> Modules) : Instrument
{
    private const double UsualRate = 1000;

    // NI advises few large reads: thousands of small ones a second make the device overflow.
    private const double ReadSeconds = 0.05;
    private const double BufferSeconds = 4;

    /// <summary>Never read from a campaign, so that opening someone's folder cannot load their code.</summary>
    public string? LibraryPath { get; init; } = Environment.GetEnvironmentVariable("SHIPLOADS_NIDAQMX");

    public override string Address => string.Join(", ", Modules.Select(module => module.Device).Distinct());

    public static DaqmxSettings Read(SettingsTable table)
    {
        if (table.Flag("listen_only") == true)
        {
            throw new RefusalException(
                $"{table.PlaceOf("listen_only")}: an NI-DAQmx device sends nothing unless it is given a task.");
        }

        IReadOnlyList<SettingsTable> listed = table.Tables("module");
        DaqmxModule[] modules = [.. (listed.Count > 0 ? listed : [table]).Select(DaqmxModule.Read)];
        return new(modules)
        {
            Rate = table.ReadRate(most: 1e6),
            Inputs =
            [
                .. modules.SelectMany(module => module.Inputs.Select(input => new DeviceInput(
                    listed.Count > 0 ? $"{module.Device}/{input}" : input,
                    module.Unit,
                    new Interval(-module.Range, module.Range)))),
            ],
        };
    }

    internal override void Stream(IScanSink sink, TimeProvider time, CancellationToken stop)
    {
        // A warning of the set-up holds for the whole task, and one of a read for that moment.
        Action<string> warn = sink.Note;
        using var task = new DaqmxTask(DaqmxLibrary.Load(LibraryPath), warning => warn(warning));
        (bool AcCoupled, bool Slow)[] traits =
            [.. Modules.SelectMany(module => Enumerable.Repeat(task.Add(module), module.Inputs.Count))];
        double rate = task.Start(Rate > 0 ? Rate : UsualRate, BufferSeconds);
        warn = sink.Flag;
        sink.Describe(new([.. Inputs.Select((input, i) => input with { AcCoupled = traits[i].AcCoupled })], rate)
        {
            ReportsLoss = true,
        });
        RepeatWatch[] watches =
            [.. Enumerable.Range(0, traits.Length).Where(i => traits[i].Slow).Select(i => new RepeatWatch(i, rate))];
        int width = Inputs.Count;
        double[] values = new double[(int)Math.Ceiling(ReadSeconds * rate) * width];
        while (true)
        {
            stop.ThrowIfCancellationRequested();

            // A read that fails may still have delivered scans.
            (int scans, RefusalException? failure) = task.Read(values, width);
            for (int i = 0; i < scans; i++)
            {
                sink.Add(values.AsSpan(i * width, width));
                foreach (RepeatWatch watch in watches)
                {
                    if (watch.Repeats(values[i * width + watch.Input]))
                    {
                        sink.Flag($"{Inputs[watch.Input].Name} repeats its values, because its module is slower than the rate.");
                    }
                }
            }

            sink.Heard(scans * width * sizeof(double));
            if (failure is not null)
            {
                throw failure;
            }
        }
    }
}
