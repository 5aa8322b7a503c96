import type { ReadOptions } from "../base/listeners.ts";
import { fetchInput } from "../io/fetchInput.ts";
import { MEGABYTE, readText } from "../io/files.ts";

/** An antenna's gains in dB, at azimuths in degrees clockwise from its bearing. */
export type AntennaPattern = readonly (readonly [azimuth: number, gain: number])[];

const MAX_PATTERN_BYTES = MEGABYTE;

/** Reads an antenna's horizontal pattern from a table of azimuths and gains, an MSI (Planet) file or a SPLAT! .az. */
export async function readPattern(path: string | URL, options: ReadOptions = {}): Promise<AntennaPattern> {
  return await readPatternFile(await fetchInput(path, options), options);
}

/** The same for a file that is local, or has been fetched. */
export async function readPatternFile(path: string, options: ReadOptions): Promise<AntennaPattern> {
  const { parsePattern } = await import("./antenna/parsePattern.ts");
  return parsePattern(readText(path, MAX_PATTERN_BYTES), path, options.onWarning);
}
