// This folder serves the questions that have no definition yet, and goes with the last of them.
import { checkChoice, show } from "../../base/checks.ts";
import { OptionError } from "../../base/OptionError.ts";
import { Call, type FrontEnd, type Typed } from "../../options/Call.ts";
import type { Option, Warn } from "../../options/Option.ts";
import { lastOf } from "../../options/readValue.ts";
import { parseNumbers } from "../../options/typedValues.ts";
import { flagOf, keyOf, placeholderOf } from "../../options/wording.ts";
import type { MapCall } from "../mapOptions.ts";

/** Options by name: shared ones, or the name of a value ("" for a switch) and the help. */
export type OptionTable = Readonly<Record<string, Option | readonly [value: string, help: string]>>;

/** Options under their headings. */
export type Groups = Readonly<Record<string, OptionTable>>;

/** Some groups as one table. */
export function tableOfGroups(groups: Groups): Record<string, Option> {
  return Object.fromEntries(
    Object.entries(groups).flatMap(([group, table]) =>
      Object.entries(table).map(([name, option]): [string, Option] => {
        if ("kind" in option) return [name, { ...option, group }];
        const [placeholder, help] = option;
        return [keyOf(name), { kind: placeholder ? "text" : "switch", label: "", placeholder, help, group }];
      })
    ),
  );
}

/** The texts of a question's options, and the values of the shared ones. */
export class TextArguments implements MapCall {
  readonly inputs: readonly string[];
  readonly values: MapCall["values"];
  readonly warn: Warn;
  readonly #table: Record<string, Option>;
  readonly #typed: Typed;
  readonly #subject: string;

  constructor(groups: Groups, typed: Typed, frontEnd: FrontEnd, inputs: readonly string[] = []) {
    this.#table = tableOfGroups(groups);
    const shared = Object.fromEntries(Object.entries(this.#table).filter(([, { label }]) => label));
    const call = Call.typed<MapCall["values"]>(shared, typed, frontEnd);
    this.inputs = inputs;
    this.values = call.values;
    this.warn = call.warn;
    this.#typed = typed;
    this.#subject = frontEnd.subject;
  }

  /** An error of usage. */
  misuse(message: string): OptionError {
    return new OptionError(message);
  }

  /** Every value given for an option. */
  all(name: string): readonly string[] {
    return this.#typed[keyOf(name)] ?? [];
  }

  /** Whether an option is given. */
  flag(name: string): true | undefined {
    return this.all(name).length > 0 || undefined;
  }

  /** The last value given for an option. */
  text(name: string): string | undefined {
    return lastOf(keyOf(name), this.all(name), this.warn);
  }

  /** The value of an option that the command cannot do without. */
  required(name: string): string {
    const value = this.text(name);
    if (value !== undefined) return value;
    throw this.misuse(`${this.#subject} needs ${this.#usage(name)}`);
  }

  /** Refuses arguments that have neither of two options. */
  requireEither(first: string, second: string): void {
    if (this.flag(first) || this.flag(second)) return;
    throw this.misuse(`${this.#subject} needs ${this.#usage(first)}, or ${this.#usage(second)}`);
  }

  /** The inputs, of which there must be at least one. */
  requiredInputs(what: string): readonly string[] {
    if (this.inputs.length > 0) return this.inputs;
    throw this.misuse(`${this.#subject} needs ${what}`);
  }

  /** The value of an option as a number. */
  number(name: string): number | undefined {
    const text = this.text(name);
    if (text === undefined) return undefined;
    const values = parseNumbers(text, [1], /,/);
    if (values) return values[0];
    throw this.unreadable(name);
  }

  /** The error for a value that has the wrong form. */
  unreadable(name: string): OptionError {
    return this.misuse(`Cannot read --${name} ${show(this.text(name))}: write ${this.#usage(name)}`);
  }

  #usage(name: string): string {
    return `${flagOf(name)} ${placeholderOf(this.#table[keyOf(name)])}`;
  }
}

/** The value of an option that is one of some names, in any letter case. */
export function choiceFrom<Name extends string>(
  args: TextArguments,
  option: string,
  names: readonly Name[],
): Name | undefined {
  const text = args.text(option);
  return text === undefined ? undefined : checkChoice(`--${option}`, text, names);
}
