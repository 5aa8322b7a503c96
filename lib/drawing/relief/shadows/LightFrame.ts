import { Ellipsoid } from "../../../geo/Ellipsoid.ts";
import { type LatLon, wrapDegrees } from "../../../geo/latLon.ts";
import type { Point } from "../../../image/geometry.ts";
import { atan2, cos, hypot, RADIANS, sin } from "../../../math/mod.ts";
import { metersPerPixel } from "../../../proj/groundScale.ts";
import type { Projection } from "../../../proj/Projection.ts";

/** Metres on the ground. */
interface Offset {
  readonly east: number;
  readonly north: number;
}

/** Directions are measured over this part of a pixel. */
const NUDGE = 1 / 16;
const RIGHT = { x: 1, y: 0 };
const UP = { x: 0, y: -1 };

/** The metres in a step of some pixels from a point of a view, or undefined off the map. */
function groundStep(view: Projection, from: Point, step: Point): Offset | undefined {
  const start = view.inverse(from.x, from.y);
  const end = view.inverse(from.x + step.x * NUDGE, from.y + step.y * NUDGE);
  if (!start || !end) return undefined;
  const { east, north } = Ellipsoid.WGS_84.metersPerDegree(start.lat);
  return { east: wrapDegrees(end.lon - start.lon) * east / NUDGE, north: (end.lat - start.lat) * north / NUDGE };
}

/** The true bearing of the top of a picture at a place, in degrees. */
export function bearingOfTop(view: Projection, { lat, lon }: LatLon): number {
  const up = groundStep(view, view.forward(lat, lon), UP);
  return up ? atan2(up.east, up.north) / RADIANS : 0;
}

/** The way toward the light in pixels, as a unit vector. It is not the azimuth itself where a map is stretched. */
function towardLight(view: Projection, at: Point, azimuth: number): Point {
  const right = groundStep(view, at, RIGHT);
  const up = groundStep(view, at, UP);
  const unstretched = { x: sin(azimuth * RADIANS), y: -cos(azimuth * RADIANS) };
  if (!right || !up) return unstretched;
  const bearing = atan2(up.east, up.north) + azimuth * RADIANS;
  const area = right.east * up.north - right.north * up.east;
  const x = (sin(bearing) * up.north - cos(bearing) * up.east) / area;
  const y = (sin(bearing) * right.north - cos(bearing) * right.east) / area;
  const length = hypot(x, y);
  return Number.isFinite(length) ? { x: x / length, y: y / length } : unstretched;
}

/**
 * A square lattice in the plane of a map, pinned to a place on the ground and turned so that x runs with the light.
 * Its nodes are like the pixels of another view, which has no edges.
 */
export class LightFrame {
  /** Whether its nodes lie closer than the posts. */
  readonly isFinerThanPosts: boolean;
  readonly #view: Projection;
  readonly #origin: Point;
  /** The pixels from one node to the next, with the light. */
  readonly #along: Point;
  readonly #usualStep: number;

  /** `azimuth` is from the top of the picture, and `postSpacing` is the metres between the posts, or 0 if unknown. */
  constructor(view: Projection, anchor: LatLon, azimuth: number, postSpacing: number) {
    this.#view = view;
    this.#origin = view.forward(anchor.lat, anchor.lon);
    const light = towardLight(view, this.#origin, azimuth);
    const step = groundStep(view, this.#origin, light);
    const pixel = (step && hypot(step.east, step.north)) || metersPerPixel(view);
    // A node to a pixel, but no more than two to a post, which is enough to find its crests.
    const pixels = Math.max(1, postSpacing / 2 / pixel);
    this.#along = { x: -light.x * pixels, y: -light.y * pixels };
    this.#usualStep = pixel * pixels;
    this.isFinerThanPosts = this.#usualStep < postSpacing;
  }

  /** The place at a point of the lattice. As with pixels, the first node is at (0.5, 0.5). */
  inverse(x: number, y: number): LatLon | null {
    const pixel = this.#pixelAt(x - 0.5, y - 0.5);
    return this.#view.inverse(pixel.x, pixel.y);
  }

  /** Where the centre of a pixel of the map lies, in nodes from the first. */
  nodeAt(x: number, y: number): Point {
    const along = this.#along;
    const right = x + 0.5 - this.#origin.x;
    const down = y + 0.5 - this.#origin.y;
    const square = along.x * along.x + along.y * along.y;
    return { x: (right * along.x + down * along.y) / square, y: (down * along.x - right * along.y) / square };
  }

  /** The metres from a node to the next with the light. */
  stepAt(x: number, y: number): number {
    const step = groundStep(this.#view, this.#pixelAt(x, y), this.#along);
    return (step && hypot(step.east, step.north)) || this.#usualStep;
  }

  #pixelAt(x: number, y: number): Point {
    const along = this.#along;
    return { x: this.#origin.x + x * along.x - y * along.y, y: this.#origin.y + x * along.y + y * along.x };
  }
}
