using System.Numerics;
using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Storage;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>An irregular-wave analysis under way: the sea is known, and responses are taken one at a time.</summary>
internal sealed class IrregularRun
{
    private readonly Source source;
    private readonly IrregularSea sea;
    private readonly SeaPass pass;
    private readonly SeaMap map;
    private readonly SeaSpectra spectra;

    /// <param name="calibration">The same waves without the model.</param>
    public IrregularRun(Source source, WaveRequest request, SeaPass? calibration = null)
    {
        this.source = source;
        var nominal = NominalSea.Of(source.Run?.Conditions);
        WaveProbe? probe = nominal is null || WaveProbe.IsPresent(source, request) ? WaveProbe.Of(source, request) : null;
        Encounter hull = probe?.Hull ?? WaveProbe.HullOf(source, request);
        Responses = WaveProbe.ResponsesOf(source, probe?.Sensor.Name);
        List<string> ofLead = [.. probe?.Reading.SpectralWarnings ?? [], .. probe?.Warnings ?? []];
        CheckedChannel lead = probe?.Reading ?? SeaLead.Choose(source, Responses, nominal!, hull, ofLead);
        var steady = SteadyStretch.Find(source, lead);
        sea = IrregularSea.Of(SampleArray.Within(lead.Unbroken, steady.Window), chosen: source.Window is not null);
        pass = new(source.Name, hull, new(lead.Sensor, sea.Wave, sea.ThinnedAway), probe?.Own)
        {
            Run = source.Run?.Id,
            Nominal = nominal,
            Calibration = calibration,
            Calibrated = calibration is not null && probe is null,
            TwoNodeFrequency = source.Run?.Conditions.Kind == RunKind.Trial ? null : source.Campaign?.Model.TwoNodeFrequency,
            Simulated = source.Simulated,
            Notes = [.. steady.Notes, .. probe is { IsLeftBehind: false } ? [probe.PhaseNote] : Array.Empty<string>()],
            Warnings = [.. ofLead, .. steady.Warnings],
        };
        map = SeaMap.Of(pass, sea);
        pass = pass with { Midship = probe is { IsLeftBehind: false } ? AtMidship(probe, map) : null };
        if (pass.Midship is { } own && calibration?.Midship is { } theirs && WaveMatch.FindDelay(own, theirs) is { } delay)
        {
            // The run repeats the calibration's very train of waves, which so takes the place of the disturbed one.
            TimeSeries Aligned(TimeSeries series) =>
                Resampling.Onto(series, own.Start + delay, own.SampleRate, own.Length) with { Start = own.Start };
            sea = IrregularSea.OfThinned(Aligned(calibration.Lead.Series!), calibration.Lead.ThinnedAway);
            pass = pass with
            {
                Lead = calibration.Lead with { Series = sea.Wave },
                Midship = sea.Beside(Aligned(theirs)),
                Calibrated = true,
            };
            map = SeaMap.Of(pass, sea);
        }

        spectra = new(pass, sea, map);
    }

    /// <summary>The channels to <see cref="Take"/>.</summary>
    public IReadOnlyList<Channel> Responses { get; }

    /// <summary>The waves are as narrow in frequency as regular ones.</summary>
    public bool IsRegular => sea.IsRegular;

    public IEnumerable<string> SeaWarnings => pass.Warnings.Concat(spectra.SeaWarnings);

    public IrregularResponse Take(CheckedChannel channel)
    {
        IrregularResponse response = spectra.Respond(Thin(channel));
        return response.Problem is null && (pass.Midship is null || map.Ambiguous)
            ? response with
            {
                Prominence =
                    SeaLead.Prominence(SampleArray.Within(channel.Unbroken, sea.Window), map.Measured.PeakPeriod, pass.Hull),
            }
            : response;
    }

    public IrregularWaves Finish(IReadOnlyList<IrregularResponse> responses)
    {
        IrregularWaves result = spectra.Finish(responses);
        return result with { Warnings = [.. source.Warnings, .. result.Warnings], Notes = [.. source.Notes, .. result.Notes] };
    }

    /// <summary>The run's part in a pool.</summary>
    public SeaPass ToPass(CancellationToken cancellationToken)
    {
        SeaChannel[] thinned = CheckedChannel.Each(source, Responses, Thin, cancellationToken);
        IrregularWaves alone = spectra.Finish([]);
        return pass with
        {
            Responses = thinned,
            Figures = new(pass.Run!, alone.Window, alone.Encounters, alone.Sea)
            {
                SamplingError = alone.SignificantHeightUncertainty / alone.Sea.SignificantHeight,
            },
            Warnings = [.. source.Warnings, .. pass.Warnings],
        };
    }

    private SeaChannel Thin(CheckedChannel channel)
    {
        if ((channel.Ruin ?? (channel.Channel.UnevenTimes is null ? null : "is sampled unevenly")) is { } problem)
        {
            return new(channel.Sensor, null, 0) { Problem = $"it {problem}" };
        }

        TimeSeries whole = channel.Unbroken;
        TimeSeries thinned = sea.Beside(whole);
        return new(channel.Sensor, thinned, IrregularSea.LostInThinning(whole, thinned))
        {
            Warnings = [.. channel.SpectralWarnings],
        };
    }

    private TimeSeries AtMidship(WaveProbe probe, SeaMap map) => probe.Ahead is null ? sea.Wave : sea.Moved(frequency =>
        probe.Own.WaveFrequencies(Math.Tau * frequency) is [_, ..] omegas
            ? probe.ToMidship(1, omegas.MaxBy(map.Weight), 0)
            : Complex.One);
}
