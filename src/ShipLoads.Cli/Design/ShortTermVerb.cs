using System.CommandLine;
using ShipLoads.Cli.Shell;
using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Cli.Design;

internal sealed class ShortTermVerb : StudyVerb
{
    private readonly Func<ParseResult, (ShipStudy, ResponseChoice)> responses;
    private readonly Option<string> height, headings, duration, peaks;
    private readonly (WavePeriodKind Kind, Option<string> Option)[] periods;

    public ShortTermVerb()
        : base(
            "shortterm",
            "Give the statistics of a ship's responses in one sea state.",
            "shortterm ship.toml --hs 8 --tz 9 --response vbm,pitch")
    {
        height = Option<string>("--hs", "H", "The significant wave height, m.", required: true);
        periods =
        [
            (WavePeriodKind.ZeroCrossing, Option<string>("--tz", "T", "The zero-crossing period, s.")),
            (WavePeriodKind.Mean, Option<string>("--t1", "T", "Or the mean period, s.")),
            (WavePeriodKind.Peak, Option<string>("--tp", "T", "Or the peak period, s.")),
        ];
        headings = Option<string>("--heading", "LIST", "Mean headings, degrees; by default 180, head seas.");
        duration = Option<string>("--duration", "T", "Over which the largest peak is expected, as 20min; by default 3 h.");
        peaks = Option<string>("--peaks", "N", "A number of peaks in place of the duration.");
        responses = ResponseOptions();
    }

    protected override IResult Run(ParseResult parsed)
    {
        parsed.WarnIgnored(parsed.Has(peaks), "beside --peaks", duration);
        if (Array.FindAll(periods, one => parsed.GetValue(one.Option) is not null) is not [var (kind, period)])
        {
            throw new RefusalException("Give the sea's period with one of --tz, --t1 and --tp.");
        }

        (ShipStudy study, ResponseChoice choice) = responses(parsed);
        using var stop = new StopSignal();
        using var status = new StatusLine();
        study = study with { Progress = status };
        var request = new ShortTermRequest(
            study, parsed.Si(height, Dimension.Length) ?? 0, parsed.Si(period, Dimension.Time) ?? 0, kind)
        {
            Choice = choice,
            PeakEnhancement = Gamma(parsed),
            LongCrested = LongCrested(parsed),
            Headings = parsed.List(headings),
            Peaks = parsed.Si(peaks),
        };
        return ShortTerm.Of(request with { Duration = parsed.Si(duration, Dimension.Time) ?? request.Duration }, stop.Token);
    }
}
