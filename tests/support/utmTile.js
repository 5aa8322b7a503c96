import { LRUCache } from "../../lib/base/LRUCache.ts";
import { rasterSource } from "../../lib/formats/heights/rasterSource.ts";
import { UTMProjection } from "../../mod.ts";

export const UTM = new UTMProjection({ center: "46,16", zone: 33, scale: 1e6, width: 10, height: 10 })
  .getGCTForProjection();
const SYSTEM = { name: "UTM 33N", crs: "EPSG:32633", metersPerUnit: 1, ...UTM };
export const [LEFT, TOP, STEP, SIDE] = [600_000, 5_100_000, 10, 100];

export const saddle = (x, y) => 500 + (x - LEFT) / 10 - (TOP - y) / 20 + (x - LEFT) * (TOP - y) / 1e4;

export function rasterOf(side, step, left, height) {
  const at = (i) => height(left + (i % side + 0.5) * step, TOP - (Math.floor(i / side) + 0.5) * step);
  const block = Float32Array.from({ length: side * side }, (_, i) => at(i));
  return { width: side, height: side, blockWidth: side, blockHeight: side, readBlock: () => block };
}

/** A square kilometre of heights in UTM zone 33, in Slovenia. `height` takes the easting and the northing. */
export function utmTile({ left = LEFT, height = saddle, overviews = [] } = {}) {
  const raster = rasterOf(SIDE, STEP, left, height);
  const placed = { path: "tile", raster, overviews, transform: [left, STEP, 0, TOP, 0, -STEP], system: SYSTEM };
  return rasterSource(placed, new LRUCache(1e9));
}
