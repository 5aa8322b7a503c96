// The tools. Each is named after its command, and each key is one of that command's options.
import { read } from "./state.js";
import { toNumber } from "./units.js";

/**
 * @typedef {object} PlaceField
 * @property {string} key
 * @property {string} label
 * @property {string} letter What its marker shows.
 * @property {string} prompt What to say while it is missing.
 */

/**
 * @typedef {object} Field
 * @property {string} key
 * @property {string} label
 * @property {string} initial
 * @property {import("./units.js").Unit | "height"} [unit] A height is in the reader's unit.
 * @property {string[]} [choices]
 * @property {boolean} [isOptional]
 */

/**
 * @typedef {object} Tool
 * @property {string} name
 * @property {string} label
 * @property {PlaceField[]} places
 * @property {Field[]} fields
 * @property {Record<string, string>} downloads The name of each format, by its extension.
 * @property {boolean} [hasChart]
 */

/** @type {Field} */
const RADIUS = { key: "radius", label: "Radius", initial: "10km", unit: "km" };
/** @type {Field} */
const FREQUENCY = { key: "frequency", label: "Frequency", initial: "900", unit: "MHz" };
/** @type {Field} */
const REFRACTION = {
  key: "refraction",
  label: "Refraction",
  initial: "optical",
  choices: ["optical", "radio", "none"],
};

/** @type {Tool[]} */
export const TOOLS = [{
  name: "profile",
  label: "Profile",
  places: [
    { key: "from", label: "From A", letter: "A", prompt: "Click where the profile starts" },
    { key: "to", label: "To B", letter: "B", prompt: "Click where the profile ends" },
  ],
  fields: [
    { key: "from-height", label: "A above ground", initial: "2", unit: "height" },
    { key: "to-height", label: "B above ground", initial: "2", unit: "height" },
    { ...FREQUENCY, label: "Fresnel zone at", isOptional: true },
    REFRACTION,
  ],
  downloads: { png: "PNG", csv: "CSV", json: "JSON" },
  hasChart: true,
}, {
  name: "viewshed",
  label: "Viewshed",
  places: [{ key: "at", label: "Observer", letter: "O", prompt: "Click where the observer stands" }],
  fields: [
    { key: "height", label: "Eye above ground", initial: "2", unit: "height" },
    { key: "target-height", label: "Target above ground", initial: "0", unit: "height" },
    RADIUS,
    REFRACTION,
  ],
  downloads: { png: "PNG", geojson: "GeoJSON", tif: "GeoTIFF", kmz: "KMZ", json: "JSON" },
}, {
  name: "radio",
  label: "Radio",
  places: [{ key: "at", label: "Transmitter", letter: "T", prompt: "Click where the transmitter stands" }],
  fields: [
    { key: "height", label: "Mast", initial: "10", unit: "height" },
    { key: "target-height", label: "Receiver", initial: "2", unit: "height" },
    RADIUS,
    FREQUENCY,
    { key: "power", label: "Power", initial: "1W", unit: "W" },
    { key: "sensitivity", label: "Sensitivity", initial: "-100", unit: "dBm" },
  ],
  downloads: { png: "PNG", tif: "GeoTIFF", kmz: "KMZ", json: "JSON" },
}];

/** The tool in use. */
export function currentTool() {
  return TOOLS.find(({ name }) => name === read("tool")) ?? TOOLS[0];
}

/** The unit in which the reader wants heights. */
export function heightUnit() {
  return read("unit") === "ft" ? "ft" : "m";
}

/**
 * A field's option. It is empty only if it may be left out.
 * @param {Field} field
 */
export function optionOf({ key, initial, isOptional }) {
  const given = read(key);
  return isOptional ? given ?? initial : given || initial;
}

/**
 * The first place that a tool still needs.
 * @param {Tool} tool
 */
export function missingPlace(tool) {
  return tool.places.find(({ key }) => !read(key));
}

/**
 * The changes that remove a tool's markers.
 * @param {Tool} tool
 */
export function withoutPlaces(tool) {
  return Object.fromEntries(tool.places.map(({ key }) => [key, undefined]));
}

/**
 * A tool's question, as a query.
 * @param {Tool} tool
 */
export function queryOf(tool) {
  const places = tool.places.map(({ key }) => [key, read(key) ?? ""]);
  const options = tool.fields.map((field) => [field.key, optionOf(field)]);
  return new URLSearchParams([...places, ...options].filter(([, value]) => value !== ""));
}

/**
 * How far a tool looks, in metres, if it has a radius that can be read here.
 * @param {Tool} tool
 */
export function radiusOf(tool) {
  const metres = Number(toNumber(optionOf(RADIUS), "m"));
  return tool.fields.includes(RADIUS) && metres > 0 ? metres : undefined;
}
