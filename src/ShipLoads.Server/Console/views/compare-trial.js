import { outlineRun } from "../parts/api.js";
import { describeKind } from "../parts/conditions.js";
import { Outcome, box, button, choices, empty, field, select } from "../parts/controls.js";
import { amendRuns, amendTrial, compareTrial, importTrial } from "../parts/logbook.js";
import { element } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";
import { trialFields } from "./compare-trial-form.js";

/**
 * The chosen sea trial beside the model, and the forms that add, edit and withdraw trials.
 * @param {Campaign} campaign
 * @param {Run[]} runs
 * @param {{ trial: string, scale: string, method: string }} wanted
 * @param {(id: string) => void} show
 * @param {AbortSignal} leaving
 */
export async function trialPanel(campaign, runs, wanted, show, leaving) {
  const trials = runs.filter((run) => run.conditions.kind === "trial");
  const trial = trials.find((run) => run.id === wanted.trial) ?? trials.filter((run) => !run.setAside).at(-1) ?? trials.at(-1);
  const adding = element("details", {}, element("summary", {}, "Add a sea trial"), addForm(campaign, runs, show, leaving));
  if (trial === undefined) {
    const link = element("a", { href: "#runs" }, "Runs");
    return [
      empty("No sea trial yet", "Import the ship's record under ", link, ", then say here what its channels mean."), adding];
  }

  // One trial that cannot be compared must hide neither the others nor the form that mends it.
  const sheet = new Outcome(leaving);
  const editing = new Outcome(leaving);
  /** @type {TrialSetup | undefined} */
  let setup;
  await sheet.load(async () => {
    const compared = await compareTrial(trial.id, wanted, leaving);
    setup = compared.comparison.setup;
    return renderSheet(compared, "h2");
  });
  const edit = element("details", {}, element("summary", {}, "Edit or withdraw this trial"), editing.element);
  edit.addEventListener("toggle", () => editing.load((signal) => editForm(campaign, trial, setup, show, signal)), { once: true });
  const label = (/** @type {Run} */ run) => `Run ${run.id}${run.setAside ? " (withdrawn)" : ""}`;
  return [
    trials.length > 1 && choices("radio", "Trial", trials.map((run) => [run.id, label(run)]), [trial.id], ([id]) => show(id)),
    sheet.element,
    edit,
    adding,
  ];
}

/**
 * @param {string} id
 * @param {AbortSignal} signal
 */
async function channelsOf(id, signal) {
  return (await outlineRun(id, signal)).channels.map(({ name }) => name);
}

/**
 * @param {Campaign} campaign
 * @param {Run[]} runs
 * @param {(id: string) => void} onAdded
 * @param {AbortSignal} leaving
 */
function addForm(campaign, runs, onAdded, leaving) {
  const record = select([["", "Choose a run"]]);
  record.append(
    ...runs
      .filter((run) => run.conditions.kind === "other")
      .reverse()
      .map(({ id, conditions }) =>
        element("option", { value: id }, `Run ${id}: ${conditions.notes || describeKind(conditions)}`)),
  );
  const rest = new Outcome(leaving);
  record.onchange = () =>
    rest.load(async (signal) => {
      const name = record.value;
      if (name === "") {
        return [];
      }

      const fields = trialFields(campaign, await channelsOf(name, signal), { heading: 180 }, undefined);
      const status = new Outcome();
      const add = async () => onAdded((await importTrial({ name }, fields.conditions(), fields.setup())).comparison.run);
      return [
        fields.element, box("row", button("Add the trial", () => status.load(add, "Comparing…"), "primary")), status.element];
    });
  return box("stack close slim", field("Record, imported with the kind Other", record), rest.element);
}

/**
 * @param {Campaign} campaign
 * @param {Run} trial
 * @param {TrialSetup | undefined} setup
 * @param {(id: string) => void} onAmended
 * @param {AbortSignal} signal
 */
async function editForm(campaign, trial, setup, onAmended, signal) {
  const fields = trialFields(campaign, await channelsOf(trial.id, signal), trial.conditions, setup);
  const reason = element("input", { autocomplete: "off" });
  const status = new Outcome();
  const act = (/** @type {() => Promise<unknown>} */ work) => () => status.load(() => work().then(() => onAmended(trial.id)));
  const save =
    act(async () => amendTrial({ run: trial.id, reason: reason.value, conditions: fields.conditions(), setup: fields.setup() }));
  const withdraw = act(() => amendRuns({ runs: trial.id, reason: reason.value, setAside: !trial.setAside }));
  return box(
    "stack close slim",
    fields.element,
    field("Reason", reason),
    box("row", button("Save the trial", save, "primary"), button(trial.setAside ? "Restore" : "Withdraw", withdraw)),
    status.element,
  );
}
