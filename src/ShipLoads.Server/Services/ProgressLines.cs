using Queue = System.Threading.Channels.Channel;

namespace ShipLoads.Server.Services;

/// <summary>Carries progress from the threads that work to the one that writes a stream. Disposing ends the reading.</summary>
internal sealed class ProgressLines : IProgress<string>, IDisposable
{
    private readonly System.Threading.Channels.Channel<string> queue = Queue.CreateUnbounded<string>();

    public void Report(string value) => queue.Writer.TryWrite(value);

    public IAsyncEnumerable<string> Read(CancellationToken cancellationToken) => queue.Reader.ReadAllAsync(cancellationToken);

    public void Dispose() => queue.Writer.TryComplete();
}
