import type { ReadOptions } from "../base/listeners.ts";
import { extensionOf, withExtension } from "../base/paths.ts";
import { fetchInput } from "../io/fetchedFiles.ts";
import { firstPresent, MEGABYTE, readText } from "../io/files.ts";
import { runtime } from "../io/runtime.ts";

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

/**
 * Reads an antenna's pattern from a table of azimuths and gains, an MSI (Planet) file, a Radio Mobile .ant, or a SPLAT!
 * .az and the .el beside it.
 */
export async function readPattern(path: string | URL, options: ReadOptions = {}): Promise<AntennaPattern> {
  return await readPatternFile(await fetchInput(path, options), options);
}

/** The same for a file that is local, or has been fetched. */
export async function readPatternFile(path: string, options: ReadOptions): Promise<AntennaPattern> {
  const { parseElevations, parsePattern } = await import("./antenna/parsePattern.ts");
  const isSplat = [".az", ".el"].includes(extensionOf(path));
  if (isSplat && runtime.isConfined) {
    options.onWarning?.(`"${path}" is read alone; to use a SPLAT! .az together with its .el, run the command`);
  }
  const aroundPath = isSplat ? fileOfPair(path, ".az") : path;
  const overPath = isSplat ? fileOfPair(path, ".el") : undefined;
  const around: AntennaPattern = aroundPath
    ? parsePattern(readText(aroundPath, MAX_PATTERN_BYTES), aroundPath, options.onWarning)
    : [[0, 0], [180, 0]];
  return overPath ? parseElevations(around, readText(overPath, MAX_PATTERN_BYTES), overPath) : around;
}

/** The one of SPLAT!'s two files that has an extension, if it is there. */
function fileOfPair(path: string, extension: string): string | undefined {
  if (extensionOf(path) === extension) return path;
  if (runtime.isConfined) return undefined;
  return firstPresent([withExtension(path, extension), withExtension(path, extension.toUpperCase())]);
}
