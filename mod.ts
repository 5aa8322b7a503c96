/**
 * Hypso draws maps and answers height questions from DTED and other elevation files, with the same bytes on every
 * machine. Run as the main module, it is the command line.
 *
 * @example
 * ```ts
 * import { elevationAt, openElevation, render } from "@hypso/hypso";
 *
 * const heights = await openElevation("builtin:sample"); // or files and folders
 * console.log(elevationAt(heights, { lat: 36.6, lon: -84.25 }));
 *
 * const canvas = await render({ view: { size: 400 }, layers: [{ type: "terrain", source: heights }] });
 * console.log(canvas.toPNG().length);
 * ```
 *
 * @module
 */

// Add exports to lib/api/exports.ts and not here, where every command would load them.
// @ts-types="./lib/api/exports.ts"
export * from "./lib/api/values.ts";

// All output is written by now, and exiting at once spares the runtime its teardown.
if (import.meta.main) Deno.exit(await (await import("./lib/cli/main.ts")).main(Deno.args));
