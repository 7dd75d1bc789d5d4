import { box, field, hint, numberIn, numberInput, requiredNumberIn, select } from "../parts/controls.js";
import { element } from "../sheet/dom.js";

/**
 * Where a trial's gauges were, and in what sea.
 * @param {Campaign} campaign
 * @param {string[]} channels
 * @param {Conditions} stated
 * @param {TrialSetup | undefined} stored
 */
export function trialFields(campaign, channels, stated, stored) {
  // Every digit is shown, so that saving the form changes only what was typed.
  const input = (/** @type {number | undefined} */ value) => numberInput(value === undefined ? "" : String(value));
  const [speed, heading, height, period, gamma, modulus] = [
    stated.speed,
    stated.heading,
    stated.waveHeight,
    stated.wavePeriod,
    stated.peakEnhancement ?? 1,
    stored?.sectionModulus,
  ].map(input);
  const gauges = channels.map((channel) => {
    const known = stored?.gauges.find((gauge) => gauge.channel === channel);
    return { channel, station: input(known?.station), modulus: input(known?.sectionModulus) };
  });
  const unit = element("input", { autocomplete: "off", value: stored?.unit ?? "", placeholder: "As the file says" });
  const wave = select(["", ...channels].map((name) => [name, name || "None: use Hm0 and the period"]));
  wave.value = stored?.wave ?? "";
  const loading = select(campaign.loadings.map((name) => [name, name]));
  loading.value = stated.loading ?? "default";
  const [buoy, spread] = [stored?.waveFixed, stored?.shortCrested]
    .map((on) => element("input", { type: "checkbox", checked: on === true }));
  return {
    element: box(
      "stack close",
      box(
        "fields",
        field("Ship's speed [m/s]", speed),
        field("Heading [°]", heading),
        field("Wave height Hm0 [m]", height),
        field("Peak period [s]", period),
        field("Peak enhancement [-]", gamma),
        campaign.loadings.length > 1 && field("Ship's loading", loading),
        field("Section modulus [m³]", modulus),
        field("Gauges' unit", unit),
        field("Wave channel", wave),
        element("label", { className: "check whole" }, buoy, "The wave was measured by a buoy"),
        element("label", { className: "check whole" }, spread, "The sea was short-crested"),
      ),
      hint("Give the station of each channel of stress, strain or moment, and any modulus of its own. Leave the rest empty."),
      box(
        "fields",
        ...gauges.flatMap(
          (one) => [field(`${one.channel} [station]`, one.station), field(`${one.channel}: modulus [m³]`, one.modulus)]),
      ),
    ),
    conditions: () => ({
      kind: "trial",
      speed: requiredNumberIn(speed),
      heading: requiredNumberIn(heading),
      waveHeight: numberIn(height),
      wavePeriod: numberIn(period),
      peakEnhancement: numberIn(gamma),
      loading: loading.value || undefined,
    }),
    setup: () => ({
      gauges: gauges
        .filter((one) => numberIn(one.station) !== undefined)
        .map((one) => ({ channel: one.channel, station: requiredNumberIn(one.station), sectionModulus: numberIn(one.modulus) })),
      sectionModulus: numberIn(modulus),
      youngsModulus: stored?.youngsModulus,
      unit: unit.value.trim() || undefined,
      wave: wave.value || undefined,
      waveFixed: buoy.checked,
      shortCrested: spread.checked,
    }),
  };
}
