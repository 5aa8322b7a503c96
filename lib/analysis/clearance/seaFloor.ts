// Whether a route crosses the floor of a sea. A dense track over land is told from its posts, without a walk.
import { isWithin, positionIn, postOf } from "../../elevation/gridHeight.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { walkGround } from "../ground/walkGround.ts";
import { crossesSeaFloor, SEA_FLOOR_DEPTH } from "../ground/water.ts";
import type { FlightLeg } from "./Flight.ts";

const LEGS_IN_RUN = 32;
/** A leg of up to this many metres keeps within a post of the box around its ends, up to this latitude. */
const STRAIGHT = { length: 100, lat: 80 };
/** A run that spans more posts or degrees than these is walked. */
const MAX_SPAN = 32;
const MAX_DEGREES = 0.05;

/** Whether any of the ground under some legs is a sea's floor. */
export function isOverSeaFloor(source: Terrain, legs: readonly FlightLeg[]): boolean {
  for (let first = 0; first < legs.length; first += LEGS_IN_RUN) {
    const run = legs.slice(first, first + LEGS_IN_RUN);
    if (isSurelyAbove(source, run, SEA_FLOOR_DEPTH)) continue;
    if (run.some((leg) => crossesSeaFloor(walkGround(source, leg), leg))) return true;
  }
  return false;
}

/** Whether the posts around some short legs show that all the ground under them is known, and above a height. */
export function isSurelyAbove(source: Terrain, run: readonly FlightLeg[], height: number): boolean {
  if (run.some(({ length, from }) => length > STRAIGHT.length || Math.abs(from.lat) > STRAIGHT.lat)) return false;
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { from, to } of run) {
    box.west = Math.min(box.west, from.lon, to.lon);
    box.south = Math.min(box.south, from.lat, to.lat);
    box.east = Math.max(box.east, from.lon, to.lon);
    box.north = Math.max(box.north, from.lat, to.lat);
  }
  // Parts that lie far apart, or to each side of the dateline, must not open all the files between them.
  if (Math.max(box.east - box.west, box.north - box.south) > MAX_DEGREES) return false;
  const [grid] = source.gridsIn(box);
  if (!grid || grid.projected) return false;
  const least = positionIn(grid, box.south, box.west);
  const most = positionIn(grid, box.north, box.east);
  const isInside = isWithin(grid, least, -2) && isWithin(grid, most, -2) && least.x <= most.x;
  if (!isInside || Math.max(most.x - least.x, most.y - least.y) > MAX_SPAN) return false;
  for (let column = Math.floor(least.x) - 1; column <= Math.ceil(most.x) + 1; column++) {
    for (let row = Math.floor(least.y) - 1; row <= Math.ceil(most.y) + 1; row++) {
      if (!(postOf(grid, column, row) > height)) return false;
    }
  }
  return true;
}
