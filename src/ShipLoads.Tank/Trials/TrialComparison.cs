using ShipLoads.Core;
using ShipLoads.Seakeeping;
using ShipLoads.Signals;
using ShipLoads.Signals.Modes;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Tank.Trials;

/// <summary>
/// The vertical moment at one gauge of a trial, at full scale: N m, and per metre of Hm0. Whipping is left out of it.
/// </summary>
/// <param name="StdUncertainty">Standard, from the record's finite length.</param>
/// <param name="PerHeight">The standard deviation over Hm0.</param>
/// <param name="TheoryPerHeight">By theory, in the trial's sea.</param>
internal sealed record TrialMoment(
    string Name, double Station, double Std, double StdUncertainty, double PerHeight, double TheoryPerHeight)
{
    /// <summary>The model's, brought to the trial's sea: theory there, times measured over predicted in the tank.</summary>
    public double? ModelPerHeight { get; init; }

    /// <summary>Standard.</summary>
    public double? ModelUncertainty { get; init; }

    /// <summary>The model's in its own irregular sea, only scaled.</summary>
    public double? ScaledModelPerHeight { get; init; }

    /// <summary>m3, by which its stress or strain became a moment; null for a gauge that reads a moment.</summary>
    public double? SectionModulus { get; init; }

    public IReadOnlyList<string> ModelRuns { get; init; } = [];

    /// <summary>Against the frequency of encounter.</summary>
    internal IReadOnlyList<Trace> Spectra { get; init; } = [];
}

/// <summary>The 2-node vibration from one source, at full scale.</summary>
/// <param name="Frequency">Hz.</param>
internal sealed record TrialVibration(
    string From, double Frequency, double? FrequencyUncertainty, double? LogDecrement, double? LogDecrementUncertainty);

/// <summary>A sea trial beside the scaled model and theory.</summary>
internal sealed record TrialComparison : IResult
{
    public string Run { get; init; } = "";

    public double Fn { get; init; }

    /// <summary>Degrees.</summary>
    public double Heading { get; init; }

    /// <summary>Hm0, m.</summary>
    public double SignificantHeight { get; init; }

    /// <summary>s.</summary>
    public double PeakPeriod { get; init; }

    /// <summary>False if the sea is the reported one, taken as a JONSWAP spectrum.</summary>
    public bool SeaMeasured { get; init; }

    /// <summary>Of the theory that ship and model are set against.</summary>
    public TheoryMethod Method { get; init; }

    public IReadOnlyList<TrialMoment> Gauges { get; init; } = [];

    public IReadOnlyList<TrialVibration> Whipping { get; init; } = [];

    /// <summary>The model's runs on this course, and its hammer tests, that do not count.</summary>
    public IReadOnlyList<LeftOutRun> LeftOut { get; init; } = [];

    /// <summary>What its channels were taken to mean.</summary>
    public TrialSetup Setup { get; init; } = new();

    /// <summary>The trial or the model's runs are simulated.</summary>
    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal Campaign Campaign { get; init; } = null!;

    internal IReadOnlyList<string> Notes { get; init; } = [];

    internal Scale Shown { get; init; } = Scale.Ship;

    /// <param name="setup">Replaces what was stored with the run.</param>
    /// <param name="theory">Its method and panels; by default Salvesen-Tuck-Faltinsen strips.</param>
    public static TrialComparison Of(
        Campaign campaign, string run, TrialSetup? setup = null, TheoryOptions? theory = null,
        CancellationToken cancel = default) =>
        Of(SourceReader.Of(campaign, RunLog.Open(campaign, run)), setup, null, theory, cancel);

    public static TrialComparison Of(
        Source run, TrialSetup? setup = null, Logbook? log = null, TheoryOptions? theory = null,
        CancellationToken cancel = default) =>
        run is { Campaign: { } campaign, Run.Conditions: { Kind: RunKind.Trial } conditions }
            ? Of(
                log ?? Logbook.Of(campaign, null, cancel),
                campaign,
                run,
                conditions,
                setup ?? TrialSetup.StoredWith(run.Recording) ?? new(),
                theory) with
            { Run = run.Run.Id }
            : throw new RefusalException(
                $"{run.Name} is not a stored sea trial. Import it as one first.", RefusalKind.WrongState);

    /// <summary>The same comparison, with a sheet at this scale.</summary>
    public TrialComparison At(Scale scale) => this with { Shown = scale };

    public Sheet ToSheet() => ToSheet(Shown);

    public Sheet ToSheet(Scale scale) => TrialSheet.Of(this, scale);

    internal static TrialComparison Of(
        Logbook log, Campaign campaign, Source source, RunConditions conditions, TrialSetup setup, TheoryOptions? theory = null)
    {
        theory ??= new();
        CancellationToken cancel = log.CancellationToken;
        Channel[] channels = setup.Moments(campaign, source.Recording);
        Source moments = SourceReader.Of(source.Recording with { Channels = channels, Warnings = [] });
        var warnings = new List<string>();
        string?[] units = [.. setup.Gauges.Select(gauge => source.Recording.Find(gauge.Channel).Unit)];
        warnings.AddRange(Wording.If(
            setup.Unit is not null && units.All(unit => !string.IsNullOrEmpty(unit) && unit != setup.Unit),
            $"The unit given, {setup.Unit}, is ignored: the record has its gauges in {string.Join(" and ", units.Distinct())}."));
        warnings.AddRange(Wording.If(
            setup.SectionModulus is not null && setup.Gauges.All(gauge =>
                gauge.SectionModulus is not null || setup.ModulusOf(campaign, gauge, source.Recording) is null),
            "The trial's section modulus is ignored: each gauge has its own, or reads a moment."));
        var sea = new TrialSea(campaign.Ship, source.Recording, conditions, setup, theory, warnings, cancel);
        var model = new ModelEvidence(log, campaign, conditions, sea, theory);
        LeftOutRun[] leftOut = [.. model.LeftOut.Union(ModelVibration.Tests(log, campaign.Loading).LeftOut)];
        WhippingResult? whipping = Split(moments, campaign, warnings, cancel);
        var band = new Interval(0.15 / sea.PeakPeriod, Math.Min(whipping?.Cutoff ?? double.MaxValue, 8 / sea.PeakPeriod));
        TrialMoment[] gauges =
        [
            .. channels.Select(
                (channel, i) => Moment(new(moments, channel), setup.Gauges[i].Station, sea, model, band, warnings) with
                {
                    SectionModulus = setup.ModulusOf(campaign, setup.Gauges[i], source.Recording),
                }),
        ];
        warnings.AddRange(gauges.Where(gauge => gauge.PerHeight / gauge.TheoryPerHeight is < 0.3 or > 3).Select(gauge =>
            $"Gauge '{gauge.Name}' gives {Numbers.Show(gauge.PerHeight / gauge.TheoryPerHeight, 2)} times theory. "
            + "Check its unit, its section modulus and the sea."));
        return new()
        {
            Fn = conditions.Speed / campaign.Ship.SpeedAt(1),
            Heading = conditions.Heading,
            SignificantHeight = sea.Height,
            PeakPeriod = sea.PeakPeriod,
            SeaMeasured = setup.Wave is not null,
            Method = theory.Method,
            Gauges = gauges,
            Whipping = [.. Vibrations(campaign, whipping, model, ModelVibration.Latest(log, campaign.Loading))],
            LeftOut = leftOut,
            Setup = setup,
            Simulated = source.Simulated || model.Simulated,
            Warnings = [.. source.Warnings, .. warnings, .. model.Warnings, .. LeftOutRun.Describe(leftOut)],
            Campaign = campaign,
            Notes =
            [
                .. source.Notes,
                sea.Note,
                $"Standard deviations count from {Numbers.Show(band.From, 2)} to {Numbers.Show(band.To, 2)} Hz at full scale. "
                + "The trial's uncertainty is "
                + "that of its finite length; those of its section modulus and of the sea are not in it.",
                "The model is brought to the trial's sea as theory there, "
                + "times the model's measured over predicted on the same course.",
            ],
        };
    }

    private static WhippingResult? Split(Source moments, Campaign campaign, List<string> warnings, CancellationToken cancel)
    {
        try
        {
            double? cutoff = campaign.Ship.TwoNodeFrequency is { } expected ? Signals.Loads.WhippingCutoff.Below(expected) : null;
            return ModelVibration.Whipping(moments, new() { Cutoff = cutoff }, null, cancel);
        }
        catch (RefusalException error)
        {
            warnings.Add($"The trial's whipping is not analysed: {error.Message}");
            return null;
        }
    }

    private static TrialMoment Moment(
        CheckedChannel channel, double station, TrialSea sea, ModelEvidence model, Interval band, List<string> warnings)
    {
        if (channel.Ruin is { } ruin)
        {
            throw new RefusalException($"Gauge '{channel.Sensor.Name}' {ruin}.");
        }

        warnings.AddRange(channel.SpectralWarnings);
        TimeSeries series = Resampling.DownTo(channel.Unbroken, 6 * band.To);
        int longest = series.SoundStretches().Select(stretch => stretch.Count).DefaultIfEmpty().Max();
        if (longest < 8 * sea.PeakPeriod * series.SampleRate)
        {
            throw new RefusalException(
                $"Gauge '{series.Name}' has {Numbers.Show(longest / series.SampleRate, 3)} s without a gap; "
                + "a spectrum needs 8 wave periods.");
        }

        Spectrum spectrum = Spectra.Welch(series, Math.Clamp(series.Duration / 8, 6 * sea.PeakPeriod, 24 * sea.PeakPeriod));
        double std = Math.Sqrt(spectrum.Moment(0, band.From, band.To));
        double error = IrregularSea.SamplingError(spectrum, band, series.Values.Count(double.IsFinite) / series.SampleRate);
        (double theory, Trace predicted) = sea.Predict(station, band);
        return model.Add(new(series.Name, station, std, error * std, std / sea.Height, theory / sea.Height)
        {
            Spectra = [ModelEvidence.TraceOf("trial", spectrum, band.To, 1, 1), predicted],
        });
    }

    private static IEnumerable<TrialVibration> Vibrations(
        Campaign campaign, WhippingResult? trial, ModelEvidence model, HammerResult? hammer)
    {
        double toShip = campaign.Similitude.Factor(Dimension.Frequency);
        TrialVibration?[] found =
        [
            UnderWay("trial", trial, 1),
            UnderWay($"model under way ({model.Whipping?.Source})", model.Whipping, toShip),
            hammer?.TwoNode is { } mode
                ? Of(
                    $"model at rest (run {hammer.Run})",
                    new(mode.Frequency, mode.FrequencyUncertainty, mode.LogDecrement, mode.LogDecrementUncertainty),
                    toShip)
                : null,
            campaign.Ship.TwoNodeFrequency is { } stated
                ? new("ship file", stated, null, campaign.Ship.LogDecrement, null)
                : null,
            campaign.Ship.Stiffness is null
                ? null
                : new(
                    "beam theory, from the ship's EI",
                    GirderModes.Of(campaign.Ship with { TwoNodeFrequency = null }, 1).Wet[0].Frequency,
                    null,
                    null,
                    null),
        ];
        return found.OfType<TrialVibration>();

        static TrialVibration Of(string from, ModeEstimate mode, double factor) =>
            new(
                from, factor * mode.Frequency, factor * mode.FrequencyUncertainty, mode.LogDecrement,
                mode.LogDecrementUncertainty);

        static TrialVibration? UnderWay(string from, WhippingResult? whipping, double factor) => whipping?.LeadChannel switch
        {
            { UnderWay: { } mode } => Of(from, mode, factor),
            { WhippingFrequency: { } peak } => new(from, factor * peak, null, null, null),
            _ => null,
        };
    }
}
