// Layers that the page draws itself. They are tiles, so that they repeat with the world and cost only what is in view.
import { create } from "../dom.js";
import { L } from "../leaflet.js";

export const TILE_PIXELS = 256;

/** @typedef {(point: import("leaflet").Point) => import("leaflet").Point} ToTile Turns a `worldPoint` into pixels. */

/**
 * A place as shares of the world's width and height.
 * @param {number} lat
 * @param {number} lon
 */
export function worldPoint(lat, lon) {
  return L.CRS.EPSG3857.latLngToPoint(L.latLng(lat, lon), 0).divideBy(TILE_PIXELS);
}

/**
 * @param {import("leaflet").GridLayerOptions} options
 * @param {(pen: CanvasRenderingContext2D, views: ToTile[]) => void} draw Gets a view of this copy of the
 *   world and of its two neighbours, for shapes that pass the dateline.
 */
export function drawnLayer(options, draw) {
  /** @param {import("leaflet").Coords} tile */
  function createTile({ x, y, z }) {
    const sharpness = Math.min(2, Math.ceil(devicePixelRatio));
    const canvas = create("canvas", { width: sharpness * TILE_PIXELS, height: sharpness * TILE_PIXELS });
    const pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    const tiles = 1 << z;
    pen.scale(sharpness, sharpness);
    draw(
      pen,
      [-1, 0, 1].map((turn) => (point) =>
        L.point(((point.x + turn) * tiles - x) * TILE_PIXELS, (point.y * tiles - y) * TILE_PIXELS)
      ),
    );
    return canvas;
  }
  return Object.assign(L.gridLayer(options), { createTile });
}

/**
 * Whether a box of a tile's pixels comes within a margin of the tile.
 * @param {import("leaflet").Point} topLeft
 * @param {import("leaflet").Point} bottomRight
 * @param {number} margin
 */
export function nearTile(topLeft, bottomRight, margin) {
  return Math.max(topLeft.x, topLeft.y) < TILE_PIXELS + margin && Math.min(bottomRight.x, bottomRight.y) > -margin;
}
