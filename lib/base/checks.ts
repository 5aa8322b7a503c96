import { boundPassed, OptionError } from "./OptionError.ts";

/** Shows a value in a message, cut short if it is long. */
export function show(value: unknown): string {
  const json = typeof value === "string" || typeof value === "object" ? JSON.stringify(value) : String(value);
  // A mark for seconds or inches is shown as it was typed, with no backslash.
  const text = typeof value === "string" ? json.replace(/(?<=\d ?)\\"/g, '"') : json;
  return text.length > 80 ? `${text.slice(0, 77)}...` : text;
}

/** The error for text that cannot be read as a `name`. An option's reader keeps the cause, and names the option itself. */
export function unreadable(name: string, text: unknown, cause: string): OptionError {
  return new OptionError(`Cannot read ${name} ${show(text)}: ${cause}`);
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Returns the value if it is a finite number. */
export function checkFinite(name: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw new OptionError(`Cannot use ${name} ${show(value)}: it must be a finite number`);
}

/** Returns the value if it is a finite number above zero. */
export function checkPositive(name: string, value: number): number {
  if (checkFinite(name, value) > 0) return value;
  throw new OptionError(`Cannot use ${name} ${value}: it must be above 0`);
}

/** Returns the value if it is a number from `min` to `max`. */
export function checkRange(name: string, value: number, min: number, max: number): number {
  if (checkFinite(name, value) >= min && value <= max) return value;
  const range = max === Infinity ? `${min} or more` : `from ${min} to ${max}`;
  throw new OptionError(`Cannot use ${name} ${value}: it must be ${range}`, { bound: boundPassed(value, [min, max]) });
}

/** Returns the value if it is a whole number from `min` to `max`. */
export function checkInteger(name: string, value: number, min: number, max: number): number {
  if (Number.isInteger(checkRange(name, value, min, max))) return value;
  throw new OptionError(`Cannot use ${name} ${value}: it must be a whole number`);
}

/** The choice that some text names, in any letter case, if there is one. */
export function findChoice<T extends string>(text: string, choices: readonly T[]): T | undefined {
  return choices.includes(text as T)
    ? text as T
    : choices.find((choice) => choice.toLowerCase() === text.toLowerCase());
}

/** Returns the choice that the value names, in any letter case. */
export function checkChoice<T extends string>(name: string, value: string, choices: readonly T[]): T {
  const found = findChoice(String(value), choices);
  if (found !== undefined) return found;
  throw new OptionError(`Unknown ${name} ${show(value)}: ${suggest(String(value), choices)}`);
}

/** Returns the options if they have no key but those named. A mistyped one would otherwise change an answer unseen. */
export function checkKeys<T extends object>(options: T, keys: readonly (keyof T & string)[]): T {
  if (typeof options !== "object" || options === null) {
    throw new OptionError(`Cannot use the options ${show(options)}: give an object with ${keys.join(", ")}`);
  }
  const unknown = Object.keys(options).find((key) => !keys.includes(key as keyof T & string));
  if (unknown === undefined) return options;
  throw new OptionError(`Unknown option ${show(unknown)}: ${suggest(unknown, keys)}`);
}

/** Advice after a mistyped name: the nearest choice if one is near, or else all of them. */
export function suggest(typed: string, choices: readonly string[]): string {
  const meant = likelyMeant(typed, choices).map(show).join(" or ");
  return meant ? `did you mean ${meant}?` : `use one of ${choices.join(", ")}`;
}

/**
 * The choices that a wrong name may stand for. One with a word too many or too few, as "toHeight" for "height", may as
 * well mean "targetHeight", and to offer only the nearest would lead to a height at the wrong end.
 */
export function likelyMeant(typed: string, choices: readonly string[]): string[] {
  const near = nearest(typed, choices);
  if (near === undefined) return [];
  const wordsOf = (name: string) => name.split(/-|(?=[A-Z])/).map((word) => word.toLowerCase());
  const [shorter, longer] = [wordsOf(typed), wordsOf(near)].sort((a, b) => a.length - b.length);
  const differsByWord = shorter.length === 1 && longer.length === 2 && shorter[0] === longer[1];
  return differsByWord ? choices.filter((choice) => wordsOf(choice).at(-1) === shorter[0]) : [near];
}

/** The choice that is a slip of the fingers away from what was typed, if there is one. */
export function nearest(typed: string, choices: readonly string[]): string | undefined {
  const lower = typed.slice(0, 40).toLowerCase();
  let best: string | undefined;
  let least = Math.max(2, lower.length / 3) + 0.5;
  for (const choice of choices) {
    const isPrefix = lower.length > 3 && choice.toLowerCase().startsWith(lower);
    // Each letter that one has more than the other takes an edit.
    if (!isPrefix && Math.abs(choice.length - lower.length) >= least) continue;
    const distance = isPrefix ? 1.5 : editDistance(lower, choice.toLowerCase());
    if (distance < least && distance < choice.length) [best, least] = [choice, distance];
  }
  return best;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const row = [i + 1];
    for (let j = 0; j < b.length; j++) row.push(Math.min(row[j] + 1, above[j + 1] + 1, above[j] + +(a[i] !== b[j])));
    above = row;
  }
  return above[b.length];
}

/** Whether a value is a JSON object. */
export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
