using Microsoft.Extensions.Logging;
using ShipLoads.Tank.Campaigns;

namespace ShipLoads.Tank.Rig;

/// <summary>
/// Calls an action again and again on a thread of its own, until disposed. A failure is logged, and it goes on.
/// </summary>
internal sealed class Ticker : IDisposable
{
    private readonly CancellationTokenSource done = new();
    private readonly Thread thread;
    private volatile string? problem;

    /// <param name="work">What the action does, as the subject of a sentence.</param>
    public Ticker(string work, TimeSpan period, Action tick, ILogger log)
    {
        thread = new(() => Run(work, period, tick, log)) { IsBackground = true, Name = work };
        thread.Start();
    }

    /// <summary>Why the last call failed; null if it did not.</summary>
    public string? Problem => problem;

    public void Dispose()
    {
        done.Cancel();
        thread.Join(TimeSpan.FromSeconds(1));
    }

    private void Run(string work, TimeSpan period, Action tick, ILogger log)
    {
        while (!done.IsCancellationRequested)
        {
            try
            {
                tick();
                problem = null;
            }
            catch (Exception error)
            {
                // Unhandled on this thread, it would end the process and the run with it.
                if (error.Message != problem)
                {
                    log.Failed(error, work);
                }

                problem = error.Message;
            }

            done.Token.WaitHandle.WaitOne(period);
        }
    }
}
