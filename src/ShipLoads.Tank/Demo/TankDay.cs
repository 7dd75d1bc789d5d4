using ShipLoads.Core;
using ShipLoads.Tank.Calibration;
using ShipLoads.Tank.Campaigns;
using ShipLoads.Tank.Comparison;
using ShipLoads.Tank.Design;
using ShipLoads.Tank.Evidence;
using ShipLoads.Tank.Reports;
using ShipLoads.Tank.Rig;
using ShipLoads.Tank.Runs;

namespace ShipLoads.Tank.Demo;

/// <summary>A whole day on the simulator, through the same recorder and analyses as a real one.</summary>
internal sealed class TankDay
{
    private readonly Campaign campaign;
    private readonly IProgress<string>? progress;
    private readonly CancellationToken cancel;

    private TankDay(Campaign campaign, IProgress<string>? progress, CancellationToken cancel)
    {
        this.campaign = campaign;
        this.progress = progress;
        this.cancel = cancel;
    }

    /// <param name="folder">Becomes a campaign, with <c>report.html</c>.</param>
    public static DayFindings Play(
        string folder, Preset preset, IProgress<string>? progress = null, CancellationToken cancel = default) =>
        new TankDay(Presets.Init(folder, preset), progress, cancel).Play(preset);

    private DayFindings Play(Preset preset)
    {
        CertifyProbe();
        CalibrationResult bend = preset == Preset.Segmented ? CalibrateCut() : Calibrate();
        IReadOnlyList<PlannedRun> plan = RunPlan.Of(campaign).Rows;
        foreach (PlannedRun row in plan)
        {
            Record(row.Conditions, row.Seconds, row.Name);
        }

        progress?.Report("Importing a simulated sea trial");
        SimulatedTrial.Import(campaign, plan.Last(row => row.Conditions.Kind == RunKind.Irregular).Conditions, cancel);

        CampaignAnalysis analysis = CampaignAnalysis.Of(campaign, progress, null, cancel);
        progress?.Report("Working out the ship's design values");
        DesignValues design = DesignValues.Of(campaign, stop: cancel);
        SimilitudeAudit audit = SimilitudeAudit.Of(campaign);
        CampaignReport report = CampaignReport.Compose(campaign, null, [analysis, design, audit], progress, cancel)
            .Write(Path.Combine(campaign.Folder, "report.html"));
        return new(campaign.Name, campaign.Folder, report.File!, report.Warnings)
        {
            Bend = bend,
            Analysis = analysis,
            Audit = audit,
            Design = design,
        };
    }

    /// <summary>The simulated probe reads true. A real one's uncertainty is the largest part of most budgets.</summary>
    private void CertifyProbe() => LinearCalibration.Of(new("wave")
    {
        Campaign = campaign.Folder,
        Factor = 1,
        Unit = "m",
        ReferenceUncertainty = 0.01,
        Save = true,
        Note = "Assumed for the simulator's probe",
    });

    /// <summary>The paper's set-up leaves the gauges near its supports unloaded, so a wider one is pooled with it.</summary>
    private BendResult Calibrate()
    {
        double[] loads = [.. ((int[])[0, 10, 20, 30, 20, 10, 0]).Select(kgf => kgf * Physics.StandardGravity)];
        BendLoading[] setUps = [new(3, 8, 5.5, loads), new(0.5, 10, 5.5, loads)];
        string[] runs = [.. setUps.Select(setUp => Record(new() { Kind = RunKind.Bend, Bend = setUp }, 2 * loads.Length, null))];
        TrackingCalibration.Of(new()
        {
            Campaign = campaign.Folder,
            Ratio = new Simulator.SensorErrors().Tracking,
            Uncertainty = 0.012,
            Save = true,
            Note = "The simulator's gauges",
        });
        return BendCalibration.Of(new()
        {
            Campaign = campaign.Folder,
            Sources = runs,
            LoadUncertainty = 0.002,
            PositionUncertainty = 0.002,
            Save = true,
        });
    }

    /// <summary>Weights in each of the three modes part the bridges of the midship cut from each other's loads.</summary>
    private MatrixResult CalibrateCut()
    {
        double[] loads = [.. ((int[])[0, 10, 20, 10, 0]).Select(kgf => kgf * Physics.StandardGravity)];
        string[] runs =
        [
            .. from mode in Enum.GetValues<HammerDirection>()
               let setUp = new BendLoading(1, 9, 6, loads) { Arm = mode == HammerDirection.Torsion ? 0.35 : null }
               select Record(new() { Kind = RunKind.Bend, Mode = mode, Bend = setUp }, 2 * loads.Length, null),
        ];
        return MatrixCalibration.Fit(new() { Campaign = campaign.Folder, Sources = runs, LoadUncertainty = 0.002, Save = true });
    }

    private string Record(RunConditions conditions, double? seconds, string? planned)
    {
        cancel.ThrowIfCancellationRequested();
        progress?.Report($"Recording {planned ?? "a calibration"}: {ConditionsText.Of(conditions)}");
        var request = new RecordRequest
        {
            Conditions = conditions,
            Seconds = seconds,
            Planned = planned,
            ZeroBefore = 2,
            Fast = true,
        };
        return Recorder.Record(campaign.Under(conditions.Loading), request, null, cancel).Run;
    }
}
