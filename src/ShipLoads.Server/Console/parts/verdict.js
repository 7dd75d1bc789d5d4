import { element } from "../sheet/dom.js";
import { badge } from "./controls.js";

/** @param {Pick<Run, "state" | "verdict" | "setAside" | "accepted">} run */
export function verdictBadge({ state, verdict, setAside, accepted }) {
  if (state === "recording") {
    return badge("active", "recording");
  }

  if (setAside) {
    return badge("plain", "set aside");
  }

  if (accepted && verdict === "repeat") {
    return badge("warning", "repeat, accepted");
  }

  if (state !== "complete") {
    return badge("problem", [state, verdict].filter(Boolean).join(", "));
  }

  return badge(
    verdict === "good" ? "good" : verdict === "check" ? "warning" : verdict ? "problem" : "plain",
    verdict ?? "not judged",
  );
}

/** @param {Pick<Run, "reasons">} run */
export function verdictReasons({ reasons }) {
  return element("ul", { className: "run-notes hint" }, ...reasons.map((reason) => element("li", {}, reason)));
}
