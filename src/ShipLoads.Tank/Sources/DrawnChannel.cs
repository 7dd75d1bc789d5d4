using ShipLoads.Core;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Sources;

/// <summary>A channel with few enough points to draw. Every point is a true sample, and no peak or gap is hidden.</summary>
/// <param name="X">s; sample numbers from 1 where the channel has no times.</param>
/// <param name="Y">NaN in a gap.</param>
/// <param name="Thinned">False if every sample is here.</param>
internal sealed record DrawnChannel(string Name, string? Unit, IReadOnlyList<double> X, IReadOnlyList<double> Y, bool Thinned)
{
    private const int MaxPointsInAll = 200_000;

    /// <summary>The source's chosen channels, loaded side by side on the machine's cores.</summary>
    public static IReadOnlyList<DrawnChannel> Of(Source source, int maxPoints, CancellationToken cancellation = default)
    {
        Require.Between(maxPoints, 10, MaxPointsInAll, "The number of points");
        int each = Math.Max(10, Math.Min(maxPoints, MaxPointsInAll / Math.Max(1, source.Channels.Count)));
        try
        {
            return [.. source.Channels.AsParallel().AsOrdered().WithCancellation(cancellation)
                .Select(channel => Of(channel, each))];
        }
        catch (AggregateException error) when (error.InnerException is RefusalException refusal)
        {
            throw new RefusalException(refusal.Message, refusal.Kind, refusal);
        }
    }

    public static DrawnChannel Of(Channel channel, int maxPoints)
    {
        Trace byIndex = Trace.Of(new TimeSeries(channel.Name, channel.Unit, 0, 1, channel.Load()), maxPoints);
        double TimeAt(double index) =>
            channel.UnevenTimes?[(int)index] ?? channel.Start + index / channel.SampleRate ?? index + 1;
        return new(channel.Name, channel.Unit, [.. byIndex.X.Select(TimeAt)], byIndex.Y, byIndex.X.Count < channel.Length);
    }
}
