import { ChartFigure } from "../sheet/chart.js";
import { element, fill, notice } from "../sheet/dom.js";
import { getLiveTraces } from "./api.js";
import { box, choices, empty, hint } from "./controls.js";
import { NoAnswer, repeat } from "./http.js";

/** More channels than this are folded away, so that the traces get the room. */
const MOST_UNFOLDED = 6;

/** One chart under another, on the same time axis. Each is redrawn in place, so nothing flickers and the focus stays. */
export class ChartStack {
  element = box("traces");
  /** @type {ChartFigure[]} */
  #figures = [];

  /**
   * @param {Chart[]} charts
   * @param {import("../sheet/chart.js").ChartOptions} options
   */
  show(charts, options) {
    if (charts.length !== this.#figures.length) {
      this.#figures = charts.map(() => new ChartFigure());
      fill(this.element, ...this.#figures);
    }

    charts.forEach((chart, index) => this.#figures[index].show(chart, { ...options, stacked: index < charts.length - 1 }));
  }
}

/**
 * @param {string[]} names
 * @param {string[]} chosen
 * @param {(chosen: string[]) => void} onChange
 */
export function channelPicker(names, chosen, onChange) {
  const summary = element("summary");
  const count = (/** @type {string[]} */ shown) => (summary.textContent = `Channels: ${shown.length} of ${names.length}`);
  const boxes = choices(
    "checkbox",
    "Channels",
    names.map((name) => [name, name]),
    chosen,
    (shown) => {
      count(shown);
      onChange(shown);
    },
  );
  count(chosen);
  return names.length > MOST_UNFOLDED ? element("details", { className: "picker" }, summary, boxes) : boxes;
}

/**
 * The rig's last seconds, redrawn until the view is left.
 * @param {() => { channels: string[], seconds: number, split: boolean }} wanted Asked before each redraw.
 * @param {AbortSignal} leaving
 */
export function liveTraces(wanted, leaving) {
  const stack = new ChartStack();
  const remarks = box("stack close");
  const traces = box("stack close", stack.element, remarks);
  void repeat(150, leaving, async () => {
    const request = wanted();
    if (traces.offsetParent === null || document.hidden) {
      return;
    }

    try {
      const { sheet, warnings } =
        request.channels.length > 0 ? await getLiveTraces(request, leaving) : { sheet: {}, warnings: [] };
      const charts = (sheet.charts ?? []).filter(({ traces = [] }) => traces.some(({ x = [] }) => x.length > 0));
      stack.show(charts, { xRange: [-request.seconds, 0], still: true });
      fill(
        remarks,
        request.channels.length === 0 && empty("No channel is chosen", "Choose those to watch under Channels."),
        ...warnings.map((warning) => notice("warning", "Warning.", warning)),
        ...(sheet.notes ?? []).map((note) => hint(note)),
      );
    } catch (error) {
      // A lost connection has its own banner. In any other case, old traces must not pass for live ones.
      if (error instanceof Error && !(error instanceof NoAnswer) && !leaving.aborted) {
        stack.show([], {});
        fill(remarks, empty("No live data", error.message));
        await new Promise((resolve) => setTimeout(resolve, 2000));
      }
    }
  });
  return traces;
}

/**
 * The gauge nearest midship, if there is a gauge.
 * @param {Campaign} campaign
 */
export function midshipGauge({ channels }) {
  const fromMidship = (/** @type {CampaignChannel} */ channel) => Math.abs((channel.station ?? 0) - 5);
  return channels
    .filter((channel) => channel.response === "vbm")
    .sort((one, other) => fromMidship(one) - fromMidship(other))
    .at(0)?.name;
}

/**
 * What an operator looks at first: the wave, the pitch and the moment amidships, or else the first three.
 * @param {Campaign} campaign
 * @param {string[]} available
 */
export function usualChannels(campaign, available) {
  const usual = [
    campaign.channels.find((channel) => channel.kind === "wave-probe")?.name,
    campaign.channels.find((channel) => channel.response === "pitch")?.name,
    midshipGauge(campaign),
  ];
  const found = available.filter((name) => usual.includes(name));
  return found.length > 1 ? found : [...new Set([...found, ...available])].slice(0, 3);
}
