using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Evidence;

internal static class PoolOptions
{
    /// <summary>What of a request changes a run's part in a pool, for the key under which that part is kept.</summary>
    public static string KeyOf(SourceRequest? source) => ResultJson.Write(
        new object?[]
        {
            source?.Window is null, source?.Window, source?.Channels ?? [], source?.Reading ?? new(), source?.Raw == true,
        },
        false);
}
