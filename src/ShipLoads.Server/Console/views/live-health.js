import { badge, box, card, hint } from "../parts/controls.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";

/** @param {import("../app.js").Visit} visit */
export function healthCard({ rig, leaving }) {
  const body = box("stack close");
  rig.watch(() => {
    const { status } = rig;
    const saidBelow = status?.devices.some(({ message }) => message && status.fault?.includes(message));
    fill(
      body,
      status?.fault && !saidBelow && notice("problem", "Fault.", status.fault),
      status && element("ul", { className: "health" }, ...status.devices.map(deviceLine), ...rigLines(status)),
    );
  }, leaving);
  return card("Health", body);
}

/**
 * @param {string} name
 * @param {import("../parts/controls.js").Tone} tone
 * @param {string} state
 * @param {string} [detail]
 */
function line(name, tone, state, detail) {
  return element("li", {}, element("span", {}, name), badge(tone, state), detail ? hint(detail) : null);
}

/** @param {RigStatus["devices"][number]} device */
function deviceLine({ name, state, rate, lostSamples, message }) {
  const losses = Number(lostSamples) > 0 ? `${lostSamples} samples lost since it was connected.` : "";
  const tone = state !== "streaming" ? "problem" : message || losses ? "warning" : "good";
  return line(`${name} · ${showNumber(rate)} Hz`, tone, state, [message, losses].filter(Boolean).join(" "));
}

/** @param {RigStatus} status */
function rigLines({ channels, zeroed, freeBytes, queueFill, influx }) {
  const named = (/** @type {(channel: RigStatus["channels"][number]) => boolean} */ wanted) =>
    channels.filter(wanted).map((channel) => channel.name);
  const clipping = named((channel) => channel.clipping);
  const bare = named((channel) => !channel.zeroed);
  const nominal = named((channel) => channel.uncalibrated);
  const zeroAge = (Date.now() - Date.parse(zeroed ?? "")) / 60_000;
  const gigabytes = Number(freeBytes) / 1e9;
  return [
    channels.length > 0 &&
      line("Clipping", clipping.length > 0 ? "problem" : "good", clipping.length > 0 ? "now" : "none", clipping.join(", ")),
    channels.length > 0 &&
      (bare.length === channels.length
        ? line("Zero", "warning", "not taken", "Press Zero with the model at rest.")
        : bare.length > 0
          ? line("Zero", "warning", "incomplete", `None for ${list(bare)}.`)
          : line("Zero", zeroAge > 60 ? "warning" : "good", showAge(zeroAge))),
    nominal.length > 0 && line("Calibration", "warning", "missing", `Nominal figures stand in for ${list(nominal)}.`),
    freeBytes !== undefined &&
      line("Disk", gigabytes < 1 ? "problem" : gigabytes < 5 ? "warning" : "good", `${showNumber(gigabytes, 2)} GB free`),
    queueFill > 0.1 && line("Queue to disk", queueFill > 0.5 ? "problem" : "warning", `${Math.round(queueFill * 100)} % full`),
    !influx
      ? line("InfluxDB", "plain", "not used")
      : influx.error || influx.seconds > 5
        ? line("InfluxDB", "warning", `${showNumber(influx.seconds, 2)} s behind`, influx.error)
        : line("InfluxDB", "good", "up to date"),
  ];
}

/** @param {string[]} names */
function list(names) {
  return names.length > 3 ? `${names.slice(0, 2).join(", ")} and ${names.length - 2} more` : names.join(", ");
}

/** @param {number} minutes */
function showAge(minutes) {
  return minutes < 1 ? "just now" : minutes < 120 ? `${Math.floor(minutes)} min ago` : `${Math.floor(minutes / 60)} h ago`;
}
