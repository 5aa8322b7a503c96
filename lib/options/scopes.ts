// Whether an option can have an effect on a call, and if not, why.
import type { Spelling, Wording } from "../base/OptionError.ts";
import { type Conditions, type Option, type OutputKind, type Scope, scopesOf } from "./Option.ts";

/** What is known of a call besides its options. A scope is not held to what is left out. */
export interface Situation {
  readonly outputs?: readonly OutputKind[];
  readonly mode?: { readonly name: string; readonly noun: string };
  /** The styles of the terrain that is drawn. */
  readonly styles?: readonly string[];
  /** The options without which a chart would be drawn, and not a map. */
  readonly choosingMap?: readonly string[];
}

/** Gives an option's value, or else its default. */
type Lookup = (key: string) => unknown;

const OUTPUT_NOUNS: Record<OutputKind, string> = {
  words: "the words that are printed",
  json: "JSON",
  map: "a map",
  chart: "a chart",
  values: "a GeoTIFF of values",
  features: "lines and polygons",
  table: "a table",
  report: "a report",
};

/** Why an option has no effect, by the first of its scopes; undefined if it has one in any of them. */
export function whyUnused(key: string, option: Option, situation: Situation, valueOf: Lookup): Wording | undefined {
  const reasons = scopesOf(option).map((scope) => whyOutside(key, scope, situation, valueOf));
  return reasons.includes(undefined) ? undefined : reasons[0];
}

function whyOutside(key: string, scope: Scope, situation: Situation, valueOf: Lookup): Wording | undefined {
  const { mode, outputs, styles } = situation;
  const { needs, unless = {} } = scope;
  if (mode && scope.modes?.includes(mode.name) === false) return (spell) => `${mode.noun} does not use ${spell(key)}`;
  if (outputs && scope.outputs?.some((kind) => outputs.includes(kind)) === false) {
    const uses = scope.outputs.map((kind) => OUTPUT_NOUNS[kind]).join(" or ");
    return (spell) => `This output does not use ${spell(key)}, which is for ${uses}`;
  }
  if (styles && scope.styles?.some((style) => styles.includes(style)) === false) {
    const subject = styles.length ? `The ${styles[0]} style` : "A map with no terrain";
    const uses = styles.length ? `, which is for ${scope.styles.join(", ")}` : "";
    return (spell) => `${subject} does not use ${spell(key)}${uses}`;
  }
  if (needs && !firstThatHolds(needs, valueOf)) {
    return (spell) => `${spell(key)} has no effect without ${inWords(needs, spell)}`;
  }
  const bar = firstThatHolds(unless, valueOf);
  return bar === undefined ? undefined : (spell) => {
    const barring = unless[bar] === true ? spell(bar) : `${spell(bar)} ${valueOf(bar)}`;
    return `${spell(key)} has no effect with ${barring}`;
  };
}

function firstThatHolds(conditions: Conditions, valueOf: Lookup): string | undefined {
  return Object.keys(conditions).find((key) => {
    const wanted = conditions[key];
    return wanted === true ? valueOf(key) !== undefined : wanted.includes(valueOf(key) as string);
  });
}

function inWords(conditions: Conditions, spell: Spelling): string {
  return Object.entries(conditions)
    .map(([key, wanted]) => wanted === true ? spell(key) : `${spell(key)} ${wanted.join(" or ")}`)
    .join(", or ");
}
