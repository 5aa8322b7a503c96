import type { ProgressListener } from "../../base/listeners.ts";
import { OptionError } from "../../base/OptionError.ts";
import { groupDigits } from "../../base/text.ts";
import { nativeLattice } from "../../elevation/crop.ts";
import type { ElevationSource, Lattice } from "../../elevation/ElevationSource.ts";
import { latticeOver, placeOn, subLattice } from "../../elevation/lattice.ts";
import { readPosts } from "../../elevation/readPosts.ts";
import { type Bounds, centerOf, unionOf } from "../../geo/bounds.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Ellipsoid } from "../../geo/Ellipsoid.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { clamp } from "../../math/mod.ts";
import { formatDistance } from "../../base/measures.ts";
import { lowestOf, sightMemory } from "../kernels/mod.ts";
import { checkRadius, largestRadius } from "./checkRadius.ts";
import { boxOn, type Frame, placeOfIndex, rimOf } from "./Frame.ts";
import { readShorts } from "./readShorts.ts";
import { isInDryBasin, SEA_FLOOR_DEPTH, surfaceAt, type Water, waterFor, type WaterOptions } from "./water.ts";

/** The most posts that are held for one question: 640 MB of them. */
const MAX_POSTS = 160_000_000;

/** A window with more posts than this is read in strips of so many columns, to report progress. */
const STRIPS = { fromPosts: 4_000_000, columns: 256 };

/** How a window is read. */
export interface HeightWindowOptions extends WaterOptions {
  /** The window whose water this one shares. By default it finds its own. */
  within?: HeightWindow;
  /** Whether rasters on other posts keep their thin obstacles, as in `readPosts`. */
  keepsObstacles?: boolean;
  /** Whether whole heights may be held in 16 bits, for a caller that reads `posts` and not `heights`. */
  mayShorten?: boolean;
  /** Hears how many columns are read. */
  onRead?: ProgressListener;
}

/** A part of a window: its own lattice, and where it begins. */
export interface WindowPart extends Frame {
  readonly firstColumn: number;
  readonly firstRow: number;
}

/**
 * The ground and the water at the posts of a frame, in the kernels' memory.
 * Make and use it within one `sightMemory.scoped`.
 */
export class HeightWindow {
  readonly lattice: Frame;
  /** Its heights, column by column from the south-west. */
  readonly address: number;
  /** Whether they are 16-bit integers with 32767 for voids, and not floats with NaN. */
  readonly hasShorts: boolean;
  /** No height is below this. */
  readonly lowest: number;
  readonly water: Water | undefined;

  /** Reads the ground. */
  constructor(source: ElevationSource, frame: Frame, options: HeightWindowOptions) {
    this.lattice = frame;
    const count = this.lattice.columns * this.lattice.rows;
    // Memory that is never written costs nothing, so there is room for floats in any case.
    this.address = sightMemory.allocate(count * Float32Array.BYTES_PER_ELEMENT);
    const lowestShort = mayBeWhole(frame, options) ? readShorts(source, frame, this.address, options) : undefined;
    this.hasShorts = lowestShort !== undefined;
    if (!this.hasShorts) this.#read(source, options);
    const lowest = lowestShort ?? lowestOf(this.address, count);
    this.lowest = lowest;
    const hasSeaFloor = () => lowest < SEA_FLOOR_DEPTH && this.#hasSeaFloor();
    this.water = options.within ? options.within.water : waterFor(options, hasSeaFloor);
    if (this.water && lowest < this.water.level) this.#flood();
  }

  /** Its heights, in the form that it holds them. They are good until the next allocation. */
  get posts(): Float32Array | Int16Array {
    const { columns, rows } = this.lattice;
    return this.hasShorts ? new Int16Array(sightMemory.buffer, this.address, columns * rows) : this.heights;
  }

  /** The same, for a window that holds floats. */
  get heights(): Float32Array {
    return new Float32Array(sightMemory.buffer, this.address, this.lattice.columns * this.lattice.rows);
  }

  /** All its posts, as a part. */
  get whole(): WindowPart {
    return { ...this.lattice, firstColumn: 0, firstRow: 0 };
  }

  /** The posts that a circle reaches. */
  partAround(center: LatLon, radius: number): WindowPart {
    const { lattice } = this;
    if (!lattice.projected) return windowOn(lattice, center, radius);
    return { ...partOver(lattice, boxOn(lattice, rimOf(center, radius))), projected: lattice.projected };
  }

  #read(source: ElevationSource, { onRead, keepsObstacles }: HeightWindowOptions): void {
    const { columns, rows, projected } = this.lattice;
    const width = onRead && columns * rows > STRIPS.fromPosts ? STRIPS.columns : columns;
    for (let first = 0; first < columns; first += width) {
      const end = Math.min(columns, first + width);
      const strip = width === columns ? this.lattice : subLattice(this.lattice, first, 0, end - first, rows);
      readPosts(source, strip, { projected, keepsObstacles, into: this.heights.subarray(first * rows, end * rows) });
      onRead?.(end, columns);
    }
  }

  #hasSeaFloor(): boolean {
    return this.posts.some((height, index) => {
      if (!(height < SEA_FLOOR_DEPTH)) return false;
      const { lat, lon } = placeOfIndex(this.lattice, index);
      return !isInDryBasin(lat, lon);
    });
  }

  #flood(): void {
    const { posts: heights, water } = this;
    for (let index = 0; index < heights.length; index++) {
      if (!(heights[index] < water!.level)) continue;
      const { lat, lon } = placeOfIndex(this.lattice, index);
      heights[index] = surfaceAt(water, heights[index], lat, lon);
    }
  }
}

/** Whether a window is worth trying in 16 bits, which must also hold the height of any water. */
function mayBeWhole(frame: Frame, { mayShorten, waterLevel }: HeightWindowOptions): boolean {
  if (!mayShorten || frame.projected) return false;
  return Number.isInteger(waterFor({ waterLevel }, () => false)?.level ?? 0);
}

/** The posts of a lattice that a circle reaches. */
export function windowOn(lattice: Lattice, center: LatLon, radius: number): WindowPart {
  const lon = nearTurn(center.lon, lattice.west + (lattice.columns - 1) * lattice.lonStep / 2);
  return partOver(lattice, boundsAround({ lat: center.lat, lon }, radius));
}

function partOver(lattice: Lattice, box: Bounds): WindowPart {
  const { columns, rows } = lattice;
  const wanted = placeOn(lattice, latticeOver(lattice, box));
  const firstColumn = clamp(wanted.firstColumn, 0, Math.max(0, columns - wanted.columns));
  const firstRow = clamp(wanted.firstRow, 0, Math.max(0, rows - wanted.rows));
  const size = { columns: Math.min(columns, wanted.columns), rows: Math.min(rows, wanted.rows) };
  return { ...subLattice(lattice, firstColumn, firstRow, size.columns, size.rows), firstColumn, firstRow };
}

/** Every so many posts of a lattice, so that its rows are at least some metres apart, and its columns half that. */
function thinned(lattice: Lattice, bounds: Bounds, leastSpacing: number): Lattice {
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(centerOf(bounds).lat);
  const across = Math.ceil(leastSpacing / 2 / (east * lattice.lonStep)) || 1;
  const up = Math.ceil(leastSpacing / (north * lattice.latStep)) || 1;
  if (across * up === 1) return lattice;
  const steps = { lonStep: Math.min(1, across * lattice.lonStep), latStep: up * lattice.latStep };
  return latticeOver({ ...lattice, ...steps }, bounds);
}

/** The box around all that is within a radius of some places. */
export function reachOf(places: readonly LatLon[], radius: number): Bounds {
  const boxes = places.map((place) => boundsAround(place, radius));
  return boxes.length === 1 ? boxes[0] : unionOf(boxes)!;
}

/** The posts in degrees within a radius of some places. Those nearer than `leastSpacing` metres are thinned. */
export function latticeAround(
  source: ElevationSource,
  places: readonly LatLon[],
  radius: number,
  leastSpacing = 0,
): Lattice {
  const reach = reachOf(places, radius);
  const lattice = thinnedAround(source, places, radius, leastSpacing);
  checkPostCount(
    lattice.columns * lattice.rows,
    places,
    radius,
    (other) => postsAround(source, places, other, leastSpacing),
  );
  checkRadius(radius, lattice, Math.max(-reach.south, reach.north));
  return lattice;
}

/** How many posts `latticeAround` would give, however many that is. */
export function postsAround(
  source: ElevationSource,
  places: readonly LatLon[],
  radius: number,
  leastSpacing: number,
): number {
  const { columns, rows } = thinnedAround(source, places, radius, leastSpacing);
  return columns * rows;
}

function thinnedAround(
  source: ElevationSource,
  places: readonly LatLon[],
  radius: number,
  leastSpacing: number,
): Lattice {
  const reach = reachOf(places, radius);
  return thinned(nativeLattice(source, reach), reach, leastSpacing);
}

/** Refuses a range that has more posts than are held for one question. `postsAt` counts those of other radii. */
export function checkPostCount(
  posts: number,
  places: readonly LatLon[],
  radius: number,
  postsAt: (radius: number) => number,
): void {
  if (posts <= MAX_POSTS) return;
  const fitting = places.length === 1 ? largestRadius(radius, (other) => postsAt(other) <= MAX_POSTS) : 0;
  const wayOut = fitting ? `or about ${formatDistance(fitting)}` : "so take fewer places, or nearer ones";
  throw new OptionError(
    `Cannot look ${radius} m over this data: the limit is ${groupDigits(MAX_POSTS)} posts, ${wayOut}`,
    { option: "radius" },
  );
}
