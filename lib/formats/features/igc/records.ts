// The lines of an IGC flight log. Each starts with a letter for its kind, and has its fields in fixed columns.
import { show } from "../../../base/checks.ts";
import type { VerticalDatum } from "../../../geo/verticalReference.ts";

/** A B record. */
export interface LoggedFix {
  readonly lat: number;
  readonly lon: number;
  /** By GNSS. The pressure altitude beside it is on the standard atmosphere, and of no use near terrain. */
  readonly altitude: number;
  /** Seconds since midnight UTC. */
  readonly time: number;
  /** Whether the receiver had a fix in three dimensions. */
  readonly isValid: boolean;
}

/** Where B records keep further decimals of their minutes, as the starts and ends of slices. */
export interface ExtraDecimals {
  lat?: readonly [number, number];
  lon?: readonly [number, number];
}

const FIX = /^B\d{13}[NS]\d{8}[EW][AV].{5}[-\d]\d{4}/i;
const ZERO = "0".charCodeAt(0);
const DATUMS = new Map<string, VerticalDatum | "none">([
  ["GEO", "sea"],
  ["MSL", "sea"],
  ["ELL", "ellipsoid"],
  ["NIL", "none"],
]);
/** The first loggers are of the 1990s. */
const FIRST_YEAR = 1990;

/** Reads a B record, or gives undefined if it is broken. */
export function parseFix(line: string, extra: ExtraDecimals): LoggedFix | undefined {
  if (!FIX.test(line)) return undefined;
  const hours = digits(line, 1, 3);
  const minutes = digits(line, 3, 5);
  const seconds = digits(line, 5, 7);
  const lat = degrees(line, 7, 9, extra.lat);
  const lon = degrees(line, 15, 18, extra.lon);
  // A leap second is the 60th.
  if (!(hours < 24 && minutes < 60 && seconds <= 60 && lat <= 90 && lon <= 180)) return undefined;
  return {
    lat: "Ss".includes(line[14]) ? 0 - lat : lat,
    lon: "Ww".includes(line[23]) ? 0 - lon : lon,
    altitude: line[30] === "-" ? 0 - digits(line, 31, 35) : digits(line, 30, 35),
    time: hours * 3600 + minutes * 60 + seconds,
    isValid: "Aa".includes(line[24]),
  };
}

/** Reads the I record, which lists what B records hold after their 35 columns. */
export function parseExtensions(line: string): ExtraDecimals {
  const extra: ExtraDecimals = {};
  for (const [, first, last, code] of line.slice(3).matchAll(/(\d\d)(\d\d)(\w{3})/g)) {
    if (code === "LAD") extra.lat = [Number(first) - 1, Number(last)];
    if (code === "LOD") extra.lon = [Number(first) - 1, Number(last)];
  }
  return extra;
}

/** The seconds from 1970 to the start of the day in a DTE header, or undefined if it holds no date. */
export function parseDate(line: string): number | undefined {
  const [day, month, shortYear] = line.match(/(\d\d)(\d\d)(\d\d)/)?.slice(1).map(Number) ?? [];
  const year = shortYear + (1900 + shortYear >= FIRST_YEAR ? 1900 : 2000);
  const date = new Date(Date.UTC(year, month - 1, day));
  return date.getUTCMonth() === month - 1 ? date.getTime() / 1000 : undefined;
}

/** What an ALG header says the GNSS altitudes are above: undefined if it does not know, "none" if there are none. */
export function parseAltitudeDatum(line: string): VerticalDatum | "none" | undefined {
  return DATUMS.get(valueOf(line).slice(0, 3).toUpperCase());
}

/** Why the places cannot be used, if a DTM header names another datum than WGS 84, whose number is 100. */
export function faultOfDatum(line: string): string | undefined {
  const name = valueOf(line);
  if (name === "" || /WGS|^100/i.test(name) || line.startsWith("100", 5)) return undefined;
  return `its datum is ${show(name)}; convert it to WGS 84`;
}

/** A header's value follows its long name and a colon, or else its three-letter code. */
function valueOf(line: string): string {
  return line.slice(Math.max(5, line.indexOf(":") + 1)).trim();
}

/** Whole degrees, followed by five digits of thousandths of a minute. NaN if those make 60 minutes or more. */
function degrees(line: string, start: number, end: number, extra: ExtraDecimals["lat"]): number {
  const thousandths = digits(line, end, end + 5);
  // Some loggers round 59.9996 up without carrying.
  if (thousandths > 60_000) return NaN;
  const fraction = extra ? Number(`0.${line.slice(...extra)}`) || 0 : 0;
  return digits(line, start, end) + (thousandths + fraction) / 60_000;
}

function digits(line: string, start: number, end: number): number {
  let value = 0;
  for (let i = start; i < end; i++) value = value * 10 + line.charCodeAt(i) - ZERO;
  return value;
}
