using System.Diagnostics;
using System.Globalization;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Storage.Formats;

namespace ShipLoads.Tank.Rig;

/// <param name="Device">The keys of a <c>[[device]]</c>.</param>
/// <param name="Seconds">From the first scan; null to go on until stopped.</param>
/// <param name="Out">The file to write, if any.</param>
internal sealed record MonitorRequest(SettingsTable Device, double? Seconds, string? Out)
{
    /// <summary>The file to write the raw bytes to, if any.</summary>
    public string? Capture { get; init; }

    /// <summary>Such a file, to decode instead of a port.</summary>
    public string? Replay { get; init; }
}

/// <summary>Listens to one instrument outside any campaign.</summary>
internal static class DeviceMonitor
{
    // Seconds.
    private const double MinWait = 3;
    private const double SetUpWait = 6;
    private const double MaxWait = 10;
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(20);

    /// <param name="stop">Ends it early; what has come is still saved.</param>
    public static MonitorResult Run(MonitorRequest request, IProgress<string>? progress = null, CancellationToken stop = default)
    {
        double seconds =
            request.Seconds is { } given ? Require.Positive(given, "The seconds to listen") : double.PositiveInfinity;
        CheckOut(request.Out);
        if (request is { Capture: not null, Replay: not null })
        {
            throw new RefusalException("A replay has no bytes of its own to capture.") { Setting = "capture" };
        }

        TimeProvider time = TimeProvider.System;
        using ByteCapture? bytes = request.Capture is { } path ? new(path, time) : null;
        DeviceCapture capture = request.Replay is { } played ? DeviceCapture.Replay(request.Device, time, played)
            : bytes is null ? new(request.Device, time)
            : DeviceCapture.Tapped(request.Device, time, bytes);
        double silence;
        using (capture)
        {
            double least = capture.Instrument.ListenOnly ? MinWait : Math.Max(SetUpWait, capture.Instrument.StartUp);
            double timeout = Math.Max(least, Math.Min(seconds, MaxWait));
            AwaitFirstScan(capture, request.Replay is null ? timeout : double.PositiveInfinity, stop);
            silence = capture.Scans > 0 ? Listen(capture, seconds, request.Out, progress, stop) : 0;
        }

        CapturedScans scans = capture.Snapshot();
        if (scans.Inputs.Count == 0)
        {
            stop.ThrowIfCancellationRequested();
            string why = scans.Times.Length == 0
                ? capture.Silence
                : $"{capture.Instrument.Address} marks all its values as invalid.";
            throw new RefusalException(why, RefusalKind.Unavailable);
        }

        Recording recording = Save(scans, request.Out);
        string? ending = capture.Problem is { } problem
            ? request.Replay is null ? $"It ended early: {problem} What came before is kept." : problem
            : silence > Math.Max(MinWait, 5 / scans.Rate ?? 0) ? $"Nothing came in the last {Numbers.Show(silence, 2)} s."
            : bytes?.Problem;
        return MonitorResult.Of(capture.Instrument, scans, recording, request.Out, ending);
    }

    private static void CheckOut(string? path)
    {
        if (path is not null && !RecordingFile.Extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
        {
            throw new RefusalException($"'{path}' must end in one of {string.Join(", ", RecordingFile.Extensions)}.")
            {
                Setting = "out",
            };
        }
    }

    private static void AwaitFirstScan(DeviceCapture capture, double timeoutSeconds, CancellationToken stop)
    {
        var watch = Stopwatch.StartNew();
        while (capture is { Scans: 0, Problem: null } && watch.Elapsed.TotalSeconds < timeoutSeconds
            && !stop.WaitHandle.WaitOne(Tick))
        {
        }
    }

    /// <summary>Returns for how many seconds at the end nothing came.</summary>
    private static double Listen(
        DeviceCapture capture, double seconds, string? path, IProgress<string>? progress, CancellationToken stop)
    {
        var watch = Stopwatch.StartNew();
        double now = 0;
        double nextSave = 1;
        double nextReport = 0;
        double lastHeard = 0;
        long heard = 0;
        while (capture.Problem is null && now < seconds && !stop.WaitHandle.WaitOne(Tick))
        {
            now = watch.Elapsed.TotalSeconds;
            lastHeard = capture.Scans == heard ? lastHeard : now;
            heard = capture.Scans;
            if (now >= nextReport)
            {
                IEnumerable<string> values = capture.Latest.Select(one => $"{NameOf(one.Input)} {Numbers.Show(one.Value)}");
                progress?.Report(
                    string.Create(CultureInfo.InvariantCulture, $"{now:F1} s | {heard} scans | {string.Join("  ", values)}"));
                nextReport = now + 0.2;
            }

            // Saved as it grows, so that even a killed process leaves a whole file with most of the scans.
            if (path is not null && now >= nextSave && now < seconds && capture.Snapshot() is { Inputs.Count: > 0 } scans)
            {
                SaveSoFar(scans, path);
                nextSave = 1.1 * watch.Elapsed.TotalSeconds + 1;
            }
        }

        return now - lastHeard;
    }

    // A header that is only a number would be read back as data.
    private static string NameOf(DeviceInput input) => input.Name.All(char.IsAsciiDigit) ? $"ch{input.Name}" : input.Name;

    private static void SaveSoFar(CapturedScans scans, string path)
    {
        try
        {
            Save(scans, path);
        }
        catch (RefusalException) when (File.Exists(path))
        {
            // Windows cannot replace a file while a spreadsheet shows it. It may be closed before the last save.
        }
    }

    private static Recording Save(CapturedScans scans, string? path)
    {
        var recording = new Recording(path ?? "monitor", [.. scans.Inputs.Zip(scans.Columns, (input, values) =>
            new Channel(NameOf(input), input.Unit ?? MonitorResult.UnknownUnit, values.Length, () => values)
            {
                SampleRate = scans.Rate ?? 1,
                UnevenTimes = scans.Times,
            })]);
        if (path is not null)
        {
            RecordingFile.Write(path, recording);
        }

        return recording;
    }
}
