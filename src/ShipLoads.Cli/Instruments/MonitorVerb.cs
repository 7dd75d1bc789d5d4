using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Instruments;

internal sealed class MonitorVerb : Verb
{
    private readonly Option<string> seconds, file, capture, replay;
    private readonly Option<string>[] keys;
    private readonly Option<string[]> others;
    private readonly Option<bool> listenOnly;

    public MonitorVerb()
        : base(
            "monitor",
            "Show and save what one instrument sends, with no campaign. Ctrl-C stops it cleanly.",
            "monitor --driver xsens --port COM4 --listen-only --seconds 10 --out motion.csv")
    {
        keys =
        [
            Option<string>(
                "--driver", "NAME", $"One of {string.Join(", ", Drivers.All.Select(driver => driver.Name))}.", required: true),
            Option<string>("--port", "PATH", "COM4, /dev/ttyUSB0, tcp://HOST:PORT, or an NI device's name."),
            Option<string>("--baud", "N", "The serial line's speed. Default: 115200."),
            Option<string>(
                "--rate", "HZ", "Set the device to this rate, or with --listen-only say what it is. Default: leave it."),
            Option<string>("--mounting", "X,Y,Z",
                "Where a motion sensor's axes point, such as aft,starboard,up. Default: as its maker intends."),
        ];
        listenOnly = Flag("--listen-only", "Send the device nothing. It must be streaming already.");
        seconds = Option<string>("--seconds", "N", "How long, from the first scan. Default: until stopped.");
        file = Output("--out", "FILE.csv", "Write a row for every scan.");
        capture = Output("--capture", "FILE", "Also write every byte that passes, with its time, for a bug report.");
        replay = Option<string>("--replay", "FILE", "Decode such a file instead of a port.");
        Validators.Add(command =>
        {
            if (command.GetResult(keys[1]) is null && command.GetResult(replay) is null)
            {
                command.AddError("Option '--port' is required.");
            }
        });
        others = Option<string[]>("--set", "KEY=VALUE", "Any other key of a [[device]], such as unit=mV/V. May be repeated.");
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.Has(replay), "beside --replay", keys[1]);
        using var stop = new StopSignal();
        using var status = new StatusLine();
        double? length = parsed.Si(seconds, Dimension.Time);
        var request = new MonitorRequest(DeviceOf(parsed), length, parsed.GetValue(file))
        {
            Capture = parsed.GetValue(capture),
            Replay = parsed.GetValue(replay),
        };
        return DeviceMonitor.Run(request, status, stop.Token);
    }

    private SettingsTable DeviceOf(ParseResult parsed)
    {
        var table = new SettingsTable("monitor").Add("name", parsed.GetRequiredValue(keys[0]))
            .Add("listen_only", parsed.GetValue(listenOnly));
        foreach (Option<string> key in keys.Where(key => parsed.GetValue(key) is not null))
        {
            table.Add(key.Name.TrimStart('-'), parsed.GetRequiredValue(key));
        }

        if (parsed.GetValue(keys[1]) is null)
        {
            table.Add("port", "replay");
        }

        foreach (string pair in parsed.GetValue(others) ?? [])
        {
            if (pair.Split('=', 2) is not [string key, string value])
            {
                throw new RefusalException($"--set: write '{pair}' as KEY=VALUE.");
            }

            string text = value.Replace(@"\r", "\r", StringComparison.Ordinal).Replace(@"\n", "\n", StringComparison.Ordinal);
            table.Add(key.Trim(), bool.TryParse(value, out bool flag) ? flag : text, others.Name);
        }

        return table;
    }
}
