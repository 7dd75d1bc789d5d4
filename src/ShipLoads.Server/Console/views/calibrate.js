import { listCalibrations, takeReading } from "../parts/api.js";
import { Outcome, box, button, card, choices, empty, field, hint, select } from "../parts/controls.js";
import { recall, remember } from "../parts/memory.js";
import { liveTraces, midshipGauge } from "../parts/traces.js";
import { ChartFigure } from "../sheet/chart.js";
import { element, fill, notice, showNumber } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";
import { formsFor } from "./calibrate-forms.js";
import { checkBeforehand, describeSetUp, describeStep, fit, newRequestId, simulatedAt } from "./calibrate-series.js";

/** @import { Series } from "./calibrate-series.js" */

/**
 * Set up, read each step, review, then accept or discard. The readings outlive a reload; nothing is stored until accepted.
 * @param {import("../app.js").Visit} visit
 */
export function calibrateView({ campaign, rig, leaving }) {
  const key = `calibration-series-${campaign.name}`;
  /** @type {Series[]} Several only where set-ups of weights are pooled. */
  let taken = recall(key, []);
  const controls = box("stack close");
  const status = new Outcome();
  const result = new Outcome(leaving);
  const unfinished = () => taken.find((series) => series.readings.length < series.values.length);
  const watched = () => {
    const [channels, midship] = [unfinished()?.channels ?? [], midshipGauge(campaign)];
    return midship && channels.includes(midship) ? [midship] : channels.slice(0, 3);
  };
  const traces = card(
    "Wait until the trace is steady",
    liveTraces(() => ({ channels: watched(), seconds: 10, split: false }), leaving),
  );
  status.element.ariaLive = "polite";

  /** @param {Series[]} now */
  function change(now) {
    remember(key, (taken = now));
    show();
    controls.querySelector("button")?.focus();
  }

  function show() {
    const series = unfinished();
    traces.hidden = !series;
    if (series) {
      showStep(series);
    } else if (taken.length > 0) {
      showReview();
    } else {
      showSetUp();
      void result.load(async (signal) => {
        const list = await listCalibrations(signal);
        const advice = "Set the model on two supports, describe the set-up, and press Begin.";
        return [list.versions.length === 0 && empty("Nothing is calibrated yet", advice), renderSheet(list, "h2")];
      });
    }
  }

  function showSetUp() {
    // A set-up that is added is of the same calibration as those before it.
    const forms = formsFor(campaign, taken.at(0)).filter(({ purpose }) => purpose === (taken.at(0)?.purpose ?? purpose));
    let chosen = forms[0];
    const choose = (/** @type {string} */ purpose) => {
      chosen = forms.find((form) => form.purpose === purpose) ?? chosen;
      fill(shown, chosen.element);
      status.show();
    };
    const begin = () =>
      status.load(async () => {
        const series = chosen.read();
        const warnings = await checkBeforehand(series);
        change([...taken, series]);
        return warnings.map((warning) => notice("warning", "Before you begin.", warning));
      });
    const shown = box("stack close", chosen.element);
    const purposes = forms.map(({ purpose, label }) => /** @type {[string, string]} */ ([purpose, label]));
    fill(
      controls,
      forms.length > 1 && choices("radio", "What to calibrate", purposes, [chosen.purpose], ([purpose]) => choose(purpose)),
      shown,
      box("row even", button("Begin", begin, "primary"), taken.length > 0 && button("Back", show)),
    );
  }

  /** @param {Series} series */
  function showStep(series) {
    const step = series.readings.length;
    const read = button(
      "Take reading",
      () =>
        status.load(async () => {
          const names = series.channels;
          const readings = (await takeReading(simulatedAt(series, step))).filter((reading) => names.includes(reading.name));
          const spoilt = names.filter((name) => !readings.some((reading) => reading.name === name && !reading.clipping));
          if (spoilt.length === names.length) {
            throw new Error("No reading came, or every one clipped. Look at the rig's health under Live, and try again.");
          }

          // The operator may have gone back or given up while the reading was being taken.
          if (read.isConnected) {
            series.readings.push(readings.filter((reading) => !reading.clipping));
            series.requestId = newRequestId();
            change(taken);
            return spoilt.length > 0 && notice("warning", "Left out of that step.", `Clipped or silent: ${spoilt.join(", ")}.`);
          }

          return null;
        }),
      "primary",
    );
    fill(
      controls,
      element("p", { className: "prompt", role: "status" }, describeStep(series, step)),
      series.setUp && hint(describeSetUp(series.setUp)),
      read,
      element(
        "ol",
        { className: "steps" },
        ...series.values.map((value, index) =>
          element(
            "li",
            { ariaCurrent: index === step ? "step" : null },
            element("span", {}, `${index + 1}. ${showNumber(value, 6)} ${series.unit}`),
            index < step && element("span", {}, "✓ read"),
          ),
        ),
      ),
      box(
        "row even",
        step > 0 && button("Back a step", stepBack),
        button("Give up", () => discard(taken.slice(0, -1))),
      ),
    );
    result.show(
      step > 0 ? new ChartFigure().show(readingsSoFar(series)) : empty("No readings yet", "Each appears here as it is taken."),
    );
  }

  function showReview() {
    const [{ purpose, setUp, values, channels }] = taken;
    const note = element("input", { autocomplete: "off" });
    const runs = element("input", { autocomplete: "off", placeholder: "24 or 28-31" });
    const corrects = select([["", "Nothing: it is a new calibration"]]);
    const newSensor = element("input", { type: "checkbox" });
    const accept = button(
      "Accept",
      () =>
        status.load(async () => {
          const { version, changedRuns, warnings } = await fit(taken, {
            save: true,
            note: note.value,
            newSensor: newSensor.checked,
            runs: runs.value.trim(),
            corrects: corrects.value === "" ? undefined : Number(corrects.value),
            requestId: taken.at(-1)?.requestId,
          });
          change([]);
          const changed =
            changedRuns.length > 0 ? `These earlier runs change: ${changedRuns.join(", ")}.` : "No earlier run changes.";
          return [
            notice("good", `Saved as version ${version}.`, changed),
            ...warnings.map((warning) => notice("warning", "Note.", warning)),
          ];
        }),
      "primary",
    );
    accept.disabled = true;
    const done = button("Done", () => change([]), "primary");
    const filing = [
      element("p", { className: "prompt" }, values.length > 0 ? "Look at the fit and its residuals" : "Say which runs it is for"),
      values.length > 0 && hint("Residuals should scatter about zero, with no curve or loop."),
      field("It corrects", corrects),
      field("Only for these runs", runs),
      hint("Leave both as they are to use it from now on. A correction re-derives the runs that used the faulty version."),
      element("label", { className: "check" }, newSensor, "New sensor: from now on, and only in the earlier runs named"),
      field("Note, kept with the calibration", note),
      box(
        "row even",
        accept,
        button("Discard", () => discard([])),
      ),
    ];
    fill(
      controls,
      ...(purpose === "check" ? [hint("A check load changes no calibration."), done] : filing),
      values.length > 0 && box("row even", button("Back a step", stepBack), setUp && button("Add a set-up", showSetUp)),
    );
    void result.load(async (signal) => {
      const [preview, { versions }] = await Promise.all([fit(taken, { save: false }, signal), listCalibrations(signal)]);
      for (const { version, kind, channels: own, runs: named } of versions.reverse()) {
        if (kind !== "tracking" && own.some((name) => channels.includes(name))) {
          const of = own.length > 3 ? `${own.length} channels` : own.join(", ");
          const label = `Version ${version}: ${kind}, ${of}${named && `, runs ${named}`}`;
          corrects.append(element("option", { value: `${version}` }, label));
        }
      }

      accept.disabled = false;
      return renderSheet(preview, "h2");
    }, "Fitting…");
  }

  function stepBack() {
    taken.at(-1)?.readings.pop();
    status.show();
    change(taken);
  }

  /** @param {Series[]} kept */
  function discard(kept) {
    if (taken.at(-1)?.readings.length === 0 || confirm("Discard these readings? They are not stored anywhere.")) {
      status.show();
      change(kept);
    }
  }

  const busy = notice("warning", "The rig is in a run.", "Readings can be taken once it has ended.");
  rig.watch(() => (busy.hidden = !rig.hasRun), leaving);
  show();
  return box(
    "columns",
    box("stack", card("Calibrate", busy, controls, status.element)),
    box("stack", traces, box("card", result.element)),
  );
}

/**
 * @param {Series} series
 * @returns {Chart}
 */
function readingsSoFar({ values, unit, readings, setUp }) {
  const [first] = readings;
  return {
    title: "Readings so far, less the first",
    xLabel: `${setUp ? "weight" : "reference"} [${unit}]`,
    yLabel: `reading [${[...new Set(first.map((reading) => reading.unit ?? "-"))].join(", ")}]`,
    traces: first.map(({ name, mean }) => ({
      name,
      style: "points",
      x: values.slice(0, readings.length),
      y: readings.map((step) => (step.find((reading) => reading.name === name)?.mean ?? NaN) - mean),
    })),
  };
}
