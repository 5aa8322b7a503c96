import { Marcher, SLICES_PER_ROW } from "../../analysis/panorama/Marcher.ts";
import type { Ring } from "../../analysis/panorama/rings.ts";
import { LAND, type Sightings, UNKNOWN } from "../../analysis/panorama/Sightings.ts";
import type { PanoramaView } from "../../analysis/panorama/view.ts";
import { atan, clamp, RADIANS } from "../../math/mod.ts";
import { colorTable, entryFor, INK, SKY, STRIPES, type TintRange } from "./groundLook.ts";
import { GroundShader } from "./GroundShader.ts";

/** All that a thread needs to paint any part of the land. */
export interface GroundSetup {
  readonly view: PanoramaView;
  readonly rings: readonly Ring[];
  readonly tints: TintRange;
}

/** Some columns of the picture. */
export interface Strip {
  readonly left: number;
  readonly width: number;
}

/** A strip's RGBA bytes, row by row, and whether any of them stand for unknown ground. */
export interface PaintedStrip extends Strip {
  readonly data: Uint8ClampedArray;
  readonly showsUnknown: boolean;
}

/** Each column of pixels is the mean of this many azimuths. */
const RAYS_PER_COLUMN = 2;
/** The pixels from one stripe of unknown ground to the next. */
const STRIPE_PERIOD = 6;
/** A ridge gets a line if what it hides is over `least` of its distance, and the darkest line at `full`. */
const RIDGE = { least: 0.03, full: 0.35, opacity: 0.55, slices: 4 };

/** Paints strips of a panorama's land and sky. No pixel depends on the strip that it is in. */
export class GroundPainter {
  readonly #view: PanoramaView;
  readonly #marcher: Marcher;
  readonly #shader: GroundShader;
  /** The sky's colour in each row, from the bottom up. */
  readonly #sky: Float64Array;
  /** The sums of the colours of each row's slices, from the bottom up. */
  readonly #sums: Float64Array;
  #showsUnknown = false;

  constructor({ view, rings, tints }: GroundSetup) {
    this.#view = view;
    this.#marcher = new Marcher(view, rings);
    this.#sky = skyOf(view);
    this.#shader = new GroundShader(view, tints, this.#sky);
    this.#sums = new Float64Array(3 * view.height);
  }

  paint({ left, width }: Strip): PaintedStrip {
    const { firstAzimuth, degreesPerPixel, height } = this.#view;
    const data = new Uint8ClampedArray(4 * width * height);
    this.#showsUnknown = false;
    for (let x = 0; x < width; x++) {
      this.#sums.fill(0);
      for (let ray = 0; ray < RAYS_PER_COLUMN; ray++) {
        this.#addRay(firstAzimuth + (left + x + (ray + 0.5) / RAYS_PER_COLUMN) * degreesPerPixel, left + x);
      }
      this.#writeColumn(data, x, width);
    }
    return { left, width, data, showsUnknown: this.#showsUnknown };
  }

  #addRay(azimuth: number, column: number): void {
    const seen = this.#marcher.look(azimuth);
    const colors = this.#shader.shade(seen, azimuth);
    const sums = this.#sums;
    let slice = 0;
    for (let span = 0; span < seen.count; span++) {
      const row = (slice / SLICES_PER_ROW) | 0;
      const slices = seen.end[span] - slice;
      if (seen.kind[span] === UNKNOWN) {
        colors.set(STRIPES[(column + STRIPE_PERIOD - row % STRIPE_PERIOD) % STRIPE_PERIOD < 2 ? 1 : 0], 3 * span);
        this.#showsUnknown = true;
      }
      sums[3 * row] += slices * colors[3 * span];
      sums[3 * row + 1] += slices * colors[3 * span + 1];
      sums[3 * row + 2] += slices * colors[3 * span + 2];
      slice += slices;
    }
    this.#addSky(slice);
    this.#inkRidges(seen, colors);
  }

  #addSky(firstSlice: number): void {
    const sums = this.#sums;
    const sky = this.#sky;
    const row = (firstSlice / SLICES_PER_ROW) | 0;
    const part = SLICES_PER_ROW - firstSlice % SLICES_PER_ROW;
    for (let at = 3 * row; at < sums.length; at++) sums[at] += (at < 3 * row + 3 ? part : SLICES_PER_ROW) * sky[at];
  }

  /** Darkens the top of each ridge that hides ground, or stands against the sky. */
  #inkRidges(seen: Sightings, colors: Float64Array): void {
    let ink = 0;
    let inkFrom = 0;
    for (let span = seen.count - 1; span >= 0; span--) {
      const end = seen.end[span];
      const strength = end < this.#view.height * SLICES_PER_ROW ? this.#ridgeStrength(seen, span) : 0;
      if (strength > 0 && (strength > ink || end <= inkFrom)) {
        ink = strength;
        inkFrom = end - RIDGE.slices;
      }
      if (end <= inkFrom || ink === 0) continue;
      const start = Math.max(inkFrom, span > 0 ? seen.end[span - 1] : 0);
      const at = 3 * ((start / SLICES_PER_ROW) | 0);
      for (let primary = 0; primary < 3; primary++) {
        this.#sums[at + primary] += (end - start) * ink * (INK[primary] - colors[3 * span + primary]);
      }
    }
  }

  #ridgeStrength(seen: Sightings, span: number): number {
    const isSkyline = span === seen.count - 1;
    const depth = isSkyline ? RIDGE.full : seen.hidden[span + 1] / seen.distance[span];
    if (depth <= RIDGE.least || seen.kind[span] !== LAND) return 0;
    const share = Math.min(1, (depth - RIDGE.least) / (RIDGE.full - RIDGE.least));
    return RIDGE.opacity * Math.sqrt(share) * (1 - this.#shader.hazeAt(seen.distance[span]));
  }

  #writeColumn(data: Uint8ClampedArray, x: number, width: number): void {
    const { height } = this.#view;
    const sums = this.#sums;
    const share = 1 / (RAYS_PER_COLUMN * SLICES_PER_ROW);
    for (let row = 0; row < height; row++) {
      const at = 4 * ((height - 1 - row) * width + x);
      data[at] = sums[3 * row] * share;
      data[at + 1] = sums[3 * row + 1] * share;
      data[at + 2] = sums[3 * row + 2] * share;
      data[at + 3] = 255;
    }
  }
}

/** The sky of each row from the bottom up. It is palest at the horizon of the sea. */
function skyOf({ observer, drop, topAngle, verticalDegreesPerPixel, height }: PanoramaView): Float64Array {
  const table = colorTable(SKY);
  const horizon = -atan(2 * Math.sqrt(drop * Math.max(0, observer.eye))) / RADIANS;
  const span = clamp(topAngle - horizon, 3, 90);
  return Float64Array.from({ length: 3 * height }, (_, index) => {
    const angle = topAngle - (height - Math.floor(index / 3) - 0.5) * verticalDegreesPerPixel;
    return table[entryFor((angle - horizon) / span) + index % 3];
  });
}
