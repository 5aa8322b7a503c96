import type { ReadOptions } from "../base/listeners.ts";
import { fetchInput } from "../io/fetchInput.ts";
import { MEGABYTE, readText } from "../io/files.ts";

/** Gains in dB, at angles in degrees round one circle. */
export type PatternCut = readonly (readonly [angle: number, gain: number])[];

/** An antenna's gains in dB, at azimuths in degrees clockwise from its bearing, and whatever else its file says. */
export type AntennaPattern = PatternCut & {
  /** Its gains by elevation: 0 is ahead, 90 is up, 180 is behind, and -90 or 270 is down. */
  readonly vertical?: PatternCut;
  /** Its peak in dBi, if the cuts are relative to that. */
  readonly gain?: number;
  /** The degrees by which it is mounted leaning down. */
  readonly tilt?: number;
  /** The azimuth toward which it leans, if that is not 0. */
  readonly tiltAzimuth?: number;
};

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
