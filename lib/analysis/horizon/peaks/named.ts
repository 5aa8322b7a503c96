import type { ProgressListener } from "../../../base/listeners.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import type { LatLon } from "../../../geo/latLon.ts";
import type { Skyline } from "../Skyline.ts";
import type { HorizonPeak, UnseenPeaks } from "./HorizonPeak.ts";
import { isInRange, isTopInSight, type Sector } from "./inSight.ts";
import { reachOfTop, spacingAt, summitNear } from "./snap.ts";

interface Named {
  readonly at: LatLon;
  readonly name?: string;
}

interface Snapped extends Named {
  readonly reach: number;
  readonly summit: LatLon;
  /** The metres from where it was given to its summit. */
  readonly shift: number;
}

/** Those of some named peaks that are in sight, highest first, and a count of the others. */
export function namedPeaks(
  terrain: Terrain,
  skyline: Skyline,
  { names, sector, onProgress }: { names: readonly Named[]; sector?: Sector; onProgress?: ProgressListener },
): { peaks: HorizonPeak[]; unseenPeaks: UnseenPeaks } {
  // The height is given, so that no ground is read for a name that is far away.
  const isWanted = (place: LatLon) => isInRange(skyline.sight(place, 0), skyline.radius, sector);
  const near = names.filter(({ at }) => Geodesic.between(skyline.observer, at).length <= skyline.radius);
  const known = near.filter(({ at }) => !Number.isNaN(skyline.sight(at).elevation));
  const snapped = known.map((named, done) => {
    onProgress?.(done, 2 * known.length);
    return snap(terrain, named);
  });
  const wanted = oneToEachSummit(snapped).filter(({ summit }) => isWanted(summit));
  const seen = wanted.filter(({ summit, reach }, done) => {
    onProgress?.(known.length + done, 2 * known.length);
    return isTopInSight(skyline, summit, reach);
  });
  const withoutHeights = near.filter(({ at }) => isWanted(at) && Number.isNaN(skyline.sight(at).elevation)).length;
  const peaks = seen.map(({ name, summit }) => ({ ...name && { name }, ...skyline.sight(summit), ...summit }));
  return {
    peaks: peaks.sort((a, b) => b.elevation - a.elevation),
    unseenPeaks: {
      hidden: wanted.length - seen.length,
      outOfRange: names.length - wanted.length - withoutHeights,
      withoutHeights,
    },
  };
}

function snap(terrain: Terrain, { at: { lat, lon }, name }: Named): Snapped {
  const at = { lat, lon };
  const reach = reachOfTop(spacingAt(terrain, at));
  const summit = summitNear(terrain, at, reach) ?? at;
  return { at, name, reach, summit, shift: Geodesic.between(at, summit).length };
}

/** A summit belongs to the nearest name that climbs to it. The others are lesser tops, and stay where they were. */
function oneToEachSummit(all: readonly Snapped[]): Snapped[] {
  const rivals = Map.groupBy(all, ({ summit }) => `${summit.lat.toFixed(7)},${summit.lon.toFixed(7)}`);
  return [...rivals.values()].flatMap((group) => {
    const [owner, ...others] = group.sort((a, b) => a.shift - b.shift);
    return [owner, ...others.map((other) => ({ ...other, summit: other.at, shift: 0 }))];
  });
}
