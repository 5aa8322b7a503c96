import { LRUCache } from "../../base/LRUCache.ts";
import type { PostGrid } from "../../elevation/ElevationSource.ts";
import { heightAt } from "../../elevation/heights.ts";
import type { Terrain } from "../../elevation/Terrain.ts";
import type { Bounds } from "../../geo/bounds.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import type { Path, Point } from "../../image/geometry.ts";
import { heightOnPiece, isVoidPiece, pieceAbove, summitOf } from "../ground/GroundPiece.ts";
import { walkGround } from "../ground/walkGround.ts";
import { type Linear, partedBy, slopeThrough, spanOf, valueAt } from "./convex.ts";
import { GridFrame } from "./GridFrame.ts";
import { GridSearch } from "./GridSearch.ts";
import { HeightPyramid, PYRAMID_SIDE, TOP_LEVEL } from "./HeightPyramid.ts";

/** A place on the ground. */
export interface GroundPlace extends LatLon {
  /** Metres above sea level. */
  readonly elevation: number;
}

/** A level that is `start` at both `origin` and `aside`, and higher by `rise` at `ahead`. */
export interface Climb {
  readonly origin: LatLon;
  readonly ahead: LatLon;
  readonly aside: LatLon;
  readonly start: number;
  readonly rise: number;
}

/** A convex area that is small enough to have straight sides in any grid. Its longitudes do not wrap. */
export interface Plot {
  readonly corners: readonly LatLon[];
  /** What heights are measured from, if not sea level. */
  readonly climb?: Climb;
}

/** What is in some plots. */
export interface Finding {
  /** The known ground that is highest above their level. */
  top: GroundPlace | undefined;
  /** By how much. */
  excess: number;
  /** Whether some of their ground is not known. */
  hasVoid: boolean;
}

/** About 90 MB of them. */
const MAX_PYRAMIDS = 2048;
/** So many are found sooner in a list than in the cache. */
const FEW_PYRAMIDS = 16;
const SEA_LEVEL: Linear = { perX: 0, perY: 0, atOrigin: 0 };

/** Finds the highest ground in areas, from each grid's own posts. Where grids overlap, the first with a height wins. */
export class GroundSearch {
  readonly #source: Terrain;
  readonly #pyramids = new LRUCache<string, HeightPyramid>(MAX_PYRAMIDS);
  readonly #numbers = new WeakMap<PostGrid, number>();
  readonly #posts = new WeakMap<PostGrid, PostGrid>();
  #gridCount = 0;
  /** The pyramids of the last search. The next is nearly always over the same ones. */
  #lately: { grid?: PostGrid; pyramids: HeightPyramid[] } = { pyramids: [] };

  constructor(source: Terrain) {
    this.#source = source;
  }

  /** What is in some plots. */
  examine(plots: readonly Plot[]): Finding {
    const found: Finding = { top: undefined, excess: -Infinity, hasVoid: false };
    for (const plot of plots) {
      const grids = this.#source.gridsIn(boundsOf(plot));
      const frames: GridFrame[] = [];
      for (const grid of grids) frames.push(...this.#framesOf(grid, plot.corners[0].lon));
      this.#searchFrames(plot, frames, found);
    }
    return found;
  }

  #framesOf(grid: PostGrid, lon: number): GridFrame[] {
    if (!this.#posts.has(grid)) this.#posts.set(grid, GridFrame.postsOf(this.#source, grid));
    return GridFrame.near(grid, this.#posts.get(grid)!, lon);
  }

  /** Searches the first grid, and leaves to the others whatever it does not cover. */
  #searchFrames(plot: Plot, [frame, ...others]: readonly GridFrame[], found: Finding): void {
    if (!frame) return this.#searchBetweenGrids(plot, found);
    const polygon = plot.corners.map((corner) => frame.positionOf(corner));
    const { inside, outside } = partedBy(polygon, frame.span);
    const isMissed = inside.length === 0 || polygon.some(({ x }) => Number.isNaN(x));
    if (isMissed) return this.#searchFrames(plot, others, found);

    const datum = datumOf(plot, (place) => frame.positionOf(place));
    const search = new GridSearch(inside, { datum, excess: found.excess, wantsEveryVoid: others.length > 0 });
    for (const pyramid of this.#pyramidsUnder(frame.posts, inside)) search.add(pyramid);
    const placeOf = (point: Point) => frame.placeOf(point, plot.corners[0].lon);
    if (search.best) {
      found.top = { ...placeOf(search.best), elevation: search.best.elevation };
      found.excess = search.excess;
    }
    for (const part of [...outside, ...search.voids]) {
      this.#searchFrames({ ...plot, corners: part.map(placeOf) }, others, found);
    }
  }

  /** The parts of a grid that a polygon may touch, the highest first. */
  #pyramidsUnder(grid: PostGrid, polygon: Path): HeightPyramid[] {
    const { minX, minY, maxX, maxY } = spanOf(polygon);
    const pyramids: HeightPyramid[] = [];
    for (const column of pyramidStarts(minX, maxX, grid.columns)) {
      for (const row of pyramidStarts(minY, maxY, grid.rows)) {
        pyramids.push(this.#pyramidAt(grid, column, row));
      }
    }
    this.#lately = { grid, pyramids };
    if (pyramids.length === 1) return pyramids;
    const topOf = (pyramid: HeightPyramid) => pyramid.highest(TOP_LEVEL, pyramid.column, pyramid.row);
    return pyramids.sort((a, b) => topOf(b) - topOf(a) || 0);
  }

  #pyramidAt(grid: PostGrid, column: number, row: number): HeightPyramid {
    const { pyramids } = this.#lately;
    if (grid === this.#lately.grid && pyramids.length <= FEW_PYRAMIDS) {
      for (const pyramid of pyramids) if (pyramid.column === column && pyramid.row === row) return pyramid;
    }
    if (!this.#numbers.has(grid)) this.#numbers.set(grid, this.#gridCount++);
    const key = `${this.#numbers.get(grid)} ${column} ${row}`;
    return this.#pyramids.get(key) ?? this.#pyramids.set(key, new HeightPyramid(grid, column, row));
  }

  /** What no grid's squares cover is unknown, or else a seam, which holds no post and so is highest at its rim. */
  #searchBetweenGrids(plot: Plot, found: Finding): void {
    const { corners } = plot;
    const middle = (key: "lat" | "lon") => corners.reduce((sum, corner) => sum + corner[key], 0) / corners.length;
    if (Number.isNaN(heightAt(this.#source, middle("lat"), middle("lon"), "bilinear"))) {
      found.hasVoid = true;
      return;
    }
    const datum = datumOf(plot, ({ lat, lon }) => ({ x: lon, y: lat }));
    corners.forEach((to, i) => this.#searchEdge(corners.at(i - 1)!, to, datum, found));
  }

  #searchEdge(from: LatLon, to: LatLon, datum: Linear, found: Finding): void {
    const leg = Geodesic.between(from, to);
    const start = valueAt(datum, from.lon, from.lat);
    const rise = valueAt(datum, to.lon, to.lat) - start;
    for (const piece of walkGround(this.#source, leg)) {
      found.hasVoid ||= isVoidPiece(piece);
      const summit = summitOf(pieceAbove(piece, (distance) => start + rise * distance / leg.length));
      if (!(summit.height > found.excess)) continue;
      const { lat, lon } = leg.line.at(summit.distance);
      found.top = { lat, lon: nearTurn(lon, from.lon), elevation: heightOnPiece(piece, summit.distance) };
      found.excess = summit.height;
    }
  }
}

function pyramidStarts(min: number, max: number, posts: number): number[] {
  const lastSquare = Math.max(0, posts - 2);
  const first = Math.min(Math.max(0, Math.floor(min)), lastSquare);
  const starts = [first - first % PYRAMID_SIDE];
  while (starts.at(-1)! + PYRAMID_SIDE <= Math.min(max, lastSquare)) starts.push(starts.at(-1)! + PYRAMID_SIDE);
  return starts;
}

function datumOf({ climb }: Plot, positionOf: (place: LatLon) => Point): Linear {
  if (!climb) return SEA_LEVEL;
  const { origin, ahead, aside, start, rise } = climb;
  return slopeThrough([positionOf(origin), positionOf(ahead), positionOf(aside)], start, rise);
}

function boundsOf({ corners }: Plot): Bounds {
  let { lon: west, lon: east, lat: south, lat: north } = corners[0];
  for (const { lat, lon } of corners) {
    west = Math.min(west, lon);
    east = Math.max(east, lon);
    south = Math.min(south, lat);
    north = Math.max(north, lat);
  }
  return { west, south, east, north };
}
