// The files in which an answer can be had, and their names.

/** @typedef {Pick<import("../tools/ToolContext.js").ToolContext, "tool" | "definition">} Asker */

/** Each format's name and use, in the order of the buttons. @type {Record<string, [string, string]>} */
const FORMATS = {
  ".png": ["PNG", "A picture"],
  ".pdf": ["PDF", "A page to print"],
  ".kmz": ["KMZ", "For Google Earth"],
  ".kml": ["KML", "Shapes for Google Earth"],
  ".tif": ["GeoTIFF", "The values, for a GIS"],
  ".geojson": ["GeoJSON", "Shapes for a GIS"],
  ".csv": ["CSV", "A table for a spreadsheet"],
  ".json": ["JSON", "The figures, for a program"],
};
/** These only repeat the PNG. */
const UNLISTED = [".jpg", ".webp"];
const DEGREES = /^(-?\d+(?:\.\d+)?), ?(-?\d+(?:\.\d+)?)$/;
/** About ten metres, which tells sites apart. */
const NAME_DECIMALS = 4;

/**
 * The outputs of a tool's question, in the tool's mode.
 * @param {Asker} context
 */
export function outputsOf({ tool, definition }) {
  return definition?.outputs.filter(({ modes }) => !modes || !tool.mode || modes.includes(tool.mode)) ?? [];
}

/**
 * @param {Asker} context
 * @returns {import("../tools/Tool.js").Download[]}
 */
export function downloadsOf(context) {
  const served = outputsOf(context).map(({ extension }) => extension);
  const extensions = new Set([...Object.keys(FORMATS), ...served]);
  return [...extensions].filter((each) => served.includes(each) && !UNLISTED.includes(each)).map((extension) => {
    const [label, title] = FORMATS[extension] ?? [extension.slice(1).toUpperCase()];
    return { label, title, extension };
  });
}

/**
 * A download's name, which says what was asked about: `viewshed-36.6N-84.25W.png`, or `network-sites.csv`.
 * @param {import("../tools/Tool.js").Tool} tool
 * @param {{ query: URLSearchParams, files: [string, { name: string }][] }} question
 * @param {string} extension
 */
export function fileNameOf(tool, { query, files }, extension) {
  const places = tool.places.flatMap(({ key }) => placeName(query.get(key) ?? "") ?? []);
  const subject = places.join("-to-") || files[0]?.[1].name.replace(/\.\w+$/, "");
  return [tool.name, subject, query.get("date")].filter(Boolean).join("-") + extension;
}

/** @param {string} place */
function placeName(place) {
  const [lat, lon] = place.match(DEGREES)?.slice(1).map(Number) ?? [];
  if (lat === undefined) return undefined;
  const size = (/** @type {number} */ degrees) => Number(Math.abs(degrees).toFixed(NAME_DECIMALS));
  return `${size(lat)}${lat < 0 ? "S" : "N"}-${size(lon)}${lon < 0 ? "W" : "E"}`;
}
