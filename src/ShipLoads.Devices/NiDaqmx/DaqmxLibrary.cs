using System.Runtime.InteropServices;

namespace ShipLoads.Devices.NiDaqmx;

/// <summary>
/// NI's C API, loaded only when a device needs it. Each function returns a status: below 0 an error, above 0 a warning.
/// </summary>
internal sealed class DaqmxLibrary(nint handle)
{
    public delegate int CreateTask(byte[] name, out nint task);

    public delegate int StartTask(nint task);

    public delegate int ClearTask(nint task);

    public delegate int CreateAIVoltageChan(
        nint task, byte[] channel, byte[] name, int terminal, double min, double max, int units, nint scale);

    public delegate int CreateAIBridgeChan(
        nint task, byte[] channel, byte[] name, double min, double max, int units, int bridge, int source, double excitation,
        double ohms, nint scale);

    public delegate int CreateAIStrainGageChan(
        nint task, byte[] channel, byte[] name, double min, double max, int units, int bridge, int source, double excitation,
        double gaugeFactor, double initialVolts, double ohms, double poissonRatio, double leadOhms, nint scale);

    public delegate int CreateAIAccelChan(
        nint task, byte[] channel, byte[] name, int terminal, double min, double max, int units, double sensitivity,
        int sensitivityUnits, int source, double current, nint scale);

    public delegate int GetAICoupling(nint task, byte[] channel, out int coupling);

    public delegate int SetAICoupling(nint task, byte[] channel, int coupling);

    public delegate int GetAIADCTimingMode(nint task, byte[] channel, out int mode);

    public delegate int SetAIADCTimingMode(nint task, byte[] channel, int mode);

    public delegate int GetErrorString(int status, [Out] byte[] text, uint capacity);

    public delegate int CfgSampClkTiming(nint task, byte[] source, double rate, int edge, int mode, ulong bufferScans);

    public delegate int GetSampClkRate(nint task, out double rate);

    public delegate int ReadAnalogF64(
        nint task, int scans, double timeout, uint layout, [Out] double[] values, uint size, out int read, nint reserved);

    public delegate int GetExtendedErrorInfo([Out] byte[] text, uint capacity);

    /// <param name="path">Null for where NI installs it.</param>
    public static DaqmxLibrary Load(string? path)
    {
        string[] names = path is { Length: > 0 } ? [path]
            : OperatingSystem.IsWindows() ? ["nicai_utf8.dll", "nicaiu.dll"]
            : ["libnidaqmx.so", "libnidaqmx.so.1"];
        foreach (string name in names)
        {
            if (NativeLibrary.TryLoad(name, out nint handle))
            {
                return new(handle);
            }
        }

        throw Instrument.Fault(
            $"NI-DAQmx is not installed: {string.Join(" or ", names)} cannot be loaded. Install NI's 64-bit driver, " +
            "or set SHIPLOADS_NIDAQMX to the library's path.");
    }

    /// <summary>The function that the delegate is named after.</summary>
    public T Function<T>()
        where T : Delegate =>
        Optional<T>() ?? throw Instrument.Fault($"This NI-DAQmx has no DAQmx{typeof(T).Name}. Install a newer one.");

    /// <summary>The same, or null where the library lacks it.</summary>
    public T? Optional<T>()
        where T : Delegate => NativeLibrary.TryGetExport(handle, $"DAQmx{typeof(T).Name}", out nint address)
            ? Marshal.GetDelegateForFunctionPointer<T>(address)
            : null;
}
