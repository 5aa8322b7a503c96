import type { PostGrid } from "../../elevation/ElevationSource.ts";
import { extentOf } from "../../elevation/lattice.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import { centerOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import type { LatLon } from "../../geo/latLon.ts";
import { clamp, cos, RADIANS, sin } from "../../math/mod.ts";
import { isFineGrid } from "../ground/fineGrids.ts";
import type { GroundPiece } from "../ground/GroundPiece.ts";
import { heightsAlong, walkGround } from "../ground/walkGround.ts";
import { flooded, type Water } from "../ground/water.ts";

/** A circle in metres, on the plane that keeps distances and azimuths from a site. */
interface Circle {
  readonly east: number;
  readonly north: number;
  readonly radius: number;
}

/** The points of the rays from one site. */
interface RayPoints {
  readonly center: LatLon;
  readonly radius: number;
  readonly step: number;
}

/** A circle around a grid is this much wider than its corners need, for the plane's distortion. */
const CIRCLE_SLACK = 1.02;

/** The stretches of a site's rays for which a map's posts will not do, and which are walked as a link's path is. */
export class FineGround {
  readonly #source: Terrain;
  readonly #water: Water | undefined;
  readonly #rays: RayPoints;
  readonly #circles: readonly Circle[];

  /** Rays are walked over fine grids, and for `margin` metres around them, which may be Infinity. */
  constructor(source: Terrain, water: Water | undefined, rays: RayPoints, margin: number) {
    this.#source = source;
    this.#water = water;
    this.#rays = rays;
    const grids = source.gridsIn(boundsAround(rays.center, rays.radius + rays.step)).filter(isFineGrid);
    this.#circles = grids.map((grid) => circleAround(grid, rays.center, margin));
    if (margin === Infinity) this.#circles = [{ east: 0, north: 0, radius: Infinity }];
  }

  /** Whether no ray has such a stretch. */
  get isEmpty(): boolean {
    return this.#circles.length === 0;
  }

  /** Walks those stretches of one ray, and puts the heights of their points into `grounds`. */
  walk(azimuth: number, grounds: Float64Array): GroundPiece[] {
    const { center, step } = this.#rays;
    const line = new Geodesic(center, azimuth);
    let pieces: GroundPiece[] = [];
    for (const { first, last } of this.#stretchesOn(azimuth, grounds.length - 1)) {
      const leg = { line, length: last * step };
      const walked = flooded(walkGround(this.#source, leg, first * step), leg, this.#water);
      const distances = Array.from({ length: last - first + 1 }, (_, i) => (first + i) * step);
      grounds.set(heightsAlong(walked, distances), first);
      pieces = pieces.concat(walked);
    }
    return pieces;
  }

  /** The first and last points of each stretch, in order and apart from each other. */
  #stretchesOn(azimuth: number, lastPoint: number): { first: number; last: number }[] {
    const { step } = this.#rays;
    const eastward = sin(azimuth * RADIANS);
    const northward = cos(azimuth * RADIANS);
    const chords = [];
    for (const { east, north, radius } of this.#circles) {
      const along = east * eastward + north * northward;
      const across = east * northward - north * eastward;
      if (Math.abs(across) > radius) continue;
      const half = Math.sqrt(radius * radius - across * across);
      const first = Math.max(0, Math.floor((along - half) / step));
      const last = Math.min(lastPoint, Math.ceil((along + half) / step));
      if (first < last) chords.push({ first, last });
    }
    const stretches: typeof chords = [];
    for (const chord of chords.sort((a, b) => a.first - b.first)) {
      const previous = stretches.at(-1);
      if (previous && chord.first <= previous.last) previous.last = Math.max(previous.last, chord.last);
      else stretches.push(chord);
    }
    return stretches;
  }
}

function circleAround(grid: PostGrid, site: LatLon, margin: number): Circle {
  const box = extentOf(grid);
  const middle = centerOf(box);
  const toCorner = (lat: number) => Geodesic.between(middle, { lat: clamp(lat, -90, 90), lon: box.west }).length;
  const { length, azimuth } = Geodesic.between(site, middle);
  return {
    east: length * sin(azimuth * RADIANS),
    north: length * cos(azimuth * RADIANS),
    radius: CIRCLE_SLACK * Math.max(toCorner(box.south), toCorner(box.north)) + margin,
  };
}
