using Microsoft.Extensions.Logging;

namespace ShipLoads.Devices.Acquiring;

internal static partial class DeviceLog
{
    [LoggerMessage(LogLevel.Information, "Device '{Device}' ({Driver}) streams from {Address} at {Rate} Hz.")]
    public static partial void DeviceStreams(this ILogger log, string device, string driver, string address, double rate);

    [LoggerMessage(LogLevel.Warning, "Device '{Device}': {Warning}")]
    public static partial void DeviceWarns(this ILogger log, string device, string warning);

    [LoggerMessage(LogLevel.Warning, "Device '{Device}' is down: {Problem}")]
    public static partial void DeviceDown(this ILogger log, Exception error, string device, string problem);
}
