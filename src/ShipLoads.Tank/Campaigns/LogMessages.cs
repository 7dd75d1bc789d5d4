using Microsoft.Extensions.Logging;

namespace ShipLoads.Tank.Campaigns;

/// <summary>What the use cases write to the campaign's log.</summary>
internal static partial class LogMessages
{
    [LoggerMessage(LogLevel.Information, "Version {Software} on {System} connects the rig: {Devices}.")]
    public static partial void RigConnects(this ILogger log, string software, string system, string devices);

    [LoggerMessage(LogLevel.Information, "The rig lets go of its devices.")]
    public static partial void RigDisconnects(this ILogger log);

    [LoggerMessage(LogLevel.Information, "The rig is {State}.")]
    public static partial void RigIs(this ILogger log, string state);

    [LoggerMessage(LogLevel.Information, "Zero over {Seconds} s: {Means}.")]
    public static partial void ZeroTaken(this ILogger log, double seconds, string means);

    [LoggerMessage(LogLevel.Information, "Run {Run} started: {Conditions}.")]
    public static partial void RunStarted(this ILogger log, string run, string conditions);

    [LoggerMessage(LogLevel.Information, "Run {Run} stopped after {Seconds:F2} s, with {Lost} samples lost.")]
    public static partial void RunStopped(this ILogger log, string run, double seconds, long lost);

    [LoggerMessage(LogLevel.Information, "Run {Run} is judged {Verdict}. {Reasons}")]
    public static partial void RunJudged(this ILogger log, string run, string verdict, string reasons);

    [LoggerMessage(LogLevel.Information, "Amended {Runs}: {Change}. Reason: {Reason}")]
    public static partial void RunsAmended(this ILogger log, string runs, string change, string reason);

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    public static partial void Warns(this ILogger log, string warning);

    [LoggerMessage(LogLevel.Error, "{Work} failed.")]
    public static partial void Failed(this ILogger log, Exception error, string work);
}
