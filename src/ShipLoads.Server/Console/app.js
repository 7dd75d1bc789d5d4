import { getCampaign } from "./parts/api.js";
import { badge, box, button, card, refusal } from "./parts/controls.js";
import { Rig, describeState } from "./parts/rig.js";
import { element, fill } from "./sheet/dom.js";
import { calibrateView } from "./views/calibrate.js";
import { compareView } from "./views/compare.js";
import { hammerView } from "./views/hammer.js";
import { liveView } from "./views/live.js";
import { reportView } from "./views/report.js";
import { runsView } from "./views/runs.js";
import { theoryView } from "./views/theory.js";
import { seasView } from "./views/seas.js";

/**
 * What a view is given.
 * @typedef {object} Visit
 * @property {Campaign} campaign
 * @property {Rig} rig
 * @property {AbortSignal} leaving Fires when the view is left.
 */

/** @type {Record<string, (visit: Visit) => HTMLElement>} */
const VIEWS = {
  Live: liveView,
  Calibrate: calibrateView,
  Hammer: hammerView,
  Runs: runsView,
  Seas: seasView,
  Compare: compareView,
  Theory: theoryView,
  Report: reportView,
};

const rig = new Rig();
const title = box("campaign", element("h1", {}, "ShipLoads.Daq"));
const links = Object.keys(VIEWS).map((name) => element("a", { href: `#${name.toLowerCase()}` }, name));
const state = element("span");
const trouble = element("div");
const stop = button(
  "Stop",
  () =>
    rig.stop().then(
      () => fill(trouble),
      (error) => fill(trouble, refusal(error)),
    ),
  "stop",
);
const lost = element("p", { className: "lost", role: "alert", hidden: true });
const main = element("main", { tabIndex: -1 });

let visit = new AbortController();
let viewName = "";
let awaitingServer = false;

/** A campaign of imported files has no rig, which is then no fault. */
let importedOnly = false;

/** The address is #view or #view/detail; a view follows its own detail. */
function wantedView() {
  const wanted = location.hash.slice(1).split("/")[0];
  return Object.keys(VIEWS).find((name) => name.toLowerCase() === wanted) ?? (importedOnly ? "Runs" : "Live");
}

/** @returns {Promise<void>} */
async function openView() {
  visit.abort();
  const { signal: leaving } = (visit = new AbortController());
  viewName = wantedView();
  awaitingServer = false;
  links.forEach((link) => (link.ariaCurrent = link.textContent === viewName ? "page" : null));
  fill(trouble);
  try {
    const campaign = await getCampaign(leaving);
    importedOnly = campaign.channels.every((channel) => !channel.device);
    if (viewName !== wantedView()) {
      return openView();
    }

    fill(title, element("h1", { title: campaign.name }, campaign.name), campaign.simulated && badge("warning", "Simulated"));
    fill(main, VIEWS[viewName]({ campaign, rig, leaving }));
  } catch (error) {
    if (!leaving.aborted) {
      awaitingServer = true;
      fill(main, box("narrow", card("The campaign cannot be opened", refusal(error), box("row", button("Try again", openView)))));
    }
  }
}

function showRig() {
  /** @type {ReturnType<typeof describeState>} */
  const [tone, words] = importedOnly && rig.lostSince === null ? ["plain", "Imported files"] : describeState(rig);
  fill(state, badge(tone, words));
  document.title = `${tone === "plain" ? viewName : words} · ShipLoads.Daq`;
  stop.hidden = !rig.hasRun || rig.lostSince !== null;
  main.inert = rig.lostSince !== null;
  if (rig.lostSince !== null && lost.hidden) {
    fill(
      lost,
      element("strong", {}, "No connection to the server."),
      ` This page has stood still since ${rig.lostSince.toLocaleTimeString("en-GB")}.`,
      " A run goes on if the server does. Trying again…",
    );
  } else if (rig.lostSince === null && !lost.hidden && awaitingServer) {
    void openView();
  }

  lost.hidden = rig.lostSince === null;
}

const bar = box("bar", title, element("nav", { ariaLabel: "Views" }, ...links), box("rig-state", state, stop));
fill(document.body, element("header", { className: "top" }, bar, lost, trouble), main);
addEventListener("hashchange", () => wantedView() === viewName || openView().then(() => main.focus({ preventScroll: true })));
// A file dropped beside its target would otherwise replace the console.
addEventListener("dragover", (event) => event.preventDefault());
addEventListener("drop", (event) => event.preventDefault());
void openView();
rig.watch(showRig);
rig.follow();
