// What the words of a heading say of the heights under it, for routes and for sites alike.
import { Length } from "../../geo/Length.ts";
import type { AltitudeReference } from "../../geo/verticalReference.ts";

/** What a heading says, as in "Antenna height AGL (ft)". */
export interface AltitudeHeading {
  /** What it calls the values. A bare "AMSL" or "AGL" is an altitude. */
  readonly noun: "altitude" | "height" | "elevation" | undefined;
  /** Whether it has only such an abbreviation for a noun. */
  readonly isBare: boolean;
  /** Whether it names a mast, an antenna or an eye. */
  readonly isOfMast: boolean;
  readonly unit: Length | undefined;
  readonly above: AltitudeReference | undefined;
  /** Whether it has a noun, and every word is understood, unlike those of "altitude mode". */
  readonly isClear: boolean;
  /** What it says of another column, if it is such as "alt_unit" or "above". */
  readonly describes: "unit" | "above" | undefined;
}

type Table<Meaning> = [RegExp, Meaning][];

const NOUNS: Table<AltitudeHeading["noun"]> = [
  [/^(alt|altitude|altitud)$/, "altitude"],
  [/^(height|ht|hgt|hohe|hoehe)$/, "height"],
  [/^(ele|elev|elevation|z)$/, "elevation"],
];
const REFERENCES: Table<AltitudeReference> = [
  [/^(a?msl|asl|sea)$/, "sea"],
  [/^(agl|ground)$/, "ground"],
  [/^(ato|takeoff|home|launch)$/, "takeoff"],
  [/^(hae|ellipsoid|ellipsoidal)$/, "ellipsoid"],
];
const UNITS: Table<Length> = [
  [/^(m|meters?|metres?|м|米)$/, Length.METER],
  [/^(ft|feet|foot)$/, Length.FEET],
  [/^(yds?|yards?)$/, Length.YARD],
  [/^(km|kilometers?|kilometres?)$/, Length.KM],
];
const MAST = /^(mast|antenna|ant|tower|eye|observer|tx|transmitter)$/;
const FILLER = /^(above|mean|level|in|of|gps|the|wgs84)$/;
const KNOWN = [MAST, FILLER, ...[...NOUNS, ...REFERENCES, ...UNITS].map(([pattern]) => pattern)];
const ABBREVIATION = /^(a?msl|asl|agl|ato|hae)$/;
/** Words with nothing between them, as in "antennaheight", "altft" or "masl". */
const RUN_TOGETHER =
  /^(mast|antenna|ant|tower|eye|observer|tx)?(altitude|alt|height|hohe|ht|elevation|elev)?(m|ft)??(agl|amsl|asl|msl)?(m|ft|feet|meters|metres|units?|uom)?$/;
const UNIT_HEADING = /^((vertical|length) )?(units?|uom)( of)?( measure(ment)?)?$/;
const PLURAL_NOUN = /^(altitude|alt|height|elevation|unit)s$/;
const TITLE_FILLER = /^(all|are|is|given|shown|measured|values?|relative|to|from)$/;
const OTHER_SUBJECT = /^(ground|terrain|home|takeoff|launch|field|distance|length|horizontal|speed|map)$/;
const PRIMES = /['′’‘ʹʼ´`]/g;
/** Most cells of a long track are such, and name nothing. */
const NUMBER_OR_NOTHING = /^[-+\d.,]*$/;

/** Reads a heading, whether or not it has to do with heights. */
export function readHeading(heading: string): AltitudeHeading {
  const words = wordsOf(heading);
  const references = meaningsOf(words, REFERENCES);
  const units = meaningsOf(words, UNITS);
  const noun = nounOf(words);
  const isKnown = words.every((word) => KNOWN.some((pattern) => pattern.test(word)));
  // "Ground elevation" is the terrain's, and "height above ground" the route's. A last "in" is inches.
  const isOfOther = words[0] === "ground" || words.at(-1) === "in";
  return {
    noun,
    isBare: meaningsOf(words, NOUNS).length === 0,
    isOfMast: words.some((word) => MAST.test(word)),
    unit: units[0],
    above: references[0],
    isClear: noun !== undefined && isKnown && !isOfOther && references.length <= 1 && units.length <= 1,
    describes: describedBy(words),
  };
}

/** Whether a heading would be clear but for what is in its brackets, as "height (storeys)" would. */
export function hasUnknownBrackets(heading: string): boolean {
  const start = readHeading(heading.replace(/[([].*/s, ""));
  return start.isClear && !start.describes && !readHeading(heading).isClear;
}

/** What a title says of heights, as in "Survey 3: all altitudes are in feet AMSL" or "Units: ft". */
export function readTitle(title: string): AltitudeHeading[] {
  const clauses = title.split(/[;,]|\. |\band\b/i).map((clause) => {
    const words = wordsOf(clause.replace(/['′’"]/g, "")).map((word) => word.replace(PLURAL_NOUN, "$1"));
    return words.filter((word) => !TITLE_FILLER.test(word));
  });
  return clauses.flatMap((words) => {
    const start = words.findIndex((word) => word === "unit" || meaningsOf([word], NOUNS).length > 0);
    // "Home altitude" and "distance units" are something else's.
    const isOfOther = start > 0 && OTHER_SUBJECT.test(words[start - 1]);
    if (start < 0 || isOfOther) return [];
    const rest = words.slice(start).filter((word) => word !== "unit");
    const end = rest.findIndex((word) => !KNOWN.some((pattern) => pattern.test(word)));
    // "Altitude (ft): 400" is one value.
    if (/^\d/.test(rest[end] ?? "")) return [];
    const phrase = end < 0 ? rest : rest.slice(0, end);
    const isSingle = meaningsOf(phrase, UNITS).length <= 1 && meaningsOf(phrase, REFERENCES).length <= 1;
    return isSingle ? [readHeading(phrase.join(" "))] : [];
  });
}

/** The unit of height that a text names, such as "ft", "Metres" or a prime. */
export function unitNamed(text: string): Length | undefined {
  if (NUMBER_OR_NOTHING.test(text)) return undefined;
  const name = text.replace(PRIMES, "ft").trim().replace(/\.$/, "").toLowerCase();
  return meaningsOf([name], UNITS)[0];
}

/** The reference that a text names, such as "sea", "AGL" or "mean sea level". */
export function referenceNamed(text: string): AltitudeReference | undefined {
  if (NUMBER_OR_NOTHING.test(text)) return undefined;
  const words = wordsOf(text).filter((word) => !FILLER.test(word));
  return words.length === 1 ? meaningsOf(words, REFERENCES)[0] : undefined;
}

function nounOf(words: string[]): AltitudeHeading["noun"] {
  const [noun] = meaningsOf(words, NOUNS);
  if (noun) return noun;
  if (words.some((word) => ABBREVIATION.test(word))) return "altitude";
  return words.includes("mast") || words.includes("tower") ? "height" : undefined;
}

function describedBy(words: string[]): AltitudeHeading["describes"] {
  const rest = words.filter((word) => !MAST.test(word) && meaningsOf([word], NOUNS).length === 0).join(" ");
  if (UNIT_HEADING.test(rest)) return "unit";
  return rest === "above" ? "above" : undefined;
}

function wordsOf(heading: string): string[] {
  const plain = withMarksSpelt(heading).normalize("NFD").replace(/\p{M}/gu, "").replace(/\bUoM\b|UoM$/, "Uom")
    .replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase()
    .replace(/take.off/, "takeoff").replace(/\b([a-z])\.([a-z])\.([a-z])\b/g, "$1$2$3");
  // In brackets, a word in another script may well be a unit.
  const foreign = plain.match(/[([].*/s)?.[0].match(/[^\P{L}a-z]+/gu) ?? [];
  return [...plain.match(/[a-z\d]+/g) ?? [], ...foreign].flatMap(takenApart);
}

/** A prime is feet and a double prime inches, unless they are quotes around the heading. */
function withMarksSpelt(heading: string): string {
  const unquoted = heading.trim().replace(PRIMES, "'").replace(/^'(.*)'$|^'|^"(.*)"$/s, "$1$2");
  return unquoted.replace(/''|["″”]/g, " inches ").replaceAll("'", " ft ");
}

function takenApart(word: string): string[] {
  return word.match(RUN_TOGETHER)?.slice(1).filter(Boolean) ?? [word];
}

function meaningsOf<Meaning>(words: string[], table: Table<Meaning>): Meaning[] {
  return table.filter(([pattern]) => words.some((word) => pattern.test(word))).map(([, meaning]) => meaning);
}
