using System.Text;
using ShipLoads.Core;
using static ShipLoads.Devices.NiDaqmx.DaqmxLibrary;

namespace ShipLoads.Devices.NiDaqmx;

/// <summary>A continuous analogue input task.</summary>
internal sealed class DaqmxTask : IDisposable
{
    private const int Volts = 10348;
    private const int MillivoltsPerVolt = 15897;
    private const int Strain = 10299;
    private const int MetresPerSecondSquared = 12470;
    private const int MillivoltsPerG = 12509;
    private const int Internal = 10200;
    private const int NoExcitation = 10230;
    private const int Rising = 10280;
    private const int Continuous = 10123;
    private const uint ByScan = 1;
    private const int NotThereYet = -200284;
    private const int MaxText = 2048;
    private const double ReadTimeout = 0.5;
    private static readonly byte[] Unnamed = [0];
    private readonly DaqmxLibrary library;
    private readonly ReadAnalogF64 read;
    private readonly Action<string> warn;
    private readonly nint task;

    /// <param name="warn">Is told of each status above 0.</param>
    public DaqmxTask(DaqmxLibrary library, Action<string> warn)
    {
        this.warn = warn;
        this.library = library;
        read = library.Function<ReadAnalogF64>();
        Check(library.Function<CreateTask>()(Unnamed, out task));
    }

    /// <returns>Whether its inputs are AC-coupled, and whether it is one of the slow modules, which have a timing mode.</returns>
    public (bool AcCoupled, bool Slow) Add(DaqmxModule m)
    {
        byte[] channels = Encoding.UTF8.GetBytes(string.Join(',', m.Inputs.Select(input => $"{m.Device}/{input}")) + '\0');
        Check(m.Type switch
        {
            DaqmxType.Voltage =>
                library.Function<CreateAIVoltageChan>()(task, channels, Unnamed, (int)m.Terminal, -m.Range, m.Range, Volts, 0),
            DaqmxType.Bridge => library.Function<CreateAIBridgeChan>()(
                task, channels, Unnamed, -m.Range, m.Range, MillivoltsPerVolt, m.Bridge, Internal, m.Excitation, m.Resistance, 0),
            DaqmxType.Strain => library.Function<CreateAIStrainGageChan>()(
                task, channels, Unnamed, -m.Range, m.Range, Strain, m.Bridge, Internal, m.Excitation,
                m.GaugeFactor, 0, m.Resistance, m.PoissonRatio, m.LeadResistance, 0),
            _ => library.Function<CreateAIAccelChan>()(
                task, channels, Unnamed, (int)m.Terminal, -m.Range, m.Range, MetresPerSecondSquared, m.Sensitivity,
                MillivoltsPerG, m.Excitation > 0 ? Internal : NoExcitation, m.Excitation, 0),
        });
        byte[] first = Encoding.UTF8.GetBytes($"{m.Device}/{m.Inputs[0]}\0");
        return (Couple(m, channels, first), Time(m, channels, first));
    }

    /// <summary>Returns the rate that the hardware has rounded to, which may be far higher, Hz.</summary>
    public double Start(double rate, double bufferSeconds)
    {
        CfgSampClkTiming time = library.Function<CfgSampClkTiming>();
        Check(time(task, Unnamed, rate, Rising, Continuous, 2 + (ulong)(bufferSeconds * rate)));
        Check(library.Function<GetSampClkRate>()(task, out double actual));

        // Again, to size the buffer for the true rate.
        Check(time(task, Unnamed, rate, Rising, Continuous, 2 + (ulong)(bufferSeconds * actual)));
        Check(library.Function<StartTask>()(task));
        return actual;
    }

    public (int Scans, RefusalException? Failure) Read(double[] values, int width)
    {
        int status = read(task, values.Length / width, ReadTimeout, ByScan, values, (uint)values.Length, out int scans, 0);
        Warn(status);
        return (scans, status is >= 0 or NotThereYet ? null : Failure(status));
    }

    public void Dispose() => library.Function<ClearTask>()(task);

    private static string TextOf(byte[] text) =>
        Encoding.UTF8.GetString(text, 0, Array.IndexOf(text, (byte)0)).ReplaceLineEndings(" ").Trim();

    private bool Couple(DaqmxModule module, byte[] channels, byte[] first)
    {
        if (module.Coupling is { } wanted)
        {
            Check(library.Function<SetAICoupling>()(task, channels, (int)wanted));
        }

        return library.Optional<GetAICoupling>() is { } get && get(task, first, out int coupling) >= 0
            ? coupling == (int)DaqmxCoupling.Ac
            : module is { Coupling: DaqmxCoupling.Ac } or { Coupling: null, Type: DaqmxType.Accelerometer };
    }

    // In a chassis of several slots such a module stays in high resolution, at a few scans a second, whatever the rate.
    private bool Time(DaqmxModule module, byte[] channels, byte[] first)
    {
        int mode = 0;
        bool slow = library.Optional<GetAIADCTimingMode>()?.Invoke(task, first, out mode) >= 0;
        if (module.Timing is { } wanted)
        {
            Check(library.Function<SetAIADCTimingMode>()(task, channels, (int)wanted));
        }
        else if (slow && mode == (int)DaqmxTiming.HighResolution)
        {
            // If it has no such mode, its repeated values will tell.
            Warn(library.Function<SetAIADCTimingMode>()(task, channels, (int)DaqmxTiming.HighSpeed));
        }

        return slow;
    }

    private void Warn(int status)
    {
        if (status > 0)
        {
            byte[] text = new byte[MaxText];
            library.Optional<GetErrorString>()?.Invoke(status, text, MaxText - 1);
            warn($"NI-DAQmx warning {status}. {TextOf(text)}".TrimEnd());
        }
    }

    private void Check(int status)
    {
        Warn(status);
        if (status < 0)
        {
            throw Failure(status);
        }
    }

    private RefusalException Failure(int status)
    {
        byte[] text = new byte[MaxText];
        library.Function<GetExtendedErrorInfo>()(text, (uint)text.Length - 1);
        return Instrument.Fault($"NI-DAQmx error {status}: {TextOf(text)}");
    }
}
