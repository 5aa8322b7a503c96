// The names of an answer's points, each on a side where it hides no marker and no other name.
import { L } from "../leaflet.js";
import { overlapsAny } from "../map/overlap.js";

/** @typedef {[import("leaflet").Direction, import("leaflet").Point]} Side Its direction, and its offset in pixels. */

/** @type {Side[]} */
const NEAR = [["top", L.point(0, -6)], ["bottom", L.point(0, 6)], ["right", L.point(6, 0)], ["left", L.point(-6, 0)]];
/** Far enough out to clear a marker that stands on the point itself. @type {Side[]} */
const FAR = NEAR.map(([direction, offset]) => [direction, offset.multiplyBy(2.5)]);

/**
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").LayerGroup} shapes
 * @param {import("leaflet").CircleMarker[]} points Those of the shapes whose names always show.
 */
export function keepNamesClear(map, shapes, points) {
  const arrange = () => arrangeNames(map, points);
  shapes.on("add", () => {
    arrange();
    map.on("zoomend", arrange);
  });
  shapes.on("remove", () => map.off("zoomend", arrange));
}

/**
 * @param {import("leaflet").Map} map
 * @param {import("leaflet").CircleMarker[]} points
 */
function arrangeNames(map, points) {
  const pins = map.getContainer().querySelectorAll(".marker .pin");
  /** @type {Element[]} */
  const names = [];
  for (const point of points) {
    const tooltip = point.getTooltip();
    const name = tooltip?.getElement();
    if (!tooltip || !name) continue;
    const otherPoints = points.filter((other) => other !== point).flatMap((other) => other.getElement() ?? []);
    /** @param {Element[]} obstacles */
    const moveClearOf = (obstacles) =>
      [...NEAR, ...FAR].some(([direction, offset]) => {
        L.setOptions(tooltip, { direction, offset });
        tooltip.update();
        return !overlapsAny(name, obstacles);
      });
    if (!moveClearOf([...names, ...pins, ...otherPoints])) moveClearOf(names);
    names.push(name);
  }
}
