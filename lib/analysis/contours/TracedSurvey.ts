import { LRUCache } from "../../base/LRUCache.ts";
import { gridsInside } from "../../elevation/crop.ts";
import type { ElevationSource, Lattice, PostGrid, ProjectedPosts } from "../../elevation/ElevationSource.ts";
import { heightAt } from "../../elevation/heights.ts";
import { extentOf, pointOf, subLattice } from "../../elevation/lattice.ts";
import { isLikeDTED, partsOfMix, spacingOf } from "../../elevation/mixes.ts";
import { nativePosts } from "../../elevation/nativePosts.ts";
import { placeOfPost } from "../../elevation/projectedGrid.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { offSurface, onSurface, sourceOfGrids } from "../../elevation/surfaces.ts";
import { readAhead } from "../../elevation/Terrain.ts";
import { type Bounds, intersects, overlapOf, padBounds, unionOf } from "../../geo/bounds.ts";
import { nearTurn } from "../../geo/latLon.ts";

/** A longitude and a latitude, or a column and a row. */
export type Vertex = [number, number];

/** The squares along a side of the blocks in which {@link TracedSurvey.covers} reads posts. */
const BLOCK = 128;
const KEPT_BLOCKS = 1024;
/** A survey's box reaches this many posts beyond it, to hold the posts that it borrows. */
const MARGIN = 2;

/** The posts on which one survey's contours are traced: its own, since resampling would cut its summits. */
export class TracedSurvey {
  readonly lattice: Lattice;
  /** A box in degrees around its posts. */
  readonly box: Bounds;
  /** About how many metres apart its posts are. */
  readonly spacing: number;
  /** The surveys near it that win where they have heights. */
  readonly better: readonly TracedSurvey[];
  readonly #grids: readonly PostGrid[];
  readonly #projected: ProjectedPosts | undefined;
  readonly #ownHeights: ElevationSource;
  readonly #betterHeights: ElevationSource;
  readonly #blocks = new LRUCache<number, Float32Array>(KEPT_BLOCKS);

  private constructor(
    grids: readonly PostGrid[],
    box: Bounds,
    posts: { lattice: Lattice; projected?: ProjectedPosts; heights: ElevationSource },
    better: readonly TracedSurvey[] = [],
  ) {
    this.lattice = posts.lattice;
    this.box = box;
    this.spacing = spacingOf(grids[0]);
    this.better = better;
    this.#grids = grids;
    this.#projected = posts.projected;
    this.#ownHeights = posts.heights;
    this.#betterHeights = sourceOfGrids(better.flatMap((survey) => survey.#grids));
  }

  /** The surveys of a source in an area, best first. `isCropped` says that the area is not just all of the source. */
  static allIn(source: ElevationSource, area: Bounds, isCropped: boolean): TracedSurvey[] {
    const grids = gridsInside(source, area);
    const parts = partsOfMix(grids.filter((grid) => !grid.isBackdrop)).flatMap(splitDTEDLevels);
    if (parts.length <= 1) {
      const { lattice, projected, ownHeights } = nativePosts(source, isCropped ? area : undefined);
      return [new TracedSurvey(grids, area, { lattice, projected, heights: ownHeights ?? source })];
    }
    const sea = grids.filter((grid) => grid.isBackdrop);
    // Whether one survey covers another is judged from whole blocks.
    readAhead(source)?.area(area, BLOCK);
    const surveys: TracedSurvey[] = [];
    for (const part of parts) {
      const reaches = part.map((grid) => padBounds(extentOf(grid), MARGIN * grid.latStep, MARGIN * grid.lonStep));
      const box = overlapOf(area, unionOf(reaches)!);
      if (!box) continue;
      const { lattice, projected } = nativePosts({ footprints: [box], gridsIn: () => part }, box);
      // The sea lies behind everything, so only the last survey can run down to it.
      const own = projected ? part.map((grid) => grid.projected!.grid) : [...part, ...part === parts.at(-1) ? sea : []];
      const better = surveys.filter((survey) => intersects(survey.box, box));
      surveys.push(new TracedSurvey(part, box, { lattice, projected, heights: sourceOfGrids(own) }, better));
    }
    return surveys;
  }

  /** Whether a window on its lattice may have heights. */
  reaches(window: Lattice): boolean {
    return this.#ownHeights.gridsIn(extentOf(window)).length > 0;
  }

  /** The posts of a window. Those just beyond its edge are borrowed from better surveys, so that no gap is left. */
  read(window: Lattice): Float32Array {
    if (this.better.length === 0) return readPosts(this.#ownHeights, window);
    const { columns, rows } = window;
    const stride = rows + 2;
    const own = readPosts(this.#ownHeights, subLattice(window, -1, -1, columns + 2, stride));
    const neighbours = [-stride - 1, -stride, -stride + 1, -1, 1, stride - 1, stride, stride + 1];
    const posts = new Float32Array(columns * rows);
    for (let x = 0; x < columns; x++) {
      for (let y = 0, at = (x + 1) * stride + 1; y < rows; y++, at++) {
        const isBorrowed = Number.isNaN(own[at]) && hasHeightAround(own, at, neighbours);
        posts[x * rows + y] = isBorrowed ? this.#betterHeightAt(window, x, y) : own[at];
      }
    }
    return posts;
  }

  /** Whether a place lies in a square of its posts that has no void, where its own lines run. */
  covers([lon, lat]: Vertex): boolean {
    const { west, south, lonStep, latStep, columns, rows } = this.lattice;
    const own = onSurface({ projected: this.#projected }, lat, lon);
    const isOnPlane = this.#projected?.system.metersPerUnit !== undefined;
    const ownLon = isOnPlane ? own.lon : nearTurn(own.lon, west + columns * lonStep / 2);
    const column = Math.floor((ownLon - west) / lonStep);
    const row = Math.floor((own.lat - south) / latStep);
    if (!(column >= 0 && column < columns - 1 && row >= 0 && row < rows - 1)) return false;
    const posts = this.#block(column - column % BLOCK, row - row % BLOCK);
    const at = column % BLOCK * (BLOCK + 1) + row % BLOCK;
    return !Number.isNaN(posts[at] + posts[at + 1] + posts[at + BLOCK + 1] + posts[at + BLOCK + 2]);
  }

  /** Turns columns and rows into longitudes and latitudes. Longitudes run on past the dateline. */
  placesOf(line: readonly Vertex[]): Vertex[] {
    const { west, south, lonStep, latStep } = this.lattice;
    const projected = this.#projected;
    if (!projected) return line.map(([x, y]) => [west + x * lonStep, south + y * latStep]);
    let lastLon = 0;
    return line.map(([x, y]) => {
      const { lat, lon } = placeOfPost(projected, this.lattice, x, y)!;
      lastLon = nearTurn(lon, lastLon);
      return [lastLon, lat];
    });
  }

  #block(column: number, row: number): Float32Array {
    const key = column * this.lattice.rows + row;
    return this.#blocks.get(key) ??
      this.#blocks.set(key, this.read(subLattice(this.lattice, column, row, BLOCK + 1, BLOCK + 1)));
  }

  #betterHeightAt(window: Lattice, x: number, y: number): number {
    const point = pointOf(window, x, y);
    const { lat, lon } = offSurface({ projected: this.#projected }, point.lat, point.lon);
    return Number.isNaN(lat) ? NaN : heightAt(this.#betterHeights, lat, nearTurn(lon, 0), "bilinear");
  }
}

/** Each level of DTED apart, or one fine cell would set the cost of all. A level's zones share their rows, and stay together. */
function splitDTEDLevels(grids: PostGrid[]): PostGrid[][] {
  if (!isLikeDTED(grids[0])) return [grids];
  return [...Map.groupBy(grids, (grid) => Math.round(spacingOf(grid))).values()];
}

function hasHeightAround(posts: Float32Array, at: number, neighbours: readonly number[]): boolean {
  for (const step of neighbours) if (!Number.isNaN(posts[at + step])) return true;
  return false;
}
