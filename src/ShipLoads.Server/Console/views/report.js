import { Outcome, box, button, card, choices, field, hint, select } from "../parts/controls.js";
import { METHODS, downloadReport, getReportSettings, saveReportSettings } from "../parts/logbook.js";
import { saveFile } from "../parts/transfer.js";
import { element, notice } from "../sheet/dom.js";
import { renderSheet } from "../sheet/sheet.js";

/** @type {[string, string][]} */
const SECTIONS = [
  ["regular", "Regular waves"],
  ["irregular", "Irregular seas"],
  ["whipping", "Whipping"],
  ["hammer", "Hammer tests"],
  ["decay", "Decay tests"],
  ["trial", "Sea trials"],
  ["design", "Design values"],
  ["uncertainty", "Uncertainty"],
  ["model", "Ship, model and rig"],
  ["calibrations", "Calibrations"],
  ["appendix", "Appendix"],
];

/** @param {import("../app.js").Visit} visit */
export function reportView({ campaign, leaving }) {
  const content = new Outcome(leaving);
  void content.load(async (signal) => reportForm(campaign, await getReportSettings(signal), leaving), "Opening…");
  return box("stack narrow", card("Test report", content.element), box("card", renderSheet(campaign, "h2")));
}

/**
 * @param {Campaign} campaign
 * @param {ReportSettings} settings
 * @param {AbortSignal} leaving
 */
function reportForm(campaign, settings, leaving) {
  const text = (/** @type {string} */ value, placeholder = "") => element("input", { autocomplete: "off", value, placeholder });
  const [title, runs] = [text(settings.title, campaign.name), text(settings.runs, "All")];
  const [client, author] = [text(settings.client), text(settings.author)];
  const remarks = element("textarea", { rows: 4, value: settings.remarks, ariaLabel: "Remarks" });
  const plating = element("input", { type: "checkbox", checked: settings.plating });
  const springing = element("input", { type: "checkbox", checked: settings.springing });
  const method = select(METHODS);
  method.value = settings.method;
  const sections = subset("Sections", SECTIONS, settings.sections);
  const loadings = subset("Loadings", campaign.loadings.map((name) => [name, name]), settings.loadings);
  const status = new Outcome(leaving);
  status.element.ariaLive = "polite";

  /**
   * @param {string} file
   * @param {AbortSignal} signal
   */
  async function write(file, signal) {
    await saveReportSettings({
      title: title.value,
      client: client.value,
      author: author.value,
      remarks: remarks.value,
      sections: sections.read(),
      loadings: loadings.read(),
      runs: runs.value,
      plating: plating.checked,
      method: method.value,
      panels: method.value === "panel" ? settings.panels : undefined,
      springing: springing.checked,
    });
    const pieces = await downloadReport(file.endsWith(".xlsx"), signal);
    saveFile(
      file,
      pieces.map((piece) => piece.content),
    );
    return [
      notice("good", "Written.", `${file} is among the browser's downloads.`),
      ...pieces[0].warnings.map((warning) => notice("problem", "Left out.", warning)),
      ...pieces[0].resultWarnings.map((warning) => notice("warning", "Warning.", warning)),
    ];
  }

  const writing = (/** @type {string} */ file) => () => status.load((signal) => write(file, signal), "Analysing the runs…");
  return [
    box(
      "fields",
      field("Title", title, "whole"),
      field("Client", client),
      field("Author", author),
      field("Runs, such as 1-20,31", runs),
      field("Theory", method),
      element("label", { className: "field whole" }, element("span", {}, "Remarks"), remarks),
    ),
    sections.element,
    campaign.loadings.length > 1 && loadings.element,
    box(
      "row",
      element("label", { className: "check" }, springing, "With springing"),
      element("label", { className: "check" }, plating, "Assess the deck plating"),
    ),
    box("row", button("Write the report", writing("report.html"), "primary"),
      button("Write its workbook", writing("report-tables.xlsx"))),
    hint("The campaign keeps these choices. Findings, amendments and the runs left out are always reported."),
    status.element,
  ];
}

/**
 * Check boxes, of which the campaign keeps "all" as an empty list.
 * @param {string} label
 * @param {[string, string][]} options
 * @param {string[]} kept
 */
function subset(label, options, kept) {
  const all = options.map(([value]) => value);
  let chosen = kept.length === 0 ? all : kept.filter((value) => all.includes(value));
  return {
    element: choices("checkbox", label, options, chosen, (now) => (chosen = now)),
    read() {
      if (chosen.length === 0) {
        throw new Error(`${label}: choose at least one.`);
      }

      return chosen.length === all.length ? [] : chosen;
    },
  };
}
