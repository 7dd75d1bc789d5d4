using ShipLoads.Core;
using ShipLoads.Seakeeping.Statistics;
using ShipLoads.Seakeeping.TimeDomain;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Runs;
using ShipLoads.Tank.Sheets;
using ShipLoads.Tank.Theory;

namespace ShipLoads.Tank.Design;

/// <summary>Simulates the plan before the tank, and sets what each sensor will read against its range.</summary>
internal static class ExpectedLoadsAnalysis
{
    /// <summary>Of a range. Whipping amplitudes are not validated, and a real sea's largest wave may be higher.</summary>
    private const double SafeShare = 0.7;

    /// <summary>Peak periods of a sea whose row gives no length, and of the longest one that is simulated.</summary>
    private const double UsualPeriods = 100, MaxPeriods = 400;

    public static ExpectedLoadsResult Analyse(Campaign campaign, IProgress<string>? progress, CancellationToken cancellationToken)
    {
        RunPlan plan = RunPlan.Of(campaign);
        PlannedRun[] rows = [.. plan.Rows.Where(row =>
            row.Conditions is { Kind: RunKind.Regular or RunKind.Irregular, WaveHeight: > 0, WavePeriod: > 0 })];
        if (rows.Length == 0)
        {
            throw new RefusalException(
                $"{campaign.Name} has no plan.csv with a row that gives a wave's height and period.", RefusalKind.NotFound);
        }

        var log = Logbook.Of(campaign, progress, cancellationToken);
        List<string> notes = [];
        List<string> warnings = [];
        Dictionary<(RunConditions, double?), ExpectedRow> solved = [];
        List<ExpectedRow> expected = [];
        foreach (PlannedRun row in rows)
        {
            progress?.Report($"Simulating row {row.Name}");
            (RunConditions, double?) key =
                (row.Conditions with { Notes = "" }, row.Conditions.Kind == RunKind.Regular ? null : row.Seconds);
            solved[key] = solved.GetValueOrDefault(key) ?? Simulate(log, row, notes, warnings);
            expected.Add(solved[key] with { Name = row.Name });
        }

        return new(expected, [.. warnings.Distinct(), .. RangeWarnings(expected)]) { Notes = [.. notes.Distinct()] };
    }

    private static ExpectedRow Simulate(Logbook log, PlannedRun row, List<string> notes, List<string> warnings)
    {
        RunConditions run = row.Conditions;
        Campaign setup = log.Share($"loading {run.Loading}", () => log.Campaign.Under(run.Loading));
        var solver = ModelSolver.Of(setup, run.Speed, TestedGirder.Of(log, setup), log.CancellationToken);
        notes.Add(solver.Note);
        double height = run.WaveHeight!.Value;
        double period = run.WavePeriod!.Value;
        try
        {
            IncidentWaves waves = run.Kind == RunKind.Regular
                ? IncidentWaves.Regular(height, period)
                : IncidentWaves.Irregular(
                    WaveSpectrum.Jonswap(height, period, run.PeakEnhancement),
                    Math.Min(row.Seconds ?? UsualPeriods * period, MaxPeriods * period),
                    seed: 1);
            SimulatedResponse response = solver.Run(run.Speed, run.Heading, waves, null, log.CancellationToken);
            warnings.AddRange(response.Warnings.Select(one => solver.Warnings.Contains(one) ? one : $"Row {row.Name}: {one}"));
            return new(row.Name, ConditionsText.Of(run), null)
            {
                Hogging = response.Cuts[0].Extremes.TotalHogging,
                Sagging = response.Cuts[0].Extremes.TotalSagging,
                BottomSlams = response.BottomSlams > 0,
                WaterOnDeck = response.DeckWettings > 0,
                Readings = [.. Readings(setup, solver, response)],
            };
        }
        catch (RefusalException refusal)
        {
            warnings.Add($"Row {row.Name} cannot be simulated: {refusal.Message}");
            return new(row.Name, ConditionsText.Of(run), refusal.Message);
        }
    }

    private static IEnumerable<ExpectedReading> Readings(Campaign setup, ModelSolver solver, SimulatedResponse response)
    {
        IReadOnlyDictionary<string, ChannelCalibration> calibrations = Calibrations.InForce(setup);
        foreach (ChannelSettings channel in setup.Channels)
        {
            if (channel is { Response: (Response.Vbm or Response.Vsf or Response.AccelerationZ) and var measures, X: { } x })
            {
                CutResponse cut = response.Cuts[solver.CutAt(x)];
                double peak = measures switch
                {
                    Response.Vbm => Math.Max(cut.Extremes.TotalHogging, -cut.Extremes.TotalSagging),
                    Response.Vsf => cut.MaxShear,
                    _ => cut.MaxAcceleration,
                };
                yield return new(
                    channel.Name, measures, channel.Station, peak,
                    RangeOf(setup, channel, calibrations.GetValueOrDefault(channel.Name)));
            }
        }
    }

    /// <summary>In the response's SI unit. A gauge that still reads strain goes by the nominal stiffness.</summary>
    private static double? RangeOf(Campaign setup, ChannelSettings channel, ChannelCalibration? calibration)
    {
        Devices.DeviceInput? input = setup.Devices.FirstOrDefault(device => device.Name == channel.Device)?.Inputs
            .FirstOrDefault(one => one.Name == channel.Input);
        double? raw = channel.Range ?? (input?.Range is { } range ? Math.Min(Math.Abs(range.From), Math.Abs(range.To)) : null);
        double? read = raw * Math.Abs(calibration?.Factor ?? 1);
        string? symbol = calibration?.Unit ?? channel.Unit ?? input?.Unit;
        return read is not > 0 ? null
            : Unit.TryParse(symbol, channel.Response!.Value.GetDimension(), out Unit? unit) ? read * unit.Factor
            : channel is { IsGirderMoment: true, GaugeDistance: not 0 and { } distance }
                && Unit.TryParse(symbol, Dimension.Strain, out unit)
                ? read * unit.Factor * setup.Model.Stiffness / Math.Abs(distance)
            : null;
    }

    private static IEnumerable<string> RangeWarnings(List<ExpectedRow> rows) =>
        from row in rows
        from reading in row.Readings
        where reading.ShareOfRange > SafeShare
        group (row.Name, Share: reading.ShareOfRange!.Value) by reading.Channel into channel
        select $"Channel '{channel.Key}' may clip in row {string.Join(", ", channel.Select(one => one.Name))}: it is expected "
            + "to reach "
            + $"{Figures.Percent(channel.Max(one => one.Share))} of its range (limit {Figures.Percent(SafeShare)}).";
}
