import { describeSea } from "../parts/conditions.js";
import { Outcome, box, button, card, empty, field, form, hint } from "../parts/controls.js";
import {
  analyseImpacts,
  analyseReflection,
  analyseSeaState,
  describeProgress,
  listSeaStates,
  passesBadge,
  runsOf,
} from "../parts/seas.js";
import { element } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";

/** @param {import("../app.js").Visit} visit */
export function seasView({ rig, leaving }) {
  const list = new Outcome(leaving);
  const result = new Outcome(leaving);

  /** @type {(analyse: typeof analyseSeaState, runs: string) => Promise<void>} */
  const show = (analyse, runs) =>
    result.load(async (signal) => {
      if (runs.trim() === "") {
        throw new Error("Give a run's number.");
      }

      return renderSheet(await analyse(runs.trim(), signal), "h2");
    }, "Analysing…");

  const refresh = () =>
    list.load(async (signal) => {
      const seas = await listSeaStates(signal);
      return seas.length === 0
        ? hint("No run in irregular waves yet. The passes of one sea are pooled here as they are made.")
        : seas.map((sea) =>
            box(
              "stack close",
              element("strong", {}, [sea.conditions.loading, describeSea(sea.conditions)].filter(Boolean).join(" · ")),
              hint(describeProgress(sea)),
              box(
                "row apart",
                passesBadge(sea),
                button("Analyse", () => show(analyseSeaState, runsOf(sea).join())),
              ),
            ),
          );
    }, "Counting the waves…");

  const passes = element("input", { autocomplete: "off", placeholder: "3,5,8-12" });
  const pool = button("Pool", () => show(analyseSeaState, passes.value));
  const run = element("input", { autocomplete: "off", inputMode: "numeric" });
  const impacts = button("Impacts", () => show(analyseImpacts, run.value));
  const reflection = button("Reflection", () => show(analyseReflection, run.value));

  rig.onRunEnded(refresh, leaving);
  void refresh();
  result.show(empty("Nothing chosen", "Analyse a sea state, or one run's impacts or reflection."));
  return box(
    "columns",
    box(
      "stack",
      card("Sea states", list.element, form(pool, box("row low", field("Or pool these runs", passes), pool))),
      card(
        "One run",
        form(impacts, field("Run", run), box("row", impacts, reflection)),
        hint("Impacts are those on pressure and force panels. Reflection needs two probes that stand still."),
      ),
    ),
    box("card", result.element),
  );
}
