import { show } from "../../base/checks.ts";
import { parseNumber, withoutInvisibles } from "../../base/text.ts";
import { withoutBlankEnd } from "../../codecs/csv/rows.ts";
import { checkPlace, type LatLon, whyNotDegrees } from "../../geo/latLon.ts";
import { type Axis, parseCoordinate, readCoordinate } from "../../geo/parseAngle.ts";
import { parsePlace } from "../../geo/parsePlace.ts";
import type { NationalGrid } from "../placement/NationalGrid.ts";
import { type Packing, unpacked } from "./coordinateHeading.ts";
import type { HeadingSign } from "./headingSign.ts";

/** Where a table keeps its latitudes or its longitudes. */
export interface CoordinateColumn {
  readonly index: number;
  /** What its heading says of the sign. */
  readonly sign: HeadingSign;
  /** The column of N and S, or of E and W, that goes with it. */
  readonly hemisphere?: number;
  /** How many columns it takes: more than one if its minutes, and perhaps its seconds, follow. */
  readonly span: number;
  readonly packing?: Packing;
}

/** Which columns hold the places: a latitude and a longitude, or one whole place. */
export type PlaceColumns =
  & ({ readonly lat: CoordinateColumn; readonly lon: CoordinateColumn } | { readonly whole: number })
  & {
    /** The grid that they are in, if any. `lon` then holds eastings, and `lat` northings. */
    readonly crs?: NationalGrid;
  };

const NAMES = { lat: "latitude", lon: "longitude" };
const HEMISPHERES = { lat: /^(n|s|north|south)$/i, lon: /^(e|w|east|west)$/i };

/** The place in a row. Throws an error whose message is the cause, for the caller to give a line. */
export function placeIn(cells: string[], columns: PlaceColumns): LatLon {
  const { crs } = columns;
  if ("whole" in columns) {
    const text = cells[columns.whole] ?? "";
    return crs ? crs.reader.read(text) : parsePlace(text);
  }
  if (crs) return crs.reader.readCells(cells[columns.lon.index] ?? "", cells[columns.lat.index] ?? "");
  const lat = coordinateIn(cells, columns.lat, "lat");
  const lon = coordinateIn(cells, columns.lon, "lon");
  return checkPlace("place", { lat, lon });
}

/** Why a row that could not be read as degrees seems to be in a grid, if it does. */
export function whyInGrid(cells: string[], columns: PlaceColumns): string | undefined {
  if ("whole" in columns || columns.crs) return undefined;
  const inOrder = [columns.lon, columns.lat].sort((a, b) => a.index - b.index);
  const [first, second] = inOrder.map(({ index }) => parseNumber(withDecimalPoint(cells[index] ?? "")));
  return whyNotDegrees(first, second);
}

/** Whether a row has a place that can be read. */
export function hasPlace(cells: string[], columns: PlaceColumns): boolean {
  try {
    placeIn(cells, columns);
    return true;
  } catch {
    return false;
  }
}

/** A number as a spreadsheet saved it, with a decimal point and a plain minus sign. */
export function withDecimalPoint(cell: string): string {
  if (/^[\d.-]*$/.test(cell)) return cell;
  return withoutInvisibles(cell).trim().replace(/^'(?=.)/, "").replace(",", ".").replace(/^[\u2212\u2013]/, "-");
}

/** The capital letter of the hemisphere that a cell names on an axis, if it names one. */
export function hemisphereIn(cell: string, axis: Axis): string | undefined {
  return withoutInvisibles(cell).trim().match(HEMISPHERES[axis])?.[0][0].toUpperCase();
}

/** Degrees, minutes and seconds in one text. A part that is left blank is 0, unless it is the degrees. */
function joinedParts(cells: string[], { index, span }: CoordinateColumn): string {
  const parts = withoutBlankEnd(cells.slice(index, index + span)).map(withDecimalPoint);
  return parts[0] ? parts.map((part) => part || "0").join(" ") : "";
}

/** The columns that a place takes up. */
export function indexesOf(columns: PlaceColumns): number[] {
  if ("whole" in columns) return [columns.whole];
  return [columns.lat, columns.lon].flatMap(({ index, span, hemisphere }) => {
    const parts = Array.from({ length: span }, (_, part) => index + part);
    return hemisphere === undefined ? parts : [...parts, hemisphere];
  });
}

function coordinateIn(cells: string[], column: CoordinateColumn, axis: Axis): number {
  const cell = column.span === 1 ? cells[column.index] ?? "" : joinedParts(cells, column);
  const fail = (cause: string) => new Error(`the ${NAMES[axis]} ${show(cell)} ${cause}`);
  if (cell.trim() === "") throw new Error(`the ${NAMES[axis]} is missing`);
  const text = column.packing ? unpacked(withDecimalPoint(cell), column.packing) : withDecimalPoint(cell);
  const angle = readCoordinate(text);
  if (angle && "flaw" in angle) throw fail(`is not a number of degrees: ${angle.flaw}`);
  if (!angle || (angle.axis ?? axis) !== axis) throw fail("is not a number of degrees");
  const isSigned = angle.axis !== undefined || angle.degrees < 0;
  const beside = column.hemisphere === undefined ? undefined : cells[column.hemisphere] ?? "";
  const letter = beside && hemisphereIn(beside, axis);
  let degrees = angle.degrees;
  if (letter && isSigned) {
    if (degrees !== 0 && (degrees < 0) !== "SW".includes(letter)) throw fail(`contradicts its hemisphere, ${letter}`);
  } else if (letter) {
    // With its letter, a number such as 2816.35 is degrees and minutes.
    degrees = parseCoordinate(text + letter)?.degrees ?? NaN;
  } else if (beside !== undefined && (beside.trim() !== "" || !isSigned)) {
    throw fail(`has ${show(beside)} for its hemisphere`);
  } else if (!angle.axis) {
    degrees = underHeading(degrees, column.sign, fail);
  }
  if (Math.abs(degrees) <= 360) return degrees;
  throw fail("is not a number of degrees");
}

function underHeading(degrees: number, sign: HeadingSign, fail: (cause: string) => Error): number {
  if (sign === "usual" || degrees === 0) return degrees;
  if (sign === "unclear") throw fail("is under a heading that may or may not turn its sign; name it lat or lon");
  if (sign === "hemisphere" && degrees < 0) {
    throw fail("is negative under a heading that names a hemisphere, so it could be on either side");
  }
  return -degrees;
}
