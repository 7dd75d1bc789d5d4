import { listRuns } from "../parts/api.js";
import { Outcome, box, button, choices, empty, field, form, select } from "../parts/controls.js";
import { METHODS, auditSimilitude, compareTheory } from "../parts/logbook.js";
import { recall, remember } from "../parts/memory.js";
import { element } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";
import { trialPanel } from "./compare-trial.js";

/** @type {[string, string][]} */
const SUBJECTS = [
  ["theory", "Model and theory"],
  ["trial", "Model and trial"],
  ["audit", "Similitude"],
];

/** @type {[string, string][]} */
const SCALES = [
  ["model", "Model"],
  ["ship", "Full scale"],
  ["non-dimensional", "Non-dimensional"],
];

/** @param {import("../app.js").Visit} visit */
export function compareView({ campaign, rig, leaving }) {
  const usual =
    { subject: "theory", scale: "non-dimensional", trial: "", loading: "", tables: "", method: "stf", springing: false };
  let wanted = { ...usual, ...recall("compare", usual) };
  wanted.loading = campaign.loadings.includes(wanted.loading) ? wanted.loading : "";
  const result = new Outcome(leaving);
  const scales = choices("radio", "Scale", SCALES, [wanted.scale], ([scale]) => choose({ scale }));
  const loading = select(["", ...campaign.loadings].map((name) => [name, name || "All"]));
  loading.value = wanted.loading;
  loading.onchange = () => choose({ loading: loading.value });
  const loadingField = field("Loading", loading);
  const method = select(METHODS);
  method.value = wanted.method;
  method.onchange = () => choose({ method: method.value });
  const springing = element("input", { type: "checkbox", checked: wanted.springing });
  springing.onchange = () => choose({ springing: springing.checked });
  const tables = element("input", { autocomplete: "off", value: wanted.tables, placeholder: "wamit.csv, shipx.csv" });
  const overlay = button("Lay over", () => choose({ tables: tables.value }));
  tables.title = "Files in the campaign's folder, with the columns of a prediction";
  const ofRegular = [
    element("label", { className: "check" }, springing, "With springing"),
    field("Other codes' tables", tables),
    overlay,
  ];
  const others = form(overlay, box("row low", field("Theory", method), ...ofRegular));

  /** @param {Partial<typeof wanted>} change */
  function choose(change) {
    remember("compare", (wanted = { ...wanted, ...change }));
    scales.hidden = wanted.subject === "audit";
    loadingField.hidden = campaign.loadings.length < 2 || wanted.subject === "trial";
    others.hidden = wanted.subject === "audit";
    ofRegular.forEach((control) => (control.hidden = wanted.subject !== "theory"));
    const load = wanted.subject === "theory" ? withTheory : wanted.subject === "trial" ? withTrial : audit;
    void result.load(load, change.scale ? undefined : "Comparing…");
  }

  /** @param {AbortSignal} signal */
  async function withTheory(signal) {
    const { runs } = await listRuns(signal);
    const { scale, loading, method, springing } = wanted;
    const files = wanted.tables.split(",").map((file) => file.trim());
    const rao = files.filter(Boolean).map((file) => ({ name: file.replace(/\.\w+$/, ""), file }));
    return runs.some((run) => run.conditions.kind === "regular" && run.state !== "recording")
      ? renderSheet(await compareTheory({ scale, loading, method, springing, rao }, signal), "h2")
      : empty(
          "Nothing to compare yet",
          "Record a run in regular waves under ",
          element("a", { href: "#live" }, "Live"),
          ". Each adds a point to these curves.",
        );
  }

  /** @param {AbortSignal} signal */
  async function withTrial(signal) {
    const { runs } = await listRuns(signal);
    return trialPanel(campaign, runs, wanted, (trial) => choose({ trial }), leaving);
  }

  /** @param {AbortSignal} signal */
  async function audit(signal) {
    const loadings = wanted.loading === "" ? campaign.loadings : [wanted.loading];
    return Promise.all(loadings.map(async (name) => renderSheet(await auditSimilitude(name, signal), "h2")));
  }

  rig.onRunEnded(() => wanted.subject === "trial" || choose({ scale: wanted.scale }), leaving);
  choose({});
  return box(
    "stack",
    box(
      "row apart",
      choices("radio", "What to compare", SUBJECTS, [wanted.subject], ([subject]) => choose({ subject })),
      loadingField,
      scales,
    ),
    others,
    box("card", result.element),
  );
}
