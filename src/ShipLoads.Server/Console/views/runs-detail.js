import { analyseRun, exportRun, getRun, inspectRun, noteRun, outlineRun, replayRun } from "../parts/api.js";
import { describeKind, describeSea } from "../parts/conditions.js";
import { Outcome, badge, box, button, card, field, form, hint, refusal, select } from "../parts/controls.js";
import { saveFile } from "../parts/transfer.js";
import { verdictBadge, verdictReasons } from "../parts/verdict.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";
import { amendCard, history } from "./runs-amend.js";
import { RunPlot } from "./runs-plot.js";

/**
 * @param {string} id
 * @param {Campaign} campaign
 * @param {{ onNoted: () => unknown, onAmended: (warnings: string[]) => void }} listeners
 * @param {AbortSignal} signal Fires when another run is chosen, or the view is left.
 */
export async function runDetail(id, campaign, { onNoted, onAmended }, signal) {
  const [run, outline] = await Promise.all([getRun(id, signal, false), outlineRun(id, signal).catch(refusal)]);

  // A long run takes seconds to judge, and its traces need not wait for that.
  const judged = run.verdict === undefined ? getRun(id, signal) : Promise.resolve(run);
  const summary = new Outcome(signal);
  const amendment = new Outcome(signal);
  void summary.load(async () => summaryCard(id, await judged, onNoted), `Judging run ${id}…`);
  void amendment.load(async () => amendCard(id, await judged.catch(() => run), campaign, onAmended));
  const amending = run.state !== "recording" && amendment.element;
  if (outline instanceof HTMLElement) {
    return [summary.element, outline, amending];
  }

  const analysis = new Outcome(signal);
  const onWindow = () => {
    analysis.show();
    void summary.load(async (running) => summaryCard(id, await getRun(id, running), onNoted));
    onNoted();
  };
  const plot = new RunPlot(id, run.window, outline.channels, campaign, onWindow, signal);
  const analyse = button(
    "Analyse",
    () => analysis.load(async (running) => renderSheet(await analyseRun(id, running)), "Analysing…"),
    "primary",
  );
  const inspect = button("Inspect channels", () =>
    analysis.load(async (running) => renderSheet(await inspectRun(id, running)), "Reading…"),
  );
  const replay = button("Replay in the simulation", () =>
    analysis.load(async (running) => renderSheet(await replayRun(id, running)), "Simulating…"),
  );
  const actions = ["regular", "irregular"].includes(run.conditions.kind ?? "") ? [analyse, inspect, replay] : [analyse, inspect];
  return [
    summary.element,
    plot.element,
    card("Analysis", box("row", ...actions, hint("These use the saved window, if there is one.")), analysis.element),
    amending,
    exportCard(id, outline.exportFormats, plot),
  ];
}

/**
 * @param {string} id
 * @param {RunSummary} run
 * @param {() => unknown} onNoted
 */
function summaryCard(id, run, onNoted) {
  const notes = element("ul", { className: "run-notes", ariaLabel: "Notes" });
  const showNotes = (text = "") =>
    fill(
      notes,
      ...text
        .split("\n")
        .filter(Boolean)
        .map((line) => element("li", {}, line)),
    );
  const text = element("input", { autocomplete: "off", placeholder: "Add a note", ariaLabel: "Note", className: "grow" });
  const status = new Outcome();
  const add = button("Add note", () =>
    status.load(async () => {
      if (text.value.trim() !== "") {
        showNotes((await noteRun(id, text.value)).conditions.notes);
        text.value = "";
        onNoted();
      }
    }),
  );
  const started = `${run.started.slice(0, 10)} ${run.started.slice(11, 19)} UTC`;
  return element(
    "section",
    { className: "card", ariaLabel: `Run ${id}` },
    box(
      "row apart",
      box(
        "row",
        element("h2", {}, `Run ${id} · ${describeKind(run.conditions)}`),
        verdictBadge(run),
        run.loading !== "default" && badge("plain", run.loading),
        run.simulated && badge("plain", "simulated"),
      ),
      hint([describeSea(run.conditions), `${showNumber(run.seconds)} s from ${started}`].filter(Boolean).join(" · ")),
    ),
    verdictReasons(run),
    ...run.warnings.map((warning) => notice("warning", "Warning.", warning)),
    run.setupUnknown && hint(run.setupUnknown),
    history(run),
    showNotes(run.conditions.notes),
    run.state !== "recording" && form(add, box("row", text, add)),
    status.element,
  );
}

/**
 * @param {string} id
 * @param {string[]} formats
 * @param {RunPlot} plot
 */
function exportCard(id, formats, plot) {
  const format = select(formats.map((name) => [name, name]));
  const scale = select([
    ["", "As measured"],
    ["ship", "Full scale"],
    ["model", "Model scale"],
  ]);
  const extent = select([
    ["whole", "Whole run"],
    ["shown", "As in view"],
  ]);
  const status = new Outcome();
  const save = button("Export", () =>
    status.load(async (signal) => {
      const source = extent.value === "shown" ? plot.source : { name: id, window: {} };
      const pieces = await exportRun({ source, format: format.value, scale: scale.value }, signal);
      saveFile(
        pieces[0].fileName,
        pieces.map((piece) => piece.content),
      );
      return [
        hint(`${pieces[0].fileName} is among the browser's downloads.`),
        ...pieces[0].warnings.map((text) => notice("warning", "Warning.", text)),
      ];
    }, "Writing the file…"),
  );
  return card(
    "Export",
    box("row low", field("Format", format), field("Scale", scale), field("Extent", extent), save),
    status.element,
  );
}
