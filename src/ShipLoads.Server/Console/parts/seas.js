// The routes of protos/shiploads/v1/seas.proto and impacts.proto, and how a sea state's progress is worded.
import { badge } from "./controls.js";
import { call } from "./http.js";

/** @typedef {V1.PooledSea} PooledSea */

/** @type {(signal: AbortSignal) => Promise<PooledSea[]>} */
export const listSeaStates = (signal) => call("v1/seas", { signal }).then((reply) => reply.seaStates);

/** @type {(runs: string, signal: AbortSignal) => Promise<Result>} */
export const analyseSeaState = (runs, signal) => call("v1/seas/analyze", { body: { runs }, signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const analyseImpacts = (name, signal) => call("v1/impacts", { body: { source: { name } }, signal });

/** @type {(id: string, signal: AbortSignal) => Promise<Result>} */
export const analyseReflection = (name, signal) => call("v1/reflection", { body: { source: { name } }, signal });

/** @param {PooledSea} sea */
export function passesBadge({ passesNeeded }) {
  return passesNeeded === undefined
    ? badge("problem", "no pass counts")
    : passesNeeded === 0
      ? badge("good", "enough waves")
      : badge("warning", `${passesNeeded} more ${passesNeeded === 1 ? "pass" : "passes"} needed`);
}

/** @param {PooledSea} sea */
export function describeProgress({ runs, leftOut, encounters, encountersWanted }) {
  const passes = `${runs.length} ${runs.length === 1 ? "pass" : "passes"}`;
  const without = leftOut.length > 0 ? ` Left out: ${leftOut.map(({ run }) => run).join(", ")}.` : "";
  return `${Math.round(encounters)} encounters in ${passes}; ${encountersWanted} are wanted.${without}`;
}

/**
 * Its runs, whether or not they count, oldest first.
 * @param {PooledSea} sea
 */
export function runsOf({ runs, leftOut }) {
  return [...runs, ...leftOut.map(({ run }) => run)].sort((one, other) => Number(one) - Number(other));
}
