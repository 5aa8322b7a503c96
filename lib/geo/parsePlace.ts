import { show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { parseNumber } from "../base/text.ts";
import { modulo } from "../math/mod.ts";
import { checkPlace, type LatLon, wrapDegrees } from "./latLon.ts";
import { UTMPoint } from "./UTMPoint.ts";

/** The 8° bands of latitude, from 80° S. */
const BANDS = "CDEFGHJKLMNPQRSTUVWX";
/** The letters of 100 km squares. Columns use all 24, eight to a zone; rows use the first 20. */
const SQUARES = "ABCDEFGHJKLMNPQRSTUVWXYZ";
const UTM = /^(\d\d?) ?(NORTH|SOUTH|[C-HJ-NP-X])[ ,]+(\d{5,6}(?:\.\d+)?) ?M?E?[ ,]+(\d{1,8}(?:\.\d+)?) ?M?N?$/;
const MGRS = /^(\d\d?)([C-HJ-NP-X])([A-HJ-NP-Z])([A-HJ-NP-V])((?:\d\d){0,5})$/;
const SEXAGESIMAL = /^([+-]?)([\d.]+) ?[°D:]?(?: ?(?<![\d.])([\d.]+) ?[':M]?(?: ?(?<![\d.])([\d.]+) ?"?)?)?$/;

/** Reads a place in decimal degrees, hemisphere letters, degrees-minutes-seconds, UTM or MGRS. */
export function parsePlace(text: string): LatLon {
  const tidy = tidyUp(text);
  const fail = (cause: string) => new OptionError(`Cannot read place ${show(text)}: ${cause}`);
  if (/^[ABYZ] ?[A-Z]{2} ?\d[\d ]*$/.test(tidy)) throw fail("polar MGRS is not read; give latitude and longitude");
  const place = tidy.length > 100 ? undefined : parseUTM(tidy, fail) ?? parseMGRS(tidy, fail) ?? parseDegrees(tidy);
  if (!place) {
    throw fail(`write it like 28.27,-16.64 or 28°16'N 16°38'W, or in UTM or MGRS like 28R 338900 3128400`);
  }
  if (Math.abs(place.lon) > 360) throw fail(`longitude ${place.lon} is past 360°`);
  return checkPlace("place", { lat: place.lat + 0, lon: wrapDegrees(place.lon) + 0 });
}

/** Reads one latitude or longitude, in decimal degrees or degrees-minutes-seconds, or gives NaN. */
export function parseCoordinate(text: string, axis: "lat" | "lon"): number {
  const plain = parseNumber(text);
  if (!Number.isNaN(plain)) return plain;
  // Brackets around one number are an accountant's minus sign, or nothing; there is no telling which.
  const angle = text.length > 50 || text.includes("(") ? undefined : parseAngle(tidyUp(text));
  return angle && (angle.axis ?? axis) === axis ? angle.degrees : NaN;
}

function tidyUp(text: string): string {
  return text.replace(/[º˚]/g, "°").replace(/[′’‘´]/g, "'").replace(/''|[″”“]/g, '"').replace(/[−–]/g, "-")
    .replace(/(?<=\dm ?[\d.]+)s/g, '"').replace(/\s+/g, " ").replace(/^ ?\(|\) ?$/g, "").trim().toUpperCase();
}

function parseAngle(text: string): { degrees: number; axis?: "lat" | "lon" } | undefined {
  const letter = text.match(/^[NSEW]|[NSEW]$/)?.[0];
  const axis = letter === undefined ? undefined : "NS".includes(letter) ? "lat" : "lon";
  let body = (letter ? text.replace(letter, "") : text).trim();
  // Flight plans, receivers and DTED run the digits together, as in 281621N and 2816.35N, or join them with hyphens.
  const packed = axis === "lat"
    ? /^(\d\d)(\d\d(?:\.\d+$)?)(\d\d(?:\.\d+)?)?$/
    : /^(\d{3})(\d\d(?:\.\d+$)?)(\d\d(?:\.\d+)?)?$/;
  if (axis) body = body.replace(packed, "$1 $2 $3").replace(/(?<=\d)-(?=\d)/g, " ").trim();
  const [, sign, whole, minutes, seconds] = body.match(SEXAGESIMAL) ?? [];
  const [d, m, s] = [whole ?? "", minutes ?? "0", seconds ?? "0"].map(parseNumber);
  const hasFractionTooEarly = (minutes && !Number.isInteger(d)) || (seconds && !Number.isInteger(m));
  if (!(d >= 0 && m < 60 && s < 60) || hasFractionTooEarly || (sign === "-" && letter)) return undefined;
  return { degrees: (sign === "-" || letter === "S" || letter === "W" ? -1 : 1) * (d + m / 60 + s / 3600), axis };
}

function parseDegrees(text: string): LatLon | undefined {
  const halves = splitInTwo(text);
  if (halves.length !== 2) return undefined;
  const [first, second] = halves.map((half) => {
    const plain = half.trim().replace(",", ".");
    return Number.isNaN(parseNumber(plain)) ? parseAngle(plain) : { degrees: parseNumber(plain), axis: undefined };
  });
  if (!first || !second || (first.axis && first.axis === second.axis)) return undefined;
  const swapped = first.axis === "lon" || second.axis === "lat";
  return swapped ? { lat: second.degrees, lon: first.degrees } : { lat: first.degrees, lon: second.degrees };
}

function splitInTwo(text: string): string[] {
  if (/[;/]/.test(text)) return text.split(/[;/]/);
  if (text.split(",").length === 2) return text.split(",");
  const lettered = text.match(/^([NSEW][^NSEW]+?)[ ,]*([NSEW][^NSEW]+)$/) ??
    text.match(/^([^NSEW]+[NSEW])[ ,]*([^NSEW]+[NSEW])$/);
  if (lettered) return lettered.slice(1);
  const words = text.split(/,? /);
  return words.length % 2 ? [] : [words.slice(0, words.length / 2).join(" "), words.slice(words.length / 2).join(" ")];
}

function isInBand(lat: number, band: string, slack: number): boolean {
  const south = BANDS.indexOf(band) * 8 - 80;
  return lat >= south - slack && lat <= south + (band === "X" ? 12 : 8) + slack;
}

function parseUTM(text: string, fail: (cause: string) => Error): LatLon | undefined {
  const [, zone, letter, easting, northing] = text.match(UTM) ?? [];
  if (!zone) return undefined;
  const place = (northern: boolean) =>
    new UTMPoint({ zone: +zone, northern, easting: +easting, northing: +northing }).toLatLon();
  if (+northing > 1e7) throw fail("its northing is past 10,000 km");
  if (letter === "NORTH" || letter === "N") return place(true);
  if (letter === "SOUTH") return place(false);
  const inBand = isInBand(place(letter > "N").lat, letter, 0.01);
  if (letter === "S" && inBand) throw fail(`S is both a northern band and the south; write "north" or "south"`);
  if (letter === "S") return place(false);
  if (!inBand) throw fail(`its northing is not in band ${letter}; the easting comes first`);
  return place(letter > "N");
}

// The mgrs package converts with the engine's trigonometry, and a typed place decides pixels.
function parseMGRS(text: string, fail: (cause: string) => Error): LatLon | undefined {
  const [, zoneDigits, band, column, row, digits] = text.replaceAll(" ", "").match(MGRS) ?? [];
  if (!zoneDigits) return undefined;
  const zone = +zoneDigits;
  const [east, north] = [digits.slice(0, digits.length / 2), digits.slice(digits.length / 2)];
  // A reference names a square; the place is its middle.
  const offset = (part: string) => +part.padEnd(5, "0") + +"1".padEnd(6 - part.length, "0") / 2;
  const square = SQUARES.indexOf(column) - 8 * ((zone - 1) % 3);
  const easting = 1e5 * (square + 1) + offset(east);
  const lowest = 1e5 * modulo(SQUARES.indexOf(row) - (zone % 2 ? 0 : 5), 20) + offset(north);
  for (let northing = lowest; northing <= 1e7 && square >= 0 && square < 8; northing += 2e6) {
    const place = new UTMPoint({ zone, northern: band >= "N", easting, northing }).toLatLon();
    if (isInBand(place.lat, band, 1)) return place;
  }
  throw fail(`there is no square ${column}${row} in ${zone}${band}`);
}
