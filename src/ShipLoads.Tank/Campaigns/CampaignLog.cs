using System.Collections.Concurrent;
using System.Globalization;
using System.Text;
using Microsoft.Extensions.Logging;

namespace ShipLoads.Tank.Campaigns;

/// <summary>
/// The campaign's log, <c>logs/shiploads.log</c>. Logging only queues the entry, so a slow disk or a paused terminal never holds
/// up a device. Disposing waits a moment for what is queued.
/// </summary>
internal sealed class CampaignLog : ILogger, IDisposable
{
    public const string FolderName = "logs";
    public const int MaxBytes = 2 << 20;
    private const int OlderFiles = 4;

    // Another command may be writing its own entry, which takes a moment.
    private const int MaxTries = 20;
    private static readonly TimeSpan RetryPause = TimeSpan.FromMilliseconds(10);
    private readonly string folder;
    private readonly TimeProvider time;
    private readonly Outlet[] outlets;

    /// <param name="echo">Is also given each entry. By default that is standard error, if SHIPLOADS_TRACE is set.</param>
    public CampaignLog(string campaignFolder, Action<string>? echo = null, TimeProvider? time = null)
    {
        folder = Path.Combine(Path.GetFullPath(campaignFolder), FolderName);
        this.time = time ?? TimeProvider.System;
        echo ??= Environment.GetEnvironmentVariable("SHIPLOADS_TRACE") is null ? null : Console.Error.WriteLine;
        outlets = echo is null ? [new(Append)] : [new(Append), new(echo)];
    }

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Information and < LogLevel.None;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
        {
            var entry = new Entry(time.GetUtcNow(), logLevel, formatter(state, exception), exception);
            Array.ForEach(outlets, outlet => outlet.Add(entry));
        }
    }

    public void Dispose() => Array.ForEach(outlets, outlet => outlet.Dispose());

    private string PathOf(int age) => Path.Combine(folder, age == 0 ? "shiploads.log" : $"shiploads.{age}.log");

    private void Append(string entry)
    {
        for (int tries = 1; Directory.Exists(Path.GetDirectoryName(folder)); tries++)
        {
            try
            {
                Directory.CreateDirectory(folder);
                RollIfFull();
                using var file = new FileStream(PathOf(0), FileMode.Append, FileAccess.Write, FileShare.None, 0);
                file.Write(Encoding.UTF8.GetBytes(entry + Environment.NewLine));
                return;
            }
            catch (IOException) when (tries < MaxTries)
            {
                Thread.Sleep(RetryPause);
            }
        }
    }

    private void RollIfFull()
    {
        if (new FileInfo(PathOf(0)) is not { Exists: true, Length: >= MaxBytes })
        {
            return;
        }

        for (int age = OlderFiles; age > 0; age--)
        {
            if (File.Exists(PathOf(age - 1)))
            {
                File.Move(PathOf(age - 1), PathOf(age), overwrite: true);
            }
        }
    }

    private sealed record Entry(DateTimeOffset Time, LogLevel Level, string Message, Exception? Error)
    {
        /// <summary>Further lines are indented, so that no user's text can pass for an entry.</summary>
        public override string ToString()
        {
            string level = Level switch { LogLevel.Information => "info", LogLevel.Warning => "warn", _ => "fail" };
            string lines = Secrets.Hide(Error is null ? Message : $"{Message}\n{Error}").ReplaceLineEndings("\n    ");
            string text = string.Concat(lines.Select(letter => char.IsControl(letter) && letter != '\n' ? ' ' : letter));
            return string.Create(
                CultureInfo.InvariantCulture,
                $"{Time.UtcDateTime:yyyy-MM-dd'T'HH:mm:ss.fff'Z'} {level} [{Environment.ProcessId}] {text}");
        }
    }

    /// <summary>
    /// A queue and a thread for one destination. What does not fit or cannot be written is counted, and told later.
    /// </summary>
    private sealed class Outlet : IDisposable
    {
        private const int MaxWaiting = 4096;
        private static readonly TimeSpan CloseTimeout = TimeSpan.FromSeconds(2);
        private readonly BlockingCollection<Entry?> waiting = new(MaxWaiting);
        private readonly Thread thread;
        private int dropped;

        public Outlet(Action<string> write)
        {
            thread = new(() => Drain(write)) { IsBackground = true, Name = "log" };
            thread.Start();
        }

        public void Add(Entry entry)
        {
            if (!waiting.TryAdd(entry))
            {
                Interlocked.Increment(ref dropped);
            }
        }

        public void Dispose()
        {
            if (waiting.TryAdd(null, CloseTimeout))
            {
                thread.Join(CloseTimeout);
            }
        }

        private void Drain(Action<string> write)
        {
            while (waiting.Take() is { } entry)
            {
                int missed = Interlocked.Exchange(ref dropped, 0);
                try
                {
                    write(missed == 0 ? $"{entry}" : $"{entry}\n    ({missed} other entries could not be logged.)");
                }
                catch (Exception)
                {
                    // A full disk or a closed terminal must not end the process, and the run with it.
                    Interlocked.Add(ref dropped, missed + 1);
                }
            }
        }
    }
}
