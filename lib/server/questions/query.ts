// A query, read by the table of a question's options.
import { checkChoice, likelyMeant, show } from "../../base/checks.ts";
import type { WarningListener } from "../../base/listeners.ts";
import type { HeightUnit } from "../../base/measures.ts";
import { blamingOption, OptionError } from "../../base/OptionError.ts";
import { CRS_ADVICE } from "../../geo/latLon.ts";
import type { MemoryFile } from "../../io/onlyFile.ts";
import type { Call, FrontEnd, Typed } from "../../options/Call.ts";
import { offeredBy, type Option, type OptionTable } from "../../options/Option.ts";
import { readValues } from "../../options/readValue.ts";
import { keyOf, messageFor, nameOf, placeholderOf, respell } from "../../options/wording.ts";
import { checkLimit, LIMITS } from "../../questions/limits.ts";

/** A request that has been read, as plain data for the thread that answers. */
export interface Query {
  /** The question's name. */
  readonly name: string;
  /** The extension of the file that is wanted, or "view" for what the viewer shows. */
  readonly format: string;
  readonly typed: Typed;
  /** Whether it asks for a sheet to print, or with ".json" for that sheet's outline. */
  readonly isSheet?: boolean;
  /** The files that came with it, by their options' keys. `typed` has their names. */
  readonly uploads?: Readonly<Record<string, MemoryFile>>;
  /** The unit of heights, if the request states one. Every question takes it, even one that has no such option. */
  readonly unit?: HeightUnit;
  /** The memory of its `SharedProgress`, if anyone follows that. */
  readonly progress?: SharedArrayBuffer;
  /** Shared between threads, and set to 1 when the answer is no longer wanted. */
  readonly stop?: Int32Array;
}

/** How a server speaks of a question's options. */
export function serverFrontEnd(name: string, onWarning?: WarningListener): FrontEnd {
  return { name: "server", subject: `The ${name} command`, spell: nameOf, onWarning };
}

/** An error's message for a client. A request cannot name a grid, so it is not advised to. */
export function refusalOf(error: Error): string {
  const advice =
    "a request takes degrees, UTM with its zone, or MGRS, even if the server's files are in a national grid";
  return messageFor(error, nameOf).replace(respell(CRS_ADVICE, nameOf), advice);
}

/** Reads a request's query. It may hold only the options that the table marks as safe. */
export function readQuery(name: string, format: string, table: OptionTable, url: URL): Query {
  checkLimit("query's length", url.search.length, LIMITS.query, "shorten it");
  const parameters = new URLSearchParams(url.search);
  const unit = parameters.getAll("unit").map((text) => checkChoice<HeightUnit>("unit", text, ["m", "ft"])).at(-1);
  parameters.delete("unit");
  const typed: Record<string, string[]> = {};
  for (const [parameter, value] of parameters) {
    const key = safeKeyOf(parameter, table, name);
    const text = blamingOption(key, () => checkText(key, table[key], value));
    if (text !== undefined) (typed[key] ??= []).push(text);
  }
  return { name, format, typed, unit };
}

/** Refuses a call in which any option is past its limit on a server. */
export function checkLimits({ table, values }: Call): void {
  for (const [key, value] of Object.entries(values)) {
    const { kind, label, server } = table[key];
    if (typeof server !== "object" || server.limit === undefined) continue;
    const { limit, what = kind === "length" ? `${label.toLowerCase()} in metres` : label.toLowerCase() } = server;
    blamingOption(key, () => {
      if (kind === "places") return checkLimit("number of places", (value as unknown[]).length, limit, "give fewer");
      const amounts = [value].flat().filter((each) => typeof each === "number");
      for (const amount of amounts) checkLimit(what, amount, limit, `give a smaller ${nameOf(key)}`);
    });
  }
}

/** Whether a server takes an option as an uploaded file. */
export function isUpload({ server }: Option): boolean {
  return typeof server === "object" && server.upload === true;
}

function safeKeyOf(parameter: string, table: OptionTable, question: string): string {
  const offered = Object.keys(offeredBy("server", table));
  const safe = offered.filter((key) => !isUpload(table[key])).map(nameOf);
  if (safe.includes(parameter)) return keyOf(parameter);
  if (offered.map(nameOf).includes(parameter)) {
    const message = `The server does not take the option ${show(parameter)} in a query: upload the file in a POST`;
    throw new OptionError(message, { option: keyOf(parameter) });
  }
  if (Object.keys(offeredBy("command", table)).map(nameOf).includes(parameter)) {
    const message = `The server does not take the option ${show(parameter)}: run the ${question} command for that`;
    throw new OptionError(message, { option: keyOf(parameter) });
  }
  const near = likelyMeant(parameter, safe).join(" or ");
  const hint = near ? `did you mean ${near}?` : `the server takes ${safe.join(", ")}`;
  throw new OptionError(`Unknown option ${show(parameter)}: ${hint}`);
}

/** An option's text as a flag would give it; undefined for a switch that is off. */
function checkText(key: string, option: Option, text: string): string | undefined {
  const name = nameOf(key);
  if (option.kind === "switch") return readValues({ [key]: option }, { [key]: text }, () => {})[key] ? "" : undefined;
  if (text === "") throw new OptionError(`${name} needs a value: ${name}=${placeholderOf(option)}`);
  if (/\p{Cc}/u.test(text)) throw new OptionError(`Cannot read ${name}: it holds a control character`);
  const choices = typeof option.server === "object" ? option.server.choices : undefined;
  return choices ? checkChoice(name, text, choices) : text;
}

/**
 * Some options as a view checks them. A form must never offer a limit and then refuse it, so each number has one range:
 * its own, within the server's limit. One whose limits depend on the heights is left to the question's `checkWork`.
 */
export function viewOptions(table: OptionTable): OptionTable {
  return Object.fromEntries(Object.entries(table).map(([key, option]) => [key, withOneRange(option)]));
}

function withOneRange(option: Option): Option {
  const { kind, server, range: [least, most] = [-Infinity, Infinity] } = option;
  if (typeof server !== "object" || server.limit === undefined) return option;
  if (server.isCheckedWithData) return { ...option, range: undefined, server: true };
  return kind === "length" ? { ...option, range: [least, Math.min(most, server.limit)] } : option;
}
