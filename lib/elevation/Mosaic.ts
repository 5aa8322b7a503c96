import { type Bounds, intersects, lonSpan, padBounds, unionOf } from "../geo/bounds.ts";
import { identityOf, isSameSystem } from "../geo/CoordinateSystem.ts";
import { modulo } from "../math/mod.ts";
import type { ElevationSource, PostGrid } from "./ElevationSource.ts";
import { joinMetadata, type TerrainMetadata } from "./metadata.ts";

/** Rounding must not hide a cell that an area only touches. */
const SLACK = 1e-9;
/** The degrees across the largest source that is filed by its squares. */
const MAX_SMALL_SPAN = 2;
/** The southern edge of the square that only touches the South Pole. */
const LOWEST_SQUARE = -91;

/**
 * Several sources as one surface. The finest grid wins, and coarser ones fill its voids. Of equally fine grids the more
 * northern wins, then the more eastern, so a shared edge belongs to the cell that its coordinates name; then the later.
 */
export class Mosaic implements ElevationSource {
  /** The boxes in which it has posts. */
  readonly footprints: readonly Bounds[];
  /** The files of its sources, and how each was read. */
  readonly metadata: TerrainMetadata;
  /** Starts to open the files in an area. It has this only if one of its sources does. */
  readonly expect?: (area: Bounds) => void;
  /** Resolves when all that was hinted has come or failed. It has this only with `expect`. */
  readonly settled?: () => Promise<void>;
  readonly #sources: readonly ElevationSource[];
  /** The sources that are one whole degree, by their square. */
  readonly #squares = new Map<number, number[]>();
  /** Other small sources, in every square that they come near. */
  readonly #small = new Map<number, { index: number; reach: Bounds }[]>();
  readonly #others: number[] = [];

  /** Joins sources. None is read until an area that it touches is asked for. */
  constructor(sources: readonly ElevationSource[]) {
    this.#sources = [...sources];
    this.metadata = joinMetadata(sources);
    this.footprints = sources.flatMap((source) => source.footprints);
    sources.forEach((source, index) => this.#file(source, index));
    const hinted = sources.filter((source) => source.expect);
    if (hinted.length === 0) return;
    this.expect = (area) => this.#expectAmong(this.#sourcesNear(withSlack(area)), area);
    this.settled = async () => void await Promise.all(hinted.map((source) => source.settled?.()));
  }

  /** The box around all its posts, or undefined if it is empty. */
  get bounds(): Bounds | undefined {
    return unionOf(this.footprints);
  }

  /** The grids that touch an area, best first. */
  gridsIn(area: Bounds): readonly PostGrid[] {
    const wider = withSlack(area);
    const found = this.#sourcesNear(wider);
    if (found.length === 1) return this.#sources[found[0]].gridsIn(wider);
    if (this.expect) this.#expectAmong(found, area);
    const latestFirst = found.sort((a, b) => b - a);
    const grids = latestFirst.flatMap((index) => this.#sources[index].gridsIn(wider));
    const middle = (wider.west + wider.east) / 2;
    const eastness = (grid: PostGrid) => modulo(grid.west - middle + 180, 360);
    return grids.sort((a, b) =>
      coarseness(a) - coarseness(b) || bySurvey(a, b) || b.south - a.south || eastness(b) - eastness(a)
    );
  }

  #expectAmong(indices: readonly number[], area: Bounds): void {
    for (const index of indices) this.#sources[index].expect?.(withSlack(area));
  }

  #file(source: ElevationSource, index: number): void {
    const [box, ...more] = source.footprints;
    const span = box && Math.max(lonSpan(box), box.north - box.south);
    // A mosaic may hold the open sea, which has no footprint.
    if (!span || more.length > 0 || span > MAX_SMALL_SPAN || source instanceof Mosaic) this.#others.push(index);
    else if (isDegreeSquare(box)) addTo(this.#squares, squareOf(box.south, box.west), index);
    else {
      // A grid counts for one step beyond its posts, and no step is longer than the grid.
      const reach = padBounds(box, span, span);
      for (let lat = Math.floor(reach.south); lat <= reach.north; lat++) {
        for (let lon = Math.floor(reach.west); lon <= reach.east; lon++) {
          addTo(this.#small, squareOf(lat, lon), { index, reach });
        }
      }
    }
  }

  /** The indices of the sources that may touch an area, whose longitudes do not wrap. */
  #sourcesNear(area: Bounds): number[] {
    const found = new Set(this.#others);
    const firstLon = Math.floor(area.west) - 1;
    const lastLon = Math.min(Math.floor(area.east), firstLon + 359);
    const firstLat = Math.max(LOWEST_SQUARE, Math.floor(area.south) - 1);
    for (let lat = firstLat; lat <= Math.min(90, area.north); lat++) {
      for (let lon = firstLon; lon <= lastLon; lon++) {
        for (const index of this.#squares.get(squareOf(lat, lon)) ?? []) {
          if (intersects(this.#sources[index].footprints[0], area)) found.add(index);
        }
        for (const { index, reach } of this.#small.get(squareOf(lat, lon)) ?? []) {
          if (intersects(reach, area)) found.add(index);
        }
      }
    }
    return [...found];
  }
}

function withSlack(area: Bounds): Bounds {
  return padBounds(area, SLACK, SLACK);
}

/** Rows decide, and columns break a tie. Rounding to floats makes steps that differ only by noise equal. */
function coarseness({ latStep, lonStep, isBackdrop, projected }: PostGrid): number {
  if (isBackdrop) return Number.MAX_VALUE;
  // The degrees between a projected grid's columns differ from tile to tile of one survey.
  return Math.fround(latStep) * (1 + Math.fround(projected ? latStep : lonStep) / 1e3);
}

/** Keeps the tiles of a projected survey together among those of another that is as fine. */
function bySurvey({ projected: a }: PostGrid, { projected: b }: PostGrid): number {
  if (!a || !b) return Number(!a) - Number(!b);
  if (!isSameSystem(a.system, b.system)) return identityOf(a.system) < identityOf(b.system) ? -1 : 1;
  return Math.fround(a.grid.latStep) - Math.fround(b.grid.latStep);
}

function addTo<Entry>(lists: Map<number, Entry[]>, key: number, entry: Entry): void {
  if (!lists.has(key)) lists.set(key, []);
  lists.get(key)!.push(entry);
}

function isDegreeSquare(box: Bounds): boolean {
  return Number.isInteger(box.west) && Number.isInteger(box.south) && lonSpan(box) === 1 && box.north - box.south === 1;
}

function squareOf(lat: number, lon: number): number {
  return (lat - LOWEST_SQUARE) * 360 + modulo(lon, 360);
}
