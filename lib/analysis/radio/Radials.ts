import { boundsAround } from "../../geo/boundsAround.ts";
import { Geodesic } from "../../geo/Geodesic.ts";
import { type LatLon, nearTurn } from "../../geo/latLon.ts";
import { cos, lerp, modulo, RADIANS, sin, tan } from "../../math/mod.ts";
import { windowOn, type WindowPart } from "../ground/HeightWindow.ts";
import { type FixedColumn, placePost, type RayLayout, sampleColumn, traceRay } from "./kernels/mod.ts";
import type { Ground } from "./mapGround.ts";

/** The metres between the points of a ray, and between the ends of neighbouring rays. */
interface Spacings {
  readonly step: number;
  readonly raySpacing: number;
  /** Whether a place has a height, if rays are not read from the map's posts alone. */
  readonly hasGround?: (place: LatLon) => boolean;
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

/** Geodesics from one place, and the point on them that is nearest each post in range. */
export class Radials implements RayLayout {
  readonly center: LatLon;
  readonly radius: number;
  readonly step: number;
  readonly rays: number;
  readonly pointsEach: number;
  /** Where in `posts` and `points` each ray's own begin, and where the last ray's end. */
  readonly starts: Int32Array;
  /** The index of each post in the ground, and of its point on its ray. */
  readonly posts: Int32Array;
  readonly points: Int32Array;
  readonly #ground: Ground;
  readonly #hasGround: (place: LatLon) => boolean;
  readonly #hasVoids: boolean;
  readonly #postsPerFix: number;
  /** The points of a ray over which it is taken as straight in degrees. */
  readonly #stride: number;

  constructor(ground: Ground, center: LatLon, radius: number, { step, raySpacing, hasGround }: Spacings) {
    this.#ground = ground;
    this.center = { lat: center.lat, lon: this.#nearMiddle(center.lon) };
    this.radius = radius;
    this.step = step;
    this.rays = Math.max(8, Math.ceil(2 * Math.PI * radius / raySpacing));
    this.pointsEach = Math.round(radius / step) + 1;
    this.#hasGround = hasGround ?? ((place) => this.#isAmongPosts(place));
    this.#hasVoids = ground.heights.includes(NaN);

    const { south, north } = boundsAround(center, radius);
    const highestLatitude = Math.max(north, -south);
    const isPolar = highestLatitude > POLAR_LATITUDE;
    const bend = Math.max(1, tan(highestLatitude * RADIANS));
    this.#stride = isPolar ? 1 : Math.ceil(STRAIGHT_METERS / Math.sqrt(bend) / step);
    this.#postsPerFix = isPolar ? 1 : Math.min(POSTS_PER_FIX, Math.ceil(STRAIGHT_METERS * 2 / step));

    this.starts = new Int32Array(this.rays + 1);
    const window = windowOn(ground.lattice, this.center, radius);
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
    readPlaces(this.#ground, traceRay(this, this.#ground.lattice, this.azimuthOf(ray), this.#stride), heights);
  }

  #nearMiddle(lon: number): number {
    const { west, lonStep, columns } = this.#ground.lattice;
    return nearTurn(lon, west + (columns - 1) * lonStep / 2);
  }

  #firstPostOf(window: WindowPart, column: number): number {
    return (window.firstColumn + column) * this.#ground.lattice.rows + window.firstRow;
  }

  /** The sample of each post of a window. Each ray's count is left in the entry of `starts` after its own. */
  #samplesIn(window: WindowPart): Int32Array {
    const { columns, rows } = window;
    const postsPerFix = this.#postsPerFix;
    const all = new Int32Array(columns * rows);
    let right = this.#fixesOf(window, 0);
    let left = right;
    for (let column = 0; column < columns; column++) {
      if (column % postsPerFix === 0) {
        left = right;
        right = this.#fixesOf(window, column + postsPerFix);
      }
      const fixed = { left, right, share: column % postsPerFix / postsPerFix, postsPerFix, rows };
      const samples = all.subarray(column * rows, (column + 1) * rows);
      samples.set(sampleColumn(this, fixed));
      this.#keepToGround(this.#firstPostOf(window, column), fixed, samples);
      this.#countByRay(samples);
    }
    return all;
  }

  /** The metres east and north of every so many posts of a column, on the plane that keeps distances and azimuths. */
  #fixesOf(window: WindowPart, column: number): Float64Array {
    const { west, south, lonStep, latStep } = this.#ground.lattice;
    const lon = west + (window.firstColumn + column) * lonStep;
    const count = Math.ceil(window.rows / this.#postsPerFix) + 1;
    const fixes = new Float64Array(2 * count);
    for (let fix = 0; fix < count; fix++) {
      const lat = Math.min(90, south + (window.firstRow + fix * this.#postsPerFix) * latStep);
      const { length, azimuth } = Geodesic.between(this.center, { lat, lon });
      fixes[2 * fix] = length * sin(azimuth * RADIANS);
      fixes[2 * fix + 1] = length * cos(azimuth * RADIANS);
    }
    return fixes;
  }

  /**
   * Takes the samples from a column's voids. Where the heights end, the nearest point may be past them, though the path
   * to the post is known, so such a post gets a point that has a height.
   */
  #keepToGround(firstPost: number, column: FixedColumn, samples: Int32Array): void {
    const { heights, lattice: { columns, rows } } = this.#ground;
    const isOuterColumn = firstPost < rows || firstPost >= (columns - 1) * rows;
    const firstRow = firstPost % rows;
    const rowsApart = isOuterColumn || this.#hasVoids ? 1 : Math.max(1, samples.length - 1);
    for (let row = 0; row < samples.length; row += rowsApart) {
      if (Number.isNaN(heights[firstPost + row])) samples[row] = NO_SAMPLE;
      if (samples[row] === NO_SAMPLE) continue;
      const isAtEnd = isOuterColumn || firstRow + row === 0 || firstRow + row === rows - 1 ||
        isBesideVoid(this.#ground, firstPost + row);
      if (isAtEnd) samples[row] = this.#sampleOnGround(placePost(this, column, row)) ?? samples[row];
    }
  }

  /** Of the four points around a fractional ray and point, the nearest one with a height. */
  #sampleOnGround({ ray, point }: { ray: number; point: number }): number | undefined {
    for (const along of nearerFirst(point).filter((along) => along < this.pointsEach)) {
      for (const across of nearerFirst(ray)) {
        const place = new Geodesic(this.center, this.azimuthOf(across)).at(along * this.step);
        if (this.#hasGround(place)) return modulo(across, this.rays) * this.pointsEach + along;
      }
    }
    return undefined;
  }

  /** Whether a ray would read a height at a place. */
  #isAmongPosts({ lat, lon }: LatLon): boolean {
    const { west, south, lonStep, latStep } = this.#ground.lattice;
    const height = new Float32Array(1);
    readPlaces(
      this.#ground,
      Float64Array.of((this.#nearMiddle(lon) - west) / lonStep, (lat - south) / latStep),
      height,
    );
    return !Number.isNaN(height[0]);
  }

  #countByRay(samples: Int32Array): void {
    const { starts, pointsEach } = this;
    for (let row = 0; row < samples.length; row++) {
      if (samples[row] !== NO_SAMPLE) starts[(samples[row] / pointsEach | 0) + 1]++;
    }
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

/** The whole numbers on each side of a value. */
function nearerFirst(value: number): number[] {
  return [Math.round(value), Math.floor(value) + Math.ceil(value) - Math.round(value)];
}

function isBesideVoid({ lattice: { rows }, heights }: Ground, post: number): boolean {
  for (let column = post - rows; column <= post + rows; column += rows) {
    for (let near = column - 1; near <= column + 1; near++) if (Number.isNaN(heights[near])) return true;
  }
  return false;
}

/** Puts the bilinear height at each of some places into a list. A place is a column and a row, which need not be whole. */
function readPlaces({ heights, lattice }: Ground, places: Float64Array, found: Float32Array): void {
  const { lonStep, columns, rows } = lattice;
  // Around a pole, the first column follows the last.
  const isRing = Math.abs(columns - 360 / lonStep) < EDGE_SLACK;
  const lastColumn = isRing ? columns : columns - 1;
  for (let i = 0; i < found.length; i++) {
    const x = isRing ? modulo(places[2 * i], columns) : places[2 * i];
    const y = places[2 * i + 1];
    if (!(x >= -EDGE_SLACK && y >= -EDGE_SLACK && x <= lastColumn + EDGE_SLACK && y <= rows - 1 + EDGE_SLACK)) {
      found[i] = NaN;
      continue;
    }
    const column = Math.min(x | 0, lastColumn - 1);
    const row = Math.min(y | 0, rows - 2);
    const western = column * rows + row;
    const eastern = column + 1 < columns ? western + rows : row;
    found[i] = lerp(
      lerp(heights[western], heights[western + 1], y - row),
      lerp(heights[eastern], heights[eastern + 1], y - row),
      x - column,
    );
  }
}
