using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;

namespace ShipLoads.Tank.Tests.Recordings;

public sealed class CampaignLogTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    private string Newest => folder.PathOf("logs/shiploads.log");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AStuckTerminalHoldsUpNeitherTheCallerNorTheFileWhichRollsOver()
    {
        using var stuck = new ManualResetEventSlim();
        using (var log = new CampaignLog(folder.PathOf(""), _ => stuck.Wait()))
        {
            log.Warns(new string('x', CampaignLog.MaxBytes));
            log.Warns("after http://me:passw0rd@127.0.0.1/write?p=passw0rd");
            Eventually.True(() => File.Exists(folder.PathOf("logs/shiploads.1.log")));
            stuck.Set();
        }

        Assert.EndsWith("after http://127.0.0.1/write?p=***", Assert.Single(File.ReadAllLines(Newest)), StringComparison.Ordinal);
    }

    [Fact]
    public void ABackgroundLoopThatFailsIsLoggedOnceWithItsStackAndGoesOn()
    {
        int ticks = 0;
        using (var log = new CampaignLog(folder.PathOf("")))
        {
            using var ticker = new Ticker("Counting", TimeSpan.FromMilliseconds(1), Count, log);
            Eventually.True(() => Volatile.Read(ref ticks) > 5 && ticker.Problem is null);
        }

        Assert.Single(File.ReadAllLines(Newest), line => line.EndsWith("Counting failed.", StringComparison.Ordinal));
        Assert.Contains($"at {typeof(Ticker).FullName}", File.ReadAllText(Newest), StringComparison.Ordinal);

        void Count()
        {
            if (Interlocked.Increment(ref ticks) < 4)
            {
                throw new InvalidOperationException("not yet");
            }
        }
    }
}
