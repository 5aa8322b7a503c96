import type { PostGrid } from "../../elevation/ElevationSource.ts";
import { isWithin, positionIn, postOf } from "../../elevation/gridHeight.ts";
import { heightAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { boundsAt } from "../../geo/bounds.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "../../geo/latLon.ts";
import type { Path } from "../../image/geometry.ts";
import { type Finding, type GroundPlace, GroundSearch } from "../corridor/GroundSearch.ts";
import { plotsOf, roundEnd, type Stance } from "../corridor/plots.ts";
import { type GroundPiece, pieceOf } from "../ground/GroundPiece.ts";
import { walkGround } from "../ground/walkGround.ts";
import {
  crossesSeaFloor,
  flooded,
  SEA_FLOOR_DEPTH,
  surfaceAt,
  type Water,
  waterFor,
  type WaterOptions,
} from "../ground/water.ts";
import { postSpacing } from "../profile.ts";
import { type FlightLeg, stanceOn } from "./Flight.ts";

/** A corridor's sides are true to this share of its reach, and to this share of the spacing of the posts. */
const TOLERANCE = { ofReach: 1 / 1000, ofSpacing: 1 / 100 };
/** A leg is sliced as if its posts were no more than this many metres apart. */
const MAX_SPACING = 1000;
/** The spacing is looked up this often, in metres. */
const PROBE_STEP = 1000;

/** The best grid at a place, and the metres between its posts there. */
interface Probe extends LatLon {
  readonly grid: PostGrid;
  readonly spacing: number;
}

const LEGS_IN_RUN = 32;
/** A leg of up to this many metres keeps within a post of the box around its ends, up to this latitude. */
const STRAIGHT = { length: 100, lat: 80 };
/** A run that spans more posts or degrees than these is walked. */
const MAX_SPAN = 32;
const MAX_DEGREES = 0.05;

/** The ground under a route and within some metres of it, with any water over that ground. */
export class Corridor {
  readonly reach: number;
  readonly water: Water | undefined;
  /** Whether any of the route is over a grid. */
  readonly touchesData: boolean;
  /** The worst vertical accuracy, in metres, that the grids under the route state. */
  readonly accuracy: number | undefined;
  /** The most metres between the posts of the land under the route. */
  readonly widestSpacing: number;
  /** The round ends of every leg. */
  readonly ends: { readonly behind: Path; readonly ahead: Path };
  readonly #source: Terrain;
  readonly #search: GroundSearch;
  /** Legs are asked about in turn, each many times, and each begins where the last ended. */
  #lastLeg: FlightLeg | undefined;
  #lastSpacing = MAX_SPACING;
  #lastProbe: Probe | undefined;

  constructor(source: Terrain, legs: readonly FlightLeg[], reach: number, options: WaterOptions) {
    this.reach = reach;
    this.ends = { behind: roundEnd(-reach), ahead: roundEnd(reach) };
    this.#source = source;
    this.#search = new GroundSearch(source);
    const accuracies = new Set<number | undefined>();
    let widest = 0;
    for (const leg of legs) {
      for (const probe of this.#gridsUnder(leg)) {
        accuracies.add(probe.grid.verticalAccuracy);
        widest = this.#widerSpacing(widest, probe);
      }
    }
    this.widestSpacing = widest;
    const stated = [...accuracies].filter((accuracy) => accuracy !== undefined);
    this.accuracy = stated.length > 0 ? Math.max(...stated) : undefined;
    this.touchesData = accuracies.size > 0;
    this.water = waterFor(options, () => isOverSeaFloor(source, legs));
  }

  /** The least metres between the posts under a leg. */
  spacingUnder(leg: FlightLeg): number {
    if (leg !== this.#lastLeg) this.#lastSpacing = leastSpacingOf(this.#gridsUnder(leg));
    this.#lastLeg = leg;
    return this.#lastSpacing;
  }

  /** The surface straight under a leg. */
  piecesUnder(leg: FlightLeg): GroundPiece[] {
    if (leg.length > 0) return flooded(walkGround(this.#source, leg), leg, this.water);
    const { lat, lon } = leg.from;
    return [pieceOf(0, 0, () => surfaceAt(this.water, heightAt(this.#source, lat, lon, "bilinear"), lat, lon))];
  }

  /** Whether the surface under some legs is known, and surely above a height. A parabola sinks no more than it bulges. */
  isAbove(legs: readonly FlightLeg[], height: number): boolean {
    const isHigh = ({ start, middle, end }: GroundPiece) =>
      Math.min(start, end) - Math.abs(middle - (start + end) / 2) > height;
    return isSurelyAbove(this.#source, legs, height) || legs.every((leg) => this.piecesUnder(leg).every(isHigh));
  }

  /** What is in a shape at a stance on a leg. Heights are measured from a level that climbs from 0 at the stance. */
  examine(shape: Path, stance: Stance, leg: FlightLeg, gradient = 0): Finding {
    const tolerance = Math.max(TOLERANCE.ofReach * this.reach, TOLERANCE.ofSpacing * this.spacingUnder(leg));
    const found = this.#search.examine(plotsOf(shape, stance, { tolerance, gradient }));
    if (!found.top) return found;
    const top = this.#onSurface(found.top);
    return { top, excess: found.excess + top.elevation - found.top.elevation, hasVoid: found.hasVoid };
  }

  #onSurface({ lat, lon, elevation }: GroundPlace): GroundPlace {
    return { elevation: surfaceAt(this.water, elevation, lat, lon), lat, lon: wrapDegrees(lon) };
  }

  /** The sea hides no summit, however coarse the grid that fills it. */
  #widerSpacing(widest: number, { lat, lon, grid }: Probe): number {
    const { east, north } = Ellipsoid.WGS_84.metersPerDegree(lat);
    const spacing = Math.max(east * grid.lonStep, north * grid.latStep);
    return spacing > widest && Math.abs(heightAt(this.#source, lat, lon, "bilinear")) > 0 ? spacing : widest;
  }

  /** The best grid at each of some places along a leg. */
  #gridsUnder(leg: FlightLeg): Probe[] {
    const steps = Math.ceil(leg.length / PROBE_STEP) || 1;
    const probes = [this.#probeAt(leg.from)];
    for (let i = 1; i < steps; i++) probes.push(this.#probeAt(stanceOn(leg, leg.length * i / steps)));
    probes.push(this.#probeAt(leg.to));
    return probes.filter((probe) => probe !== undefined);
  }

  #probeAt({ lat, lon }: LatLon): Probe | undefined {
    if (this.#lastProbe?.lat === lat && this.#lastProbe.lon === lon) return this.#lastProbe;
    const [grid] = this.#source.gridsIn(boundsAt({ lat, lon }));
    return this.#lastProbe = grid && { grid, lat, lon, spacing: postSpacing(grid, lat) };
  }
}

function leastSpacingOf(probes: readonly Probe[]): number {
  return probes.reduce((least, { spacing }) => Math.min(least, spacing), MAX_SPACING);
}

// Whether a route crosses the floor of a sea. A dense track over land is told from its posts, without a walk.

/** Whether any of the ground under some legs is a sea's floor. */
function isOverSeaFloor(source: Terrain, legs: readonly FlightLeg[]): boolean {
  for (let first = 0; first < legs.length; first += LEGS_IN_RUN) {
    const run = legs.slice(first, first + LEGS_IN_RUN);
    if (isSurelyAbove(source, run, SEA_FLOOR_DEPTH)) continue;
    if (run.some((leg) => crossesSeaFloor(walkGround(source, leg), leg))) return true;
  }
  return false;
}

/** Whether the posts around some short legs show that all the ground under them is known, and above a height. */
function isSurelyAbove(source: Terrain, run: readonly FlightLeg[], height: number): boolean {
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
