// The steps from a call to a result that every front end shares, and the library's own front end.
import { checkKeys, isRecord, show } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import type { ProgressListener, ReadOptions, WarningListener } from "../base/listeners.ts";
import { networkOptionsIn } from "../base/networkOptions.ts";
import { OptionError } from "../base/OptionError.ts";
import { isURL } from "../base/paths.ts";
import type { ElevationSource } from "../elevation/ElevationSource.ts";
import { type Credit, creditsOf } from "../elevation/metadata.ts";
import { Terrain } from "../elevation/Terrain.ts";
import type { NationalGrid } from "../formats/placement/NationalGrid.ts";
import { isAboutGrid } from "../geo/latLon.ts";
import { fetchInput } from "../io/fetchedFiles.ts";
import { Call } from "../options/Call.ts";
import { isPath } from "../options/kinds.ts";
import { offeredBy, type OptionTable } from "../options/Option.ts";
import type { Situation } from "../options/scopes.ts";
import { messageFor, respell } from "../options/wording.ts";
import type { Calculation, Context } from "./Question.ts";

/** What the function of every question takes, besides the question's own options. */
export interface RunOptions {
  /** Hears what was assumed, and of options that have no effect. By default, nothing does. */
  onWarning?: WarningListener;
  /** Hears how much of the work is done. */
  onProgress?: ProgressListener;
  /** Stops the work at its next step, which then throws the signal's reason. */
  signal?: AbortSignal;
  /**
   * The system, such as "EPSG:27700", in which pairs, boxes and plain numbers in text are eastings and northings. A
   * function that answers at once takes only what {@link loadCrs} gives.
   */
  crs?: string | NationalGrid;
}

type AnyCalculation = Pick<Calculation<never, unknown>, "name" | "options" | "modes">;

const RUN_KEYS = ["onWarning", "onProgress", "signal", "crs"];

/** Answers a program's question at once. Options that could name files must hold their contents. */
export function askNow<Settings, Result>(
  calculation: Calculation<Settings, Result>,
  source: ElevationSource,
  options: RunOptions,
): Result {
  const terrain = Terrain.from(source);
  const { call, context } = libraryCall(calculation, options);
  context.crs?.compareWith(terrain);
  const [file] = filesIn(calculation.options, call);
  if (file) {
    throw new OptionError((spell) => `Cannot read a file here: give ${spell(file)} as a list`, { option: file });
  }
  try {
    const result = calculation.run(terrain, withDefaults(calculation.options, call.values) as Settings, context);
    context.crs?.reportIfUnused();
    return result;
  } catch (error) {
    throw forLibrary(error);
  }
}

/** Answers a program's question, after reading the files that its options name. */
export async function ask<Settings, Result>(
  calculation: Calculation<Settings, Result | Promise<Result>>,
  source: ElevationSource,
  options: RunOptions,
): Promise<Result> {
  const terrain = Terrain.from(source);
  const loadGrids = () => import("../formats/placement/loadCrs.ts");
  try {
    const crs = options?.crs === undefined ? undefined : await (await loadGrids()).gridFor(options.crs);
    const { call, context } = libraryCall(calculation, crs ? { ...options, crs } : options);
    const settings = await settingsOf(calculation.options, call, context, terrain.recipe?.options);
    context.crs?.compareWith(terrain);
    const result = await calculation.run(terrain, settings as Settings, context);
    context.crs?.reportIfUnused();
    return result;
  } catch (error) {
    if (isAboutGrid(error)) await (await loadGrids()).suggestOwnSystem(error, terrain);
    throw forLibrary(error);
  }
}

/** The mode that a call's options choose. */
export function modeOf({ modes = {} }: AnyCalculation, call: Call): Situation["mode"] {
  const [name, mode] =
    Object.entries(modes).find(([, { chosenBy }]) => chosenBy?.some((key) => call.has(key)) ?? true) ??
      [];
  return mode && { name: name!, noun: mode.noun };
}

/** What a question is told of a call. */
export function contextOf(
  calculation: AnyCalculation,
  call: Call,
  running: Pick<Context, "onProgress" | "threads" | "lenient">,
): Context {
  const { frontEnd, stated, warn, crs } = call;
  const mode = modeOf(calculation, call)?.name;
  const unit = call.values.unit as Context["unit"];
  return { frontEnd: frontEnd.name, mode, stated, unit, crs, onWarning: warn, ...running };
}

/** A call's values for some options, with their defaults and the contents of their files. */
export async function settingsOf(
  table: OptionTable,
  call: Call,
  { lenient, onWarning, frontEnd, crs }: Context,
  fetching?: ReadOptions,
): Promise<Record<string, unknown>> {
  const { values } = call;
  const settings = withDefaults(table, values);
  for (const key of filesIn(table, call)) {
    const location = values[key] as string | URL;
    if (frontEnd === "server" && isURL(String(location))) {
      throw new OptionError("A request cannot name a URL", { option: key });
    }
    const path = await fetchInput(location, { ...fetching, ...values, onWarning });
    settings[key] = await table[key].read!(path, { values, lenient, onWarning, crs });
  }
  for (const key of Object.keys(table).filter((key) => table[key].open && values[key])) {
    const network = networkOptionsIn({ ...fetching, ...values });
    settings[key] = await table[key].open!(values[key] as string[], { ...network, values, lenient, onWarning });
  }
  if (Object.values(settings).flat().some(isAboveEllipsoid)) await (await import("../geo/geoid.ts")).loadGeoid();
  return settings;
}

/** Whom an answer must credit: the makers of the heights, and of the data that its options opened. */
export function creditsFor(terrain: Terrain, settings: Readonly<Record<string, unknown>>): Credit[] {
  return creditsOf([terrain, ...Object.values(settings).filter(isRecord)]);
}

/** The values of some options, or else their defaults. */
export function withDefaults(table: OptionTable, values: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const entries = Object.entries(table).map(([key, option]) => [key, values[key] ?? option.default]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

function filesIn(table: OptionTable, { values }: Call): string[] {
  return Object.keys(table).filter((key) => table[key].read && isPath(values[key]));
}

/** Whether a setting, or a row of one, asks for heights that need the geoid. */
function isAboveEllipsoid(value: unknown): boolean {
  return value === "ellipsoid" || (value as { above?: unknown } | null)?.above === "ellipsoid";
}

function libraryCall(calculation: AnyCalculation, options: RunOptions): { call: Call; context: Context } {
  const table = offeredBy("library", calculation.options);
  checkKeys(options as Record<string, unknown>, [...Object.keys(table), ...RUN_KEYS]);
  const { onWarning, onProgress, signal } = options;
  if (signal && typeof signal.throwIfAborted !== "function") {
    throw new OptionError("Cannot use that signal: give an AbortSignal, such as controller.signal", {
      option: "signal",
    });
  }
  signal?.throwIfAborted();
  const subject = `The ${calculation.name} function`;
  const call = new Call(table, options, { name: "library", subject, spell: String, onWarning, crs: gridOf(options) });
  call.check({ mode: modeOf(calculation, call) });
  const stopping: ProgressListener = (done, total) => {
    onProgress?.(done, total);
    signal?.throwIfAborted();
  };
  const running = { onProgress: signal ? stopping : onProgress, threads: call.values.threads as number | undefined };
  return { call, context: contextOf(calculation, call, running) };
}

function gridOf({ crs, onWarning }: RunOptions): NationalGrid | undefined {
  if (crs === undefined) return undefined;
  if (typeof crs === "object" && crs?.forCall) return crs.forCall((message) => onWarning?.(respell(message, String)));
  throw new OptionError(`Cannot load a coordinate system here: give crs: await loadCrs(${show(crs)})`, {
    option: "crs",
  });
}

/** An error, with the options in its message named by their keys. */
export function forLibrary(error: unknown): unknown {
  if (error instanceof OptionError || error instanceof DataError) error.message = messageFor(error, String);
  return error;
}
