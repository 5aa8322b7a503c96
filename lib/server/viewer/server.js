// Requests to the server. Their addresses are relative, so that the viewer works under a proxy's prefix.
import { ServerError } from "./ServerError.js";
import { signal } from "./signals.js";

/**
 * @typedef {object} TileSet
 * @property {number[]} bounds
 * @property {number[]} center
 * @property {number} maxzoom
 * @property {number} tileSize
 * @property {string} [attribution] HTML, in which the server has escaped all text.
 * @property {string} [grid] The system that the server was given with --crs.
 * @property {string} [style]
 * @property {string[]} styles
 * @property {{ maxRadius: number }} [tools] Present if questions can be asked.
 */

/**
 * A question, as /questions.json describes it.
 * @typedef {object} Definition
 * @property {string} name
 * @property {{ name: string, chosenBy?: string[] }[]} modes
 * @property {{ kind: string, modes?: string[], extension: string, mediaType: string }[]} outputs
 * @property {{ name: string }[]} options
 */

/**
 * @typedef {object} Answer
 * @property {string[]} words
 * @property {string[]} [warnings]
 * @property {string} command
 * @property {string} [image] A chart, or an overlay if there are bounds.
 * @property {number[]} [bounds]
 * @property {{ name: string, color?: string }[]} [legend]
 * @property {string} [verdict]
 * @property {Parameters<typeof import("leaflet").geoJSON>[0]} [features] GeoJSON, with `name`, `color` and `dashed`.
 * @property {Plot} [plot]
 * @property {unknown} [data] For the tool's own module.
 */

/**
 * Where a chart's places lie: evenly spaced from pixel `left` to `right` of a picture that is `width` wide.
 * @typedef {object} Plot
 * @property {number} left
 * @property {number} right
 * @property {number} width
 * @property {[lat: number, lon: number, distance: number, elevation: number | null][]} places
 */

/**
 * @typedef {object} Spot
 * @property {number} lat
 * @property {number} lon
 * @property {number | null} elevation
 * @property {string} [mgrs]
 * @property {number | null} [easting] In the server's grid, where that reaches.
 * @property {number | null} [northing]
 * @property {string[]} warnings
 */

/** The grid in which the server also takes and gives places, if it has one. */
export const serverGrid = signal("");

/**
 * Fetches an address. A failure is a ServerError, whose message is fit to show.
 * @param {string} address
 * @param {AbortSignal} [signal]
 */
export function get(address, signal) {
  return send(address, { signal });
}

/**
 * As `get`, for any request.
 * @param {string} address
 * @param {RequestInit} request
 */
export async function send(address, request) {
  const response = await fetch(address, request).catch(() => {
    request.signal?.throwIfAborted();
    throw ServerError.silence();
  });
  if (!response.ok) throw await ServerError.of(response);
  return response;
}

/**
 * Finds a place, in any form that the commands take, and its height.
 * @param {string} text
 * @returns {Promise<Spot>}
 */
export async function lookUp(text) {
  const query = new URLSearchParams({ at: text, mgrs: "", ...serverGrid.peek() ? { grid: "" } : {} });
  const response = await get(`elevation?${query}`);
  return { ...await response.json(), warnings: warningsOf(response) };
}

/**
 * What the server says beside an answer.
 * @param {Response} response
 * @returns {string[]}
 */
export function warningsOf({ headers }) {
  return JSON.parse(headers.get("hypso-warnings") ?? "[]");
}
