import type { Point } from "../../image/geometry.ts";
import { modulo } from "../../math/mod.ts";

/** A direction from the observer, in degrees clockwise from north and above the level. */
export interface Direction {
  readonly azimuth: number;
  readonly angle: number;
}

/** The angles that a panorama has to show. */
export interface Subject {
  /** The top of the land. */
  readonly highest: number;
  /** The lowest point of the skyline. */
  readonly lowest: number;
  /** The nearest ground that is worth a look. It is the first thing to be left out. */
  readonly foreground: number;
  /** The top of the sun's path, if that is drawn. */
  readonly sun?: number;
}

/** The part of a picture that shows land and sky, and the azimuths across it. */
export interface Window {
  readonly width: number;
  readonly height: number;
  readonly start: number;
  readonly extent: number;
}

/** The shares of the height that the land may take. The rest is sky, for labels. */
const LAND_SHARE = { plain: 0.7, underSun: 0.56 };
/** How much more the land may take before its heights are reduced. */
const SQUEEZE = 1.25;
/** The ground that always shows below the skyline, as a share of the skyline's own rise and fall. */
const FOOTING = 0.2;
/** The share of any spare height that goes to the ground. */
const SPARE_TO_GROUND = 0.25;
/** The share of the height that stays free above the sun, for its hours. */
const ABOVE_SUN = 0.08;
/** Round factors for heights, from the most that still looks like land. */
const EXAGGERATIONS = [6, 4, 3, 2, 1.5, 1];
/** Degrees. Land that is stretched to more than this looks like a caricature. */
const MOST_STRETCHED_SPAN = 40;
/** Degrees. Even a sea has some height in the picture. */
const LEAST_SPAN = 0.5;
const ZENITH = 90;

/** Where each direction lies in a panorama. The land has one even scale; the sky above it may be compressed. */
export class Frame implements Window {
  readonly width: number;
  readonly height: number;
  readonly start: number;
  readonly extent: number;
  /** How many times longer a degree is upward than sideways. */
  readonly exaggeration: number;
  /** The angle of the top edge, on the land's scale. */
  readonly topAngle: number;
  /** Degrees for each unit of height. */
  readonly verticalStep: number;
  /** The angle above which the sky is compressed, so that the sun's path fits. */
  readonly compressedAbove: number = Infinity;
  /** The degrees on the land's scale that all the sky above that angle would take, were it endless. */
  readonly #skyDepth: number = Infinity;

  constructor(window: Window, subject: Subject) {
    const { width, height, start, extent } = window;
    [this.width, this.height, this.start, this.extent] = [width, height, start, extent];
    const trueRoom = landShareOf(subject) * height * extent / width;
    this.exaggeration = exaggerationFor(subject, trueRoom);
    this.verticalStep = extent / width / this.exaggeration;
    const { needed, wanted } = spansOf(subject);
    const span = height * this.verticalStep;
    const spare = Math.max(0, landShareOf(subject) * span - wanted);
    const sky = Math.min(span - needed, (1 - landShareOf(subject)) * span + (1 - SPARE_TO_GROUND) * spare);
    this.topAngle = Math.min(ZENITH, subject.highest + sky);

    const ceiling = this.topAngle - ABOVE_SUN * span;
    const { highest, sun = -Infinity } = subject;
    if (sun > ceiling && ceiling > highest) {
      const [rise, room] = [sun - highest, ceiling - highest];
      this.compressedAbove = highest;
      this.#skyDepth = rise * room / (rise - room);
    }
  }

  /** The x of an azimuth. One outside a sector lies off the nearer side. */
  xOf(azimuth: number): number {
    const halfUnseen = (360 - this.extent) / 2;
    return (modulo(azimuth - this.start + halfUnseen, 360) - halfUnseen) * this.width / this.extent;
  }

  /** The y of an angle. Compression sets in gradually, so that the sun's path has no corner. */
  yOf(angle: number): number {
    const rise = angle - this.compressedAbove;
    const shown = rise > 0 ? this.compressedAbove + rise / (1 + rise / this.#skyDepth) : angle;
    return (this.topAngle - shown) / this.verticalStep;
  }

  /** Where a direction lies. */
  pointOf({ azimuth, angle }: Direction): Point {
    return { x: this.xOf(azimuth), y: this.yOf(angle) };
  }
}

/** The degrees from top to bottom of a frame that holds all of a subject. */
export function naturalSpan(subject: Subject): number {
  return spansOf(subject).wanted / landShareOf(subject);
}

function landShareOf({ sun }: Subject): number {
  return sun === undefined ? LAND_SHARE.plain : LAND_SHARE.underSun;
}

/** The degrees of land that must show, and those that should. */
function spansOf({ highest, lowest, foreground }: Subject): { needed: number; wanted: number } {
  const needed = Math.max(LEAST_SPAN, (highest - lowest) * (1 + FOOTING));
  return { needed, wanted: Math.max(needed, (highest - foreground) * (1 + FOOTING / 2)) };
}

/** The factor at which the land fills a room of some degrees. Heights shrink only if the skyline would be cut. */
function exaggerationFor(subject: Subject, room: number): number {
  const { needed, wanted } = spansOf(subject);
  if (needed > SQUEEZE * room) return Number((SQUEEZE * room / needed).toPrecision(2));
  return EXAGGERATIONS.find((factor) => factor * wanted <= Math.min(room, MOST_STRETCHED_SPAN)) ?? 1;
}
