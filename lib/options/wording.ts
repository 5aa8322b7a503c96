// How options are written in help and in messages.
import { OptionError, type Spelling } from "../base/OptionError.ts";
import { groupDigits } from "../base/text.ts";
import { KINDS } from "./kinds.ts";
import type { Option } from "./Option.ts";

/** Choices that take more letters than this are listed in the help's text, and not beside the flag. */
const MAX_CHOICES_LENGTH = 28;
/** A quoted text, which is the user's, or else a flag that is not Deno's. */
const QUOTE_OR_FLAG = /"[^"]*"|(?<=^|[ (])--(?!allow-)([a-z][a-z-]*)/g;

/** A key as a query has it: "target-height". */
export function nameOf(key: string): string {
  return key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
}

/** A key as a command has it: "--target-height". */
export function flagOf(key: string): string {
  return key === "output" ? "-o" : `--${nameOf(key)}`;
}

/** The key of a name in a flag or a query. */
export function keyOf(name: string): string {
  return name.replace(/-([a-z])/g, (_, letter) => letter.toUpperCase());
}

/** Readers and algorithms know no front end, and advise with flags. This puts those in another spelling. */
export function respell(message: string, spell: Spelling): string {
  return message.replace(QUOTE_OR_FLAG, (whole, name) => name ? spell(keyOf(name)) : whole);
}

/** An error's message as one front end shows it. */
export function messageFor(error: Error, spell: Spelling): string {
  return respell(error instanceof OptionError ? error.spelled(spell) : error.message, spell);
}

/** What stands for an option's value: "LENGTH", "m|ft", or nothing for a switch. */
export function placeholderOf({ kind, placeholder, choices = [] }: Option): string {
  const listed = choices.join("|");
  return placeholder ?? (listed && listed.length <= MAX_CHOICES_LENGTH ? listed : KINDS[kind].placeholder);
}

/** The unit of an option's numbers, if they have one. */
export function unitOf({ kind, unit }: Option): string | undefined {
  return unit ?? KINDS[kind].unit;
}

/** One of an option's numbers with its unit. */
export function amountOf(option: Option, amount: number): string {
  const unit = unitOf(option) ?? "";
  if (unit === "m" && amount !== 0 && amount % 1000 === 0) return `${groupDigits(amount / 1000)} km`;
  return `${groupDigits(amount)}${/^\w/.test(unit) ? " " : ""}${unit}`;
}

/** An option's range in words. */
export function rangeOf(option: Option, [min, max]: readonly [number, number]): string {
  const least = amountOf(option, min);
  return max === Infinity ? `${least} or more` : `from ${least} to ${amountOf(option, max)}`;
}

/** An option's help, with its choices, its range and its default. */
export function helpOf(option: Option): string {
  const { help, choices, range, default: usual } = option;
  const listed = choices && !placeholderOf(option).includes("|") ? `: ${choices.join(", ")}` : "";
  const within = range ? `, ${rangeOf(option, range)}` : "";
  const shown = typeof usual === "number" ? amountOf(option, usual) : usual;
  return `${help}${listed}${within}${shown === undefined ? "" : `; the default is ${shown}`}`;
}
