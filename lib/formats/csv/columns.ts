import { show } from "../../base/checks.ts";
import { parseNumber } from "../../base/text.ts";
import { CRS_ADVICE, whyNotDegrees } from "../../geo/latLon.ts";
import { type Axis, parseCoordinate } from "../../geo/parseAngle.ts";
import type { NationalGrid } from "../placement/NationalGrid.ts";
import { packingNamed } from "./coordinateHeading.ts";
import { headingSign } from "./headingSign.ts";
import { hemisphereIn, type PlaceColumns, withDecimalPoint } from "./places.ts";

/** The start of a table: its headings, which may be none, and the cells of its first rows. */
export interface Sample {
  readonly headings: string[];
  readonly rows: string[][];
}

type Fail = (cause: string) => Error;

/** The headings of a place's name, best first. */
export const NAME_HEADINGS: readonly string[] = [
  "name",
  "title",
  "site|sitename|label|station|observer|callsign|waypoint|ident",
  "id",
];

const AXES = ["lat", "lon"] as const;
const UNIT = "(deg(rees?)?|dd|decimal(degrees)?|dms|wgs84|[nesw]|north|south|east|west)*";
const WORDS = {
  lat: "(gps|decimal|point)?(lat|latitude|latitud|breite|breitengrad)",
  lon: "(gps|decimal|point)?(lon|long|lng|longitude|longitud|lange|laenge|langengrad)",
};
/** The usual names, best first. */
const COORDINATE_NAMES = {
  lat: [WORDS.lat + UNIT, "(point)?y(coord(inate)?)?"],
  lon: [WORDS.lon + UNIT, "(point)?x(coord(inate)?)?"],
};
const GRID_SUFFIX = "(coord(inate)?|koord(inate)?|wert)?(m|ft|usft|ftus|km|feet|meters|metres|epsg\\d+)?";
/** The names of eastings and of northings, in pairs, best first. */
const GRID_NAMES = [
  ["eastings?|rechtswert|ostwert", "northings?|hochwert|nordwert"],
  ["east|ost|rechts|rw|est|este", "north|nord|hoch|hw|norte"],
  ["(point|coord|pos)?x", "(point|coord|pos)?y"],
  ["e", "n"],
].map((pair) => pair.map((names) => `(utm|grid|gk|bng|os|lv95)?(${names})${GRID_SUFFIX}`));
const PLACE_NAMES = "latlon|latlong|latlng|mgrs|utm|position|coordinates?|coords";
/** As in "X [m]", which is projected. */
const IN_LENGTH_UNITS = /[([]\s*(m|ft|feet|meters|metres)\s*[)\]]/i;
/** The headings of minutes and of seconds. A merged heading leaves them blank. */
const SEXAGESIMAL_HEADINGS = ["|m|mm|min|minutes?", "|s|ss|sec|seconds?"];
const HEMISPHERE = "hem(is?|isphere)?";
const HEMISPHERE_NAMES = {
  lat: `${WORDS.lat}.*|(${HEMISPHERE})?(ns|nors|northsouth)(${HEMISPHERE}|ind(icator)?)?|${HEMISPHERE}(lat.*)?`,
  lon: `${WORDS.lon}.*|(${HEMISPHERE})?(ew|eorw|eastwest)(${HEMISPHERE}|ind(icator)?)?|${HEMISPHERE}(lon.*)?`,
};

/** The columns whose whole heading matches a pattern, once it is cut at a bracket to small letters and digits. */
export function columnsNamed(headings: string[], pattern: string): number[] {
  const whole = new RegExp(`^(${pattern})$`);
  return headings.flatMap((heading, i) => {
    const name = heading.normalize("NFD").replace(/[([].*/s, "").replace(/[^a-z0-9]/gi, "").toLowerCase();
    return whole.test(name) ? [i] : [];
  });
}

/** The columns of the places, if the headings name them. Latitudes and longitudes come before those of a grid. */
export function columnsByName(sample: Sample, fail: Fail, crs?: NationalGrid): PlaceColumns | undefined {
  const { headings, rows } = sample;
  const hasDegrees = AXES.every((axis) => columnsNamed(headings, COORDINATE_NAMES[axis][0]).length > 0);
  const preferred = crs && !hasDegrees && gridColumns(headings, fail);
  if (preferred) return pairInGrid(...preferred, crs);
  const columns = degreeColumns(sample, fail);
  if (columns) return "whole" in columns ? { ...columns, crs } : columns;
  const inGrid = gridColumns(headings, fail);
  if (!inGrid) return undefined;
  const [x, y] = inGrid.map((column) => parseNumber(withDecimalPoint(rows[0]?.[column] ?? "")));
  const names = inGrid.map((column) => show(headings[column])).join(" and ");
  throw fail(whyNotDegrees(x, y) ?? `it has the columns ${names}; name them lon and lat, or, ${CRS_ADVICE}`);
}

/** The columns of the eastings and of the northings, if the headings name both. */
function gridColumns(headings: string[], fail: Fail): [easting: number, northing: number] | undefined {
  for (const pair of GRID_NAMES) {
    const [eastings, northings] = pair.map((pattern) => columnsNamed(headings, pattern));
    if (eastings.length === 0 || northings.length === 0) continue;
    if (eastings.length + northings.length === 2) return [eastings[0], northings[0]];
    throw fail(tooMany(headings, [...northings, ...eastings]));
  }
  return undefined;
}

function pairInGrid(easting: number, northing: number, crs: NationalGrid): PlaceColumns {
  return { lon: { index: easting, sign: "usual", span: 1 }, lat: { index: northing, sign: "usual", span: 1 }, crs };
}

function tooMany(headings: string[], columns: number[]): string {
  return `the columns ${
    columns.map((i) => show(headings[i])).join(", ")
  } could all be the place; rename the spare ones`;
}

function degreeColumns(sample: Sample, fail: Fail): PlaceColumns | undefined {
  const { headings } = sample;
  const lats = coordinateColumns(sample, "lat");
  const lons = coordinateColumns(sample, "lon");
  if (lats.length === 0 || lons.length === 0) {
    const [whole] = columnsNamed(headings, PLACE_NAMES);
    return whole === undefined ? undefined : { whole };
  }
  if (lats.length + lons.length > 2) throw fail(tooMany(headings, [...lats, ...lons]));
  if (hasMinutesApart(sample, lats[0])) {
    throw fail("its degrees and minutes are in separate columns; join them in one cell, as in 28 16 21 N");
  }
  const [latSpan, lonSpan] = [spanOf(sample, lats[0]), spanOf(sample, lons[0])];
  if (latSpan > 1 && latSpan !== lonSpan) {
    throw fail(
      "its latitudes and longitudes take different numbers of columns; join each in one cell, as in 28 16 21 N",
    );
  }
  return pairOf(sample, lats[0], lons[0]);
}

/** Without a header, the place is the only two columns of numbers, or else the only two with fractions. */
export function columnsByContent(rows: string[][], fail: Fail, crs?: NationalGrid): PlaceColumns {
  const numeric = numericColumns(rows[0]);
  const found = numeric.length === 2 ? numeric : numeric.filter((column) => hasFractions(rows, column));
  const [first, second] = found;
  if (found.length === 2) return crs ? pairInGrid(first, second, crs) : pairOf({ headings: [], rows }, first, second);
  const wanted = wantedHeadings(crs);
  throw fail(`it has ${numeric.length} columns of numbers and no header; add a first line that names ${wanted}`);
}

/** The headings that messages advise. */
export function wantedHeadings(crs: NationalGrid | undefined): string {
  return crs ? "easting and northing" : "lat and lon";
}

/** The columns in which a row has a number or an angle. */
export function numericColumns(cells: string[]): number[] {
  return cells.flatMap((cell, i) => parseCoordinate(withDecimalPoint(cell)) ? [i] : []);
}

/** The columns that look as if they would turn a sign, but were not taken for hemispheres. */
export function unusedHemispheres(rows: string[][], columns: PlaceColumns): number[] {
  if ("whole" in columns || columns.crs) return [];
  return AXES.filter((axis) => columns[axis].hemisphere === undefined).flatMap((axis) => {
    const wouldTurn = (column: number) =>
      rows.some((cells) => /^\s*[sw]/i.test(cells[column] ?? "") && parseNumber(cells[columns[axis].index] ?? "") > 0);
    return [...rows[0]?.keys() ?? []].filter((column) => isAllHemispheres(rows, column, axis) && wouldTurn(column));
  });
}

function coordinateColumns({ headings, rows }: Sample, axis: Axis): number[] {
  for (const pattern of COORDINATE_NAMES[axis]) {
    const found = columnsNamed(headings, pattern).filter((column) => !isAllHemispheres(rows, column, axis));
    const inDegrees = found.filter((column) => !IN_LENGTH_UNITS.test(headings[column]));
    if (found.length) return inDegrees.length ? inDegrees : found;
  }
  return [];
}

function hasFractions(rows: string[][], column: number): boolean {
  return rows.some((cells) => cells[column]?.trim() && !Number.isInteger(parseNumber(cells[column])));
}

/** Whether whole degrees are followed by their minutes. A "lat_min" with a "lat_max" is a minimum. */
function hasMinutesApart({ headings, rows }: Sample, lat: number): boolean {
  return columnsNamed(headings, `(${WORDS.lat})?(min|minutes?)|${WORDS.lat}m`).includes(lat + 1) &&
    columnsNamed(headings, ".*max").length === 0 && !hasFractions(rows, lat);
}

/** The columns that a coordinate takes: its own, and those of any minutes and seconds that follow whole degrees. */
function spanOf({ headings, rows }: Sample, degrees: number): number {
  const numbersIn = (column: number) => rows.map((cells) => parseCoordinate(withDecimalPoint(cells[column] ?? "")));
  let span = 1;
  for (const pattern of SEXAGESIMAL_HEADINGS) {
    const next = degrees + span;
    const isWhole = numbersIn(next - 1).every((angle) => !angle || Number.isInteger(angle.degrees));
    if (!isWhole || !columnsNamed(headings, pattern).includes(next) || !numbersIn(next).some(Boolean)) break;
    span++;
  }
  return span;
}

function isAllHemispheres(rows: string[][], column: number, axis: Axis): boolean {
  const filled = rows.map((cells) => cells[column] ?? "").filter((cell) => cell.trim() !== "");
  return filled.length > 0 && filled.every((cell) => hemisphereIn(cell, axis));
}

function pairOf({ headings, rows }: Sample, lat: number, lon: number): PlaceColumns {
  const hasLetters = (column: number, axis: Axis) => rows.some((cells) => hemisphereIn(cells[column] ?? "", axis));
  // Whatever their names, letters that stand on the same side of both numbers are their hemispheres.
  const span = Math.min(spanOf({ headings, rows }, lat), spanOf({ headings, rows }, lon));
  const side = [span, -1].find((step) => hasLetters(lat + step, "lat") && hasLetters(lon + step, "lon"));
  const describe = (index: number, axis: Axis) => {
    const named = columnsNamed(headings, HEMISPHERE_NAMES[axis]).find((column) => hasLetters(column, axis));
    const hemisphere = side === undefined ? named : index + side;
    const heading = headings[index] ?? "";
    return { index, sign: headingSign(heading, axis), hemisphere, span, packing: packingNamed(heading) };
  };
  return { lat: describe(lat, "lat"), lon: describe(lon, "lon") };
}
