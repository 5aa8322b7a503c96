import { parseNumber, withoutInvisibles } from "../base/text.ts";

/** Latitude or longitude. */
export type Axis = "lat" | "lon";

/** A signed angle, with its axis if a hemisphere was named. */
export interface Angle {
  readonly degrees: number;
  readonly axis?: Axis;
}

/** Why text that has the form of an angle, or of a place, cannot be one. */
export interface Flawed {
  readonly flaw: string;
}

const MAX_LENGTH = 60;
const SEXAGESIMAL = /^([+-]?)([\d.]+) ?[°D:]?(?: ?(?<![\d.])([\d.]+) ?[':M]?(?: ?(?<![\d.])([\d.]+) ?"?)?)?$/;
/** Flight plans, receivers and DTED run the digits together, as in 281621N and 2816.35N. */
const PACKED = {
  lat: /^(\d\d)(\d\d(?:\.\d+$)?)(\d\d(?:\.\d+)?)?$/,
  lon: /^(\d{3})(\d\d(?:\.\d+$)?)(\d\d(?:\.\d+)?)?$/,
};

/** Reads one latitude or longitude, in decimal degrees or degrees-minutes-seconds. */
export function parseCoordinate(text: string): Angle | undefined {
  const angle = readCoordinate(text);
  return angle && "flaw" in angle ? undefined : angle;
}

/** Reads as {@link parseCoordinate} does, but gives the reason where it knows one. */
export function readCoordinate(text: string): Angle | Flawed | undefined {
  const plain = parseNumber(text);
  if (!Number.isNaN(plain)) return { degrees: plain };
  // Brackets around one number are an accountant's minus sign, or nothing; there is no telling which.
  if (text.length > MAX_LENGTH || text.includes("(")) return undefined;
  return parseAngle(withHemisphereLetters(tidyAngles(text)));
}

/** The text in capitals, with single spaces and one spelling for each of ° ' " and the minus sign. */
export function tidyAngles(text: string): string {
  return withoutInvisibles(text)
    .replace(/\s+/g, " ")
    .replace(/[º˚]|(?<=\d) ?deg(?:rees?)?(?![a-z])/gi, "°")
    .replace(/[′’‘´]|(?<=\d) ?min(?:utes?)?(?![a-z])/gi, "'")
    .replace(/''|[″”“]|(?<=\d) ?sec(?:onds?)?(?![a-z])/gi, '"')
    .replace(/[−–]/g, "-")
    .replace(/(?<=\dm ?[\d.]+)s/g, '"')
    .trim()
    .toUpperCase();
}

/** Tidy text with NORTH, SOUTH, EAST and WEST cut to their first letters. */
export function withHemisphereLetters(tidy: string): string {
  return tidy.replace(/NORTH|SOUTH|EAST|WEST/g, (word) => word[0]);
}

/** Reads an angle from tidy text. Text that has the form of an angle and cannot be one gives the reason. */
export function parseAngle(tidy: string): Angle | Flawed | undefined {
  const plain = parseNumber(tidy);
  if (!Number.isNaN(plain)) return { degrees: plain };
  const letter = tidy.match(/^[NSEW]|[NSEW]$/)?.[0];
  if (!letter) return parseSexagesimal(tidy);
  const axis = "NS".includes(letter) ? "lat" : "lon";
  const body = tidy.replace(letter, "").trim().replace(PACKED[axis], "$1 $2 $3").replace(/(?<=\d)-(?=\d)/g, " ");
  const size = parseSexagesimal(body.trim());
  if (size === undefined || "flaw" in size) return size;
  if (body.startsWith("-")) return { flaw: `it has both a minus sign and ${letter}; write one or the other` };
  return { degrees: "SW".includes(letter) ? -size.degrees : size.degrees, axis };
}

function parseSexagesimal(text: string): Angle | Flawed | undefined {
  const [, sign, whole, minutes, seconds] = text.match(SEXAGESIMAL) ?? [];
  const d = parseNumber(whole ?? "");
  const m = parseNumber(minutes ?? "0");
  const s = parseNumber(seconds ?? "0");
  if (Number.isNaN(d + m + s)) return undefined;
  if ((minutes && !Number.isInteger(d)) || (seconds && !Number.isInteger(m))) {
    return { flaw: "it has a fraction too early; only the last of degrees, minutes and seconds may have one" };
  }
  if (m >= 60) return { flaw: `it has ${m} minutes, and minutes must be under 60` };
  if (s >= 60) return { flaw: `it has ${s} seconds, and seconds must be under 60` };
  const size = d + m / 60 + s / 3600;
  return { degrees: sign === "-" ? -size : size };
}
