using ShipLoads.Core;
using ShipLoads.Storage.Runs;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Tests.Recordings;

/// <summary>
/// A text device that is declared at 100 Hz, and whose one channel reads the true time at which it was sampled.
/// </summary>
public sealed class TrueTimeTests(ITestOutputHelper output) : IDisposable
{
    private const double From = 5;
    private const double To = 30;
    private const double Tolerance = 0.002;
    private readonly Tankside tank = new();

    public void Dispose() => tank.Dispose();

    [Theory]
    [InlineData(100, 100.5, 0, 0)]
    [InlineData(100, 100, 0.003, 0)]
    [InlineData(70, 70, 0, 0)]
    [InlineData(250, 250, 0, 0)]
    [InlineData(100, 130, 0.001, 0)]
    [InlineData(100, 100, 0, 0.004)]
    public void TrueStampsAreBelieved(double rate, double laterRate, double jitter, double slip)
    {
        StoredRun run = Record(new(true, rate) { LaterRate = laterRate, Jitter = jitter, Slip = slip });

        Assert.InRange(WorstError(run), 0, 0.0006);
        Assert.Equal((0, 0), (run.LostSamples, run.Events.Count));
        Assert.Equal(rate != 100 || laterRate > 102, run.Warnings.Any(one => one.Contains("not 100", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheRateInTheWarningIsTheTrueOne() => Assert.Contains(
        "Device 'mock': It sends about 70 scans a second, not 100.", Record(new(true, 70)).Warnings);

    [Fact]
    public void UnevenSamplesAreStoredAsTheyCameAndMakeTheRunOneOfTheNewFormatEvenIfItIsInterrupted()
    {
        var device = new Mock(true, 100) { Jitter = 0.003 };

        StoredRun run = Record(device, killed: true);

        using SampleReader reader = run.File.OpenSamples();
        double[] stored = new double[run.File.Streams[0].Length];
        reader.Read(0, 0, 0, stored);
        Assert.Empty(stored.Except(device.Times().Select(time => Math.Round(time, 6))));
        Assert.All(stored.Zip(reader.ReadTimes(0)), pair => Assert.Equal(pair.First - From, pair.Second, 0.0006));
        Assert.Equal((RunState.Interrupted, 2), (run.State, FormatOf(run)));
    }

    [Theory]
    [InlineData(true, 100, "F6")]
    [InlineData(true, 400, "F3")]
    [InlineData(true, 40, "F2")]
    [InlineData(false, 100, "F6")]
    [InlineData(false, 99.9, "F6")]
    public void AnEvenDeviceKeepsItsValuesAndTheOldFormat(bool stamped, double rate, string stampFormat)
    {
        var device = new Mock(stamped, rate) { StampFormat = stampFormat, Burst = 0.016 };

        StoredRun run = Record(device);

        Assert.Empty(run.Recording.Channels[0].Load().Except(device.Times().Select(time => Math.Round(time, 6))));
        Assert.Equal((0, 0, 1), (run.LostSamples, run.Events.Count, FormatOf(run)));
        Assert.InRange(WorstError(run), 0, stampFormat == "F2" ? 0.005 : Tolerance);
    }

    [Theory]
    [InlineData(100, 100.5, 0, "even pace")]
    [InlineData(100, 99.5, 0, "even pace")]
    [InlineData(100, 100, 0.01, "even pace")]
    [InlineData(100, 100, -0.006, "even pace")]
    [InlineData(70, 70, 0, "does not send its 100 scans")]
    public void WithoutStampsTheVerdictSaysWhyTheTimesAreDoubtful(double rate, double laterRate, double slip, string saying)
    {
        StoredRun run = Record(new(false, rate) { LaterRate = laterRate, Slip = slip });

        var verdict = RunVerdict.Of(SourceReader.Of(tank.Campaign, run), TestContext.Current.CancellationToken);
        Assert.NotEqual(Verdict.Good, verdict.Verdict);
        Assert.Contains(verdict.Reasons, reason => reason.StartsWith("Device 'mock' (truth)", StringComparison.Ordinal)
            && reason.Contains(saying, StringComparison.Ordinal));
    }

    [Fact]
    public void ASlipBeforeTheRunDoesNotSpoilIt()
    {
        StoredRun run = Record(new(false, 100) { Slip = 0.01, At = 2 });

        Assert.Empty(run.Events);
        Assert.InRange(WorstError(run), 0, Tolerance);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASlowDeviceThatComesBackOffItsBeatIsPutRight(bool stamped)
    {
        StoredRun run = Record(new(stamped, 10) { Declared = 10, Slip = 1.04, Unplugged = true });

        Assert.InRange(WorstError(run), 0, Tolerance);
        Assert.Equal("unplugged", Assert.Single(run.Gaps).Cause);
    }

    /// <summary>
    /// SHIPLOADS_MOCK_DEVICES sets their number, for the figure in docs/instruments.md. Bursts of 16 ms keep step with 100 Hz,
    /// which can add a steady delay of up to 2 ms that no arrival shows. Such misses are counted, and held to 3 ms.
    /// </summary>
    [Fact]
    public void RandomDevicesAreOnTimeOrReported()
    {
        int count = int.TryParse(Environment.GetEnvironmentVariable("SHIPLOADS_MOCK_DEVICES"), out int given) ? given : 24;
        (int onTime, int needless, List<(double Error, Mock Device)> missed) = (0, 0, []);
        for (int seed = 0; seed < count; seed++)
        {
            var random = new Random(seed);
            double Perhaps(double most) => random.Next(3) == 0 ? most * (2 * random.NextDouble() - 1) : 0;
            double rate = 100 * (1 + Perhaps(0.4) + 1e-4 * random.NextDouble());
            var device = new Mock(seed % 2 == 0, rate)
            {
                LaterRate = rate * (1 + Perhaps(0.01)),
                Slip = Math.Abs(Perhaps(0.05)),
                Jitter = seed % 2 == 0 ? Math.Abs(Perhaps(0.003)) : 0,
                At = From + (To - From) * random.NextDouble(),
                Burst = random.Next(2) * 0.016,
                Seed = seed,
            };
            StoredRun run = Record(device);
            bool reported = DeviceChecks.Of(SourceReader.Of(tank.Campaign, run)).Any();
            double error = WorstError(run);
            onTime += error <= Tolerance ? 1 : 0;
            needless += error <= Tolerance && reported ? 1 : 0;
            missed.AddRange(error > Tolerance && !reported ? [(error, device)] : []);
        }

        output.WriteLine($"Of {count}: {onTime} on time ({needless} of them reported too), {missed.Count} off and not reported.");
        missed.ForEach(miss => output.WriteLine($"{1000 * miss.Error:F1} ms: {miss.Device}"));
        Assert.DoesNotContain(missed, miss => miss.Device.Burst == 0 || miss.Error > 0.003);
    }

    private static double WorstError(StoredRun run)
    {
        TimeSeries truth = run.Recording.Channels[0].Read();
        Assert.InRange(truth.Duration, To - From - 0.3, To - From + 0.3);
        return truth.Values.Select((value, i) => Math.Abs(value - From - truth.TimeAt(i))).Where(double.IsFinite).Max();
    }

    private static long FormatOf(StoredRun run)
    {
        using RunDatabase database = RunDatabase.ForReading(run.File.Path);
        return database.StoredFormat;
    }

    private StoredRun Record(Mock device, bool killed = false)
    {
        string keys = device.Stamped ? "inputs = ['t [s]', 'truth [s]']\ntime = 't'" : "inputs = ['truth [s]']";
        tank.UseOnly($"driver = 'text'\nrate = {device.Declared}\n{keys}", "truth");
        return new MockLine(device.Lines()).Record(tank.Campaign, From, To, killed);
    }

    private sealed record Mock(bool Stamped, double Rate)
    {
        public double Declared { get; init; } = 100;

        /// <summary>When the rate changes and the slip happens, s.</summary>
        public double At { get; init; } = 17;

        public double? LaterRate { get; init; }

        /// <summary>s by which all later samples are late.</summary>
        public double Slip { get; init; }

        public bool Unplugged { get; init; }

        /// <summary>Each sample is taken up to this many seconds early or late.</summary>
        public double Jitter { get; init; }

        /// <summary>The adapter passes bytes on at multiples of this, s.</summary>
        public double Burst { get; init; }

        public string StampFormat { get; init; } = "F6";

        public int Seed { get; init; } = 1;

        public IEnumerable<double> Times()
        {
            var random = new Random(Seed);
            for (double due = 0.0123; due < To + 3;)
            {
                yield return due + Jitter * (2 * random.NextDouble() - 1);
                double next = due + 1 / (due < At ? Rate : LaterRate ?? Rate);
                due = next + (due < At && next >= At ? Slip : 0);
            }
        }

        /// <summary>
        /// The link takes 0.1 ms and a random 0.5 ms on average. The device's clock is 1000 s ahead and 40 ppm fast.
        /// </summary>
        public IEnumerable<(double Arrival, string? Text)> Lines()
        {
            var random = new Random(Seed + 1);
            (double sent, double arrival, bool plugged) = (0, 0, true);
            foreach (double time in Times())
            {
                if (Unplugged && plugged && time > At)
                {
                    plugged = false;
                    yield return (At, null);
                    yield return (time - 0.01, "\n");
                }

                double leaves = Burst > 0 ? Math.Ceiling(time / Burst) * Burst : time;
                arrival =
                    leaves == sent ? arrival : Math.Max(arrival, leaves + 0.0001 - 0.0005 * Math.Log(1 - random.NextDouble()));
                sent = leaves;
                string stamp = (1000 + time * (StampFormat == "F6" ? 1.00004 : 1)).ToString(StampFormat, null);
                yield return (arrival, FormattableString.Invariant($"{(Stamped ? stamp : "")} {Math.Round(time, 6):F6}\n"));
            }
        }
    }
}
