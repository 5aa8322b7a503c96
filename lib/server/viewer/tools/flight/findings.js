// What a flight's answer shows besides its words and its chart.
import { legendItems } from "../../answer/legend.js";
import { byId, create } from "../../dom.js";
import { L } from "../../leaflet.js";
import { nearView } from "../../map/worldCopies.js";
import { untracked } from "../../signals.js";
import { button } from "./controls.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("./FlightRoute.js").FlightRoute} FlightRoute */
/** @typedef {import("./FlightRoute.js").Findings} Findings */

const MARGIN_PIXELS = 40;
/** A number is left out if another is nearer than this. */
const NUMBER_ROOM_PIXELS = 22;

/** The files that the map has been moved to. After that, the view is the reader's. */
const framed = new WeakSet();

/**
 * @param {ToolContext} context
 * @param {FlightRoute} route
 */
export function startFindings(context, route) {
  const numbers = L.layerGroup().addTo(context.layers);
  const showNumbers = () => untracked(() => numberStops(context.map, numbers, route.findings?.stops ?? []));
  const details = create("details", { id: "flight-details" });
  const summary = create("summary", {}, "Legs, figures and assumptions");
  context.onMap({ moveend: showNumbers });
  context.watch(() => {
    const { findings } = route;
    showNumbers();
    if (!findings) return context.answerPanel.replaceChildren();
    untracked(() => {
      details.replaceChildren(summary, tableOf(findings.table), listOf(findings.notes));
      const parts = [
        ...offerOf(context, findings),
        listOf(findings.stretches),
        keyOf(findings),
        details,
        ...pointsLink(route),
      ];
      context.answerPanel.replaceChildren(create("div", { className: "flight" }, ...parts));
      frameNewFile(context, route);
    });
  });
}

/**
 * The button that corrects the route, unless following the terrain again would change nothing.
 * @param {ToolContext} context
 * @param {Findings} findings
 */
function offerOf(context, { margin, follow }) {
  if (follow !== undefined && follow >= margin) return [];
  const label = context.answer.value?.verdict === "conflict" ? "Correct it" : "Follow the terrain";
  const correct = button("flight-correct", label, () => {
    context.change({ follow: String(margin) });
    byId("flight-original").focus({ preventScroll: true });
  });
  correct.disabled = margin === 0;
  const help = margin === 0
    ? "Give a margin above 0 to have new altitudes planned."
    : "Raises and lowers the route to fly just above your margin, and checks it again.";
  return [create("div", { className: "flight-offer" }, correct, create("p", {}, help))];
}

/** @param {Findings} findings */
function keyOf({ key }) {
  return create("ul", { className: "legend", ariaLabel: "Key to the map" }, ...legendItems(key));
}

/** @param {string[]} lines */
function listOf(lines) {
  return create("ul", { hidden: lines.length === 0 }, ...lines.map((line) => create("li", {}, line)));
}

/** @param {string[][]} rows */
function tableOf([headings, ...legs]) {
  const table = create(
    "table",
    {},
    create("tr", {}, ...headings.map((text) => create("th", { scope: "col" }, text))),
    ...legs.map((cells) => create("tr", {}, ...cells.map((text) => create("td", {}, text)))),
  );
  return create("div", { className: "flight-table", tabIndex: 0, role: "group", ariaLabel: "Legs" }, table);
}

/**
 * The command names a drawn route's file, so the reader must be able to have it.
 * @param {FlightRoute} route
 */
function pointsLink({ fileName, file }) {
  const drawn = file.value;
  if (fileName || !drawn) return [];
  const link = create("a", { download: drawn.name }, drawn.name);
  drawn.text().then((text) => link.href = `data:text/csv,${encodeURIComponent(text)}`);
  return [create("p", {}, "The command reads your points from ", link, ".")];
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").LayerGroup} layer
 * @param {Findings["stops"]} stops
 */
function numberStops(map, layer, stops) {
  layer.clearLayers();
  /** @type {import("leaflet").Point[]} */
  const taken = [];
  for (const { lat, lon, number } of stops) {
    const place = nearView(map, [lat, lon]);
    const pixel = map.project(place);
    if (taken.some((other) => other.distanceTo(pixel) < NUMBER_ROOM_PIXELS)) continue;
    taken.push(pixel);
    const icon = L.divIcon({ className: "flight-stop", html: create("span", {}, String(number)), iconSize: [8, 8] });
    L.marker(place, { icon, interactive: false, keyboard: false, zIndexOffset: -100 }).addTo(layer);
  }
}

/**
 * @param {ToolContext} context
 * @param {FlightRoute} route
 */
function frameNewFile({ map, answer }, { fileName, file }) {
  if (!fileName || !file.value || framed.has(file.value)) return;
  framed.add(file.value);
  const bounds = L.geoJSON(answer.value?.features).getBounds();
  // By then the chart has taken its room from the map.
  requestAnimationFrame(() => {
    map.invalidateSize({ pan: false });
    map.fitBounds(bounds, { padding: [MARGIN_PIXELS, MARGIN_PIXELS], animate: false });
  });
}
