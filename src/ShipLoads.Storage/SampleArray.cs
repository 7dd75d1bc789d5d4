using System.Runtime.InteropServices;
using ShipLoads.Core;

namespace ShipLoads.Storage;

/// <summary>Memory for a channel's samples.</summary>
public static class SampleArray
{
    /// <summary>
    /// Samples, 64 MB of them. From here on a channel's copies, not the program, decide the memory that is taken.
    /// </summary>
    public const int LargeLength = 8 << 20;

    /// <summary>Samples. Shorter channels do not add up to much, dead or alive.</summary>
    private const int MinLengthWorthCollecting = 1 << 20;

    private const long HugePage = 2 << 20;
    private const long Page = 64 << 10;
    private const int AdviseHugePages = 14;

    private static long allocatedAtCollection;

    /// <summary>
    /// An array that the caller fills. On Linux a long one asks for huge pages, as numpy's do: touching it 4 kB at a time costs
    /// as much as parsing it, on a virtual machine above all.
    /// </summary>
    public static double[] Uninitialised(int length)
    {
        MakeRoom(length);
        double[] values = GC.AllocateUninitializedArray<double>(length);
        if (OperatingSystem.IsLinux() && (long)length * sizeof(double) >= HugePage)
        {
            var pin = GCHandle.Alloc(values, GCHandleType.Pinned);
            long start = pin.AddrOfPinnedObject(), first = start & -Page;

            // It is only advice: it changes no contents, and a kernel that declines it loses nothing.
            // It reaches beyond the array, since the next one's header is written first, and would cost it a huge page.
            _ = Advise((nint)first, (nuint)(start - first + (long)length * sizeof(double) + HugePage), AdviseHugePages);
            pin.Free();
        }

        return values;
    }

    /// <summary>As <see cref="TimeSeries.Within"/>, for a series that may be large.</summary>
    public static TimeSeries Within(TimeSeries series, Interval window)
    {
        Channel part = Channel.Of(series).Within(window);
        if (part.Length == series.Length)
        {
            return series;
        }

        double[] values = Uninitialised(part.Length);
        series.Values.AsSpan((int)Math.Round((part.Start - series.Start) * series.SampleRate), part.Length).CopyTo(values);
        return series with { Start = part.Start, Values = values };
    }

    /// <summary>
    /// The collector would let dozens of long arrays lie dead first. Collecting takes a few milliseconds, which is less than
    /// the system takes to hand out as much fresh memory.
    /// </summary>
    private static void MakeRoom(int length)
    {
        if (length >= MinLengthWorthCollecting
            && GC.GetTotalAllocatedBytes() + (long)length * sizeof(double) - Volatile.Read(ref allocatedAtCollection)
                >= (long)LargeLength * sizeof(double))
        {
            Volatile.Write(ref allocatedAtCollection, GC.GetTotalAllocatedBytes());
            GC.Collect();
        }
    }

    [DllImport("libc", EntryPoint = "madvise")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.SafeDirectories)]
    private static extern int Advise(nint address, nuint length, int advice);
}
