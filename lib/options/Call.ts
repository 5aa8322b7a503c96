import type { WarningListener } from "../base/listeners.ts";
import { OptionError, type Spelling } from "../base/OptionError.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { type FrontEndName, type Option, type OptionTable, scopesOf, type Warn } from "./Option.ts";
import { isList, lastOf, readValues } from "./readValue.ts";
import { type Situation, whyUnused } from "./scopes.ts";
import { placeholderOf, respell } from "./wording.ts";

/** The texts that were typed for each option, by its key. A switch that is on has "". */
export type Typed = Readonly<Record<string, readonly string[]>>;

/** Who states some options, and how to speak to them. */
export interface FrontEnd {
  readonly name: FrontEndName;
  /** What is called, as a sentence's subject: "The viewshed command". */
  readonly subject: string;
  readonly spell: Spelling;
  readonly onWarning?: WarningListener;
  /** The grid that its places are in. The front end loads it, since options are read without waiting. */
  readonly crs?: NationalGrid;
}

/** The part of a call that most of its work needs. */
export interface Given<Values> {
  /** The files that are named without an option. */
  readonly inputs: readonly string[];
  readonly values: Values;
  readonly warn: Warn;
  /** The grid that its places are in, if any. */
  readonly crs?: NationalGrid;
}

const ROUTE = "a route (a GPX, KML, KMZ, CSV, GeoJSON, FPL or IGC file, or a mission)";

/** The options of one command, request, function call or layer, read by their table. */
export class Call<Values = Readonly<Record<string, unknown>>> implements Given<Values> {
  readonly table: OptionTable;
  readonly frontEnd: FrontEnd;
  readonly inputs: readonly string[];
  /** The options as they were stated, with their units. */
  readonly stated: Readonly<Record<string, unknown>>;
  /** The same once read. It has no defaults, so it overrides only what was stated. */
  readonly values: Values;
  readonly warn: Warn;
  readonly crs: NationalGrid | undefined;
  readonly #values: Readonly<Record<string, unknown>>;

  /** Reads what is stated. Keys that are not in the table are passed over, so the front end must have refused them. */
  constructor(table: OptionTable, stated: object, frontEnd: FrontEnd, inputs: readonly string[] = []) {
    this.table = table;
    this.frontEnd = frontEnd;
    this.inputs = inputs;
    this.stated = { ...stated };
    this.warn = warnerFor(frontEnd);
    this.crs = frontEnd.crs;
    this.#values = readValues(table, stated, this.warn, this.crs);
    this.values = this.#values as Values;
  }

  /** The call that some flags or a query make. */
  static typed<Values = Readonly<Record<string, unknown>>>(
    table: OptionTable,
    typed: Typed,
    frontEnd: FrontEnd,
    inputs?: readonly string[],
  ): Call<Values> {
    const stated = Object.entries(typed)
      .filter(([key]) => Object.hasOwn(table, key))
      .map(([key, texts]) => [key, isList(table[key]) ? texts : lastOf(key, texts, warnerFor(frontEnd))]);
    return new Call(table, Object.fromEntries(stated), frontEnd, inputs);
  }

  /** Whether an option was stated. */
  has(key: string): boolean {
    return this.#values[key] !== undefined;
  }

  /** Refuses a call that lacks an option which it needs, and reports each option that can have no effect. */
  check(situation: Situation = {}): void {
    const valueOf = (key: string) => this.#values[key] ?? this.table[key]?.default;
    for (const [key, option] of Object.entries(this.table)) {
      if (!this.has(key)) this.#checkAbsent(key, option, situation);
    }
    for (const key of Object.keys(this.#values)) {
      const reason = whyUnused(key, this.table[key], situation, valueOf);
      if (!reason) continue;
      if (this.table[key].isStrict) throw new OptionError((spell) => reason(this.#withRoutes(spell)), { option: key });
      const exception = situation.choosingMap?.includes(key) ? ", except that it turns the chart into a map" : "";
      this.warn((spell) => reason(this.#withRoutes(spell)) + exception);
    }
  }

  #checkAbsent(key: string, option: Option, { mode }: Situation): void {
    const { required } = option;
    const isInMode = scopesOf(option).some(({ modes }) => !modes || !mode || modes.includes(mode.name));
    if (!required || !isInMode) return;
    const keys = required === true || !Object.hasOwn(this.table, required.or) ? [key] : [key, required.or];
    if (keys.some((each) => this.has(each))) return;
    const isTyped = ["command", "server"].includes(this.frontEnd.name);
    const wayOf = (each: string, spell: Spelling) =>
      `${this.#withRoutes(spell)(each)} ${isTyped ? placeholderOf(this.table[each]) : ""}`.trim();
    const ways = (spell: Spelling) => keys.map((each) => wayOf(each, spell)).join(", or ");
    const archive = option.kind === "route" && this.inputs.find((input) => /\.zip$/i.test(input));
    const hint = archive
      ? `; "${archive}" is taken as heights, so if it is a route or a DJI mission, name it .kmz`
      : "";
    throw new OptionError((spell) => `${this.frontEnd.subject} needs ${ways(spell)}${hint}`, { option: key });
  }

  /** A command's route has no flag to be called by. */
  #withRoutes(spell: Spelling): Spelling {
    return (key) => this.frontEnd.name === "command" && this.table[key]?.kind === "route" ? ROUTE : spell(key);
  }
}

function warnerFor({ spell, onWarning }: FrontEnd): Warn {
  return (message) => onWarning?.(typeof message === "string" ? respell(message, spell) : message(spell));
}
