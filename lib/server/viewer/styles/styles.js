// The menu of styles.
import { byId, create } from "../dom.js";
import { bindMenu } from "../settings.js";

/**
 * @param {import("leaflet").Map} _map
 * @param {import("../server.js").TileSet} set
 */
export function startStyles(_map, { style, styles }) {
  if (styles.length === 0) return;
  const menu = create("select", { id: "style" }, ...styles.map((name) => new Option(name)));
  byId("styles").append(create("label", {}, "Style", menu));
  bindMenu(menu, "style", style ?? "");
}
