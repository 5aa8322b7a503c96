// The viewer. Its parts share the map, the address (state.js) and the context of the tool in use (tools/ToolContext.js).
import { startAnswer } from "./answer/answer.js";
import { startGist, startPanelDrawer } from "./drawer.js";
import { startForm } from "./form/form.js";
import { startMap } from "./map/map.js";
import { startMarkers } from "./map/markers.js";
import { startReadout } from "./map/readout.js";
import { startSearch } from "./map/search.js";
import { addNotice } from "./notices.js";
import { get } from "./server.js";
import { startServerNotices } from "./serverNotices.js";
import { startSettings } from "./settings.js";
import { batch, untracked } from "./signals.js";
import { watch } from "./state.js";
import { startStyles } from "./styles/styles.js";
import { startToolChoice } from "./tools/choice.js";
import { TOOLS } from "./tools/table.js";
import { ToolContext } from "./tools/ToolContext.js";

async function start() {
  /** @type {import("./server.js").TileSet} */
  const set = await (await get("tilejson.json")).json();
  /** @type {import("./server.js").Definition[]} */
  const definitions = set.tools ? (await (await get("questions.json")).json()).questions : [];
  startServerNotices(set);
  const map = startMap(set);
  startGist();
  startSettings();
  startStyles(map, set);
  startReadout(map, set);
  startSearch(map, set);

  const chosen = startToolChoice(TOOLS.filter(({ question }) => set.tools || !question));
  watch(() => {
    const tool = chosen.value;
    const definition = definitions.find(({ name }) => name === tool.question);
    const context = untracked(() => startTool(new ToolContext(tool, map, set, definition)));
    return () => context.leave();
  });
}

/** @param {ToolContext} context */
function startTool(context) {
  batch(() => {
    startForm(context);
    startMarkers(context);
    context.tool.start?.(context);
    startAnswer(context);
    startPanelDrawer(context);
  });
  return context;
}

start().catch((error) => {
  addNotice(() => `The viewer could not start, so reload the page. ${error.message}`);
  throw error;
});
