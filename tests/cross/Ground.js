import geographiclib from "geographiclib-geodesic";
import { ok } from "node:assert/strict";
import { WALL } from "./surfaces.js";

/** The data reach this many posts from the middle. */
export const EXTENT = 49;
/** The posts that a storage with a `hole` lacks: those within `half` of this one. */
export const HOLE = { u: -14, v: -9, half: 2 };

const BASE = 500;
/** Metres allowed everywhere, for answers in centimetres, 32-bit floats and coordinates rounded to a millimetre. */
const ROUNDING = 0.015;
/** The most by which a Catmull-Rom curve over a spike departs from straight lines, as a share of the spike. */
const CUBIC_DEPARTURE = 0.12;
const STEPS_ALONG_A_LINE = 200;

const clamp = (posts) => Math.max(-EXTENT, Math.min(EXTENT, posts));
const postsFromHole = ({ u, v }) => Math.max(Math.abs(u - HOLE.u), Math.abs(v - HOLE.v)) - HOLE.half;

/** A point and eight around it, some posts away. */
export function around({ u, v }, reach) {
  return [-reach, 0, reach].flatMap((du) => [-reach, 0, reach].map((dv) => ({ u: u + du, v: v + dv })));
}

/** The point a share of the way along a line. */
export function along(from, to, share) {
  return { u: from.u + share * (to.u - from.u), v: from.v + share * (to.v - from.v) };
}

/** A surface in a storage: the true heights, and how closely the storage can hold them. It reads no file. */
export class Ground {
  constructor(surface, storage) {
    this.surface = surface;
    this.storage = storage;
    this.frame = storage.frame;
    /** The metres in one of the surface's units of height. */
    this.rise = this.frame.spacing / 30;
    const middle = { u: 0, v: 0 };
    /** The metres between posts, each way and at the least. */
    this.metres = { u: this.distance(middle, { u: 1, v: 0 }), v: this.distance(middle, { u: 0, v: 1 }) };
    this.post = Math.min(this.metres.u, this.metres.v);
  }

  /** The metres above sea level, as if there were no hole. */
  height({ u, v }) {
    return BASE + this.rise * this.surface.height(clamp(u), clamp(v));
  }

  /** A height in the surface's units as metres above sea level. */
  level(units) {
    return BASE + this.rise * units;
  }

  distance(from, to) {
    const [a, b] = [from, to].map(this.frame.placeOf);
    return geographiclib.Geodesic.WGS84.Inverse(a.lat, a.lon, b.lat, b.lon).s12;
  }

  /** A point as it is typed. */
  typed(point) {
    const { lat, lon } = this.frame.placeOf(point);
    return `${lat.toFixed(10)},${lon.toFixed(10)}`;
  }

  /** Whether a point is among the missing posts, or within some posts of them. */
  isInHole(point, reach = 0) {
    return this.storage.hole !== undefined && postsFromHole(point) <= reach;
  }

  /** Whether a line comes within some posts of the missing ones. */
  crossesHole(from, to, reach = 0) {
    return this.storage.hole !== undefined && this.section(from, to).some(({ point }) => this.isInHole(point, reach));
  }

  get hasVoid() {
    return Number.isNaN(this.storage.hole);
  }

  /**
   * The metres by which a right answer may differ from the truth, at a point or else anywhere. Where grids of unlike
   * spacing meet, an outer pixel may keep its height for half its width.
   */
  tolerance(point) {
    const { coarsest = 1, precision = 0, seam } = this.storage;
    const isAtSeam = seam !== undefined && (!point || Math.abs(point.u - seam) <= coarsest);
    const units = this.surface.bend * coarsest + (isAtSeam ? this.surface.slope * coarsest / 2 : 0);
    return ROUNDING + precision + this.rise * units;
  }

  /** The ground along a line, with a sample on the crest of the wall. */
  section(from, to) {
    const shares = Array.from({ length: STEPS_ALONG_A_LINE + 1 }, (_, i) => i / STEPS_ALONG_A_LINE);
    const crest = (WALL - from.u) / (to.u - from.u);
    if (crest > 0 && crest < 1) shares.push(crest);
    return shares.map((share) => {
      const point = along(from, to, share);
      return { share, point, height: this.height(point) };
    });
  }

  /**
   * Asserts that a height, or NaN for none, is that of the ground at a point or within `reach` posts of it. A height that
   * `isCubic` comes from the two posts on each side, and not from one.
   */
  assertHeight(point, found, { reach = 0, precision = 0, isCubic = false } = {}) {
    const where = `at ${this.typed(point)} (post ${point.u.toFixed(2)}, ${point.v.toFixed(2)})`;
    if (this.isInHole(point, -reach)) {
      return ok(Object.is(found, this.storage.hole), `${found} in the hole ${where}, not ${this.storage.hole}`);
    }
    // Between a missing post and a known one, either answer is right.
    if (this.isInHole(point, (isCubic ? 2 : 1) + reach)) return;
    const points = around(point, reach);
    if (Math.abs(point.u - WALL) < reach) points.push({ u: WALL, v: point.v });
    const heights = points.map((each) => this.height(each));
    const isRounded = isCubic && this.surface.isThin && Math.abs(point.u - WALL) < 2;
    const rounding = isRounded ? CUBIC_DEPARTURE * this.rise * this.surface.height(WALL, point.v) : 0;
    const tolerance = this.tolerance(point) + precision + rounding;
    const [low, high] = [Math.min(...heights) - tolerance, Math.max(...heights) + tolerance];
    ok(found >= low && found <= high, `${found} m ${where}, not from ${low.toFixed(3)} to ${high.toFixed(3)}`);
  }
}
