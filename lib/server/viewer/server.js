// Requests to the server. Their addresses are relative, so that the viewer works under a proxy's prefix.

/**
 * @typedef {object} TileSet
 * @property {number[]} bounds
 * @property {number[]} center
 * @property {number} maxzoom
 * @property {number} tileSize
 * @property {string} [attribution] HTML, in which the server has escaped all text.
 * @property {string} [style]
 * @property {string[]} styles
 * @property {{ maxRadius: number }} [tools] Present if questions can be asked.
 */

/**
 * @typedef {object} Answer
 * @property {string[]} words
 * @property {string[]} [warnings]
 * @property {string} command
 * @property {string} image A chart, or an overlay if there are bounds.
 * @property {number[]} [bounds]
 * @property {{ name: string, color?: string }[]} [legend]
 * @property {string} [verdict]
 */

/** @typedef {{ lat: number, lon: number, elevation: number | null, mgrs?: string }} Spot */

/**
 * Fetches an address. A failure is an error whose message is fit to show.
 * @param {string} address
 * @param {AbortSignal} [signal]
 */
export async function get(address, signal) {
  const response = await fetch(address, { signal }).catch(() => {
    throw new Error("The server does not answer: check that hypso serve is still running.");
  });
  if (response.ok) return response;
  // A proxy's failure would be a page of markup.
  const isWords = response.headers.get("content-type")?.startsWith("text/plain");
  throw new Error(isWords ? (await response.text()).trim() : `The server failed with status ${response.status}.`);
}

/**
 * Finds a place, in any form that the commands take, and its height.
 * @param {string} text
 * @returns {Promise<Spot>}
 */
export async function lookUp(text) {
  return await (await get(`elevation?${new URLSearchParams({ at: text, mgrs: "" })}`)).json();
}
