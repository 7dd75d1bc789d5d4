using System.Text;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Time.Testing;
using ShipLoads.Devices;
using ShipLoads.Devices.Links;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>
/// Lines of text that arrive at given times, on a clock of their own. It shares no code with the emulators. A null line breaks
/// the connection.
/// </summary>
internal sealed record MockLine(IEnumerable<(double Arrival, string? Text)> Lines) : Port("mock"), ILink
{
    private readonly FakeTimeProvider time = new(DateTimeOffset.UnixEpoch);
    private readonly Queue<(double Arrival, string? Text)> waiting = new(Lines);
    private volatile bool played;

    /// <summary>For the run's header.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Records the campaign's one device through the real driver, capture and store, between these times.</summary>
    /// <param name="killed">The run is left as a killed recorder leaves it.</param>
    public StoredRun Record(Campaign campaign, double from, double to, bool killed = false)
    {
        Wiring wiring = Wiring.Of(campaign).Single();
        wiring = wiring.On((LinkedInstrument)wiring.Device with { Port = this });
        using var rig = new DeviceRig(campaign, [wiring], fast: false, keep: 1, time, NullLogger.Instance);
        Eventually.True(() => played);
        while (rig.Next() is { } early && early.Clock.TimeOf(early.End) < from)
        {
        }

        RunHeader header = NewRun.HeaderOf(campaign, Tankside.Calm, rig.Streams) with { Warnings = Warnings };
        using (RunWriter writer = rig.Store.Create(header))
        {
            var capture = new RunCapture(rig, writer, header, from) { End = to };
            capture.CatchUp();
            while (rig.Next() is { } block)
            {
                capture.Take(block);
            }

            time.Advance(TimeSpan.FromSeconds(0.1));
            capture.Take(null);
            Assert.True(killed || capture.Complete());
        }

        return RunLog.Open(campaign, rig.Store.Ids()[^1]);
    }

    public override ILink Open(bool fresh, CancellationToken stop) => this;

    public ReadOnlySpan<byte> Read()
    {
        if (!waiting.TryPeek(out var next))
        {
            played = true;
            Thread.Sleep(5);
            return [];
        }

        double now = (time.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds;
        now = Math.Clamp(next.Arrival, now, now + 0.05);
        time.Advance(DateTimeOffset.UnixEpoch.AddSeconds(now) - time.GetUtcNow());
        var text = new StringBuilder();
        while (waiting.TryPeek(out next) && next.Arrival <= now + 1e-6)
        {
            text.Append(waiting.Dequeue().Text ?? throw new Core.RefusalException("unplugged"));
        }

        return Encoding.Latin1.GetBytes(text.ToString());
    }

    public void Write(byte[] bytes)
    {
    }

    public void Dispose()
    {
    }
}
