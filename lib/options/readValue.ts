import { checkKeys, show } from "../base/checks.ts";
import { type Bound, boundPassed, OptionError, type Wording } from "../base/OptionError.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { KINDS, scalar } from "./kinds.ts";
import type { Option, OptionTable, Warn } from "./Option.ts";
import { placeholderOf, rangeOf } from "./wording.ts";

/** Whether an option holds a list, to which each of its flags adds. */
export function isList({ kind, isRepeated }: Option): boolean {
  return kind === "places" || isRepeated === true;
}

/** Reads the options of a table that are stated. A switch that is off, and an empty list, count as not stated. */
export function readValues(
  table: OptionTable,
  stated: object,
  warn: Warn,
  crs?: NationalGrid,
): Record<string, unknown> {
  const values: Record<string, unknown> = {};
  for (const [key, given] of Object.entries(stated)) {
    if (!Object.hasOwn(table, key) || given === undefined || given === null) continue;
    const option = table[key];
    const readOne = (value: unknown) => readValue(key, option, value, warn, crs);
    const value = isList(option) ? listOf(given).map(readOne) : readOne(given);
    const isOff = option.kind === "switch" && !value;
    const isEmpty = option.kind !== "route" && Array.isArray(value) && value.length === 0;
    if (!isOff && !isEmpty) values[key] = value;
  }
  return values;
}

/** The last of an option's texts. Scripts override a default by repeating it, so the others only get a warning. */
export function lastOf(key: string, texts: readonly string[], warn: Warn): string | undefined {
  const last = texts.at(-1);
  if (texts.some((text) => text !== last)) {
    warn((spell) => `${spell(key)} is given ${texts.length} times, and only the last, ${show(last)}, is used`);
  }
  return last;
}

/** One item or a list of them, as a list. A pair of numbers is one place. */
function listOf(value: unknown): unknown[] {
  return Array.isArray(value) && typeof value[0] !== "number" ? value : [value];
}

function readValue(key: string, option: Option, given: unknown, warn: Warn, crs?: NationalGrid): unknown {
  // The keys of places, such as "at" and "to", read badly as a verb's object.
  const isPlace = option.kind === "place" || option.kind === "places";
  const what: Wording = (spell) => isPlace ? `place ${show(given)} (${spell(key)})` : `${spell(key)} ${show(given)}`;
  const fail = (verb: string, cause: Wording, bound?: Bound) =>
    new OptionError((spell) => `Cannot ${verb} ${what(spell)}: ${cause(spell)}`, { option: key, bound });
  const { choices, range, rows } = option;
  const read = option.parse ? scalar(option.parse) : KINDS[option.kind].read;
  let value: unknown;
  try {
    value = read(given, { choices, crs, onAltitude: () => warn(altitudeIsUnused(key, option)) });
    if (typeof rows === "object" && Array.isArray(value)) {
      const known = option.allowsOtherKeys ? withoutOtherKeys(key, rows, value, warn) : value;
      value = known.map((row) => readRow(rows, row, warn, crs));
    }
  } catch (error) {
    if (!(error instanceof OptionError)) throw error;
    throw fail("read", () => causeIn(error.message, given));
  }
  if (value === undefined) throw fail("read", (spell) => `write ${spell(key)} ${placeholderOf(option) || "alone"}`);
  if (range && typeof value === "number" && !(value >= range[0] && value <= range[1])) {
    throw fail("use", () => `it must be ${rangeOf(option, range)}`, boundPassed(value, range));
  }
  return value;
}

/** Some rows with only their known fields, and a warning of the rest. */
function withoutOtherKeys(key: string, fields: OptionTable, rows: object[], warn: Warn): Record<string, unknown>[] {
  const entries = rows.map((row) => Object.entries(row ?? {}));
  const isKnown = ([field]: [string, unknown]) => Object.hasOwn(fields, field);
  const others = new Set(entries.flat().filter((entry) => !isKnown(entry)).map(([field]) => field));
  for (const field of others) warn((spell) => `${show(field)} in ${spell(key)} is not used`);
  return entries.map((row) => Object.fromEntries(row.filter(isKnown)));
}

function readRow(
  fields: OptionTable,
  row: Record<string, unknown>,
  warn: Warn,
  crs?: NationalGrid,
): Record<string, unknown> {
  const values = readValues(fields, checkKeys(row, Object.keys(fields)), warn, crs);
  const missing = Object.keys(fields).find((key) => fields[key].required && values[key] === undefined);
  if (missing) throw new OptionError(`Each needs ${show(missing)}`);
  return values;
}

function altitudeIsUnused(key: string, { heightOption }: Option): Wording {
  return (spell) => {
    const wayOut = heightOption ? `; a height is given with ${spell(heightOption)}` : "";
    return `The altitude in ${spell(key)} is not used${wayOut}`;
  };
}

/** A parser's message without its opening, if that only repeats the value. */
function causeIn(message: string, value: unknown): string {
  const opening = `${show(value)}: `;
  const at = message.indexOf(opening);
  return at < 0 ? message.replace(/^./, (first) => first.toLowerCase()) : message.slice(at + opening.length);
}
