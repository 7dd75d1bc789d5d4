import { element, fill, notice } from "../sheet/dom.js";
import { withRemedy } from "./remedy.js";

/** @import { Child } from "../sheet/dom.js" */

const BADGE_SIGNS = { good: "✓ ", warning: "▲ ", problem: "✕ ", active: "● ", plain: "" };

/** @typedef {keyof typeof BADGE_SIGNS} Tone */

/**
 * A state in a word or two. Its sign says what its colour says.
 * @param {Tone} tone
 * @param {string} text
 */
export function badge(tone, text) {
  return element("span", { className: `badge ${tone}` }, element("span", { ariaHidden: "true" }, BADGE_SIGNS[tone]), text);
}

/**
 * @param {string} title
 * @param {...Child} children
 */
export function card(title, ...children) {
  return element("section", { className: "card", ariaLabel: title }, element("h2", {}, title), ...children);
}

/**
 * @param {string} className
 * @param {...Child} children
 */
export function box(className, ...children) {
  return element("div", { className }, ...children);
}

/** @param {...Child} children */
export function hint(...children) {
  return element("p", { className: "hint" }, ...children);
}

/**
 * Stands where there is nothing to show yet, and says what to do about it.
 * @param {string} title
 * @param {...Child} advice
 */
export function empty(title, ...advice) {
  return element("p", { className: "empty" }, element("strong", {}, title), ...advice);
}

/**
 * A button that ignores presses while its work goes on. It is not disabled meanwhile, which would drop the keyboard's focus.
 * @param {string} label
 * @param {() => unknown} work
 * @param {"" | "primary" | "stop"} [look]
 */
export function button(label, work, look = "") {
  const made = element("button", { type: "button", className: `button ${look}` }, label);
  made.onclick = async () => {
    if (made.ariaBusy !== "true") {
      made.ariaBusy = "true";
      try {
        await work();
      } finally {
        made.ariaBusy = "false";
      }
    }
  };
  return made;
}

/**
 * A form that the Enter key sends by pressing the given button.
 * @param {HTMLButtonElement} submit
 * @param {...Child} children The button is among them.
 */
export function form(submit, ...children) {
  submit.type = "submit";
  return element(
    "form",
    { className: "stack close", noValidate: true, onsubmit: (event) => event.preventDefault() },
    ...children,
  );
}

/**
 * @param {string} label With its unit.
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {"" | "whole"} [width]
 */
export function field(label, input, width = "") {
  input.ariaLabel = label;
  return element("label", { className: `field ${width}` }, element("span", {}, label), input);
}

/** Not type=number: that reads by the browser's locale, drops a comma unseen, and changes with the mouse wheel. */
export function numberInput(value = "") {
  return element("input", { inputMode: "decimal", autocomplete: "off", value });
}

/**
 * The number typed, with a decimal point or comma; undefined where nothing is.
 * @param {HTMLInputElement} input
 */
export function numberIn(input) {
  return input.value.trim() === "" ? undefined : parseNumber(input.value, input);
}

/** @param {HTMLInputElement} input */
export function requiredNumberIn(input) {
  return parseNumber(input.value, input);
}

/**
 * @param {string} text
 * @param {HTMLInputElement} input Where it was typed.
 */
export function parseNumber(text, input) {
  if (!/^\s*[-+]?(\d+[.,]?\d*|[.,]\d+)(e[-+]?\d{1,2})?\s*$/i.test(text)) {
    input.focus();
    throw new Error(`${input.ariaLabel}: ${text.trim() === "" ? "give a number" : `'${text}' is not a number`}.`);
  }

  return Number(text.replace(",", "."));
}

/** @param {[value: string, label: string][]} options */
export function select(options) {
  return element("select", {}, ...options.map(([value, label]) => element("option", { value }, label)));
}

/**
 * A row of radio buttons or check boxes.
 * @param {"radio" | "checkbox"} type
 * @param {string} label
 * @param {[value: string, label: string][]} options
 * @param {string[]} chosen
 * @param {(chosen: string[]) => void} onChange
 */
export function choices(type, label, options, chosen, onChange) {
  const inputs = options.map(([value]) => element("input", { type, name: label, value, checked: chosen.includes(value) }));
  return element(
    "fieldset",
    {
      className: type === "radio" ? "choices one" : "choices",
      ariaLabel: label,
      onchange: () => onChange(inputs.filter((input) => input.checked).map((input) => input.value)),
    },
    ...inputs.map((input, index) => element("label", {}, input, options[index][1])),
  );
}

/** The place where a request's answer, or its refusal, appears. A later request supersedes an earlier one. */
export class Outcome {
  element = element("div", { className: "outcome stack" });
  #running = new AbortController();

  /** @param {AbortSignal} [leaving] Cancels the request when the view is left. */
  constructor(leaving) {
    leaving?.addEventListener("abort", () => this.#running.abort());
  }

  /** @param {...Child} children */
  show(...children) {
    this.#running.abort();
    fill(this.element, ...children).ariaBusy = "false";
  }

  /**
   * @param {(signal: AbortSignal) => Promise<Child | Child[] | void>} work
   * @param {string} [meanwhile] Replaces what is shown while the work goes on.
   */
  async load(work, meanwhile) {
    this.#running.abort();
    const { signal } = (this.#running = new AbortController());
    this.element.ariaBusy = "true";
    if (meanwhile) {
      fill(this.element, element("p", { className: "empty", role: "status" }, meanwhile));
    }

    const children = await work(signal).then(
      (made) => made || [],
      (/** @type {unknown} */ error) => refusal(error),
    );
    if (!signal.aborted) {
      fill(this.element, ...[children].flat()).ariaBusy = "false";
    }
  }
}

/** @param {unknown} error */
export function refusal(error) {
  const message = withRemedy(error instanceof Error ? error.message : String(error));
  return Object.assign(notice("problem", "Not done.", message), { role: "alert" });
}
