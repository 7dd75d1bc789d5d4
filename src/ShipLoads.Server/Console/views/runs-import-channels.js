import { select } from "../parts/controls.js";
import { element, fill, showNumber } from "../sheet/dom.js";

/** @import { Preview } from "../parts/upload.js" */

/** No channel's name starts with a space. */
const LEAVE_OUT = " leave out";

/** A file's channels, each with the campaign's channel to store it as and its unit. Choices carry over to the next file. */
export class ChannelMap {
  element = element("div", { className: "channel-map" });
  /** @type {Map<string, { target: string, unit: string }>} */
  #chosen = new Map();
  /** @type {{ name: string, target: HTMLSelectElement, unit?: HTMLInputElement }[]} */
  #rows = [];

  clear() {
    this.#rows = [];
    fill(this.element);
  }

  /** @param {Preview} preview */
  show({ channels, targets }) {
    this.#rows = [];
    const titles = ["In the file", "Values", "Store as", "Unit"];
    const rows = channels.map((channel) => this.#row(channel, targets));
    fill(
      this.element,
      element(
        "table",
        { ariaLabel: "Channels" },
        element("thead", {}, element("tr", {}, ...titles.map((title) => element("th", {}, title)))),
        element("tbody", {}, ...rows),
      ),
    );
  }

  /** The fields of an import request. */
  read() {
    const kept = this.#rows.filter(({ target }) => target.value !== LEAVE_OUT);
    if (kept.length === 0 && this.#rows.length > 0) {
      throw new Error("Every channel is left out.");
    }

    const storedName = (/** @type {typeof kept[number]} */ row) => row.target.value || row.name;
    return {
      channels: kept.length < this.#rows.length ? kept.map(({ name }) => name) : [],
      renames: Object.fromEntries(kept.map((row) => [row.name, storedName(row)])),
      units: Object.fromEntries(kept.flatMap((row) => (row.unit?.value.trim() ? [[storedName(row), row.unit.value]] : []))),
    };
  }

  /**
   * @param {Preview["channels"][number]} channel
   * @param {Preview["targets"]} targets
   */
  #row({ name, unit: ownUnit, min, max, match }, targets) {
    const known = targets.map((one) => /** @type {[string, string]} */ ([one.name, one.name]));
    const target = select([["", "Its own name"], ...known, [LEAVE_OUT, "Leave out"]]);
    target.ariaLabel = `Store ${name} as`;
    target.value = this.#chosen.get(name)?.target ?? match;
    const value = this.#chosen.get(name)?.unit ?? "";
    const unit = ownUnit ? undefined : element("input", { ariaLabel: `Unit of ${name}`, autocomplete: "off", value });
    const suggest = () =>
      unit?.setAttribute("placeholder", targets.find((one) => one.name === target.value)?.unit || "none given");
    const onchange = () => {
      this.#chosen.set(name, { target: target.value, unit: unit?.value ?? "" });
      suggest();
    };
    suggest();
    this.#rows.push({ name, target, unit });
    const range = min === undefined || max === undefined ? "none" : `${showNumber(min, 3)} to ${showNumber(max, 3)}`;
    return element("tr", { onchange }, ...[name, range, target, unit ?? ownUnit].map((cell) => element("td", {}, cell)));
  }
}
