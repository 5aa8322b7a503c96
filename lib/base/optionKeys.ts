// Constructors have always passed over keys that they do not know, so they warn where newer functions refuse.
import { nearest, show } from "./checks.ts";
import { onceEach } from "./listeners.ts";

/** Every key of an options type. The compiler refuses a table that lacks a key, or lists one that the type has not. */
export type KeysOf<Options> = { readonly [Key in keyof Options & string]-?: true };

const CHECKED = Symbol("checked");

/** Keys from other libraries that are no misspelling of ours, and the keys that may be meant. */
const SYNONYMS: readonly (readonly [typed: RegExp, meant: readonly string[]])[] = [
  [/^(lat|lon|lng|latitude|longitude|position|center|centre)$/, ["at", "center"]],
  [/^(colou?r|stroke|strokecolor)$/, ["lineColor"]],
  [/^(strokewidth|weight)$/, ["lineWidth"]],
  [/^(hemisphere|isnorthern)$/, ["northern"]],
];

/** Tells a programmer of a mistake in a call that takes no listener: on the console, and once. */
export const warnOfMisuse: (message: string) => void = onceEach((message) => console.warn(`Hypso: ${message}`));

/** Each table's keys that have been reported, so that a mistake in a loop is explained only once. */
const reported = new WeakMap<object, Set<string>>();

/**
 * Warns of each key that is not in a class's table. A constructor calls it only when `new.target` is its own class,
 * since a subclass may take keys of its own.
 */
export function warnOfUnknownKeys<Options extends object>(
  className: string,
  options: Options,
  keys: KeysOf<NoInfer<Options>>,
): void {
  for (const key in options) {
    if ((keys as Record<string, unknown>)[key] === true || options[key] === undefined) continue;
    // An instance that is given as options, as when one ramp is made like another, has fields of its own.
    if (Object.getPrototypeOf(options) !== Object.prototype || CHECKED in options) return;
    report(className, key, keys);
  }
}

/** A copy of options that a schema has checked. Constructors pass over its other keys, and those of its copies. */
export function alreadyChecked<Options extends object>(options: Options): Options {
  return { ...options, [CHECKED]: true };
}

function report(className: string, key: string, keys: object): void {
  const seen = reported.get(keys) ?? new Set();
  if (seen.has(`${className} ${key}`)) return;
  reported.set(keys, seen.add(`${className} ${key}`));
  const known = Object.keys(keys);
  const meant = keyMeantBy(key, known);
  const advice = meant ? `did you mean "${meant}"?` : `it takes ${known.join(", ")}`;
  warnOfMisuse(`${className} ignores the unknown option ${show(key)}: ${advice}`);
}

function keyMeantBy(typed: string, known: readonly string[]): string | undefined {
  const synonyms = SYNONYMS.find(([pattern]) => pattern.test(typed.toLowerCase()))?.[1];
  const firstWord = typed.split(/(?=[A-Z_])/)[0];
  return synonyms?.find((key) => known.includes(key)) ?? nearest(typed, known) ??
    known.find((key) => key === firstWord);
}
