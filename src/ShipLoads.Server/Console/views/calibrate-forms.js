import { box, field, hint, numberIn, numberInput, parseNumber, requiredNumberIn, select } from "../parts/controls.js";
import { element } from "../sheet/dom.js";
import { newRequestId } from "./calibrate-series.js";

/** @import { Series } from "./calibrate-series.js" */

/** @typedef {{ purpose: Series["purpose"], label: string, element: HTMLElement, read: () => Series }} Form */

const MOMENTS = ["vbm", "hbm", "torsion"];
const LOADS = [...MOMENTS, "vsf", "hsf", "axial"];

/**
 * The forms that this campaign's channels have a use for.
 * @param {Campaign} campaign
 * @param {Series} [first] Of the set-ups that the new one is pooled with.
 * @returns {Form[]}
 */
export function formsFor(campaign, first) {
  const wired = campaign.channels.filter((channel) => !channel.formula);
  const names = (/** @type {CampaignChannel[]} */ channels) => channels.map(({ name }) => name);
  const gauges = names(wired.filter(({ response = "" }) => MOMENTS.includes(response)));
  const bridges = wired.filter(({ kind, response = "" }) => kind === "response" && LOADS.includes(response));
  const cuts = [...new Set(bridges.map(({ station }) => station))]
    .map((station) => names(bridges.filter((bridge) => bridge.station === station)))
    .filter((cut) => cut.length > 1);
  const loaded = campaign.channels.some(({ response = "" }) => LOADS.includes(response));
  const others = names(wired.filter(({ kind }) => kind !== "gauge"));
  const weights = (/** @type {Series["purpose"]} */ purpose, /** @type {string} */ label, /** @type {string[][]} */ groups) =>
    weightsForm(purpose, label, first ? [first.channels] : groups, campaign.simulated, !first);
  return [
    gauges.length > 0 && weights("bend", "Gauges", gauges.length > 1 ? [gauges, ...gauges.map((name) => [name])] : [gauges]),
    cuts.length > 0 && weights("matrix", "Cross-talk", cuts),
    others.length > 0 && linearForm(others),
    loaded && weights("check", "Check load", [names(wired)]),
    statedForm(names(wired)),
  ].filter((form) => form !== false);
}

/**
 * @param {Series["purpose"]} purpose
 * @param {string} label
 * @param {string[][]} groups The channels to choose from.
 * @param {boolean} simulated
 * @param {boolean} alone It is not added to other set-ups.
 * @returns {Form}
 */
function weightsForm(purpose, label, groups, simulated, alone) {
  // A real set-up is never guessed: a default that went unnoticed would give a wrong factor.
  const [aft, fore, at] = ["1", "9", purpose === "bend" ? "5" : "6"].map((station) => numberInput(simulated ? station : ""));
  const steps = textInput("0 10 20 30 20 10 0");
  steps.value = simulated ? steps.placeholder : "";
  const [arm, uncertainty, position] = [numberInput(), numberInput(), numberInput()];
  const source = textInput("2-4 or cut.csv");
  const group = select(
    groups.map((channels, index) => [`${index}`, purpose === "bend" && channels.length > 1 ? "All" : channels.join(", ")]),
  );
  const unit = select([
    ["kg", "kg"],
    ["N", "N"],
  ]);
  const mode = select([
    ["vertical", "Hangs"],
    ["horizontal", "Pulls to port"],
    ["torsion", "Twists"],
  ]);
  const armField = Object.assign(field("Moved to starboard by [m]", arm, "whole"), { hidden: true });
  mode.onchange = () => (armField.hidden = mode.value !== "torsion");
  return {
    purpose,
    label,
    element: box(
      "stack close",
      box(
        "fields",
        (groups.length > 1 || purpose === "matrix") && field(purpose === "matrix" ? "Bridges" : "Gauge", group, "whole"),
        field("Aft support [station]", aft),
        field("Fore support [station]", fore),
        field("Load at [station]", at),
        field("The weight", mode),
        armField,
        field("Total weight at each step", steps, "whole"),
        field("Unit of the weights", unit),
        field("Weights known to [%]", uncertainty),
        purpose === "bend" && field("Places known to [mm]", position),
        alone && field("Or from bend runs or a table", source, "whole"),
      ),
      hint(
        "Station 0 is the AP, 10 the FP. Go up and back down, to show hysteresis. ",
        "Uncertainties are standard, and may be left empty.",
        purpose === "matrix" && " Add a set-up for each load of the cut.",
      ),
    ),
    read() {
      const series = {
        ...begun(purpose, groups[Number(group.value)], unit.value, uncertainty),
        positionUncertainty: (numberIn(position) ?? 0) / 1000,
      };
      if (source.value.trim() !== "") {
        return { ...series, source: source.value.trim() };
      }

      const setUp = {
        aftSupport: requiredNumberIn(aft),
        foreSupport: requiredNumberIn(fore),
        loadAt: requiredNumberIn(at),
        mode: mode.value,
        arm: mode.value === "torsion" ? requiredNumberIn(arm) : undefined,
      };
      if (setUp.aftSupport > setUp.foreSupport) {
        throw new Error("The aft support has the lower station.");
      }

      return { ...series, setUp, values: stepsIn(steps, purpose === "check" ? 2 : 3) };
    },
  };
}

/**
 * @param {string[]} channels
 * @returns {Form}
 */
function linearForm(channels) {
  const channel = select(channels.map((name) => [name, name]));
  const [unit, references] = [textInput("mm"), textInput("-100 -50 0 50 100")];
  const uncertainty = numberInput();
  const absolute = element("input", { type: "checkbox" });
  return {
    purpose: "linear",
    label: "Another sensor",
    element: box(
      "fields",
      field("Channel", channel),
      field("Unit of the references", unit),
      field("Reference at each step", references, "whole"),
      field("References known to [%], standard", uncertainty, "whole"),
      element("label", { className: "check whole" }, absolute, "Absolute: ignore each run's zero"),
    ),
    read: () => ({
      ...begun("linear", [channel.value], unitIn(unit), uncertainty),
      absolute: absolute.checked,
      values: stepsIn(references, 3),
    }),
  };
}

/**
 * @param {string[]} channels
 * @returns {Form}
 */
function statedForm(channels) {
  const channel = select(channels.map((name) => [name, name]));
  const [factor, uncertainty, unit] = [numberInput(), numberInput(), textInput("N m")];
  const reversed = element("input", { type: "checkbox" });
  reversed.onchange = () => [factor, uncertainty, unit].forEach((input) => (input.disabled = reversed.checked));
  return {
    purpose: "stated",
    label: "Factor or sign",
    element: box(
      "fields",
      field("Channel", channel, "whole"),
      element("label", { className: "check whole" }, reversed, "Wired backwards: reverse its sign"),
      field("Factor per unit of reading", factor),
      field("Unit of the values", unit),
      field("Factor known to [%], standard", uncertainty, "whole"),
    ),
    read: () =>
      reversed.checked
        ? begun("stated", [channel.value], "", uncertainty)
        : { ...begun("stated", [channel.value], unitIn(unit), uncertainty), factor: requiredNumberIn(factor) },
  };
}

/**
 * @param {Series["purpose"]} purpose
 * @param {string[]} channels
 * @param {string} unit
 * @param {HTMLInputElement} uncertainty In per cent.
 * @returns {Series}
 */
function begun(purpose, channels, unit, uncertainty) {
  const percent = numberIn(uncertainty);
  return { purpose, channels, unit, uncertainty: percent && percent / 100, values: [], readings: [], requestId: newRequestId() };
}

/** @param {string} placeholder */
function textInput(placeholder) {
  return element("input", { autocomplete: "off", placeholder });
}

/** @param {HTMLInputElement} input */
function unitIn(input) {
  if (input.value.trim() === "") {
    input.focus();
    throw new Error(`${input.ariaLabel}: give a unit, such as ${input.placeholder}.`);
  }

  return input.value.trim();
}

/**
 * Spaces or semicolons part the steps, and a comma is then a decimal mark. Commas part them if all are used alike.
 * @param {HTMLInputElement} input
 * @param {number} fewest
 */
function stepsIn(input, fewest) {
  const text = input.value.trim();
  if (/,\s|\s,/.test(text) && /\d,[-+\d]/.test(text)) {
    input.focus();
    throw new Error(`${input.ariaLabel}: in '${text}' a comma may part two steps or be a decimal mark. Part them with spaces.`);
  }

  const values = text.split(/[\s;]/.test(text) ? /\s*,\s+|[\s;]+/ : ",").map((step) => parseNumber(step, input));
  if (values.length < fewest || new Set(values).size < 2) {
    throw new Error(`${input.ariaLabel}: give at least ${fewest} steps, not all alike.`);
  }

  return values;
}
