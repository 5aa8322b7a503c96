// A source that covers the whole Earth is read from the network, so no job may take "all of it" for its area.
import { OptionError } from "../base/OptionError.ts";
import { type Bounds, unionOf, WORLD } from "../geo/bounds.ts";
import type { ElevationSource } from "./ElevationSource.ts";

/** The footprint of such a source. It passes through mosaics, wrappers and layers like any other. */
export interface WorldwideFootprint extends Bounds {
  /** The degrees between its finest rows, which are known without opening anything. */
  readonly usualStep: number;
  /** Throws if reading an area, with rows some degrees apart, would plainly pass the limit on downloads. */
  checkDownload?(area: Bounds, step: number): void;
}

/** The footprint for a source that has heights everywhere. */
export function worldwideFootprint(
  usualStep: number,
  checkDownload?: WorldwideFootprint["checkDownload"],
): WorldwideFootprint {
  return { ...WORLD, usualStep, checkDownload };
}

/** Whether a footprint is that of such a source. */
export function isWorldwide(footprint: Bounds): footprint is WorldwideFootprint {
  return "usualStep" in footprint;
}

/** The footprints that a view can be fitted to. */
export function localFootprints(footprints: readonly Bounds[]): Bounds[] {
  return footprints.filter((footprint) => !isWorldwide(footprint));
}

/** Stops a job that is far too large before it fetches any heights. A `step` of 0 stands for every post. */
export function checkDownloads(footprints: readonly Bounds[], area: Bounds, step: number): void {
  for (const footprint of footprints.filter(isWorldwide)) footprint.checkDownload?.(area, step);
}

/** The error for a job that would take the whole Earth. `wayOut` names what else will do besides a box. */
export function needsView(wayOut = ""): OptionError {
  return new OptionError(
    `Cannot take the whole world: say which part of it you want, as in --bbox 7.5,45.9,7.8,46.1${wayOut}`,
  );
}

/** The box that a job was given. Without one, a world-wide source is taken only where other inputs lie over it. */
export function areaToTake(source: ElevationSource, asked: Bounds | undefined): Bounds | undefined {
  const { footprints } = source;
  if (!footprints.some(isWorldwide)) return asked;
  const area = asked ?? unionOf(localFootprints(footprints));
  if (!area) throw needsView();
  checkDownloads(footprints, area, 0);
  return area;
}
