import { describeSea } from "../parts/conditions.js";
import { Outcome, box, card, hint } from "../parts/controls.js";
import { describeProgress, listSeaStates, passesBadge, runsOf } from "../parts/seas.js";
import { element } from "../sheet/dom.js";

const MAX_SHOWN = 3;

/**
 * How many more passes the latest sea state needs, and any other that is not finished. Hidden while there is none.
 * @param {import("../app.js").Visit} visit
 */
export function seasCard({ rig, leaving }) {
  const list = new Outcome(leaving);
  const view = Object.assign(card("Sea states", list.element), { hidden: true });
  const lastRun = (/** @type {import("../parts/seas.js").PooledSea} */ sea) => Number(runsOf(sea).at(-1));
  const refresh = () =>
    list.load(async (signal) => {
      const seas = (await listSeaStates(signal)).sort((one, other) => lastRun(other) - lastRun(one));
      view.hidden = seas.length === 0;
      return seas
        .filter((sea, index) => index === 0 || sea.passesNeeded !== 0)
        .slice(0, MAX_SHOWN)
        .map((sea) =>
          box(
            "stack close",
            box("row apart", element("a", { href: "#seas" }, describeSea(sea.conditions)), passesBadge(sea)),
            hint(describeProgress(sea)),
          ),
        );
    });
  rig.onRunEnded(refresh, leaving);
  void refresh();
  return view;
}
