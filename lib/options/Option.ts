// How an option is declared. Flags, help, checks, schemas, queries and forms all follow from these declarations.
import type { ReadOptions } from "../base/listeners.ts";
import type { Wording } from "../base/OptionError.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import type { KindName, KindValues } from "./kinds.ts";

/** Where an option is stated. */
export type FrontEndName = "command" | "library" | "layer" | "server";

/** What a call can give. */
export type OutputKind = "words" | "json" | "map" | "chart" | "values" | "features" | "table" | "report";

/** Options by key, each with some of its values, or `true` for any. The whole holds if one entry does. */
export type Conditions = Readonly<Record<string, true | readonly string[]>>;

/** The calls in which an option has an effect. All that is given must hold. */
export interface Scope {
  readonly outputs?: readonly OutputKind[];
  readonly modes?: readonly string[];
  /** The styles of terrain that use it. */
  readonly styles?: readonly string[];
  /** It has an effect only with one of these. */
  readonly needs?: Conditions;
  /** It has none with any of these. */
  readonly unless?: Conditions;
}

/** What a server allows of an option. */
export interface ServerRule {
  /** The most that a number, each of a list of numbers, or the count of a list of places may be. */
  readonly limit?: number;
  /** What is limited, for the message, if the label does not say. */
  readonly what?: string;
  /** Whether `checkWork` holds it to its range and its limit too, with the narrower ones that the heights set. */
  readonly isCheckedWithData?: true;
  /** The only values that are safe, where others would name files. */
  readonly choices?: readonly string[];
  /** Of a file that has `read`: it comes as a part of a POST, and never in a query. `limit` then counts its rows. */
  readonly upload?: true;
  /** Of an upload: reads its rows as JSON, for a page that edits them. `POST /list/NAME` gives them. */
  list?(path: string, context: FileContext): Promise<readonly object[]>;
}

/** Hears a warning, whose options the front end then spells. */
export type Warn = (message: string | Wording) => void;

/** What the reader of a file is told. */
export interface FileContext {
  /** The options that were stated, without defaults. */
  readonly values: Readonly<Record<string, unknown>>;
  readonly lenient?: boolean;
  /** The grid of places that state no system. */
  readonly crs?: NationalGrid;
  readonly onWarning: Warn;
}

/** One option. Its key in a table is its name in the library, and gives its flag and its name in a query. */
export interface Option {
  readonly kind: KindName;
  /** Its name in a form. */
  readonly label: string;
  /** What it does, with no full stop. Help adds the choices, the range and the default. */
  readonly help: string;
  /** Its heading in help and in forms. */
  readonly group?: string;
  /** What stands for its value in help, in place of its kind's. */
  readonly placeholder?: string;
  /** The unit of its value once read, in place of its kind's. */
  readonly unit?: string;
  /** In the form that reading gives: metres, and not "2m". */
  readonly default?: number | string | readonly number[];
  readonly range?: readonly [min: number, max: number];
  readonly choices?: readonly string[];
  /** Whether it must be stated in the modes to which it applies, or else the option that can stand in for it. */
  readonly required?: true | { readonly or: string };
  /** Whether a form shows it at first, and not folded away. */
  readonly isCommon?: boolean;
  /** Whether each of several flags counts, and not only the last. Places always do. */
  readonly isRepeated?: boolean;
  /** Which of the command, the library and the layer have it. By default, all do. */
  readonly only?: readonly Exclude<FrontEndName, "server">[];
  /** A server takes only the options that have this. */
  readonly server?: true | ServerRule;
  /** Where it has an effect: in this scope, or in any of these. Elsewhere it gets a warning. */
  readonly appliesTo?: Scope | readonly Scope[];
  /** Whether it is refused, and not only reported, where it has no effect. */
  readonly isStrict?: boolean;
  /** Of a place: the option to which an altitude that is typed after it should go. */
  readonly heightOption?: string;
  /** Of a file: the list that a program or a scene may give in its place, as each row's fields or as pairs of numbers. */
  readonly rows?: OptionTable | "pairs";
  /** Whether a row's other keys get a warning, and are not refused. */
  readonly allowsOtherKeys?: boolean;
  /** Reads a value that has a form of its own, in place of its kind. Undefined means that it cannot be read. */
  parse?(value: string | number): unknown;
  /** Of a file: reads it. Import the reader here, so that only calls with a file load it. */
  read?(path: string, context: FileContext): Promise<unknown>;
  /** Of repeated files that are read in parts: opens them, with their URLs unfetched. Its result may have `metadata`. */
  open?(locations: readonly (string | URL)[], context: FileContext & ReadOptions): Promise<unknown>;
}

/** Options by their keys. */
export type OptionTable = Readonly<Record<string, Option>>;

/** An option's value once it is read. */
export type ValueOf<Each> = Each extends { parse(value: never): infer Value }
  ? Each extends { isRepeated: true } ? readonly Exclude<Value, undefined>[] : Exclude<Value, undefined>
  : Each extends { read(...parameters: never[]): Promise<infer Content> } ? Content
  : Each extends { open(...parameters: never[]): Promise<infer Opened> } ? Opened
  : Each extends { kind: "choice"; choices: readonly (infer Choice)[] } ? Choice
  : Each extends { kind: "text"; isRepeated: true } ? readonly string[]
  : Each extends { kind: infer Kind extends KindName } ? KindValues[Kind]
  : never;

/** The options of a table that were stated, once they are read. */
export type Values<Table> = { readonly [Key in keyof Table]?: ValueOf<Table[Key]> };

/** An option that always has a value: it has a default, or is required in every mode. */
type Sure = { default: unknown } | { required: true; appliesTo?: undefined };

/** The same with their defaults, as an algorithm takes them. */
export type Settings<Table> =
  & Values<Table>
  & { readonly [Key in keyof Table as Table[Key] extends Sure ? Key : never]: ValueOf<Table[Key]> };

/** Some options under a heading. */
export function inGroup<const Table extends OptionTable>(group: string, table: Table): Table {
  return mapOptions(table, (option) => ({ ...option, group }));
}

/** Some options that have an effect only within a scope, besides their own. */
export function restricted<const Table extends OptionTable>(scope: Scope, table: Table): Table {
  const narrowed = (own: Scope): Scope => ({ ...own, ...scope, unless: { ...own.unless, ...scope.unless } });
  return mapOptions(table, (option) => ({ ...option, appliesTo: scopesOf(option).map(narrowed) }));
}

/** The scopes in any of which an option has an effect. */
export function scopesOf({ appliesTo = {} }: Option): readonly Scope[] {
  return [appliesTo].flat();
}

/** The options that one front end has. */
export function offeredBy(frontEnd: FrontEndName, table: OptionTable): OptionTable {
  const isOffered = ({ only, server }: Option) => frontEnd === "server" ? server : !only || only.includes(frontEnd);
  return Object.fromEntries(Object.entries(table).filter(([, option]) => isOffered(option)));
}

function mapOptions<Table extends OptionTable>(table: Table, change: (option: Option) => Option): Table {
  return Object.fromEntries(Object.entries(table).map(([key, option]) => [key, change(option)])) as Table;
}
