import type { LatLon } from "../geo/latLon.ts";
import { type Place, toLatLon } from "../geo/LatLonPoint.ts";
import { Length } from "../geo/Length.ts";
import type { ArcOptions } from "../proj/geometry/project.ts";
import type { Projection } from "../proj/Projection.ts";
import { type Figure, type GraphicOptions, OMGraphic } from "./OMGraphic.ts";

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

/** A part of a circle on the Earth: open, closed by a chord, or closed as a slice of pie. */
export class OMArc extends OMGraphic {
  readonly #center: LatLon;
  readonly #radius: number;
  readonly #arc: ArcOptions;

  /** Makes an arc. */
  constructor(options: OMArcOptions) {
    super(options);
    const { start, extent, closure, segments } = options;
    this.#center = toLatLon(options.center);
    this.#radius = Length.parse(options.radius);
    this.#arc = { start, extent, closure, segments, unit: Length.METER };
  }

  /** The arc, and its inside if it is closed or filled. */
  protected project(projection: Projection): Figure {
    const { closure = "open", extent = 360 } = this.#arc;
    const hasInside = closure !== "open" || Math.abs(extent) >= 360 || this.fillColor !== 0;
    return {
      lines: projection.forwardArc(this.#center, this.#radius, this.#arc),
      rings: hasInside ? projection.forwardArc(this.#center, this.#radius, { ...this.#arc, filled: true }) : [],
    };
  }
}
