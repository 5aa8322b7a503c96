import { type Bounds, intersects, lonSpan, unionOf } from "../geo/bounds.ts";
import { modulo } from "../math/mod.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";

/** Rounding must not hide a cell that an area only touches. */
const SLACK = 1e-9;
/** The southern edge of the square that only touches the South Pole. */
const LOWEST_SQUARE = -91;

/**
 * Several sources as one surface. The finest grid wins, and coarser ones fill its voids. Of equally fine grids the more
 * northern wins, then the more eastern, so a shared edge belongs to the cell that its coordinates name; then the later.
 */
export class Mosaic implements ElevationSource {
  /** The boxes in which it has posts. */
  readonly footprints: readonly Bounds[];
  readonly #sources: readonly ElevationSource[];
  /** The sources that are one whole degree, by their square. The others are always asked. */
  readonly #squares = new Map<number, number[]>();
  readonly #others: number[] = [];

  /** Joins sources. None is read until an area that it touches is asked for. */
  constructor(sources: readonly ElevationSource[]) {
    this.#sources = [...sources];
    this.footprints = sources.flatMap((source) => source.footprints);
    sources.forEach(({ footprints }, index) => {
      const [box] = footprints;
      if (footprints.length !== 1 || !isDegreeSquare(box)) return this.#others.push(index);
      const key = squareOf(Math.floor(box.south), Math.floor(box.west));
      this.#squares.set(key, [...this.#squares.get(key) ?? [], index]);
    });
  }

  /** The box around all its posts, or undefined if it is empty. */
  get bounds(): Bounds | undefined {
    return unionOf(this.footprints);
  }

  /** The grids that touch an area, best first. */
  gridsIn(area: Bounds): readonly PostGrid[] {
    const wider = {
      west: area.west - SLACK,
      south: area.south - SLACK,
      east: area.west + lonSpan(area) + SLACK,
      north: area.north + SLACK,
    };
    const found = this.#sourcesNear(wider);
    if (found.length === 1) return this.#sources[found[0]].gridsIn(wider);
    const latestFirst = found.sort((a, b) => b - a);
    const grids = latestFirst.flatMap((index) => this.#sources[index].gridsIn(wider));
    const middle = (wider.west + wider.east) / 2;
    const eastness = (grid: PostGrid) => modulo(grid.west - middle + 180, 360);
    return grids.sort((a, b) => coarseness(a) - coarseness(b) || b.south - a.south || eastness(b) - eastness(a));
  }

  /** The indices of the sources that may touch an area, whose longitudes do not wrap. */
  #sourcesNear(area: Bounds): number[] {
    const found = [...this.#others];
    const firstLon = Math.floor(area.west) - 1;
    const lastLon = Math.min(Math.floor(area.east), firstLon + 359);
    const firstLat = Math.max(LOWEST_SQUARE, Math.floor(area.south) - 1);
    for (let lat = firstLat; lat <= Math.min(90, area.north); lat++) {
      for (let lon = firstLon; lon <= lastLon; lon++) {
        for (const index of this.#squares.get(squareOf(lat, lon)) ?? []) {
          if (intersects(this.#sources[index].footprints[0], area)) found.push(index);
        }
      }
    }
    return found;
  }
}

/** Rows decide, and columns break a tie. Rounding to floats makes steps that differ only by noise equal. */
function coarseness({ latStep, lonStep }: PostGrid): number {
  return Math.fround(latStep) * (1 + Math.fround(lonStep) / 1e3);
}

function isDegreeSquare(box: Bounds): boolean {
  return Number.isInteger(box.west) && Number.isInteger(box.south) && lonSpan(box) === 1 && box.north - box.south === 1;
}

function squareOf(lat: number, lon: number): number {
  return (lat - LOWEST_SQUARE) * 360 + modulo(lon, 360);
}
