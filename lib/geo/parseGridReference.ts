// The mgrs package converts with the engine's trigonometry, and a typed place decides pixels.
import { modulo } from "../math/mod.ts";
import type { LatLon } from "./latLon.ts";
import {
  BAND_DEGREES,
  BANDS,
  COLUMNS_IN_ZONE,
  EVEN_ZONE_SHIFT,
  NORTH_CAP,
  POLAR_COLUMNS,
  ROWS_IN_CYCLE,
  SOUTH_CAP,
  SQUARE_METERS,
  SQUARES,
} from "./mgrsLetters.ts";
import { fromUPS, POLE_OFFSET } from "./ups.ts";
import { UTMPoint } from "./UTMPoint.ts";

type Fail = (cause: string) => Error;

const MAX_NORTHING = 10_000_000;
const DIGITS_PER_AXIS = 5;
/** The middle of a square may lie this many degrees outside its band or cap. */
const SQUARE_SLACK = 1;
const POINT_SLACK = 0.01;

const metersPattern = (digits: string, letter: string) =>
  String.raw`(?:${letter}:? ?)?(${digits}(?:\.\d+)?) ?M? ?${letter}?`;
const gridPattern = (zone: string, easting: string) =>
  new RegExp(`^${zone}[ ,;]+${metersPattern(easting, "E")}[ ,;]+${metersPattern(String.raw`\d{1,8}`, "N")}$`);
const UTM = gridPattern(String.raw`(?:UTM )?(?:ZONE )?(\d\d?) ?(NORTH|SOUTH|[C-HJ-NP-X])`, String.raw`0?\d{5,6}`);
const UPS = gridPattern("(?:UPS )?(NORTH|SOUTH|[ABYZ])", String.raw`\d{6,7}`);
const MGRS = /^(\d\d?)([C-HJ-NP-X])([A-HJ-NP-Z])([A-HJ-NP-V])\d*$/;
const POLAR_MGRS = /^([ABYZ])([A-Z])([A-Z])\d+$/;

/** Reads UTM, UPS or MGRS from text in capitals with single spaces. Gives undefined if it is none of them. */
export function parseGridReference(text: string, fail: Fail): LatLon | undefined {
  return parseUTM(text, fail) ?? parseUPS(text, fail) ?? parseMGRS(text, fail) ?? parsePolarMGRS(text, fail);
}

function isInBand(lat: number, band: string, slack: number): boolean {
  const south = BANDS.indexOf(band) * BAND_DEGREES - SOUTH_CAP.edge;
  const north = band === "X" ? NORTH_CAP.edge : south + BAND_DEGREES;
  return lat >= south - slack && lat <= north + slack;
}

function isInCap(lat: number, northern: boolean): boolean {
  return northern ? lat >= NORTH_CAP.edge - SQUARE_SLACK : -lat >= SOUTH_CAP.edge - SQUARE_SLACK;
}

function isEastOfPole(band: string): boolean {
  return band === "B" || band === "Z";
}

function parseUTM(text: string, fail: Fail): LatLon | undefined {
  const [, zone, letter, easting, northing] = text.match(UTM) ?? [];
  if (!zone) return undefined;
  const place = (northern: boolean) =>
    new UTMPoint({ zone: Number(zone), northern, easting: Number(easting), northing: Number(northing) }).toLatLon();
  if (Number(northing) > MAX_NORTHING) throw fail("its northing is past 10,000 km");
  if (letter === "NORTH" || letter === "N") return place(true);
  if (letter === "SOUTH") return place(false);
  const inBand = isInBand(place(letter > "N").lat, letter, POINT_SLACK);
  if (letter === "S" && inBand) throw fail(`S is both a northern band and the south; write "north" or "south"`);
  if (letter === "S") return place(false);
  if (!inBand) throw fail(`its northing is not in band ${letter}; the easting comes first`);
  return place(letter > "N");
}

function parseUPS(text: string, fail: Fail): LatLon | undefined {
  const [, band, easting, northing] = text.match(UPS) ?? [];
  if (!band) return undefined;
  const northern = ["NORTH", "Y", "Z"].includes(band);
  const place = fromUPS({ northern, easting: Number(easting), northing: Number(northing) });
  if (!isInCap(place.lat, northern)) throw fail("it is outside the polar cap; in UTM, the zone comes first");
  const isOnOtherSide = isEastOfPole(band) ? Number(easting) < POLE_OFFSET : Number(easting) > POLE_OFFSET;
  if (band.length === 1 && isOnOtherSide) throw fail(`its easting is not in band ${band}; the easting comes first`);
  return place;
}

/** The metres east and north within a 100 km square. A reference names a smaller square; this is its middle. */
function offsetInSquare(text: string, fail: Fail): { east: number; north: number } {
  const groups = text.replace(/^.*[A-Z] ?/, "").split(" ");
  const digits = groups.join("");
  const half = digits.length / 2;
  const isSplitInMiddle = groups.length === 1 || groups.some((_, i) => groups.slice(0, i).join("").length === half);
  if (!Number.isInteger(half) || half > DIGITS_PER_AXIS || !isSplitInMiddle) {
    throw fail(`its easting and northing must have the same number of digits, at most ${DIGITS_PER_AXIS} each`);
  }
  const side = Number(`1e${DIGITS_PER_AXIS - half}`);
  const middleOf = (part: string) => (Number(part) + 0.5) * side;
  return { east: middleOf(digits.slice(0, half)), north: middleOf(digits.slice(half)) };
}

function parseMGRS(text: string, fail: Fail): LatLon | undefined {
  const [, zoneDigits, band, column, row] = text.replaceAll(" ", "").match(MGRS) ?? [];
  if (!zoneDigits) return undefined;
  const zone = Number(zoneDigits);
  const { east, north } = offsetInSquare(text, fail);
  const noSquare = `there is no square ${column}${row} in ${zone}${band}`;
  const columnIndex = SQUARES.indexOf(column) - COLUMNS_IN_ZONE * ((zone - 1) % 3);
  if (columnIndex < 0 || columnIndex >= COLUMNS_IN_ZONE) throw fail(noSquare);
  const rowIndex = modulo(SQUARES.indexOf(row) - (zone % 2 ? 0 : EVEN_ZONE_SHIFT), ROWS_IN_CYCLE);
  const easting = SQUARE_METERS * (columnIndex + 1) + east;
  const lowest = SQUARE_METERS * rowIndex + north;
  for (let northing = lowest; northing <= MAX_NORTHING; northing += ROWS_IN_CYCLE * SQUARE_METERS) {
    const place = new UTMPoint({ zone, northern: band >= "N", easting, northing }).toLatLon();
    if (isInBand(place.lat, band, SQUARE_SLACK)) return place;
  }
  throw fail(noSquare);
}

function parsePolarMGRS(text: string, fail: Fail): LatLon | undefined {
  const [, band, column, row] = text.replaceAll(" ", "").match(POLAR_MGRS) ?? [];
  if (!band) return undefined;
  const { east, north } = offsetInSquare(text, fail);
  const northern = band >= "Y";
  const columnsFromPole = POLAR_COLUMNS.indexOf(column) - (isEastOfPole(band) ? 0 : POLAR_COLUMNS.length);
  const rowsFromPole = SQUARES.indexOf(row) - SQUARES.indexOf((northern ? NORTH_CAP : SOUTH_CAP).poleRow);
  const place = fromUPS({
    northern,
    easting: POLE_OFFSET + SQUARE_METERS * columnsFromPole + east,
    northing: POLE_OFFSET + SQUARE_METERS * rowsFromPole + north,
  });
  if (POLAR_COLUMNS.includes(column) && SQUARES.includes(row) && isInCap(place.lat, northern)) return place;
  throw fail(`there is no square ${column}${row} in ${band}`);
}
