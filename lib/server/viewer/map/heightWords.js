// deno-lint-ignore-file hypso/exact-math -- These words are only shown in a browser, and decide no output.
import { EQUATOR_METRES, heightText } from "../form/units.js";
import { heightUnit } from "../settings.js";

/** Data whose posts are closer than this, such as lidar, has heights that are worth a decimal. */
const FINE_METRES = 6;

/**
 * The height of a spot in the reader's unit, as finely as the data deserves.
 * @param {import("../server.js").Spot} spot
 * @param {import("../server.js").TileSet} set
 */
export function heightWords({ elevation, lat }, { maxzoom, tileSize }) {
  if (elevation === null) return "No height";
  const pixelMetres = EQUATOR_METRES * Math.cos(lat * Math.PI / 180) / (tileSize * 2 ** maxzoom);
  return heightText(elevation, heightUnit(), pixelMetres < FINE_METRES ? 1 : 0);
}
