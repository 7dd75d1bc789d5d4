using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Instruments;

internal sealed class EmulateVerb : Verb
{
    private readonly Option<string> campaign, into, seconds, drift, garbage, torn, mute, unplug;
    private readonly Option<string[]> faulty;
    private readonly Option<bool> terminals;

    public EmulateVerb()
        : base(
            "emulate",
            "Rehearse a campaign with no hardware: emulate its instruments, and write a copy of it that is wired to them.",
            "emulate --campaign config/rig --into rehearsal")
    {
        campaign = CampaignOption();
        into = Option<string>("--into", "DIR", "The folder for the copy and its runs. Default: rehearsal.");
        seconds = Option<string>("--seconds", "N", "How long to run. Default: until stopped.");
        terminals = Flag("--pty", "Put serial devices on pseudo-terminals (Linux), not on loopback TCP.");
        drift = Option<string>("--drift", "PPM", "By how much each device's clock outruns the one before. Default: 25.");
        garbage = Option<string>("--garbage", "SHARE", "Put noise before this share of serial frames, 0 to 1.");
        torn = Option<string>("--torn", "SHARE", "Cut this share of serial frames short.");
        mute = Option<string>("--mute", "T0:T1", "Send nothing between these seconds.");
        unplug = Option<string>("--unplug", "T0:T1", "Be unplugged between these seconds.");
        faulty = Option<string[]>("--faulty", "DEVICE", "Only this device has those faults. May be repeated.");
    }

    // The ports are wanted while it runs, not after it.
    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(!new[] { garbage, torn, mute, unplug }.Any(parsed.Has), "without a fault", faulty);
        using var stop = new StopSignal();
        using var end = CancellationTokenSource.CreateLinkedTokenSource(stop.Token);
        double? length = parsed.GetValue(seconds) is { } text
            ? Require.Between(Quantity.ParseSi(text, Dimension.Time, seconds.Name), 0, 1e6, seconds.Name)
            : null;
        using var rehearsal = new Rehearsal(Campaign.Open(parsed.GetRequiredValue(campaign)), RequestOf(parsed));
        Console.Error.WriteLine(SheetText.Of(rehearsal.ToSheet()));
        string folder = SheetText.Printable(rehearsal.Folder);
        Console.Error.WriteLine($"Ready. In another terminal, try: shiploads record --campaign \"{folder}\" --seconds 20");
        end.CancelAfter(length is { } limit ? TimeSpan.FromSeconds(limit) : Timeout.InfiniteTimeSpan);
        using var status = new StatusLine();
        rehearsal.Follow(status, end.Token);
        return rehearsal;
    }

    private static double? Number(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Numbers.Parse(text, option.Name) : null;

    private static Interval? Span(ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is { } text ? Interval.Parse(text, option.Name) : null;

    private RehearsalRequest RequestOf(ParseResult parsed) => new(parsed.GetValue(into) ?? "rehearsal")
    {
        Terminals = parsed.GetValue(terminals),
        Drift = Number(parsed, drift) ?? 25,
        Faulty = parsed.GetValue(faulty) ?? [],
        Faults = new()
        {
            Garbage = Number(parsed, garbage) ?? 0,
            Torn = Number(parsed, torn) ?? 0,
            Mute = Span(parsed, mute),
            Unplugged = Span(parsed, unplug),
        },
    };
}
