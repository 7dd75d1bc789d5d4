import { estimateLive } from "../parts/api.js";
import { box, card, empty, hint, select } from "../parts/controls.js";
import { repeat } from "../parts/http.js";
import { recall, remember } from "../parts/memory.js";
import { ChartFigure } from "../sheet/chart.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";
import { renderFacts } from "../sheet/sheet.js";

/**
 * During a regular-wave run, the response so far on theory's curve. It stays up until the next run starts.
 * @param {import("../app.js").Visit} visit
 */
export function responseCard({ rig, leaving }) {
  const choice = Object.assign(select([]), { ariaLabel: "Response" });
  const figure = new ChartFigure();
  const settling = Object.assign(new ChartFigure(), { className: "settling" });
  const figures = box("stack close");
  const waiting = box("stack");
  const shown = box("stack close response", choice, figure, figures, settling);
  const view = Object.assign(card("Response so far", waiting, shown), { hidden: true });
  /** @type {(LiveEstimate & { elapsed: number })[]} Of the run in hand, oldest first. */
  let estimates = [];
  let run = "";

  function show() {
    const latest = estimates.at(-1);
    shown.hidden = !latest;
    if (!latest) {
      return;
    }

    const names = latest.points.map((point) => point.name);
    if (names.join() !== [...choice.options].map((option) => option.value).join()) {
      const kept = recall("response", "");
      fill(choice, ...names.map((name) => element("option", { value: name }, name)));
      choice.value = names.includes(kept) ? kept : nearestMidship(latest.points).name;
    }

    const point = latest.points[choice.selectedIndex];
    figure.show(
      {
        title: `Run ${run}`,
        xLabel: "λ/L [-]",
        yLabel: `${point.name} [-]`,
        traces: [
          { name: "theory", x: point.curveLambdaOverL, y: point.curve },
          { name: "measured", style: "points", x: [point.lambdaOverL], y: [point.measured], error: [2 * point.uncertainty] },
        ],
      },
      { still: true },
    );
    const times = estimates.map(({ elapsed }) => elapsed);
    const ratios = estimates
      .map(({ points }) => points.find(({ name }) => name === point.name))
      .map((one) => (one ? one.measured / one.predicted : null));
    settling.show(
      {
        title: "Measured over theory",
        xLabel: "time in the run [s]",
        yLabel: "[-]",
        traces: [{ name: "Measured over theory", x: times, y: ratios }],
      },
      { still: true, dotted: true, yAtLeast: [0.9, 1.1] },
    );
    fill(
      figures,
      renderFacts([
        {
          label: "Measured [-]",
          value: `${showNumber(point.measured, 4, true)} ± ${((200 * point.uncertainty) / point.measured).toFixed(2)} %`,
        },
        { label: "Theory [-]", value: showNumber(point.predicted, 4, true) },
        { label: "Measured over theory", value: showNumber(point.measured / point.predicted, 3, true) },
        { label: "Steady cycles", value: showNumber(Math.floor(latest.cycles)) },
      ]),
      rig.status?.channels.some((channel) => channel.uncalibrated) &&
        point.response === "vbm" &&
        notice("warning", "Not calibrated.", "Some gauges rest on nominal figures."),
      hint("± is 95 %, of the fit alone."),
    );
  }

  const isRegular = () => rig.status?.state === "recording" && rig.status.conditions?.kind === "regular";
  choice.onchange = () => {
    remember("response", choice.value);
    show();
  };
  rig.watch(() => {
    if (rig.status?.run && rig.status.run !== run) {
      [run, estimates, view.hidden] = [rig.status.run, [], rig.status.conditions?.kind !== "regular"];
      fill(waiting, empty("Waiting for a steady wave"));
      show();
    }

    view.hidden ||= !rig.hasRun && estimates.length === 0;
  }, leaving);
  void repeat(1000, leaving, async () => {
    if (isRegular() && !document.hidden) {
      const asked = run;
      const estimate = await estimateLive(leaving).catch((error) => ({ points: [], cycles: 0, waiting: String(error.message) }));
      if (asked === run && isRegular()) {
        estimates =
          estimate.points.length > 0 ? [...estimates.slice(-600), { ...estimate, elapsed: rig.status?.elapsed ?? 0 }] : estimates;
        fill(
          waiting,
          estimate.waiting &&
            (estimates.length > 0 ? hint(`Not updated. ${estimate.waiting}`) : empty("Nothing yet", estimate.waiting)),
        );
        show();
      }
    }
  });
  return view;
}

/**
 * The moment nearest midship, or else the first response.
 * @param {LivePoint[]} points
 */
function nearestMidship(points) {
  const distance = (/** @type {LivePoint} */ point) => (point.response === "vbm" ? Math.abs((point.station ?? 0) - 5) : 10);
  return points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
}
