// Asks the question that the address holds whenever it changes, and gives up the one before.
import { clearAnswer, showAnswer } from "./answer.js";
import { byId, showError } from "./dom.js";
import { showExports } from "./exports.js";
import { get } from "./server.js";
import { watch } from "./state.js";
import { currentTool, heightUnit, missingPlace, queryOf } from "./tools.js";

/** A chart is drawn at least this wide, so that its labels fit, and is shrunk to a narrower window. */
const CHART = { minWidth: 400, maxWidth: 2000, height: 260 };
const RESIZE_PAUSE_MS = 300;

/** The address of the answer that is on show or on its way. */
let asked = "";
let request = new AbortController();

/** @param {import("leaflet").Map} map */
export function startAsking(map) {
  let timer = 0;
  let width = innerWidth;
  addEventListener("resize", () => {
    // A phone's keyboard changes only the height.
    if (width === innerWidth) return;
    width = innerWidth;
    clearTimeout(timer);
    timer = setTimeout(() => update(map), RESIZE_PAUSE_MS);
  });
  watch(() => update(map));
}

/** @param {import("leaflet").Map} map */
async function update(map) {
  const tool = currentTool();
  const missing = missingPlace(tool);
  const address = missing ? "" : addressOf(tool);
  byId("error").textContent = "";
  if (address && address === asked) return;
  request.abort();
  if (missing || !asked.startsWith(`view/${tool.name}?`)) clearAnswer();
  asked = address;
  if (missing) return setStatus(missing.prompt);

  const { signal } = request = new AbortController();
  const query = queryOf(tool);
  setStatus("Working…", true);
  try {
    const answer = await (await get(address, signal)).json();
    signal.throwIfAborted();
    setStatus("");
    showAnswer(answer, map);
    showExports(tool, query, answer.command);
  } catch (error) {
    if (signal.aborted) return;
    asked = "";
    clearAnswer();
    setStatus("");
    showError(error);
  }
}

/** @param {import("./tools.js").Tool} tool */
function addressOf(tool) {
  const query = queryOf(tool);
  query.set("unit", heightUnit());
  const width = Math.min(Math.max(byId("map").clientWidth, CHART.minWidth), CHART.maxWidth);
  if (tool.hasChart) query.set("size", `${width}x${CHART.height}`);
  return `view/${tool.name}?${query}`;
}

/** @param {string} text */
function setStatus(text, isBusy = false) {
  byId("status").textContent = text;
  document.body.classList.toggle("busy", isBusy);
  byId("answer").ariaBusy = String(isBusy);
  byId("exports").inert = isBusy;
}
