import { listRuns } from "../parts/api.js";
import { describeKind, describeSea } from "../parts/conditions.js";
import { Outcome, box, button, card, empty, hint, refusal } from "../parts/controls.js";
import { verdictBadge } from "../parts/verdict.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";
import { showMinute } from "./runs-amend.js";
import { runDetail } from "./runs-detail.js";
import { importArea } from "./runs-import.js";

/** More lines than these are slow to draw and to read; the rest are a press or a search away. */
const LINES_AT_FIRST = 200;

/**
 * The log beside the chosen run. The address names that run, as #runs/0007, so that it can be reloaded or passed on.
 * @param {import("../app.js").Visit} visit
 */
export function runsView({ campaign, rig, leaving }) {
  const list = element("ul", { className: "run-list", ariaLabel: "Runs" });
  const filter = element("input", { type: "search", placeholder: "Find by number, date, kind or note", ariaLabel: "Find runs" });
  const remarks = box("stack close");
  const outcome = box("stack close");
  const detail = new Outcome(leaving);
  /** @type {Run[]} Newest first. */
  let runs = [];
  let shownId = "";
  let room = LINES_AT_FIRST;
  let refreshes = 0;
  const wantedId = () => /^#runs\/(\d+)$/.exec(location.hash)?.[1] ?? runs.at(0)?.id ?? "";

  function showList() {
    const found = runs.filter(matching(filter.value));
    const lines = found.slice(0, room).map(runLine);
    const more = button(`Show all ${found.length}`, () => {
      room = Infinity;
      showList();
    });
    filter.hidden = runs.length < 8;
    list.hidden = runs.length === 0;
    fill(list, ...lines, lines.length === 0 && element("li", { className: "empty" }, "No run matches."));
    list.append(...(found.length > room ? [element("li", {}, more)] : []));
    markChosen();
  }

  function markChosen() {
    list.querySelectorAll("a").forEach((link) => (link.ariaCurrent = String(link.hash === `#runs/${shownId}`)));
  }

  function showDetail() {
    const id = (shownId = wantedId());
    markChosen();
    if (id === "") {
      detail.show(
        box(
          "card",
          empty(
            "No runs yet",
            "Record one under ",
            element("a", { href: "#live" }, "Live"),
            ", or drop a file here to import it.",
          ),
        ),
      );
    } else {
      void detail.load((signal) => runDetail(id, campaign, { onNoted: refresh, onAmended }, signal), `Opening run ${id}…`);
    }
  }

  /** @param {string[]} warnings */
  function onAmended(warnings) {
    fill(outcome, notice("good", "Amended.", "The results follow."),
      ...warnings.map((text) => notice("warning", "Warning.", text)));
    showDetail();
    void refresh();
  }

  /** The log opens with the verdicts that are kept, and the others follow when they are ready. */
  async function refresh(judge = false) {
    const turn = ++refreshes;
    try {
      const log = await listRuns(leaving, judge);
      if (turn !== refreshes) {
        return;
      }

      if (!judge && log.runs.some((run) => run.verdict === undefined && run.state !== "recording")) {
        void refresh(true);
      }

      runs = log.runs.reverse();
      fill(remarks, ...log.warnings.map((warning) => notice("warning", "Warning.", warning)));
      showList();
    } catch (error) {
      fill(remarks, refusal(error));
    }
  }

  filter.oninput = showList;
  list.onkeydown = (event) => {
    const line = event.target instanceof Element ? event.target.closest("li") : null;
    const next =
      event.key === "ArrowDown" ? line?.nextElementSibling : event.key === "ArrowUp" ? line?.previousElementSibling : null;
    if (next) {
      event.preventDefault();
      next.querySelector("a")?.focus();
    }
  };
  addEventListener("hashchange", () => location.hash.startsWith("#runs") && wantedId() !== shownId && showDetail(), {
    signal: leaving,
  });
  addEventListener("hashchange", () => fill(outcome), { signal: leaving });
  rig.onRunEnded((id) => refresh().then(() => (shownId === "" || shownId === id) && showDetail()), leaving);
  if (wantedId() !== "") {
    showDetail();
  }

  void refresh().then(() => shownId === "" && !leaving.aborted && showDetail());
  const imported = (/** @type {string} */ id) => refresh().then(() => leaving.aborted || (location.hash = `#runs/${id}`));
  return box("columns log", box("stack", card("Run log", filter, list, remarks, importArea(imported, leaving))),
    box("stack", outcome, detail.element));
}

/**
 * "run 137" and "137" find that run; other words are sought in all that its line says.
 * @param {string} sought
 * @returns {(run: Run) => boolean}
 */
function matching(sought) {
  const number = /^\s*(?:run)?\s*#?(\d+)\s*$/i.exec(sought)?.[1];
  const words = sought.toLowerCase().split(/\s+/).filter(Boolean);
  return (run) => {
    if (number !== undefined) {
      return Number(run.id) === Number(number);
    }

    const text = words.length === 0 ? "" : `run ${runLine(run).textContent}`.toLowerCase();
    return words.every((word) => text.includes(word));
  };
}

/** @param {Run} run */
function runLine(run) {
  const { id, conditions, seconds, lostSamples } = run;
  const figures = [
    showMinute(run.started),
    run.loading !== "default" && run.loading,
    describeSea(conditions),
    `${showNumber(seconds)} s long`,
    Number(lostSamples) > 0 && `${lostSamples} samples lost`,
  ];
  return element(
    "li",
    {},
    element(
      "a",
      { href: `#runs/${id}` },
      element("span", {}, element("strong", {}, id), ` ${describeKind(conditions)}`),
      verdictBadge(run),
      hint(figures.filter(Boolean).join(" · ")),
      conditions.notes && hint(conditions.notes),
    ),
  );
}
