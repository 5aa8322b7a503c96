// How the map looks: its styles and their keys, what lies around the data, and its sheets.
import { get } from "../server.js";
import { startCoasts } from "./coasts.js";
import { startKey } from "./key.js";
import { startMenu } from "./menu.js";
import { startOutlines } from "./outlines.js";
import { startPrinting } from "./printing.js";

/**
 * The body of /map.json.
 * @typedef {object} MapFacts
 * @property {{ id: string, name: string, isOffered: boolean }[]} styles
 * @property {boolean} isWorldwide
 * @property {number[][]} boxes The data, each as west, south, east and north.
 */

/**
 * @param {import("leaflet").Map} map
 * @param {import("../server.js").TileSet} set
 */
export async function startStyles(map, set) {
  /** @type {MapFacts} */
  const { styles, isWorldwide, boxes } = await (await get("map.json")).json();
  // The far tiles of world-wide heights have coasts of their own.
  if (!isWorldwide) startCoasts(map);
  startOutlines(map, boxes, isWorldwide);
  if (styles.length === 0) return;
  const style = startMenu(styles, set.style ?? "");
  startKey(map, set, style);
  if (set.tools) startPrinting(map, style);
}
