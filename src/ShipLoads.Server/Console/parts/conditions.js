import { element, showNumber } from "../sheet/dom.js";
import { field, numberIn, numberInput, select } from "./controls.js";

/** @type {Record<string, string>} */
export const KINDS = {
  regular: "Regular waves",
  irregular: "Irregular sea",
  "wave-calibration": "Waves, no model",
  calm: "Calm water",
  decay: "Free decay",
  hammer: "Hammer test",
  bend: "Bend test",
  zero: "Zero",
  other: "Other",
  trial: "Sea trial",
};

/**
 * A form as it was left, whether or not its numbers can be read.
 * @typedef {{ texts: string[], dry: boolean, planned: Pick<Conditions, "bend" | "mode" | "band"> }} Typed
 */

/** The fields for what was set in a run. Only those that suit its kind are shown, and only those are read. */
export class ConditionsForm {
  #kind;
  #speed = numberInput("0");
  #heading = numberInput("180");
  #height = numberInput();
  #period = numberInput();
  #gamma = numberInput("1");
  #notes = element("input", { autocomplete: "off" });
  #dry = element("input", { type: "checkbox" });
  #loading = select([]);
  #loadingField = Object.assign(field("Loading", this.#loading, "whole"), { hidden: true });
  /** @type {Typed["planned"]} What a plan's row gives and no field shows. */
  #planned = {};
  #waves = [field("Heading [°]", this.#heading), field("Wave height [m]", this.#height), field("Wave period [s]", this.#period)];
  #speedField = field("Speed [m/s]", this.#speed);
  #gammaField = field("Peak enhancement [-]", this.#gamma);
  #dryField = element("label", { className: "check whole" }, this.#dry, "Dry: out of the water");
  #notesField = field("Notes", this.#notes, "whole");
  element;

  /**
   * @param {string} kind The one chosen at first.
   * @param {HTMLElement} extra A field of the caller's, which stands beside the kind.
   */
  constructor(kind, extra) {
    this.#kind = select(Object.entries(KINDS).filter(([name]) => name !== "trial"));
    this.#kind.value = kind;
    this.#kind.oninput = () => {
      this.#gamma.value = this.#kind.value === "wave-calibration" ? "" : this.#gamma.value || "1";
      this.#arrange();
    };
    this.#heading.title = "Where the waves travel: 180 head seas, 90 from starboard, 0 following";
    this.element = element(
      "fieldset",
      { className: "fields", ariaLabel: "Conditions" },
      field("Kind", this.#kind),
      extra,
      this.#loadingField,
      this.#speedField,
      ...this.#waves,
      this.#gammaField,
      this.#dryField,
      this.#notesField,
    );
    this.#arrange();
  }

  /** @returns {Typed} */
  get typed() {
    return { texts: this.#inputs.map((input) => input.value), dry: this.#dry.checked, planned: this.#planned };
  }

  set typed({ texts, dry, planned }) {
    this.#inputs.forEach((input, index) => (input.value = texts[index] ?? ""));
    this.#dry.checked = dry;
    this.#planned = planned;
    this.#arrange();
  }

  get #inputs() {
    return [this.#kind, this.#loading, this.#speed, this.#heading, this.#height, this.#period, this.#gamma, this.#notes];
  }

  /** @param {string[]} names The campaign's, the default first. The field shows only where there is a choice. */
  offerLoadings(names) {
    this.#loading.replaceChildren(...names.map((name) => element("option", { value: name }, name)));
    this.#loadingField.hidden = names.length < 2;
  }

  /** @returns {Conditions} */
  read() {
    const shown = (/** @type {HTMLInputElement} */ input) => (input.parentElement?.hidden ? undefined : numberIn(input));
    return {
      kind: this.#kind.value,
      dry: !this.#dryField.hidden && this.#dry.checked,
      bend: this.#kind.value === "bend" ? this.#planned.bend : undefined,
      mode: this.#kind.value === "hammer" ? this.#planned.mode : undefined,
      band: this.#kind.value === "hammer" ? this.#planned.band : undefined,
      loading: this.#loading.selectedIndex > 0 ? this.#loading.value : undefined,
      speed: shown(this.#speed),
      heading: shown(this.#heading),
      waveHeight: shown(this.#height),
      wavePeriod: shown(this.#period),
      peakEnhancement: shown(this.#gamma),
      notes: this.#notes.value,
    };
  }

  /** @param {Conditions} conditions */
  write(conditions) {
    const text = (/** @type {number | undefined} */ value) => (value === undefined ? "" : showNumber(value, 5));
    this.#planned = { bend: conditions.bend, mode: conditions.mode, band: conditions.band };
    this.#loading.value = conditions.loading ?? this.#loading.options[0]?.value ?? "";
    this.#dry.checked = conditions.dry === true;
    this.#kind.value = conditions.kind ?? "other";
    this.#speed.value = text(conditions.speed ?? 0);
    this.#heading.value = text(conditions.heading ?? 180);
    this.#height.value = text(conditions.waveHeight);
    this.#period.value = text(conditions.wavePeriod);
    this.#gamma.value = text(conditions.peakEnhancement ?? (conditions.kind === "wave-calibration" ? undefined : 1));
    this.#notes.value = conditions.notes ?? "";
    this.#arrange();
  }

  #arrange() {
    const kind = this.#kind.value;
    const irregular = kind === "irregular";
    const bare = kind === "wave-calibration";
    this.#speedField.hidden = ["hammer", "bend", "zero"].includes(kind);
    this.#waves.forEach((wave) => (wave.hidden = !irregular && !bare && kind !== "regular"));
    this.#gammaField.hidden = !irregular && !bare;
    this.#gamma.placeholder = bare ? "regular" : "";
    this.#dryField.hidden = kind !== "hammer";
    this.#notesField.classList.toggle("whole", this.#gammaField.hidden);
    relabel(this.#height, irregular ? "Wave height Hm0 [m]" : "Wave height [m]");
    relabel(this.#period, irregular ? "Peak period [s]" : "Wave period [s]");
  }
}

/**
 * @param {HTMLInputElement} input
 * @param {string} label
 */
function relabel(input, label) {
  input.ariaLabel = label;
  input.previousElementSibling?.replaceChildren(label);
}

/** @param {Conditions} conditions */
export function describeKind({ kind = "other", dry }) {
  return `${KINDS[kind] ?? kind}${dry ? ", dry" : ""}`;
}

/**
 * Such as "H 0.08 m · T 1.7 s · 1.3 m/s · 180°"; empty where the run has neither waves nor speed.
 * @param {Conditions} conditions
 */
export function describeSea({ speed, heading = 180, waveHeight, wavePeriod }) {
  return [
    waveHeight && `H ${showNumber(waveHeight, 3)} m`,
    wavePeriod && `T ${showNumber(wavePeriod, 3)} s`,
    speed && `${showNumber(speed, 3)} m/s`,
    (waveHeight || wavePeriod) && `${showNumber(heading)}°`,
  ]
    .filter(Boolean)
    .join(" · ");
}
