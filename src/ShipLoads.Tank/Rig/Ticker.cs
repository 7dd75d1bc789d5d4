namespace ShipLoads.Tank.Rig;

/// <summary>Calls an action again and again on a thread of its own, until disposed.</summary>
internal sealed class Ticker : IDisposable
{
    private readonly ManualResetEventSlim done = new();
    private readonly Thread thread;

    public Ticker(TimeSpan period, Action tick)
    {
        thread = new(() => Run(period, tick)) { IsBackground = true, Name = "status" };
        thread.Start();
    }

    public void Dispose()
    {
        done.Set();
        if (thread.Join(TimeSpan.FromSeconds(1)))
        {
            done.Dispose();
        }
    }

    private void Run(TimeSpan period, Action tick)
    {
        try
        {
            while (!done.Wait(period))
            {
                tick();
            }
        }
        catch (Exception)
        {
            // Unhandled on this thread, a closed terminal would end the process and the run with it.
        }
    }
}
