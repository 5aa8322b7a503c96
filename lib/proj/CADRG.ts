import { EqualArc } from "./EqualArc.ts";
import type { Chart } from "./geometry/chart.ts";
import type { GeoProjOptions } from "./GeoProj.ts";
import type { Frame } from "./Proj.ts";

// The ARC system's zones: the latitude at which each ends, and its pixels in 360° at 1:1,000,000.
const ZONE_LIMITS = [32, 48, 56, 64, 68, 72, 76, 80];
const ZONE_PIXELS = [369664, 302592, 245760, 199168, 163328, 137216, 110080, 82432];
const MERIDIAN_PIXELS = 400384;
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
    return Math.max(this.#wholeSubframes(ZONE_PIXELS[this.zone - 1], 1.33333), this.#isOverview() ? 0 : this.width + 1);
  }

  /** The pixels in 90° of latitude. */
  get yPixConstant(): number {
    return this.#wholeSubframes(MERIDIAN_PIXELS, 0.33333);
  }

  /** Text that is the same for two projections only if they are equal. */
  override get projectionID(): string {
    return this.#isOverview() ? `${super.projectionID}:overview` : super.projectionID;
  }

  /** @ignore */
  protected override chart(): Chart {
    return { ...super.chart(), scaleStops: [LEAST_SCALE, ONE_ZONE_SCALE, VAST_SCALE] };
  }

  /** @ignore */
  protected override maxLatitude(): number {
    return 80;
  }

  /** @ignore */
  protected override scaleLimits(): [number, number] {
    return [LEAST_SCALE, 1e6 * ZONE_PIXELS[0] / (1.5 * this.width)];
  }

  /** @ignore */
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
    if (this.#isOverview()) return factor * 1e6 / this.scale * pixels / 2;
    return 256 * Math.max(1, Math.round(factor * Math.ceil(Math.min(1e6 / this.scale, 2000) * pixels / 512)));
  }
}
