import { element, fill, notice } from "./dom.js";
import { renderSheet } from "./sheet.js";

/** @type {Page} */
const page = JSON.parse(document.getElementById("page")?.textContent ?? "");
const numbered = page.sections.length > 1;

fill(
  document.body,
  element(
    "header",
    {},
    element("p", { className: "product" }, page.software),
    element("h1", {}, page.title),
    element("p", { className: "subtitle" }, page.subtitle),
    page.simulated &&
      notice("warning", "Simulated data.", "Figures from the simulator show the method. They are not measurements."),
    numbered &&
      element(
        "nav",
        { ariaLabel: "Contents" },
        element(
          "ol",
          {},
          ...page.sections.map((section, index) =>
            element("li", {}, element("a", { href: `#section-${index + 1}` }, section.title)),
          ),
        ),
      ),
  ),
  element(
    "main",
    {},
    ...page.sections.map((section, index) =>
      element(
        "section",
        { id: `section-${index + 1}`, className: numbered && index === 0 ? "findings" : "" },
        numbered && element("h2", {}, element("span", { className: "ordinal" }, `${index + 1}`), " ", section.title),
        ...section.introduction
          .split("\n")
          .filter(Boolean)
          .map((line) => element("p", { className: "introduction" }, line)),
        ...section.parts.map((part) => renderSheet(part, numbered && part.sheet?.title !== section.title ? "h3" : null)),
      ),
    ),
  ),
  element("footer", {}, `Every figure on this page was computed by ${page.software} from the inputs listed beneath it.`),
);

// Printed at the foot of every sheet of paper, so that a loose page still says what it is.
const footing = [page.simulated ? "SIMULATED DATA" : "", page.title, page.software].filter(Boolean).join(" · ");
document.documentElement.style.setProperty("--footing", `"${CSS.escape(footing)}"`);
