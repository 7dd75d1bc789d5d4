using ShipLoads.Core;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>The responses to a regular wave, over its steady part.</summary>
internal sealed record RegularWaves : IResult
{
    public string Source { get; init; } = "";

    /// <summary>The wave channel's name.</summary>
    public string Wave { get; init; } = "";

    public string? WaveUnit { get; init; }

    /// <summary>Of encounter, Hz.</summary>
    public double Frequency { get; init; }

    /// <summary>Standard, Hz.</summary>
    public double FrequencyUncertainty { get; init; }

    /// <summary>As a point at rest meets the waves, Hz.</summary>
    public double WaveFrequency { get; init; }

    /// <summary>m.</summary>
    public double Wavelength { get; init; }

    /// <summary>Of the first harmonic, in the wave's unit.</summary>
    public double WaveAmplitude { get; init; }

    public IReadOnlyList<Harmonic> WaveHarmonics { get; init; } = [];

    /// <summary>The wave's steady part, s.</summary>
    public Interval Window { get; init; }

    /// <summary>Encounters in the steady part.</summary>
    public double Cycles { get; init; }

    public bool Settled { get; init; }

    public IReadOnlyList<RegularResponse> Responses { get; init; } = [];

    /// <summary>For a run with calibrated gauges, aft first.</summary>
    public IReadOnlyList<GirderStation> Stations { get; init; } = [];

    public IReadOnlyList<GirderDeflection> Deflection { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal string? Run { get; init; }

    internal Encounter Hull { get; init; } = new(0, 180, double.PositiveInfinity);

    internal Sensor WaveSensor { get; init; } = new("", null, null, null);

    internal HarmonicFit? WaveFit { get; init; }

    /// <summary>Phases are against the wave at midship.</summary>
    internal bool Referred { get; init; }

    internal IReadOnlyList<Trace> WaveTraces { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public static RegularWaves Analyse(Source source, WaveRequest? request = null, CancellationToken cancel = default)
    {
        var run = new RegularRun(source, request ?? new());
        RegularResponse[] responses = CheckedChannel.Each(source, run.Probe.Responses(source), run.Take, cancel);
        return responses.Length > 0 && responses.All(response => response.Gain is null)
            ? throw new RefusalException(string.Join(' ', responses.Take(5).SelectMany(response => response.Warnings)))
            : run.Finish(responses);
    }

    public Sheet ToSheet() => new($"Regular waves: {Source}")
    {
        Facts =
        [
            new("Encounter frequency", $"{Numbers.Show(Frequency, 5)} Hz"),
            new(
                "Wave",
                $"amplitude {Wording.Amount(WaveAmplitude, WaveUnit)}, period {Numbers.Show(1 / WaveFrequency)} s, "
                + $"length {Numbers.Show(Wavelength)} m"),
            new("Steady window", $"{Numbers.Show(Window.From)} to {Numbers.Show(Window.To)} s, {Numbers.Show(Cycles, 3)} cycles"),
        ],
        Tables =
        [
            new(
                "Responses, with standard uncertainties of the fit",
                ["channel", "unit", "gain", "± gain", "phase [deg]", "± phase [deg]", "remark"],
                [.. Responses.Select(row => (Cell[])[
                    row.Name, Wording.Per(row.Unit, WaveUnit), row.Gain, row.GainUncertainty, row.Phase, row.PhaseUncertainty,
                    row.Problem ?? (row.Settled ? "" : "not settled")])]),
            new(
                "Harmonics",
                ["channel", "unit", "mean", "1st", "2nd", "2nd phase [deg]", "3rd", "3rd phase [deg]"],
                [.. Fitted.Select(row => (Cell[])[
                    row.Name, row.Unit, row.Mean, row.Harmonics[0].Amplitude,
                    .. Enumerable.Range(1, 2).Select(row.Harmonics.ElementAtOrDefault)
                        .SelectMany(one => (Cell[])[one?.Amplitude, one?.Phase])])])
            { Detail = true },
            new(
                "Crests (hogging) and troughs (sagging) about the mean",
                ["channel", "unit", "hogging", "sagging", "hogging with whipping", "sagging with whipping"],
                [
                    .. Fitted.Select(
                        row => (Cell[])[row.Name, row.Unit, row.Hogging, row.Sagging, row.TotalHogging, row.TotalSagging]),
                ])
            { Detail = true },
            .. Girder.Tables(this),
        ],
        Charts = [WaveChart(), .. Girder.Charts(this)],
        Notes = Notes,
    };

    private IEnumerable<RegularResponse> Fitted => Responses.Where(response => response.Gain is not null);

    private Chart WaveChart()
    {
        double height = 1.2 * WaveAmplitude;
        var frame = new Trace(
            "steady window",
            [Window.From, Window.From, double.NaN, Window.To, Window.To],
            [-height, height, double.NaN, -height, height]);
        return new("The wave and its steady window", "time [s]", Wording.Label("elevation", WaveUnit), [.. WaveTraces, frame]);
    }
}
