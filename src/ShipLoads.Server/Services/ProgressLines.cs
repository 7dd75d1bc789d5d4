using Queue = System.Threading.Channels.Channel;

namespace ShipLoads.Server.Services;

/// <summary>Carries progress from the threads that work to the one that writes a stream.</summary>
internal sealed class ProgressLines : IProgress<string>
{
    private readonly System.Threading.Channels.Channel<string> queue = Queue.CreateUnbounded<string>();

    /// <summary>Does the work on another thread, and writes its progress until it ends.</summary>
    public static async Task<T> RunAsync<T>(
        Func<IProgress<string>, T> work, Func<string, Task> write, CancellationToken cancellationToken)
    {
        var lines = new ProgressLines();
        Task<T> working = Task.Run(() =>
        {
            try
            {
                return work(lines);
            }
            finally
            {
                lines.queue.Writer.Complete();
            }
        }, cancellationToken);
        await foreach (string line in lines.queue.Reader.ReadAllAsync(cancellationToken))
        {
            await write(line);
        }

        return await working;
    }

    public void Report(string value) => queue.Writer.TryWrite(value);
}
