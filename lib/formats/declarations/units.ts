/** A unit of height. */
export interface Unit {
  readonly name: string;
  /** Its size, or NaN if that is not known. */
  readonly metres: number;
}

/** The unit of all results. */
export const METRE: Unit = { name: "m", metres: 1 };

const UNITS: readonly (readonly [spellings: RegExp, unit: Unit])[] = [
  [/^(m|met(er|re)s?)$/i, METRE],
  [/^(international[ _])?(ft|foot|feet)$/i, { name: "ft", metres: 0.3048 }],
  [/^(us.?(survey.?)?f(oo|ee)?t|f(oo|ee)?t.?us)$/i, { name: "us-ft", metres: 1200 / 3937 }],
  [/^British foot \(1936\)$/i, { name: "British foot (1936)", metres: 0.3048007491 }],
  [/^fathoms?$/i, { name: "fathom", metres: 1.8288 }],
  [/^(cm|centimet(er|re)s?)$/i, { name: "cm", metres: 0.01 }],
  [/^(mm|millimet(er|re)s?)$/i, { name: "mm", metres: 0.001 }],
];

/** The unit that some word spells. */
export function unitNamed(word: string): Unit {
  return UNITS.find(([spellings]) => spellings.test(word))?.[1] ?? { name: word, metres: NaN };
}

/** The unit of some size, by its name if it has one. */
export function unitOfSize(metres: number): Unit {
  const known = UNITS.find(([, unit]) => Math.abs(unit.metres - metres) < 1e-8);
  return known?.[1] ?? { name: Number.isNaN(metres) ? "" : `units of ${metres} m`, metres };
}
