// The choice of tool.
import { byId, create } from "../dom.js";
import { computed } from "../signals.js";
import { change, read, watch } from "../state.js";

/** @typedef {import("./Tool.js").Tool} Tool */

/**
 * Shows a button for each tool, and gives the one in use.
 * @param {Tool[]} tools
 */
export function startToolChoice(tools) {
  const chosen = computed(() => tools.find(({ name }) => name === read("tool")) ?? tools[0]);
  byId("tools").append(...tools.map((tool) => toolButton(tool, chosen)));
  byId("tools").hidden = tools.length < 2;
  watch(() => {
    byId("tool-name").textContent = chosen.value.label;
    byId("intro").textContent = chosen.value.intro;
    document.body.dataset.tool = chosen.value.name;
    document.title = `${chosen.value.label} · Hypso`;
  });
  return chosen;
}

/**
 * @param {Tool} tool
 * @param {import("../state.js").Live<Tool>} chosen
 */
function toolButton(tool, chosen) {
  const input = create("input", { type: "radio", name: "tool", value: tool.name });
  // The ring of a search would pass for a part of the next tool's answer.
  input.onchange = () => change({ tool: tool.name, found: undefined });
  watch(() => input.checked = tool === chosen.value);
  return create("label", { title: tool.intro }, input, tool.label);
}
