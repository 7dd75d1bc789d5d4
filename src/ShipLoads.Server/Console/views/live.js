import { box, choices } from "../parts/controls.js";
import { recall, remember } from "../parts/memory.js";
import { channelPicker, liveTraces, usualChannels } from "../parts/traces.js";
import { element } from "../sheet/dom.js";
import { healthCard } from "./live-health.js";
import { responseCard } from "./live-response.js";
import { runCard } from "./live-run.js";
import { seasCard } from "./live-seas.js";

/** @param {import("../app.js").Visit} visit */
export function liveView(visit) {
  return box("columns", box("stack", runCard(visit), seasCard(visit), healthCard(visit)),
    box("abreast", tracesCard(visit), responseCard(visit)));
}

/** @param {import("../app.js").Visit} visit */
function tracesCard({ campaign, leaving }) {
  const names = campaign.channels.map((channel) => channel.name);
  let wanted = recall("traces", { channels: usualChannels(campaign, names), seconds: 10, split: true });
  wanted.channels = wanted.channels.filter((name) => names.includes(name));
  const choose = (/** @type {Partial<typeof wanted>} */ change) => remember("traces", (wanted = { ...wanted, ...change }));
  const split = element("input", { type: "checkbox", checked: wanted.split, onchange: () => choose({ split: split.checked }) });
  return element(
    "section",
    { className: "card", ariaLabel: "Traces" },
    box(
      "row apart",
      element("h2", {}, "Traces"),
      box(
        "row",
        element("label", { className: "check" }, split, "Wave and whipping parts"),
        choices(
          "radio",
          "Time shown",
          [
            ["10", "10 s"],
            ["30", "30 s"],
            ["60", "60 s"],
          ],
          [String(wanted.seconds)],
          ([seconds]) => choose({ seconds: Number(seconds) }),
        ),
      ),
    ),
    channelPicker(names, wanted.channels, (channels) => choose({ channels })),
    liveTraces(() => wanted, leaving),
  );
}
