using System.Diagnostics;

namespace ShipLoads.Cli.Tests.Instruments;

/// <summary>The command on a pseudo-terminal whose other end is socat's standard input and output.</summary>
public sealed class MonitorTests : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);
    private readonly ScratchFolder folder = new();
    private Process? socat;

    private string Out => folder.PathOf("out.csv");

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task EverySoundFrameIsInTheFileAfterCtrlCOrAnUnplugAndNothingIsSent(bool interrupt)
    {
        using Process monitor = Shiploads.Start(
            "monitor", "--driver", "gsv8", "--port", Plug(), "--listen-only", "--seconds", "200", "--out", Out, "--set",
                "unit=N");
        byte[] Frame(int number) => [0xAA, 0x17, 0xB0, .. BitConverter.GetBytes((float)number).Reverse(), .. new byte[28], 0x85];
        byte[] bytes =
            [.. Enumerable.Range(0, 500).SelectMany(number => (byte[])[.. Frame(-1)[..(number % 9)], .. Frame(number)])];
        socat!.StandardInput.BaseStream.Write(bytes);
        socat.StandardInput.BaseStream.Flush();
        Await(() => File.Exists(Out) && File.ReadAllLines(Out).Length > 500);

        // SIGTERM stands in for Ctrl+C, which the children of a background job ignore.
        Child.Run("kill", "-TERM", $"{(interrupt ? monitor : socat).Id}");
        Outcome outcome = Child.Finish(monitor).Succeeded();

        string[] lines = File.ReadAllLines(Out);
        Assert.StartsWith("time [s],ch1 [N],ch2 [N]", lines[0], StringComparison.Ordinal);
        Assert.Equal(Enumerable.Range(0, 500).Select(number => $"{number}"), lines[1..].Select(line => line.Split(',')[1]));
        Assert.Equal(!interrupt, outcome.Errors.Contains("unplugged", StringComparison.Ordinal));
        socat.Kill();
        Assert.Empty(await socat.StandardOutput.ReadToEndAsync(TestContext.Current.CancellationToken));
    }

    [Fact]
    public void AMuteDeviceIsRefusedAndLeavesNoFile()
    {
        Shiploads.Run("monitor", "--driver", "xsens", "--port", Plug(), "--listen-only", "--seconds", "1", "--out", Out)
            .Refused("No data came from", folder.PathOf("tty"));

        Assert.False(File.Exists(Out));
    }

    public void Dispose()
    {
        socat?.Kill();
        socat?.Dispose();
        folder.Dispose();
    }

    private static void Await(Func<bool> condition)
    {
        for (var watch = Stopwatch.StartNew(); !condition(); Thread.Sleep(50))
        {
            Assert.True(watch.Elapsed < Patience);
        }
    }

    private string Plug()
    {
        Needs.Linux();
        string link = folder.PathOf("tty");
        socat = Child.Start(Needs.Program("socat"), $"PTY,link={link},rawer", "STDIO");
        Await(() => File.Exists(link));
        return link;
    }
}
