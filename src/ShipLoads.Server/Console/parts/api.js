// The routes that the console calls, but for those of upload.js. They are the public ones of protos/shiploads/v1.
import { call, collect } from "./http.js";

/** ms without an answer, after which the connection counts as lost. */
const STATUS_PATIENCE = 3000;

/** @type {(signal: AbortSignal) => Promise<Campaign>} */
export const getCampaign = (signal) => call("v1/campaign", { signal });

/** @type {() => Promise<RigStatus>} */
export const getRig = () => call("v1/rig", { patience: STATUS_PATIENCE }).then((reply) => reply.status);

/** @type {(wanted: { channels: string[], seconds: number, split: boolean }, signal: AbortSignal) => Promise<Result>} */
export const getLiveTraces = ({ channels, seconds, split }, signal) => {
  const query = new URLSearchParams([
    ...channels.map((name) => ["channels", name]),
    ["seconds", `${seconds}`],
    ["split", `${split}`],
  ]);
  return call(`v1/rig/traces?${query}`, { signal, patience: 2 * STATUS_PATIENCE });
};

/** @type {(signal: AbortSignal) => Promise<LiveEstimate>} */
export const estimateLive = (signal) => call("v1/estimate", { signal });

/** @type {(force?: boolean) => Promise<TakenZero>} */
export const takeZero = (force) => call("v1/rig/zero", { body: { force } });

/** @type {(simulated: object) => Promise<Reading[]>} */
export const takeReading = (body) => call("v1/rig/reading", { body }).then((reply) => reply.channels);

/** @type {(request: StartRequest) => Promise<unknown>} */
export const startRun = (body) => call("v1/rig/start", { body });

/** @type {() => Promise<unknown>} */
export const stopRun = () => call("v1/rig/stop", { body: {} });

/** @type {(signal: AbortSignal) => Promise<PlannedRun[]>} */
export const getPlan = (signal) => call("v1/plan", { signal }).then((reply) => reply.rows);

/**
 * Every page, oldest first. Unless told to judge, it answers at once, and a run that is not yet judged has no verdict.
 * @type {(signal: AbortSignal, judge?: boolean) => Promise<{ runs: Run[], warnings: string[] }>}
 */
export const listRuns = async (signal, judge = false) => {
  /** @type {{ runs: Run[], warnings: string[], nextPageToken: string }[]} */
  const pages = [];
  do {
    const pageToken = pages.at(-1)?.nextPageToken ?? "";
    const query = new URLSearchParams({ pageSize: "1000", pageToken, keptVerdictsOnly: `${!judge}` });
    pages.push(await call(`v1/runs?${query}`, { signal }));
  } while (pages.at(-1)?.nextPageToken);
  return { runs: pages.flatMap((page) => page.runs), warnings: pages.flatMap((page) => page.warnings) };
};

/** @type {(id: string, signal: AbortSignal, judge?: boolean) => Promise<RunSummary>} */
export const getRun = (id, signal, judge = true) =>
  call(`v1/runs/${id}?keptVerdictOnly=${!judge}`, { signal }).then((reply) => reply.summary);

/** @type {(id: string, text: string) => Promise<Run>} */
export const noteRun = (id, text) => call(`v1/runs/${id}/note`, { body: { text } }).then((reply) => reply.run);

/** @type {(id: string, window: Interval | undefined) => Promise<Run>} */
export const setRunWindow = (id, window) => call(`v1/runs/${id}/window`, { body: { window } }).then((reply) => reply.run);

/** @type {(id: string, signal: AbortSignal) => Promise<{ channels: ChannelOutline[], exportFormats: string[] }>} */
export const outlineRun = (name, signal) => call("v1/files/outline", { body: { source: { name, window: {} } }, signal });

/** @type {(source: Source, signal: AbortSignal) => Promise<{ channels: DrawnChannel[], warnings: string[] }>} */
export const drawRun = (source, signal) => call("v1/files/draw", { body: { source }, signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const inspectRun = (name, signal) => call("v1/files/inspect", { body: { source: { name } }, signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const analyseRun = (name, signal) => call("v1/analyze", { body: { source: { name } }, signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const replayRun = (name, signal) => call("v1/replay", { body: { source: { name } }, signal });

/** @type {(request: { source: Source, format: string, scale: string }, signal: AbortSignal) => Promise<ExportPiece[]>} */
export const exportRun = (body, signal) => collect("v1/files/export", { body, signal });

/** @type {(signal: AbortSignal) => Promise<Result & { versions: CalibrationVersion[] }>} */
export const listCalibrations = (signal) => call("v1/calibrations", { signal });

/** @type {(request: object, signal?: AbortSignal) => Promise<Calibration>} */
export const calibrateBend = (body, signal) => call("v1/calibrations/bend", { body, signal });

/** @type {(request: object, signal?: AbortSignal) => Promise<Calibration>} */
export const calibrateLinear = (body, signal) => call("v1/calibrations/linear", { body, signal });

/** @type {(request: object, signal?: AbortSignal) => Promise<Calibration>} */
export const calibrateMatrix = (body, signal) => call("v1/calibrations/matrix", { body, signal });

/** @type {(request: object, signal?: AbortSignal) => Promise<Result>} */
export const checkCalibration = (body, signal) => call("v1/calibrations/check", { body, signal });

/** @type {(request: object) => Promise<{ warnings: string[] }>} */
export const checkSetUp = (body) => call("v1/calibrations/set-up", { body });

/** @type {(id: string, sought: { mode?: string, band?: Interval }, signal: AbortSignal) => Promise<Result>} */
export const analyseHammer = (name, sought, signal) => call("v1/hammer", { body: { source: { name }, ...sought }, signal });
