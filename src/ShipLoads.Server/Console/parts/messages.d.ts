// The console's names for the messages in protos.d.ts. A request may leave out any field.

type Interval = V1.Interval;
type Source = Partial<V1.Source> & Pick<V1.Source, "name">;
type Conditions = Partial<Omit<V1.RunConditions, "bend"> & { bend: Partial<V1.BendLoading> }>;
type StartRequest = Partial<Omit<V1.StartRunRequest, "conditions">> & { conditions: Conditions };
type Campaign = V1.GetCampaignResponse;
type CampaignChannel = V1.CampaignChannel;
type RigStatus = V1.RigStatus;
type TakenZero = V1.TakeZeroResponse;
type PlannedRun = V1.PlannedRun;
type Reading = V1.ChannelReading;
type Run = V1.RunEntry;
type RunSummary = V1.RunSummary;
type CalibrationVersion = V1.CalibrationVersion;
type Calibration = Pick<V1.CalibrateBendResponse, "version" | "changedRuns" | "warnings" | "sheet">;
type ChannelOutline = V1.ChannelOutline;
type DrawnChannel = V1.DrawnChannel;
type LivePoint = V1.LiveEstimatePoint;
type LiveEstimate = Omit<V1.EstimateLiveResponse, keyof Result>;
type ExportPiece = V1.ExportSourceResponse;
type Imported = V1.ImportFileResponse;
type TrialSetup = V1.TrialSetup;
type ReportSettings = V1.ReportSettings;

/** What every reply for people has. */
interface Result {
  sheet: V1.Sheet;
  warnings: string[];
}
