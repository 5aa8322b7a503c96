import { show } from "../../base/checks.ts";
import { parseWithDecimalComma } from "../../base/text.ts";
import { Length } from "../../geo/Length.ts";
import type { Route } from "../features/Route.ts";

/** The column of a table that holds altitudes, and what its heading says of them. */
export interface AltitudeColumn {
  readonly index: number;
  readonly unit: string;
  readonly above: Route["above"];
}

/** The words that name an altitude, best first: beside an altitude, an elevation is the ground's. */
const NOUNS = [/^(alt|altitude|altitud)$/, /^(height|hohe|hoehe)$/, /^(ele|elev|elevation|z)$/];
const REFERENCES: [RegExp, Route["above"]][] = [
  [/^(a?msl|asl|sea)$/, "sea"],
  [/^(agl|ground)$/, "ground"],
  [/^(ato|takeoff|home|launch)$/, "takeoff"],
  [/^(hae|ellipsoid|ellipsoidal)$/, "ellipsoid"],
];
const UNITS: [RegExp, string][] = [[/^(m|meters?|metres?)$/, "m"], [/^(ft|feet|foot)$/, "ft"], [/^km$/, "km"]];
const FILLER = /^(above|mean|level|in|gps|the|wgs84)$/;
const ABBREVIATION = /^(a?msl|asl|agl|ato|hae)$/;
const WITH_UNIT = /^(.*\d)\s*(m|ft|feet|km)$/i;

/** Finds the altitudes among some headings, such as "alt", "Altitude AGL (ft)" or "AMSL". */
export function altitudeColumn(headings: string[], warn: (cause: string) => void): AltitudeColumn | undefined {
  const ranked = headings.map((heading, index) => ({ index, words: wordsOf(heading) }))
    .map((column) => ({ ...column, rank: rankOf(column.words) }));
  const best = Math.min(...ranked.map(({ rank }) => rank));
  const unclear = ranked.find(({ words, rank }) => rank === Infinity && words.some((word) => NOUNS[0].test(word)));
  if (unclear && best > 0) {
    warn(`${show(headings[unclear.index])} is not read as altitudes; name it as in "altitude AMSL (ft)"`);
    return undefined;
  }
  if (best === Infinity) return undefined;
  const [{ index, words }, other] = ranked.filter(({ rank }) => rank === best);
  if (other) warn(`the altitudes are those under ${show(headings[index])}, not ${show(headings[other.index])}`);
  return { index, unit: meaningsOf(words, UNITS)[0] ?? "m", above: meaningsOf(words, REFERENCES)[0] };
}

/** The metres in a cell, or NaN. A unit in the cell comes before the heading's. */
export function altitudeIn(cell: string, column: AltitudeColumn): number {
  const [, digits = cell, unit = column.unit] = cell.match(WITH_UNIT) ?? [];
  const number = parseWithDecimalComma(withoutGrouping(digits));
  if (!Number.isFinite(number)) return NaN;
  return unit === "m" ? number : number * Length.parse(`1${unit.toLowerCase()}`);
}

/** Takes out the marks between thousands where they can be nothing else: "1,900" may be either, and stays. */
function withoutGrouping(digits: string): string {
  if (/^-?\d{1,3}(,\d{3})+\.\d+$/.test(digits)) return digits.replaceAll(",", "");
  if (/^-?\d{1,3}(\.\d{3})+,\d+$/.test(digits)) return digits.replaceAll(".", "").replace(",", ".");
  return /^-?\d{1,3}([\s']\d{3})+([.,]\d+)?$/.test(digits) ? digits.replace(/[\s']/g, "") : digits;
}

function wordsOf(heading: string): string[] {
  const plain = heading.normalize("NFD").replace(/\p{M}/gu, "").replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase();
  return plain.replace(/take.off/, "takeoff").match(/[a-z\d]+/g) ?? [];
}

function meaningsOf<Meaning>(words: string[], table: [RegExp, Meaning][]): Meaning[] {
  return table.filter(([pattern]) => words.some((word) => pattern.test(word))).map(([, meaning]) => meaning);
}

/** How surely a heading names altitudes, from 0. It is Infinity if any word is unknown, as in "altitude mode". */
function rankOf(words: string[]): number {
  const patterns = [...NOUNS, FILLER, ...[...REFERENCES, ...UNITS].map(([pattern]) => pattern)];
  if (!words.every((word) => patterns.some((pattern) => pattern.test(word)))) return Infinity;
  if (meaningsOf(words, REFERENCES).length > 1 || meaningsOf(words, UNITS).length > 1) return Infinity;
  // "Ground elevation" is the terrain's, and "height above ground" the route's.
  if (words[0] === "ground") return Infinity;
  const rank = NOUNS.findIndex((noun) => words.some((word) => noun.test(word)));
  if (rank >= 0) return rank;
  return words.some((word) => ABBREVIATION.test(word)) ? 0 : Infinity;
}
