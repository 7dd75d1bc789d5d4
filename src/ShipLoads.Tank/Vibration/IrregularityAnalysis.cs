using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <param name="NaturalFrequency">Hz, of the resonance to judge. Null: the record's own main frequency, the worst case.</param>
/// <param name="DampingRatio">Of that resonance.</param>
internal sealed record IrregularityRequest(double? NaturalFrequency = null, double DampingRatio = 0.2);

/// <summary>Tamiya's measure of how irregular a record is, and of how far a test in regular waves misleads about it.</summary>
internal static class IrregularityAnalysis
{
    /// <summary>Hz: ample for waves and motions, and it bounds the cost on a long record.</summary>
    private const double AmpleRate = 100;

    /// <summary>Unless the user chose a channel, it takes the wave probe.</summary>
    public static IrregularityResult Analyse(Source source, IrregularityRequest? request = null)
    {
        request ??= new();
        double damping = Require.Between(request.DampingRatio, 1e-4, 1, "The damping ratio");
        List<Channel> channels = ChannelNames.Timed(source);
        List<Channel> probes = channels.FindAll(
            candidate => source.SettingsOf(candidate)?.Kind == SensorKind.WaveProbe || ChannelNames.IsWave(candidate));
        Channel channel = channels.Count == 1 ? channels[0]
            : probes.Count > 0 && !source.ChannelsChosen ? probes[0]
            : throw new RefusalException(
                $"Name one channel of {source.Name}: {string.Join(", ", channels.Take(20).Select(c => c.Name))}.")
            {
                Setting = "channel",
            };
        var prepared = new CheckedChannel(source, channel);
        TimeSeries series = prepared.Unbroken;
        var fit = Irregularity.Of(series.Length > 200_000 ? Resampling.DownTo(series, AmpleRate) : series);
        double natural = Require.Positive(request.NaturalFrequency ?? fit.Beta / (2 * Math.PI), "The natural frequency");
        double a = fit.Alpha / (2 * Math.PI * natural);
        double b = fit.Beta / (2 * Math.PI * natural);
        string[] poor = fit.Misfit > 0.1
            ? [$"The formula is off the autocorrelation by {Numbers.Show(fit.Misfit, 2)} (root mean square): the record may "
                + "have two main periods."]
            : [];
        return new(source.Name, channel.Name, fit.Variance, fit.Alpha, fit.Beta, natural, damping)
        {
            MeanSquareResponse = Irregularity.MeanSquareResponse(a, b, damping),
            IrregularOverRegular = Irregularity.IrregularOverRegular(a, b, damping),
            Simulated = source.Simulated,
            Warnings = [.. source.Warnings, .. HammerChannels.FaultWarnings(prepared), .. poor],
            Correlation = fit.Correlation,
            Notes = source.Notes,
        };
    }
}

/// <summary>The autocorrelation as Variance exp(-Alpha t) cos(Beta t), and its effect on one resonance.</summary>
/// <param name="Alpha">1/s.</param>
/// <param name="Beta">rad/s.</param>
/// <param name="NaturalFrequency">Hz.</param>
internal sealed record IrregularityResult(
    string Source, string Channel, double Variance, double Alpha, double Beta, double NaturalFrequency,
    double DampingRatio) : IResult
{
    /// <summary>0 for a regular wave.</summary>
    public double Irregularity => Alpha / Beta;

    /// <summary>Over the static response's.</summary>
    public double MeanSquareResponse { get; init; }

    /// <summary>The response's amplitude over that in a regular wave of the same variance and frequency.</summary>
    public double IrregularOverRegular { get; init; }

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal TimeSeries Correlation { get; init; } = null!;

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public Sheet ToSheet()
    {
        double[] lags = [.. Enumerable.Range(0, Correlation.Length).Select(Correlation.TimeAt)];
        double[] tunings = [.. Enumerable.Range(20, 81).Select(i => i / 50.0)];
        return new($"Irregularity of {Channel}: {Source}")
        {
            Facts =
            [
                new("Irregularity, alpha / beta", Numbers.Show(Irregularity, 3)),
                new("Alpha", Figures.In(Alpha, "1/s")),
                new("Beta", $"{Figures.In(Beta, "rad/s")}, a period of {Figures.In(2 * Math.PI / Beta, "s")}"),
                new("Resonance", $"{Figures.In(NaturalFrequency, "Hz")}, damping ratio {Numbers.Show(DampingRatio)}"),
                new("Its amplitude, irregular over regular", Numbers.Show(IrregularOverRegular, 3)),
            ],
            Tables =
            [
                new("Effect on a resonance of this damping", ["main over natural frequency", "regular", "irregular", "ratio"],
                    [.. tunings.Where((_, i) => i % 10 == 0)
                        .Select(b => new Cell[] { b, Gain(0, b), Gain(Irregularity, b), Gain(Irregularity, b) / Gain(0, b) })]),
            ],
            Charts =
            [
                new("Autocorrelation", "lag [s]", "over the variance [-]",
                    [Trace.Of(Correlation),
                        new("fit", lags, [.. lags.Select(t => Math.Exp(-Alpha * t) * Math.Cos(Beta * t))], TraceStyle.Dashed)]),
                new("Response of a resonance", "main over natural frequency [-]", "amplitude over static [-]",
                [
                    new("regular", tunings, [.. tunings.Select(b => Gain(0, b))], TraceStyle.Dashed),
                    new("irregular", tunings, [.. tunings.Select(b => Gain(Irregularity, b))]),
                ]),
            ],
            Notes = [.. Notes,
                "R exp(-alpha t) cos(beta t) is fitted to the first four periods of the autocorrelation (Tamiya)."],
        };

        double Gain(double irregularity, double tuning) =>
            Math.Sqrt(Signals.Modes.Irregularity.MeanSquareResponse(irregularity * tuning, tuning, DampingRatio));
    }
}
