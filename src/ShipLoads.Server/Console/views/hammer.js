import { analyseHammer, getPlan, listRuns } from "../parts/api.js";
import {
  Outcome,
  box,
  button,
  card,
  choices,
  empty,
  field,
  form,
  hint,
  numberIn,
  numberInput,
  select,
} from "../parts/controls.js";
import { recall, remember } from "../parts/memory.js";
import { liveTraces, midshipGauge } from "../parts/traces.js";
import { element, fill } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";

/** @type {[value: string, label: string][]} */
const modes = [
  ["vertical", "Vertical"],
  ["horizontal", "Horizontal"],
  ["torsion", "Torsion"],
];

/** @param {import("../app.js").Visit} visit */
export function hammerView({ campaign, rig, leaving }) {
  let next = recall("hammer", { dry: false, mode: "vertical", from: "", to: "", notes: "" });
  const change = (/** @type {Partial<typeof next>} */ changed) => remember("hammer", (next = { ...next, ...changed }));
  const place = choices(
    "radio",
    "Where the model is",
    [
      ["afloat", "Afloat"],
      ["dry", "Dry"],
    ],
    [next.dry ? "dry" : "afloat"],
    ([chosen]) => change({ dry: chosen === "dry" }),
  );
  const direction = choices("radio", "Mode to excite", modes, [next.mode], ([mode]) => change({ mode }));
  const [lowest, highest] = [numberInput(next.from), numberInput(next.to)];
  const notes = element("input", { autocomplete: "off", value: next.notes });
  for (const input of [lowest, highest, notes]) {
    input.oninput = () => change({ from: lowest.value, to: highest.value, notes: notes.value });
  }

  const status = new Outcome();
  const result = new Outcome(leaving);
  const arm = button(
    "Arm",
    () =>
      status.load(async () => {
        const plan = await getPlan(leaving).catch(() => []);
        const { dry, mode } = next;
        const row = plan.find(
          ({ conditions, run }) =>
            !run && conditions.kind === "hammer" && conditions.dry === dry && (conditions.mode ?? "vertical") === mode,
        );

        // Vertical is what a test is for unless it says otherwise, and a run that says nothing opens in every release.
        const sought = { mode: mode === "vertical" ? undefined : mode, band: bandIn(lowest, highest) };
        await rig.start({ conditions: { kind: "hammer", dry, ...sought, notes: notes.value }, planned: row?.name, trigger: {} });

        // A note belongs to one test.
        change({ notes: (notes.value = "") });
      }),
    "primary",
  );
  const prompt = element("p", { className: "prompt", role: "status" });
  const watched = [midshipGauge(campaign) ?? campaign.channels.at(0)?.name ?? []].flat();
  const traces = box(
    "card",
    prompt,
    liveTraces(() => ({ channels: watched, seconds: 10, split: false }), leaving),
  );
  const results = box("card", result.element);

  const test = select([]);
  const shown = select([["", "As stored"], ...modes]);
  const [from, to] = [numberInput(), numberInput()];
  const analyse = () =>
    result.load(
      async (signal) =>
        renderSheet(await analyseHammer(test.value, { mode: shown.value || undefined, band: bandIn(from, to) }, signal), "h2"),
      "Fitting the decay…",
    );
  const again = button("Analyse", analyse);
  const earlier = card(
    "Result",
    form(
      again,
      box(
        "fields",
        field("Test", test, "whole"),
        field("Mode", shown, "whole"),
        field("Band from [Hz]", from),
        field("Band to [Hz]", to),
      ),
      hint("Give a mode or a band only if the wrong mode is found. To keep them with the test, amend it under Runs."),
      again,
    ),
  );
  earlier.hidden = true;
  test.onchange = analyseAsStored;
  shown.onchange = analyse;

  /** A mode and a band that were tried on one test say nothing of another. */
  function analyseAsStored() {
    shown.value = from.value = to.value = "";
    void analyse();
  }

  function showLatest() {
    void result.load(async (signal) => {
      const tests = (await listRuns(signal)).runs
        .filter((run) => run.conditions.kind === "hammer" && run.state !== "recording")
        .reverse();
      earlier.hidden = tests.length === 0;
      fill(test, ...tests.map(({ id, conditions }) => element("option", { value: id }, describe(id, conditions))));
      if (tests.length > 0) {
        analyseAsStored();
      }

      return empty(
        "No hammer test yet",
        "Press Arm and strike the model. Its 2-node frequency and damping appear here, beside their targets.",
      );
    });
  }

  rig.watch(() => {
    const testing = rig.hasRun && rig.status?.conditions?.kind === "hammer";
    const words = rig.status?.state === "armed" ? "Armed: strike the model" : "Recording: let it ring down";
    arm.disabled = !rig.isIdle;
    place.disabled = direction.disabled = testing;
    if (testing) {
      // The test may have been armed in another tab.
      change({ dry: rig.status?.conditions?.dry ?? false, mode: rig.status?.conditions?.mode ?? "vertical" });
      tick(place, next.dry ? "dry" : "afloat");
      tick(direction, next.mode);
    }

    traces.hidden = !testing;
    results.hidden = testing;
    if (prompt.textContent !== words) {
      prompt.textContent = words;
    }
  }, leaving);
  rig.onRunEnded(showLatest, leaving);
  showLatest();
  return box(
    "columns",
    box(
      "stack",
      card(
        "Hammer test",
        place,
        direction,
        box("fields", field("Expected from [Hz]", lowest), field("Expected to [Hz]", highest), field("Notes", notes, "whole")),
        arm,
        status.element,
        hint("Strike cleanly, at an end or amidships. The run starts on the blow and ends by itself."),
      ),
      earlier,
    ),
    box("stack", traces, results),
  );
}

/**
 * Undefined where both ends are empty.
 * @param {HTMLInputElement} from
 * @param {HTMLInputElement} to
 */
function bandIn(from, to) {
  const band = { from: numberIn(from), to: numberIn(to) };
  return band.from === undefined && band.to === undefined ? undefined : band;
}

/**
 * @param {string} id
 * @param {Conditions} conditions
 */
function describe(id, { dry, mode }) {
  return `Run ${id}, ${dry ? "dry" : "afloat"}${mode ? `, ${mode}` : ""}`;
}

/**
 * @param {HTMLFieldSetElement} radios
 * @param {string} value
 */
function tick(radios, value) {
  for (const input of radios.querySelectorAll("input")) {
    input.checked = input.value === value;
  }
}
