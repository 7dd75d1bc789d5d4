using System.Text;
using System.Text.RegularExpressions;
using ShipLoads.Core;
using ShipLoads.Devices;
using ShipLoads.Simulator.Emulators;
using ShipLoads.Storage;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;

namespace ShipLoads.Tank.Rig;

/// <summary>A rehearsal's campaign: the real one's settings line for line, but for the devices' ports and InfluxDB.</summary>
internal static partial class RehearsalFolder
{
    private const string Mark = "# A rehearsal on emulated instruments. 'shiploads emulate' writes this file anew each time.";

    /// <summary>Returns its full path. Only an empty folder or an earlier rehearsal is used.</summary>
    public static string Prepare(Campaign campaign, string folder)
    {
        string path = Path.GetFullPath(folder);
        string settings = Path.Combine(path, Campaign.FileName);
        bool usable = File.Exists(settings)
            ? File.ReadLines(settings).FirstOrDefault() == Mark
            : !Directory.Exists(path) || !Directory.EnumerateFileSystemEntries(path).Any();
        if (campaign.Text.StartsWith(Mark, StringComparison.Ordinal))
        {
            throw new RefusalException($"{campaign.Folder} is itself a rehearsal. Name the real campaign.")
            {
                Setting = "campaign",
            };
        }

        return usable
            ? Directory.CreateDirectory(path).FullName
            : throw new RefusalException(
                $"{path} holds something other than a rehearsal. Name a new folder.", RefusalKind.WrongState)
            {
                Setting = "into",
            };
    }

    /// <param name="ports">By device.</param>
    public static void Write(Campaign campaign, string folder, IReadOnlyDictionary<string, EmulatedPort> ports, int cuePort)
    {
        var text = new StringBuilder().Append(Mark).Append('\n').Append(Key("ship", Quoted(campaign.ShipPath)));
        (int devices, bool replaced) = (0, false);
        foreach (string section in SectionStart().Split(campaign.Text.ReplaceLineEndings("\n") + "\n"))
        {
            string table = Header().Match(section).Groups[1].Value.ToUpperInvariant();
            if (table == "DEVICE" && campaign.Devices[devices++] is var device)
            {
                EmulatedPort? port = ports.GetValueOrDefault(device.Name);
                replaced = port is { AsText: true };
                text.Append(port is null ? section : Rewired(replaced ? AsText(device) : section, port, cuePort));
            }
            else if (table != "INFLUX" && !(replaced && table.StartsWith("DEVICE.", StringComparison.Ordinal)))
            {
                text.Append(table.Length == 0 ? RootKeys().Replace(section, "") : section);
            }
        }

        // Nothing may be left that leads to the real instruments or the real database.
        Campaign written = campaign.AsConfigured(text.ToString(), Path.Combine(folder, Campaign.FileName));
        if (written.Influx is not null || written.Devices.Any(device => !device.Simulated))
        {
            throw new RefusalException(
                "To be rehearsed, campaign.toml must give each device as a [[device]] table, with a key on each line.");
        }

        if (new FileInfo(RunPlan.PathIn(campaign)) is { Exists: true } plan)
        {
            WholeFile.Write(Path.Combine(folder, plan.Name), stream => stream.Write(File.ReadAllBytes(plan.FullName)));
        }

        WholeFile.WriteText(Path.Combine(folder, Campaign.FileName), written.Text);
    }

    [GeneratedRegex(@"^(?=[ \t]*\[\[?[ \t]*[A-Za-z_.]+[ \t]*\])", RegexOptions.Multiline)]
    private static partial Regex SectionStart();

    [GeneratedRegex(@"\A[ \t]*\[\[?[ \t]*([A-Za-z_.]+)")]
    private static partial Regex Header();

    [GeneratedRegex(@"^[ \t]*[""']?(ship|influx(\.\w+)?)[""']?[ \t]*=.*\n", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex RootKeys();

    [GeneratedRegex(
        @"^[ \t]*[""']?(port|stream_port|framing|emulator)[""']?[ \t]*=.*\n", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex PortKeys();

    private static string Rewired(string section, EmulatedPort port, int cuePort)
    {
        string kept = PortKeys().Replace(section, "");
        string keys = Key("port", Quoted(port.Port)) + (port.StreamPort is { } stream ? Key("stream_port", $"{stream}") : "")
            + Key("emulator", $"{cuePort}");
        return kept.Insert(kept.IndexOf('\n', StringComparison.Ordinal) + 1, keys);
    }

    private static string AsText(DeviceSettings device) => "[[device]]\n"
        + Key("name", Quoted(device.Name))
        + Key("driver", $"\"text\"  # stands in for {device.Driver}")
        + Key("rate", Numbers.Exact(device.Rate))
        + Key("baud", "4000000")
        + Key("latency", Numbers.Exact(device.Latency))
        + Key("inputs", $"[{string.Join(", ", device.Inputs.Select(input => Quoted($"{input.Name} [{input.Unit}]")))}]\n");

    private static string Key(string name, string value) => $"{name} = {value}\n";

    private static string Quoted(string text) =>
        $"\"{text.Replace(@"\", @"\\", StringComparison.Ordinal).Replace("\"", "\\\"", StringComparison.Ordinal)}\"";
}
