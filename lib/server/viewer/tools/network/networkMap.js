// The sites and their links on the map.
import { create } from "../../dom.js";
import { L } from "../../leaflet.js";
import { greatCircle } from "../../map/greatCircle.js";
import { Marker } from "../../map/Marker.js";
import { nearView } from "../../map/worldCopies.js";
import { signal } from "../../signals.js";
import { arrangeLabels, marginLabel } from "./marginLabels.js";
import { LOOKS, marginsText, pairsToDraw, ranked } from "./pairs.js";
import { choosePair, chosenPair, networkOf, titleOf } from "./shown.js";

/** @typedef {import("../ToolContext.js").ToolContext} ToolContext */

/** A group is told by the number in its markers. These only help, and come round again. */
const GROUP_COLORS = ["#14608f", "#1d7a3e", "#8a4b00", "#6b3fa0", "#00707a"];
const ALONE = { letter: "–", color: "#6b7580", role: "alone" };
/** With more lines than this, their margins would hide the map, and show only under the pointer. */
const MAX_LABELLED = 12;
/** The width of the band that takes a line's clicks. */
const TARGET_PIXELS = 14;
const LINE_HALVINGS = 3;

/**
 * @param {ToolContext} context
 * @param {import("./SiteList.js").SiteList} list
 */
export function startNetworkMap(context, list) {
  startSiteMarkers(context, list);
  const lines = L.layerGroup().addTo(context.layers);
  const worldCopy = signal(0);
  const followView = () => {
    const [site] = networkOf(context)?.sites ?? [];
    if (site) worldCopy.value = nearView(context.map, [site.lat, site.lon]).lng;
  };
  context.onMap({ moveend: followView });
  context.watch(() => {
    void worldCopy.value;
    const labels = drawLinks(context, lines);
    const arrange = () => arrangeLabels(context.map, labels);
    // By the next frame, the same answer's markers are on the map too.
    const frame = requestAnimationFrame(arrange);
    context.map.on("zoomend", arrange);
    return () => {
      cancelAnimationFrame(frame);
      context.map.off("zoomend", arrange);
      lines.clearLayers();
    };
  });
}

/**
 * @param {ToolContext} context
 * @param {import("./SiteList.js").SiteList} list
 */
function startSiteMarkers(context, list) {
  /** @type {Marker[]} */
  const markers = [];
  const isMoving = signal(false);
  /** @param {number} index */
  const markerFor = (index) =>
    new Marker(context.map, {
      label: "",
      onDrag: () => isMoving.value = true,
      onMove(place) {
        list.move(index, place);
        isMoving.value = false;
      },
      onSelect: () => list.opened.value = list.sites.peek()[index].name,
      onDelete() {
        list.remove(index);
        isMoving.value = false;
      },
    });
  context.addPart({ isPending: () => isMoving.value });
  context.onLeave(() => markers.forEach((marker) => marker.remove()));
  context.watch(() => {
    const sites = list.sites.value;
    const groups = networkOf(context)?.groups ?? [];
    for (const marker of markers.splice(sites.length)) marker.remove();
    sites.forEach(({ name, lat, lon }, index) => {
      const { letter, color, role } = lookOfSite(name, groups);
      const label = role ? `${name}, ${role}` : name;
      markers[index] ??= markerFor(index);
      const isSelected = list.opened.value === name;
      markers[index].show([Number(lat), Number(lon)], { label, letter, color, caption: name, isSelected });
    });
  });
}

/**
 * @param {string} name
 * @param {string[][]} groups
 */
function lookOfSite(name, groups) {
  const index = groups.findIndex((group) => group.includes(name));
  if (index < 0) return { letter: "", color: "", role: "" };
  if (groups[index].length === 1) return ALONE;
  return { letter: String(index + 1), color: GROUP_COLORS[index % GROUP_COLORS.length], role: `in group ${index + 1}` };
}

/**
 * Draws the links, and gives their labels, the uppermost line's first.
 * @param {ToolContext} context
 * @param {import("leaflet").LayerGroup} lines
 */
function drawLinks(context, lines) {
  const network = networkOf(context);
  if (!network) return [];
  const chosen = chosenPair(context);
  const relays = network.relay?.places.slice(0, 1) ?? [];
  const places = new Map([...network.sites, ...relays].map(({ name, lat, lon }) => [name, L.latLng(lat, lon)]));
  /** @param {string} name */
  const placeOf = (name) => nearView(context.map, /** @type {import("leaflet").LatLng} */ (places.get(name)));
  const ofRelay = relays.flatMap(({ pairs }) => pairs);
  const pairs = new Set([...ranked(pairsToDraw(network)).reverse(), ...ofRelay, ...chosen ? [chosen] : []]);
  const labels = [];
  for (const pair of pairs) {
    const path = greatCircle(placeOf(pair.out.from), placeOf(pair.out.to), LINE_HALVINGS);
    const { color, weight, dashArray, name } = LOOKS[pair.status];
    const casing = pair === chosen ? { color: "#ffe100", weight: weight + 8 } : { color: "white", weight: weight + 2 };
    const passive = { interactive: false, className: "network-line" };
    L.polyline(path, { ...passive, ...casing, opacity: 0.8 }).addTo(lines);
    L.polyline(path, { ...passive, color, weight, dashArray }).addTo(lines);
    const margins = marginsText(pair);
    const isLabelled = pair === chosen || (pairs.size <= MAX_LABELLED && pair.status !== "fails");
    if (isLabelled) labels.unshift(marginLabel(pair, path));
    const target = L.polyline(path, { weight: TARGET_PIXELS, opacity: 0, bubblingMouseEvents: false }).addTo(lines);
    target.bindTooltip(create("span", {}, `${titleOf(pair)}: ${name} ${margins}`), { sticky: true });
    if (!ofRelay.includes(pair)) target.on("click", () => choosePair(context, pair));
  }
  for (const { marker } of labels) marker.addTo(lines);
  return labels;
}
