import { heartbeat } from "../../base/heartbeat.ts";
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
  /** Whether a place has a height. With it, a post beside a void passes over points of rays that have none. */
  readonly hasGround?: (place: LatLon) => boolean;
}

/** Over this many metres a geodesic is straight in degrees to a few centimetres, at 45°. */
const STRAIGHT_METERS = 2000;
/** A place's offset from the centre changes so evenly that only every so many posts' is found exactly. */
const POSTS_PER_FIX = 32;
/** Nearer a pole than this latitude, every post's is. */
const POLAR_LATITUDE = 85;
/** Rounding may put a place on the edge of the data this many posts outside it. */
const EDGE_SLACK = 1e-6;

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
    const { posts, samples } = this.#samplesWithin(radius, hasGround);
    this.starts = new Int32Array(this.rays + 1);
    this.posts = new Int32Array(posts.length);
    this.points = new Int32Array(posts.length);
    this.#sortByRay(posts, samples);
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
    const { west, south, lonStep, latStep, columns } = this.#ground.lattice;
    const middle = west + (columns - 1) * lonStep / 2;
    let from = this.#center;
    for (let first = 0; first < heights.length; first += stride) {
      const { lat, lon } = line.at((first + stride) * this.#step);
      const to = { lat, lon: nearTurn(lon, middle) };
      const end = Math.min(first + stride, heights.length);
      for (let point = first; point < end; point++) {
        const share = (point - first) / stride;
        const x = (lerp(from.lon, to.lon, share) - west) / lonStep;
        heights[point] = heightAmongPosts(this.#ground, x, (lerp(from.lat, to.lat, share) - south) / latStep);
      }
      from = to;
    }
  }

  /** The posts in range that have heights, and for each its ray times the points on one, plus its point. */
  #samplesWithin(radius: number, hasGround: Spacings["hasGround"]): { posts: Int32Array; samples: Int32Array } {
    const { lattice, heights } = this.#ground;
    const window = windowOn(lattice, this.#center, radius);
    const posts = new Int32Array(window.columns * window.rows);
    const samples = new Int32Array(posts.length);
    let count = 0;
    this.#forEachOffset(window, (post, east, north) => {
      const distance = Math.sqrt(east * east + north * north);
      if (distance > radius || Number.isNaN(heights[post])) return;
      const ray = atan2(east, north) / (2 * Math.PI) * this.rays;
      const point = distance / this.#step;
      const onGround = hasGround && isBesideVoid(this.#ground, post)
        ? this.#sampleOnGround(ray, point, hasGround)
        : undefined;
      posts[count] = post;
      samples[count++] = onGround ?? this.#sampleAt(Math.round(ray), Math.round(point));
    });
    return { posts: posts.subarray(0, count), samples: samples.subarray(0, count) };
  }

  #sampleAt(ray: number, point: number): number {
    return (ray + this.rays) % this.rays * this.pointsEach + point;
  }

  /** Of the four points around a fractional ray and point, the nearest one with a height. */
  #sampleOnGround(ray: number, point: number, hasGround: (place: LatLon) => boolean): number | undefined {
    const nearerFirst = (
      value: number,
    ) => [Math.round(value), Math.floor(value) + Math.ceil(value) - Math.round(value)];
    for (const along of nearerFirst(point).filter((along) => along < this.pointsEach)) {
      for (const across of nearerFirst(ray)) {
        const place = new Geodesic(this.#center, this.azimuthOf(across)).at(along * this.#step);
        if (hasGround(place)) return this.#sampleAt(across, along);
      }
    }
  }

  /** Gives each post's metres east and north, on the plane that keeps distances and azimuths from the centre. */
  #forEachOffset(window: WindowPart, visit: (post: number, east: number, north: number) => void): void {
    const { rows, west, south, lonStep, latStep } = this.#ground.lattice;
    const size = this.#highestLatitude > POLAR_LATITUDE
      ? 1
      : Math.min(POSTS_PER_FIX, Math.ceil(STRAIGHT_METERS * 2 / this.#step));
    const fixesOf = (column: number) =>
      Array.from({ length: Math.ceil(window.rows / size) + 1 }, (_, i) => {
        const lat = Math.min(90, south + (window.firstRow + i * size) * latStep);
        return this.#offsetOf({ lat, lon: west + (window.firstColumn + column) * lonStep });
      });
    let left = fixesOf(0);
    let right = fixesOf(size);
    for (let column = 0; column < window.columns; column++) {
      if (column > 0 && column % size === 0) {
        heartbeat();
        left = right;
        right = fixesOf(column + size);
      }
      const across = column % size / size;
      const first = (window.firstColumn + column) * rows + window.firstRow;
      for (let fix = 0; fix * size < window.rows; fix++) {
        const east = lerp(left[fix].east, right[fix].east, across);
        const north = lerp(left[fix].north, right[fix].north, across);
        const eastEach = (lerp(left[fix + 1].east, right[fix + 1].east, across) - east) / size;
        const northEach = (lerp(left[fix + 1].north, right[fix + 1].north, across) - north) / size;
        const count = Math.min(size, window.rows - fix * size);
        for (let i = 0; i < count; i++) visit(first + fix * size + i, east + i * eastEach, north + i * northEach);
      }
    }
  }

  #offsetOf(place: LatLon): { east: number; north: number } {
    const { length, azimuth } = Geodesic.between(this.#center, place);
    return { east: length * sin(azimuth * RADIANS), north: length * cos(azimuth * RADIANS) };
  }

  #sortByRay(posts: Int32Array, samples: Int32Array): void {
    const { starts, pointsEach } = this;
    for (let i = 0; i < samples.length; i++) starts[(samples[i] / pointsEach | 0) + 1]++;
    for (let ray = 0; ray < this.rays; ray++) starts[ray + 1] += starts[ray];
    const next = starts.slice();
    for (let i = 0; i < samples.length; i++) {
      const slot = next[samples[i] / pointsEach | 0]++;
      this.posts[slot] = posts[i];
      this.points[slot] = samples[i] % pointsEach;
    }
  }
}

function isBesideVoid({ lattice: { rows }, heights }: Ground, post: number): boolean {
  for (let column = post - rows; column <= post + rows; column += rows) {
    for (let near = column - 1; near <= column + 1; near++) if (Number.isNaN(heights[near])) return true;
  }
  return false;
}

function heightAmongPosts({ lattice, heights }: Ground, x: number, y: number): number {
  const { columns, rows, lonStep } = lattice;
  // Around a pole, the first column follows the last.
  const isRing = Math.abs(columns - 360 / lonStep) < EDGE_SLACK;
  const lastColumn = isRing ? columns : columns - 1;
  if (isRing) x = modulo(x, columns);
  if (!(x >= -EDGE_SLACK && y >= -EDGE_SLACK && x <= lastColumn + EDGE_SLACK && y <= rows - 1 + EDGE_SLACK)) {
    return NaN;
  }
  const column = Math.min(x | 0, lastColumn - 1);
  const row = Math.min(y | 0, rows - 2);
  const west = column * rows + row;
  const east = column + 1 < columns ? west + rows : row;
  return lerp(
    lerp(heights[west], heights[west + 1], y - row),
    lerp(heights[east], heights[east + 1], y - row),
    x - column,
  );
}
