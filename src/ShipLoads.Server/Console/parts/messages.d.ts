// The fields of protos/shiploads/v1 that the console uses, as JSON has them. A 64-bit integer travels as a string.

interface Interval {
  from?: number;
  to?: number;
}

interface Source {
  name: string;
  /** With neither end: the whole run, whatever window is saved with it. */
  window?: Interval;
  channels?: string[];
}

interface Conditions {
  kind?: string;
  speed?: number;
  heading?: number;
  waveHeight?: number;
  wavePeriod?: number;
  peakEnhancement?: number;
  dry?: boolean;
  mode?: string;
  band?: Interval;
  loading?: string;
  bend?: { aftSupport: number; foreSupport: number; loadAt: number; loads: number[] };
  notes?: string;
}

interface Result {
  sheet: Sheet;
  warnings: string[];
}

interface CampaignChannel {
  name: string;
  kind: string;
  device?: string;
  response?: string;
  station?: number;
  formula?: string;
}

interface Campaign {
  name: string;
  simulated: boolean;
  channels: CampaignChannel[];
  loadings: string[];
  sheet: Sheet;
}

interface RigStatus {
  state: string;
  run?: string;
  conditions?: Conditions;
  elapsed: number;
  seconds?: number;
  lostSamples: string;
  lastRun?: string;
  latestRun?: string;
  planned?: string;
  zeroed?: string;
  devices: { name: string; state: string; rate: number; lostSamples: string; message?: string }[];
  channels: { name: string; clipping: boolean; zeroed: boolean; uncalibrated: boolean }[];
  freeBytes?: string;
  queueFill: number;
  influx?: { seconds: number; error?: string };
  fault?: string;
}

interface TakenZero extends Result {
  afterRun?: string;
  drift: { name: string; unit?: string; drift: number; noise: number; unsettled: boolean }[];
}

interface PlannedRun {
  name: string;
  conditions: Conditions;
  seconds?: number;
  run?: string;
}

interface StartRequest {
  conditions: Conditions;
  seconds?: number;
  untilStopped?: boolean;
  planned?: string;
  trigger?: object;
}

interface Reading {
  name: string;
  unit?: string;
  mean: number;
  clipping: boolean;
}

interface Run {
  id: string;
  state: string;
  started: string;
  seconds: number;
  lostSamples: string;
  simulated: boolean;
  conditions: Conditions;
  window?: Interval;
  verdict?: string;
  reasons: string[];
}

interface RunSummary extends Omit<Run, "id"> {
  warnings: string[];
}

interface CalibrationVersion {
  version: number;
  kind: string;
  channels: string[];
  runs: string;
}

interface Calibration extends Result {
  version?: number;
  changedRuns: string[];
}

interface ChannelOutline {
  name: string;
  sampleRate?: number;
  start: number;
  end: number;
}

interface DrawnChannel {
  name: string;
  unit: string;
  x: number[];
  y: Value[];
  thinned: boolean;
}

interface LivePoint {
  name: string;
  response: string;
  station?: number;
  lambdaOverL: number;
  measured: number;
  uncertainty: number;
  predicted: number;
  curveLambdaOverL: number[];
  curve: number[];
}

interface LiveEstimate {
  points: LivePoint[];
  cycles: number;
  waiting: string;
}

interface ExportPiece {
  content: string;
  fileName: string;
  warnings: string[];
}

interface Imported {
  run: string;
  warnings: string[];
}
