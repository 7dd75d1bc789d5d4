using System.Runtime.ExceptionServices;

namespace ShipLoads.Seakeeping;

/// <summary>
/// Shares numbered items among the cores. Parallel.For does the same, but takes a tenth of a standard job to start.
/// </summary>
internal static class Workers
{
    /// <param name="count">The items are 0 to count - 1.</param>
    /// <param name="newWorker">Called once on each thread, for what that thread does with an item.</param>
    /// <param name="token">Checked before each item.</param>
    public static void Run(int count, Func<Action<int>> newWorker, CancellationToken token, int maxThreads = int.MaxValue)
    {
        int next = -1;
        ExceptionDispatchInfo? failure = null;
        var helpers = new Thread[Math.Max(0, Math.Min(Math.Min(Environment.ProcessorCount, maxThreads), count) - 1)];
        for (int i = 0; i < helpers.Length; i++)
        {
            (helpers[i] = new(Work) { IsBackground = true }).Start();
        }

        Work();
        Array.ForEach(helpers, helper => helper.Join());
        failure?.Throw();

        void Work()
        {
            try
            {
                Action<int>? worker = null;
                for (int item; failure is null && (item = Interlocked.Increment(ref next)) < count;)
                {
                    token.ThrowIfCancellationRequested();
                    (worker ??= newWorker())(item);
                }
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }
    }
}
