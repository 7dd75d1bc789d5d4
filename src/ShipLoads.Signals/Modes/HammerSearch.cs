using ShipLoads.Core;

namespace ShipLoads.Signals.Modes;

/// <summary>
/// The two passes over a hammer record. The rough one keeps well clear of each blow, and its poles then show where the hammer
/// last touched; the final one starts there.
/// </summary>
internal sealed class HammerSearch
{
    /// <summary>
    /// Noise variances: a fit stops when a step would gain less. The rough pass only has to place the contacts.
    /// </summary>
    private const double RoughTolerance = 0.5, FinalTolerance = 0.01;

    /// <summary>A fit that has not settled by then is chasing noise.</summary>
    private const int RoughSteps = 12, FinalSteps = 15;

    /// <summary>Of the spectrum's main peak: its pole is sought this near.</summary>
    private const double MainBand = 0.1;

    /// <summary>Beyond the limit, for the band that is wanted; and for modes that die within the first cycles.</summary>
    private const int ExtraPoles = 3;

    /// <summary>Of the main frequency: rigid-body motion lies lower.</summary>
    private const double RigidShare = 0.3;

    /// <summary>After a blow: over which its strength is judged, and in which fleeting modes are sought.</summary>
    private const int OpeningCycles = 8, EarlyCycles = 15;

    /// <summary>The fourth power of a log frequency ratio, about 18 %: nearer than this, only a pole's energy counts.</summary>
    private const double NearMain = 1e-3;

    /// <summary>A higher damping ratio is the contact itself, not a mode.</summary>
    private const double FleetingDamping = 0.15;

    /// <summary>Enough for five modes, three motions, and hum with its harmonics. The cost grows as the square.</summary>
    private const int MostPoles = 14;

    /// <summary>Poles are looked for in this many of the strongest decays, and then fitted to all.</summary>
    private const int SearchedStretches = 4;

    /// <summary>Of looking for blows that prediction missed.</summary>
    private const int MostRounds = 2;

    private readonly CancellationToken cancellation;
    private readonly Contacts contacts;
    private readonly List<Blow> blows;
    private readonly PoleFit rough;

    /// <summary>Makes the rough pass, again if its poles show blows that were missed.</summary>
    public HammerSearch(HammerRecord record, CancellationToken cancellation)
    {
        (Record, this.cancellation) = (record, cancellation);
        var first = (rough, blows, contacts) = Rough([]);
        var missed = new List<int>();
        for (int round = 0; !record.ForceWasMeasured && blows.SelectMany(contacts.Missed).ToList() is [_, ..] more; round++)
        {
            if (round == MostRounds)
            {
                // Changes without end are no blows: modes beat that the fit lacks, or something drives the model.
                (rough, blows, contacts) = first;
                break;
            }

            missed.AddRange(more);
            (rough, blows, contacts) = Rough(missed);
        }
    }

    public HammerRecord Record { get; }

    public Interval? SaturatedRange(int channel) => Saturation.Range(Record, rough, blows, channel);

    /// <summary>The final fit, with one part for each blow.</summary>
    public (PoleFit Fit, List<Blow> Blows) Finish(Interval? band)
    {
        List<Blow> settled = blows.ConvertAll(contacts.Settled);
        double[][] channels = Indexed.Table(Record.Channels.Length, c => Record.Clipped[c] > 0 && rough.Weights[c] > 0
            ? Saturation.Trusted(rough, c, Record.Rails[c], Record.Block, settled.Select(blow => blow.Stretch(Record.Period)))
            : Record.Channels[c]);
        return (Search(channels, settled, Complete, FinalTolerance), settled);

        PoleFit Complete(PoleFit start)
        {
            PoleSearch search = Searching(start.With(rough.Poles).Reweighted().Refined(RoughTolerance, RoughSteps));
            search.Add(MostPoles - rough.Poles.Length);

            // However many stronger modes there are, the band, or the range below them, gets its turn.
            Interval wanted = band ?? new(0, (1 - MainBand) * Record.MainFrequency);
            int more = search.Fit.Poles.Length < MostPoles ? 0 : ExtraPoles;
            return search.Add(more, Record.Turn(wanted.From), Record.Turn(wanted.To)).Fit;
        }
    }

    private (PoleFit Fit, List<Blow> Blows, Contacts Contacts) Rough(List<int> missed)
    {
        double turn = Record.Turn(Record.MainFrequency);
        List<Blow> cut = Record.Cut(missed);
        PoleFit fit = Search(
            Record.Channels, cut,
            start => Searching(start).Add(1, (1 - MainBand) * turn, (1 + MainBand) * turn).Add(MostPoles / 2).Fit,
            RoughTolerance);
        return (fit, cut, new(fit, MainPole(fit), Fleeting(fit, cut)));
    }

    private PoleSearch Searching(PoleFit start) =>
        new(start, Record.Turn(Math.Min(HammerRecord.RigidBodyLimit, RigidShare * Record.MainFrequency)));

    private PoleFit Search(double[][] channels, List<Blow> cut, Func<PoleFit, PoleFit> findPoles, double tolerance)
    {
        cancellation.ThrowIfCancellationRequested();
        if (cut.Count == 0)
        {
            throw new RefusalException("No hit followed by a free decay was found.");
        }

        FreeStretch[] stretches = [.. cut.Select(blow => blow.Stretch(Record.Period))];
        IEnumerable<FreeStretch> openings =
            stretches.Select(all => all with { Count = Math.Min(all.Count, (int)(OpeningCycles * Record.Period)) });
        PoleFit probe = PoleFit.Start(channels, openings).With([new(0, Record.Turn(Record.MainFrequency))]);
        IEnumerable<FreeStretch> strongest = stretches.Zip(probe.Parts)
            .OrderByDescending(pair => probe.Energy(0, pair.Second) * Math.Sqrt(pair.First.Count))
            .Take(SearchedStretches)
            .Select(pair => pair.First);
        PoleFit found = findPoles(PoleFit.Start(channels, strongest));
        cancellation.ThrowIfCancellationRequested();
        return new PoleFit(channels, found.Weights, stretches, found.Poles).Reweighted().Refined(tolerance, FinalSteps);
    }

    /// <summary>The strong pole nearest the spectrum's main peak.</summary>
    private PoleEstimate MainPole(PoleFit fit) => fit.Poles.Length > 0
        ? new(fit, Enumerable.Range(0, fit.Poles.Length)
            .MaxBy(k => fit.Energy(k) / (NearMain + Math.Pow(Math.Log(Record.Period / fit.Poles[k].Period), 4))))
        : throw new RefusalException("No hit followed by a free decay was found: the record shows no vibration above its noise.");

    /// <summary>Higher modes in the first cycles after the blows, which the rough fit kept clear of.</summary>
    private IEnumerable<Pole> Fleeting(PoleFit fit, List<Blow> cut)
    {
        double period = Record.Period;
        IEnumerable<FreeStretch> early =
            from blow in cut.OrderByDescending(blow => blow.Seen).Take(2 * SearchedStretches)
            let first = Math.Max(blow.Onset + 2 + (int)(period / 4), blow.Released)
            select new FreeStretch(first, Math.Min(blow.End - first, (int)(EarlyCycles * period)), 2);
        return new PoleSearch(new(fit.Channels, fit.Weights, early, fit.Poles)).Add(ExtraPoles, 3 * Math.PI / period)
            .Fit.Poles.Skip(fit.Poles.Length).Where(pole => pole.DampingRatio < FleetingDamping);
    }
}
