import { heartbeat } from "../../base/listeners.ts";
import { boundsAround } from "../../geo/boundsAround.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { atan2, cos, lerp, modulo, RADIANS, sin, tan } from "../../math/mod.ts";
import { windowOn, type WindowPart } from "../ground/HeightWindow.ts";
import type { Ground } from "./mapGround.ts";

/** The metres between the points of a ray, and between the ends of neighbouring rays. */
interface Spacings {
  readonly step: number;
  readonly raySpacing: number;
  /** Whether a place has a height, if rays are not read from the map's posts alone. */
  readonly hasGround?: (place: LatLon) => boolean;
}

/** Metres from the centre, on the plane that keeps distances and azimuths from it. */
interface Offset {
  readonly east: number;
  readonly north: number;
}

/** The offsets of a column's posts. */
interface ColumnOffsets {
  readonly easts: Float64Array;
  readonly norths: Float64Array;
}

/** A sample is a ray times the points on one, plus a point. This stands for a post that is out of range or void. */
const NO_SAMPLE = -1;
/** Over this many metres a geodesic is straight in degrees to a few centimetres, at 45°. */
const STRAIGHT_METERS = 2000;
/** A place's offset from the centre changes so evenly that only every so many posts' is found exactly. */
const POSTS_PER_FIX = 32;
/** Nearer a pole than this latitude, every post's is. */
const POLAR_LATITUDE = 85;
/** Rounding may put a place on the edge of the data this many posts outside it. */
const EDGE_SLACK = 1e-6;
/** Rounding moves a place by far less than this share of the angle between two rays. */
const RAY_SLACK = 1e-6;

/** Geodesics from one place, and the point on them that is nearest each post in range. */
export class Radials {
  readonly rays: number;
  readonly pointsEach: number;
  /** Where in `posts` and `points` each ray's own begin, and where the last ray's end. */
  readonly starts: Int32Array;
  /** The index of each post in the ground, and of its point on its ray. */
  readonly posts: Int32Array;
  readonly points: Int32Array;
  readonly #ground: Ground;
  readonly #center: LatLon;
  readonly #step: number;
  readonly #radius: number;
  readonly #hasGround: (place: LatLon) => boolean;
  readonly #hasVoids: boolean;
  /** Of each ray's azimuth. */
  readonly #sines: Float64Array;
  readonly #cosines: Float64Array;
  /** The most that any of it is from the equator. */
  readonly #highestLatitude: number;

  constructor(ground: Ground, center: LatLon, radius: number, { step, raySpacing, hasGround }: Spacings) {
    const { west, columns, lonStep } = ground.lattice;
    this.#ground = ground;
    this.#center = { lat: center.lat, lon: nearTurn(center.lon, west + (columns - 1) * lonStep / 2) };
    this.#step = step;
    const { south, north } = boundsAround(center, radius);
    this.#highestLatitude = Math.max(north, -south);
    this.rays = Math.max(8, Math.ceil(2 * Math.PI * radius / raySpacing));
    this.pointsEach = Math.round(radius / step) + 1;
    this.#radius = radius;
    this.#hasGround = hasGround ?? ((place) => this.#isAmongPosts(place));
    this.#hasVoids = ground.heights.includes(NaN);
    const azimuths = new Float64Array(this.rays).map((_, ray) => this.azimuthOf(ray) * RADIANS);
    this.#sines = azimuths.map(sin);
    this.#cosines = azimuths.map(cos);
    this.starts = new Int32Array(this.rays + 1);
    const window = windowOn(ground.lattice, this.#center, radius);
    const samples = this.#samplesIn(window);
    for (let ray = 0; ray < this.rays; ray++) this.starts[ray + 1] += this.starts[ray];
    this.posts = new Int32Array(this.starts[this.rays]);
    this.points = new Int32Array(this.posts.length);
    const nextSlots = this.starts.slice();
    for (let column = 0; column < window.columns; column++) {
      const ofColumn = samples.subarray(column * window.rows, (column + 1) * window.rows);
      this.#sortByRay(this.#firstPostOf(window, column), ofColumn, nextSlots);
    }
  }

  /** A ray's degrees clockwise from north. */
  azimuthOf(ray: number): number {
    return 360 * ray / this.rays;
  }

  /** Puts the bilinear heights of the map's posts along a ray into a list. Fine grids are walked apart from this. */
  readRay(ray: number, heights: Float32Array): void {
    const line = new Geodesic(this.#center, this.azimuthOf(ray));
    const bend = Math.max(1, tan(Math.min(89.99, this.#highestLatitude) * RADIANS));
    const stride = this.#highestLatitude > POLAR_LATITUDE
      ? 1
      : Math.ceil(STRAIGHT_METERS / Math.sqrt(bend) / this.#step);
    const { west, lonStep, columns } = this.#ground.lattice;
    const middle = west + (columns - 1) * lonStep / 2;
    let from = this.#center;
    for (let first = 0; first < heights.length; first += stride) {
      const { lat, lon } = line.at((first + stride) * this.#step);
      const to = { lat, lon: nearTurn(lon, middle) };
      readStretch(this.#ground, from, to, stride, heights, first);
      from = to;
    }
  }

  #firstPostOf(window: WindowPart, column: number): number {
    return (window.firstColumn + column) * this.#ground.lattice.rows + window.firstRow;
  }

  /** The sample of each post of a window. Each ray's count is left in the entry of `starts` after its own. */
  #samplesIn(window: WindowPart): Int32Array {
    const { west, south, lonStep, latStep } = this.#ground.lattice;
    const size = this.#highestLatitude > POLAR_LATITUDE
      ? 1
      : Math.min(POSTS_PER_FIX, Math.ceil(STRAIGHT_METERS * 2 / this.#step));
    const fixesOf = (column: number) =>
      Array.from({ length: Math.ceil(window.rows / size) + 1 }, (_, i) => {
        const lat = Math.min(90, south + (window.firstRow + i * size) * latStep);
        return this.#offsetOf({ lat, lon: west + (window.firstColumn + column) * lonStep });
      });
    const samples = new Int32Array(window.columns * window.rows);
    const offsets = { easts: new Float64Array(window.rows), norths: new Float64Array(window.rows) };
    let left = fixesOf(0);
    let right = fixesOf(size);
    for (let column = 0; column < window.columns; column++) {
      if (column > 0 && column % size === 0) {
        heartbeat();
        left = right;
        right = fixesOf(column + size);
      }
      interpolateColumn(left, right, column % size / size, size, offsets);
      const ofColumn = samples.subarray(column * window.rows, (column + 1) * window.rows);
      this.#sampleColumn(this.#firstPostOf(window, column), offsets, ofColumn);
    }
    return samples;
  }

  #sampleColumn(firstPost: number, offsets: ColumnOffsets, samples: Int32Array): void {
    const { starts, pointsEach } = this;
    const { easts, norths } = offsets;
    const { heights } = this.#ground;
    const { columns, rows } = this.#ground.lattice;
    const isOuterColumn = firstPost < rows || firstPost >= (columns - 1) * rows;
    const firstRow = firstPost % rows;
    let ray = 0;
    for (let row = 0; row < samples.length; row++) {
      const east = easts[row];
      const north = norths[row];
      const distance = Math.sqrt(east * east + north * north);
      if (distance > this.#radius || Number.isNaN(heights[firstPost + row])) {
        samples[row] = NO_SAMPLE;
        continue;
      }
      ray = this.#nearestRay(offsets, row, ray);
      const point = distance / this.#step;
      // Where the heights end, the nearest point may be past them, though the path to the post is known.
      const isAtEnd = isOuterColumn || firstRow + row === 0 || firstRow + row === rows - 1 ||
        (this.#hasVoids && isBesideVoid(this.#ground, firstPost + row));
      const onGround = isAtEnd ? this.#sampleOnGround(this.#fractionalRay(offsets, row), point) : NO_SAMPLE;
      const sample = onGround === NO_SAMPLE ? ray * pointsEach + nearestTo(point) : onGround;
      samples[row] = sample;
      starts[(sample / pointsEach | 0) + 1]++;
    }
  }

  /** A post's azimuth, counted in rays. It is negative to the west. */
  #fractionalRay({ easts, norths }: ColumnOffsets, row: number): number {
    return atan2(easts[row], norths[row]) / (2 * Math.PI) * this.rays;
  }

  /** The ray nearest a post. From a good guess it needs no arctangent, since a small angle is nearly its tangent. */
  #nearestRay(offsets: ColumnOffsets, row: number, guess: number): number {
    const { rays } = this;
    const east = offsets.easts[row];
    const north = offsets.norths[row];
    const ahead = east * this.#sines[guess] + north * this.#cosines[guess];
    const tangent = (east * this.#cosines[guess] - north * this.#sines[guess]) / ahead;
    const turn = tangent * (rays / (2 * Math.PI));
    const wholeTurn = Math.floor(turn + 0.5);
    // An angle differs from its tangent by less than the tangent's cube.
    const error = Math.abs(turn) * tangent * tangent + RAY_SLACK;
    const isSure = ahead > 0 && Math.abs(turn - wholeTurn) + error < 0.5;
    const ray = isSure ? guess + (wholeTurn | 0) : nearestTo(this.#fractionalRay(offsets, row));
    if (ray < 0) return ray + rays;
    return ray < rays ? ray : ray - rays;
  }

  #sampleAt(ray: number, point: number): number {
    return (ray < 0 ? ray + this.rays : ray) * this.pointsEach + point;
  }

  /** Of the four points around a fractional ray and point, the nearest one with a height. */
  #sampleOnGround(ray: number, point: number): number {
    const nearerFirst = (
      value: number,
    ) => [Math.round(value), Math.floor(value) + Math.ceil(value) - Math.round(value)];
    for (const along of nearerFirst(point).filter((along) => along < this.pointsEach)) {
      for (const across of nearerFirst(ray)) {
        const place = new Geodesic(this.#center, this.azimuthOf(across)).at(along * this.#step);
        if (this.#hasGround(place)) return this.#sampleAt(across, along);
      }
    }
    return NO_SAMPLE;
  }

  /** Whether a ray would read a height at a place. */
  #isAmongPosts({ lat, lon }: LatLon): boolean {
    const { west, lonStep, columns } = this.#ground.lattice;
    const place = { lat, lon: nearTurn(lon, west + (columns - 1) * lonStep / 2) };
    const height = new Float32Array(1);
    readStretch(this.#ground, place, place, 1, height, 0);
    return !Number.isNaN(height[0]);
  }

  #offsetOf(place: LatLon): Offset {
    const { length, azimuth } = Geodesic.between(this.#center, place);
    return { east: length * sin(azimuth * RADIANS), north: length * cos(azimuth * RADIANS) };
  }

  /** Puts each post of a column in the next slot of its ray. */
  #sortByRay(firstPost: number, samples: Int32Array, nextSlots: Int32Array): void {
    const { posts, points, pointsEach } = this;
    for (let row = 0; row < samples.length; row++) {
      if (samples[row] === NO_SAMPLE) continue;
      const ray = samples[row] / pointsEach | 0;
      const slot = nextSlots[ray]++;
      posts[slot] = firstPost + row;
      points[slot] = samples[row] - ray * pointsEach;
    }
  }
}

/** Math.round has a branch that the processor cannot foresee, and this has none. */
function nearestTo(value: number): number {
  return Math.floor(value + 0.5) | 0;
}

/** Finds the offsets of a column that is some share of the way between two columns of fixes, `size` posts apart. */
function interpolateColumn(
  left: readonly Offset[],
  right: readonly Offset[],
  across: number,
  size: number,
  { easts, norths }: ColumnOffsets,
): void {
  for (let fix = 0; fix * size < easts.length; fix++) {
    const east = lerp(left[fix].east, right[fix].east, across);
    const north = lerp(left[fix].north, right[fix].north, across);
    const eastEach = (lerp(left[fix + 1].east, right[fix + 1].east, across) - east) / size;
    const northEach = (lerp(left[fix + 1].north, right[fix + 1].north, across) - north) / size;
    const count = Math.min(size, easts.length - fix * size);
    for (let i = 0; i < count; i++) {
      easts[fix * size + i] = east + i * eastEach;
      norths[fix * size + i] = north + i * northEach;
    }
  }
}

function isBesideVoid({ lattice: { rows }, heights }: Ground, post: number): boolean {
  for (let column = post - rows; column <= post + rows; column += rows) {
    for (let near = column - 1; near <= column + 1; near++) if (Number.isNaN(heights[near])) return true;
  }
  return false;
}

/** Puts the bilinear heights at some even steps from one place toward another into a list, from an index to its end. */
function readStretch(
  ground: Ground,
  from: LatLon,
  to: LatLon,
  steps: number,
  found: Float32Array,
  first: number,
): void {
  const { heights, lattice: { west, south, lonStep, latStep, columns, rows } } = ground;
  // Around a pole, the first column follows the last.
  const isRing = Math.abs(columns - 360 / lonStep) < EDGE_SLACK;
  const lastColumn = isRing ? columns : columns - 1;
  const count = Math.min(steps, found.length - first);
  for (let i = 0; i < count; i++) {
    const across = (lerp(from.lon, to.lon, i / steps) - west) / lonStep;
    const x = isRing ? modulo(across, columns) : across;
    const y = (lerp(from.lat, to.lat, i / steps) - south) / latStep;
    if (!(x >= -EDGE_SLACK && y >= -EDGE_SLACK && x <= lastColumn + EDGE_SLACK && y <= rows - 1 + EDGE_SLACK)) {
      found[first + i] = NaN;
      continue;
    }
    const column = Math.min(x | 0, lastColumn - 1);
    const row = Math.min(y | 0, rows - 2);
    const western = column * rows + row;
    const eastern = column + 1 < columns ? western + rows : row;
    found[first + i] = lerp(
      lerp(heights[western], heights[western + 1], y - row),
      lerp(heights[eastern], heights[eastern + 1], y - row),
      x - column,
    );
  }
}
