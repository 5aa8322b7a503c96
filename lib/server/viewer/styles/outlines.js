// A line round the data, large enough to find at any zoom.
import { drawnLayer, nearTile, TILE_PIXELS, worldPoint } from "./drawnLayer.js";

const COLOR = "#14608f";
const LINE_PIXELS = 2;
/** Smaller data get a frame of this size. */
const LEAST_PIXELS = 9;
/** Over world-wide heights the lines are drawn on top, and so only until they would be in the way. */
const LAST_ZOOM_ON_TOP = 11;
const LAST_ZOOM = 24;

/**
 * @param {import("leaflet").Map} map
 * @param {number[][]} boxes Each as west, south, east and north.
 * @param {boolean} isOnTop
 */
export function startOutlines(map, boxes, isOnTop) {
  if (boxes.length === 0) return;
  const corners = boxes.map(([west, south, east, north]) => [worldPoint(north, west), worldPoint(south, east)]);
  const place = isOnTop ? { zIndex: 10, maxZoom: LAST_ZOOM_ON_TOP } : { zIndex: -1, maxZoom: LAST_ZOOM };
  drawnLayer({ ...place, className: "outlines" }, (pen, views) => {
    const near = views.flatMap((toTile) => corners.map((pair) => pair.map(toTile)))
      .filter(([topLeft, bottomRight]) => nearTile(topLeft, bottomRight, LEAST_PIXELS));
    // What is left of larger boxes, once the true ones are cut out, is the outline of them all.
    pen.fillStyle = COLOR;
    for (const pair of near) pen.fillRect(...rectangleOf(pair, LINE_PIXELS));
    for (const pair of near) pen.clearRect(...rectangleOf(pair, 0));
  }).addTo(map);
}

/**
 * @param {import("leaflet").Point[]} corners
 * @param {number} margin
 * @returns {[x: number, y: number, width: number, height: number]}
 */
function rectangleOf([topLeft, bottomRight], margin) {
  const [left, right] = spanOf(topLeft.x, bottomRight.x, margin);
  const [top, bottom] = spanOf(topLeft.y, bottomRight.y, margin);
  return [left, top, right - left, bottom - top];
}

/**
 * Whole pixels leave no seam between neighbours. A canvas is not exact far beyond its edges.
 * @param {number} from
 * @param {number} to
 * @param {number} margin
 */
function spanOf(from, to, margin) {
  const growth = Math.max(0, LEAST_PIXELS - (to - from)) / 2;
  const ends = [Math.floor(from - growth) - margin, Math.ceil(to + growth) + margin];
  return ends.map((end) => Math.min(Math.max(end, -1), TILE_PIXELS + 1));
}
