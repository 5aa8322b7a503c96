// What an answer draws on the map: its picture, its shapes, and the place that is pointed at on its chart.
import { create } from "../dom.js";
import { L } from "../leaflet.js";
import { lonNear } from "../map/places.js";
import { signal } from "../signals.js";
import { keepNamesClear } from "./pointNames.js";

/** @typedef {import("../server.js").Answer} Answer */
/** @typedef {{ name?: string, color?: string, dashed?: boolean }} Properties */

/** Leaflet's panes, which answer.css stacks, and fades while the answer is old. */
const PICTURES = "pictures";
const SHAPES = "shapes";
const INK = "#1d2730";
/** With more named points than this, their names would hide the map, and show only under the pointer. */
const MOST_LABELS = 3;
const POINTED = { radius: 7, color: "white", weight: 3, fillColor: "#14608f", fillOpacity: 1, interactive: false };

/** @param {import("../tools/ToolContext.js").ToolContext} context */
export function startOverlays(context) {
  const { map, layers } = context;
  for (const name of [PICTURES, SHAPES]) if (!map.getPane(name)) map.createPane(name);

  // The map repeats from west to east, so layers are drawn again when it has gone far round.
  const viewLon = signal(map.getCenter().lng);
  context.onMap({
    moveend() {
      if (Math.abs(map.getCenter().lng - viewLon.peek()) > 90) viewLon.value = map.getCenter().lng;
    },
  });

  /** @param {() => import("leaflet").Layer | undefined} layerNow */
  function keepDrawn(layerNow) {
    context.watch(() => {
      const layer = layerNow()?.addTo(layers);
      return () => layer && layers.removeLayer(layer);
    });
  }

  keepDrawn(() => pictureLayer(context.answer.value, viewLon.value));
  keepDrawn(() => shapesLayer(map, context.answer.value, viewLon.value));
  keepDrawn(() => {
    const place = context.pointed.value;
    const look = { ...POINTED, className: "pointed", pane: "markerPane" };
    return place && L.circleMarker([place.lat, lonNear(place.lng, viewLon.value)], look);
  });
}

/**
 * @param {Answer | undefined} answer
 * @param {number} viewLon
 */
function pictureLayer(answer, viewLon) {
  if (!answer?.image || !answer.bounds) return undefined;
  const [west, south, east, north] = answer.bounds;
  const middle = (west + east) / 2;
  const shift = lonNear(middle, viewLon) - middle;
  const corners = L.latLngBounds([south, west + shift], [north, east + shift]);
  return L.imageOverlay(answer.image, corners, { alt: "The answer on the map", pane: PICTURES });
}

/**
 * @param {import("leaflet").Map} map
 * @param {Answer | undefined} answer
 * @param {number} viewLon
 */
function shapesLayer(map, answer, viewLon) {
  if (!answer?.features) return undefined;
  /** @type {[import("leaflet").Layer, string][]} */
  const named = [];
  const shapes = L.geoJSON(answer.features, {
    pane: SHAPES,
    coordsToLatLng: ([lon, lat]) => L.latLng(lat, lonNear(lon, viewLon)),
    pointToLayer: (_, place) => L.circleMarker(place, { pane: SHAPES, radius: 6 }),
    style: (feature) => styleOf(feature?.properties ?? {}, feature?.geometry.type.endsWith("Point")),
    onEachFeature: ({ properties }, layer) => properties?.name && named.push([layer, properties.name]),
  });
  const points = named.map(([layer]) => layer).filter((layer) => layer instanceof L.CircleMarker);
  for (const [layer, name] of named) {
    const isPoint = layer instanceof L.CircleMarker;
    const permanent = isPoint && points.length <= MOST_LABELS;
    // Leaflet would read a string as HTML.
    const label = create("span", {}, name);
    layer.bindTooltip(label, {
      permanent,
      sticky: !isPoint,
      direction: "top",
      offset: [0, -6],
      className: "shape-name",
    });
  }
  if (points.length <= MOST_LABELS) keepNamesClear(map, shapes, points);
  return shapes;
}

/**
 * @param {Properties} properties
 * @returns {import("leaflet").PathOptions}
 */
function styleOf({ color = INK, dashed }, isPoint = false) {
  if (isPoint) return { color: "white", weight: 2, fillColor: color, fillOpacity: 1 };
  return { color, weight: dashed ? 2 : 4, dashArray: dashed ? "6 6" : undefined, fillOpacity: 0.15 };
}
