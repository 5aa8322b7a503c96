import { type KeysOf, warnOfUnknownKeys } from "../base/optionKeys.ts";
import type { LatLon } from "../geo/latLon.ts";
import { Length, splitLength } from "../geo/Length.ts";
import type { Place } from "../geo/parsePlace.ts";
import { parseColor } from "../image/color.ts";
import type { ArcOptions } from "../proj/geometry/project.ts";
import type { Projection } from "../proj/Projection.ts";
import { constructLike } from "./construct.ts";
import { type Figure, GRAPHIC_KEYS, type GraphicOptions, OMGraphic } from "./OMGraphic.ts";
import { copyPlace } from "./position.ts";

/** What {@link OMCircle} takes. */
export interface CircleOptions extends GraphicOptions {
  /** Its middle. */
  center: Place;
  /** Metres over the sphere, or a length such as "15km" or "2deg". */
  radius: number | string;
  /** Draw it as this many straight lines. By default, as many as keep it within a quarter pixel. */
  segments?: number;
}

/** What {@link OMArc} takes. */
export interface OMArcOptions extends CircleOptions, Pick<ArcOptions, "start" | "extent" | "closure"> {}

/** The keys of {@link CircleOptions}. */
export const CIRCLE_KEYS: KeysOf<CircleOptions> = { ...GRAPHIC_KEYS, center: true, radius: true, segments: true };

const ARC_KEYS: KeysOf<OMArcOptions> = { ...CIRCLE_KEYS, start: true, extent: true, closure: true };

/** A part of a circle on the Earth: open, closed by a chord, or closed as a slice of pie. */
export class OMArc extends OMGraphic {
  readonly #center: LatLon;
  readonly #radius: number;
  readonly #arc: ArcOptions;
  #hadInside = false;

  /** Makes an arc. */
  constructor(options: OMArcOptions) {
    if (new.target === OMArc) warnOfUnknownKeys("OMArc", options, ARC_KEYS);
    super(options);
    const { start, extent, closure, segments } = options;
    this.#center = copyPlace(options.center);
    const { amount, unit } = splitLength(options.radius);
    // An angle stays an angle, whatever the size of the planet.
    const isAngle = unit === Length.DECIMAL_DEGREE || unit === Length.RADIAN;
    this.#radius = isAngle ? amount : unit.toMeters(amount);
    this.#arc = { start, extent, closure, segments, unit: isAngle ? unit : Length.METER };
  }

  /** The form that the arc has in the projection it was last generated for. */
  override get figure(): Figure {
    // The fill is a plain property, so a change shows only here.
    if (this.#hasInside() !== this.#hadInside) this.changed();
    return super.figure;
  }

  /** The arc, and its inside if it is closed or filled. */
  protected project(projection: Projection): Figure {
    this.#hadInside = this.#hasInside();
    const lines = projection.forwardArc(this.#center, this.#radius, this.#arc);
    if (!this.#hadInside) return { lines, rings: [] };
    return { lines, rings: projection.forwardArc(this.#center, this.#radius, { ...this.#arc, filled: true }) };
  }

  /** An arc of the same form. */
  protected override duplicate(): this {
    const { unit, ...arc } = this.#arc;
    const radius = `${this.#radius} ${unit!.name}`;
    return constructLike(this, OMArc, { ...arc, center: this.#center, radius });
  }

  #hasInside(): boolean {
    const { closure = "open", extent = 360 } = this.#arc;
    if (closure !== "open" || Math.abs(extent) >= 360) return true;
    return parseColor(this.fillColor) !== 0 || this.textureMask !== undefined;
  }
}
