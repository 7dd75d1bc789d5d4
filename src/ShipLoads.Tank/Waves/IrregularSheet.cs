using ShipLoads.Core;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;

namespace ShipLoads.Tank.Waves;

internal static class IrregularSheet
{
    private const int MaxCharted = 6;

    /// <summary>A channel with a lower mean coherence does not follow the waves, and its response function is noise.</summary>
    private const double MinCoherence = 0.3;

    private const string Frequency = "wave frequency [Hz]";

    public static Sheet Of(IrregularWaves result)
    {
        IrregularResponse[] charted = [.. Charted(result.Responses)];
        Chart[] lines =
        [
            LineChart(result, charted, "Phase", "phase [deg]", line => line.Phase, TraceStyle.Points),
            LineChart(result, charted, "Coherence", "coherence [-]", line => line.Coherence, TraceStyle.Line),
        ];
        return new($"Irregular waves: {result.Source}")
        {
            Facts = [.. Facts(result)],
            Tables = [.. Tables(result)],
            Charts =
            [
                new("Wave spectrum", Frequency, Wording.Label("density", $"({result.WaveUnit ?? "1"})²/Hz"), result.WaveSpectra),
                .. charted.Select(response => GainChart(response, result.WaveUnit)),
                .. charted.Length > 0 ? lines : [],
            ],
            Notes = result.Notes,
        };
    }

    private static IEnumerable<Fact> Facts(IrregularWaves result)
    {
        yield return new("Hm0", result.WaveStated
            ? $"{Wording.Amount(result.Sea.SignificantHeight, result.WaveUnit)}, as stated"
            : Figures.Within(result.Sea.SignificantHeight, result.SignificantHeightUncertainty, result.WaveUnit));
        yield return new("Peak period", $"{Numbers.Show(result.Sea.PeakPeriod, 3)} s");
        if (result.Seiche is { } seiche)
        {
            yield return new(
                "Seiche",
                $"amplitude {Wording.Amount(seiche.Amplitude, result.WaveUnit, 2)}, period {Numbers.Show(seiche.Period, 3)} s");
        }

        string met = $"{Math.Round(result.Encounters)} encounters";
        yield return result.Passes.Count == 0
            ? new("Window", $"{Times.Show(result.Window)}, {met}")
            : new("Passes",
                $"{RunNumbers.Show(result.Passes.Select(pass => pass.Run))}: {Numbers.Show(result.Window.To, 3)} s, {met}");
    }

    private static IEnumerable<ResultTable> Tables(IrregularWaves result)
    {
        (string Name, SeaState? State)[] seas =
        [
            (result.WaveStated ? "stated" : "measured", result.Sea),
            .. result.Peaks.Select((peak, i) => ($"its peak {i + 1}", peak)),
            ($"calibration, run {result.Calibration?.Run}", result.Calibration?.Sea),
            ("target", result.Target),
        ];
        yield return new(
            "Sea",
            ["sea", Wording.Label("Hm0", result.WaveUnit), "Tp [s]", "T1 [s]", "Tz [s]"],
            [.. seas.Where(sea => sea.State is not null).Select(sea => (Cell[])[
                sea.Name, sea.State!.SignificantHeight, sea.State.PeakPeriod, sea.State.MeanPeriod,
                sea.State.ZeroCrossingPeriod])]);
        if (result.Responses.Count > 0)
        {
            yield return new(
                "Responses in the waves' band, with standard uncertainties",
                ["channel", "unit", "std", "± std", "Tz [s]", "predicted std", "measured/predicted", "± ratio", "remark"],
                [.. result.Responses.Select(row => (Cell[])[
                    row.Name, row.Unit, row.Std, row.StdUncertainty, row.ZeroCrossingPeriod, row.PredictedStd, row.Ratio,
                    row.RatioUncertainty, row.Problem])]);
        }

        if (result.Passes.Count > 0)
        {
            yield return new(
                "Passes",
                ["run", "from [s]", "to [s]", "encounters", Wording.Label("Hm0", result.WaveUnit), "T1 [s]"],
                [.. result.Passes.Select(pass => (Cell[])[
                    pass.Run, pass.Window.From, pass.Window.To, Math.Round(pass.Encounters), pass.Sea.SignificantHeight,
                    pass.Sea.MeanPeriod])])
            { Detail = true };
        }

        if (result.Responses is [{ Transfer.Count: > 0 } only])
        {
            yield return Lines(only, result.WaveUnit);
        }
    }

    /// <summary>Those that follow the waves; of a run's gauges, the one that reads most. Name channels to see others.</summary>
    private static IEnumerable<IrregularResponse> Charted(IReadOnlyList<IrregularResponse> responses) => responses
        .Where(one =>
            one.Transfer.Count > 0 && (responses.Count == 1 || one.Transfer.Average(line => line.Coherence) > MinCoherence))
        .GroupBy(
            one => one.Sensor.IsGauge && responses.Count > MaxCharted ? "" : one.Name, (_, alike) => alike.MaxBy(one => one.Std)!)
        .Take(MaxCharted);

    private static Trace Along(IrregularResponse response, string name, Func<TransferLine, double> value, TraceStyle style) =>
        new(name, [.. response.Transfer.Select(line => line.WaveFrequency)], [.. response.Transfer.Select(value)], style)
        {
            Group = response.Name,
        };

    private static ResultTable Lines(IrregularResponse response, string? waveUnit) => new(
        $"Response function of {response.Name}, with standard uncertainties",
        [
            Frequency, "encounter [Hz]", Wording.Label("gain", Wording.Per(response.Unit, waveUnit)), "± gain", "theory",
            "phase [deg]", "± phase [deg]", "coherence", "remark",
        ],
        [.. response.Transfer.Select(line => (Cell[])[
            line.WaveFrequency, line.Frequency, line.Gain, line.GainUncertainty, line.PredictedGain,
            line.Phase, line.PhaseUncertainty, line.Coherence, line.Ambiguous ? "ambiguous" : ""])]);

    private static Chart GainChart(IrregularResponse response, string? waveUnit)
    {
        Trace[] traces =
        [
            Along(response, "measured, 95 %", line => line.Gain, TraceStyle.Points) with
            {
                Error = [.. response.Transfer.Select(line => 2 * line.GainUncertainty)],
            },
            Along(response, "strip theory", line => line.PredictedGain ?? double.NaN, TraceStyle.Line),
        ];
        string gain = Wording.Label("gain", Wording.Per(response.Unit, waveUnit));
        return new($"Response of {response.Name}", Frequency, gain, [.. traces.Where(trace => trace.Y.Any(double.IsFinite))]);
    }

    private static Chart LineChart(
        IrregularWaves result, IrregularResponse[] charted, string title, string label, Func<TransferLine, double> value,
        TraceStyle style) =>
        new(title, Frequency, label, [.. charted.Select(response => Along(response, response.Name, value, style))])
        {
            Detail = result.Responses.Count > 1,
        };
}
