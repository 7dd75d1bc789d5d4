import { takeZero } from "../parts/api.js";
import { box, button, hint } from "../parts/controls.js";
import { element, notice, showNumber } from "../sheet/dom.js";

/** The drifts that are listed; the run's own page has them all. */
const MAX_DRIFTS = 4;

/** How the server names the remedy for a zero that was refused because the model moves. */
const FORCE_ADVICE = " Set the field 'force'.";

/**
 * Takes a zero, and shows how far it has moved over the last run.
 * @param {import("../parts/rig.js").Rig} rig
 * @param {import("../parts/controls.js").Outcome} outcome
 */
export function zeroButton(rig, outcome) {
  /** @type {(force: boolean) => Promise<void>} */
  const zero = (force) =>
    outcome.load(async () => {
      try {
        const taken = await takeZero(force);
        await rig.refresh();
        return [
          notice("good", "Zeroed.", "It serves for the runs to come."),
          ...taken.warnings.map((text) => notice("warning", "Warning.", text)),
          taken.drift.length > 0 && driftList(taken),
        ];
      } catch (error) {
        if (!(error instanceof Error && error.message.endsWith(FORCE_ADVICE))) {
          throw error;
        }

        const anyway = button("Zero anyway", () => zero(true));
        return [notice("problem", "Not at rest.", error.message.replace(FORCE_ADVICE, "")), box("row", anyway)];
      }
    });
  return button("Zero", () => zero(false));
}

/**
 * The channels whose zero moved most against their noise.
 * @param {TakenZero} taken
 */
function driftList({ afterRun, drift }) {
  const size = (/** @type {TakenZero["drift"][number]} */ one) => Math.abs(one.drift) / (one.noise || Number.MIN_VALUE);
  const largest = [...drift].sort((one, other) => size(other) - size(one)).slice(0, MAX_DRIFTS);
  return box(
    "stack close",
    hint(`Drift of the zero over run ${afterRun}, largest against the noise first:`),
    element(
      "ul",
      { className: "run-notes hint", ariaLabel: "Drift" },
      ...largest.map(({ name, drift, noise, unit = "", unsettled }) => {
        const remark = `noise ${showNumber(noise, 2)}${unsettled ? "; not at rest" : ""}`;
        return element("li", {}, `${name}: ${showNumber(drift, 2)} ${unit} (${remark})`);
      }),
    ),
  );
}
