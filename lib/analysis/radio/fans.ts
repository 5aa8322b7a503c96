// Cuts the rays of one site into jobs.
import { heartbeat } from "../../base/listeners.ts";
import type { ReceiverClutter } from "./clutter/ReceiverClutter.ts";
import type { FineGround } from "./FineGround.ts";
import { type Tips, withObstacles } from "./obstacles.ts";
import type { Radials } from "./Radials.ts";
import type { RayEnds } from "./ray.ts";
import type { Fan } from "./rayWork.ts";

/** The rays of one site, and what they pass over. */
export interface SiteRays {
  readonly radials: Radials;
  readonly fine: FineGround;
  readonly step: number;
  readonly ends: RayEnds;
  /** The metres above sea level of the ground under the mast. */
  readonly siteGround: number;
  readonly receiverClutter?: ReceiverClutter;
}

/** A job has about this many points on its rays. */
const POINTS_PER_FAN = 30_000;

/** The rays in each job but the last. */
function raysPerFan({ pointsEach }: Radials): number {
  return Math.ceil(POINTS_PER_FAN / pointsEach);
}

/** The jobs, in the order of their rays. */
export function* fansOf(site: SiteRays): Generator<Fan> {
  const { radials, fine, step, ends, siteGround } = site;
  const { pointsEach } = radials;
  for (let first = 0; first < radials.rays; first += raysPerFan(radials)) {
    const count = Math.min(raysPerFan(radials), radials.rays - first);
    const heights = new Float32Array(count * pointsEach);
    for (let i = 0; i < count; i++) {
      radials.readRay(first + i, heights.subarray(i * pointsEach, (i + 1) * pointsEach));
      // Thinned posts would lower a summit under the mast.
      heights[i * pointsEach] = siteGround;
    }
    const pathEnds = fine.isEmpty ? undefined : addFineGround(site, first, heights);
    const starts = radials.starts.slice(first, first + count + 1).map((start) => start - radials.starts[first]);
    const points = radials.points.slice(radials.starts[first], radials.starts[first + count]);
    const clutter = site.receiverClutter?.at(
      radials.posts.subarray(radials.starts[first], radials.starts[first + count]),
    );
    yield { heights, pathEnds, pointsEach, step, ends, starts, points, clutter };
  }
}

/** Puts the ground and the obstacles of fine grids into the heights of some rays, and returns how their paths end. */
function addFineGround(site: SiteRays, firstRay: number, heights: Float32Array): Fan["pathEnds"] {
  const { radials, fine, step, ends, siteGround } = site;
  const tips: Tips = {
    from: siteGround + ends.fromHeight,
    toOver: (ground) => ends.isAloft ? ends.toHeight : ground + ends.toHeight,
  };
  const pathEnds = [];
  for (let ray = firstRay, start = 0; start < heights.length; ray++, start += radials.pointsEach) {
    heartbeat();
    const grounds = new Float64Array(heights.subarray(start, start + radials.pointsEach));
    const pieces = fine.walk(radials.azimuthOf(ray), grounds);
    if (pieces.length === 0) {
      pathEnds.push(undefined);
      continue;
    }
    grounds[0] = siteGround;
    const { tops, approaches, crests } = withObstacles(grounds, step, pieces, tips);
    heights.set(tops, start);
    pathEnds.push({ grounds, approaches, crests });
  }
  return pathEnds;
}
