import type { Arguments } from "../questions/Arguments.ts";
import { readOptions } from "../questions/options.ts";
import type { Scene } from "../scene/Scene.ts";
import { writePicture } from "../scene/writePicture.ts";
import { print, progressBar, say, tell } from "./terminal.ts";

/** Draws a scene to the file that the options name. */
export async function writeMap(scene: Scene, args: Arguments, path: string): Promise<void> {
  if (path === "-" && Deno.stdout.isTerminal()) {
    throw args.misuse("A picture would garble the terminal: redirect it, or name a file");
  }
  const options = {
    ...readOptions(args),
    georef: args.flag("georef"),
    values: args.flag("values"),
    threads: args.number("threads"),
    onProgress: progressBar("Drawing"),
  };
  const { width, height } = await writePicture(scene, path, options);
  if (path !== "-") tell(`Wrote ${path} (${width} x ${height})`);
}

/** Prints what a command found: as JSON if that was asked for, and out of the way of a file on standard output. */
export function report(args: Arguments, summary: object, words: readonly string[]): void {
  const lines = args.flag("json") ? [JSON.stringify(summary)] : words;
  for (const line of lines) {
    if (args.text("output") === "-") say(line);
    else print(`${line}\n`);
  }
}
