// Loading a file of sites, by a button or by dropping it on the page. The server reads it as the command would.
import { create } from "../../dom.js";
import { L } from "../../leaflet.js";
import { lonNear } from "../../map/places.js";
import { send, warningsOf } from "../../server.js";
import { siteOf, withNames } from "./sites.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./sites.js").Site} Site */

const FIT = { padding: /** @type {[number, number]} */ ([70, 70]), animate: false };
const HINT = "Choose or drop a CSV file with the columns name, lat, lon and height, or a KML, GPX or GeoJSON file of " +
  "points.";

/**
 * @param {ToolContext} context
 * @param {import("./SiteList.js").SiteList} list
 */
export function startLoading(context, list) {
  const chooser = create("input", { type: "file", hidden: true });
  const button = create("button", { type: "button", title: HINT, onclick: () => chooser.click() }, "Load table…");
  const messages = create("div", { role: "status" });
  const hint = create("p", { className: "hint" }, HINT);
  /** @type {(className: string, ...lines: string[]) => void} */
  const say = (className, ...lines) => messages.append(...lines.map((line) => create("p", { className }, line)));
  let request = new AbortController();

  /** @param {File[]} files */
  async function load(files) {
    request.abort();
    request = new AbortController();
    const signal = AbortSignal.any([request.signal, context.signal]);
    messages.replaceChildren();
    if (files.length !== 1) return say("error", "Drop one file of sites at a time.");
    const [{ name }] = files;
    say("hint", `Reading ${name}…`);
    try {
      const { sites, warnings } = await readSites(files[0], signal);
      const replaced = list.sites.peek().length > 0 ? " Back restores the sites that it replaced." : "";
      list.replace(sites);
      if (list.refusal.peek()) throw new Error(list.refusal.peek());
      showAll(context, sites);
      messages.replaceChildren();
      say("hint", `Loaded ${name}.${replaced}`);
      say("caution", ...warnings);
    } catch (error) {
      if (signal.aborted) return;
      messages.replaceChildren();
      say("error", /** @type {Error} */ (error).message);
    }
    messages.scrollIntoView({ block: "nearest" });
  }

  chooser.onchange = () => {
    const files = [...chooser.files ?? []];
    chooser.value = "";
    if (files.length > 0) load(files);
  };
  onDrop(context, load);
  context.watch(() => {
    hint.hidden = list.sites.value.length > 0;
    if (list.sites.value.length === 0) messages.replaceChildren();
  });
  return { button, report: create("div", {}, chooser, hint, messages) };
}

/**
 * @param {File} file
 * @param {AbortSignal} signal
 * @returns {Promise<{ sites: Site[], warnings: string[] }>}
 */
async function readSites(file, signal) {
  const body = new FormData();
  body.set("sites", file);
  const response = await send("list/network", { method: "POST", body, signal });
  const { sites, warnings } = withNames((await response.json()).sites.map(siteOf));
  return { sites, warnings: [...warningsOf(response), ...warnings] };
}

/**
 * @param {ToolContext} context
 * @param {(files: File[]) => void} listener
 */
function onDrop({ signal }, listener) {
  /** @param {DragEvent} event */
  const accept = (event) => event.dataTransfer?.types.includes("Files") && (event.preventDefault(), true);
  addEventListener("dragover", accept, { signal });
  addEventListener("drop", (event) => accept(event) && listener([...event.dataTransfer?.files ?? []]), { signal });
}

/**
 * @param {ToolContext} context
 * @param {Site[]} sites
 */
function showAll({ map, tileSet }, sites) {
  const places = sites.map(({ lat, lon }) => L.latLng(Number(lat), lonNear(Number(lon), Number(sites[0].lon))));
  map.fitBounds(L.latLngBounds(places), { ...FIT, maxZoom: tileSet.maxzoom });
}
