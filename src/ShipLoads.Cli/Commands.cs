using System.CommandLine;
using ShipLoads.Cli.Calibration;
using ShipLoads.Cli.Campaigns;
using ShipLoads.Cli.Design;
using ShipLoads.Cli.Files;
using ShipLoads.Cli.Instruments;
using ShipLoads.Cli.Recordings;
using ShipLoads.Cli.Reports;
using ShipLoads.Cli.Responses;
using ShipLoads.Cli.Shell;
using ShipLoads.Cli.Theory;
using ShipLoads.Cli.Vibration;
using ShipLoads.Tank.Vibration;

namespace ShipLoads.Cli;

internal static class Commands
{
    /// <summary>In the order of an operator's day, as the help lists them.</summary>
    public static CommandEntry[] All { get; } =
    [
        new("demo", () => new DemoVerb()),
        new("init", () => new InitVerb()),
        new("serve", () => new ServeVerb()),
        new("design", () => new ModelVerb()),
        new("coupons", () => new CouponsVerb()),
        new("scale", () => new ScaleVerb()),
        new("devices", () => new DevicesVerb()),
        new("monitor", () => new MonitorVerb()),
        new("emulate", () => new EmulateVerb()),
        new("doctor", () => new DoctorVerb()),
        new("calibrate", () => new Command("calibrate", "Calibrate gauges and other sensors.")
        {
            new BendVerb(), new MatrixVerb(), new TrackingVerb(), new LinearVerb(), new CheckLoadVerb(),
            new CalibrationListVerb(),
        }),
        new("zero", () => new ZeroVerb()),
        new("record", () => new RecordVerb()),
        new("runs", () => new RunsVerb()),
        new("note", () => new NoteVerb()),
        new("amend", () => new AmendVerb()),
        new("sync", () => new SyncVerb()),
        new("inspect", () => new InspectVerb()),
        new("import", () => new ImportVerb()),
        new("export", () => new ExportVerb()),
        new("analyze", () => new AnalyzeVerb()),
        new("hammer", () => new HammerVerb()),
        new("decay", () => new DecayVerb()),
        new("whipping", () => new WhippingVerb(), WhippingRehearsal.Start),
        new("impacts", () => new ImpactsVerb()),
        new("rao", () => new RaoVerb()),
        new("irregular", () => new IrregularVerb()),
        new("seas", () => new SeasVerb()),
        new("reflection", () => new ReflectionVerb()),
        new("irregularity", () => new IrregularityVerb()),
        new("hydrostatics", () => new HydrostaticsVerb()),
        new("coefficients", () => new CoefficientsVerb()),
        new("modes", () => new ModesVerb()),
        new("predict", () => new PredictVerb()),
        new("simulate", () => new SimulateVerb()),
        new("expect", () => new ExpectVerb()),
        new("replay", () => new ReplayVerb()),
        new("compare", () => new CompareVerb()),
        new("trial", () => new Command("trial", "Set a sea trial beside the model and theory.")
        {
            new TrialImportVerb(), new TrialCompareVerb(), new TrialAmendVerb(),
        }),
        new("audit", () => new AuditVerb()),
        new("shortterm", () => new ShortTermVerb()),
        new("longterm", () => new LongTermVerb()),
        new("deflection", () => new DeflectionVerb()),
        new("reliability", () => new ReliabilityVerb()),
        new("report", () => new ReportVerb()),
    ];
}
