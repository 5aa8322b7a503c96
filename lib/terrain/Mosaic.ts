import { type Bounds, intersects, lonSpan, unionOf } from "../geo/bounds.ts";
import { modulo } from "../math/mod.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";

/** Rounding must not hide a cell that an area only touches. */
const SLACK = 1e-9;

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
    const west = area.west - SLACK, east = area.west + lonSpan(area) + SLACK;
    const wider = { west, south: area.south - SLACK, east, north: area.north + SLACK };
    const found = [...this.#others];
    const firstLon = Math.floor(west) - 1, lastLon = Math.min(Math.floor(east), firstLon + 359);
    for (let lat = Math.max(-91, Math.floor(wider.south) - 1); lat <= Math.min(90, wider.north); lat++) {
      for (let lon = firstLon; lon <= lastLon; lon++) {
        for (const index of this.#squares.get(squareOf(lat, lon)) ?? []) {
          if (intersects(this.#sources[index].footprints[0], wider)) found.push(index);
        }
      }
    }
    if (found.length === 1) return this.#sources[found[0]].gridsIn(wider);
    const grids = found.sort((a, b) => b - a).flatMap((index) => this.#sources[index].gridsIn(wider));
    const coarseness = (grid: PostGrid) => Math.fround(grid.latStep) * (1 + Math.fround(grid.lonStep) / 1e3);
    const middle = (west + east) / 2;
    const eastness = (grid: PostGrid) => modulo(grid.west - middle + 180, 360);
    return grids.sort((a, b) => coarseness(a) - coarseness(b) || b.south - a.south || eastness(b) - eastness(a));
  }
}

function isDegreeSquare(box: Bounds): boolean {
  return Number.isInteger(box.west) && Number.isInteger(box.south) && lonSpan(box) === 1 && box.north - box.south === 1;
}

function squareOf(lat: number, lon: number): number {
  return (lat + 91) * 360 + modulo(lon, 360);
}
