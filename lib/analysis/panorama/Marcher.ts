import { Geodesic } from "../../geo/Geodesic.ts";
import { clamp, RADIANS, tan } from "../../math/mod.ts";
import type { Ring } from "./rings.ts";
import { RingSurface } from "./RingSurface.ts";
import { LAND, Sightings, UNKNOWN, WATER } from "./Sightings.ts";
import type { PanoramaView } from "./view.ts";

/** Each row of pixels is cut into this many slices, for smooth edges. */
export const SLICES_PER_ROW = 4;

/** A geodesic is taken as straight in a ring over this share of the distance, and at least so many metres. */
const STRIDE = { share: 0.2, least: 400 };
/** The metres from the observer at which the march begins. */
const FIRST_DISTANCE = 0.01;
/** Close by, no step is longer than this share of the distance. */
const NEAR_STEP = 0.25;
const STEEPEST_ANGLE = 89.999;

/** Finds what a panorama shows at an azimuth, by marching from the observer outward under a rising line of sight. */
export class Marcher {
  /** The tangent of the angle of each slice's middle from the bottom up, and then infinity. */
  readonly #tangents: Float64Array;
  readonly #view: PanoramaView;
  readonly #surfaces: readonly RingSurface[];
  /** The one that holds the ground of all the close-ups. */
  readonly #nearest: RingSurface;
  /** The metres by which the highest ground of all stands above the eye, or 0. */
  readonly #greatestRise: number;
  readonly #seen: Sightings;
  /** The lowest slice that is still open. */
  #slice = 0;
  /** The tangent of the highest ground so far, and the metres that it has hidden since the last span. */
  #crest = NaN;
  #hidden = NaN;
  /** Where the last step ended. */
  #distance = NaN;
  #height = NaN;
  #isUnknown = false;
  /** The course over the ring: the position at some distance is `x + distance * dx`. */
  #x = NaN;
  #y = NaN;
  #dx = NaN;
  #dy = NaN;

  constructor(view: PanoramaView, rings: readonly Ring[]) {
    const slices = view.height * SLICES_PER_ROW;
    this.#view = view;
    this.#surfaces = rings.map((ring) => new RingSurface(ring, view.observer.lat));
    this.#nearest = this.#surfaces.find(({ ring }) => !ring.isCloseUp)!;
    this.#greatestRise = Math.max(0, ...rings.map(({ highest }) => highest - view.observer.eye));
    this.#seen = new Sightings(slices);
    this.#tangents = Float64Array.from({ length: slices + 1 }, (_, slice) => {
      const angle = view.topAngle - (slices - slice - 0.5) / SLICES_PER_ROW * view.verticalDegreesPerPixel;
      return slice === slices ? Infinity : tan(clamp(angle, -STEEPEST_ANGLE, STEEPEST_ANGLE) * RADIANS);
    });
  }

  /** What is seen at an azimuth. It is good until the next call. */
  look(azimuth: number): Sightings {
    const line = new Geodesic(this.#view.observer, azimuth);
    this.#seen.count = 0;
    this.#slice = 0;
    this.#hidden = 0;
    this.#crest = -Infinity;
    let reached = 0;
    for (const surface of this.#surfaces) {
      this.#crossRing(surface, line, reached);
      reached = surface.ring.to;
    }
    return this.#seen;
  }

  #crossRing(surface: RingSurface, line: Geodesic, start: number): void {
    const { west, south, lonStep, latStep } = surface.ring.lattice;
    let from = start;
    let first = line.at(from);
    while (from < surface.ring.to && !this.#isAllHiddenFrom(from)) {
      const to = Math.min(surface.ring.to, from + Math.max(STRIDE.least, STRIDE.share * from));
      const last = line.at(to);
      this.#dx = (last.lon - first.lon) / lonStep / (to - from);
      this.#dy = (last.lat - first.lat) / latStep / (to - from);
      this.#x = (first.lon - west) / lonStep - from * this.#dx;
      this.#y = (first.lat - south) / latStep - from * this.#dy;
      if (from === 0) this.#begin(surface);
      this.#stride(surface, to);
      from = to;
      first = last;
    }
  }

  #isAllHiddenFrom(distance: number): boolean {
    return this.#greatestRise / distance - this.#view.drop * distance < this.#crest;
  }

  #begin(surface: RingSurface): void {
    const height = surface.heightAt(this.#x, this.#y);
    this.#distance = FIRST_DISTANCE;
    this.#isUnknown = Number.isNaN(height);
    this.#height = Math.min(this.#view.observer.eye, height || 0);
  }

  /** Steps to every row and column, where the crests are, and between them as often as a pixel could tell. */
  #stride(surface: RingSurface, to: number): void {
    const { observer: { eye }, drop, verticalDegreesPerPixel, water } = this.#view;
    const x = this.#x, y = this.#y, dx = this.#dx, dy = this.#dy;
    const fineness = 2 * verticalDegreesPerPixel * RADIANS * surface.up;
    const perColumn = 1 / Math.abs(dx);
    const perRow = 1 / Math.abs(dy);
    const seaLevel = water?.level ?? 0;
    let distance = this.#distance;
    let before = this.#height;
    let wasUnknown = this.#isUnknown;
    let nextColumn = nextCrossing(x, dx, distance);
    let nextRow = nextCrossing(y, dy, distance);
    let sight = this.#tangents[this.#slice];
    const longest = Math.sqrt(fineness * Math.max(distance, to / 16));
    while (distance < to) {
      const start = distance;
      distance += distance * NEAR_STEP < longest ? distance * NEAR_STEP : longest;
      if (distance > to) distance = to;
      if (distance > nextColumn) distance = nextColumn;
      if (distance > nextRow) distance = nextRow;
      if (distance === nextColumn) nextColumn += perColumn;
      if (distance === nextRow) nextRow += perRow;
      let height = surface.heightAt(x + distance * dx, y + distance * dy);
      const isUnknown = Number.isNaN(height);
      // Unknown ground is laid low, so that it hides nothing and takes up only what would otherwise be left empty.
      if (isUnknown) height = before < seaLevel ? before : seaLevel;
      const rise = height - eye - drop * distance * distance;
      if (rise < this.#crest * distance) this.#hidden += distance - start;
      else this.#crest = rise / distance;
      if (this.#crest > sight) {
        this.#reveal(surface, start, before, distance, height, isUnknown || wasUnknown);
        sight = this.#tangents[this.#slice];
      }
      before = height;
      wasUnknown = isUnknown;
    }
    this.#distance = distance;
    this.#height = before;
    this.#isUnknown = wasUnknown;
  }

  /** Adds the spans of a step that rises into sight. None is taller than a pixel. */
  #reveal(surface: RingSurface, from: number, first: number, to: number, last: number, isUnknown: boolean): void {
    const { observer: { eye }, drop } = this.#view;
    const tangents = this.#tangents;
    const seen = this.#seen;
    const near = first - eye - drop * from * from;
    const far = last - eye - drop * to * to;
    const top = this.#crest;
    let slice = this.#slice;
    while (tangents[slice] < top) {
      const lowest = tangents[slice];
      do slice++; while (slice % SLICES_PER_ROW !== 0 && tangents[slice] < top);
      const sight = (lowest + tangents[slice - 1]) / 2;
      const under = sight * from - near;
      const share = under > 0 ? under / (under + far - sight * to) : 0;
      const distance = from + share * (to - from);
      const span = seen.count++;
      seen.end[span] = slice;
      seen.distance[span] = distance;
      seen.height[span] = first + share * (last - first);
      seen.hidden[span] = this.#hidden;
      if (isUnknown) seen.kind[span] = UNKNOWN;
      else this.#describe(surface, span);
      this.#hidden = 0;
    }
    this.#slice = slice;
  }

  #describe(marched: RingSurface, span: number): void {
    const seen = this.#seen;
    let x = this.#x + seen.distance[span] * this.#dx;
    let y = this.#y + seen.distance[span] * this.#dy;
    // A close-up would show the creases between the data's posts.
    const surface = marched.ring.isCloseUp ? this.#nearest : marched;
    if (surface !== marched) {
      const fine = marched.ring.lattice;
      const coarse = surface.ring.lattice;
      x = (fine.west + x * fine.lonStep - coarse.west) / coarse.lonStep;
      y = (fine.south + y * fine.latStep - coarse.south) / coarse.latStep;
    }
    seen.kind[span] = surface.isWaterAt(x, y, seen.height[span]) ? WATER : LAND;
    if (seen.kind[span] === WATER) return;
    surface.measureSlope(x, y);
    seen.eastSlope[span] = surface.eastSlope;
    seen.northSlope[span] = surface.northSlope;
    seen.hollow[span] = surface.hollowAt(x, y, seen.height[span]);
  }
}

/** The first distance after some at which `origin + distance * rate` is a whole number. */
function nextCrossing(origin: number, rate: number, distance: number): number {
  if (rate === 0) return Infinity;
  const here = origin + distance * rate;
  const line = rate > 0 ? Math.floor(here) + 1 : Math.ceil(here) - 1;
  return distance + (line - here) / rate;
}
