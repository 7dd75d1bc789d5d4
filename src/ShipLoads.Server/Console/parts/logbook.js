// The routes of the logbook: amendments, comparisons and the report.
import { call, collect } from "./http.js";

/** @type {[string, string][]} */
export const METHODS = [
  ["stf", "Strips (STF)"],
  ["osm", "Strips (OSM)"],
  ["panel", "3-D panels"],
];

/** @type {(request: object) => Promise<{ runs: Run[], warnings: string[] }>} */
export const amendRuns = (body) => call("v1/amend", { body });

/** @type {(request: object, signal: AbortSignal) => Promise<Result & { points: unknown[] }>} */
export const compareTheory = (body, signal) => call("v1/compare", { body, signal });

/**
 * @type {(run: string, wanted: { scale: string, method: string }, signal: AbortSignal) =>
 *   Promise<Result & { comparison: { setup: TrialSetup } }>}
 */
export const compareTrial = (run, { scale, method }, signal) =>
  call("v1/trial", { body: { run, scale, method }, signal });

/** @type {(source: Source, conditions: Conditions, setup: TrialSetup) => Promise<{ comparison: { run: string } }>} */
export const importTrial = (source, conditions, setup) => call("v1/trial/import", { body: { source, conditions, setup } });

/** @type {(request: { run: string, reason: string, conditions: Conditions, setup: TrialSetup }) => Promise<Result>} */
export const amendTrial = (body) => call("v1/trial/amend", { body });

/** @type {(loading: string, signal: AbortSignal) => Promise<Result>} */
export const auditSimilitude = (loading, signal) => call(`v1/audit?${new URLSearchParams({ loading })}`, { signal });

/** @type {(signal: AbortSignal) => Promise<ReportSettings>} */
export const getReportSettings = (signal) => call("v1/report/settings", { signal }).then((reply) => reply.settings);

/** @type {(settings: ReportSettings) => Promise<unknown>} */
export const saveReportSettings = (settings) => call("v1/report/settings", { body: { settings } });

/** @type {(workbook: boolean, signal: AbortSignal) => Promise<V1.DownloadReportResponse[]>} */
export const downloadReport = (workbook, signal) => collect("v1/report", { body: { workbook }, signal });
