import { OptionError } from "../base/OptionError.ts";
import { type Bounds, boundsAt, lonSpan } from "../geo/bounds.ts";
import type { LatLon } from "../geo/latLon.ts";
import { lerp } from "../math/mod.ts";
import { gridsInside, nativeLattice } from "./crop.ts";
import type { ElevationSource, Lattice, ProjectedPosts } from "./ElevationSource.ts";
import { boundsOf, extentOf, finestLattice, latticeOver } from "./lattice.ts";
import { sourceOfGrids, surfacesOf, toOwnLattice } from "./surfaces.ts";

/** A source's own posts over some area. */
export interface NativePosts {
  /** In degrees, or else on the lattice of `projected`. */
  readonly lattice: Lattice;
  /** Gives the system, if the finest grid there is in one of its own. */
  readonly projected?: ProjectedPosts;
  /** The heights on that lattice, if every grid there is in that system. */
  readonly ownHeights?: ElevationSource;
}

/** The edge of a box is followed in this many steps. */
const EDGE_STEPS = 16;

/** The posts of a source's finest grid, over a box or else over all the source. */
export function nativePosts(source: ElevationSource, bounds?: Bounds): NativePosts {
  const area = bounds ?? boundsOf(source)!;
  const surfaces = surfacesOf(gridsInside(source, area).filter((grid) => !grid.isBackdrop));
  const { projected, grids } = surfaces[0] ?? {};
  if (!projected) return { lattice: nativeLattice(source, area) };
  const isAlone = surfaces.length === 1;
  const extents = isAlone && !bounds ? grids.map(extentOf) : edgeOf(area).map((place) => ownBox(projected, place));
  const lattice = latticeOver(finestLattice(grids), boxAroundAll(extents));
  return { projected, lattice, ownHeights: isAlone ? sourceOfGrids(grids) : undefined };
}

function edgeOf(area: Bounds): LatLon[] {
  const { west, south, north } = area;
  const east = west + lonSpan(area);
  return Array.from({ length: EDGE_STEPS + 1 }, (_, step) => {
    const lat = lerp(south, north, step / EDGE_STEPS);
    const lon = lerp(west, east, step / EDGE_STEPS);
    return [{ lat, lon: west }, { lat, lon: east }, { lat: south, lon }, { lat: north, lon }];
  }).flat();
}

function ownBox(posts: ProjectedPosts, { lat, lon }: LatLon): Bounds {
  const own = toOwnLattice(posts, lat, lon);
  if (Number.isFinite(own.lat + own.lon)) return boundsAt(own);
  throw new OptionError(
    `Cannot take that area on the grid of ${posts.system.name}, which does not reach it; give a smaller bbox`,
  );
}

/** Unlike a union on the Earth, this never wraps. */
function boxAroundAll(boxes: readonly Bounds[]): Bounds {
  return boxes.reduce((all, box) => ({
    west: Math.min(all.west, box.west),
    south: Math.min(all.south, box.south),
    east: Math.max(all.east, box.east),
    north: Math.max(all.north, box.north),
  }));
}
