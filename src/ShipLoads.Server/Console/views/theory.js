import { Outcome, box, button, card, empty, field, form, hint, numberIn, numberInput, select } from "../parts/controls.js";
import { call, collect } from "../parts/http.js";
import { element } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";

/** From 0.3 to 2.5 ship lengths, as the command has them. */
const WAVELENGTHS = Array.from({ length: 45 }, (_, step) => (6 + step) / 20);

/** @param {import("../app.js").Visit} visit */
export function theoryView({ leaving }) {
  const method = select([
    ["stf", "Strips (STF)"],
    ["osm", "Strips (ordinary)"],
    ["panel", "Three-dimensional panels"],
  ]);
  const [panels, fn, heading, station] = [numberInput(), numberInput("0"), numberInput("180"), numberInput("5")];
  panels.placeholder = "usual";
  const result = new Outcome(leaving);
  const progress = element("p", { className: "hint", role: "status" });
  const cancel = button("Cancel", () => result.show(empty("Cancelled.")));
  const theory = () => ({ method: method.value, panels: panels.disabled ? undefined : numberIn(panels) });
  const course = () => ({ fn: [numberIn(fn) ?? 0], headings: [numberIn(heading) ?? 180] });
  let latest = 0;

  /** @param {(signal: AbortSignal) => Promise<Result>} work */
  async function show(work) {
    const turn = ++latest;
    cancel.hidden = false;
    await result.load(async (signal) => renderSheet(await work(signal), "h2"), "Solving…");
    if (turn === latest) {
      cancel.hidden = true;
      progress.textContent = "";
    }
  }

  /** @param {AbortSignal} signal */
  async function solveResponses(signal) {
    const job = { ...theory(), ...course(), lambdaOverL: WAVELENGTHS, stations: [numberIn(station) ?? 5] };
    /** @type {{ summary?: Result, progress?: string }[]} */
    const messages = await collect("v1/theory/predict:stream", { body: { job, progress: true }, signal }, (message) => {
      progress.textContent = message.progress ?? "";
    });
    return messages.flatMap((message) => message.summary ?? [])[0];
  }

  /** @type {(route: string, body: () => object) => () => Promise<void>} */
  const ask = (route, body) => () => show((signal) => call(`v1/theory/${route}`, { body: body(), signal }));
  const drawHull = ask("hydrostatics", () => ({ panels: theory().panels }));
  const predict = button("Responses", () => show(solveResponses), "primary");
  const coefficients = ask("coefficients", () => ({ ...theory(), ...course() }));
  const showPanels = () => (panels.disabled = method.value !== "panel");
  method.onchange = showPanels;
  showPanels();
  void drawHull();
  return box(
    "stack",
    card(
      "Theory",
      form(
        predict,
        box(
          "fields",
          field("Method", method),
          field("Panels", panels),
          field("Froude number", fn),
          field("Heading [deg]", heading),
          field("Station", station),
        ),
        box(
          "row",
          predict,
          button("Coefficients", coefficients),
          button("Modes", ask("modes", theory)),
          button("Hull", drawHull),
          cancel,
          progress,
        ),
        hint("Panels suit full or flared hulls at low speed. Under way they are no better than strips."),
      ),
    ),
    box("card", result.element),
  );
}
