import { nearest, show } from "../base/checks.ts";
import type { WarningListener } from "../base/listeners.ts";
import { OptionError } from "../base/OptionError.ts";
import { type OptionTable, spellingOf } from "./OptionTable.ts";
import { parseNumbers } from "./typedValues.ts";

const SHORT: Partial<Record<string, string>> = { "-o": "--output", "-h": "--help", "-u": "--update" };
/** Spellings from the other side of the Atlantic. */
const ALIASES: Partial<Record<string, string>> = {
  centre: "center",
  proj: "projection",
  out: "output",
  "update-snapshots": "update",
};

/**
 * The parsed arguments of a command. It is not node:util's parseArgs, which refuses values that start with a minus
 * sign, and adds 12 ms to every start.
 */
export class Arguments {
  /** The arguments that are not options. */
  readonly inputs: string[] = [];
  /** Hears of what is odd in the arguments, and in the files that they name. */
  readonly warn: WarningListener;
  readonly #command: string;
  readonly #table: OptionTable;
  readonly #values = new Map<string, string[]>();
  readonly #warned = new Set<string>();

  constructor(command: string, table: OptionTable, words: readonly string[], onWarning: WarningListener) {
    this.warn = onWarning;
    this.#command = command;
    this.#table = table;
    let isLiteral = false;
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      if (isLiteral || !/^-./.test(word)) this.inputs.push(word);
      else if (word === "--") isLiteral = true;
      else i += this.#readOption(SHORT[word] ?? word, words[i + 1]);
    }
  }

  /** An error of usage, which points to the command's help. */
  misuse(message: string): OptionError {
    return new OptionError(`${message}\nSee "hypso ${this.#command} --help"`);
  }

  /** The same arguments without an option, for code to which its name means something else. */
  without(name: string): Arguments {
    const copy = new Arguments(this.#command, this.#table, ["--", ...this.inputs], this.warn);
    for (const [key, values] of this.#values) if (key !== name) copy.#values.set(key, values);
    return copy;
  }

  /** Every value given for an option. */
  all(name: string): string[] {
    return this.#values.get(name) ?? [];
  }

  /** Whether a switch is on; undefined if not, so that it overrides nothing. */
  flag(name: string): true | undefined {
    return this.#values.has(name) || undefined;
  }

  /** The last value given for an option. Scripts override a default by repeating it, so others only get a warning. */
  text(name: string, values: readonly string[] = this.all(name)): string | undefined {
    const last = values.at(-1);
    if (values.some((value) => value !== last) && !this.#warned.has(name)) {
      this.#warned.add(name);
      this.warn(`--${name} is given ${values.length} times, and only the last, ${show(last)}, is used`);
    }
    return last;
  }

  /** The value of an option that the command cannot do without. */
  required(name: string): string {
    const value = this.text(name);
    if (value !== undefined) return value;
    throw this.misuse(`The ${this.#command} command needs ${spellingOf(name)} ${this.#valueName(name)}`);
  }

  /** Refuses arguments that have neither of two options. */
  requireEither(first: string, second: string): void {
    if (this.flag(first) || this.flag(second)) return;
    const ways = [first, second].map((name) => `${spellingOf(name)} ${this.#valueName(name)}`);
    throw this.misuse(`The ${this.#command} command needs ${ways.join(", or ")}`);
  }

  /** The inputs, of which there must be at least one. */
  requiredInputs(what: string): string[] {
    if (this.inputs.length > 0) return this.inputs;
    throw this.misuse(`The ${this.#command} command needs ${what}`);
  }

  /** The value of an option as a number. */
  number(name: string): number | undefined {
    return this.numbers(name, [1])?.[0];
  }

  /** The value of an option as a list of numbers, of one of the given lengths. */
  numbers(name: string, lengths: readonly number[], separator: RegExp = /,/): number[] | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const values = parseNumbers(text, lengths, separator);
    if (values) return values;
    throw this.unreadable(name);
  }

  /** The error for a value that has the wrong form. */
  unreadable(name: string): OptionError {
    return this.misuse(`Cannot read --${name} ${show(this.text(name))}: write --${name} ${this.#valueName(name)}`);
  }

  /** Records an option and its value. Returns how many of the following words it took: 0 or 1. */
  #readOption(word: string, next: string | undefined): number {
    const [, typed, attached] = word.match(/^--?([^=]*)(?:=(.*))?$/s)!;
    const name = this.#known(typed, word);
    const valueName = this.#valueName(name);
    if (valueName === "") {
      if (attached !== undefined) throw this.misuse(`--${name} takes no value`);
      this.#record(name, "");
      return 0;
    }
    const isOptionNext = next !== undefined && (next.startsWith("--") || Object.hasOwn(SHORT, next));
    const takesNext = attached === undefined && !isOptionNext;
    const value = takesNext ? next : attached;
    if (!value) throw this.misuse(`--${name} needs a value: --${name} ${valueName}`);
    this.#record(name, value);
    return takesNext ? 1 : 0;
  }

  #record(name: string, value: string): void {
    this.#values.set(name, [...this.all(name), value]);
  }

  #valueName(name: string): string {
    return this.#table[name][0];
  }

  #known(typed: string, word: string): string {
    const name = Object.hasOwn(ALIASES, typed) ? ALIASES[typed]! : typed;
    if (Object.hasOwn(this.#table, name)) return name;
    throw this.misuse(`Unknown option ${word.split("=")[0]}${this.#hintFor(typed, word)}`);
  }

  #hintFor(typed: string, word: string): string {
    const names = Object.keys(this.#table);
    const near = names.find((each) => each.endsWith(`-${typed}`)) ?? nearest(typed, names);
    if (near) return `: did you mean --${near}?`;
    const isNegativeNumber = /^-[\d.]/.test(word);
    return isNegativeNumber ? ": write a place with no space in it, or in quotes" : "";
  }
}
