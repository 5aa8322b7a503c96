// The formats in which a flight is saved, and the downloads that follow from one.

/**
 * @typedef {object} Format
 * @property {string} name Its name in the address. A mission's is also the value of the `format` option.
 * @property {string} label
 * @property {string} extension
 * @property {boolean} [isMission] Whether a ground station flies it.
 */

/**
 * A route's file, as far as its formats depend on it.
 * @typedef {object} Origin
 * @property {string} fileName
 * @property {boolean} isDrawn
 * @property {string} [missionFormat] What the server found it to be, if it is a mission.
 * @property {string} [whyUnwritable] Why that mission cannot be saved in its own format, and the way out.
 */

/** @type {Format[]} */
const FORMATS = [
  { name: "gpx", label: "GPX", extension: ".gpx" },
  { name: "plan", label: "QGroundControl plan", extension: ".plan", isMission: true },
  { name: "waypoints", label: "Mission Planner waypoints", extension: ".waypoints", isMission: true },
  { name: "litchi", label: "Litchi CSV", extension: ".csv", isMission: true },
  { name: "dji", label: "DJI mission KMZ", extension: ".kmz", isMission: true },
  { name: "kml", label: "Google Earth KML", extension: ".kml" },
  { name: "kmz", label: "Google Earth KMZ", extension: ".kmz" },
  { name: "geojson", label: "GeoJSON", extension: ".geojson" },
  { name: "csv", label: "Plain CSV", extension: ".csv" },
];

/** @type {Partial<Record<string, string>>} */
const OTHER_EXTENSIONS = { ".json": ".geojson", ".tsv": ".csv" };
/** @type {Partial<Record<string, string>>} */
const NEVER_WRITTEN = {
  ".fpl": "It cannot be saved as a Garmin flight plan, which has no place for the altitudes to fly at.",
  ".igc": "It cannot be saved as IGC, which is a logger's signed record of a past flight.",
};
const EXTENSION = /\.[^.]*$/;

/**
 * The formats to choose from. A Litchi mission that is written as a .csv file always stays Litchi's, and a DJI
 * mission is made only from another.
 * @param {Origin} origin
 */
export function formatsFor({ missionFormat, whyUnwritable }) {
  return FORMATS.filter(({ name }) => {
    if (name === "dji") return missionFormat === "dji" && !whyUnwritable;
    return name !== "csv" || missionFormat !== "litchi";
  });
}

/** @param {Origin} origin */
function extensionOf({ fileName }) {
  return fileName.toLowerCase().match(EXTENSION)?.[0] ?? "";
}

/**
 * The format of a route's own file, if Hypso writes it.
 * @param {Origin} origin
 */
function ownFormat(origin) {
  if (origin.isDrawn) return undefined;
  if (origin.missionFormat) return formatsFor(origin).find(({ name }) => name === origin.missionFormat);
  const given = extensionOf(origin);
  const wanted = OTHER_EXTENSIONS[given] ?? given;
  return FORMATS.find(({ extension, isMission }) => extension === wanted && !isMission);
}

/**
 * The format that was chosen, or else the file's own, or else GPX.
 * @param {Origin} origin
 * @param {string | undefined} chosen
 */
export function formatToSave(origin, chosen) {
  return formatsFor(origin).find(({ name }) => name === chosen) ?? ownFormat(origin) ?? FORMATS[0];
}

/**
 * Whether the check must be of the file as it will be written. A new mission is not quite the route that it was made
 * from: it starts over home, and its altitudes are rounded.
 * @param {Origin} origin
 * @param {Format} format
 * @param {boolean} hasNewAltitudes
 */
export function isCheckedAsWritten(origin, format, hasNewAltitudes) {
  return Boolean(format.isMission) && (hasNewAltitudes || format !== ownFormat(origin));
}

/**
 * What the reader must know before using a file.
 * @param {Origin} origin
 * @param {Format} format
 */
export function cautionsOf(origin, format) {
  const isUnwritten = !origin.isDrawn && !ownFormat(origin);
  return [
    ...isUnwritten ? [whyNotOwnFormat(origin)] : [],
    ...origin.missionFormat && !format.isMission ? ["Only the path is saved, without the mission's commands."] : [],
    ...format.name === "litchi" ? ["Its altitudes are saved as heights above take-off."] : [],
    ...format.name === "dji" ? ["No DJI app or aircraft has tried the missions that Hypso writes."] : [],
    format.isMission
      ? "Check the saved mission in your ground station before you fly."
      : "Any altitudes are saved as metres above sea level.",
  ];
}

/** @param {Origin} origin */
function whyNotOwnFormat(origin) {
  if (origin.whyUnwritable) return `It cannot be saved in its own format: ${origin.whyUnwritable}.`;
  return NEVER_WRITTEN[extensionOf(origin)] ?? "Hypso reads this file's format, but writes only the formats listed.";
}

/**
 * The route in its format, and then its reports.
 * @param {Origin} origin
 * @param {Format} format
 * @param {boolean} isCorrected
 * @returns {import("../Tool.js").Download[]}
 */
export function downloadsOf({ fileName }, { name, label, extension }, isCorrected) {
  const stem = `${fileName.replace(EXTENSION, "")}-${isCorrected ? "corrected" : "checked"}`;
  return [
    {
      label: `${isCorrected ? "Corrected route" : "Route"} (${label})`,
      extension,
      fileName: stem + extension,
      // Without its format, a .kmz is for Google Earth.
      ...name === "dji" && { options: { format: name } },
    },
    {
      label: "Report (PDF)",
      title: "The verdict, the chart, and what they rest on",
      extension: ".pdf",
      fileName: `${stem}-report.pdf`,
      options: { chart: "" },
    },
    {
      label: "Map (PDF)",
      title: "The route and its conflicts on a map",
      extension: ".pdf",
      fileName: `${stem}-map.pdf`,
      options: { "scale-bar": "" },
    },
    { label: "JSON", title: "All that was found, in metres", extension: ".json", fileName: `${stem}.json` },
  ];
}
