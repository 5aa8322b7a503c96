// What the page says when its server stops, or returns with other data.
import { isConnected } from "./connection.js";
import { addNotice } from "./notices.js";
import { get } from "./server.js";
import { signal } from "./signals.js";
import { watch } from "./state.js";

const STOPPED = "The server has stopped answering. Start hypso serve again, and this page will carry on by itself.";
const REPLACED = "The server has come back with other data, so parts of this map are old. Reload the page.";

/** @param {import("./server.js").TileSet} set What the server had when the page was opened. */
export function startServerNotices(set) {
  const hasOtherData = signal(false);
  addNotice(() => !isConnected.value ? STOPPED : hasOtherData.value ? REPLACED : undefined);

  let hasStopped = false;
  watch(async () => {
    if (!isConnected.value) return hasStopped = true;
    if (!hasStopped) return;
    const now = await get("tilejson.json").then((response) => response.json()).catch(() => set);
    hasOtherData.value = extentOf(now) !== extentOf(set);
  });
}

/** @param {import("./server.js").TileSet} set */
function extentOf({ bounds, maxzoom }) {
  return String([bounds, maxzoom]);
}
