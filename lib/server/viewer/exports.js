// Taking an answer away: as a file, or as the command that makes it.
import { byId, create, showError } from "./dom.js";
import { get } from "./server.js";

/** How long a downloaded file is held for the browser to save. */
const HOLD_MS = 60_000;

/**
 * @param {import("./tools.js").Tool} tool
 * @param {URLSearchParams} query
 * @param {string} command
 */
export function showExports(tool, query, command) {
  const links = Object.entries(tool.downloads).map(([extension, label]) => {
    const file = `${tool.name}.${extension}`;
    const link = create("a", { href: `${file}?${query}`, download: file }, label);
    link.onclick = (event) => {
      event.preventDefault();
      if (!link.ariaBusy) download(link);
    };
    return link;
  });
  byId("downloads").replaceChildren(...links);
  const words = command.split(/( )/).map((word) => word.trim() ? create("span", {}, word) : word);
  byId("command").replaceChildren(...words);
  byId("copy").textContent = "Copy";
  byId("copy").onclick = () => copy(command);
  byId("exports").hidden = false;
}

/**
 * Fetches the file first, since a browser would show neither the wait nor the reason for a refusal.
 * @param {HTMLAnchorElement} link
 */
async function download(link) {
  link.ariaBusy = "true";
  try {
    const href = URL.createObjectURL(await (await get(link.href)).blob());
    create("a", { href, download: link.download }).click();
    setTimeout(() => URL.revokeObjectURL(href), HOLD_MS);
  } catch (error) {
    showError(error);
  }
  link.ariaBusy = null;
}

/** @param {string} command */
async function copy(command) {
  try {
    await navigator.clipboard.writeText(command);
    byId("copy").textContent = "Copied";
  } catch {
    // A page from another machine over plain HTTP has no clipboard.
    getSelection()?.selectAllChildren(byId("command"));
    byId("copy").textContent = document.execCommand("copy") ? "Copied" : "Copy the selected text";
  }
}
