// Moves a place that names a peak to the top of that peak in the data.
import { heightAt } from "../../../elevation/heights.ts";
import { nativePosts } from "../../../elevation/nativePosts.ts";
import { readPosts } from "../../../elevation/readPosts.ts";
import type { Terrain } from "../../../elevation/Terrain.ts";
import { boundsAt } from "../../../geo/bounds.ts";
import { boundsAround } from "../../../geo/boundsAround.ts";
import { Geodesic } from "../../../geo/Geodesic.ts";
import { type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import { type Frame, placeOn, positionOn, postSize } from "../../ground/Frame.ts";

/** A summit's top reaches this far, whichever is more. */
const TOP = { meters: 200, posts: 2 };
/** A climb looks this many metres around, so that a boulder in a fine survey does not end it. */
const STRIDE = 15;

interface Post {
  readonly column: number;
  readonly row: number;
}

/** The metres within which ground belongs to a summit's top, where posts are so many metres apart. */
export function reachOfTop(spacing: number): number {
  return Math.max(TOP.meters, TOP.posts * spacing);
}

/** About how many metres apart the posts are, at a place within the data. */
export function spacingAt(terrain: Terrain, place: LatLon): number {
  const { across, up } = postSize(frameOver(terrain, place, 0));
  return Math.max(across, up);
}

/**
 * The summit at the end of a climb from a place within the data. A climb never descends, so it crosses no col.
 * If the ground still rises beyond the reach, the place is on the flank of something else, and there is no summit.
 */
export function summitNear(terrain: Terrain, place: LatLon, reach: number): LatLon | undefined {
  const frame = frameOver(terrain, place, 2 * reach);
  const heights = readPosts(terrain, frame, { projected: frame.projected });
  const { x, y } = positionOn(frame, place);
  const { column, row } = climb(frame, heights, { column: Math.round(x), row: Math.round(y) });
  const { lat, lon } = placeOn(frame, column, row);
  const summit = { lat, lon: wrapDegrees(lon) };
  const isLower = !(heightAt(terrain, lat, lon, "bilinear") >= heightAt(terrain, place.lat, place.lon, "bilinear"));
  return isLower || Geodesic.between(place, summit).length > reach ? undefined : summit;
}

function frameOver(terrain: Terrain, place: LatLon, radius: number): Frame {
  const { lattice, projected } = nativePosts(terrain, radius > 0 ? boundsAround(place, radius) : boundsAt(place));
  return { ...lattice, projected };
}

function climb(frame: Frame, heights: Float32Array, start: Post): Post {
  const { columns, rows } = frame;
  const { across, up } = postSize(frame);
  const sideways = Math.ceil(STRIDE / across);
  const upward = Math.ceil(STRIDE / up);
  let top = start;
  let from: Post;
  do {
    from = top;
    const lastColumn = Math.min(columns - 1, from.column + sideways);
    const lastRow = Math.min(rows - 1, from.row + upward);
    for (let column = Math.max(0, from.column - sideways); column <= lastColumn; column++) {
      for (let row = Math.max(0, from.row - upward); row <= lastRow; row++) {
        if (heights[column * rows + row] > heights[top.column * rows + top.row]) top = { column, row };
      }
    }
  } while (top !== from);
  return top;
}
