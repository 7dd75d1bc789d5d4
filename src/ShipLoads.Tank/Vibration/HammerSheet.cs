using ShipLoads.Core;
using ShipLoads.Signals;
using ShipLoads.Signals.Modes;
using ShipLoads.Tank.Sheets;
using static ShipLoads.Tank.Sheets.Figures;

namespace ShipLoads.Tank.Vibration;

internal static class HammerSheet
{
    private const int ShapesShown = 3;
    private const int RejectedShown = 4;

    public static Sheet Of(HammerResult result) => new($"Hammer test{(result.Dry ? ", dry" : "")}: {result.Source}")
    {
        Facts = [.. Facts(result)],
        Tables = [.. Tables(result), .. HammerResponseSheet.Tables(result)],
        Charts = [.. Charts(result), .. HammerResponseSheet.Charts(result)],
        Notes = [.. result.Notes, .. Method(result), .. HammerResponseSheet.Notes(result)],
    };

    /// <summary>Up to a frequency in Hz, thinned with its peaks kept.</summary>
    public static Trace SpectrumTrace(string name, Spectrum spectrum, double highest)
    {
        int end = (int)Math.Clamp(highest / spectrum.Step, 2, spectrum.Density.Length);
        return Trace.Of(new(name, null, spectrum.Step, 1 / spectrum.Step, spectrum.Density[1..end]));
    }

    /// <summary>A time on the record's axis: a date if it counts from 1970.</summary>
    public static Cell When(double time) => Times.IsDate(time) ? Times.Show(time) : Math.Round(time, 3);

    /// <summary>Twice a standard uncertainty, to two digits.</summary>
    public static double? Interval95(double uncertainty) => Round(2 * uncertainty, 2 * uncertainty);

    public static Chart DampingChart(IReadOnlyList<DampingAtAmplitude> points, string? unit) => new(
        "Damping against amplitude", ChannelNames.Label("amplitude", unit), "log decrement [-]",
        [
            new("measured (95 %)", [.. points.Select(point => point.Amplitude)], [.. points.Select(point => point.LogDecrement)],
                TraceStyle.Points)
            {
                Error = [.. points.Select(point => 2 * point.LogDecrementUncertainty)],
            },
        ]);

    public static ResultTable DampingTable(IReadOnlyList<DampingAtAmplitude> points, string? unit) => new(
        "Damping against amplitude", [ChannelNames.Label("amplitude", unit), "frequency [Hz]", "log decrement", "± (95 %)"],
        [.. points.Select(point => new Cell[]
        {
            point.Amplitude, point.Frequency, Round(point.LogDecrement, 2 * point.LogDecrementUncertainty),
            Interval95(point.LogDecrementUncertainty),
        })])
    { Detail = true };

    private static IEnumerable<Fact> Facts(HammerResult result)
    {
        HammerMode mode = result.TwoNode;
        string name = (mode.Direction ?? result.Mode) switch
        {
            HammerDirection.Horizontal => "Horizontal 2-node frequency",
            HammerDirection.Torsion => "Torsional frequency",
            _ => "2-node frequency",
        };
        yield return new(name, Within(mode.Frequency, mode.FrequencyUncertainty, "Hz"));
        yield return new("Log decrement", Within(mode.LogDecrement, mode.LogDecrementUncertainty));
        yield return new("Damping ratio", Numbers.Show(mode.DampingRatio));
        yield return new("Hits", $"{result.Hits}");
        if (result.DampingByAmplitude is [var large, .., var small])
        {
            double uncertainty = double.Hypot(large.LogDecrementUncertainty, small.LogDecrementUncertainty);
            bool alike = Math.Abs(large.LogDecrement - small.LogDecrement) < Math.Max(3 * uncertainty, 0.02 * mode.LogDecrement);
            yield return new("Damping with amplitude", alike
                ? "no clear change"
                : $"log decrement {Numbers.Show(large.LogDecrement, 3)} at {In(large.Amplitude, result.Measured.Unit)}, "
                    + $"{Numbers.Show(small.LogDecrement, 3)} at {In(small.Amplitude, result.Measured.Unit)}");
        }

        if (result.FullScale is not { } full)
        {
            yield break;
        }

        yield return new("At full scale", Within(full.Frequency, full.FrequencyUncertainty, "Hz"));
        if (full is { ShipFrequency: { } ship, TargetFrequency: { } target, Deviation: { } deviation })
        {
            yield return new("Ship's frequency",
                $"{In(ship, "Hz")}, which is {In(target, "Hz")} for the model: it is off by {Signed(deviation)}");
        }

        if (full.ShipLogDecrement is { } decrement)
        {
            yield return new("Ship's log decrement",
                $"{Numbers.Show(decrement)}: the model is off by {Signed(mode.LogDecrement / decrement - 1)}");
        }

        if (result.Expected?.TwoNodeFrequency is { } nominal)
        {
            yield return new(
                "Expected frequency", $"{In(nominal, "Hz")} in campaign.toml: off by {Signed(mode.Frequency / nominal - 1)}");
        }

        if (result.Expected?.LogDecrement is { } expected)
        {
            yield return new("Expected log decrement",
                $"{Numbers.Show(expected)} in campaign.toml: off by {Signed(mode.LogDecrement / expected - 1)}");
        }

        if (full.TheoryFrequencies.Count > 0)
        {
            string frequencies = string.Join(", ", full.TheoryFrequencies.Select(frequency => Numbers.Show(frequency)));
            string tuned = full.ShipFrequency is null ? "" : ", tuned to the ship's";
            yield return new("Girder theory", $"{frequencies} Hz at model scale, {(result.Dry ? "dry" : "afloat")}{tuned}");
        }
    }

    private static IEnumerable<ResultTable> Tables(HammerResult result)
    {
        yield return new(
            "Modes", ["frequency [Hz]", "± (95 %) [Hz]", "log decrement", "± (95 %)", "damping ratio", "kind"],
            [.. result.Modes.Select(mode => new Cell[]
            {
                Round(mode.Frequency, 2 * mode.FrequencyUncertainty), Interval95(mode.FrequencyUncertainty),
                Round(mode.LogDecrement, 2 * mode.LogDecrementUncertainty), Interval95(mode.LogDecrementUncertainty),
                Round(mode.DampingRatio, mode.LogDecrementUncertainty / Math.PI),
                $"{HammerTest.Adjective(mode.Direction)}{(mode.Nodes is { } nodes ? $", {nodes}-node" : "")}",
            })]);
        if (result.TwoNode.Shape.Count > 1)
        {
            HammerMode[] shown = Shown(result);
            yield return new(
                "Mode shapes", ["channel", "station", .. shown.Select(mode => In(mode.Frequency, "Hz"))],
                [.. result.TwoNode.Shape.Select(IReadOnlyList<Cell> (point, c) =>
                    [point.Channel, point.Station, .. shown.Select(mode => Ordinate(mode.Shape[c]))])])
            { Detail = true };
        }

        yield return new(
            "Hits",
            ["time [s]", "fitted from [s]", "to [s]", ChannelNames.Label("amplitude", result.Measured.Unit), "remark"],
            [.. result.Blows.Select(hit => new Cell[]
            {
                When(hit.Time), When(hit.FitFrom), When(hit.FitTo), hit.Amplitude,
                $"{(hit.DoubleHit ? "double hit, " : "")}{(hit.Clipped ? "clipped" : "")}".TrimEnd(',', ' '),
            })])
        { Detail = true };
        if (result.DampingByAmplitude.Count > 0)
        {
            yield return DampingTable(result.DampingByAmplitude, result.Measured.Unit);
        }
    }

    private static IEnumerable<Chart> Charts(HammerResult result)
    {
        TimeSeries measured = result.Measured;
        HammerFit fit = result.Fit;
        HammerMode mode = result.TwoNode;
        string axis = ChannelNames.Label(measured.Name, measured.Unit);
        if (result.Blows.MaxBy(hit => hit.Amplitude) is { } strongest)
        {
            double cycles = Math.Clamp(2.5 / mode.LogDecrement, 10, 60);
            var window = new Interval(
                strongest.Time - 2 / mode.Frequency, Math.Min(strongest.FitTo, strongest.Time + cycles / mode.Frequency));
            yield return new("Decay after the strongest hit", "time [s]", axis,
                [Trace.Of(measured.Within(window)), Trace.Of(fit.Curve.Within(window), style: TraceStyle.Dashed)]);
        }

        yield return new("Whole record", "time [s]", axis, [Trace.Of(measured), Trace.Of(fit.Curve, style: TraceStyle.Dashed)])
        { Detail = true };
        Trace spectrum = SpectrumTrace("record", fit.Spectrum, Math.Max(4 * mode.Frequency, 1.5 * result.Modes[^1].Frequency));
        double[] heights = [.. result.Modes.Select(found => Height(fit.Spectrum, found.Frequency))];
        yield return new("Spectrum", "frequency [Hz]", "share of variance [1/Hz]",
            [spectrum, new("modes", [.. result.Modes.Select(found => found.Frequency)], heights, TraceStyle.Points)])
        { LogY = true };
        if (Array.FindAll(Shown(result), shown => shown.Shape.Count(point => point.Drawn) > 1) is [_, ..] curves)
        {
            bool placed = curves.All(shown => shown.Shape.All(point => !point.Drawn || point.Station is not null));
            string along = placed ? "station" : "channel, in the table's order";
            yield return new("Mode shapes", along, "share of the largest [-]", [.. curves.Select(shown =>
            {
                var points = shown.Shape.Select((point, c) => (X: placed ? point.Station ?? 0 : c + 1, Point: point))
                    .Where(pair => pair.Point.Drawn).OrderBy(pair => pair.X).ToList();
                return new Trace(
                    $"{In(shown.Frequency, "Hz")} {HammerTest.Adjective(shown.Direction)}".TrimEnd(),
                    points.ConvertAll(pair => pair.X), points.ConvertAll(pair => pair.Point.Value))
                {
                    Error = points.ConvertAll(pair => 2 * pair.Point.Uncertainty),
                };
            })]);
        }

        if (result.DampingByAmplitude.Count > 1)
        {
            yield return DampingChart(result.DampingByAmplitude, measured.Unit) with { Detail = true };
        }
    }

    /// <summary>The highest density within 1 %: several hits make a comb, and the mode itself may lie in a notch.</summary>
    private static double Height(Spectrum spectrum, double frequency)
    {
        int from = (int)(0.99 * frequency / spectrum.Step);
        int to = (int)(1.01 * frequency / spectrum.Step) + 2;
        return spectrum.Density[from..Math.Min(to, spectrum.Density.Length)].Max();
    }

    private static Cell Ordinate(ShapePoint point) => point.AboveNoise ? point.Value : (double?)null;

    private static HammerMode[] Shown(HammerResult result) =>
        [.. result.Modes.Where(mode => mode.Frequency >= result.TwoNode.Frequency || mode.Direction != result.TwoNode.Direction)
            .OrderBy(mode => mode.Direction != result.TwoNode.Direction).Take(ShapesShown)];

    private static IEnumerable<string> Method(HammerResult result)
    {
        yield return $"Damped sinusoids fitted by least squares at {In(result.Fit.Curve.SampleRate, "Hz")}, with no band filter; "
            + "all hits share the frequencies and dampings. Channels: "
            + $"{string.Join(", ", result.TwoNode.Shape.Select(point => point.Channel))}.";
        yield return "The intervals include the sample clock and any change with amplitude. The fit's alone are "
            + $"± {Numbers.Show(2 * result.TwoNode.FitFrequencyUncertainty, 2)} Hz and "
            + $"± {Numbers.Show(2 * result.TwoNode.FitLogDecrementUncertainty, 2)} in log decrement.";
        string[] aside =
        [
            .. result.RigidBody.Select(mode => $"rigid-body motion at {Numbers.Show(mode.Frequency, 3)} Hz"),
            .. result.Rejected.Take(RejectedShown).Select(pole => $"{Numbers.Show(pole.Frequency, 3)} Hz, as {pole.Reason}"),
        ];
        if (aside.Length > 0)
        {
            yield return $"Fitted and set aside: {string.Join("; ", aside)}.";
        }
    }
}
