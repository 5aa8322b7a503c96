// The markers of a question: placing them and moving them, by pointer or by keyboard.
import { create } from "../dom.js";
import { greatCircle } from "./greatCircle.js";
import { L } from "../leaflet.js";
import { lonNear, placeText, readPlace } from "./places.js";
import { toNumber } from "../form/units.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */

const MARKER_PIXELS = 26;
/** The edge of the range, without which ground that is hidden and ground that is too far would look alike. */
const RING = { color: "#1d2730", weight: 1.5, dashArray: "5 5", fill: false, interactive: false };
const KEY_STEP_PIXELS = 10;
/** A run of key presses is one move, which is over after this long. */
const PAUSE_MS = 250;
/** @type {Partial<Record<string, [number, number]>>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {ToolContext} context */
export function startMarkers(context) {
  const { map, layers, tool } = context;
  const markers = new Map(tool.places.map((field) => [field, makeMarker(field, context)]));
  const lines = [{ color: "white", weight: 5 }, { color: "#1d2730", weight: 2 }]
    .map((style) => L.polyline([], { ...style, interactive: false }).addTo(layers));

  const ring = L.circle([0, 0], { ...RING, radius: 0 });

  function drawReach() {
    const [from, to] = [...markers.values()].filter((each) => map.hasLayer(each)).map((each) => each.getLatLng());
    for (const line of lines) line.setLatLngs(to ? greatCircle(from, to) : []);
    const radius = Number(toNumber(context.read("radius") ?? "", "m"));
    if (from && radius) ring.setLatLng(from).setRadius(radius).addTo(layers);
    else ring.remove();
  }

  function draw() {
    let lon = map.getCenter().lng;
    for (const [field, marker] of markers) {
      const place = readPlace(context.read(field.key));
      if (place) {
        lon = lonNear(place.lng, lon);
        marker.setLatLng([place.lat, lon]).addTo(layers);
      } else marker.remove();
    }
    drawReach();
  }

  for (const marker of markers.values()) marker.on("move", drawReach);
  onWorldJump(context, draw);
  context.watch(draw);
  listenForPlaces(context);
}

/**
 * Calls a function when the map has come to show another copy of the world.
 * @param {ToolContext} context
 * @param {() => void} listener
 */
function onWorldJump(context, listener) {
  const { map } = context;
  let last = map.getCenter().lng;
  context.onMap({
    moveend() {
      const now = map.getCenter().lng;
      if (Math.abs(now - last) > 180) listener();
      last = now;
    },
  });
}

/** @param {ToolContext} context */
function listenForPlaces(context) {
  const { map } = context;
  // A double click places one marker. If it also zoomed, the map would move from under the next.
  map.doubleClickZoom.disable();
  context.onMap({
    click: ({ latlng, originalEvent }) => originalEvent.detail < 2 && placeNext(context, latlng),
    keydown({ originalEvent: event }) {
      if (event.target === map.getContainer() && event.key === "Enter") placeNext(context, map.getCenter());
    },
  });
}

/**
 * Places the marker that is missing, or starts again with the first.
 * @param {ToolContext} context
 * @param {import("leaflet").LatLng} place
 */
function placeNext(context, place) {
  const taker = context.parts.findLast((part) => part.onPlace);
  if (taker) return taker.onPlace?.(place);
  const keys = context.tool.places.map(({ key }) => key);
  if (keys.length === 0) return;
  const missing = keys.find((key) => !context.read(key));
  if (missing) context.change({ [missing]: placeText(place) });
  else context.change({ ...Object.fromEntries(keys.map((key) => [key, undefined])), [keys[0]]: placeText(place) });
}

/**
 * @param {import("../tools/Tool.js").PlaceField} field
 * @param {ToolContext} context
 */
function makeMarker({ key, label, letter }, context) {
  const { map } = context;
  const html = create("span", { ariaHidden: "true" }, letter);
  const icon = L.divIcon({ className: "marker", html, iconSize: [MARKER_PIXELS, MARKER_PIXELS] });
  const title = `${label}: drag it, or use the arrow keys`;
  const marker = L.marker([0, 0], { icon, title, draggable: true, autoPan: true });
  const commit = () => map.hasLayer(marker) && context.change({ [key]: placeText(marker.getLatLng()) });
  let timer = 0;
  marker.on("dragend", commit);
  marker.on("keydown", ({ originalEvent: event }) => {
    const direction = ARROWS[event.key];
    if (!direction || event.altKey) return;
    event.preventDefault();
    const step = L.point(direction).multiplyBy(event.shiftKey ? 1 : KEY_STEP_PIXELS);
    marker.setLatLng(map.unproject(map.project(marker.getLatLng()).add(step)));
    map.panInside(marker.getLatLng(), { padding: [MARKER_PIXELS, MARKER_PIXELS] });
    clearTimeout(timer);
    timer = setTimeout(commit, PAUSE_MS);
  });
  return marker;
}
