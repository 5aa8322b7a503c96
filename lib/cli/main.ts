// This comes first, so that it is the first to name each module.
import "./preloadHeights.ts";

import { messageOf, nearest, show } from "../base/checks.ts";
import { DataError } from "../base/DataError.ts";
import { OptionError } from "../base/OptionError.ts";
import { VERSION } from "../base/version.ts";
import { isAboutGrid } from "../geo/latLon.ts";
import { missingPermission } from "../io/files.ts";
import type { InputLedger } from "../io/InputLedger.ts";
import { cleanUpOnInterrupt, exitIfInterrupted } from "../io/interrupts.ts";
import { asCommand } from "../io/runs.ts";
import { flagOf } from "../options/wording.ts";
import { QUESTIONS } from "../questions/table.ts";
import type { ReadingCall } from "../requests/readingOptions.ts";
import { Arguments, pointerToHelp } from "./Arguments.ts";
import { checkOutput } from "./checkOutput.ts";
import type { Command } from "./Command.ts";
import { clearProgress, forgetWarnings, print, say, showProgress, warn } from "./terminal.ts";

/** Each command's summary, and its module, which is loaded only when it is used. */
export const COMMANDS: Record<string, readonly [string, () => Promise<{ command: Command }>]> = {
  render: ["Draw a map", () => import("./commands/render.ts")],
  info: ["Describe a file or a folder", () => import("./commands/info.ts")],
  extract: [
    "Crop, merge and thin heights to a GeoTIFF, or convert them to DTED",
    () => import("./commands/extract.ts"),
  ],
  coverage: ["List or map the DTED cells in some folders", () => import("./commands/coverage.ts")],
  ...questionCommands(),
  contours: ["Trace contours to GeoJSON, GPX, KML or CSV", () => import("./commands/contours.ts")],
  tiles: ["Write web map tiles", () => import("./commands/tiles.ts")],
  merge: ["Join tile sets, such as shards, into one", () => import("./commands/merge.ts")],
  serve: ["Serve tiles, and a viewer that answers questions", () => import("./commands/serve.ts")],
  snapshot: ["Compare a folder of scenes with their golden images", () => import("./commands/snapshot.ts")],
  cache: ["Show or clear the cache of downloads", () => import("./commands/cache.ts")],
};

function questionCommands(): typeof COMMANDS {
  const load = async (name: string) => ({
    command: await (await import("./commands/question.ts")).questionCommand(name),
  });
  return Object.fromEntries(Object.entries(QUESTIONS).map(([name, [summary]]) => [name, [summary, () => load(name)]]));
}

const HELP = { kind: "switch", label: "Help", help: "List the options" } as const;

const EXAMPLES = [
  "render builtin:sample --contours 100 --legend -o map.png",
  "elevation builtin:sample --at 36.6,-84.25",
  "viewshed builtin:sample --at 36.586,-84.267 --height 30 --radius 10km -o seen.png",
];

async function overview(): Promise<string> {
  const { columns, examplesSection } = await import("./help.ts");
  return `Hypso ${VERSION}: maps and height answers from DTED and other elevation files

Usage: hypso COMMAND [INPUT...] [OPTIONS]
       where hypso is the installed command, or "deno run -RW mod.ts"

${examplesSection(EXAMPLES)}
Commands:
${columns(Object.entries(COMMANDS).map(([name, [summary]]) => [name, summary]))}
An INPUT is a DTED cell, an SRTM .hgt tile, a GeoTIFF, an ESRI grid (.asc, .bil, .flt),
a folder, .zip or .gz of them, or builtin:sample.
Maps also take GeoJSON, GPX, KML, KMZ, CSV, FPL, IGC, mission and scene files.
"hypso COMMAND --help" gives a command's examples and options.
`;
}

/** Runs the command line. Returns 0 for success, 1 for bad data or a difference, and 2 for wrong usage. */
export async function main(words: readonly string[]): Promise<number> {
  using _cleanUp = cleanUpOnInterrupt();
  return await runCommandLine(words);
}

/** The same without a thread that listens for Ctrl-C, for a caller that runs many commands and owns the signals. */
export async function runCommandLine(words: readonly string[]): Promise<number> {
  try {
    return await asCommand((ledger) => dispatch(words, ledger), warn) ?? 0;
  } catch (error) {
    // An interrupt takes a draft away, which is no fault to report.
    exitIfInterrupted();
    say(`error: ${explain(error, words[0])}`);
    return error instanceof OptionError ? 2 : 1;
  } finally {
    clearProgress();
    forgetWarnings();
  }
}

function explain(error: unknown, command: string): string {
  if (error instanceof Deno.errors.NotCapable) return missingPermission(error);
  if (error instanceof DataError) return error.message;
  if (error instanceof OptionError) {
    const message = error.spelled(flagOf);
    return error.option === undefined ? message : `${message}\n${pointerToHelp(command)}`;
  }
  return `Hypso failed unexpectedly (${messageOf(error)}); please report this command and its inputs`;
}

async function loadCommand(name: string): Promise<Command> {
  if (Object.hasOwn(COMMANDS, name)) {
    const [, load] = COMMANDS[name];
    return (await load()).command;
  }
  const near = nearest(name, Object.keys(COMMANDS));
  const hint = near ? `did you mean "${near}"?` : `the command comes first, as in "hypso render"; see "hypso --help"`;
  throw new OptionError(`Unknown command ${show(name)}: ${hint}`);
}

async function dispatch([name, ...rest]: readonly string[], ledger: InputLedger): Promise<number | void> {
  if (name === "--version" || name === "-V") return print(`hypso ${VERSION}\n`);
  if (name === "help" && rest.length) return await dispatch([rest[0], "--help"], ledger);
  if (name === "help" || name === "--help" || name === "-h") return print(await overview());
  if (name === undefined) {
    say(await overview());
    return 2;
  }
  const command = await loadCommand(name);
  const args = new Arguments(name, { help: HELP, ...command.options }, rest);
  if (args.typed.help) return print((await import("./help.ts")).helpFor(command));
  await expandInputs(args.inputs);
  checkOutput(args, ledger);
  // A server waits for requests, and a table from the keyboard for its typist. Neither wait is work.
  const waits = name === "serve" || (rest.some(readsStandardInput) && Deno.stdin.isTerminal());
  using _progress = waits ? undefined : showProgress();
  await args.loadCrs();
  try {
    const code = await command.run(args);
    args.frontEnd.crs?.reportIfUnused();
    return code;
  } catch (error) {
    throw isAboutGrid(error) ? await withOwnSystem(error, args) : error;
  }
}

/** An error about numbers that are not degrees, with the system of the local inputs if they fit that. */
async function withOwnSystem(error: Error, args: Arguments): Promise<Error> {
  const { suggestOwnSystem } = await import("../formats/placement/loadCrs.ts");
  const { isShapesInput } = await import("../requests/sceneFromOptions.ts");
  const { heightsFrom, READING } = await import("../requests/readingOptions.ts");
  const { Call } = await import("../options/Call.ts");
  try {
    const typed = { ...args.typed, offline: [""] };
    const call = Call.typed<ReadingCall["values"]>(READING, typed, { ...args.frontEnd, onWarning: undefined });
    const terrain = await heightsFrom(call, args.inputs.filter((path) => !isShapesInput(path)));
    const { option } = error as OptionError;
    const worded = error instanceof OptionError ? new OptionError(error.spelled(flagOf), { option }) : error;
    await suggestOwnSystem(worded, terrain);
    return worded;
  } catch {
    // Inputs that cannot be opened are reported once the places can be read.
    return error;
  }
}

/** Expands, in place, the wildcards that the shell has left. */
async function expandInputs(inputs: string[]): Promise<void> {
  if (!inputs.some((word) => /[*?]/.test(word))) return;
  const { expandWildcards } = await import("../io/wildcards.ts");
  for (const path of inputs.splice(0).flatMap(expandWildcards)) inputs.push(path);
}

function readsStandardInput(word: string, index: number, words: readonly string[]): boolean {
  return word === "-" && !["-o", "--output"].includes(words[index - 1]);
}
