import { calibrateBend, calibrateLinear, calibrateMatrix, checkCalibration, checkSetUp } from "../parts/api.js";
import { showNumber } from "../sheet/dom.js";

const STANDARD_GRAVITY = 9.80665;

/**
 * Stations; the mode is vertical, horizontal or torsion, and the arm of a torsional set-up is in m to starboard.
 * @typedef {{ aftSupport: number, foreSupport: number, loadAt: number, mode: string, arm?: number }} SetUp
 */

/**
 * The steps of one set-up of weights, or of one other sensor, with the raw readings taken so far. It has no steps where its
 * readings are stored already, or its factor is stated.
 * @typedef {object} Series
 * @property {"bend" | "matrix" | "check" | "linear" | "stated"} purpose
 * @property {string[]} channels Those that are read.
 * @property {number[]} values The weight or reference of each step.
 * @property {string} unit Of those.
 * @property {Reading[][]} readings Step by step.
 * @property {string} requestId Changes with each reading. The server saves a request with this id only once.
 * @property {SetUp} [setUp]
 * @property {string} [source] Bend runs, or a table in the campaign's folder.
 * @property {number} [uncertainty] Of the values: standard, relative.
 * @property {number} [positionUncertainty] Of the supports, load and gauges: standard, m.
 * @property {boolean} [absolute]
 * @property {number} [factor] Stated; without one, the sign is reversed.
 */

export function newRequestId() {
  // randomUUID is missing from a page that another computer serves without TLS.
  return crypto.getRandomValues(new Uint32Array(4)).join("-");
}

/** @param {SetUp} setUp */
export function describeSetUp({ aftSupport, foreSupport, mode }) {
  return `Supports at stations ${aftSupport} and ${foreSupport}.${mode === "torsion" ? " The aft one holds the twist." : ""}`;
}

/**
 * @param {Series} series
 * @param {number} step
 */
export function describeStep({ values, unit, setUp, channels }, step) {
  const value = `${showNumber(values[step], 6)} ${unit}`;
  if (!setUp) {
    return `Set ${channels[0]} to ${value}`;
  }

  const { mode, loadAt, arm = 0 } = setUp;
  if (mode === "torsion") {
    const side = `${Math.abs(arm)} m to ${arm < 0 ? "port" : "starboard"}`;
    return values[step] === 0 ? "Keep every weight on the centreline" : `Move ${value} in all ${side} at station ${loadAt}`;
  }

  return values[step] === 0
    ? "Hang no weight"
    : `${mode === "horizontal" ? "Pull to port with" : "Hang"} ${value} in all at station ${loadAt}`;
}

/**
 * Tells the simulator what to hang or hold. Instruments ignore it.
 * @param {Series} series
 * @param {number} step
 */
export function simulatedAt(series, step) {
  if (!series.setUp) {
    return { reference: { channel: series.channels[0], value: series.values[step], unit: series.unit } };
  }

  const { loading, mode } = weightsOf(series, series.setUp);
  return { conditions: { kind: "bend", mode, bend: { ...loading, loads: [loading.loads[step]] } } };
}

/**
 * Has the server refuse now what it would otherwise refuse after the last step.
 * @param {Series} series
 * @returns {Promise<string[]>} Its warnings.
 */
export async function checkBeforehand(series) {
  const { purpose, setUp, channels, unit, uncertainty, positionUncertainty } = series;
  if (setUp) {
    const steps = [weightsOf(series, setUp)];
    const named = purpose === "check" ? [] : channels;
    return (await checkSetUp({ steps, channels: named, loadUncertainty: uncertainty, positionUncertainty })).warnings;
  }

  if (purpose === "linear") {
    return (await calibrateLinear({ channel: channels[0], unit, factor: 1, referenceUncertainty: uncertainty ?? 0 })).warnings;
  }

  await fit([series], { save: false });
  return [];
}

/**
 * @param {Series[]} taken
 * @param {{ save: boolean, note?: string, newSensor?: boolean, runs?: string, corrects?: number, requestId?: string }} filing
 * @param {AbortSignal} [signal]
 * @returns {Promise<Calibration>}
 */
export async function fit(taken, filing, signal) {
  const [{ purpose, channels, values: references, unit, absolute, factor, uncertainty: referenceUncertainty }] = taken;
  if (purpose === "linear" || purpose === "stated") {
    const line =
      purpose === "linear"
        ? { references, readings: columnOf(taken[0], channels[0]), unit, absolute, referenceUncertainty }
        : factor === undefined
          ? { reversed: true }
          : { factor, unit, referenceUncertainty };
    return calibrateLinear({ channel: channels[0], ...line, ...filing }, signal);
  }

  const loads = {
    sources: taken.flatMap((series) => series.source ?? []),
    steps: taken.flatMap((series) => (series.setUp ? { ...weightsOf(series, series.setUp), gauges: readingsOf(series) } : [])),
    loadUncertainty: Math.max(...taken.map((series) => series.uncertainty ?? 0)),
  };
  if (purpose === "check") {
    return { ...(await checkCalibration(loads, signal)), changedRuns: [] };
  }

  if (purpose === "matrix") {
    return calibrateMatrix({ ...loads, channels, ...filing }, signal);
  }

  const gauges = channels.length === 1 ? [{ name: channels[0] }] : [];
  const positionUncertainty = Math.max(...taken.map((series) => series.positionUncertainty ?? 0));
  return calibrateBend({ ...loads, gauges, positionUncertainty, ...filing }, signal);
}

/**
 * @param {Series} series
 * @param {SetUp} setUp
 */
function weightsOf({ values, unit }, { mode, ...places }) {
  return { mode, loading: { ...places, loads: values.map((value) => (unit === "kg" ? value * STANDARD_GRAVITY : value)) } };
}

/** @param {Series} series */
function readingsOf(series) {
  return series.channels.map((name) => ({
    name,
    unit: series.readings.flat().find((reading) => reading.name === name)?.unit,
    readings: columnOf(series, name),
  }));
}

/**
 * @param {Series} series
 * @param {string} name
 */
function columnOf({ readings }, name) {
  return readings.map((step) => step.find((reading) => reading.name === name)?.mean ?? "NaN");
}
