// Every kind of value is listed here. Each is read from text, as flags and queries give it, or from a program's value.
import { parseDecibels, parseMegahertz, parsePower } from "../analysis/radio/units.ts";
import { checkChoice } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import { formatNumber, parseNumber, parseWithDecimalComma, withoutInvisibles } from "../base/text.ts";
import type { Route, Waypoint } from "../formats/features/Route.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { checkPlace, type LatLon, whyNotDegrees, wrapDegrees } from "../geo/latLon.ts";
import { Length } from "../geo/Length.ts";
import { parseGridBox, parsePosition, type Place } from "../geo/parsePlace.ts";

/** What each kind gives once it is read. */
export interface KindValues {
  switch: true;
  text: string;
  choice: string;
  color: string | number;
  number: number;
  /** Degrees. */
  angle: number;
  /** Metres. */
  length: number;
  /** Megahertz. */
  frequency: number;
  /** dBm. */
  power: number;
  decibels: number;
  percent: number;
  pair: readonly [number, number];
  box: readonly [west: number, south: number, east: number, north: number];
  place: LatLon;
  places: readonly LatLon[];
  /** A path, unless the option has a reader. */
  file: string;
  /** A command takes it among its inputs, and not by a flag. */
  route: Route | readonly (Place | Waypoint)[];
}

/** The name of a kind. */
export type KindName = keyof KindValues;

/** What reading a value may need. */
interface Reading {
  readonly choices?: readonly string[];
  /** The grid that places and boxes are in, if any. */
  readonly crs?: NationalGrid;
  /** Hears that a place came with an altitude. */
  onAltitude(): void;
}

interface Kind {
  /** What stands for a value in help. */
  readonly placeholder: string;
  readonly unit?: string;
  /** Gives undefined if the value has the wrong form, or throws if it can say more. */
  read(value: unknown, reading: Reading): unknown;
}

const SWITCH_WORDS = new Map([["", true], ["true", true], ["1", true], ["false", false], ["0", false]]);

const THOUSANDS_BY_POINTS = /^[1-9]\d{0,2}(\.\d{3})+$/;

/** Each kind. */
export const KINDS: Readonly<Record<KindName, Kind>> = {
  switch: { placeholder: "", read: (value) => SWITCH_WORDS.get(String(value).toLowerCase()) },
  text: { placeholder: "TEXT", read: scalar(String) },
  choice: { placeholder: "NAME", read: (value, { choices = [] }) => checkChoice("value", value as string, choices) },
  color: { placeholder: "COLOR", read: scalar((value) => value) },
  number: { placeholder: "N", read: readNumber },
  angle: { placeholder: "DEGREES", unit: "°", read: readNumber },
  length: { placeholder: "LENGTH", unit: "m", read: scalar(Length.parse) },
  frequency: { placeholder: "MHZ", unit: "MHz", read: scalar(parseMegahertz) },
  power: { placeholder: "POWER", unit: "dBm", read: scalar(parsePower) },
  decibels: { placeholder: "DB", unit: "dB", read: scalar((value) => parseDecibels("decibels", value)) },
  percent: { placeholder: "PERCENT", unit: "%", read: scalar(readPercent) },
  pair: { placeholder: "A,B", read: (value) => readNumbers(value, 2) },
  box: { placeholder: "W,S,E,N", read: readBox },
  place: { placeholder: "LAT,LON", read: readPlace },
  places: { placeholder: "LAT,LON", read: readPlace },
  file: { placeholder: "FILE", read: (value) => isPath(value) || Array.isArray(value) ? value : undefined },
  route: { placeholder: "", read: (value, { crs }) => crs?.readRoute(value) ?? value },
};

/** Whether a value names a file. */
export function isPath(value: unknown): value is string | URL {
  return typeof value === "string" || value instanceof URL;
}

/** A reader of one number or one text, and of nothing else. */
export function scalar(read: (value: string | number) => unknown): (value: unknown) => unknown {
  return (value) => typeof value === "string" || typeof value === "number" ? read(value) : undefined;
}

function readNumber(value: unknown): number | undefined {
  return readNumbers(typeof value === "string" ? value : [value], 1)?.[0];
}

function readNumbers(value: unknown, count: number): number[] | undefined {
  if (typeof value === "string") return parseNumbers(value, [count], /,/);
  const numbers = typeof value === "object" ? Array.from(value as ArrayLike<number>) : [];
  return numbers.length === count && numbers.every(Number.isFinite) ? numbers : undefined;
}

/** Other programs take these as fractions, so a text below 1 must have its sign. */
function readPercent(value: string | number): number | undefined {
  if (typeof value === "number") return readNumber(value);
  const text = value.trim();
  const percent = parseWithDecimalComma(text.replace(/\s*%$/, ""));
  if (Number.isNaN(percent)) return undefined;
  if (percent <= 0 || percent >= 1 || text.endsWith("%")) return percent;
  throw new OptionError(`It is a percentage: write ${formatNumber(100 * percent, 6)}, or ${text}% if that is meant`);
}

function readBox(value: unknown, { crs }: Reading): number[] | undefined {
  const onGrid = typeof value === "string" && parseGridBox(value, (cause) => new OptionError(cause));
  if (onGrid) return onGrid;
  if (crs) return crs.reader.readBox(value);
  const sides = readNumbers(value, 4);
  if (sides) refuseGrid((sides[0] + sides[2]) / 2, (sides[1] + sides[3]) / 2, "At its middle, ");
  return sides;
}

function refuseGrid(x: number, y: number, opening = ""): void {
  const objection = whyNotDegrees(x, y);
  if (objection) throw new OptionError(opening + objection);
}

function readPlace(value: unknown, { crs, onAltitude }: Reading): LatLon {
  if (typeof value === "string") {
    const { place, hasAltitude } = crs ? crs.reader.parse(value) : parsePosition(value);
    if (hasAltitude) onAltitude();
    return place;
  }
  if (!crs && Array.isArray(value)) refuseGrid(value[0], value[1]);
  const { lat, lon } = crs?.reader.read(value) ??
    checkPlace("place", Array.isArray(value) ? { lat: value[0], lon: value[1] } : value as LatLon);
  return { lat, lon: wrapDegrees(lon) };
}

/** Reads a list of numbers of one of the given lengths, parted by the separator, by semicolons or by spaces. */
export function parseNumbers(typed: string, lengths: readonly number[], separator: RegExp): number[] | undefined {
  const text = withoutInvisibles(typed).trim().replace(/^[([](.*)[)\]]$/, "$1").replace(/[‐-—−]/g, "-").trim();
  const fits = (values: number[]) => lengths.includes(values.length) && values.every(Number.isFinite);
  const usual = text.split(separator).map(parseNumber);
  if (fits(usual)) return usual;
  const spaced = text.split(text.includes(";") ? ";" : /\s+/).map(parseWithDecimalComma);
  if (spaced.length > 1 && fits(spaced)) return spaced;
  // Beside a decimal point, a comma can only part two numbers.
  const mixed = text.split(/\s*[,;]\s*|\s+/).map(parseNumber);
  return /\d\.\d/.test(text) && fits(mixed) ? mixed : undefined;
}

/** Reads the N of a map scale 1:N, with its thousands parted in any usual way, or gives NaN. */
export function parseScale(typed: string): number {
  const text = withoutInvisibles(typed).trim();
  const digits = text.replace(/^1\s*[:/]\s*/, "");
  if (!THOUSANDS_BY_POINTS.test(digits)) return parseNumber(digits.replace(/[,_'’\s](?=\d{3}(\D|$))/g, ""));
  if (digits !== text || digits.split(".").length > 2) return parseNumber(digits.replaceAll(".", ""));
  // With no "1:", 2.125 is a fraction, but 50.000 may be either.
  return digits.endsWith("00") ? NaN : parseNumber(digits);
}
