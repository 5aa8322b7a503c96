// The viewer. Its parts share nothing but the map and the address (state.js).
import { startAsking } from "./asking.js";
import { showError } from "./dom.js";
import { startForm } from "./form.js";
import { startMap } from "./map.js";
import { startMarkers } from "./markers.js";
import { startReadout } from "./readout.js";
import { startSearch } from "./search.js";
import { get } from "./server.js";
import { startSettings } from "./settings.js";

async function start() {
  /** @type {import("./server.js").TileSet} */
  const set = await (await get("tilejson.json")).json();
  const map = startMap(set);
  startSettings(set);
  startReadout(map);
  startSearch(map, set.maxzoom);
  if (!set.tools) return;
  startForm(map);
  startMarkers(map);
  startAsking(map);
}

start().catch(showError);
