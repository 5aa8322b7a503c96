import type { Axis } from "../../geo/parseAngle.ts";

/**
 * What a heading says of the numbers under it:
 * - "usual": north or east is positive;
 * - "reversed": it states that south or west is positive;
 * - "hemisphere": it only names the south or the west, so a negative number could mean either side;
 * - "unclear": it names the south or the west among words that are not understood.
 */
export type HeadingSign = "usual" | "reversed" | "hemisphere" | "unclear";

const DIRECTIONS = {
  lat: { positive: /^(n|north)$/, negative: /^(s|south)$/ },
  lon: { positive: /^(e|east)$/, negative: /^(w|west)$/ },
};
const PLUS = /^(\+|plus|pos|positive)$/;
const MINUS = /^(-|minus|neg|negative)$/;
/** Words that leave a lone S or W with one meaning. */
const NEUTRAL =
  /^(lat\w*|lon\w*|lng|breite\w*|la?e?nge\w*|[xy]|gps|point|coord\w*|deg\w*|dec\w*|[dms]+|min\w*|wgs|in|of|the|greenwich|equator)$/;

/** Reads the sign convention from the heading of a latitude or longitude column. */
export function headingSign(heading: string, axis: Axis): HeadingSign {
  const { positive, negative } = DIRECTIONS[axis];
  const clauses = simplified(heading).split(/[,;/()[\]]/).map((clause): string[] => clause.match(/[a-z]+|[+-]/g) ?? []);
  const words = clauses.flat();
  if (words.some(isSign) && words.some((word) => positive.test(word) || negative.test(word))) {
    const byClause = clauses.flatMap((clause) => statedSigns(clause, axis));
    const stated = new Set(byClause.length ? byClause : statedSigns(words, axis));
    if (stated.size === 1) return [...stated][0];
    if (stated.size > 1) return "unclear";
  }
  if (!words.some((word) => negative.test(word)) || words.some((word) => positive.test(word))) return "usual";
  return words.every((word) => negative.test(word) || NEUTRAL.test(word)) ? "hemisphere" : "unclear";
}

/** The heading in small letters, with its words apart, and without an S or a hyphen that means something else. */
function simplified(heading: string): string {
  return heading.normalize("NFD").replace(/\p{M}/gu, "")
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .toLowerCase()
    .replace(/[−–]/g, "-")
    .replace(/(?<=lon|long|lng|longitude|lat|latitude|deg|degrees)(?=(w|west|south)\b)/g, " ")
    .replace(/(?<=[a-z\d])-(?=[a-z\d])|-(?=\d)/g, " ")
    .replace(/^([a-z]+) - /, "$1 ")
    .replace(/(?<![a-z])(m+|min[a-z]*)[^a-z]+s(\.s+)?(?![a-z])|['’′] ?s(?![a-z])/g, " ");
}

function isSign(word: string): boolean {
  return PLUS.test(word) || MINUS.test(word);
}

/** Pairs the signs among some words with the directions, in order, if there are as many of each. */
function statedSigns(words: string[], axis: Axis): HeadingSign[] {
  const { positive, negative } = DIRECTIONS[axis];
  const signs = words.filter(isSign);
  const directions = words.filter((word) => positive.test(word) || negative.test(word));
  if (signs.length !== directions.length) return [];
  return signs.map((sign, i) => PLUS.test(sign) === positive.test(directions[i]) ? "usual" : "reversed");
}
