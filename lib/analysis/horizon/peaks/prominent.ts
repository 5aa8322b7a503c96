import type { ProgressListener } from "../../../base/listeners.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import { boundsAround } from "../../../geo/boundsAround.ts";
import { findSummits, type Summit } from "../../peaks/summits.ts";
import type { Skyline } from "../Skyline.ts";
import type { HorizonPeak } from "./HorizonPeak.ts";
import { isInRange, isTopInSight, type Sector } from "./inSight.ts";
import { reachOfTop } from "./snap.ts";

/** In metres. Anything less is a bump, or the noise of the data. */
const LEAST_PROMINENCE = 30;
/** Near summits look larger, so a small share of the radius is searched again, and more finely. */
const SEARCHES = [{ share: 1, bins: 256 }, { share: 0.2, bins: 160 }];
/** Past this radius in metres, the widest search's bins fill the cols of the middle distance, so that gets its own. */
const WIDE_RADIUS = 30_000;
const MIDDLE_SEARCH = { share: 0.45, bins: 256 };
/** What a metre above the observer counts for, beside a metre of prominence. */
const HEIGHT_WEIGHT = 0.25;
const MOST_PEAKS = 30;
/** Only so many summits, the most striking, get a line of sight. */
const MOST_TRIED = 600;

/** The prominent summits that are in sight, the most striking first. */
export function prominentPeaks(
  terrain: Terrain,
  skyline: Skyline,
  { sector, onProgress }: { sector?: Sector; onProgress?: ProgressListener },
): HorizonPeak[] {
  const { observer, radius, water } = skyline;
  const weightOf = ({ prominence, elevation, distance }: Summit & HorizonPeak) =>
    (prominence + HEIGHT_WEIGHT * Math.max(0, elevation - observer.ground)) / Math.sqrt(distance);
  const candidates = summitsAround(terrain, skyline)
    .map((summit) => ({ ...skyline.sight(summit, summit.elevation), ...summit }))
    .filter((summit) => isInRange(summit, radius, sector))
    .filter((summit) => !water || summit.elevation > water.level)
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_TRIED);
  const peaks: HorizonPeak[] = [];
  for (const [done, { spacing, ...peak }] of candidates.entries()) {
    onProgress?.(done, candidates.length);
    if (isTopInSight(skyline, peak, reachOfTop(spacing))) peaks.push(peak);
    if (peaks.length === MOST_PEAKS) break;
  }
  return peaks;
}

/** Each search can only understate a prominence, so a summit that both find keeps the greater. */
function summitsAround(terrain: Terrain, { observer, radius }: Skyline): Summit[] {
  const searches = radius > WIDE_RADIUS ? [...SEARCHES, MIDDLE_SEARCH] : SEARCHES;
  const found = searches.flatMap(({ share, bins }) =>
    findSummits(terrain, {
      area: boundsAround(observer, share * radius),
      bins,
      leastProminence: () => LEAST_PROMINENCE,
    })
  );
  const byPlace = Map.groupBy(found, ({ lat, lon }) => `${lat.toFixed(7)},${lon.toFixed(7)}`);
  return [...byPlace.values()].map((same) => same.sort((a, b) => b.prominence - a.prominence)[0]);
}
