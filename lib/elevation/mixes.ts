// A mix is terrain with several spacings, such as a lidar tile over a DTED cell. No one lattice suits all of it.
import type { WarningListener } from "../base/listeners.ts";
import { formatNumber, groupDigits } from "../base/text.ts";
import { type Bounds, formatBox, lonSpan, normalizeBounds, overlapOf, unionOf } from "../geo/bounds.ts";
import { gridsInside, nativeLattice } from "./crop.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";
import { boundsOf, extentOf } from "./lattice.ts";
import { sourceOfGrids, surveysOf } from "./surfaces.ts";

/** About the metres in a degree of latitude. */
export const METERS_PER_DEGREE = 111_200;
/** One lattice over a mix may always have this many posts, which take seconds. */
const AFFORDABLE_POSTS = 1 << 26;
/** A larger one may have this many times the posts that the data have. */
const MAX_INFLATION = 8;
const SECONDS_PER_DEGREE = 3600;
const SECOND_SLACK = 1e-3;

/** The grids of each survey, best first. DTED counts as one, since its levels and zones share their posts. */
export function partsOfMix(grids: readonly PostGrid[]): PostGrid[][] {
  const parts: PostGrid[][] = [];
  let first = 0;
  for (const { grids: { length } } of surveysOf(grids)) {
    const survey = grids.slice(first, first + length);
    first += length;
    const last = parts.at(-1);
    if (last && isLikeDTED(last[0]) && isLikeDTED(survey[0])) last.push(...survey);
    else parts.push(survey);
  }
  return parts;
}

/** Whether a grid has posts at whole seconds, and none of the rim that pixels have. */
export function isLikeDTED({ projected, hasRim, west, south, lonStep, latStep }: PostGrid): boolean {
  const seconds = [west, south, lonStep, latStep].map((degrees) => degrees * SECONDS_PER_DEGREE);
  const isWhole = (value: number) => Math.abs(value - Math.round(value)) < SECOND_SLACK;
  return !projected && !hasRim && seconds.every(isWhole) && Math.round(latStep * SECONDS_PER_DEGREE) > 0;
}

/** About how many metres apart the rows of a grid are. */
export function spacingOf({ projected, latStep }: PostGrid): number {
  const metersPerUnit = projected?.system.metersPerUnit;
  if (!projected || metersPerUnit === undefined) return latStep * METERS_PER_DEGREE;
  return projected.grid.latStep * projected.unitsPerDegree * metersPerUnit;
}

/** About how many posts a source has in an area. */
export function postsIn(source: ElevationSource, area: Bounds): number {
  const counts = source.gridsIn(area).filter((grid) => !grid.isBackdrop).map((grid) => {
    const shared = overlapOf(area, extentOf(grid));
    return shared ? lonSpan(shared) / grid.lonStep * (shared.north - shared.south) / grid.latStep : 0;
  });
  return counts.reduce((sum, count) => sum + count, 0);
}

/** Whether a lattice of so many posts over a box is out of all proportion to the data there. */
export function isInflated(posts: number, source: ElevationSource, area: Bounds): boolean {
  return posts > AFFORDABLE_POSTS && posts > MAX_INFLATION * postsIn(source, area);
}

/**
 * The part of a source that should set the spacing of one lattice over a box. That is all of it, unless a small, fine
 * survey would make the lattice enormous. Then the finest surveys are passed over, with a warning that ends in `wayOut`.
 */
export function spacingSource(
  source: ElevationSource,
  bounds: Bounds | undefined,
  { onWarning, wayOut = "" }: { onWarning?: WarningListener; wayOut?: string },
): ElevationSource {
  const area = bounds ?? boundsOf(source);
  if (!area) return source;
  const postsOver = (heights: ElevationSource) => {
    const { columns, rows } = nativeLattice(heights, area);
    return columns * rows;
  };
  const posts = postsOver(source);
  if (!isInflated(posts, source, area)) return source;
  const parts = partsOfMix(gridsInside(source, area).filter((grid) => !grid.isBackdrop));
  parts.sort((a, b) => spacingOf(a[0]) - spacingOf(b[0]));
  for (let first = 1; first < parts.length; first++) {
    const coarser = { ...sourceOfGrids(parts.slice(first).flat()), footprints: source.footprints };
    if (isInflated(postsOver(coarser), source, area)) continue;
    const [fine, used] = [parts[0], parts[first]].map(([grid]) => `${formatNumber(spacingOf(grid), 1)} m`);
    const box = formatBox(normalizeBounds(unionOf(parts[0].map(extentOf))!), 5);
    onWarning?.(
      `The finest heights are ${fine} apart, and this area would take ${groupDigits(posts)} such posts, so posts ` +
        `${used} apart are used. To keep the detail, give a bbox near ${box}${wayOut}`,
    );
    return coarser;
  }
  return source;
}
