// The markers of a tool's places, the line between them and the ring of their range.
import { toNumber } from "../form/units.js";
import { L } from "../leaflet.js";
import { batch, computed, signal } from "../signals.js";
import { greatCircle } from "./greatCircle.js";
import { Marker } from "./Marker.js";
import { placeText, readPlace } from "./places.js";
import { listenForPlaces } from "./placing.js";
import { nearView } from "./worldCopies.js";

/** @typedef {import("../tools/ToolContext.js").ToolContext} ToolContext */
/** @typedef {import("leaflet").LatLng} LatLng */

const LINES = [{ color: "white", weight: 5 }, { color: "#1d2730", weight: 2 }];
/** The edge of the range, without which ground that is hidden and ground that is too far would look alike. */
const RING = { color: "#1d2730", weight: 1.5, dashArray: "5 5", fill: false, interactive: false };

/** @param {ToolContext} context */
export function startMarkers(context) {
  const places = context.tool.places.map((field) => startMarker(field, context));
  if (places.length > 0) drawReach(context, places);
  listenForPlaces(context);
}

/**
 * Shows one marker, and gives where it is, even in the middle of a move.
 * @param {import("../tools/Tool.js").PlaceField} field
 * @param {ToolContext} context
 */
function startMarker({ key, label, letter }, context) {
  const stored = computed(() => readPlace(context.read(key)));
  const dragged = signal(/** @type {LatLng | undefined} */ (undefined));
  const marker = new Marker(context.map, {
    label,
    letter,
    onDrag: (place) => dragged.value = place.clone(),
    onMove: (place) =>
      batch(() => {
        context.change({ [key]: placeText(place) });
        dragged.value = undefined;
      }),
    onDelete: () => context.change({ [key]: undefined }),
  });
  context.watch(() => {
    if (stored.value) return marker.show(stored.value);
    marker.remove();
    dragged.value = undefined;
  });
  context.onLeave(() => marker.remove());
  context.addPart({ isPending: () => dragged.value !== undefined });
  return computed(() => dragged.value ?? stored.value);
}

/**
 * @param {ToolContext} context
 * @param {import("../state.js").Live<LatLng | undefined>[]} places
 */
function drawReach(context, places) {
  const { map, layers } = context;
  const lines = LINES.map((style) => L.polyline([], { ...style, interactive: false }).addTo(layers));
  const ring = L.circle([0, 0], { ...RING, radius: 0 });
  function draw() {
    const [from, to] = places.map(({ value }) => value && nearView(map, value));
    for (const line of lines) line.setLatLngs(from && to ? greatCircle(from, to) : []);
    const radius = radiusOf(context);
    if (from && radius > 0) ring.setLatLng(from).setRadius(radius).addTo(layers);
    else layers.removeLayer(ring);
  }
  context.watch(draw);
  context.onMap({ moveend: draw });
}

/**
 * The metres of the radius that is asked for, which may be a default that the address does not hold.
 * @param {ToolContext} context
 */
function radiusOf({ parts }) {
  const query = new URLSearchParams();
  for (const part of parts) part.query?.(query);
  return Number(toNumber(query.get("radius") ?? "", "m"));
}
