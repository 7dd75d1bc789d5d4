using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Waves;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Sources;

namespace ShipLoads.Tank.Waves;

/// <summary>A sea state in the wave channel's unit and seconds. Periods are those at a point at rest.</summary>
/// <param name="SignificantHeight">Hm0.</param>
/// <param name="MeanPeriod">T1.</param>
internal sealed record SeaState(double SignificantHeight, double PeakPeriod, double MeanPeriod, double ZeroCrossingPeriod);

/// <summary>A response function at one spectral line.</summary>
/// <param name="Frequency">Of encounter, Hz.</param>
/// <param name="WaveFrequency">Hz.</param>
/// <param name="GainUncertainty">Standard.</param>
/// <param name="Phase">Degrees, lead positive.</param>
/// <param name="Ambiguous">Waves of other lengths are met at the same frequency.</param>
internal sealed record TransferLine(
    double Frequency, double WaveFrequency, double Gain, double GainUncertainty, double Phase, double PhaseUncertainty,
    double Coherence, bool Ambiguous)
{
    public double? PredictedGain { get; init; }
}

/// <summary>One channel in an irregular sea, in its own unit and within the waves' band.</summary>
internal sealed record IrregularResponse(string Name, string? Unit)
{
    public double? Std { get; init; }

    /// <summary>Standard, from the record's finite length.</summary>
    public double? StdUncertainty { get; init; }

    /// <summary>Twice the standard deviation.</summary>
    public double? SignificantAmplitude => 2 * Std;

    /// <summary>s, as met.</summary>
    public double? ZeroCrossingPeriod { get; init; }

    /// <summary>By strip theory, in the measured sea.</summary>
    public double? PredictedStd { get; init; }

    /// <summary>Measured over predicted.</summary>
    public double? Ratio => Std / PredictedStd;

    /// <summary>Standard: both calibrations, and the part of the sampling error that wave and response do not share.</summary>
    public double? RatioUncertainty { get; init; }

    public IReadOnlyList<TransferLine> Transfer { get; init; } = [];

    public string? Problem { get; init; }

    internal Sensor Sensor { get; init; } = new(Name, Unit, null, null);

    internal Spectrum? Spectrum { get; init; }

    /// <summary>The spectrum of the waves that it met: at midship, and over its own segments.</summary>
    internal Spectrum? Excitation { get; init; }

    /// <summary>The relative sampling error that does not cancel against the wave's.</summary>
    internal double UnsharedError { get; init; }

    internal IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>The sea and the responses to it, by spectra.</summary>
internal sealed record IrregularWaves : IResult
{
    private const int MostCharted = 6;

    public string Source { get; init; } = "";

    /// <summary>The wave channel's name.</summary>
    public string Wave { get; init; } = "";

    public string? WaveUnit { get; init; }

    public SeaState Sea { get; init; } = new(0, 0, 0, 0);

    /// <summary>Standard, from the record's finite length.</summary>
    public double SignificantHeightUncertainty { get; init; }

    /// <summary>What the run's conditions asked for, its periods taken over the same band.</summary>
    public SeaState? Target { get; init; }

    /// <summary>s.</summary>
    public Interval Window { get; init; }

    public double Encounters { get; init; }

    /// <summary>Following seas leave over a tenth of the variance at frequencies that fit more than one wavelength.</summary>
    public bool Ambiguous { get; init; }

    public IReadOnlyList<IrregularResponse> Responses { get; init; } = [];

    public bool Simulated { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    internal string? Run { get; init; }

    internal Encounter Hull { get; init; } = new(0, 180, double.PositiveInfinity);

    internal Sensor WaveSensor { get; init; } = new("", null, null, null);

    /// <summary>Hz of encounter.</summary>
    internal Interval Band { get; init; }

    internal SeaMap? Map { get; init; }

    internal Spectrum? ProbeSpectrum { get; init; }

    internal IReadOnlyList<Trace> WaveSpectra { get; init; } = [];

    internal IReadOnlyList<string> Notes { get; init; } = [];

    public static IrregularWaves Analyse(Source source, WaveRequest? request = null, CancellationToken cancel = default)
    {
        var run = new IrregularRun(source, request ?? new());
        IrregularWaves result = run.Finish(CheckedChannel.Each(source, run.Probe.Responses(source), run.Take, cancel));
        return source is { Campaign: { } campaign, Run.Conditions.Kind: not RunKind.Trial }
            ? SeaPrediction.Add(campaign, result, cancel)
            : result;
    }

    public Sheet ToSheet() => new($"Irregular waves: {Source}")
    {
        Facts =
        [
            new(
                "Hm0",
                $"{Numbers.Show(Sea.SignificantHeight)} ± {Wording.Amount(SignificantHeightUncertainty, WaveUnit, 2)} "
                + "(standard)"),
            new("Peak period", $"{Numbers.Show(Sea.PeakPeriod, 3)} s"),
            new(
                "Window",
                $"{Numbers.Show(Window.From)} to {Numbers.Show(Window.To)} s, {Numbers.Show(Encounters, 1)} encounters"),
        ],
        Tables =
        [
            new(
                "Sea",
                ["sea", Wording.Label("Hm0", WaveUnit), "Tp [s]", "T1 [s]", "Tz [s]"],
                Target is null ? [Row("measured", Sea)] : [Row("measured", Sea), Row("target", Target)]),
            new(
                "Responses in the waves' band, with standard uncertainties",
                ["channel", "unit", "std", "± std", "Tz [s]", "predicted std", "measured/predicted", "± ratio", "remark"],
                [.. Responses.Select(row => (Cell[])[
                    row.Name, row.Unit, row.Std, row.StdUncertainty, row.ZeroCrossingPeriod, row.PredictedStd, row.Ratio,
                    row.RatioUncertainty, row.Problem])]),
            .. Responses is [{ Transfer.Count: > 0 } only] ? [Lines(only)] : Array.Empty<ResultTable>(),
        ],
        Charts =
        [
            new("Wave spectrum", "wave frequency [Hz]", Wording.Label("density", $"({WaveUnit ?? "1"})²/Hz"), WaveSpectra),
            .. Charted.Select(GainChart),
            .. LineChart("Phase", "phase [deg]", line => line.Phase, TraceStyle.Points),
            .. LineChart("Coherence", "coherence [-]", line => line.Coherence, TraceStyle.Line),
        ],
        Notes = Notes,
    };

    /// <summary>Those that follow the waves; of a run's gauges, the one that reads most. Name channels to see others.</summary>
    private IEnumerable<IrregularResponse> Charted => Responses
        .Where(
            response =>
                response.Transfer.Count > 0 && (Responses.Count == 1 || response.Transfer.Average(line => line.Coherence) > 0.3))
        .GroupBy(
            response => response.Sensor.IsGauge && Responses.Count > MostCharted ? "" : response.Name,
            (_, alike) => alike.MaxBy(one => one.Std)!)
        .Take(MostCharted);

    private static Cell[] Row(string name, SeaState sea) =>
        [name, sea.SignificantHeight, sea.PeakPeriod, sea.MeanPeriod, sea.ZeroCrossingPeriod];

    private static Trace Along(IrregularResponse response, string name, Func<TransferLine, double> value, TraceStyle style) =>
        new(
            name,
            [.. response.Transfer.Select(line => line.WaveFrequency)],
            [.. response.Transfer.Select(value)],
            style)
        { Group = response.Name };

    private ResultTable Lines(IrregularResponse response) => new(
        $"Response function of {response.Name}, with standard uncertainties",
        [
            "wave frequency [Hz]",
            "encounter [Hz]",
            Wording.Label("gain", Wording.Per(response.Unit, WaveUnit)),
            "± gain",
            "theory",
            "phase [deg]", "± phase [deg]", "coherence", "remark",
        ],
        [.. response.Transfer.Select(line => (Cell[])[
            line.WaveFrequency, line.Frequency, line.Gain, line.GainUncertainty, line.PredictedGain,
            line.Phase, line.PhaseUncertainty, line.Coherence, line.Ambiguous ? "ambiguous" : ""])]);

    private Chart GainChart(IrregularResponse response)
    {
        Trace[] traces =
        [
            Along(response, "measured, 95 %", line => line.Gain, TraceStyle.Points) with
            {
                Error = [.. response.Transfer.Select(line => 2 * line.GainUncertainty)],
            },
            Along(response, "strip theory", line => line.PredictedGain ?? double.NaN, TraceStyle.Line),
        ];
        string gain = Wording.Label("gain", Wording.Per(response.Unit, WaveUnit));
        return new(
            $"Response of {response.Name}",
            "wave frequency [Hz]",
            gain,
            [.. traces.Where(trace => trace.Y.Any(double.IsFinite))]);
    }

    private Chart[] LineChart(string title, string label, Func<TransferLine, double> value, TraceStyle style) => Charted.Any()
        ?
        [
            new(
                title,
                "wave frequency [Hz]",
                label,
                [.. Charted.Select(response => Along(response, response.Name, value, style))])
            { Detail = Responses.Count > 1 },
        ]
        : [];
}
