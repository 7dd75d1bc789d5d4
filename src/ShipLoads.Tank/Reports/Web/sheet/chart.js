import { element, fill, showLabel } from "./dom.js";
import { colourOf, colourSlots, legendEntries, markerOf, strokeOf } from "./legend.js";

const DASHES = { solid: "solid", dashed: "6px,4px", dotted: "2px,3px" };
const CONFIG = { displayModeBar: false, showTips: false, doubleClick: "autosize", typesetMath: false };

/**
 * @typedef {object} ChartOptions
 * @property {[number, number]} [xRange] Fixes the x axis; otherwise it fits the data.
 * @property {[number, number]} [yAtLeast] The y axis spans this at least, so that noise does not look like a change.
 * @property {[number, number]} [marked] A stretch of the x axis to shade.
 * @property {boolean} [stacked] The chart below names the x axis, so this one gives only its unit, with each number.
 * @property {boolean} [dotted] Marks each sample of a line, where they are few.
 * @property {boolean} [still] Neither hover nor zoom, for a chart that is redrawn all the time.
 * @property {(range: [number, number] | null) => void} [onZoom] Dragging chooses a stretch of x; a double click gives null.
 */

/** @type {Map<HTMLElement, () => void>} Charts that are out of sight wait their turn, so that a long report opens at once. */
const waiting = new Map();

function drawNextWaiting() {
  const [next] = waiting.values();
  next?.();
  if (waiting.size > 0) {
    setTimeout(drawNextWaiting);
  }
}

addEventListener("beforeprint", () => [...waiting.values()].forEach((draw) => draw()));

/** A chart with its caption and legend. It draws itself once it is on the page, and again when its width changes. */
export class ChartFigure extends HTMLElement {
  #caption = element("span", { className: "chart-title" });
  #legend = element("span", { className: "legend" });
  /** @type {PlotElement} */
  #plot = element("div", { className: "plot", role: "img" });
  /** @type {Chart} */
  #chart = {};
  /** @type {ChartOptions} */
  #options = {};
  /** @type {Set<number[]>} The traces of each legend entry that is switched off. */
  #hidden = new Set();
  #legendKey = "";
  #width = 0;
  #listening = false;
  #sizes = new ResizeObserver(() => {
    // Paper takes the drawing as it is, scaled by the style sheet.
    if (this.#plot.clientWidth === this.#width || (this.#width > 0 && matchMedia("print").matches)) {
      return;
    }

    if (this.getBoundingClientRect().top < innerHeight) {
      this.#draw();
    } else if (waiting.set(this, () => this.#draw()).size === 1) {
      setTimeout(drawNextWaiting);
    }
  });

  connectedCallback() {
    this.role = "figure";
    fill(this, element("div", { className: "chart-head" }, this.#caption, this.#legend), this.#plot);
    this.#sizes.observe(this.#plot);
  }

  disconnectedCallback() {
    this.#sizes.disconnect();
    Plotly.purge(this.#plot);
    this.#width = 0;
    this.#listening = false;
  }

  /**
   * @param {Chart} chart
   * @param {ChartOptions} [options]
   */
  show(chart, options = {}) {
    this.#chart = chart;
    this.#options = options;
    this.ariaLabel = this.#caption.textContent = chart.title ?? "";
    this.#plot.ariaLabel = `${chart.yLabel} against ${chart.xLabel}`;
    this.#showLegend(chart.traces ?? []);
    this.#draw();
    return this;
  }

  /** @param {Trace[]} traces */
  #showLegend(traces) {
    const key = JSON.stringify(traces.map((trace) => [trace.name, trace.style]));
    if (key === this.#legendKey) {
      return;
    }

    this.#legendKey = key;
    this.#hidden.clear();
    const named = `${this.#chart.title} ${this.#chart.yLabel}`.toLowerCase();
    const needless = traces.length === 1 && named.includes((traces[0].name ?? "").toLowerCase());
    fill(
      this.#legend,
      ...(needless ? [] : legendEntries(traces)).map((entry) => {
        const button = element(
          "button",
          { type: "button", ariaPressed: "true", title: "Show or hide" },
          entry.swatch,
          entry.name,
        );
        button.onclick = () => {
          const shown = this.#hidden.delete(entry.traces);
          if (!shown) {
            this.#hidden.add(entry.traces);
          }

          button.ariaPressed = String(shown);
          this.#draw();
        };
        return button;
      }),
    );
  }

  #draw() {
    waiting.delete(this);
    const { clientWidth: width, clientHeight: height } = this.#plot;
    if (width === 0) {
      return;
    }

    this.#width = width;
    const traces = this.#chart.traces ?? [];
    const slots = colourSlots(traces);
    const hidden = [...this.#hidden].flat();
    const data = traces.map((trace, index) => ({
      ...plotlyTrace(trace, slots[index], this.#options.dotted),
      visible: !hidden.includes(index),
    }));
    const layout = { ...plotlyLayout(this.#chart, this.#options), width, height };
    void Plotly.react(this.#plot, data, layout, { ...CONFIG, staticPlot: this.#options.still === true });
    this.#plot.style.setProperty("--shape", `${width} / ${height}`);
    this.#plot.querySelectorAll("svg.main-svg").forEach((layer) => layer.setAttribute("viewBox", `0 0 ${width} ${height}`));
    if (!this.#listening) {
      this.#listening = true;
      this.#plot.on?.("plotly_relayout", (change) => {
        const [from, to] = [change["xaxis.range[0]"], change["xaxis.range[1]"]];
        if (typeof from === "number" && typeof to === "number") {
          this.#options.onZoom?.([from, to]);
        } else if (change["xaxis.autorange"]) {
          this.#options.onZoom?.(null);
        }
      });
    }
  }
}

customElements.define("chart-figure", ChartFigure);

/** @param {Chart} chart */
export function isHistory(chart) {
  return /^time\b/i.test(chart.xLabel ?? "");
}

/**
 * Amplitudes and the like are drawn from zero: an axis that starts elsewhere makes a small difference look large.
 * @param {Chart} chart
 */
function startsAtZero(chart) {
  return !chart.logY && !isHistory(chart) && (chart.traces ?? []).every(({ y = [] }) => !y.some((value) => Number(value) < 0));
}

/**
 * Plotly reads tags and entities in every label.
 * @param {string} [text]
 */
function plainLabel(text = "") {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
}

/**
 * Null breaks a line.
 * @param {Value[]} [values]
 */
function finiteOrNull(values = []) {
  return values.map((value) => (Number.isFinite(value) ? value : null));
}

/**
 * @param {Trace} trace
 * @param {number} slot
 * @param {boolean} [dotted]
 */
function plotlyTrace(trace, slot, dotted) {
  const color = colourOf(slot);
  const count = trace.x?.length ?? 0;
  const common = {
    name: plainLabel(trace.name),
    x: finiteOrNull(trace.x),
    y: finiteOrNull(trace.y),
    hoverinfo: "x+y+name",
    cliponaxis: false,
    error_y: { visible: Boolean(trace.error?.length), array: finiteOrNull(trace.error), color, thickness: 1.2, width: 4 },
  };
  return trace.style === "bars"
    ? { ...common, type: "bar", marker: { color } }
    : {
        ...common,
        type: "scatter",
        mode: trace.style === "points" || count === 1 ? "markers" : dotted && count <= 150 ? "lines+markers" : "lines",
        marker: { color, size: count > 60 ? 4 : 8, symbol: markerOf(slot).name },
        line: { color, width: count > 400 && trace.style !== "dashed" ? 1.1 : 1.7, dash: DASHES[strokeOf(trace.style, slot)] },
      };
}

/**
 * Plain numbers at 1, 2 and 5 on a short axis of everyday sizes, and otherwise whole powers of ten.
 * @param {Chart} chart
 * @param {"x" | "y"} along
 */
function logTicks({ traces = [] }, along) {
  const powers = traces.flatMap((trace) => trace[along] ?? []).map((value) => Math.log10(Number(value)));
  const low = powers.reduce((least, power) => (Number.isFinite(power) ? Math.min(least, power) : least), Infinity);
  const high = powers.reduce((most, power) => (Number.isFinite(power) ? Math.max(most, power) : most), -Infinity);
  return high - low < 3.2 && low > -5 && high < 6
    ? { type: "log", exponentformat: "none", minorloglabels: "complete", dtick: high - low > 0.8 ? "D2" : undefined }
    : { type: "log", exponentformat: "power", minorloglabels: high - low < 2 ? "complete" : "none" };
}

/**
 * @param {Chart} chart
 * @param {ChartOptions} options
 */
function plotlyLayout(chart, { xRange, yAtLeast, marked, stacked, onZoom }) {
  const font = { family: getComputedStyle(document.body).fontFamily, size: 12, color: "#3b4652" };
  /** @type {(label: string | undefined, log: boolean | undefined, along: "x" | "y") => object} */
  const axis = (label, log, along) => ({
    title: { text: plainLabel(showLabel(label ?? "")), standoff: 8 },
    automargin: true,
    ...(log ? logTicks(chart, along) : { type: "linear", exponentformat: "power", minexponent: 5 }),
    hoverformat: ".6~g",
    gridcolor: "#e9edf1",
    zerolinecolor: "#c3cbd4",
    linecolor: "#9aa5b1",
    showline: true,
    ticks: "outside",
    ticklen: 3,
    tickcolor: "#9aa5b1",
  });
  const shade = { type: "rect", yref: "paper", y0: 0, y1: 1, fillcolor: "#009e7322", line: { width: 0 }, layer: "below" };
  const unitAlone = { title: { text: "" }, ticksuffix: ` ${plainLabel(/\[(.*)\]$/.exec(chart.xLabel ?? "")?.[1])}` };
  return {
    font,
    separators: ".\u202f",
    // Charts that share a time axis leave room for any labels, so that they line up.
    margin: { l: xRange ? 76 : 64, r: 16, t: 6, b: stacked ? 22 : 42 },
    paper_bgcolor: "transparent",
    plot_bgcolor: "transparent",
    showlegend: false,
    // On a tablet a swipe across a chart scrolls the page, unless zooming is what the chart is for.
    dragmode: onZoom || !matchMedia("(pointer: coarse)").matches ? "zoom" : false,
    hovermode: "closest",
    hoverlabel: { namelength: -1, bgcolor: "#ffffff", font },
    xaxis: { ...axis(chart.xLabel, chart.logX, "x"), ...(xRange && { range: [...xRange] }), ...(stacked && unitAlone) },
    yaxis: {
      ...axis(chart.yLabel, chart.logY, "y"),
      fixedrange: onZoom !== undefined,
      rangemode: startsAtZero(chart) ? "tozero" : "normal",
      autorangeoptions: { include: yAtLeast },
      ...(chart.equalScales && { scaleanchor: "x" }),
    },
    shapes: marked ? [{ ...shade, x0: marked[0], x1: marked[1] }] : [],
  };
}
