// Accounts for the remarks in the heading of a latitude or a longitude, such as "(DD.MMSS)" or "(NAD27)".
import { show } from "../../base/checks.ts";

/** How degrees, minutes and seconds are run together in one number. */
export type Packing = "DD.MMSS" | "DD.MM" | "DDMMSS" | "DDMM";

const PACKINGS: [RegExp, Packing][] = [
  [/\bd+\.mm\.?ss+\b/i, "DD.MMSS"],
  [/\bd+\.mm+\b/i, "DD.MM"],
  [/\bd+mmss/i, "DDMMSS"],
  [/\bd+mm+\b|\bnmea\b/i, "DDMM"],
];
/** Datums that lie tens or hundreds of metres from WGS 84. */
const OTHER_DATUM =
  /\b(nad[ _-]?(19)?27|ed[ _-]?(19)?[57]0|osgb[ _-]?((19)?36)?|agd[ _-]?(66|84)|sad[ _-]?69|psad[ _-]?56|nzgd[ _-]?(19)?49|gcj[ _-]?02|bd[ _-]?09|sk[ _-]?42|dhdn|ch1903|tokyo datum|epsg[ :]*(4267|4230|4277|4301|4314|4284|4202|4272))\b/i;
const OTHER_ANGLE = /\b(rad|radians?|gons?|gradians?|semicircles?)\b/i;
/** Words of signs and of notations that are read, and datums within about two metres of WGS 84. */
const UNDERSTOOD =
  /^([nsewxy]|north|south|east|west|plus|minus|pos(itive)?|neg(ative)?|signed|deg\w*|grad|dec\w*|min\w*|sec\w*|[dms]+|nmea|gps|lat\w*|lon\w*|is|in|of|or|for|the|greenwich|equator|wgs|(wgs)?(19)?84|epsg|4326|nad|(nad)?83|etrs|(etrs)?89|gda(94|2020))$/;

/** The packing that a heading names. */
export function packingNamed(heading: string): Packing | undefined {
  return PACKINGS.find(([pattern]) => pattern.test(heading))?.[1];
}

/** The datum that a text names, if that is far from WGS 84. */
export function otherDatumIn(text: string): string | undefined {
  return text.match(OTHER_DATUM)?.[0].trim();
}

/** Why the numbers under a heading cannot be read as places, if it says that they cannot. */
export function objectionTo(heading: string): string | undefined {
  if (OTHER_ANGLE.test(heading)) return `${show(heading)} is not in degrees; convert it`;
  const datum = otherDatumIn(heading);
  return datum && datumAdvice(datum);
}

/** What to do about places on another datum. */
export function datumAdvice(datum: string): string {
  return `its places are on ${datum}, not WGS 84; convert them, as with ogr2ogr -t_srs EPSG:4326`;
}

/** Whether a heading's brackets hold a word that is not understood. */
export function hasUnknownRemark(heading: string): boolean {
  const words = heading.match(/[([].*/s)?.[0].toLowerCase().match(/[a-z\d]+/g) ?? [];
  return words.some((word) => !UNDERSTOOD.test(word));
}

/** A packed number with spaces between its parts. Other text is returned as it is. */
export function unpacked(text: string, packing: Packing): string {
  const [, before, whole, fraction = "", after] = text.match(/^([+-]?|[NSEW] ?)(\d+)(?:\.(\d*))?( ?[NSEW]?)$/i) ?? [];
  if (whole === undefined) return text;
  return before + partsOf(whole, fraction, packing).join(" ") + after;
}

function partsOf(whole: string, fraction: string, packing: Packing): string[] {
  // A spreadsheet drops the zeros at either end.
  const tail = fraction.padEnd(5, "0");
  const head = whole.padStart(5, "0");
  switch (packing) {
    case "DD.MMSS":
      return [whole, tail.slice(0, 2), `${tail.slice(2, 4)}.${tail.slice(4)}`];
    case "DD.MM":
      return [whole, `${tail.slice(0, 2)}.${tail.slice(2)}`];
    case "DDMMSS":
      return [head.slice(0, -4), head.slice(-4, -2), `${head.slice(-2)}.${tail}`];
    case "DDMM":
      return [head.slice(0, -2), `${head.slice(-2)}.${tail}`];
  }
}
