import { warnOfUnknownKeys } from "../base/optionKeys.ts";
import { EqualArc } from "./EqualArc.ts";
import type { Chart } from "./geometry/chart.ts";
import { GEO_PROJ_KEYS, type GeoProjOptions } from "./GeoProj.ts";
import type { Frame } from "./Proj.ts";

// The ARC system's zones: the latitude at which each ends, and its pixels in 360° at 1:1,000,000.
const ZONE_LIMITS = [32, 48, 56, 64, 68, 72, 76, 80];
const ZONE_PIXELS = [369664, 302592, 245760, 199168, 163328, 137216, 110080, 82432];
const MERIDIAN_PIXELS = 400384;
const BASE_SCALE = 1e6;
/** The pixels along a side of a subframe. */
const SUBFRAME = 256;
// Subframes for each pair of them in the ARC system: 4/3 around the Earth, and 1/3 from the equator to a pole.
const EAST_FACTOR = 1.33333;
const NORTH_FACTOR = 0.33333;
/** The chart grows no further below this scale. */
const LEAST_SCALE = 500;
/** Above this scale every latitude takes the first zone, so the chart may widen there. */
const ONE_ZONE_SCALE = 60e6;
/** At this scale the world is smaller than any view. */
const VAST_SCALE = 1e13;

/** The equal-arc projection of CADRG and CIB charts, whose degree of longitude narrows by zones up to 80°. */
export class CADRG extends EqualArc {
  /** The kind of projection. */
  readonly name: string = "CADRG";

  /** Makes a view. As in OpenMap, the scale starts no greater than that at which other projections show the world. */
  constructor(options: GeoProjOptions) {
    if (new.target === CADRG) warnOfUnknownKeys("CADRG", options, GEO_PROJ_KEYS);
    super(options);
    if (options.maxScale === undefined) {
      this.setScale(Math.min(options.scale, this.planetPixelCircumference / this.width));
    }
  }

  /** The zone of the centre, from 1 to 8 in either hemisphere. */
  get zone(): number {
    return this.scale > ONE_ZONE_SCALE ? 1 : 1 + ZONE_LIMITS.findIndex((limit) => limit >= Math.abs(this.center.lat));
  }

  /** The pixels in 360° of longitude. */
  get xPixConstant(): number {
    const least = this.#isOverview() ? 0 : this.width + 1;
    return Math.max(this.#wholeSubframes(ZONE_PIXELS[this.zone - 1], EAST_FACTOR), least);
  }

  /** The pixels in 90° of latitude. */
  get yPixConstant(): number {
    return this.#wholeSubframes(MERIDIAN_PIXELS, NORTH_FACTOR);
  }

  /** Text that is the same for two projections only if they are equal. */
  override get projectionID(): string {
    return this.#isOverview() ? `${super.projectionID}:overview` : super.projectionID;
  }

  /** What clipping and resampling need to know. */
  protected override chart(): Chart {
    return { ...super.chart(), scaleStops: [LEAST_SCALE, ONE_ZONE_SCALE, VAST_SCALE] };
  }

  /** The highest latitude that the projection shows. */
  protected override maxLatitude(): number {
    return 80;
  }

  /** The projection's own least and greatest scale. */
  protected override scaleLimits(): [number, number] {
    return [LEAST_SCALE, BASE_SCALE * ZONE_PIXELS[0] / (1.5 * this.width)];
  }

  /** Lays the plane on the screen. */
  protected override frame(): Frame {
    const frame = super.frame();
    const showsAllLatitudes = this.height > 2 * this.yPixConstant;
    return {
      ...frame,
      origin: { x: frame.origin.x, y: showsAllLatitudes ? 0 : frame.origin.y },
      pixel: { x: Math.ceil(this.width / 2), y: Math.ceil(this.height / 2) },
    };
  }

  /** With no limit on its scale, a view of the world may need less than one subframe, and so is not rounded. */
  #isOverview(): boolean {
    return this.maxScale === Infinity && this.scale > ONE_ZONE_SCALE;
  }

  #wholeSubframes(pixels: number, factor: number): number {
    if (this.#isOverview()) return factor * BASE_SCALE / this.scale * pixels / 2;
    const zoom = Math.min(BASE_SCALE / this.scale, BASE_SCALE / LEAST_SCALE);
    const subframePairs = Math.ceil(zoom * pixels / (2 * SUBFRAME));
    return SUBFRAME * Math.max(1, Math.round(factor * subframePairs));
  }
}
