using System.Runtime.ExceptionServices;

namespace ShipLoads.Tank.Runs;

internal static class InParallel
{
    /// <summary>More would only queue at the disk, and each holds a run in memory.</summary>
    private const int MaxWorkers = 4;

    /// <summary>The results in order. A failure is thrown as itself.</summary>
    public static TResult[] Select<T, TResult>(IReadOnlyList<T> items, Func<T, TResult> work)
    {
        if (items.Count < 2)
        {
            return [.. items.Select(work)];
        }

        var results = new TResult[items.Count];
        try
        {
            var options = new ParallelOptions { MaxDegreeOfParallelism = Math.Min(MaxWorkers, Environment.ProcessorCount) };
            Parallel.For(0, items.Count, options, index => results[index] = work(items[index]));
        }
        catch (AggregateException many)
        {
            ExceptionDispatchInfo.Throw(many.Flatten().InnerExceptions[0]);
        }

        return results;
    }
}
