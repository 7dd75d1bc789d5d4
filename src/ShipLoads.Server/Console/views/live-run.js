import { getPlan, getRun } from "../parts/api.js";
import { ConditionsForm, describeKind, describeSea } from "../parts/conditions.js";
import { Outcome, box, button, card, field, hint, numberIn, numberInput, select } from "../parts/controls.js";
import { recall, remember } from "../parts/memory.js";
import { verdictBadge, verdictReasons } from "../parts/verdict.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";
import { zeroButton } from "./live-zero.js";

/**
 * What was typed for the next run. It lapses once any page has made a run.
 * @typedef {object} Draft
 * @property {string} after The campaign's latest run as it was typed.
 * @property {string} planned
 * @property {string} seconds
 * @property {import("../parts/conditions.js").Typed} conditions
 */

/**
 * The next run's conditions, filled in from the plan, with Zero and Start, and the verdict on the run that ended last.
 * Enter in a field does not start a run, and Stop is not where Start is: neither may happen by a slip.
 * @param {import("../app.js").Visit} visit
 */
export function runCard({ campaign, rig, leaving }) {
  const seconds = numberInput();
  seconds.placeholder = "until stopped";
  const conditions = new ConditionsForm("regular", field("Length [s]", seconds));
  conditions.offerLoadings(campaign.loadings ?? []);
  const planned = select([]);
  const plannedField = Object.assign(field("Run of the plan", planned), { hidden: true });
  const settings = element("fieldset", { className: "stack close" }, plannedField, conditions.element);
  // Stands in for the fields during a run, on a narrow screen.
  const brief = element("p", { className: "in-brief" });
  // Requests to the rig are not cancelled on leaving: a zero or a start that was asked for goes through.
  const outcome = new Outcome();
  const verdict = new Outcome(leaving);
  outcome.element.ariaLive = verdict.element.ariaLive = "polite";
  /** @type {PlannedRun[]} */
  let plan = [];
  /** The state of the rig that the fields were last filled in for. Start waits until it is the present one. */
  let filledFor = "";
  let askedFor = "";
  /** @type {string | undefined} The run that has ended, but is not yet the rig's latest. */
  let awaited;

  const latest = () => rig.status?.latestRun ?? "";
  const situation = () => (rig.lostSince || !rig.status ? "" : JSON.stringify([rig.hasRun, rig.status.run, latest()]));

  /** @param {{ conditions?: Conditions, seconds?: number } | undefined} run */
  function fillIn(run) {
    if (run?.conditions) {
      conditions.write(run.conditions);
      seconds.value = run.seconds === undefined ? "" : showNumber(run.seconds, 5);
    }
  }

  function keepDraft() {
    remember("live-run", { after: latest(), planned: planned.value, seconds: seconds.value, conditions: conditions.typed });
  }

  /** @param {string} asked The situation. */
  async function offerNext(asked) {
    const rows = await getPlan(leaving).catch(() => []);
    if (asked !== situation()) {
      return;
    }

    plan = rows;
    fill(
      planned,
      element("option", { value: "" }, "Not in the plan"),
      ...plan.map(({ name, conditions, run }) =>
        element("option", { value: name }, `${run ? "✓ " : ""}${name}: ${describeSea(conditions) || describeKind(conditions)}`),
      ),
    );
    const draft = recall("live-run", /** @type {Draft | null} */ (null));
    const next = plan.find((row) => !row.run);
    if (rig.hasRun) {
      planned.value = rig.status?.planned ?? "";
    } else if (draft?.after === latest()) {
      planned.value = plan.some((row) => row.name === draft.planned) ? draft.planned : "";
      seconds.value = draft.seconds;
      conditions.typed = draft.conditions;
    } else {
      planned.value = next?.name ?? "";
      fillIn(next);
    }

    plannedField.hidden = plan.length === 0;
    filledFor = asked;
    showRig();
  }

  function showVerdict() {
    const id = latest();
    if (rig.hasRun || !id || Number(awaited) > Number(id)) {
      verdict.show(!rig.hasRun && awaited && hint(`Judging run ${awaited}…`));
      return;
    }

    void verdict.load(async (signal) => {
      const run = await getRun(id, signal);
      return box(
        "stack close",
        box("row apart", element("a", { href: `#runs/${id}` }, `Run ${id}`), verdictBadge(run)),
        run.state === "interrupted" &&
          notice("problem", "Interrupted.", `The recorder ended during this run. ${showNumber(run.seconds, 3)} s are kept.`),
        verdictReasons(run),
      );
    });
  }

  function showRig() {
    if (rig.hasRun) {
      remember("live-run", null);
      awaited = rig.status?.run ?? awaited;
      fillIn(rig.status ?? undefined);
      const set = rig.status?.conditions ?? {};
      brief.textContent = [describeKind(set), describeSea(set)].filter(Boolean).join(" · ");
    }

    const now = situation();
    if (now !== askedFor) {
      askedFor = now;
      if (now) {
        if (rig.hasRun) {
          outcome.show();
        }

        showVerdict();
        void offerNext(now);
      }
    }

    zero.disabled = !rig.isIdle;
    start.disabled = !rig.isIdle || filledFor !== now;
    settings.disabled = rig.hasRun;
  }

  const zero = zeroButton(rig, outcome);
  const start = button(
    "Start",
    () =>
      outcome.load(async () => {
        const length = numberIn(seconds);
        await rig.start({
          conditions: conditions.read(),
          seconds: length,
          untilStopped: length === undefined,
          planned: planned.value || undefined,
        });
      }),
    "primary",
  );

  settings.oninput = keepDraft;
  planned.onchange = () => {
    fillIn(plan.find((row) => row.name === planned.value));
    keepDraft();
  };
  rig.watch(showRig, leaving);
  return card(
    "Run",
    settings,
    brief,
    box("row even", zero, start),
    outcome.element,
    verdict.element,
    hint("Values are at model scale. A run goes on if this page is closed."),
  );
}
