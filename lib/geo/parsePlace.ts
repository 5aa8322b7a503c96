import { show } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { clamp, withoutMinusZero } from "../math/mod.ts";
import { checkPlace, type LatLon, nearTurn, whyNotDegrees, wrapDegrees } from "./latLon.ts";
import { type Flawed, parseAngle, tidyAngles, withHemisphereLetters } from "./parseAngle.ts";
import { parseGridReference } from "./parseGridReference.ts";
import { UTMPoint } from "./UTMPoint.ts";

/** A place as an object, as `[lat, lon]`, or as text that {@link LatLonPoint.parse} reads. */
export type Place = LatLon | readonly [lat: number, lon: number] | string;

type Fail = (cause: string) => Error;

const CENTRAL_EASTING = 500_000;
/** The corners of a box may be two zones apart. */
const MAX_BOX_DEGREES = 12;
const LEAST_BOX_METERS = 0.5;
const MAX_LENGTH = 200;
const ADVICE = `write it like 28.27,-16.64 or 28°16'N 16°38'W, or in UTM or MGRS like 28R 338900 3128400`;
const NO_ZONE = "it looks like MGRS without its grid zone; put the zone first, like the 28R of 28R CS 38900 28400";
/** The letters of a 100 km square and its digits, as they are read off a sheet. */
const SQUARE_ALONE = /^[A-HJ-NP-Z][A-HJ-NP-V] ?\d{2,5} ?\d{2,5}$/;
const SAME_AXIS = {
  lat: "it has two latitudes; one of the two needs E or W in place of N or S",
  lon: "it has two longitudes; one of the two needs N or S in place of E or W",
};
/** The commonest form needs none of the other patterns, which take a millisecond to compile. */
const PLAIN_DEGREES = /^(-?\d{1,3}\.\d{1,20}),(-?\d{1,3}\.\d{1,20})$/;
const NUMBER = String.raw`[+-]?\d+(?:\.\d+)?`;
const GEO_URI = new RegExp(String.raw`^GEO: ?(${NUMBER}, ?${NUMBER}(?:, ?${NUMBER})?)(;[^?]*)?(\?.*)?$`);
/** The part of a web map's address that holds the place, and then a zoom level or a camera. */
const MAP_VIEW = new RegExp(`^@(${NUMBER}, ?${NUMBER})(?:, ?[\\d.]+[A-Z])*$`);
/** Hemispheres as fields of their own, as in NMEA. */
const LETTER_FIELDS = /^([\d.]+), ?([NSEW]), ?([\d.]+), ?([NSEW])$/;
const WITH_ALTITUDE = new RegExp(`^([^,]+),([^,]+),( ?)${NUMBER} ?(?:M|FT)?$`);

/** Reads a place in any form. Its range is not checked, since a Cartesian map has no poles. */
export function toLatLon(place: Place, name = "place"): LatLon {
  if (typeof place === "string") return parsePlace(place);
  const read = Array.isArray(place) ? { lat: place[0], lon: place[1] } : place as LatLon;
  return Number.isFinite(read?.lat + read?.lon) ? read : checkPlace(name, read);
}

/** Reads a place in decimal degrees, hemisphere letters, degrees-minutes-seconds, UTM, UPS or MGRS. */
export function parsePlace(text: string): LatLon {
  return parsePosition(text).place;
}

/** Reads a place as {@link parsePlace} does, and tells whether an altitude followed it. */
export function parsePosition(text: string): { place: LatLon; hasAltitude: boolean } {
  const fail = (cause: string) => new OptionError(`Cannot read place ${show(text)}: ${cause}`);
  const [, lat, lon] = text.match(PLAIN_DEGREES) ?? [];
  const plain = lat && { place: { lat: Number(lat), lon: Number(lon) }, hasAltitude: false };
  const { place, hasAltitude } = plain || parseAnyForm(text, fail);
  const objection = whyNotDegrees(place.lat, place.lon);
  if (objection) throw fail(objection);
  if (Math.abs(place.lon) > 360) throw fail(`longitude ${place.lon} is past 360°`);
  return {
    place: checkPlace("place", { lat: withoutMinusZero(place.lat), lon: withoutMinusZero(wrapDegrees(place.lon)) }),
    hasAltitude,
  };
}

function parseAnyForm(text: string, fail: Fail): { place: LatLon; hasAltitude: boolean } {
  const tidy = tidyAngles(text);
  if (tidy.length > MAX_LENGTH) throw fail(ADVICE);
  const whole = unwrap(tidy, fail);
  const onGrid = parseGridReference(whole, fail);
  const pair = onGrid ? whole : withoutAltitude(whole, tidy.startsWith("GEO:"));
  const place = onGrid ?? parseDegrees(withHemisphereLetters(pair), fail);
  if (!place) throw fail(SQUARE_ALONE.test(whole) ? NO_ZONE : ADVICE);
  if ("flaw" in place) throw fail(place.flaw);
  return { place, hasAltitude: pair !== whole };
}

/**
 * Reads two opposite corners in UTM or MGRS, with a comma or "to" between them, as the west, south, east and north that
 * hold their rectangle on the first one's grid. Gives undefined if the text is not two such corners.
 */
export function parseGridBox(text: string, fail: Fail): number[] | undefined {
  const halves = text.toUpperCase().replace(/\s+/g, " ").trim().split(/ TO | ?[,;] ?(?=\d\d? ?[A-Z])/);
  if (halves.length !== 2) return undefined;
  const [first, second] = halves.map((half) => parseGridReference(half, fail));
  if (!first || !second) return undefined;
  if (Math.abs(nearTurn(second.lon, first.lon) - first.lon) > MAX_BOX_DEGREES) {
    throw fail("its corners are too far apart for one grid; give the box in degrees");
  }
  const from = UTMPoint.fromLatLon(first);
  const { zone, northern } = from;
  const to = UTMPoint.fromLatLon(second, { zone, northern });
  const [west, east] = [from.easting, to.easting].sort((a, b) => a - b);
  if (east - west < LEAST_BOX_METERS || Math.abs(to.northing - from.northing) < LEAST_BOX_METERS) {
    throw fail("its corners are on one grid line; give two opposite corners");
  }
  // A grid line comes nearest to the pole on the zone's central meridian.
  const eastings = [west, clamp(CENTRAL_EASTING, west, east), east];
  const rim = [from.northing, to.northing].flatMap((northing) =>
    eastings.map((easting) => new UTMPoint({ zone, northern, easting, northing }).toLatLon())
  );
  const lats = rim.map(({ lat }) => lat);
  const lons = rim.map(({ lon }) => nearTurn(lon, first.lon));
  return [wrapDegrees(Math.min(...lons)), Math.min(...lats), wrapDegrees(Math.max(...lons)), Math.max(...lats)];
}

/** The coordinates inside brackets, a geo: URI or a web map's address. */
function unwrap(text: string, fail: Fail): string {
  const [, coordinates, parameters, query] = text.match(GEO_URI) ?? [];
  if (!coordinates) return text.match(MAP_VIEW)?.[1] ?? text.replace(/^[([]|[)\]]$/g, "").trim();
  if (/;CRS=(?!WGS84(;|$))/.test(parameters ?? "")) throw fail("its coordinate system is not WGS 84");
  // Android puts the marked place in the query, and often 0,0 before it.
  const sought = query?.match(/[?&]Q=([^&(]*)/)?.[1].replaceAll("%2C", ",").trim();
  if (sought === undefined) return coordinates;
  if (new RegExp(`^${NUMBER}, ?${NUMBER}$`).test(sought)) return sought;
  throw fail("it is a search for a name; give the coordinates alone");
}

/** Drops a third number, unless a comma might be a decimal one, as in 48,25,11. */
function withoutAltitude(text: string, isURI: boolean): string {
  const [, first, second, space] = text.match(WITH_ALTITUDE) ?? [];
  if (!first) return text;
  const isComplete = (angle: string) => /\.|[NSEW'"°]$/.test(angle);
  const isSpaced = space !== "" && second.startsWith(" ");
  return isURI || isSpaced || (isComplete(first) && isComplete(second)) ? `${first},${second}` : text;
}

function parseDegrees(text: string, fail: Fail): LatLon | Flawed | undefined {
  if (/[;/]/.test(text)) return placeOf(text.split(/[;/]/));
  if (LETTER_FIELDS.test(text)) return placeOf(text.replace(LETTER_FIELDS, "$1$2,$3$4").split(","));
  const atComma = placeOf(text.split(","));
  const elsewhere = placeOf(splitWithoutComma(text));
  if (!isPlace(atComma)) return isPlace(elsewhere) ? elsewhere : atComma ?? elsewhere;
  const hasTwoReadings = /\d,\d/.test(text) && isPlace(elsewhere);
  if (hasTwoReadings) throw fail("its comma may be a decimal one; write decimal points, or ; between the two");
  return atComma;
}

function isPlace(reading: LatLon | Flawed | undefined): reading is LatLon {
  return reading !== undefined && !("flaw" in reading);
}

function splitWithoutComma(text: string): string[] {
  const lettered = text.match(/^([NSEW][^NSEW]+?)[ ,]*([NSEW][^NSEW]+)$/) ??
    text.match(/^([^NSEW]+[NSEW])[ ,]*([^NSEW]+[NSEW])$/);
  if (lettered) return lettered.slice(1);
  // A comma before a space parts the two, however many words each has.
  if (text.split(", ").length === 2) return text.split(", ");
  const words = text.split(/,? /);
  const half = words.length / 2;
  return Number.isInteger(half) ? [words.slice(0, half).join(" "), words.slice(half).join(" ")] : [];
}

function placeOf(halves: string[]): LatLon | Flawed | undefined {
  if (halves.length !== 2) return undefined;
  const [first, second] = halves.map((half) => parseAngle(half.trim().replace(/,(?=\d)/, ".")));
  if (!first || !second) return undefined;
  if ("flaw" in first) return first;
  if ("flaw" in second) return second;
  if (first.axis && first.axis === second.axis) return { flaw: SAME_AXIS[first.axis] };
  const swapped = first.axis === "lon" || second.axis === "lat";
  return swapped ? { lat: second.degrees, lon: first.degrees } : { lat: first.degrees, lon: second.degrees };
}
