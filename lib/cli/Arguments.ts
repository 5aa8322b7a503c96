import { likelyMeant } from "../base/checks.ts";
import { OptionError } from "../base/OptionError.ts";
import type { FrontEnd, Typed } from "../options/Call.ts";
import type { OptionTable } from "../options/Option.ts";
import { flagOf, keyOf, nameOf, placeholderOf } from "../options/wording.ts";
import { warn } from "./terminal.ts";

const SHORT: Partial<Record<string, string>> = { "-o": "--output", "-h": "--help", "-u": "--update" };
/** Spellings from the other side of the Atlantic, and from other programs. */
const ALIASES: Partial<Record<string, string>> = {
  centre: "center",
  proj: "projection",
  out: "output",
  "update-snapshots": "update",
};

/**
 * The words of a command, sorted into inputs and the texts of options. It is not node:util's parseArgs, which refuses
 * values that start with a minus sign, and adds 12 ms to every start.
 */
export class Arguments {
  /** The arguments that are not options. */
  readonly inputs: string[] = [];
  readonly #command: string;
  readonly #table: OptionTable;
  /** The names of the flags, without their dashes. */
  readonly #names: readonly string[];
  readonly #typed: Record<string, string[]> = {};
  #frontEnd: FrontEnd;

  constructor(command: string, table: OptionTable, words: readonly string[]) {
    this.#frontEnd = { name: "command", subject: `The ${command} command`, spell: flagOf, onWarning: warn };
    this.#command = command;
    this.#table = table;
    this.#names = Object.keys(table).filter((key) => table[key].kind !== "route").map(nameOf);
    let isLiteral = false;
    for (let i = 0; i < words.length; i++) {
      const word = words[i];
      if (isLiteral || !/^-./.test(word)) this.inputs.push(word);
      else if (word === "--") isLiteral = true;
      else i += this.#readOption(SHORT[word] ?? word, words[i + 1]);
    }
  }

  /** How the command's options are read and spoken of. */
  get frontEnd(): FrontEnd {
    return this.#frontEnd;
  }

  /** Loads the system that --crs names, if any, so that places can be read in it. */
  async loadCrs(): Promise<void> {
    const name = this.#typed.crs?.at(-1);
    if (name === undefined) return;
    const { gridFor } = await import("../formats/placement/loadCrs.ts");
    this.#frontEnd = { ...this.#frontEnd, crs: await gridFor(name, warn) };
  }

  /** What was typed for each option. */
  get typed(): Typed {
    return this.#typed;
  }

  /** An error of usage, which points to the command's help. */
  misuse(message: string): OptionError {
    return new OptionError(`${message}\n${pointerToHelp(this.#command)}`);
  }

  /** The inputs, of which there must be at least one. */
  requiredInputs(what: string): string[] {
    if (this.inputs.length > 0) return this.inputs;
    throw this.misuse(`${this.frontEnd.subject} needs ${what}`);
  }

  /** Records an option and its value. Returns how many of the following words it took: 0 or 1. */
  #readOption(word: string, next: string | undefined): number {
    const [, typed, attached] = word.match(/^--?([^=]*)(?:=(.*))?$/s)!;
    const name = this.#known(typed, word);
    const option = this.#table[keyOf(name)];
    if (option.kind === "switch") {
      if (attached !== undefined) throw this.misuse(`--${name} takes no value`);
      this.#record(name, "");
      return 0;
    }
    const isOptionNext = next !== undefined && (next.startsWith("--") || Object.hasOwn(SHORT, next));
    const takesNext = attached === undefined && !isOptionNext;
    const value = takesNext ? next : attached;
    if (!value) throw this.misuse(`--${name} needs a value: --${name} ${placeholderOf(option)}`);
    this.#record(name, value);
    return takesNext ? 1 : 0;
  }

  #record(name: string, value: string): void {
    (this.#typed[keyOf(name)] ??= []).push(value);
  }

  #known(typed: string, word: string): string {
    const name = Object.hasOwn(ALIASES, typed) ? ALIASES[typed]! : typed;
    if (this.#names.includes(name)) return name;
    throw this.misuse(`Unknown option ${word.split("=")[0]}${this.#hintFor(typed, word)}`);
  }

  #hintFor(typed: string, word: string): string {
    const longer = this.#names.filter((each) => each.endsWith(`-${typed}`));
    const meant = longer.length > 0 ? longer : likelyMeant(typed, this.#names);
    if (meant.length > 0) return `: did you mean --${meant.join(" or --")}?`;
    const isNegativeNumber = /^-[\d.]/.test(word);
    return isNegativeNumber ? ": write a place with no space in it, or in quotes" : "";
  }
}

/** The line that follows an error of usage. */
export function pointerToHelp(command: string): string {
  return `See "hypso ${command} --help"`;
}
