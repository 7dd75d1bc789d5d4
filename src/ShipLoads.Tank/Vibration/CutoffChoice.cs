using ShipLoads.Core;
using ShipLoads.Signals.Loads;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Vibration;

/// <summary>The cut-off for a source, in Hz, and why.</summary>
/// <param name="TwoNode">Hz, where a hammer test or the settings tell.</param>
internal sealed record CutoffChoice(double Cutoff, CutoffBasis Basis, string Reason, double? TwoNode = null)
{
    /// <summary>Spectra are taken of channels in order until they hold this many samples.</summary>
    private const int MaxSamples = 6_000_000;

    /// <summary>
    /// Of the nominal frequency: ballast and building errors move the real one less, so a peak further off is not it.
    /// </summary>
    private const double NearNominal = 0.3;

    /// <summary>Hz: where to look for the vibration, from <see cref="TwoNode"/> or from the spectrum.</summary>
    public double? Vibration { get; private init; } = TwoNode;

    public string? Warning { get; private init; }

    public static CutoffChoice Of(Source source, List<Channel> channels, WhippingRequest request)
    {
        if (request.Cutoff is { } cutoff)
        {
            return new(Require.Positive(cutoff, "The cut-off"), CutoffBasis.Given, "as given");
        }

        bool trial = source.Run?.Conditions.Kind == RunKind.Trial;
        if (request.Hammered is var (run, frequency))
        {
            return new(WhippingCutoff.Below(frequency), CutoffBasis.Hammer, $"below the {Hz(frequency)} of hammer test {run}",
                frequency);
        }

        long samples = 0;
        var carriage = Carriage.Of(source);
        List<WhippingCutoff> found = [.. channels
            .Preferring(channel => source.SettingsOf(channel)?.Response?.IsLoad() == true)
            .Preferring(channel => !ChannelNames.IsWave(channel))
            .Preferring(channel => PreparedLoad.IsLoad(source, channel))
            .TakeWhile((channel, i) => (samples += channel.Length) <= MaxSamples || i == 0)
            .Select(channel => SteadyStretch.AtSpeed(new PreparedLoad(source, channel).Series, carriage))
            .Select(series => WhippingCutoff.Of(Middle(series)))
            .OfType<WhippingCutoff>()];
        WhippingCutoff? best = found.Preferring(choice => choice.VibrationFrequency is not null)
            .Preferring(choice => choice.WaveFrequency is not null)
            .MaxBy(choice => choice.ShareAbove);
        double? nominal = source.Run?.ImportedFrom is null && !trial ? source.Campaign?.Model.TwoNodeFrequency : null;
        if (best?.VibrationFrequency is { } vibration && !(Math.Abs(vibration / nominal - 1 ?? 0) > NearNominal))
        {
            string waves = best.WaveFrequency is { } wave ? $"between waves at {Hz(wave)} and" : "below";
            return new(best.Cutoff, CutoffBasis.Spectrum, $"from the spectrum, {waves} vibration at {Hz(vibration)}")
            {
                Vibration = vibration,
            };
        }

        if (nominal is { } expected)
        {
            return new(WhippingCutoff.Below(expected), CutoffBasis.Nominal,
                $"below the {Hz(expected)} that campaign.toml expects", expected);
        }

        return best is null
            ? throw new RefusalException(
                $"The spectrum of {source.Name} shows neither waves nor vibration, so it gives no cut-off.")
            {
                Setting = "cutoff",
            }
            : new(best.Cutoff, CutoffBasis.Spectrum, $"from the spectrum, well above waves at {Hz(best.WaveFrequency!.Value)}")
            {
                Warning = "No vibration stands out above the waves, so the cut-off is a guess. Give one if you can.",
            };
    }

    /// <summary>A spectrum takes several copies of its samples, and gains nothing from more of them.</summary>
    private static TimeSeries Middle(TimeSeries series) =>
        series.Length <= MaxSamples ? series : series.Slice((series.Length - MaxSamples) / 2, MaxSamples);

    private static string Hz(double frequency) => $"{Numbers.Show(frequency, 3)} Hz";
}
