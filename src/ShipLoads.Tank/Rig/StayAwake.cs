using System.Runtime.InteropServices;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// Keeps Windows from going to sleep by itself. The request belongs to the thread, which must also dispose of it.
/// </summary>
internal sealed class StayAwake : IDisposable
{
    private const uint Continuous = 0x8000_0000;
    private const uint SystemRequired = 1;

    public StayAwake() => Ask(Continuous | SystemRequired);

    public void Dispose() => Ask(Continuous);

    private static void Ask(uint state)
    {
        if (OperatingSystem.IsWindows())
        {
            // A refusal only leaves the computer as it was.
            _ = SetThreadExecutionState(state);
        }
    }

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint SetThreadExecutionState(uint state);
}
