import { KINDS } from "../parts/conditions.js";
import { Outcome, box, button, card, field, hint, numberIn, numberInput, parseNumber, select } from "../parts/controls.js";
import { amendRuns } from "../parts/logbook.js";
import { element, showNumber } from "../sheet/dom.js";

/** @param {string} time RFC 3339, in UTC. */
export function showMinute(time) {
  return `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;
}

/** @param {RunSummary} run */
export function history({ amendments }) {
  return element(
    "ul",
    { className: "run-notes hint", ariaLabel: "Amendments" },
    ...amendments.map(({ time, changes, reason }) =>
      element("li", {}, `${showMinute(time)}: ${changes.join("; ") || "no change"}. Reason: ${reason}`),
    ),
  );
}

/**
 * Puts this run right, or several. An empty field leaves that fact as it is in each run, and shows what it is in this one.
 * @param {string} id
 * @param {RunSummary} run
 * @param {Campaign} campaign
 * @param {(warnings: string[]) => void} onAmended
 */
export function amendCard(id, run, campaign, onAmended) {
  const runs = element("input", { autocomplete: "off", value: String(Number(id)), title: "Such as 3, 3,5 or 8-12" });
  const reason = element("input", { autocomplete: "off" });
  const facts = factFields(run, campaign);
  const status = new Outcome();
  const act = (/** @type {string} */ label, /** @type {() => object} */ change, /** @type {"" | "primary"} */ look = "") =>
    button(
      label,
      () =>
        status.load(async () => {
          const { warnings } = await amendRuns({ runs: runs.value, reason: reason.value, ...facts.read(), ...change() });
          onAmended(warnings);
        }),
      look,
    );
  return card(
    "Amend",
    box("fields", field("Runs", runs), field("Reason", reason)),
    element("details", {}, element("summary", {}, "Conditions, loading, zero and units"), facts.element),
    box(
      "row",
      act("Amend", () => ({}), "primary"),
      act(run.setAside ? "Restore" : "Set aside", () => ({ setAside: !run.setAside })),
      (run.accepted || run.verdict === "repeat") &&
        act(run.accepted ? "Withdraw acceptance" : "Accept despite the verdict", () => ({ accept: !run.accepted })),
      act("Adopt today's set-up", () => ({ setup: "current" })),
    ),
    hint("The samples never change, and every amendment stays in the run's history and in the report."),
    status.element,
  );
}

/**
 * @param {RunSummary} run
 * @param {Campaign} campaign
 */
function factFields({ conditions, loading }, campaign) {
  const number = (/** @type {number | undefined} */ now) =>
    Object.assign(numberInput(), { placeholder: now === undefined ? "" : showNumber(now, 5) });
  const choice = (/** @type {string} */ now, /** @type {[string, string][]} */ options) =>
    select([["", `Unchanged: ${now}`], ...options]);
  const numbers = {
    speed: number(conditions.speed),
    heading: number(conditions.heading),
    waveHeight: number(conditions.waveHeight),
    wavePeriod: number(conditions.wavePeriod),
    peakEnhancement: number(conditions.peakEnhancement),
  };
  const kind = choice(KINDS[conditions.kind ?? "other"], Object.entries(KINDS));
  const loaded = choice(loading, campaign.loadings.map((name) => [name, name]));
  const mode = choice(conditions.mode ?? "not said", ["vertical", "horizontal", "torsion"].map((name) => [name, name]));
  const water = choice(conditions.dry ? "dry" : "afloat", ["afloat", "dry"].map((name) => [name, name]));
  const hints = ["such as 2:6", "such as 0:3", "7, or original", "such as heave", "such as m", conditions.notes];
  const [band, zeroWindow, zeroRun, channel, unit, notes] = hints.map((placeholder) =>
    element("input", { autocomplete: "off", placeholder }),
  );
  return {
    element: box(
      "fields",
      field("New kind", kind),
      field("New loading", loaded),
      field("New speed [m/s]", numbers.speed),
      field("New heading [°]", numbers.heading),
      field("New wave height [m]", numbers.waveHeight),
      field("New wave period [s]", numbers.wavePeriod),
      field("New peak enhancement [-]", numbers.peakEnhancement),
      field("Hammer test's mode", mode),
      field("Its band [Hz]", band),
      field("Afloat or dry", water),
      field("Zero window [s]", zeroWindow),
      field("Zero run", zeroRun),
      field("Channel with a wrong unit", channel),
      field("Right unit of its readings", unit),
      field("Replace the notes by", notes, "whole"),
    ),
    read: () => ({
      conditions: {
        ...Object.fromEntries(Object.entries(numbers).map(([name, input]) => [name, numberIn(input)])),
        kind: kind.value || undefined,
        loading: loaded.value || undefined,
        mode: mode.value || undefined,
        dry: water.value === "" ? undefined : water.value === "dry",
        band: intervalIn(band),
        notes: notes.value || undefined,
      },
      zeroWindow: intervalIn(zeroWindow),
      zeroRun: zeroRun.value.trim() || undefined,
      units: unitsIn(channel, unit),
    }),
  };
}

/**
 * @param {HTMLInputElement} channel
 * @param {HTMLInputElement} unit
 */
function unitsIn(channel, unit) {
  const [name, symbol] = [channel.value.trim(), unit.value.trim()];
  if ((name === "") !== (symbol === "")) {
    throw new Error(`Fill in both '${channel.ariaLabel}' and '${unit.ariaLabel}', or neither.`);
  }

  return name === "" ? undefined : { [name]: symbol };
}

/** @param {HTMLInputElement} input */
function intervalIn(input) {
  const ends = input.value.split(":");
  if (input.value.trim() !== "" && ends.length !== 2) {
    throw new Error(`${input.ariaLabel}: write '${input.value}' as FROM:TO, ${input.placeholder}.`);
  }

  return ends.length === 2 ? { from: parseNumber(ends[0], input), to: parseNumber(ends[1], input) } : undefined;
}
